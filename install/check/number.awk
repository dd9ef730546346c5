# SPDX-License-Identifier: GPL-2.0-only
# Numbers as C and the firmware write them, which not every awk reads.

function number(text,    base, i, n) {
	base = sub(/^0[xX]/, "", text) ? 16 : text ~ /^0/ ? 8 : 10
	for (i = 1; i <= length(text); i++)
		n = n * base + index("0123456789abcdef", tolower(substr(text, i, 1))) - 1
	return n + 0
}
