# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the suites share that run Debian's framebuffer programs.

# The pixels of two 240x320 PPMs, whatever their headers.
same_picture() {
	[ "$(tail -c 230400 "$1" | md5sum)" = "$(tail -c 230400 "$2" | md5sum)" ]
}

glass_shows() {
	fb-show /tmp/glass.ppm && same_picture /tmp/glass.ppm "$1"
}

glass_is_not() {
	fb-show /tmp/glass.ppm && ! same_picture /tmp/glass.ppm "$1"
}

# /tmp/picture.ppm, and afterwards the console.
fbi_shows_a_picture() {
	glass_is_not /tmp/picture.ppm || return
	setsid -c fbi -d /dev/fb0 -noverbose /tmp/picture.ppm </dev/tty1 &
	for _ in 1 2 3 4 5 6 7 8 9 10; do
		sleep 2
		! glass_shows /tmp/picture.ppm || break
	done
	glass_shows /tmp/picture.ppm && kill $! && sleep 1 && glass_is_not /tmp/picture.ppm
}
