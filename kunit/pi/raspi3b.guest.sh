# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# icount: 3

# shellcheck source=kunit/pi/pins.sh
. /bench/pi/pins.sh
lcd_pins='2 3 4 5 6 13 16 17 18 19 20 21 22 23 24 25 26'

are_outputs() {
	for pin; do
		grep -q "^pin $pin .*function gpio_out" "$pins/pins" || return
	done
}

levels() {
	for pin; do
		sed -n "s/^pin $pin .* in \(hi\|lo\);.*/\1/p" "$pins/pins"
	done | tr -d '\n' | sed 's/hi/1/g; s/lo/0/g'
}

# sends DEVICE TEXT LEVELS PIN...: the last transfer stays on the pins.
sends() {
	node=/dev/$(ls "/sys/devices/platform/$1/misc")
	printf '\f' >"$node"
	printf %s "$2" >"$node" && head -n 1 "$node" | grep -q "^$2" || return
	wanted=$3
	shift 3
	echo "# $node: $(levels "$@")"
	[ "$(levels "$@")" = "$wanted" ]
}

owners >/tmp/owners
dmesg -c >/dev/null
modprobe auxlcd_hd44780_gpio
check 'the driver binds' test -e /sys/bus/platform/drivers/auxlcd-hd44780/auxdisplay -a -c /dev/lcd
# shellcheck disable=SC2086 # a list
{
	check 'two displays and a supply take their pins' gpios_are $lcd_pins 27
	check 'as outputs' are_outputs $lcd_pins 27
}
# RS, E, then the data lines from DB7 down
check 'text ends with the low half of "l"' sends auxdisplay Hell 101100 20 21 26 19 13 6
check 'text ends with the low half of "j"' sends auxdisplay Hajj 101010 20 21 26 19 13 6
check 'all of "e" is on the 8-bit bus' sends second Done 1001100101 25 24 18 4 3 2 23 22 17 16
check 'its backlight and supply are on' test "$(levels 5 27)" = 11
check 'the size is where clients of the stock overlay read it' test \
	"$(xxd -p /sys/devices/platform/auxdisplay/of_node/display-width-chars)" = 00000014
check 'nothing complains' log_is_clean

# QEMU has no SPI controller to send to, but the pins and the binding are real.
modprobe auxlcd_st7789v
check 'the panel binds on CE1' test -e /sys/bus/spi/drivers/auxlcd-st7789v/spi0.1
check 'and has GPIO 9 from the SPI controller' are_outputs 9 12

mkdir -p /boot/firmware
ln -s /usr/local/share/auxlcd/overlays /boot/firmware

# says EDIT TEXT: what auxlcd-check does once sed has made that edit to config.txt.
says() {
	sed "$1" /bench/config.txt >/boot/firmware/config.txt
	PATH=$PATH:/bench auxlcd-check >/tmp/said
	grep -q "$2" /tmp/said || ! sed 's/^/# /' /tmp/said
}

check 'auxlcd-check finds that config.txt is what runs' says '' '^No problem found'
check 'and what differs after an edit' says '1s/$/,display_width=16/' \
	'^    /auxdisplay: display-width-chars is 20, but in config.txt 16'
check 'which is a problem' grep -q '^Problems found: 1' /tmp/said
check 'as is a value that the overlay refuses' says '2s/$/,rotate=left/' 'does not take its line'
check 'a line that only the firmware can judge is not compared' \
	says '1s/.*/[gpio4=1]\n&,replace\n[all]/' '^No problem found'

all_free() {
	owners | diff /tmp/owners - && log_is_clean
}

# to_each FILE: write each display's name to its driver's "bind" or "unbind".
to_each() {
	echo auxdisplay >"/sys/bus/platform/drivers/auxlcd-hd44780/$1" &&
		echo second >"/sys/bus/platform/drivers/auxlcd-hd44780/$1" &&
		echo spi0.1 >"/sys/bus/spi/drivers/auxlcd-st7789v/$1"
}

for round in first second; do
	to_each unbind
	check "unbinding frees every pin, the $round time" all_free
	check 'the displays bind again' to_each bind
	# The console holds on to its framebuffer.
	echo 0 >/sys/class/vtconsole/vtcon1/bind
	rmmod auxlcd_hd44780_gpio auxlcd_st7789v
	check 'unloading frees every pin' all_free
	# Its names take the place of any that were freed too early.
	modprobe softdog
	modprobe -a auxlcd_hd44780_gpio auxlcd_st7789v
	rmmod softdog
	check 'reloaded, the first display works' sends auxdisplay Hell 101100 20 21 26 19 13 6
	check 'and the others are back' test -c /dev/lcd1 -a -c /dev/fb0
done
