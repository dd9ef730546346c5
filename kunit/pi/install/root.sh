# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # tap.sh sets work
# A throw-away Debian root, $root, that stands for a user's machine.

root=$work/root
trap 'as_root rm -rf --one-file-system "$work"' EXIT

# A compiler and git, as on Raspberry Pi OS, but no DKMS, dtc or kernel.
bootstrap() {
	local packages=make,git,gcc,libc6-dev,gcc-aarch64-linux-gnu,binutils-multiarch,pahole
	say "Making a Debian root in $1 (once)"
	write_sources "$(host_suite)" | as_root mmdebstrap --quiet --variant=apt \
		--include="$packages,kmod,initramfs-tools,xz-utils" "$(host_suite)" "$1" -
}

make_root() {
	local base
	base=$CACHE/debian/root-$(host_suite)-$(declare -f bootstrap | sha256sum | cut -c 1-12)
	need mmdebstrap
	once "$base" bootstrap
	as_root cp -a --reflink=auto "$base" "$root"
	apt-config dump | { grep -i '^Acquire::.*proxy' || true; } |
		as_root tee "$root/etc/apt/apt.conf.d/proxy" >/dev/null
}

# inside SCRIPT: run it as root there. Its mounts and processes end with it.
inside() {
	as_root unshare --fork --pid --mount-proc --root="$root" \
		env DEBIAN_FRONTEND=noninteractive LC_ALL=C sh -ec "$1"
}

# The signed one comes days after the headers.
unpack_image() {
	unpack_packages bookworm arm64 "$2" "linux-image-$1-unsigned"
}

# add_kernel RELEASE: Debian's arm64 kernel, which dpkg would refuse on another machine.
add_kernel() {
	once "$CACHE/debian/image-$1" unpack_image "$1"
	tar -c -C "$CACHE/debian/image-$1" . | as_root tar -x --keep-directory-symlink -C "$root"
	inside "depmod $1"
}

# add_headers FOLDER: from debian_headers.
add_headers() {
	tar -c -C "$1/../../.." usr | as_root tar -x --keep-directory-symlink -C "$root"
}
