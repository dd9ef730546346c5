#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install and remove auxlcd both ways, as a user would, in a throw-away root. Then
# boot Debian's kernel with what was installed.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../../qemu/tap.sh"
# shellcheck source=kunit/pi/install/debian.sh
. "$TOP/kunit/pi/install/debian.sh"
# shellcheck source=kunit/pi/install/root.sh
. "$TOP/kunit/pi/install/root.sh"
# shellcheck source=kunit/pi/install/stock.sh
. "$TOP/kunit/pi/install/stock.sh"

need git lintian device-tree-compiler
headers=$(debian_headers bookworm arm64 6.12)
release=${headers##*/linux-headers-}
config='dtparam=audio=on'
# The last release, which called itself 1.0
previous=995d327

# A repository of the working tree, so that uncommitted changes are tested too.
publish() {
	mkdir "$work/upstream"
	git -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -c -C "$TOP" --null --ignore-failed-read -T - | tar -x -C "$work/upstream"
	git -C "$work/upstream" init -q
	git -C "$work/upstream" add .
	git -C "$work/upstream" -c user.name=test -c user.email=test@auxlcd.invalid commit -qm Test
	as_root cp -r "$work/upstream/.git" "$root/srv/auxlcd.git"
}

# from_source TARGET
from_source() {
	inside "cd /root/auxlcd; make $1"
}

package_builds() {
	git clone -q "file://$work/upstream" "$work/clone"
	make -C "$work/clone" deb
	none git -C "$work/clone" status --porcelain
	as_root cp "$work"/clone/build/deb/*.deb "$root/srv/auxlcd.deb"
	grep -q "^PACKAGE_VERSION=\"$(dpkg-deb -f "$root/srv/auxlcd.deb" Version)\"" "$TOP/dkms.conf"
}

previous_builds() {
	mkdir "$work/previous"
	git -C "$TOP" archive $previous | tar -x -C "$work/previous"
	as_root cp -r "$work/previous" "$root/root/previous"
	make -C "$work/previous" deb
	as_root cp "$work"/previous/build/deb/*.deb "$root/srv/previous.deb"
}

# upgrades SCRIPT COMMAND...: the script installs the last release, and nothing of that stays.
upgrades() {
	local version
	version=$(dpkg-deb -f "$root/srv/auxlcd.deb" Version)
	inside "$1; dkms status | grep 'auxlcd/1\.0, $release.*installed'"
	installs "${@:2}"
	[ "$(inside 'ls -d /usr/src/auxlcd-*')" = "/usr/src/auxlcd-$version" ]
	[ "$(inside 'dkms status' | cut -d , -f 1 | sort -u)" = "auxlcd/$version" ]
	fails "auxlcd-$version, Linux" inside auxlcd-check
}

# A repository that offers these packages, for apt to know them by.
offer() {
	local name
	for name; do
		printf 'Package: %s\nVersion: 1\nArchitecture: all\nFilename: none\nSize: 1\n\n' "$name"
	done | as_root tee "$root/srv/Packages" >/dev/null
	inside 'echo "deb [trusted=yes] file:/srv ./" >/etc/apt/sources.list.d/offer.list
		apt-get -qq update'
}

# advises RELEASE TEXT [BITS]: on a 64-bit kernel of that name, which has no headers.
advises() {
	inside "mkdir -p /lib/modules/$1 /srv/bin; cd /srv/bin
		printf '#!/bin/sh\n[ \$1 = -m ] && echo aarch64 || echo $1' >uname
		printf '#!/bin/sh\necho ${3-64}' >getconf
		chmod +x uname getconf; cd /root/auxlcd
		! PATH=/srv/bin:\$PATH make install 2>&1; rm -r /lib/modules/$1" | tee "$work/said"
	grep -qE -- "$2" "$work/said"
	none grep arm_64bit "$work/said"
	[[ $2 = *'apt install'* ]] || none grep 'apt install' "$work/said"
}

dropped_kernel() {
	inside 'mkdir -p /srv/old/DEBIAN /srv/old/usr/lib/modules/6.6.20+rpt-rpi-v8
		printf "%s\n" "Package: old" "Version: 1" "Architecture: all" "Maintainer: test" \
			"Description: A kernel" >/srv/old/DEBIAN/control
		dpkg-deb -b /srv/old; dpkg -i /srv/old.deb'
	advises 6.6.20+rpt-rpi-v8 'upgrade and reboot'
	inside 'dpkg --purge old'
}

refuses_old_kernel() {
	inside 'mkdir -p /lib/modules/6.1.0-rpi7-rpi-v8/build; : >/lib/modules/6.1.0-rpi7-rpi-v8/build/Makefile'
	advises 6.1.0-rpi7-rpi-v8 'too old: auxlcd needs 6.1.79'
}

# modules_are_ours RELEASE
modules_are_ours() {
	local name names=(hd44780{,_gpio,_i2c} plate_keys st7789v{,_core})
	[[ $1 = 6.1.* ]] || names+=(st7789v_drm)
	for name in "${names[@]}"; do
		inside "modinfo -k $1 -n auxlcd_$name" | grep "/$1/updates/dkms/"
	done
	[ "$(inside "find /lib/modules/$1/updates -type f" | wc -l)" = ${#names[@]} ]
}

overlays_are_there() {
	local overlay
	for overlay in "$TOP"/dts/*.dtso; do
		fdtget "$root/boot/firmware/overlays/$(basename "$overlay" so)bo" / compatible
	done
}

# installs COMMAND...
installs() {
	"$@" | tee "$work/said"
	grep -q 'to /boot/firmware/config.txt' "$work/said"
	grep -qx ' *dtoverlay=auxlcd-hd44780,replace' "$work/said"
	[ "$(cat "$root/boot/firmware/config.txt")" = "$config" ]
	modules_are_ours "$release"
	overlays_are_there
	fails 'No overlay is loaded' inside auxlcd-check
	inside 'infocmp -x auxlcd' >/dev/null
	inside 'cat /etc/udev/rules.d/* /lib/udev/rules.d/* 2>&1 | grep -q auxlcd/by-path'
	inside "lsinitramfs /boot/initrd.img-$release" | grep auxlcd_st7789v.ko
	inside "lsinitramfs /boot/initrd.img-$release" | grep firmware/mine.bin
}

# removes COMMAND...
removes() {
	"$@"
	none inside "find / -xdev \( -path /root -o -path /srv \) -prune -o -iname '*auxlcd*' -print
		grep -l auxlcd /lib/modules/*/modules.*
		lsinitramfs /boot/initrd.img-$release | grep 'auxlcd.*\.ko'"
	[ "$(cat "$root/boot/firmware/config.txt")" = "$config" ]
	[ -e "$root/boot/firmware/overlays/other.dtbo" ]
}

stages() {
	removes from_source 'install DESTDIR=/srv/staged'
	[ -e "$root/srv/staged/etc/modprobe.d/auxlcd.conf" ]
}

broken_upgrade_changes_nothing() {
	inside 'cp -a /root/auxlcd /root/broken; echo "#error" >>/root/broken/drivers/auxdisplay/charset/rom.c'
	fails 'nothing was changed' inside 'cd /root/broken; make install'
	modules_are_ours "$release"
	none grep -r '^#error$' "$root"/usr/src/auxlcd-*
}

# Debian 12's own 6.1, through apt, whose hooks call DKMS.
new_kernel_gets_modules() {
	local native
	native=$(debian_release "$(host_suite)" "$(dpkg --print-architecture)")
	inside "apt-get -qq -y --no-install-recommends install linux-headers-$native"
	modules_are_ours "$native"
}

hook_restores_overlays() {
	inside "rm /boot/firmware/overlays/auxlcd-*
		run-parts --regex auxlcd --arg=$release /etc/kernel/postinst.d"
	overlays_are_there
}

installs_without_firmware_or_headers() {
	# shellcheck disable=SC2016 # expanded inside
	inside 'mv /boot/firmware /srv
		for build in /lib/modules/*/build; do mv "$build" "${build}x"; done'
	inside 'dpkg -i /srv/auxlcd.deb' 2>&1 | tee "$work/said"
	grep -q "apt install linux-headers-$release" "$work/said"
	grep -q 'overlays are in /usr/share/auxlcd/overlays' "$work/said"
	inside 'dpkg --purge auxlcd-dkms'
}

make_root
publish
add_kernel "$release"
# An initramfs that holds a rival, as a splash screen's does.
inside "git clone -q file:///srv/auxlcd.git /root/auxlcd
	mkdir -p /boot/firmware/overlays /lib/firmware
	echo MIPI DBI >/lib/firmware/mine.bin
	echo $config >/boot/firmware/config.txt
	: >/boot/firmware/overlays/other.dtbo
	printf 'MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\n' >/etc/initramfs-tools/conf.d/small
	echo panel_sitronix_st7789v >>/etc/initramfs-tools/modules
	update-initramfs -c -k $release" >"$work/log" 2>&1 || die "$(cat "$work/log")"

check "make deb, from a clean clone" package_builds
check "lintian has no complaint" lintian --allow-root --fail-on error,warning,info \
	--display-info "$work"/clone/build/deb/*.changes

offer "linux-headers-$release" linux-headers-{6.12.47+rpt-,}rpi-2712
check "missing headers: Debian" fails "apt install linux-headers-$release" from_source install
check "missing headers: Raspberry Pi OS" advises 6.12.47+rpt-rpi-2712 \
	'apt install linux-headers-6.12.47.rpt-rpi-2712 linux-headers-rpi-2712$'
check "missing headers: rpi-update" advises 6.18.44-v8+ 'after rpi-update'
check "missing headers: a 32-bit system" advises 6.12.47+rpt-rpi-2712 '32-bit system' 32
check "missing headers: a packaged kernel that apt has dropped" dropped_kernel
check "a kernel before 6.1.79" refuses_old_kernel
check "make install needs root" fails 'sudo make install' \
	inside 'cp -r /root/auxlcd /srv; setpriv --reuid=65534 make -C /srv/auxlcd install'
add_headers "$headers"
check "make install, from a git URL" installs from_source install
check "make install leaves the clone clean" none inside 'git -C /root/auxlcd status -s --ignored'
check "make install again" installs from_source install
check "an upgrade that does not build changes nothing" broken_upgrade_changes_nothing
check "the package refuses to join make install" fails 'make uninstall' \
	inside 'dpkg -i /srv/auxlcd.deb'
check "make install: overlays survive a kernel upgrade" hook_restores_overlays
check "make uninstall" removes from_source uninstall
check "make uninstall again" from_source uninstall
check "the last release builds" previous_builds
check "make install upgrades it" upgrades 'cd /root/previous; make install' from_source install
check "and make uninstall leaves nothing of either" removes from_source uninstall
check "DESTDIR keeps make install out of the system" stages

check "the package upgrades the last release" upgrades 'apt-get -y install /srv/previous.deb' \
	inside 'apt-get -y install /srv/auxlcd.deb'
check "make uninstall leaves the package alone" fails 'apt purge' from_source uninstall
check "the package: overlays survive a kernel upgrade" hook_restores_overlays
check "a new kernel gets the modules" new_kernel_gets_modules
check "a guest is made from the installed files" stock_image "$release" "$headers"
stock_boot
check "the package purges" removes inside 'apt-get -y purge auxlcd-dkms'
check "the package installs with no firmware or headers" installs_without_firmware_or_headers
summary
