# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipes for Xorg, on each module. vkms stands in for HDMI.
# icount: 1
# slow: yes
# timeout: 300

. /bench/tft/lib/recipes.sh
save /etc/X11/panel.conf
# Raspberry Pi OS has such a file before the Pi 4.
mkdir -p /usr/share/X11/xorg.conf.d
printf 'Section "Device"\nIdentifier "kms"\nDriver "modesetting"\nEndSection\n' \
	>/usr/share/X11/xorg.conf.d/20-noglamor.conf
ln -s Xorg /usr/bin/X
mkdir -p /var/lib/xkb
export DISPLAY=:1

# glass_is_server COLOUR: it shows what X has drawn, which has that colour in it.
glass_is_server() {
	[ -e /tmp/.X11-unix/X1 ] && xwd -root -silent >/tmp/root.xwd &&
		xwdtopnm -quiet /tmp/root.xwd | pamdepth -quiet 255 >/tmp/root.ppm &&
		glass_is /tmp/root.ppm && ppmhist -noheader /tmp/root.ppm | grep -qE "^ *$1\b"
}

shows_the_logo() {
	mark_console && start run-xorg && within 30 glass_is_server '255 +255 +0'
}

shows_another_window() {
	xlogo -geometry 50x50+30+200 -fg red 2>/dev/null &
	within 20 glass_is_server '255 +0 +0'
}

leaves_hdmi_alone() {
	[ -n "$(pidof Xorg)" ] && ! find "/proc/$(pidof Xorg)/fd" -exec readlink {} \; | grep /dri/card0
}

try() {
	plug "$1"
	check "$1: a client shows" shows_the_logo
	check "$1: so does a second" shows_another_window
	check "$1: the other card is left alone" leaves_hdmi_alone
	stop
	check "$1: the console comes back" console_is_back
	unplug
}

modprobe vkms
try fbdev
sed -i -e "/Driver/r $recipes/xorg-drm-lines" -e /Driver/d /etc/X11/panel.conf
try drm
