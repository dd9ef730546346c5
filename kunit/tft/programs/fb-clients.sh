# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# Debian's own programs, and then the end: the panel is lit when the system powers off.
# icount: 1
# append: fbcon=map:9
# console: at shutdown: lit 0, display on 0, awake 0, rules broken 0
# console: after shutdown: .*No such device

. /bench/tft/lib/panel.sh
. /bench/tft/lib/clients.sh
panel_bind fbdev

# Not busybox's applet of the same name.
geometry_is() {
	/usr/bin/fbset | grep -q "geometry $*\$"
}

fbcat_reads_the_glass() {
	head -c 153600 /usr/bin/busybox >/dev/fb0 && fbcat /dev/fb0 >/tmp/fbcat.ppm &&
		glass_shows /tmp/fbcat.ppm && cp /tmp/glass.ppm /tmp/picture.ppm
}

fbset_changes_the_mode() {
	geometry_is 240 320 240 320 16 && /usr/bin/fbset -depth 32 -vyres 640 &&
		geometry_is 240 320 240 640 32 && ! /usr/bin/fbset -xres 640 &&
		/usr/bin/fbset -depth 16 -vyres 320 && geometry_is 240 320 240 320 16
}

con2fbmap_moves_the_console() {
	fb-show /tmp/before.ppm && con2fbmap 1 0 && con2fbmap 1 | grep -q 'framebuffer 0' &&
		printf '\033[?25lHello\n' >/dev/tty1 && glass_is_not /tmp/before.ppm &&
		fbcat /dev/fb0 >/tmp/console.ppm && glass_shows /tmp/console.ppm
}

check "fbcat reads what the glass shows" fbcat_reads_the_glass
check "fbset changes the mode" fbset_changes_the_mode
check "con2fbmap moves the console" con2fbmap_moves_the_console
check "fbi shows a picture and gives the console back" fbi_shows_a_picture

{
	while echo x 2>/tmp/error; do usleep 20000; done
	echo "after shutdown: $(cat /tmp/error)" >/dev/kmsg
} >/dev/fb0 &
