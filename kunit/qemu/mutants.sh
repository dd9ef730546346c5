#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# mutants.sh SEED COUNT [NUMBER...]: put COUNT faults into a copy of drivers/,
# one at a time, and list those that no suite catches. NUMBERs pick some of
# them, to try again with new tests.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

[[ $* =~ ^[0-9]+( [1-9][0-9]*)+$ ]] || die "SEED, COUNT and ONLY are whole numbers"
seed=$1 count=$2
shift 2
only=" $* "
out=$TOP/build/mutants
tree=$out/tree
built=$tree/build/${BUILD##*/}

# The three kinds in turn, each in an order that only the seed and the code decide.
sites() {
	(cd "$tree" && find drivers -name '*.[ch]' | LC_ALL=C sort |
		xargs awk -f kunit/qemu/mutants.awk) |
		awk -v x="$seed" '{
			for (i = 0; i < 3; i++) x = (x * 48271 + 1) % 2147483647
			print x, $0 }' |
		sort -n | awk '{ $1 = ++turn[$2]; print }' | sort -s -n -k 1,1 | cut -d ' ' -f 2-
}

# mutate FILE LINE COLUMN LENGTH REPLACEMENT
mutate() {
	awk -v line="$2" -v at="$3" -v len="$4" -v text="$5" 'NR == line {
		$0 = substr($0, 1, at - 1) text (len ? "" : " ") substr($0, at + len) } 1' \
		"$out/original" >"$tree/$1"
}

code_sum() {
	find "$built/modules/drivers" -name '*.ko' | sort | xargs cat | sha256sum
}

# concerning FILE: the suites that load its code, as "SECONDS SUITE", quickest first.
concerning() {
	local suites
	case $1 in
	drivers/auxdisplay/*) suites=lcd ;;
	drivers/video/drm/*) suites=drm ;;
	*) suites='fb|drm' ;;
	esac
	awk -v suites="^($suites)-" '$1 ~ suites && $3 == "ok" { print $4, $1 }' "$out/baseline" | sort -n
}

# catcher FILE: the first suite that fails, if any. One that takes several times
# as long as without the fault has hung. Exiting with 255 makes xargs stop.
catcher() {
	rm -f "$built"/logs/*
	# shellcheck disable=SC2016 # expanded inside
	concerning "$1" | xargs -n 2 -P "${JOBS:-$(nproc)}" sh -c \
		'AUXLCD_TIMEOUT=$(($1 * 4 + 15)) "$0"/qemu/suite.sh "$0"/*/*/"$2".sh || exit 255' \
		"$tree/kunit" >/dev/null 2>&1 || true
	awk '$1 == "FAIL" && !found++ { print substr($0, 6, 70) }' "$built"/logs/*.results
}

mkdir -p "$tree"
find "$tree" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
find "$TOP" -mindepth 1 -maxdepth 1 ! -name build ! -name .git -exec cp -r -t "$tree" {} +
say "Running the suites without a fault"
"$tree/kunit/qemu/test.sh" 'lcd-*' 'fb-*' 'drm-*' >"$out/baseline" ||
	die "they fail already: see $out/baseline"
sound=$(code_sum)

number=0 tried=0 caught=0
sites >"$out/sites"
: >"$out/survivors"
while ((number < count)) && read -r -u 3 kind file line column length replacement; do
	cp "$tree/$file" "$out/original"
	mutate "$file" "$line" "$column" "$length" "$replacement"
	# A fault does not count if the compiler refuses it, or makes the same code.
	if "$tree/kunit/qemu/image.sh" >"$out/build.log" 2>&1 && [ "$(code_sum)" != "$sound" ] &&
			((++number)) && [[ $only = '  ' || $only = *" $number "* ]]; then
		tried=$((tried + 1))
		what="$number. $file:$line, $kind: $(sed -n "${line}s/^\s*//p" "$tree/$file")"
		by=$(catcher "$file")
		if [ -n "$by" ]; then caught=$((caught + 1)); else echo "$what" >>"$out/survivors"; fi
		printf '%s\n    %s\n' "$what" "${by:-SURVIVED}"
	fi
	cp "$out/original" "$tree/$file"
done 3<"$out/sites"

((tried)) || die "no fault was tried"
printf '\nSeed %s: %d of %d caught, %d%%\n' "$seed" $caught $tried $((100 * caught / tried))
sed 's/^/Survived: /' "$out/survivors"
