# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The text suite again, on each of the other displays.
# timeout: 900
# slow: yes
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c pinctrl-mcp23s08_i2c
export LCD_BOARD
for LCD_BOARD in mcp23008 plate ws0010 aip31068; do
	echo "# LCD_BOARD=$LCD_BOARD"
	selftest lcd-text
done

# These three take A00 for the default ROM.
LCD_BOARD=st7032
echo "# LCD_BOARD=$LCD_BOARD"
selftest lcd-text -T a_stock_node_starts_raw_and_can_switch \
	-T expect_windows_1252_by_property -T a_file_looks_the_same_however_it_was_saved
