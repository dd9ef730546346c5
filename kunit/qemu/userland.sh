#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# userland.sh LIST...: gather Debian's programs for the guest, once, and
# print the path of their cpio archive. guest.list shows the format.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

read_lists() {
	local first rest
	cat "$@" | while read -r first rest; do
		case $first in
		'#'* | '') ;;
		include) read_lists "$TOP/kunit/$rest" ;;
		*:*) [ "${first%:*}" != "$PROGRAMS" ] || echo "${first#*:} $rest" ;;
		*) echo "$first $rest" ;;
		esac
	done
}

list=$(read_lists "$@" | sort -u)
archive=$CACHE/userland/$PROGRAMS-$DEBIAN_ARCH-$(cat - "$0" <<<"$list" | sha256sum | cut -c 1-12).cpio
all=$archive.all
root=$archive.root

# needs PATH: the libraries that a program loads, or those in a folder do.
needs() {
	find -H "$1" -type f \( -perm -u+x -o -name '*.so*' \) -exec readelf -d {} + 2>/dev/null |
		sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | sort -u
}

# take PATH: copy it, and the libraries that it needs.
take() {
	local path=$1 library found
	[ ! -f "$root/$path" ] || return 0
	[ -e "$all/$path" ] || die "no listed package holds /$path"
	mkdir -p "$(dirname "$root/$path")"
	cp -rLT --preserve=links "$all/$path" "$root/$path"
	for library in $(needs "$all/$path"); do
		found=usr/lib/$TRIPLET/$library
		[ -e "$all/$found" ] || found=$(cd "$all" && find usr/lib -name "$library" -print -quit)
		take "${found:-usr/lib/$library}"
	done
}

gather() {
	local packages paths pattern path applet
	[ ! -e "$archive" ] || return 0
	rm -rf "$all" "$root"
	merged_usr "$root"
	mapfile -t packages < <(cut -d ' ' -f 1 <<<"$list")
	link_packages "$PROGRAMS" "$DEBIAN_ARCH" "$all" "${packages[@]}"
	# Absolute links must not lead out to the host's files.
	find "$all" -type l -lname '/*' -printf '%p %l\n' | while read -r path target; do
		ln -sfn "$all$target" "$path"
	done
	find "$all" -xtype l -delete

	take "usr/lib/$(basename "$all"/usr/lib/ld-linux*)"
	while read -r -a paths; do
		for pattern in "${paths[@]:1}"; do
			# shellcheck disable=SC2086 # the pattern is a glob
			for path in "$all"/$pattern; do take "${path#"$all/"}"; done
		done
	done <<<"$list"
	for applet in sh mount; do ln -s busybox "$root/bin/$applet"; done
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$archive.part"
	mv "$archive.part" "$archive"
	rm -rf "$all" "$root"
}

if [ ! -e "$archive" ]; then
	need cpio binutils
	locked "userland-${archive##*-}" gather
fi
echo "$archive"
