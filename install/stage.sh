#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# stage.sh ROOT local|package: lay out all of auxlcd's files under ROOT, where an
# administrator's files go or where a package's do.
set -eu
root=$(realpath -m "$1")
cd "$(dirname "$0")/.."
umask 022

version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
case $2 in
local) prefix=/usr/local config=/etc terminfo=/etc/terminfo share=/etc ;;
package) prefix=/usr config=/usr/lib terminfo=/usr/share/terminfo share=/usr/share ;;
esac
data=$prefix/share/auxlcd

# A checkout may hold what an earlier build left.
find dkms.conf Kbuild drivers install/dkms \
	\( -name '*.[ch]' -o -name Kbuild -o -name '*.mk' -o -name dkms.conf \) \
	! -name '*.mod.c' | while read -r file; do
	install -D -m 644 "$file" "$root/usr/src/auxlcd-$version/$file"
done

make -s -C dts OUT="$root$data/overlays"
install -m 755 install/setup install/test-picture install/from-mipi-dbi "$root$data"
install -m 644 install/panel-picture.awk install/from-mipi-dbi.awk "$root$data"
install -D -m 644 -t "$root$data/check" install/check/*.*
install -m 755 install/check/compare-tree "$root$data/check"
install -D -m 755 -t "$root$prefix/bin" install/auxlcd-check
install -D -m 644 -t "$root$prefix/share/man/man1" install/auxlcd-check.1
install -D -m 644 install/modprobe.conf "$root$config/modprobe.d/auxlcd.conf"
# In the package, debhelper knows where this release keeps udev's rules.
[ "$2" = package ] || install -D -m 644 install/udev.rules "$root/etc/udev/rules.d/60-auxlcd.rules"
install -D -m 755 -t "$root/usr/lib/udev" install/auxlcd-console
# LightDM reads the second of these, for Wayland too, and not the first.
install -D -m 644 install/desktop.sh "$root/etc/profile.d/auxlcd.sh"
install -D -m 644 install/desktop.sh "$root/etc/X11/Xsession.d/60auxlcd"
install -D -m 755 install/initramfs-hook "$root$share/initramfs-tools/hooks/auxlcd"
mkdir -p "$root$terminfo"
tic -x -o "$root$terminfo" drivers/auxdisplay/auxlcd.terminfo

for event in postinst postrm; do
	sed "s|@DATA@|$data|g" install/kernel-hook |
		install -D -m 755 /dev/stdin "$root/etc/kernel/$event.d/zz-auxlcd"
done
