# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null disable=SC2154,SC2086 # "displays" sets lists of words
# Fit the displays that board.sh has described, load their drivers, and draw on them.

. /bench/displays
cp /bench/bin/* /usr/local/bin

# As if the backlight were wired to the supply
light_for_good() (
	cd /sys/bus/platform/devices/lcd_gpio/pwm/pwmchip* && echo 0 >./export && cd pwm0 &&
		echo 1000 >period && echo 1000 >duty_cycle && echo 1 >enable
)

# As udev would
load_drivers() {
	cat /sys/bus/platform/devices/aux*/modalias /sys/bus/i2c/devices/*/modalias \
		/sys/bus/spi/devices/*/modalias 2>/dev/null | xargs modprobe -aq
	sed -n 's/^MODALIAS=//p' /sys/bus/spi/devices/*/uevent 2>/dev/null | xargs -r modprobe -aq
}

# appears FILE: drivers probe in the background.
appears() {
	for _ in $(seq 600); do
		[ ! -e "$1" ] || return 0
		usleep 100000
	done
	dmesg | grep -E 'auxlcd-(hd44780|st7789v)' | sed 's/^/@table /'
	return 1
}

start_lcd() {
	appears /dev/lcd && cat /bench/text >/dev/lcd
}

start_panel() {
	appears /dev/fb0 || return
	mkdir -p /dev/auxlcd/by-path
	ln -s ../../fb0 /dev/auxlcd/by-path/spi0.$select
	[ ! -e /dev/dri/card0 ] || ln -s ../../dri/card0 /dev/auxlcd/by-path/spi0.$select-card
	dmesg | tail -n 40 |
		sed "s/^\[ *\([0-9.]*\)[0-9]\{3\}\]/$(printf '\033[32m[\\1]\033[m')/" >/dev/tty1
}

start() {
	modprobe -a auxlcd_sim_hd44780 auxlcd_sim_st7789v || return
	[ -z "$lcd" ] || glass-fit lcd $lcd || return
	[ -z "$panel" ] || glass-fit panel $size || return
	case $lcd in *always*) light_for_good ;; esac
	modprobe -q ledtrig-timer
	load_drivers
	[ -z "$lcd" ] || start_lcd || return
	[ -z "$panel" ] || start_panel
}

send_pictures() {
	for name in ${lcd:+lcd} ${panel:+panel}; do send /tmp/$name.ppm; done
}
