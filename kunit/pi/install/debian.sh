# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's own kernels, unpacked under $CACHE/debian.

# debian_release SUITE ARCH [SERIES]: the newest kernel of that series, or of the suite's
# own, that has headers. After an upload, the metapackages name headers that are gone
# until the new kernel is signed.
debian_release() {
	local flavour=${2/armhf/armmp} series=${3-}
	[ -n "$series" ] ||
		series=$(package_version "$1" "$2" "linux-headers-$flavour" | cut -d . -f 1,2)
	private_apt "$1" "$2" apt-cache pkgnames "linux-headers-$series." |
		sed -nE "s/^linux-headers-([0-9.]+[-+](deb)?[0-9+]+-$flavour)$/\1/p" |
		sort -V | tail -n 1 | grep . || die "Debian $1 has no headers of Linux $series for $2"
}

# once DIR COMMAND...: the command fills the folder, which it is given last.
once() {
	[ -e "$1.ready" ] || locked "debian-${1##*/}" fill "$@" >&2
}

fill() {
	local dir=$1
	shift
	[ ! -e "$dir.ready" ] || return 0
	[ ! -e "$dir" ] || as_root rm -rf --one-file-system "$dir"
	mkdir -p "$dir"
	"$@" "$dir"
	: >"$dir.ready"
}

unpack_headers() {
	local suite=$1 arch=$2 release=$3 dir=$4 depends common
	depends=$(private_apt "$suite" "$arch" apt-cache depends "linux-headers-$release")
	common=$(grep -o 'linux-headers-.*-common' <<<"$depends")
	mkdir -p "$dir/usr/lib"
	ln -s usr/lib "$dir/lib"
	unpack_packages "$suite" "$arch" "$dir" "linux-headers-$release" "$common"
	unpack_packages "$suite" "$(dpkg --print-architecture)" "$dir" \
		"$(grep -o 'linux-kbuild-.*' <<<"$depends")"
	# The one absolute path in them
	# shellcheck disable=SC2016 # make expands it
	sed -i 's|/usr/src/|$(dir $(realpath $(lastword $(MAKEFILE_LIST))))../|' \
		"$dir/usr/src/linux-headers-$release/Makefile"
}

# debian_headers SUITE ARCH [SERIES]: print a folder to cross-build modules against.
debian_headers() {
	local release
	release=$(debian_release "$@")
	once "$CACHE/debian/headers-$release" unpack_headers "$1" "$2" "$release"
	echo "$CACHE/debian/headers-$release/usr/src/linux-headers-$release"
}

# A failure inside $(...) must stop the function that it is in.
shopt -s inherit_errexit
