# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The simulated HD44780 itself, against mainline's driver.
# icount: 3
modprobe auxlcd_sim_hd44780
modprobe hd44780
modprobe pinctrl-mcp23s08_i2c
selftest lcd-mainline
