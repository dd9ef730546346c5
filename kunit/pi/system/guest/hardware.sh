#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# On a Pi, udev loads the buses' drivers and vc4 in no fixed order. Here the models
# stand for the former and virtio-gpu for the latter. It is udev that loads auxlcd.
set -e
# shellcheck source=kunit/pi/system/guest/lib.sh
. /bench/lib.sh

buses() {
	modprobe -a auxlcd_sim_st7789v auxlcd_sim_hd44780
	within 60 test -e $panel
}

# vc4 takes the firmware's framebuffer away, and then may wait for other drivers.
gpu() {
	basename /sys/bus/platform/devices/*.framebuffer \
		>/sys/bus/platform/drivers/simple-framebuffer/unbind
	sleep 4
	modprobe virtio_gpu
}

if has panel-first; then buses; gpu; else gpu; buses; fi
