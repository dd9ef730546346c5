#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# system.sh [PATTERN...]: boot a whole Debian 13 with auxlcd as "make install" leaves it,
# for each line of boots.txt whose name matches, or for the sample.
# FROM=COMMIT installs that in the place of the working tree.

# shellcheck source=kunit/pi/firmware/lib.sh
. "$(dirname "$0")/../firmware/lib.sh"
here=$TOP/kunit/pi/system out=$TOP/build/system suite=trixie
# shellcheck source=kunit/pi/install/debian.sh
. "$TOP/kunit/pi/install/debian.sh"
# shellcheck source=kunit/pi/install/root.sh
. "$TOP/kunit/pi/install/root.sh"
# shellcheck source=kunit/pi/system/disk.sh
. "$here/disk.sh"

boots=()
while read -r name words; do
	for pattern; do
		# shellcheck disable=SC2053 # the pattern is a glob
		[[ $name != $pattern ]] || { boots+=("$name") && break; }
	done
	[[ $# != 0 || $words != sample* ]] || boots+=("$name")
done < <(grep '^[a-z]' "$here/boots.txt")
[ ${#boots[@]} != 0 ] || die "no line of boots.txt matches '$*'"

# What systemd, udev or cron would start
every_recipe_has_a_job() {
	grep -ohE '/etc/(systemd/system|udev/rules\.d|cron\.d)/[-@.a-z0-9]*[a-z]' \
		"$TOP"/README.md "$TOP"/Documentation/*.rst | while read -r path; do
		[ -s "$out/recipes$path" ] || die "no code block has the caption $path"
		grep -q "save .*$path" "$here/guest/jobs.sh" || die "no job of jobs.sh saves $path"
	done
}

need git qemu-system-arm cpio e2fsprogs xz-utils gcc-aarch64-linux-gnu libc6-dev-arm64-cross
headers=$(debian_headers $suite arm64)
release=${headers##*/linux-headers-}
rm -rf "$out"
mkdir -p "$out"
echo "$release" >"$out/release"
make_root
add_kernel "$release"
add_headers "$headers"
check "make install" install_auxlcd
check "the models build" install_models
[ $failed = 0 ] || summary
make_disk
make_initrd
check "the manual prints no unit or rule that is not started here" every_recipe_has_a_job

printf '%s\n' "${boots[@]}" | xargs -n 1 -P "${JOBS:-$(nproc)}" "$here/boot.sh"
for name in "${boots[@]}"; do
	while read -r verdict test; do
		result "$([ "$verdict" = PASS ] || printf 'not ')ok" "$test"
	done <"$out/$name.results"
done
[ $failed = 0 ] || echo "# logs: ${out#"$TOP/"}"
summary
