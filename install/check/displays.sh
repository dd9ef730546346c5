# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154,SC3013 # shared variables; every sh has -ef
# Find the displays of the running kernel, and take each through its checks.

displays=0 working=''

check_display() {
	get "$node/status"
	# The last three are panels that the in-tree drivers keep.
	[ "$value" != disabled ] && [ ! -e "$node/port" ] && [ ! -e "$node/db-gpios" ] &&
		! grep -q panel-mipi-dbi-spi "$node/compatible" || return 0
	get "$node/compatible"
	case $value in
	hit,hd44780) kind=lcd module=auxlcd_hd44780_gpio needs=gpiolib ;;
	*st7789v-drm*) kind=panel module=auxlcd_st7789v_drm needs='Linux 6.12 or later, with DRM' ;;
	*st7789v* | *minipitft13*) kind=panel module=auxlcd_st7789v needs='SPI and fbdev' ;;
	*) kind=lcd module=auxlcd_hd44780_i2c needs=I2C ;;
	esac
	displays=$((displays + 1))
	echo "${node#"$tree"} ($value):"
	check_pins
	if device_of "$node"; then
		device=$found
		! check_driver || "check_$kind"
	else
		problem 'The kernel made no device of this node.' \
			'Its bus is off, or another device has its address or chip select.'
	fi
}

# A display that was added through its adapter's new_device
check_client() {
	[ ! -e "$device/of_node" ] || return 0
	get "$device/name"
	case $value in hd44780-pcf8574 | hd44780-mcp23008 | aip31068 | st7032) ;; *) return 0 ;; esac
	displays=$((displays + 1)) node=/nonexistent module=auxlcd_hd44780_i2c needs=I2C
	echo "I2C device ${device##*/} ($value):"
	! check_driver || check_lcd
}

check_displays() {
	for file in $(find "$tree" -name compatible -exec grep -lE "$compatibles" {} + 2>/dev/null |
		sort); do
		node=${file%/*}
		check_display
	done
	for device in /sys/bus/i2c/devices/*-00*; do check_client; done
}
