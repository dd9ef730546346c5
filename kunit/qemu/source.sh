#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# source.sh 6.1|6.12|latest: unpack Debian's kernel source and print its path.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

arch=$(dpkg --print-architecture)
case ${1-} in
6.1) suite=bookworm package=linux-source-6.1 ;;
6.12) suite=$(host_suite) package=linux-source-6.12 ;;
latest)
	suite=trixie-backports
	package=$(private_apt $suite "$arch" apt-cache pkgnames linux-source- | sort -V | tail -n 1)
	;;
*) die "usage: source.sh 6.1|6.12|latest" ;;
esac
version=$(package_version "$suite" "$arch" "$package")
dir=$CACHE/source/linux-${version//[^0-9a-z.]/-}

unpack() {
	[ ! -d "$dir" ] || return 0
	rm -rf "$dir.part"
	unpack_packages "$suite" "$arch" "$dir.part" "$package"
	tar -xf "$dir.part/usr/src/$package.tar.xz" -C "$dir.part"
	mv "$dir.part/$package" "$dir"
	rm -r "$dir.part"
}

if [ ! -d "$dir" ]; then
	need xz-utils
	locked source unpack
fi
echo "$dir"
