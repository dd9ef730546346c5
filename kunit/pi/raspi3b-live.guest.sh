# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# "dtoverlay" and "dtoverlay -r", with the buses off and then on.
# icount: 3
# timeout: 300

# shellcheck source=kunit/pi/pins.sh
. /bench/pi/pins.sh
loader=/sys/kernel/debug/auxlcd-overlay

# An overlay stays while the descriptor that it was written to is open.
load() {
	exec 3>$loader
	dd if="/bench/overlays/$1" bs=1M status=none >&3
}

state() {
	owners
	ls /sys/bus/platform/devices /sys/bus/spi/devices /sys/bus/i2c/devices /sys/class/misc \
		/sys/class/graphics /sys/class/backlight /sys/class/regulator
}

# cycle LINE LOG COMMAND...: the command succeeds while the overlay is loaded, and
# nothing remains of it afterwards, with nothing in the log but LOG.
cycle() {
	line=$1 expected=$2
	shift 2
	state >/tmp/before
	load "$line" && sleep 1 && "$@"
	status=$?
	exec 3>&-
	log_is_clean "$expected" && [ $status = 0 ] && state | diff /tmp/before -
}

# gives NODE PIN...
gives() {
	[ -c "$1" ] && shift && gpios_are "$@"
}

# works LINE NODE PIN...
works() {
	line=$1
	shift
	check "$line comes and goes, with the buses $buses" cycle "$line" '' gives "$@"
}

# says TEXT: auxlcd-check does.
says() {
	auxlcd-check 3>&- >/tmp/said
	grep -q "$1" /tmp/said || ! sed 's/^/# /' /tmp/said
}

every_overlay() {
	works auxlcd-hd44780 /dev/lcd 6 13 19 20 21 26
	works auxlcd-hd44780,8bit,pin_rw=4,pin_bl=5,power_pin=27 /dev/lcd \
		4 5 6 13 16 17 19 20 21 22 23 26 27
	works auxlcd-hd44780-i2c /dev/lcd
	works auxlcd-hd44780-i2c,addr=0x3f,size_node /dev/lcd
	works auxlcd-mcp23008 /dev/lcd
	works auxlcd-aip31068 /dev/lcd
	works auxlcd-st7032 /dev/lcd
	works auxlcd-st7789v /dev/fb0 18 25 27
	works auxlcd-st7789v,drm /dev/dri/card0 18 25 27
	works auxlcd-st7789v,pirate-audio /dev/fb0 9 13
	works auxlcd-st7789v,no_led,power_pin=5 /dev/fb0 5 25 27
	# These two wait for ever: nothing answers on I2C, and the kernel has no driver for the PWM.
	check "the plate comes and goes, with the buses $buses" \
		cycle auxlcd-rgb-plate mcp230xx test -e /sys/bus/platform/devices/auxlcd-plate-keys
	check "and a dimmed panel" \
		cycle auxlcd-st7789v,pwm_pin=18 '' test -e /sys/bus/platform/devices/auxlcd-backlight@12
}

# Mainline's spidev does not take a Raspberry Pi's nodes unasked.
spidev_works() {
	echo spidev >"/sys/bus/spi/devices/$1/driver_override"
	echo "$1" >/sys/bus/spi/drivers/spidev/bind
	[ -c "/dev/spidev${1#spi}" ]
}

modprobe -a auxlcd_hd44780_gpio auxlcd_hd44780_i2c auxlcd_st7789v auxlcd_st7789v_drm spidev \
	pinctrl-mcp23s08_i2c
dmesg -c >/dev/null
buses=off
every_overlay

exec 4>$loader
echo '/dts-v1/; /plugin/; &spi0 { status = "okay"; }; &i2c_arm { status = "okay"; };' |
	dtc -q | dd bs=1M status=none >&4
buses=on
check 'spidev has the chip select' spidev_works spi0.0
every_overlay
check 'spidev has it back' spidev_works spi0.0

refuses() {
	dmesg | grep -q "$1" && gpios_are
}

check 'a pin given twice to an LCD is refused, and nothing is left' \
	cycle auxlcd-hd44780,pin_bl=6 auxlcd-hd44780 refuses 'must be different pins'
check 'and to a panel' cycle auxlcd-st7789v,reset_pin=25 auxlcd-st7789v refuses 'error -16: .*reset'
check "auxlcd-check names a pin that another device has" \
	cycle auxlcd-st7789v,dc_pin=10 '' says 'GPIO 10 .* also used by .*\.spi'

# lit_for PIN LEVEL BRIGHTNESS LEAST MOST: of 100 looks, that many find the pin at that level.
lit_for() {
	echo "$3" >"$light/brightness" && sleep 0.1 || return
	# At uneven times, or they might keep step with the PWM.
	lit=$(for look in $(seq 100); do
		usleep $((look * look * 37 % 2000))
		cat "$pins/pins"
	done | grep -c "^pin $1 .*gpio_out in $2;")
	echo "# brightness $3: $lit of 100"
	[ "$lit" -ge "$4" ] && [ "$lit" -le "$5" ]
}

# Nothing reaches the panel here, so its driver leaves the light off.
dims_when_low() {
	light=/sys/class/backlight/auxlcd-backlight@16
	sleep 1 && [ -c /dev/fb0 ] && echo spi0.0 >/sys/bus/spi/drivers/auxlcd-st7789v/unbind &&
		echo 0 >$light/bl_power && lit_for 22 lo 255 100 100 && lit_for 22 lo 64 10 45 &&
		lit_for 22 lo 0 0 0
}

check 'and a kernel without pwm-gpio' cycle auxlcd-st7789v,dim '' says 'lacks the module pwm-gpio'

# Last, and it stays: the pwm-gpio of Linux 6.12 leaves its chip behind when it is removed.
insmod /bench/pwm-gpio.ko
load auxlcd-st7789v,whisplay,dim
check "a preset dims on its own pin" dims_when_low
