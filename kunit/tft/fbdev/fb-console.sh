# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On two CPUs, so that an update can start while fbcon is still drawing.
# cpus: 2
# icount: 1
# append: fbcon=font:VGA8x16 console=tty0 console=ttyAMA0 loglevel=1

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-console
selftest fb-lifetime -r fb.each_allocation_of_probe_fails_in_turn
