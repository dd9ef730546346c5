# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The I2C overlays as they are installed, on the models of their boards.
# icount: 3

# relabel OVERLAY PI BENCH: the bench has other labels than a Raspberry Pi.
relabel() {
	uses=$(fdtget "$1" /__fixups__ "$2" 2>/dev/null) || return 0
	# shellcheck disable=SC2086 # a list
	fdtput -t s "$1" /__fixups__ "$3" $uses
	fdtput -d "$1" /__fixups__ "$2"
}

for name in hd44780-i2c mcp23008 aip31068 st7032 rgb-plate; do
	cp "/usr/local/share/auxlcd/overlays/auxlcd-$name.dtbo" "/tmp/$name"
	# As dtoverlay does
	fdtput -r "/tmp/$name" /__symbols__
	# The bus is on, and the kernel warns of any change to the board's own nodes.
	fdtput -d "/tmp/$name" /fragment@0/__overlay__ status
	relabel "/tmp/$name" i2c_arm lcd_i2c_bus
	relabel "/tmp/$name" gpio lcd_gpio
	relabel "/tmp/$name" pwm lcd_gpio2
done

modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c pinctrl-mcp23s08_i2c \
	auxlcd_plate_keys leds-gpio
selftest pi-displays
