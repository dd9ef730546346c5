#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the Debian package into build/deb, from a copy: the checkout stays clean.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../kunit/qemu/lib.sh"

need build-essential debhelper dh-dkms device-tree-compiler
out=$TOP/build/deb
rm -rf "$out"
mkdir -p "$out/auxlcd"
tar -c -C "$TOP" --exclude-from="$TOP/.gitignore" \
	COPYING Documentation Kbuild README.md debian dkms.conf drivers dts install |
	tar -x -C "$out/auxlcd"
if ! (cd "$out/auxlcd" && dpkg-buildpackage --no-sign) >"$out/log" 2>&1; then
	tail -n 30 "$out/log" >&2
	die "the package did not build; see $out/log"
fi
rm -r "$out/auxlcd"
echo "Install it with:"
echo "    sudo apt install --no-install-recommends ./build/deb/$(basename "$out"/*.deb)"
