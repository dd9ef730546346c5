# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# Why a device is without our driver.

check_module() {
	[ ! -d "/sys/module/$module" ] || return 0
	if modinfo -F description "$module" 2>/dev/null | grep -q ^Stand-in; then
		problem "The module $module did not compile for kernel $kernel." \
			"Leave drm out of the overlay's line, or install a newer auxlcd."
		return 1
	elif modinfo -n "$module" >/dev/null 2>&1; then
		[ -n "$driver" ] || problem "The module $module is not loaded." "sudo modprobe $module"
	elif modinfo -n auxlcd_hd44780 >/dev/null 2>&1; then
		problem "The module $module is not built, as kernel $kernel lacks what it needs." \
			"It needs $needs."
		return 1
	else
		advice=$("$data/setup" kernel 2>&1 >/dev/null) && advice='sudo dkms autoinstall'
		problem "The module $module is not built for kernel $kernel." "$advice"
		return 1
	fi
	[ -n "$driver" ]
}

check_driver() {
	driver=$(readlink "$device/driver") driver=${driver##*/}
	say "Device ${device##*/}, driver ${driver:-none}"
	case $driver in auxlcd*) return 0 ;; esac
	if grep -qs fbtft,minipitft13 "$node/compatible"; then
		problem 'auxlcd does not take the panel of the overlay minipitft13. In its place, put:' \
			"dtoverlay=auxlcd-st7789v,minipitft-1in3,rotate=$(cell "$node/rotate" 0)" \
			'For the Bonnet, which has a joystick, add led_pin=26.'
		return 1
	fi
	check_module
	have_module=$?
	if [ -n "$driver" ]; then
		problem "The in-tree driver $driver has the display." \
			'Reboot once auxlcd is built. A driver that is built into the kernel always wins.'
	elif [ $have_module != 0 ]; then
		:
	elif find_expander && [ ! -e "$found/driver" ]; then
		no_answer "$found"
	elif reason=$(grep -s "^${device##*/}	" /sys/kernel/debug/devices_deferred); then
		problem 'The driver waits for something that the node names.' "${reason#*	}"
	else
		reason=$(echo "$log" | grep -F " ${device##*/}: " | grep -v 'failed with error' | tail -n 1)
		get "$node/firmware-name"
		[ ! -f "/lib/firmware/$value" ] ||
			reason="$reason If the file is newer than the initramfs: sudo update-initramfs -u"
		problem 'The driver refused the display.' "${reason:-The kernel log says why.}"
	fi
	return 1
}
