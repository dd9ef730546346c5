#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# into-kernel.sh DIR: add the drivers, the models and the KUnit suites to a kernel's
# source tree, as drivers/auxlcd. A second run replaces what the first put there.
set -eu

die() { printf 'auxlcd: %s\n' "$*" >&2; exit 1; }

[ -n "${1-}" ] || die "name the kernel's source: make into-kernel KERNEL_SRC=DIR"
[ -e "$1/drivers/base/core.c" ] || die "$1 is not a kernel's source tree"
[ -e "$1/include/linux/cleanup.h" ] || die "this needs Linux 6.1.79 or a later 6.1, or 6.5 or later"
drivers=$(cd "$1/drivers" && pwd)
cd "$(dirname "$0")/.."

# What an earlier build left beside these is dealt with by the kernel's make.
find Kbuild drivers kunit/K* kunit/.kunitconfig kunit/*/model kunit/*/unit kunit/qemu/*.h \
	\( -name '*.[ch]' -o -name '*.mk' -o -name '*.dtsi' -o -name 'K*' -o -name .kunitconfig \) \
	! -name '*.mod.c' | while read -r file; do
	install -C -D -m 644 "$file" "$drivers/auxlcd/$file"
done

# shellcheck disable=SC2016 # sed's last line
grep -q auxlcd/ "$drivers/Makefile" || sed -i '$a obj-y += auxlcd/' "$drivers/Makefile"
# shellcheck disable=SC2016
grep -q auxlcd/ "$drivers/Kconfig" ||
	sed -i '$i source "drivers/auxlcd/drivers/Kconfig"\n' "$drivers/Kconfig"
echo "Choose the drivers under Device Drivers > auxlcd displays."
