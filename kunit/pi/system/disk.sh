# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # system.sh and what it sources set the variables
# The whole system's files, in $out. Nothing for arm64 runs on the host: Debian's
# packages are only unpacked, and "make install" cross-builds in $root.

# The working tree, or the commit $FROM
install_auxlcd() {
	inside 'mkdir -p /boot/firmware/overlays /root/auxlcd'
	if [ -n "${FROM-}" ]; then git -C "$TOP" archive "$FROM"; else working_tree; fi |
		as_root tar -x -C "$root/root/auxlcd"
	inside 'cd /root/auxlcd; make install'
}

install_models() {
	build_models "$release"
	inside "install -D -t /lib/modules/$release/extra /root/models/kunit/*/model/*.ko
		depmod $release"
}

# Each code block of the manual that has a caption, which is a path, or else a name.
take_recipes() {
	"$TOP/kunit/tft/image.sh" "$1"
	awk -v recipes="$1/bench/recipes" '
		/^[^ ]/ { file = ""; options = $2 == "code-block::" }
		options && /^   :(name|caption): / && file !~ /\/\// {
			file = recipes "/" $2
			system("mkdir -p \"$(dirname \"" file "\")\"")
		}
		file && !options { print substr($0, 4) >file }
		!NF { options = 0 }' "$TOP"/Documentation/*.rst
	# These two have their paths in the text.
	(cd "$1/bench/recipes" && for pair in lcd-ip.service:systemd/system/lcd-ip.service night:cron.d/lcd; do
		[ ! -e "${pair%:*}" ] || install -D "${pair%:*}" "etc/${pair#*:}"
	done)
	grep -E '^(sudo auxlcd-check|echo .*/dev/lcd)' "$TOP/README.md" >"$1/bench/recipes/readme"
}

add_bench() {
	local source
	take_recipes "$1"
	cp -r "$here"/guest/* "$TOP/Documentation/examples" "$1/bench"
	make -s -j"$(nproc)" -C "$TOP/kunit/qemu/guest" OUT="$out/programs" LINUX="$linux" \
		TRIPLET="$TRIPLET" "$out"/programs/bin/{lcd-show,fb-peek}
	install -D -t "$1/usr/local/bin" "$out"/programs/bin/*
	for source in "$here"/*.c; do
		"$TRIPLET-gcc" -O2 -Wall -Werror -o "$1/usr/local/bin/$(basename "$source" .c)" "$source"
	done
}

make_disk() {
	local tree=$work/tree packages
	read -r -a packages <<<"$(grep -v '^#' "$here/packages.txt" | xargs)"
	link_packages "$suite" arm64 "$out/packages" '?essential' "${packages[@]}"
	# Large, and never read: the CPU draws the desktop.
	rm -rf "$out"/packages/usr/{share/{doc,man,locale},lib/*/lib{LLVM,gallium,z3}*}
	mkdir "$tree" "$work/bench"
	add_bench "$work/bench"
	{
		tar -c --owner=0 --group=0 -C "$out/packages" . -C "$work/bench" .
		inside "cd /; cut -c 2- usr/local/share/auxlcd/installed |
			tar -c boot/firmware boot/config-$release usr/lib/modules/$release -T -"
	} | as_root tar -x --ignore-zeros --keep-directory-symlink -C "$tree"
	rm -r "$out/packages"
	truncate -s 1G "$out/disk"
	as_root /usr/sbin/mke2fs -q -F -t ext4 -d "$tree" "$out/disk"
	cp -r "$root/boot/firmware/overlays" "$work/bench/bench/recipes" "$out"
	cp "$root/boot/vmlinuz-$release" "$out/Image"
}

make_initrd() {
	local tree=$work/initrd number=10 module
	mkdir -p "$tree"/{modules,dev,root}
	install "$here/guest/initrd.sh" "$tree/init"
	for module in $(inside "modprobe -S $release -D -a virtio_mmio virtio_blk ext4" |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }'); do
		xz -dcf "$root$module" >"$tree/modules/$number"
		number=$((number + 1))
	done
	cp "$("$TOP/kunit/qemu/userland.sh" "$TOP/kunit/qemu/guest.list")" "$out/initrd"
	(cd "$tree" && find . | cpio --quiet -o -H newc -R 0:0) >>"$out/initrd"
}
