# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipes for Weston and sway. vkms stands in for HDMI.
# Documentation/wayland.png is the wayland.ppm that this sends.
# icount: 1
# slow: yes
# memory: 2048
# timeout: 300

. /bench/tft/lib/recipes.sh
modprobe vkms
seatd -g video 2>/dev/null &

# The terminal runs $SHELL. This one reads a pipe, as the guest has no keyboard.
mkfifo /tmp/keys
exec 7<>/tmp/keys
printf '#!/bin/sh\nexec cat /tmp/keys\n' >/tmp/shell
chmod +x /tmp/shell

# glass_has PIXELS COLOUR: at least so many.
glass_has() {
	fb-peek "$rotate" >/tmp/wayland.ppm && ppmhist -noheader /tmp/wayland.ppm |
		awk -v least="$1" -v colour="$2" '
			$1 " " $2 " " $3 == colour && $5 >= least { found = 1 }
			END { exit !found }'
}

prompt() {
	printf '\033[1;32m$\033[m %s\n' "$1" >&7
	sh -c "$1" >&7
}

plug drm 90
mark_console
SHELL=/tmp/shell start run-weston
prompt 'uname -sm'
prompt 'ls /sys/class/drm | grep SPI'
prompt 'cat /sys/class/drm/*SPI-1/modes'
printf '\033[48;5;196m    \033[48;5;46m    \033[48;5;21m    \033[m\n' >&7
check "Weston shows what is written in its terminal" within 20 glass_has 400 '0 0 214'
sleep 1
fb-peek 90 >/tmp/wayland.ppm
send /tmp/wayland.ppm
stop
# A switch that is asked for while Weston is still leaving is lost, and chvt waits for ever.
within 20 timeout 2 chvt 1
check "the console comes back after Weston" console_is_back
unplug

# swaybg tells a PNG by the MIME database, which only installing would make.
mkdir /usr/share/mime
printf 'MIME-Magic\0\n[50:image/png]\n>0=\0\4\211PNG\n' >/usr/share/mime/magic

plug drm
mark_console
start run-sway
check "sway shows its client's picture" within 20 glass_is $recipes/picture.ppm
stop
check "the console comes back after sway" console_is_back

start run-sway-scaled
check "sway scales a larger desktop down" within 20 glass_is $recipes/picture.ppm
stop
unplug

# Scaling blurs the edges, so the desktop is of one colour at a time.
plug fbdev
(cd /usr/lib/*-linux-gnu* && ln -s blas/* lapack/* .)
echo 'output * background #ff0000 solid_color' >hdmi.conf
echo 'WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 sway --config hdmi.conf' >$recipes/desktop
start desktop
desktop=$session
within 20 test -e "$XDG_RUNTIME_DIR/wayland-1"
WAYLAND_DISPLAY=wayland-1 start run-mirror
check "the desktop on the other card is mirrored" within 30 glass_has 76800 '255 0 0'
swaymsg -s "$XDG_RUNTIME_DIR"/sway-ipc.*."$(pidof sway)".sock 'output * background #0000ff solid_color'
check "and followed" within 30 glass_has 76800 '0 0 255'
stop
session=$desktop
stop
