# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the displays show after reboot.
# console: lcd_gpio: last seen: \|Reloading *\|System\.\.\. *\| light 255, cursor 0, within limits
# console: lcd_i2c: last seen: \|Reloading *\|System\.\.\. *\| light 255, cursor 0, within limits
# console: lcd_gpio2: last seen: \|Reloading *\|System\.\.\. *\| light 255
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
selftest lcd-last-words
# shellcheck disable=SC2034 # init.sh runs it
END=reboot
