# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# Debian's programs map the emulated framebuffer, and then the module goes.
# icount: 1
# append: vt.global_cursor_default=0

. /bench/tft/lib/panel.sh
. /bench/tft/lib/clients.sh
panel_bind drm

fbcat_reads_the_glass() {
	head -c 153600 /usr/bin/busybox >/dev/fb0 && sleep 1 && fbcat /dev/fb0 >/tmp/fbcat.ppm &&
		glass_shows /tmp/fbcat.ppm && cp /tmp/glass.ppm /tmp/picture.ppm &&
		printf '\033[2J' >/dev/tty1 && sleep 1
}

reloads() {
	rmmod auxlcd_st7789v_drm && [ ! -e /dev/fb0 ] && modprobe auxlcd_st7789v_drm
}

for round in first second; do
	check "fbcat reads what the glass shows, $round time" fbcat_reads_the_glass
	check "fbi shows a picture and gives the console back, $round time" fbi_shows_a_picture
	check "the module unloads and loads, $round time" reloads
done
