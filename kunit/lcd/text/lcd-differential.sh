# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The same streams through mainline's driver and ours. Mainline's busy-waits want a slow CPU.
# icount: 6
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
modprobe hd44780
selftest lcd-differential
