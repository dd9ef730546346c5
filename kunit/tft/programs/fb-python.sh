# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipe for Python with PIL.
# icount: 1
# slow: yes
# append: fbcon=map:9

. /bench/tft/lib/recipes.sh
save panel.py
# Nothing has compiled the library, and pi cannot write there.
export PYTHONPYCACHEPREFIX=/tmp/pyc
mkdir -m 777 /tmp/pyc
umask 0

shows() {
	cp "$recipes/$1.png" picture.png && start run-pil && wait "$session" &&
		within 2 glass_is "$recipes/$1.ppm"
}

# In a framebuffer whose rows are padded, the last pixel is the one that is not black.
fills_odd_rows() {
	python3 -c 'import PIL.Image as I; i = I.new("RGB", (135, 240)); \
		i.putpixel((134, 239), (200, 100, 48)); i.save("picture.png")' &&
		start run-pil && wait "$session" &&
		[ "$(od -An -tx2 -j $((239 * 272 + 268)) -N 2 $link)" = " cb26" ]
}

modprobe vkms
plug fbdev
check "16 bits" shows picture
/usr/bin/fbset -fb $link -depth 32
check "32 bits" shows negative
unplug
plug drm
con2fbmap 2 1
chvt 2
printf '\033[?25l' >/dev/tty2
check "the DRM module" shows picture
unplug
plug fbdev 0 'width = <135>; height = <240>;'
check "padded rows" fills_odd_rows
