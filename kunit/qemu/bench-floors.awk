# SPDX-License-Identifier: GPL-2.0-only
# Reads the floors, then bench.sh's notes, and judges the figures or saves them.
# Set: machine, save.

function name_from(field,    name) {
	for (name = $field; ++field <= NF;)
		name = name " " $field
	return name
}

function fail(name, why) {
	print "FAIL " name ": " why
	failed++
}

function is_worse(name, value, limit) {
	if (name ~ /fps$/)
		return value < 0.98 * limit
	# Where exactly the scan meets the writer decides on one split line.
	if (name ~ /lines$/ && limit)
		limit++
	# One timer interrupt more or less is over 2% of the shortest times.
	return value > 1.02 * limit && (name !~ /ms$/ || value > limit + 0.02)
}

function is_gone(name,    words) {
	split(name, words)
	return words[1] in whole && !(name in measured)
}

function write_floors(    i, name) {
	printf "%s", comments >ARGV[1]
	for (i = 1; i <= count; i++) {
		name = names[i]
		if (name in measured)
			floors[name, column] = measured[name]
		if (!is_gone(name))
			printf "%9s %9s  %s\n", floors[name, 1], floors[name, 2], name >ARGV[1]
	}
	print "Saved the floors for " machine
}

function judge(    i, name, limit, judged) {
	for (i = 1; i <= count; i++) {
		name = names[i]
		limit = floors[name, column]
		if (is_gone(name))
			fail(name, "was not measured")
		if (!(name in measured))
			continue
		judged++
		if (limit == "-")
			fail(name, "has no floor; SAVE=yes gives it one")
		else if (is_worse(name, measured[name] + 0, limit + 0))
			fail(name, measured[name] ", against a floor of " limit)
	}
	printf "%d figures against their floors, %d failed\n", judged, failed
}

function add(name, first, second) {
	names[++count] = name
	floors[name, 1] = first
	floors[name, 2] = second
}

NR == FNR && /^#/ { comments = comments $0 "\n"; next }
NR == FNR { add(name_from(3), $1, $2); next }

$1 == "@whole" { whole[$2] }

$1 == "@figure" {
	name = $2 " " name_from(4)
	measured[name] = $3
	if (!((name, 1) in floors))
		add(name, "-", "-")
}

END {
	column = machine == "6.12" ? 1 : machine == "zero" ? 2 : 0
	if (!column)
		print "There are floors only for the kernels 6.12 and zero"
	else if (save == "yes")
		write_floors()
	else
		judge()
	exit failed > 0
}
