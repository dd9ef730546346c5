#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# As ../image.sh, but with Debian's prebuilt kernel and no tests, to be quick.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=kunit/pi/install/debian.sh
. "$TOP/kunit/pi/install/debian.sh"
bench=$TOP/kunit/qemu

# The signed one comes days after the headers.
unpack_kernel() {
	unpack_packages "$suite" arm64 "$1" "linux-image-$release-unsigned"
}

# add_module NAME: one of Debian's, with those that it needs.
add_module() {
	local file
	[ ! -e "$modules/$1.ko" ] || return 0
	file=$(find "$kernel" -name "${1//[-_]/[-_]}.ko.xz")
	[ -z "$file" ] || xz -dc "$file" >"$modules/$1.ko"
	[ -z "$file" ] || add_needs "$modules/$1.ko"
}

add_needs() {
	local name
	for name in $(modinfo -F depends "$@" | tr ,- ' _'); do add_module "$name"; done
}

need qemu-system-arm device-tree-compiler cpio binutils make gcc libc6-dev "gcc-$TRIPLET" \
	libc6-dev-arm64-cross kmod libelf-dev xz-utils
PATH=$PATH:/usr/sbin
# Its headers suit the host's compiler.
suite=$(host_suite)
release=$(debian_release "$suite" arm64 6.12)
kernel=$CACHE/debian/image-$release
once "$kernel" unpack_kernel &
download=$!
headers=$(debian_headers "$suite" arm64 6.12)

say "Building the drivers and the simulated displays for Linux $release"
"$bench/modules.sh" "$headers" "$BUILD/modules" AUXLCD_TESTS=y CONFIG_DEBUG_INFO= \
	CONFIG_DEBUG_INFO_BTF_MODULES=
userland=$("$bench/userland.sh" "$bench/guest.list")
wait $download

root=$BUILD/root
modules=$root/usr/lib/modules/$release
rm -rf "$root"
mkdir -p "$root"/{bench,usr/local/bin,proc,sys,dev,tmp,etc} "$modules"
(cd "$BUILD/modules" && sed 's/\.o$/.ko/' modules.order | xargs cp -t "$modules")
add_needs "$modules"/*.ko
for name in 9p 9pnet_virtio pwm_bl ledtrig_timer; do add_module $name; done
find "$kernel" -name 'modules.[bo]*' -exec cp -t "$modules" {} +
depmod -b "$root/usr" "$release"
cp "$bench/init.sh" "$root/init"
"$TOP/kunit/lcd/image.sh" "$root"

cp "$userland" "$BUILD/initramfs.cpio"
pack "$root" >>"$BUILD/initramfs.cpio"
ln -sf "$kernel/boot/vmlinuz-$release" "$BUILD/Image"
