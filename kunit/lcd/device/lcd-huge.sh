# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# One write of 10 MB.
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
selftest lcd-huge
