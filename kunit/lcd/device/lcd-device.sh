# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The device node and sysfs.
# timeout: 400
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
# QEMU's Zero is reset as soon as its own watchdog starts, which it needs to power off.
own=/sys/bus/platform/drivers/bcm2835-wdt
[ ! -e $own/bcm2835-wdt ] || echo bcm2835-wdt >$own/unbind
selftest lcd-device
[ ! -e /sys/bus/platform/devices/bcm2835-wdt ] || echo bcm2835-wdt >$own/bind
