# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipes for Weston, labwc and sway. vkms stands in for HDMI.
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

# The middle of the card, upright for one who looks at the panel as with rotate=90.
glass_is_turned() {
	fb-peek 90 | pamcut -left 40 -width 240 >/tmp/turned.ppm &&
		pamcut -top 40 -height 240 $recipes/picture.ppm | cmp -s - /tmp/turned.ppm
}

# labwc draws a pointer, even with no mouse.
glass_is_card_with_pointer() {
	fb-peek 0 >/tmp/labwc.ppm &&
		[ "$(cmp -l /tmp/labwc.ppm $recipes/picture.ppm | wc -l)" -le $((24 * 24 * 3)) ]
}

prompt() {
	printf '\033[1;32m$\033[m %s\n' "$1" >&7
	sh -c "$1" >&7
}

plug drm 90
mark_console
weston=run-weston
[ "$PROGRAMS" != bookworm ] || weston=run-weston-bookworm
SHELL=/tmp/shell start $weston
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
[ "$PROGRAMS" != bookworm ] || within 20 timeout 2 chvt 1
check "the console comes back after Weston" console_is_back
unplug

# swaybg tells a PNG by the MIME database, which only installing would make.
mkdir /usr/share/mime
printf 'MIME-Magic\0\n[50:image/png]\n>0=\0\4\211PNG\n' >/usr/share/mime/magic

plug drm
mark_console
start run-sway
check "sway scales a larger desktop down" within 20 glass_is $recipes/picture.ppm
SWAYSOCK=$(echo "$XDG_RUNTIME_DIR"/sway-ipc.*.sock) sh $recipes/turn-sway >/dev/null
check "and turns it" within 20 glass_is_turned
stop
check "the console comes back after sway" console_is_back

compositor='sway --config /dev/null'
if [ "$PROGRAMS" != bookworm ]; then
	compositor=labwc
	start run-labwc
	check "labwc shows its client's picture" within 20 glass_is_card_with_pointer
	stop
	check "the console comes back after labwc" console_is_back
fi
unplug

# Scaling blurs the edges, so nine tenths of the desktop are of one colour. With no
# picture on it, swaybg 1.2 has one pixel scaled up, which fades towards the sides.
plug fbdev
(cd /usr/lib/*-linux-gnu* && ln -s blas/* lapack/* .)
echo "WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 $compositor" >$recipes/desktop
# What the compositors before it have left
rm -f "$XDG_RUNTIME_DIR"/wayland-*
start desktop
desktop=$session
within 20 sh -c "ls $XDG_RUNTIME_DIR/wayland-? >/tmp/socket 2>/dev/null"
export WAYLAND_DISPLAY
WAYLAND_DISPLAY=$(cat /tmp/socket)
swaybg --mode center --image picture.png --color '#ff0000' 2>/dev/null &
red=$!
start run-mirror
check "the desktop on the other card is mirrored" within 10 glass_has 68000 '255 0 0'
kill $red
swaybg --mode center --image picture.png --color '#0000ff' 2>/dev/null &
check "and followed" within 10 glass_has 68000 '0 0 255'
stop
session=$desktop
stop
