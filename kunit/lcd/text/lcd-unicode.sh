#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The driver's clusters and compositions against Unicode's own data and tests.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../../qemu/tap.sh"
# shellcheck source=kunit/lcd/fuzz/host.sh
. "$(dirname "$0")/../fuzz/host.sh"
need gcc libc6-dev unicode-data bzip2
ucd=/usr/share/unicode
host_build "$work/cells" gcc "$TOP/kunit/lcd/fuzz/cells.c"

# Debian's data may be newer than the driver's, which is version 15.0.
newer() {
	awk -F ' *[;#] *' '
		function hex(text, i, n) {
			for (i = 1; i <= length(text); i++)
				n = n * 16 + index("0123456789ABCDEF", substr(text, i, 1)) - 1
			return n
		}
		/^[0-9A-F]/ && $2 > 15.0 {
			last = hex(range[split($1, range, /\.\./)])
			for (ch = hex(range[1]); ch <= last; ch++) printf "%04X\n", ch
		}' $ucd/DerivedAge.txt
}
newer >"$work/newer"

# counts LEAST: of at least that many lines "CELLS;CODE POINTS", print the wrong
# ones. ROM A02 has no kana, whose voicing marks would take cells.
counts() {
	grep -vwFf "$work/newer" >"$work/cases"
	[ "$(wc -l <"$work/cases")" -ge "$1" ] || echo 'too few cases'
	cut -d';' -f2 "$work/cases" | "$work/cells" a02 | paste -d';' "$work/cases" - |
		awk -F';' '$3 == "" || $1 != $3 + 0'
}

# A cluster of marks and format characters alone has no cell. ASCII's controls
# mean other things here, and a virama joins consonants only since version 15.1.
grapheme_breaks() {
	awk -F'#' '/^÷/ && !/ (000D|000A|0001|0000) / && !/\[9\.3\]/ {
		cells = 0
		for (i = split($2, clusters, "÷"); i; i--)
			cells += clusters[i] ~ /\((Other|XX[a-zA-Z]*|ExtPict|RI|L|LV|LVT|[A-Za-z_]*LinkingConsonant)\)/
		gsub(/÷|×|\t/, "", $1)
		print cells ";" $1
	}' $ucd/auxiliary/GraphemeBreakTest.txt | counts 400
}

marks() {
	awk -F';' '$3 ~ /^M/ || $3 == "Cf" { print "1;0061 " $1 }' $ucd/UnicodeData.txt | counts 2500
}

# But for the few letters that Unicode joins to their neighbours.
letters_and_symbols() {
	awk -F';' '$3 ~ /^[LNPSZ]/ { print "1;" $1 }' $ucd/UnicodeData.txt |
		grep -vE ';(0D4E|0E33|0EB3|11[6-9A-F].|D7[B-F].|111C[23]|1193F|11941|11A3A|11A8[4-9]|11D46|11F02|1F3F[B-F])$' |
		counts 30000
}

emoji() {
	awk -F' *; *' '/^[0-9A-F]/ && $2 !~ /^component/ { print "1;" $1 }' $ucd/emoji/emoji-test.txt |
		counts 4500
}

# normal_forms ROM: print the letters that look otherwise when decomposed. Four
# old kana have no half-width form, and so lose their voicing marks.
normal_forms() {
	bzcat $ucd/NormalizationTest.txt.bz2 | sed -n '/^@Part1/,/^@Part2/{/^[0-9A-F]/p}' |
		grep -E ' (LETTER|SYLLABLE) ' | grep -vE '^30(9E|F8|F9|FE);' |
		grep -vwFf "$work/newer" >"$work/cases"
	[ "$(wc -l <"$work/cases")" -ge 12000 ] || echo 'too few cases'
	paste -d';' <(cut -d';' -f2 "$work/cases" | "$work/cells" "$1") \
		<(cut -d';' -f3 "$work/cases" | "$work/cells" "$1") "$work/cases" |
		awk -F';' '$1 == "" || $1 != $2'
}

check 'a cell for each cluster of GraphemeBreakTest' none grapheme_breaks
check 'no cell for any mark or format character' none marks
check 'a cell for every other character' none letters_and_symbols
check 'a cell for each emoji sequence' none emoji
check 'composed and decomposed text look the same on A00' none normal_forms a00
check 'and on A02' none normal_forms a02
plan
