#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh NAME: that line of boots.txt, on what system.sh made. It leaves NAME.log, and
# NAME.results with a line for each test.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../../qemu/lib.sh"
here=$TOP/kunit/pi/system out=$TOP/build/system name=$1
work=$(mktemp -d "$out/boot.XXXXXX")
trap 'rm -rf "$work"' EXIT

line=$(sed -n "s/^$name  *//p" "$here/boots.txt")
# The guest's clock counts instructions, so no time-out in it depends on the host.
qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53 -m 512 -nodefaults -display none -no-reboot
	-icount 'shift=0,sleep=off' -rtc clock=vm)

has() {
	[[ " $line " = *" $1 "* ]]
}

# The README's first line for that overlay
readme() {
	grep -m 1 -oP "^dtoverlay=\K$1(,.*)?$" "$TOP/README.md"
}

make_devicetree() {
	"${qemu[@]}" -machine dtb-kaslr-seed=off,dumpdtb="$work/machine.dtb" 2>/dev/null
	# As on a Pi, the panel's path sorts before the GPU's.
	dtc -q -I dtb -O dts "$work/machine.dtb" | cat - "$TOP"/kunit/*/model/*.dtsi "$here/board.dtsi" |
		sed 's/: st7789v-board {/: 3f204000-board {/' | dtc -q -@ -I dts -O dtb -o "$work/base.dtb"
	"$TOP/build/pi/dtapply" "$work/base.dtb" "$work/board.dtb" "$out/overlays" \
		"$(readme "auxlcd-hd44780$(has gpio || echo -i2c)")" \
		"$(readme auxlcd-st7789v)$(has fbdev || echo ,drm)"
}

verdict() {
	if "${@:2}"; then echo "PASS $name: $1"; else echo "FAIL $name: $1"; fi
}

powered_off() {
	grep -q 'reboot: Power down' "$work/log" &&
		! grep -qiE 'systemd.*(timed out|killing|failed|waiting for process)' "$work/log" &&
		! /usr/sbin/dumpe2fs -h "$work/disk" 2>&1 | grep -q needs_recovery
}

# boot INITRD WORDS PARAMETERS
boot() {
	local status=0 append="console=ttyAMA0 console=tty1 root=/dev/vda rw loglevel=5 $3"
	append+=" systemd.show_status=no panic=-1 panic_on_warn=1 oops=panic bench.boot=$(xargs <<<"$2" | tr ' ' ,)"
	has monitor || append+=' video=Virtual-1:d'
	! has map9 || append+=' fbcon=map:9'
	"$TOP/kunit/qemu/limit.sh" 900 "${qemu[@]}" -serial "file:$work/log" \
		-device virtio-keyboard-device -device virtio-gpu-device,xres=320,yres=240 \
		-drive "file=$work/disk,format=raw,if=none,id=root,cache=unsafe" \
		-device virtio-blk-device,drive=root -global virtio-mmio.force-legacy=false \
		-kernel "$out/Image" -dtb "$work/board.dtb" -initrd "$1" -append "$append" || status=$?
	cat "$work/log" >>"$out/$name.log"
	awk -v suite="$name" -v status=$status -f "$TOP/kunit/qemu/results.awk" "$work/log"
	verdict 'power-off is clean' powered_off
	verdict 'and leaves the panel dark and asleep' \
		grep -q 'at shutdown: lit 0, display on 0, awake 0, rules broken 0' "$work/log"
}

make_devicetree
cp --sparse=always "$out/disk" "$work/disk"
: >"$out/$name.log"
{
	boot "$out/initrd" "${line%+*}" plymouth.enable=0
	if has +; then
		/usr/sbin/debugfs -R "dump /boot/initrd.img-$(cat "$out/release") $work/initrd" \
			"$work/disk" 2>/dev/null
		boot "$work/initrd" "${line/make-initramfs +/}" 'splash plymouth.ignore-serial-consoles'
	fi
} >"$out/$name.results"
printf '# %s took %d s\n' "$name" $SECONDS
