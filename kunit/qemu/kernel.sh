#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the kernel that $KERNEL names, once, and print its build folder.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/lib.sh"

case $KERNEL in
6.12) series=6.12 fragments=(base peers) ;;
debug) series=6.12 fragments=(base debug) ;;
16k) series=6.12 fragments=(base peers 16k) ;;
zero) series=6.12 fragments=(base peers zero) ;;
tiny) series=6.12 fragments=(tiny) ;;
latest) series=latest fragments=(base peers latest) ;;
/*) fragments=(base peers) ;;
*) die "KERNEL is 6.12, debug, 16k, zero, latest or the path of a source tree, not '$KERNEL'" ;;
esac

# The fragments as one list, in which the last word on a symbol wins.
wanted() {
	local name
	for name in "${fragments[@]}"; do
		cat "$TOP/kunit/qemu/config/$name.config"
	done | awk 'match($0, /^(# )?CONFIG_[A-Za-z0-9_]+/) {
			symbol = substr($0, 1, RLENGTH); sub(/^# /, "", symbol); line[symbol] = $0 }
		END { for (symbol in line) print line[symbol] }' | LC_ALL=C sort
}

configure() {
	local lost
	wanted >"$dir/wanted.config"
	kmake -s -C "$source" O="$dir" tinyconfig >"$dir/log" 2>&1 || die "see $dir/log"
	cat "$dir/wanted.config" >>"$dir/.config"
	kmake -s -C "$dir" olddefconfig >>"$dir/log" 2>&1 || die "see $dir/log"
	lost=$(grep '^CONFIG' "$dir/wanted.config" | grep -vxFf "$dir/.config" || true)
	[ -n "$lost" ] || return 0
	# Options come and go, so in an unknown tree the suites must judge.
	[[ $KERNEL = /* ]] || die "the kernel's configuration lost: $lost"
	say "This kernel lacks: $lost"
}

# A dry run, which goes on past the files that it has not really made.
files_to_compile() {
	{ kmake -n -k -C "$dir" "$LINUX_IMAGE" modules 2>/dev/null || true; } | grep -c "echo '  CC " || true
}

build() {
	local total
	[ ! -e "$dir/ready" ] || return 0
	mkdir -p "$dir"
	say "Building kernel '$KERNEL' in $dir (once; about 10 minutes on two cores)"
	configure
	kmake -s -C "$dir" prepare >>"$dir/log" 2>&1 || die "see $dir/log"
	total=$(files_to_compile)
	kmake -C "$dir" "$LINUX_IMAGE" modules 2>&1 | tee -a "$dir/log" |
		{ grep --line-buffered '^  CC ' || true; } | progress "$total" || die "see $dir/log"
	install_modules
}

install_modules() {
	kmake -s -C "$dir" INSTALL_MOD_PATH="$dir/root" modules_install >&2
	: >"$dir/ready"
}

# The owner of a tree may have changed it since.
update() {
	kmake -s -C "$dir" "$LINUX_IMAGE" modules >>"$dir/log" 2>&1 || die "see $dir/log"
	[ -z "$(find "$dir" -name '*.ko' -newer "$dir/ready")" ] || install_modules
}

progress() {
	local total=$(($1 + 1)) files=0 shown=0 start=$SECONDS percent
	while read -r _; do
		percent=$((++files * 100 / total / 5 * 5))
		((percent > shown && percent < 100)) || continue
		shown=$percent
		say "  $percent%, about $(((SECONDS - start) * (total - files) / files / 60 + 1)) min left"
	done
}

if [[ $KERNEL = /* ]]; then
	[ -e "$KERNEL/arch/arm64/Kconfig" ] || die "$KERNEL is not a Linux source tree"
	source=$KERNEL
else
	source=$("$TOP/kunit/qemu/source.sh" "$series")
fi
dir=$CACHE/kernel/${source##*/}-$({ wanted; [[ $KERNEL != /* ]] || echo "$KERNEL"; } |
	sha256sum | cut -c 1-12)
need make gcc libc6-dev "gcc-$TRIPLET" flex bison bc kmod libssl-dev libelf-dev
if [ ! -e "$dir/ready" ]; then
	locked kernel-build build
elif [[ $KERNEL = /* ]]; then
	locked kernel-build update
fi
echo "$dir"
