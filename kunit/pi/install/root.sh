# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # tap.sh sets work, and the test suite
# A throw-away root of Debian $suite, $root, that stands for a user's machine.

root=$work/root
trap 'as_root rm -rf --one-file-system "$work"' EXIT

# A compiler and git, as on Raspberry Pi OS, but no DKMS, dtc or kernel.
bootstrap() {
	local packages=make,git,gcc,libc6-dev,gcc-aarch64-linux-gnu,binutils-multiarch,pahole
	say "Making a Debian root in $1 (once)"
	write_sources "$suite" | as_root mmdebstrap --quiet --variant=apt \
		--dpkgopt=force-unsafe-io --include="$packages,kmod,initramfs-tools,xz-utils,ccache" \
		"$suite" "$1" -
}

make_root() {
	local base
	base=$CACHE/debian/root-$suite-$(declare -f bootstrap | sha256sum | cut -c 1-12)
	need mmdebstrap
	once "$base" bootstrap
	as_root cp -a --reflink=auto "$base" "$root"
	apt-config dump | { grep -i '^Acquire::.*proxy' || true; } |
		as_root tee "$root/etc/apt/apt.conf.d/proxy" >/dev/null
}

# inside SCRIPT: run it as root there. Its mounts and processes end with it.
# Most builds there repeat an earlier one, which ccache makes cheap.
inside() {
	as_root unshare --fork --pid --mount-proc --root="$root" \
		env DEBIAN_FRONTEND=noninteractive LC_ALL=C HOME=/root CCACHE_DEPEND=1 \
		PATH=/usr/lib/ccache:/usr/local/bin:/usr/bin:/usr/sbin sh -ec "$1"
}

# The signed one comes days after the headers.
unpack_image() {
	unpack_packages "$suite" arm64 "$2" "linux-image-$1-unsigned"
}

# depmod unpacks every module each time that DKMS calls it, so only these come along.
kept='^(?!.*/kernel/)|/kernel/(lib/crc16|crypto/crc32c|fs/(ext4|jbd2|mbcache|autofs|binfmt_misc)|drivers/'
kept+='(virtio|block/virtio|leds|input/evdev|net/dummy|gpu/drm/(drm|virtio|panel/panel-sitronix)))'

# add_kernel RELEASE: Debian's arm64 kernel, which dpkg would refuse on another machine.
add_kernel() {
	once "$CACHE/debian/image-$1" unpack_image "$1"
	find "$CACHE/debian/image-$1" ! -type d -printf '%P\n' | grep -P "$kept" |
		tar -c -C "$CACHE/debian/image-$1" -T - | as_root tar -x --keep-directory-symlink -C "$root"
	inside "depmod $1"
}

# add_headers FOLDER: from debian_headers.
add_headers() {
	tar -c -C "$1/../../.." usr | as_root tar -x --keep-directory-symlink -C "$root"
}

# A tar archive of the checkout, with its uncommitted changes
working_tree() {
	git -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -c -C "$TOP" --null --ignore-failed-read -T -
}

# build_models RELEASE: the simulated displays alone, in /root/models. The SPI bus gets
# the number that the manual's has.
build_models() {
	inside 'mkdir /root/models'
	working_tree | as_root tar -x -C "$root/root/models"
	inside "cd /root/models
		sed -i 's/bus_num = 7/bus_num = 0/' kunit/tft/model/*.c
		echo obj-y += kunit/lcd/model/ kunit/tft/model/ >Kbuild
		make -s -j$(nproc) -C /lib/modules/$1/build M=/root/models CONFIG_AUXLCD_SIM=m \\
			CONFIG_AUXLCD_SIM_CHIPS=m CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES= modules"
}
