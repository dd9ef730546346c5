# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# 200 binds and unbinds on each bus.
# append: slab_debug=F,kmalloc-*
# timeout: 400
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
selftest lcd-cycles
check 'the modules unload' rmmod auxlcd_hd44780_gpio auxlcd_hd44780_i2c auxlcd_hd44780
