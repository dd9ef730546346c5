# SPDX-License-Identifier: GPL-2.0-only
# Reads the commands of a file as decimal bytes. Set: file (its name), and PARAMETERS.

function number(text,    i, n) {
	if (text !~ /^0[xX]/) return text + 0
	for (i = 3; i <= length(text); i++)
		n = n * 16 + index("0123456789abcdef", tolower(substr(text, i, 1))) - 1
	return n
}
function is_on(name) { return name in given && given[name] !~ /^(0|off|no|false)$/ }
function or_else(name, usual) { return name in given ? number(given[name]) : usual }
function add(word) {
	if (length(line word) >= 98) { print line; line = "dtparam=" word } else line = line "," word
}
function pin(theirs, ours, none) { add(theirs in given ? ours "=" number(given[theirs]) : none) }

{ for (i = 1; i <= NF; i++) byte[size++] = $i }
END {
	for (i = 0; i < size; i += 2 + byte[i + 1])
		if (byte[i] == 54 && byte[i + 1]) mode = byte[i + 2]
	for (i = split(ENVIRON["PARAMETERS"], words, ","); i; i--) {
		split(words[i], pair, "=")
		if (!(pair[1] in given)) given[pair[1]] = pair[2]
		if (pair[1] ~ /^spi[0-9]-/ && !bus) bus = pair[1]
	}

	# Theirs are as seen after the address mode, and ours are of the glass itself.
	turned = int(mode / 32) % 2
	width = or_else(turned ? "height" : "width", turned ? 240 : 320)
	height = or_else(turned ? "width" : "height", turned ? 320 : 240)
	column = or_else(turned ? "y-offset" : "x-offset", 0)
	row = or_else(turned ? "x-offset" : "y-offset", 0)
	if (column + width > 240 || row + height > 320) {
		print "Its picture does not fit an ST7789V."
		exit 1
	}
	if (int(mode / 64) % 2) column = 240 - width - column
	if (int(mode / 128) % 2) row = 320 - height - row

	line = "dtoverlay=auxlcd-st7789v,drm"
	add("firmware=" file)
	if (bus && bus != "spi0-0") add(bus)
	add("speed=" or_else("speed", 32000000))
	if (is_on("cpol")) add("cpol")
	if (is_on("cpha")) add("cpha")
	add("width=" width); add("height=" height)
	add("col_offset=" column); add("row_offset=" row)
	if (mm = or_else(turned ? "height-mm" : "width-mm", 0)) add("width_mm=" mm)
	if (mm = or_else(turned ? "width-mm" : "height-mm", 0)) add("height_mm=" mm)
	pin("dc-gpio", "dc_pin", "no_dc,buswidth=9")
	if (or_else("dc-gpio", 0) == 9 && bus !~ /^spi[12]/) add("no_miso")
	pin("reset-gpio", "reset_pin", "no_reset")
	if (is_on("backlight-pwm")) add("pwm_pin=" or_else("backlight-pwm-gpio", 18))
	else pin("backlight-gpio", "led_pin", "no_led")
	print line
}
