#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [PATTERN]: run the subjects' benchmarks, ours against mainline's drivers,
# and fail if a figure is more than 2% worse than its floor in bench-floors.txt.
#   ONLY=TEXT   run just the ST7789V's workloads that have TEXT in their names
#   PEERS=no    leave mainline's ST7789V drivers out
#   SAVE=yes    make the figures of this run the floors

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
floors=$TOP/kunit/qemu/bench-floors.txt
notes=$BUILD/bench.notes

[[ ${PEERS:-yes} =~ ^(yes|no)$ && ${SAVE:-no} =~ ^(yes|no)$ ]] || die "PEERS and SAVE take yes or no"
"$TOP/kunit/qemu/image.sh"
printf 'export ONLY=%q PEERS=%q\n' "${ONLY-}" "${PEERS-}" >"$BUILD/choice"
: >"$notes"

for script in "$TOP"/kunit/{lcd,tft}/bench/*-bench.sh; do
	name=$(basename "$script" .sh)
	# shellcheck disable=SC2053 # the pattern is a glob
	[[ $name = ${1:-*} && (-z ${ONLY-} || $name = fb-*) ]] || continue
	echo
	show "$BUILD/$name.log" "$script" "$BUILD/choice"
	[ -n "${ONLY-}" ] || echo "@whole $name" >>"$notes"
	sed -nE "s/\r$//; s/^@(figure|missed) /&$name /p" "$BUILD/$name.log" >>"$notes"
done
grep -q ^@figure "$notes" || die "no benchmark matches '${1:-*}' and ONLY='${ONLY-}'"

echo
if grep -q ^@missed "$notes"; then
	echo "Goals that are not met, which is no failure:"
	sed -n 's/^@missed [^ ]* /  /p' "$notes"
	echo
fi
awk -v machine="$KERNEL" -v save="${SAVE-}" -f "$TOP/kunit/qemu/bench-floors.awk" "$floors" "$notes"
