# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/examples.sh
# The examples that draw on a panel, as porting.rst and kiosk.rst use them.
# icount: 1
# slow: yes
# append: fbcon=map:9

. /bench/tft/lib/examples.sh
save turn.py
# The other computer is this one. As with ssh, the picture comes through a pipe.
printf '#!/bin/sh\nshift\ncat | "$@"\n' >/usr/local/bin/ssh
chmod 755 /usr/local/bin/ssh

# What the examples are given, and what the glass must then show.
python3 - <<'END'
from PIL import Image, ImageDraw

def picture(name, size, ground, *boxes, mode="RGB", **options):
    image = Image.new(mode, size, ground)
    for colour, box in boxes:
        image.paste(colour, box)
    image.save(name, **options)
    return image

picture("corner.png", (135, 240), "black", ((200, 100, 48), (134, 239, 135, 240)))
picture("landscape.png", (320, 240), "blue", ("red", (0, 0, 40, 10)))
picture("landscape.ppm", (320, 240), "blue", ("red", (0, 0, 40, 10)))

sideways = Image.Exif()
sideways[0x112] = 6
picture("camera.jpg", (320, 240), "blue", ("red", (0, 0, 64, 32)), exif=sideways, quality=100,
        subsampling=0)
picture("camera.ppm", (240, 320), "blue", ("red", (208, 0, 240, 64)))
picture("wide.png", (960, 480), "lime", mode="P")
picture("wide.ppm", (240, 320), "black", ("lime", (0, 100, 240, 220)))
picture("clear.png", (240, 320), (255, 0, 0, 0), ("white", (8, 8, 24, 24)), mode="RGBA")
picture("clear.ppm", (240, 320), "black", ("white", (8, 8, 24, 24)))

for width, height in (240, 320), (320, 240):
    image = picture("luma.ppm", (width, height), "yellow", ("blue", (1, 1, width - 1, height - 1)))
    ImageDraw.Draw(image).text((10, 10), "Hello", fill="white")
    image.save(f"luma-{width}.ppm")
END

shows() {
	cp "$recipes/$1.png" picture.png && run run-pil && within 2 glass_is "$recipes/$1.ppm"
}

# last_pixel_is OFFSET VALUE
last_pixel_is() {
	[ "$(od -An -tx2 -j "$1" -N 2 "$link")" = " $2" ]
}

fills_odd_rows() {
	cp corner.png picture.png && run run-pil && last_pixel_is $((239 * 272 + 268)) cb26
}

luma_draws() {
	as_pi 'python3 luma_hello.py' && within 2 glass_is "luma-$1.ppm"
}

# As the manual says to do when a side is no multiple of 4.
luma_draws_whole_frames() {
	sed -i '/^import os/a from luma.core.framebuffer import full_frame' luma_hello.py &&
		sed -i '/^device = /s/)$/, framebuffer=full_frame())/' luma_hello.py &&
		as_pi 'python3 luma_hello.py' && last_pixel_is $((240 * 135 * 2 - 2)) ffe0
}

over_ssh() {
	cp "$1" photo.jpg && run run-ssh && within 2 glass_is "${1%.*}.ppm"
}

half_a_picture_is_refused() {
	head -c 2000 camera.jpg >photo.jpg && ! run run-ssh >/dev/null &&
		grep -q '^show.py: cannot read the picture' /tmp/recipe.log && glass_is clear.ppm
}

turns() {
	as_pi 'python3 turn.py' && within 2 fb-peek 90 landscape.ppm
}

modprobe vkms
plug fbdev
check "Panel: 16 bits" shows picture
check "luma" luma_draws 240
check "over SSH: a photo is upright" over_ssh camera.jpg
check "over SSH: a large picture keeps its shape" over_ssh wide.png
check "over SSH: what is transparent is black" over_ssh clear.png
check "over SSH: half a picture is refused" half_a_picture_is_refused
check "Panel turns a picture as rotate=90 does" turns
/usr/bin/fbset -fb "$link" -depth 32
check "Panel: 32 bits" shows negative
unplug
plug drm
con2fbmap 2 1
chvt 2
printf '\033[?25l' >/dev/tty2
check "Panel: the DRM module" shows picture
unplug
plug fbdev 90
check "luma: landscape" luma_draws 320
unplug
plug fbdev 0 'width = <135>; height = <240>;'
check "Panel: padded rows" fills_odd_rows
unplug
plug fbdev 90 'width = <135>; height = <240>;'
check "luma: odd glass" luma_draws_whole_frames
