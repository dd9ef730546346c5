#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The drivers inside a kernel's source tree: their suites under kunit.py, and a
# kernel that has them built in.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../../qemu/tap.sh"
here=$TOP/kunit/pi/install

need make gcc libc6-dev "gcc-$TRIPLET" "libc6-dev-$DEBIAN_ARCH-cross" flex bison bc libssl-dev \
	libelf-dev python3 qemu-system-arm device-tree-compiler cpio e2fsprogs
linux=$("$TOP/kunit/qemu/source.sh" 6.12)
cache=$CACHE/kernel/in-tree-${linux##*/}
tree=$cache/source
out=$TOP/build/in-tree

# The two files that change are replaced, so the links to all others are safe.
adds_the_drivers() {
	rm -rf "$tree"
	mkdir -p "$cache"
	cp -al "$linux" "$tree"
	make -C "$TOP" into-kernel KERNEL_SRC="$tree"
	make -C "$TOP" into-kernel KERNEL_SRC="$tree"
	[ "$(cat "$tree"/drivers/{Kconfig,Makefile} | grep -c auxlcd)" = 2 ]
	none grep auxlcd "$linux"/drivers/{Kconfig,Makefile}
}

passes_under_kunit_py() {
	cd "$tree"
	tools/testing/kunit/kunit.py run --kunitconfig=drivers/auxlcd/kunit --build_dir="$cache/kunit" \
		--arch=arm64 --cross_compile="$TRIPLET-" --timeout=86400 | tee "$work/kunit"
	for suite in charset parser hd44780_model st7789v_plan; do
		grep -q "PASSED.*$suite" "$work/kunit"
	done
	grep 'Testing complete' "$work/kunit" >"$out/kunit"
}

builds_in() {
	kmake -s -C "$tree" O="$cache/built-in" tinyconfig
	cat "$here/in-tree.config" >>"$cache/built-in/.config"
	kmake -s -C "$cache/built-in" olddefconfig
	none grep -vxFf "$cache/built-in/.config" <(grep ^CONFIG "$here/in-tree.config")
	none grep -E '^CONFIG_(MODULES|BLK_DEV_INITRD)=' "$cache/built-in/.config"
	kmake -s -C "$cache/built-in" Image
}

boots() {
	local root=$work/root status=0
	mkdir -p "$root"/{proc,sys,dev,tmp,usr/local}
	cpio --quiet -id -D "$root" <"$("$TOP/kunit/qemu/userland.sh" "$TOP/kunit/qemu/guest.list")"
	make -s -j"$(nproc)" -C "$TOP/kunit/qemu/guest" OUT="$out/guest" LINUX="$linux" \
		TRIPLET="$TRIPLET" "$out"/guest/bin/{lcd,fb}-show
	cp -r "$out/guest/bin" "$root/usr/local"
	cp "$TOP/kunit/qemu/init.sh" "$root/init"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$out/initramfs.cpio"
	cat "$TOP"/kunit/*/model/*.dtsi "$here/stock.dtsi" >"$out/board.dtsi"

	KERNEL=in-tree GCOV='' ON_DISK=yes IMAGE=$cache/built-in/arch/arm64/boot/Image \
		"$TOP/kunit/qemu/boot.sh" "$here/in-tree-guest.sh" >"$out/log" 2>&1 </dev/null ||
		status=$?
	guest_results 'Built in' "$out/log" $status
}

mkdir -p "$out"
say 'This builds two kernels, in about 15 minutes the first time'
check 'one command adds the drivers, once' adds_the_drivers
check 'the pure suites pass under kunit.py' passes_under_kunit_py
sed 's/^/# /' "$out/kunit" || true
check 'given their buses, the options select the rest and link into one kernel' builds_in
boots
summary
