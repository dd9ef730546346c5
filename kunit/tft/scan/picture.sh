#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Draw Documentation/tearing.png from the model's scans.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../../qemu/lib.sh"
log=$BUILD/tearing.log
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# labelled NAME LABEL
labelled() {
	received "$log" "$1.ppm" >"$work/scan"
	pbmtext "$2" | pnmcat -white -topbottom "$work/scan" - |
		pnmpad -white -left 4 -right 4 >"$work/$1"
}

need netpbm
"$TOP/kunit/qemu/image.sh"
show "$log" "$TOP/kunit/tft/scan/picture.guest.sh"
labelled mainline "Mainline's fb_st7789v"
labelled ours 'auxlcd'
labelled te 'auxlcd with TE'
pnmcat -leftright "$work"/{mainline,ours,te} | pnmtopng -quiet >"$TOP/Documentation/tearing.png"
echo "Picture: Documentation/tearing.png"
