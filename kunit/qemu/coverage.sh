#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# coverage.sh [PATTERN...]: run the suites on drivers built for gcov, and print
# the share of lines that ran. build/coverage/missed lists the others.

export GCOV=1
# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
out=$TOP/build/coverage
goal=90

"$TOP/kunit/qemu/test.sh" "$@"
rm -rf "$out"
mkdir -p "$out"

for log in "$BUILD"/logs/*.log; do
	awk '$1 == "@file" && $2 ~ /\.gcda$/ && !seen[$2]++ { print $2 }' "$log" |
		while read -r name; do
			counts=$BUILD/modules/${name//+//}
			received "$log" "$name" >"$counts"
			"$TRIPLET-gcov" --stdout "$counts"
			rm "$counts"
		done
done >"$out/lines"
# With no counts beside it, a file that no suite loaded still shows, as missed.
find "$BUILD/modules/drivers" -name '*.gcno' ! -name '*.mod.gcno' \
	-exec "$TRIPLET-gcov" --stdout {} + >>"$out/lines" 2>/dev/null

awk -F : -v missed="sort -t : -k 1,1 -k 2n >$out/missed" -v goal=$goal '
	$3 == "Source" && $2 == 0 { file = $4; ours = sub(/.*\/modules\/drivers\//, "drivers/", file) }
	ours && $1 !~ /-/ && $2 > 0 { line = file ":" $2 + 0; ran[line] += $1 + 0; text[line] = $0 }
	END {
		for (line in ran) {
			split(line, part, ":")
			lines[part[1]]++; all++
			if (ran[line]) {
				hit[part[1]]++; hits++
			} else {
				sub(/^[^:]*:[^:]*:/, "", text[line])
				print line ":" text[line] | missed
			}
		}
		for (file in lines)
			printf "%-36s %5d %6.1f%%\n", file, lines[file], 100 * hit[file] / lines[file] | "sort"
		close("sort")
		printf "%-36s %5d %6.1f%%\n", "total", all, 100 * hits / all
		exit 100 * hits < goal * all
	}' "$out/lines" || die "coverage is below $goal%"
