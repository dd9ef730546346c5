#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# image.sh ROOT: put the terminfo entries and the manual's recipes into the guest's root.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../qemu/lib.sh"

need ncurses-bin
mkdir -p "$1/etc/terminfo"
tic -o "$1/etc/terminfo" "$TOP/drivers/auxdisplay/auxlcd.terminfo"

# Each named code block becomes a file.
mkdir -p "$1/recipes"
awk -v folder="$1/recipes" '
	$1 == ":name:" { file = folder "/" $2; getline; next }
	/^[^ ]/ { file = "" }
	file { print substr($0, 4) >file }' "$TOP"/Documentation/{lcd-recipes,install}.rst
