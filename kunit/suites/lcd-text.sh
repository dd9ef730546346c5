# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What is written, and the device that it is written to.
# timeout: 400
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
selftest lcd-escapes
selftest lcd-text
selftest lcd-device
selftest lcd-power
selftest lcd-terminal
