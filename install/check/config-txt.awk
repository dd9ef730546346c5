# SPDX-License-Identifier: GPL-2.0-only
# Read the config.txt that is named, as a Raspberry Pi's firmware does. It needs
# number.awk. Set the board's revision and serial, if they are known.
#
# It prints these records, with tabs between the fields:
#   model FILTER                    a filter such as pi4 that this board passes
#   setting NAME VALUE              a line that applies, other than those below
#   overlay APPLIES FILTERS NAME    APPLIES is yes, no or maybe; then come its
#   line FLAW FILE TEXT             lines, whose FLAW is none, comment or long, and its
#   parameter NAME VALUE TEXT       parameters; TEXT is VALUE's first string, unescaped
#   end

function know_board(    i, filter, type) {
	# The types in a revision code that pass each filter
	split("pi1:0:1:2:3:6 cm1:6 pi2:4 pi3:8:10:13:14:16 pi3+:13:14:16 cm3:10 cm3+:16 " \
	      "pi4:17:19:20:21 pi400:19 cm4:20 cm4s:21 pi5:23:24:25:26 pi500:25 cm5:24:26 " \
	      "pi0:9:12:18:27 pi0w:12:18:27 pi02:18:27 cm0:27", table, " ")
	# Only a Pi 1 has a code without bit 23.
	if (revision) board = int(revision / 2 ^ 23) % 2 ? int(revision / 16) % 256 : 1
	for (i = 1; i in table; i++) {
		split(table[i], filter, ":")
		if (passes[filter[1]] = revision && index(table[i] ":", ":" board ":")) {
			print "model", filter[1]
			board_is_known = 1
		}
	}
}

function yes_if(condition) { return condition ? "yes" : "no" }

# A filter replaces the last one of its kind, and adds to the others.
function filter_by(text,    name, kind, verdict) {
	name = tolower(substr(text, 2, index(text "]", "]") - 2))
	kind = name
	sub(/[0-9=:].*/, "", kind)
	verdict = "maybe"
	if (name == "all") {
		split("", verdicts)
	} else if (name == "none") {
		verdict = "no"
	} else if (kind == "pi" || kind == "cm") {
		kind = "pi"
		if (board_is_known && name in passes) verdict = yes_if(passes[name])
	} else if (kind == "board-type" && revision) {
		verdict = yes_if(number(substr(name, 12)) == board)
	} else if (name ~ /^0x/ && serial != "") {
		verdict = yes_if(number(name) == number("0x" substr(serial, length(serial) - 7)))
	}
	# [HDMI:1] only says which port the lines are about.
	if (name != "all" && kind != "hdmi") { verdicts[kind] = verdict; headings[kind] = text }

	applies = "yes"; filters = ""; skipped = 0
	for (kind in verdicts) {
		filters = filters headings[kind]
		if (applies != "no" && verdicts[kind] != "yes") applies = verdicts[kind]
	}
	if (filters == "") filters = "[all]"
}

function first_string(value,    text, code) {
	while (match(value, /\\(x[0-9a-fA-F][0-9a-fA-F]|[0-7][0-7][0-7]|[0-7][0-7]|.)/)) {
		text = text substr(value, 1, RSTART - 1)
		code = substr(value, RSTART + 1, RLENGTH - 1)
		value = substr(value, RSTART + RLENGTH)
		if (code !~ /^(x.|[0-7])/) text = text (code ~ /[abfnrtv]/ ? " " : code)
		else if (code = number("0" code)) text = text (code < 32 ? " " : sprintf("%c", code))
		else return text
	}
	return text value
}

function add_line(to, flaw, file, line, list,    count, i, words, name, value) {
	if (!to) return
	if (applies == "maybe") state[to] = applies
	lines[to] = lines[to] "line\t" flaw "\t" file "\t" line "\n"
	count = split(list, words, ",")
	for (i = 1; i <= count; i++) {
		name = value = words[i]
		if (!sub(/=.*/, "", name)) value = "=true"
		sub(/^[^=]*=/, "", value)
		if (name != "") parameters[to] = parameters[to] "parameter\t" name "\t" value "\t" \
			first_string(value) "\n"
	}
}

# A dtparam goes to the last overlay that was loaded. An empty dtoverlay ends that.
function add_overlay(flaw, file, line, value,    name, this) {
	name = value
	sub(/[,: ].*/, "", name)
	if (name != "") {
		this = ++overlays
		state[this] = applies
		title[this] = filters "\t" name
		add_line(this, flaw, file, line, substr(value, length(name) + 2))
	}
	if (applies == "no") skipped = this; else loaded = this
}

function read_line(file, line,    flaw, name, value) {
	gsub(/[\t\r]/, " ", line)
	sub(/ +$/, "", line)
	flaw = line ~ /[^ ] +#/ ? "comment" : length(line) > 98 ? "long" : "none"
	value = substr(line, 1, 98)
	sub(/^ +/, "", line)
	sub(/^ +/, "", value)
	name = value
	sub(/[= ].*/, "", name)
	sub(/^[^= ]* *=? */, "", value)

	if (line ~ /^(#|$)/) return
	if (line ~ /^\[/) filter_by(name ~ /\]/ ? name : line)
	else if (name ~ /^(dt|device_tree_)overlay$/) add_overlay(flaw, file, line, value)
	else if (name ~ /^(dt|device_tree_)param$/)
		add_line(applies == "no" ? skipped : loaded, flaw, file, line, value)
	else if (applies != "no" && name != "include") print "setting", name, value
	else if (applies != "no" && is_file(folder value)) read_file(value)
}

# Reading a folder would be the end of awk.
function is_file(path) {
	gsub(/'/, "'\"'\"'", path)
	return !system("test -f '" path "'")
}

function read_file(file,    line) {
	# A file that includes itself would never end.
	if (file in open) return
	open[file]
	while ((getline line <(folder file)) > 0) read_line(file, line)
	# mawk crashes on closing its input.
	if (folder != "/dev/") close(folder file)
	delete open[file]
}

BEGIN {
	OFS = "\t"
	know_board()
	filter_by("[all]")
	folder = ARGV[1]
	sub(/[^\/]*$/, "", folder)
	read_file(substr(ARGV[1], length(folder) + 1))
	for (i = 1; i <= overlays; i++)
		print "overlay", state[i], title[i] "\n" lines[i] parameters[i] "end"
}
