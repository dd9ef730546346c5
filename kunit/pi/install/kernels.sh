#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the drivers for each supported kernel, with W=1 and no warning. Debian's
# lists of exported symbols make a missing one an error.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../../qemu/tap.sh"
# shellcheck source=kunit/pi/install/debian.sh
. "$TOP/kunit/pi/install/debian.sh"

need make gcc libc6-dev gcc-aarch64-linux-gnu gcc-arm-linux-gnueabihf flex bison bc libssl-dev \
	libelf-dev xz-utils

# prepare SOURCE HEADERS UNWANTED DIR: HEADERS' configuration, made ready for
# modules, without the options that match UNWANTED.
prepare() {
	local source=$1 headers=$2 unwanted=$3 dir=$4
	say "Preparing ${source##*/} for modules"
	cp "$headers/Module.symvers" "$dir"
	sed -E "s/^(CONFIG_($unwanted|DEBUG_INFO_BTF|MODULE_SIG)\w*)=[ym]/# \1 is not set/" \
		"$headers/.config" >"$dir/.config"
	kmake -s -C "$source" O="$dir" olddefconfig modules_prepare
}

# prepared NAME SERIES HEADERS UNWANTED
prepared() {
	local source dir
	source=$("$TOP/kunit/qemu/source.sh" "$2")
	dir=$CACHE/debian/$1-${source##*/}
	once "$dir" prepare "$source" "$3" "$4"
	echo "$dir"
}

dkms_modules() (
	# shellcheck disable=SC2034 # dkms.conf reads it
	kernel_source_dir=$1
	# shellcheck source=/dev/null
	. "$TOP/dkms.conf"
	for i in "${!BUILT_MODULE_NAME[@]}"; do
		echo "${BUILT_MODULE_LOCATION[i]}/${BUILT_MODULE_NAME[i]}.ko"
	done
)

# builds KDIR COUNT [LEFT-OUT]: that many modules, which are those that DKMS will look for.
builds() {
	local dir=$work/modules
	rm -rf "$dir"
	# Debug information takes time, needs pahole and has no bearing on the code.
	"$TOP/kunit/qemu/modules.sh" "$1" "$dir" W=1 CONFIG_DEBUG_INFO{,_BTF_MODULES}= \
		>"$work/log" 2>&1 || die "$(cat "$work/log")"
	none grep -v "^auxlcd: .* is left out" "$work/log"
	[ "$(wc -l <"$work/log")" = "${3-0}" ] || die "$(cat "$work/log")"
	diff <(dkms_modules "$1" | sort) <(find "$dir" -name '*.ko' -printf '%P\n' | sort)
	[ "$(dkms_modules "$1" | wc -l)" = "$2" ] || die "built only: $(dkms_modules "$1")"
}

builds_without_fbdev() {
	none grep '^CONFIG_FB=' "$1/.config"
	builds "$1" 4 2
	grep 'auxlcd_st7789v is left out: it needs CONFIG_FB ' "$work/log"
	grep 'auxlcd_st7789v_drm is left out: it needs CONFIG_DRM ' "$work/log"
}

# With the headers gone, DKMS must know every module that it may have installed.
dkms_knows_all() {
	diff <(dkms_modules "$1") <(dkms_modules "$work/gone")
}

# The headers of 6.1, without the one that came with 6.1.79
old_kernel_is_told() {
	cp -a "$1/../../.." "$work/old"
	rm "$work"/old/usr/src/*-common/include/linux/cleanup.h
	fails 'auxlcd needs Linux 6.1.79' "$TOP/kunit/qemu/modules.sh" \
		"$work/old/usr/src/${1##*/}" "$work/modules"
}

# dkms_passes_over VERSION...: those of them that dkms.conf excludes.
dkms_passes_over() (
	# shellcheck disable=SC2034 # dkms.conf reads it
	kernel_source_dir=$work
	for version; do
		echo "# Linux/arm64 $version Kernel Configuration" >"$work/.config"
		BUILD_EXCLUSIVE_KERNEL=
		# shellcheck source=/dev/null
		. "$TOP/dkms.conf"
		printf %s "${BUILD_EXCLUSIVE_KERNEL:+$version }"
	done
)

for_amd64() {
	[ "$(dpkg --print-architecture)" = amd64 ] || need gcc-x86-64-linux-gnu
	ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu- "$@"
}

copy_checkout() {
	rm -rf "$work/copy" "$work/image"
	mkdir "$work/copy"
	tar -c -C "$TOP" --exclude-from="$TOP/.gitignore" Kbuild Makefile drivers install |
		tar -x -C "$work/copy"
	export ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- MAKEFLAGS
	MAKEFLAGS="-j$(nproc) CONFIG_DEBUG_INFO="
}

is_installed() {
	[ "$(find "$work/image" -name 'auxlcd_*.ko*' | wc -l)" = 4 ]
}

# as_yocto SOURCE BUILD: the calls of its module class, whose kernel is in two folders.
as_yocto() {
	local call=(make -C "$work/copy" KERNEL_SRC="$1" KERNEL_PATH="$1" O="$2" CC=aarch64-linux-gnu-gcc)
	copy_checkout
	KBUILD_OUTPUT=$2 make -C "$work/copy" KERNEL_SRC="$1" clean
	"${call[@]}" KBUILD_EXTRA_SYMBOLS=
	"${call[@]}" DEPMOD=echo MODLIB="$work/image/lib/modules/any" modules_install
	is_installed
	grep devm_auxlcd_register "$work/copy/Module.symvers"
	"${call[@]}" clean
	none find "$work/copy" -name '*.o' -o -name '*.ko'
}

as_buildroot() {
	local call=(make -C "$1" INSTALL_MOD_PATH="$work/image" PWD="$work/copy" M="$work/copy")
	copy_checkout
	"${call[@]}" modules
	"${call[@]}" DEPMOD=true modules_install
	is_installed
}

for_armhf() {
	ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- "$@"
}

old=$(debian_headers bookworm arm64 6.1)
check "${old##*-headers-}" builds "$old" 6 1
check "before 6.1.79, the build says so" old_kernel_is_told "$old"
check "and DKMS passes the kernel over" test '6.1.0 6.1.63 6.1.78 6.4.16 ' = \
	"$(dkms_passes_over 6.1.0 6.1.63 6.1.78 6.1.79 6.1.100 6.4.16 6.5.0 6.12.1 6.18.9)"

current=$(debian_headers bookworm arm64 6.12)
check "${current##*-headers-}" builds "$current" 7

pc=$(debian_headers bookworm amd64 6.12)
check "${pc##*-headers-}" for_amd64 builds "$pc" 7

# Debian's build tools for a 64-bit host misread 32-bit device tables.
armhf=$(debian_headers bookworm armhf 6.12)
kdir=$(for_armhf prepared armhf 6.12 "$armhf" RUST)
check "${armhf##*-headers-}" for_armhf builds "$kdir" 7

# These headers need a newer compiler and C library, so the source stands in for them.
newest=$(debian_headers trixie-backports arm64)
kdir=$(prepared latest latest "$newest" RUST)
check "${newest##*-headers-}" builds "$kdir" 7

kdir=$(prepared no-fbdev 6.12 "$current" 'FB|DRM')
check "6.12 without fbdev" builds_without_fbdev "$kdir"
check "as Yocto builds" as_yocto "$("$TOP/kunit/qemu/source.sh" 6.12)" "$kdir"
check "as Buildroot builds" as_buildroot "$kdir"
check "without headers, DKMS knows every module" dkms_knows_all "$current"
summary
