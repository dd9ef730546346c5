# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What may come in the middle of a removal or an open. The debug kernel sees the most.
# append on zero: NO_PREEMPTION=yes
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c ledtrig-timer
selftest lcd-intruders
