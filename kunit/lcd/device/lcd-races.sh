# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Many users at once, on two processors that really run in parallel.
# cpus: 2
# icount: off
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
selftest lcd-races
