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
suite=bookworm
headers=$(debian_headers $suite arm64 6.12)
release=${headers##*/linux-headers-}
config='dtparam=audio=on'
# The last release. PREVIOUS=995d327 upgrades from the one before.
previous=${PREVIOUS:-993cfc9}

# A repository of the working tree, so that uncommitted changes are tested too.
publish() {
	mkdir "$work/upstream"
	working_tree | tar -x -C "$work/upstream"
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
	git -C "$TOP" archive "$previous" | tar -x -C "$work/previous"
	as_root cp -r "$work/previous" "$root/root/previous"
	make -C "$work/previous" deb
	as_root cp "$work"/previous/build/deb/*.deb "$root/srv/previous.deb"
}

# upgrades SCRIPT COMMAND...: the script installs the last release, and nothing of that stays.
upgrades() {
	local version old
	old=$(dpkg-deb -f "$root/srv/previous.deb" Version)
	version=$(dpkg-deb -f "$root/srv/auxlcd.deb" Version)
	[ "$old" != "$version" ]
	inside "$1; dkms status | grep 'auxlcd/$old, $release.*installed'"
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

# install_on RELEASE [MACHINE BITS]: make install, as if that kernel were running.
install_on() {
	inside "mkdir -p /srv/bin; cd /srv/bin
		printf '#!/bin/sh\ncase \$1 in -m) echo ${2-$(uname -m)} ;; -r) echo $1 ;; *) echo Linux; esac' >uname
		printf '#!/bin/sh\necho ${3-64}' >getconf
		chmod +x uname getconf; cd /root/auxlcd
		PATH=/srv/bin:\$PATH make install 2>&1"
}

# advises RELEASE TEXT [BITS]: on a 64-bit kernel of that name, which has no headers.
advises() {
	local status=0
	inside "mkdir -p /lib/modules/$1"
	install_on "$1" aarch64 "${3-64}" | tee "$work/said" || status=$?
	inside "rm -r /lib/modules/$1"
	[ $status != 0 ] || die "make install succeeded"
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
	none inside "find / -xdev \( -path /root -o -path /srv \) -prune -o -iname '*auxlcd*' -print"
	none inside 'grep -l auxlcd /lib/modules/*/modules.*'
	none inside "lsinitramfs /boot/initrd.img-$release | grep 'auxlcd.*\.ko'"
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

# As on Raspberry Pi OS, which has the headers of every flavour. These others would not build.
builds_once() {
	local others=(6.12.1+rpt-rpi-v7 6.99.1+rpt-rpi-2712 6.12.1+deb12-arm64) other
	for other in "${others[@]}"; do
		inside "mkdir -p /lib/modules/$other; ln -s ../$release/build /lib/modules/$other"
	done
	inside 'ccache --zero-stats'
	install_on "$release" | tee "$work/once"
	inside "cd /lib/modules; rm -r ${others[*]}; ccache --print-stats" >"$work/stats"
	installs cat "$work/once"
	[ "$(grep -c 'building for' "$work/once")" = 1 ]
	grep -E ' [1-9]0%$' "$work/once"
	for other in "${others[@]}"; do grep -F "dkms autoinstall -k $other" "$work/once"; done
	# The compiler was called for fewer files than two builds have.
	awk -v files="$(find "$TOP/drivers" -name '*.c' | wc -l)" '/cache_(hit|miss)/ &&
		!/^(direct|preprocessed)_cache_miss/ { calls += $2 }
		END { print calls, files; exit !(calls > files / 2 && calls < 2 * files) }' "$work/stats"
}

break_drm() {
	# shellcheck disable=SC2016 # expanded inside
	inside 'rm -rf /root/broken; cp -a /root/auxlcd /root/broken
		for file in /root/broken/drivers/video/drm/*.c; do echo "#error" >>$file; done'
}

has_stand_in() {
	inside "modinfo -k $release -d auxlcd_st7789v_drm" | grep ^Stand-in
}

broken_drm_is_no_upgrade() {
	break_drm
	fails 'the installed one works' inside 'cd /root/broken; make install'
	none has_stand_in
}

installs_without_drm() {
	installs inside 'cd /root/broken; make install 2>&1'
	grep 'the DRM module does not compile' "$work/said"
	has_stand_in
}

# As at a kernel upgrade, which a failure would leave half done
dkms_builds_without_drm() {
	inside "dkms remove \$(dkms status | cut -d , -f 1) -k $release
		dkms add /usr/src/auxlcd-*
		/etc/kernel/postinst.d/dkms $release"
	modules_are_ours "$release"
	has_stand_in
}

# Debian 12's own 6.1, through apt, whose hooks call DKMS.
new_kernel_gets_modules() {
	local native
	native=$(debian_release $suite "$(dpkg --print-architecture)")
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
check "make install, from a git URL: one build, with progress" builds_once
check "make install leaves the clone clean" none inside 'git -C /root/auxlcd status -s --ignored'
check "make install again" installs from_source install
check "an upgrade that does not build changes nothing" broken_upgrade_changes_nothing
check "nor does one that would lose a working DRM module" broken_drm_is_no_upgrade
check "the package refuses to join make install" fails 'make uninstall' \
	inside 'dpkg -i /srv/auxlcd.deb'
check "make install: overlays survive a kernel upgrade" hook_restores_overlays
check "make uninstall" removes from_source uninstall
check "make uninstall again" from_source uninstall
check "if the DRM module does not compile, make install brings the others" installs_without_drm
check "and so does DKMS for a new kernel" dkms_builds_without_drm
check "and they uninstall" removes from_source uninstall
check "the last release builds" previous_builds
check "make install upgrades it" upgrades 'cd /root/previous; make install' from_source install
check "and make uninstall leaves nothing of either" removes from_source uninstall
check "DESTDIR keeps make install out of the system" stages

check "the package upgrades the last release" upgrades 'apt-get -y install /srv/previous.deb' \
	inside 'apt-get -y install /srv/auxlcd.deb'
check "make uninstall leaves the package alone" fails 'apt purge' from_source uninstall
check "the package: overlays survive a kernel upgrade" hook_restores_overlays
check "a new kernel gets the modules" new_kernel_gets_modules
check "a guest is made from the installed files" stock_image "$release"
stock_boot
check "the package purges" removes inside 'apt-get -y purge auxlcd-dkms'
check "the package installs with no firmware or headers" installs_without_firmware_or_headers
summary
