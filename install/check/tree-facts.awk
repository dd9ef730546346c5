# SPDX-License-Identifier: GPL-2.0-only
# From dtc's source of a tree, print "NODE PROPERTY VALUE" with tabs, for the overlays'
# own nodes and those that match compatibles. It needs number.awk. Phandles change from
# one merge to the next, so a node's name stands for each.

function cells(name, value,    count, i, cell, text, step) {
	count = split(value, cell, " ")
	step = name ~ /gpios?$/ ? 3 : name ~ /^(backlight|power-supply|pwms|pinctrl-0)$/ ? count : 0
	for (i = 1; i <= count; i++) {
		value = step && (i - 1) % step == 0 ? named[cell[i]] : sprintf("%.0f", number(cell[i]))
		if (step != 3) text = text " " value
		else if (i % 3 == 1) chip = value
		else if (i % 3 == 2) text = text " " value
		else if (value % 2) text = text " (active low)"
	}
	return substr(text, 2) (step == 3 ? " of " chip : "")
}

/ \{$/ { path = $1 == "/" ? "" : path "/" $1; next }
/^\t*\};$/ { sub(/\/[^\/]*$/, "", path); next }
/^\t.*;$/ {
	sub(/;$/, "")
	value = $0
	if (!sub(/^[^=]*= /, "", value)) value = "set"
	if ($1 == "phandle") {
		gsub(/[<>]/, "", value)
		named[value] = path
		sub(/.*\//, "", named[value])
		next
	}
	if ($1 == "compatible" && (value ~ compatibles || path ~ /^\/auxlcd-[^\/]*$/)) ours[path]
	if ($1 == "status" && value ~ /disabled/) off[path]
	node[++size] = path; property[size] = $1; text[size] = value
}
END {
	for (i = 1; i <= size; i++) {
		if (!(node[i] in ours) || node[i] in off) continue
		if (text[i] ~ /^</) text[i] = cells(property[i], substr(text[i], 2, length(text[i]) - 2))
		print node[i] "\t" property[i] "\t" text[i]
	}
}
