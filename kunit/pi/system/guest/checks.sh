#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What must hold on every boot, then this boot's jobs.
# shellcheck source=kunit/pi/system/guest/lib.sh
. /bench/lib.sh

has_booted() {
	systemctl is-system-running --wait && udevadm settle && return
	systemctl --failed --no-legend
	journalctl -p warning -n 20 -o cat
	return 1
}

has_its_module() {
	local module
	module=$(basename "$(realpath /sys/bus/spi/devices/spi0.0/driver/module)")
	[ "$module" = "auxlcd_st7789v$(has drm && echo _drm)" ] && modinfo -n "$module" | grep /dkms/
}

check 'the system comes up with no failed unit' has_booted
check "udev has loaded the panel's module" has_its_module
each_job after
echo @done
# The models say how they were left, and systemd what it had to kill.
dmesg -n 7
systemctl log-level notice
systemctl log-target kmsg
systemctl poweroff
