# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Paths and helpers for every script of the bench.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${AUXLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/auxlcd}
KERNEL=${KERNEL:-6.12}
# A path names a source tree.
[[ $KERNEL != */* ]] || KERNEL=$(realpath -m "${KERNEL/#\~/$HOME}")
# The release of Debian whose programs the guests run
# Not every mirror carries Debian 13 for the Zero's armel.
[ "$KERNEL" != zero ] || PROGRAMS=${PROGRAMS:-bookworm}
PROGRAMS=${PROGRAMS:-trixie}
BUILD=$TOP/build/${KERNEL##*/}${GCOV:+-gcov}
export TOP CACHE KERNEL PROGRAMS BUILD

# The guest's architecture, as the kernel, the compiler and Debian call it
# shellcheck disable=SC2034 # for the scripts that source this
if [[ $KERNEL = zero || $KERNEL = tiny ]]; then
	LINUX_ARCH=arm TRIPLET=arm-linux-gnueabi DEBIAN_ARCH=armel LINUX_IMAGE=zImage
else
	LINUX_ARCH=arm64 TRIPLET=aarch64-linux-gnu DEBIAN_ARCH=arm64 LINUX_IMAGE=Image
fi

# A calling make's variables (TEXT, KERNEL) must not reach the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES
mkdir -p "$CACHE"

say() { printf '%s\n' "$*" >&2; }
die() { say "error: $*"; exit 1; }

# locked NAME COMMAND...: checkouts share the cache, so they take turns.
locked() {
	local name=$1
	shift
	(
		if ! flock -n 9; then
			say "Waiting for another run that holds $CACHE/$name.lock"
			flock 9
		fi
		"$@"
	) 9>"$CACHE/$name.lock"
}

# kmake ARG...: the kernel's make, for the guest unless ARCH says otherwise.
kmake() {
	make ARCH="${ARCH:-$LINUX_ARCH}" CROSS_COMPILE="${CROSS_COMPILE:-$TRIPLET-}" \
		KBUILD_BUILD_USER=bench KBUILD_BUILD_HOST=auxlcd -j"$(nproc)" "$@"
}

# shellcheck source=kunit/qemu/apt.sh
. "$TOP/kunit/qemu/apt.sh"

# pack DIR: print it as a part of an initramfs.
pack() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

# received LOG NAME: print a file that the guest sent.
received() {
	awk -v name="$2" '$1 == "@file" && $2 == name { print $3 }' "$1" | base64 -di | gunzip
}

# show LOG SCRIPT [FILE...]: boot a demo or a benchmark and print its tables.
# It fails as a suite would.
show() {
	local log=$1 status=0
	shift
	"$TOP/kunit/qemu/boot.sh" "$@" >"$log" 2>&1 </dev/null || status=$?
	sed -n 's/^@table \{0,1\}//p' "$log"
	if awk -v suite="${1##*/}" -v status=$status -f "$TOP/kunit/qemu/results.awk" "$log" |
			grep ^FAIL >&2; then
		die "see $log"
	fi
}
