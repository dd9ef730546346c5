# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# libdrm's modetest: the manual's recipe, every format, and flips. vkms stands in for HDMI.
# icount: 1
# slow: yes

. /bench/tft/lib/recipes.sh
modprobe vkms
plug drm
mark_console
mkfifo -m 666 /tmp/keys
exec 7<>/tmp/keys

pixel() {
	od -An -tx1 -j $((15 + 3 * (240 * $2 + $1))) -N 3 /tmp/glass.ppm | tr -d ' '
}

# SMPTE's seven bars, at 75%.
shows_bars() {
	fb-peek 0 >/tmp/glass.ppm &&
		[ "$(for x in 0 50 85 120 155 190 239; do pixel $x 100; done | xargs)" = \
			"c6c3c6 c6c300 00c3c6 00c300 c600c6 c60000 0000c6" ]
}

ends() {
	echo >&7 && wait $session && console_is_back
}

shows_bars_with() {
	modetest -M auxlcd-st7789v "$@" </tmp/keys >/tmp/log 2>&1 &
	session=$!
	within 10 shows_bars && ends
}

# Each flip changes the whole frame, so the wire allows 26 a second.
flips_at_the_speed_of_the_wire() {
	modetest -M auxlcd-st7789v -s SPI-1:240x320 -v </tmp/keys >/tmp/log 2>&1 &
	session=$!
	within 10 grep freq /tmp/log && ends &&
		awk -v least=$((23 / SLOWDOWN)) \
			'/^freq/ { exit !($2 + 0 > least && $2 + 0 < 26.1) }' /tmp/log
}

id_of() {
	modetest -M auxlcd-st7789v -p |
		awk -v list="$1:" '$0 == list { getline; getline; print $1 }'
}

start run-modetest /tmp/keys
check "the recipe shows the bars" within 10 shows_bars
check "Enter brings the console back" ends
check "RGB565" shows_bars_with -s SPI-1:240x320@RG16
for format in AR24 XB24 AB24; do
	check "$format" shows_bars_with -s "SPI-1:240x320@$format"
done
crtc=$(id_of CRTCs)
check "atomic" shows_bars_with -a -s "SPI-1@$crtc:240x320" \
	-P "$(id_of Planes)@$crtc:240x320" -F smpte
check "flips" flips_at_the_speed_of_the_wire
