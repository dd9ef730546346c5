#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Put all that a boot needs into $BUILD: Image, initramfs.cpio and board.dtsi.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"
here=$TOP/kunit/qemu

need qemu-system-arm device-tree-compiler cpio make gcc libc6-dev "gcc-$TRIPLET" \
	"libc6-dev-$DEBIAN_ARCH-cross" flex bison bc kmod libssl-dev libelf-dev xz-utils
kdir=$("$here/kernel.sh")
userland=$("$here/userland.sh" "$here/guest.list")
linux=$("$here/source.sh" 6.12)

say "Building modules and guest programs for kernel '$KERNEL'"
"$here/modules.sh" "$kdir" "$BUILD/modules" AUXLCD_TESTS=y ${GCOV:+AUXLCD_GCOV=y}
programs=$TOP/build/programs-$DEBIAN_ARCH
make -s -j"$(nproc)" -C "$here/guest" OUT="$programs" LINUX="$linux" TRIPLET="$TRIPLET"

root=$BUILD/root
release=$(cat "$kdir/include/config/kernel.release")
modules=$root/usr/lib/modules/$release
rm -rf "$root"
mkdir -p "$root"/{bench,usr/lib,usr/local,proc,sys,dev,tmp,etc}
cp -r "$kdir/root/lib/modules" "$root/usr/lib"
rm -f "$modules/build"
mkdir "$modules/updates"
(cd "$BUILD/modules" && sed 's/\.o$/.ko/' modules.order | xargs cp -t "$modules/updates")
PATH=$PATH:/usr/sbin depmod -b "$root/usr" "$release"
cp -r "$programs/bin" "$root/usr/local"
cp "$here/init.sh" "$root/init"
(cd "$TOP/kunit" && find lcd tft pi -name '*.sh' -exec cp --parents -t "$root/bench" {} +)

# A subject's image.sh adds files of its own to the folder that it is given.
for hook in "$TOP"/kunit/{lcd,tft,pi}/image.sh; do
	[ ! -e "$hook" ] || "$hook" "$root"
done

cp "$userland" "$BUILD/initramfs.cpio"
pack "$root" >>"$BUILD/initramfs.cpio"
ln -sfn "$kdir" "$BUILD/kernel"
ln -sf "$kdir/arch/$LINUX_ARCH/boot/$LINUX_IMAGE" "$BUILD/Image"
if [ "$KERNEL" = zero ]; then
	cpp -nostdinc -undef -x assembler-with-cpp -I "$linux/scripts/dtc/include-prefixes" \
		"$linux/arch/arm/boot/dts/broadcom/bcm2835-rpi-zero.dts" |
		dtc -q -O dtb -o "$BUILD/machine.dtb"
	# As the firmware does, or programs wait for ever for random numbers.
	fdtput -t s "$BUILD/machine.dtb" /chosen rng-seed "$(seq -s '' 64)"
fi
cat "$TOP"/kunit/*/model/*.dtsi >"$BUILD/board.dtsi"
