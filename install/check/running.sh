# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# Whether the running kernel has what config.txt asks for.

reboot_hint='Reboot after any change to config.txt. If you have, "sudo vclog --msg" says why.'

check_none_loaded() {
	echo 'Devicetree:'
	if [ -z "$boot" ]; then
		problem 'It has no display, and there is no config.txt.' \
			'On a board other than a Raspberry Pi, write a node from the bindings.' \
			'For a display on I2C: echo hd44780-pcf8574 0x27 >/sys/bus/i2c/devices/i2c-N/new_device'
	elif [ -n "$filtered" ]; then
		problem "The overlay is not loaded. Its line is under $filtered." \
			'If that is not this model, move it below [all]. Then reboot.'
	else
		problem 'No overlay is loaded, and config.txt names none.' \
			'Add the dtoverlay= line for your display, and reboot.'
	fi
}

# check_count WHY: all that can be done without comparing.
check_count() {
	echo 'Devicetree:'
	say "Its settings are not compared with config.txt: $1."
	[ "$displays" -ge "$wanted" ] ||
		problem "An overlay is not loaded: config.txt has $wanted, and the kernel $displays." \
			"$reboot_hint"
}

check_running() {
	if [ "$displays$wanted" = 00 ]; then
		check_none_loaded
	elif [ -z "$boot" ]; then
		:
	elif [ -n "$unsure" ]; then
		check_count "only the firmware knows whether $unsure holds"
	elif ! command -v dtmerge >/dev/null; then
		check_count "that needs Raspberry Pi's dtmerge"
	else
		found=$(printf %s "$asked" | "$data/check/compare-tree" "$tree" "$overlays" "$compatibles")
		case $? in
		0) [ -z "$found" ] || { echo 'Devicetree:'; printf '%s\n' "$found" | sed 's/^/  /'; } ;;
		1)
			echo 'Devicetree:'
			problem 'The running kernel differs from config.txt.' \
				"$(printf '%s\n' "$found" | sed '1!s/^/    /')" "$reboot_hint"
			;;
		2)
			echo 'Devicetree:'
			problem 'An overlay does not take its line.' "$found"
			;;
		*) check_count 'dtc cannot read it' ;;
		esac
	fi
}
