#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# image.sh ROOT: give the guest the manual's recipes, our udev rules and a test
# card. A code-block is saved under its caption, which is a path, or its name.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"
recipes=$1/bench/recipes

need netpbm
mkdir -p "$recipes"
# For fb-scan-te
echo "${UPDATES-}" >"$1/bench/updates"
cp -r "$TOP"/{install/udev.rules,Documentation/examples,Documentation/kiosk.rst} "$recipes"

awk -v recipes="$recipes" '
	/^[^ ]/ { file = "" }
	/^   :(name|caption): / {
		file = recipes "/" $2
		system("mkdir -p \"$(dirname \"" file "\")\"")
		getline
		next
	}
	file { print substr($0, 4) >file }
' "$TOP"/Documentation/{drm,kiosk,panel-recipes,porting}.rst

# No two rows are alike, and no way of cutting the colours to 16 bits changes them.
awk 'BEGIN {
	print "P3 240 320 1"
	for (y = 0; y < 320; y++)
		for (x = 0; x < 240; x++) {
			c = int(x / 16) * (1 + int(y / 24)) + int((x + y) / 37)
			print c % 2, int(c / 2) % 2, int(c / 4) % 2
		}
}' | pamdepth 255 >"$recipes/picture.ppm"
pnminvert "$recipes/picture.ppm" >"$recipes/negative.ppm"
pamenlarge 2 "$recipes/picture.ppm" >"$recipes/large.ppm"
for name in picture negative large; do
	pnmtopng -force "$recipes/$name.ppm" >"$recipes/$name.png"
done
