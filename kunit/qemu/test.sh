#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# test.sh [PATTERN...]: run the suites whose names match, or all of them.
#
# A suite is kunit/SUBJECT/THEME/PREFIX-NAME.sh, and suite.sh runs it. Comment
# lines in it say when:
#   # kernels: not ...   leave it out on these
#   # kernels: only ...  leave it out on all others
#   # slow: yes          run it only by its exact name, or with SLOW=yes

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
here=$TOP/kunit/qemu
logs=$BUILD/logs

selected() {
	local file=$1 name slow only pattern
	shift
	name=$(basename "$file" .sh)
	slow=$(sed -n 's/^# slow: //p' "$file")
	[[ " $(sed -n 's/^# kernels: not //p' "$file") " != *" $KERNEL "* ]] || return 1
	only=$(sed -n 's/^# kernels: only //p' "$file")
	[[ -z $only || " $only " = *" $KERNEL "* ]] || return 1
	for pattern in "${@:-*}"; do
		# shellcheck disable=SC2053 # the pattern is a glob
		[[ $name != "$pattern" && ($name != $pattern || $slow != "${SLOW-}") ]] || return 0
	done
	return 1
}

shopt -s nullglob
suites=()
# The longest come first, so that no core is left idle at the end.
for file in "$TOP"/kunit/{pi,lcd/*,tft/*}/{lcd,fb,drm,pi}-*.sh "$here"/tests/sim-*.sh; do
	[[ $file != *-bench.sh ]] || continue
	! selected "$file" "$@" || suites+=("$file")
done
[ ${#suites[@]} != 0 ] || die "no suite matches '$*'"

"$here/image.sh"
for file in "${suites[@]}"; do
	[ ! -e "${file%.sh}.list" ] || "$here/userland.sh" "${file%.sh}.list" >/dev/null
done
rm -rf "$logs"
mkdir -p "$logs"
printf '%s\0' "${suites[@]}" | xargs -0 -n 1 -P "${JOBS:-$(nproc)}" "$here/suite.sh" || true

for file in "${suites[@]}"; do
	results=$logs/$(basename "$file" .sh).results
	grep . "$results" || echo "FAIL $file"
done | awk '{ n[$1]++ }
	END {
		printf "%d passed, %d failed", n["PASS"], n["FAIL"]
		print n["SKIP"] ? ", " n["SKIP"] " skipped" : ""
		exit n["FAIL"] || !n["PASS"]
	}'
