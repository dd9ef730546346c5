#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# local.sh install|uninstall: auxlcd through DKMS, without a package.
set -eu
PATH=$PATH:/usr/sbin:/sbin
unset MAKEFLAGS MFLAGS MAKELEVEL
umask 022
here=$(dirname "$0")
data=/usr/local/share/auxlcd
manifest=$data/installed

say() { printf 'auxlcd: %s\n' "$@" >&2; }
die() { say "$@"; exit 1; }

install_tools() {
	set --
	for tool in dkms:dkms dtc:device-tree-compiler cpp:cpp tic:ncurses-bin; do
		command -v "${tool%:*}" >/dev/null || set -- "$@" "${tool#*:}"
	done
	[ $# != 0 ] || return 0
	command -v apt-get >/dev/null || die "install these first: $*"
	say "installing $*"
	apt-get -qq update || true
	# DKMS recommends Debian's headers, which are not a Raspberry Pi kernel's.
	DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends install "$@" >/dev/null
}

remove_files() {
	for source in /var/lib/dkms/auxlcd/*/source; do
		[ ! -L "$source" ] ||
			dkms remove -m auxlcd -v "$(basename "${source%/source}")" --all >/dev/null
	done
	[ "$1" = upgrade ] || "$data/setup" deconfigure
	files=$(cat "$manifest")
	echo "$files" | xargs -d '\n' rm -f
	echo "$files" | sed -n 's|^\(/usr/src/auxlcd-[^/]*\)/dkms.conf$|\1|p' | xargs rm -rf "$data"
}

# is_real_drm MODINFO-ARG...: the module is there, and is not dkms/stand-in.c.
is_real_drm() {
	modinfo -d "$@" 2>/dev/null | grep -qv ^Stand-in
}

install_all() {
	kernel=$("$here/setup" kernel)
	install_tools
	# Not in /tmp, which may be in a Pi Zero's small memory.
	work=/var/cache/auxlcd-install
	rm -rf "$work"
	mkdir -p "$work/dkms"
	trap 'rm -rf "$work"' EXIT
	trap 'exit 1' HUP INT TERM
	"$here/stage.sh" "$work/root" local
	version=$(echo "$work"/root/usr/src/auxlcd-*)
	version=${version##*/auxlcd-}

	# A working installation goes only when its successor is known to build.
	"$here/setup" build "$version" "$kernel" "$work/dkms" "$work/root/usr/src" ||
		die "the drivers do not build for kernel $kernel; nothing was changed"
	built=$work/dkms/auxlcd/$version/$kernel
	if is_real_drm -k "$kernel" auxlcd_st7789v_drm &&
		! is_real_drm "$built"/*/module/auxlcd_st7789v_drm.ko*; then
		die "the DRM module does not compile for kernel $kernel, and the installed one works;" \
			"nothing was changed. To do without it, run 'sudo make uninstall' first."
	fi
	[ ! -e "$manifest" ] || remove_files upgrade

	mkdir -p "$data"
	find "$work/root" ! -type d -printf '/%P\n' >"$manifest"
	while read -r file; do
		mkdir -p "${file%/*}"
		cp -P --remove-destination "$work/root$file" "$file"
	done <"$manifest"
	dkms add -m auxlcd -v "$version" >/dev/null
	mv "$built" "/var/lib/dkms/auxlcd/$version"
	"$data/setup" configure "$version"
}

if [ -n "${DESTDIR-}" ]; then
	[ "$1" = install ] || die "DESTDIR is for make install only"
	exec "$here/stage.sh" "$DESTDIR" local
fi

[ "$(id -u)" = 0 ] || die "this needs root: sudo make $1"
if dpkg-query -W -f '${db:Status-Status}' auxlcd-dkms 2>/dev/null |
	grep -qvE 'not-installed|config-files'; then
	die "the package is installed. Remove it with: sudo apt purge auxlcd-dkms"
fi

case $1 in
install) install_all ;;
uninstall)
	[ -e "$manifest" ] || { say "nothing is installed"; exit; }
	remove_files uninstall
	say "removed. The kernel's own drivers return at the next boot."
	;;
esac
