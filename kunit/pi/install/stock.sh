# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # tap.sh sets work, and root.sh root
# Debian's stock arm64 kernel under QEMU, with the modules that DKMS built in
# $root, real udev and kmod, and the bench's simulated panels.

stock=$TOP/build/stock

# stock_image RELEASE
stock_image() {
	local release=$1 guest=$work/guest linux userland
	local modules=$guest/usr/lib/modules/$release

	need qemu-system-arm cpio kmod gcc-aarch64-linux-gnu libc6-dev-arm64-cross
	linux=$("$TOP/kunit/qemu/source.sh" 6.12)
	# Debian 13's kmod cannot load what Debian 12's DKMS has compressed.
	userland=$(PROGRAMS=$suite "$TOP/kunit/qemu/userland.sh" \
		"$TOP"/kunit/{qemu/guest,pi/pi-autoload}.list "$TOP/kunit/pi/install/stock.list")
	rm -rf "$stock"
	mkdir -p "$stock" "$modules/extra" "$guest"/{bench,proc,sys,dev,tmp,run,etc,usr/local}

	# shellcheck disable=SC2016 # expanded inside
	inside "release=$release"'; cd /
		tar -c usr/lib/modprobe.d/auxlcd.conf usr/lib/udev/rules.d/*auxlcd* etc/group \
			usr/lib/modules/$release/updates usr/lib/modules/$release/modules.[bo]* \
			usr/bin/auxlcd-check usr/share/auxlcd \
			$(modprobe -S $release --show-depends -a panel_sitronix_st7789v auxlcd_st7789v_drm \
				ledtrig-timer |
				sed -n "/dkms/d; s|^insmod /lib|usr/lib|p" | sort -u)' | tar -x -C "$guest"

	build_models "$release"
	inside 'tar -c --transform "s,.*/,," /root/models/kunit/*/model/*.ko' | tar -x -C "$modules/extra"
	PATH=$PATH:/usr/sbin depmod -b "$guest/usr" "$release"
	make -s -j"$(nproc)" -C "$TOP/kunit/qemu/guest" OUT="$stock/guest" LINUX="$linux" \
		TRIPLET="$TRIPLET" "$stock/guest/bin/lcd-show"
	cp -r "$stock/guest/bin" "$guest/usr/local"
	cp "$TOP/kunit/qemu/init.sh" "$guest/init"

	cp "$userland" "$stock/initramfs.cpio"
	(cd "$guest" && find . | cpio --quiet -o -H newc -R 0:0) >>"$stock/initramfs.cpio"
	cp "$root/boot/vmlinuz-$release" "$stock/Image"
	cat "$TOP"/kunit/*/model/*.dtsi "$TOP/kunit/pi/install/stock.dtsi" >"$stock/board.dtsi"
}

stock_boot() {
	local status=0
	mkdir -p "$stock"
	KERNEL=stock GCOV='' "$TOP/kunit/qemu/boot.sh" "$TOP/kunit/pi/install/stock-guest.sh" \
		>"$stock/log" 2>&1 </dev/null || status=$?
	guest_results "Debian's kernel" "$stock/log" $status
}
