#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The pixel loops take other paths on a 32-bit CPU, such as the Pi Zero's. Run their
# KUnit suites on the smallest ARM kernel, which builds in a fifth of the Zero's time.

export KERNEL=tiny
# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../../../qemu/lib.sh"
here=kunit/tft/unit/32-bit
log=$BUILD/kunit.log

need qemu-system-arm cpio "libc6-dev-$DEBIAN_ARCH-cross"
kdir=$("$TOP/kunit/qemu/kernel.sh")
"$TOP/kunit/qemu/modules.sh" "$kdir" "$BUILD/modules" M="$BUILD/modules/$here"
mkdir -p "$BUILD/root"
cp "$BUILD/modules/$here/auxlcd_picture_test.ko" "$BUILD/root"
"$TRIPLET-gcc" -static -Wall -Werror -o "$BUILD/root/init" "$TOP/$here/init.c"
pack "$BUILD/root" >"$BUILD/initramfs.cpio"

"$TOP/kunit/qemu/limit.sh" 120 qemu-system-arm -M virt -cpu cortex-a7 -nodefaults -display none \
	-no-reboot -icount shift=0,sleep=off -serial stdio -kernel "$kdir/arch/arm/boot/zImage" \
	-initrd "$BUILD/initramfs.cpio" -append 'console=ttyAMA0 panic=-1 panic_on_warn=1 oops=panic' \
	</dev/null >"$log" || die "see $log"

# Every case in the sources must have passed.
cases=$(cat "$TOP/$here"/../{motion,order,pixels,plan}_test.c | grep -c KUNIT_CASE)
passed=$(grep -c '^    ok ' "$log") || true
echo "32-bit: $passed passed, $((cases - passed)) failed"
[ "$passed" = "$cases" ] || die "see $log"
