# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What is special to the MCP23008, the plate, the WS0010, the AIP31068 and the ST7032.
# timeout: 400
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
modprobe -a pinctrl-mcp23s08_i2c auxlcd_plate_keys leds-gpio
selftest lcd-boards
