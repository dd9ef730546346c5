# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# The overlays' other nodes: buttons, LEDs, a dimmer and a supply.

# A wrong channel drives another pin, and the kernel sees no fault in that.
check_channel() {
	get "$node/pinctrl-names"
	[ "$value" = default ] || return 0
	pin=$((0x${node##*@})) channel=$(cell "$node/pwms" 1)
	case $pin:$(records model) in
	1[89]:*pi5*) right=$((pin - 16)) ;;
	*:?*) right=$((pin % 2)) ;;
	*) return 0 ;;
	esac
	[ "$channel" != $right ] || return 0
	echo "${node#"$tree"}:"
	problem "The backlight stays dark: on this Pi, GPIO $pin is PWM channel $right, not $channel." \
		"Add this line below the overlay's, and reboot:" "dtparam=pwm_channel=$right"
}

check_helper_driver() {
	device_of "$node" && [ ! -e "$found/driver" ] || return 0
	get "$node/compatible"
	echo "${node#"$tree"} ($value):"
	if [ "$value" = pwm-gpio ] && [ ! -e /sys/bus/platform/drivers/pwm-gpio ] &&
		[ -z "$(modinfo -n pwm-gpio 2>/dev/null)" ]; then
		problem 'This kernel lacks the module pwm-gpio, which dims on that pin.' \
			'Leave out dim or pwm_pin, or give pwm_pin one of GPIO 12, 13, 18 and 19.'
		return
	fi
	reason=$(grep -s "^${found##*/}	" /sys/kernel/debug/devices_deferred)
	reason=${reason#*"$tab"}
	problem 'It has found no driver.' \
		"${reason:-This kernel may lack one, or the pins that the node names.}"
}

check_helpers() {
	for node in "$tree"/auxlcd-*; do
		[ -e "$node/compatible" ] || continue
		check_helper_driver
		case $node in */auxlcd-backlight@*) check_channel ;; esac
	done
}
