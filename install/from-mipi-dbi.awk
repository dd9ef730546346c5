# SPDX-License-Identifier: GPL-2.0-only
# Reads the commands of a file as decimal bytes, and needs number.awk. The environment
# has its name in FILE, and what config-txt.awk made of the parameters in RECORDS.

function is_on(name) { return name in given && given[name] !~ /^(0+|0x0+|off|no?|false|)$/ }
function or_else(name, usual) { return name in given ? number(given[name]) : usual }
function add(word) {
	if (length(line word) >= 98) { print line; line = "dtparam=" word } else line = line "," word
}
function pin(theirs, ours, none) { add(theirs in given ? ours "=" number(given[theirs]) : none) }
function note(text) { notes = notes "\n# " text }

function dimmer(    gpio, by_hardware, levels, level) {
	gpio = or_else("backlight-pwm-gpio", 18)
	by_hardware = gpio ~ /^1[2389]$/
	add("pwm_pin=" gpio)
	if (by_hardware && "backlight-pwm-chan" in given)
		add("pwm_channel=" number(given["backlight-pwm-chan"]))
	split("0 6 8 12 16 24 32 40 48 64 96 128 160 192 224 255", levels, " ")
	level = or_else("backlight-def-brightness", 15)
	if (level < 15) add("brightness=" levels[level + 1])

	note(sprintf("/sys/class/backlight/backlight_pwm becomes auxlcd-backlight@%x.", gpio))
	note("Its brightness goes up to 255, not 15.")
	if (by_hardware) note("If this Pi has a headphone jack, set dtparam=audio=off.")
	else note("GPIO " gpio " is dimmed by software: backlight-pwm-chan and -func are lost.")
}

{ for (i = 1; i <= NF; i++) byte[size++] = $i }
END {
	for (i = 0; i < size; i += 2 + byte[i + 1])
		if (byte[i] == 54 && byte[i + 1]) mode = byte[i + 2]
	count = split(ENVIRON["RECORDS"], records, "\n")
	for (i = 1; i <= count; i++) {
		split(records[i], field, "\t")
		if (field[1] != "parameter") continue
		given[field[2]] = field[3]
		if (field[2] ~ /^spi[0-9]-/) bus = field[2]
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
	count = split(ENVIRON["FILE"], field, ",")
	for (i = 1; i <= count; i++) file = file (i > 1 ? "\\x2c" : "") field[i]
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
	# That parameter is on whatever its value.
	if ("backlight-pwm" in given) {
		dimmer()
	} else {
		pin("backlight-gpio", "led_pin", "no_led")
		if ("backlight-gpio" in given)
			note("/sys/class/backlight/backlight_gpio becomes fb_st7789v.")
	}
	if (or_else("clock-frequency", 0)) note("clock-frequency is lost: it has no use here.")
	note("The framebuffer's name, panel-mipi-dbid, becomes auxlcd-st7789vd.")
	note("The DRM driver's name, panel-mipi-dbi, becomes auxlcd-st7789v.")
	print line notes
}
