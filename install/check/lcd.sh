# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154,SC3013 # shared variables; every sh has -ef
# A character display that has its driver, and silence on I2C.

# no_answer I2C-DEVICE
no_answer() {
	name=${1##*/}
	bus=${name%-*} address=0x${name#*-00}
	if [ -r "/dev/i2c-$bus" ] && scan=$(i2cdetect -y "$bus" 0x20 0x3f 2>/dev/null); then
		others=$(echo "$scan" | sed 1d | grep -oE ' [23][0-9a-f]' | sed 's/ /0x/' | xargs)
		case $others in
		*"$address"*)
			problem "The chip at $address on I2C bus $bus answers, but no driver has it." \
				'If it was plugged in late, reboot. Or this kernel lacks its driver.'
			return
			;;
		'') hint='Nothing else answers from 0x20 to 0x3f: check power, SDA and SCL.' ;;
		*) hint="Something answers at $others: try addr=${others%% *}." ;;
		esac
	else
		hint="Check power, SDA and SCL. To find its addr: sudo modprobe i2c-dev; sudo i2cdetect -y $bus"
	fi
	set -- "$1" "$hint"
	get "$1/name"
	[ "$value" != st7032 ] || set -- "$@" \
		"An AQM1602 or AQM0802 cannot pull SDA low against a Pi's 1.8k pull-ups." \
		'Put a bus repeater such as a PCA9515 between them, or use i2c-gpio with 10k pull-ups.'
	shift
	problem "No answer at address $address on I2C bus $bus." "$@"
}

# The I2C expander that the node's GPIOs are on, if any, into $found.
find_expander() {
	[ -e "$node/enable-gpios" ] || return 1
	for found in /sys/bus/i2c/devices/*-*; do
		[ -e "$found/of_node/gpio-controller" ] &&
			cmp -s -n 4 "$found/of_node/phandle" "$node/enable-gpios" && return
	done
	return 1
}

check_lcd() {
	set -- "$device"/misc/*
	settings "$1" columns rows rom utf8 encoding wrap scroll replace marquee heal contrast label
	check_access "/dev/${1##*/}" || return
	# A refresh uses the bus and changes nothing. Without root, only a known outage shows.
	if { if [ -w "$1/refresh" ]; then echo 1 >"$1/refresh"; else sync "/dev/${1##*/}"; fi; } 2>/dev/null
	then
		working="$working $1"
	elif [ "$device/subsystem" -ef /sys/bus/i2c ]; then
		no_answer "$device"
	elif find_expander; then
		no_answer "$found"
	else
		problem 'Updates fail.' 'With busy_poll, check R/W and the data lines.'
	fi
}
