#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernels: not debug 16k zero
# Boot QEMU's Raspberry Pi 3 with displays from config.txt, and again to add and
# remove them at run time. Its Cortex-A53 has no 16 KiB pages, the debug
# kernel shows nothing in minutes, and the Zero's is for another processor.

# shellcheck source=kunit/pi/firmware/lib.sh
. "$(dirname "$0")/firmware/lib.sh"
board=$tools/pi3.dtb
[ -z "${FIRMWARE-}" ] || board=$FIRMWARE/bcm2710-rpi-3-b.dtb

# boot NAME [FILE...]: run NAME.guest.sh on $work/board.dtb.
boot() {
	local log=$BUILD/$1.log
	# The board gives this UART, which is QEMU's console, to Bluetooth.
	fdtput -t s "$work/board.dtb" /aliases serial0 /soc/serial@7e201000
	fdtput -d "$work/board.dtb" /chosen stdout-path

	# Nothing in the bench's kernel can power this board off, so the run is ended from here.
	: >"$log"
	set -m
	MACHINE=raspi3b DTB=$work/board.dtb "$TOP/kunit/qemu/boot.sh" \
		"$TOP/kunit/pi/$1.guest.sh" "${@:2}" >"$log" 2>&1 </dev/null &
	guest=$!
	set +m
	while kill -0 $guest 2>/dev/null && ! grep -qE '^@done|Kernel panic' "$log"; do sleep 0.2; done
	stop

	# The kernel says this of any overlay that changes a property of the board.
	sed -i '/OF: overlay: WARNING: memory leak will occur/d' "$log"
	guest_results "$1" "$log" 0
}

stop() {
	[ -z "${guest-}" ] || kill -- "-$guest" 2>/dev/null || true
	wait
	guest=
}
trap 'stop; rm -rf "$work"' EXIT

# With no healing, the pins stay as a write left them.
cat >"$work/config.txt" <<EOF
dtoverlay=auxlcd-hd44780,no_heal
dtoverlay=auxlcd-st7789v,pirate-audio,led_pin=12
dtoverlay=auxlcd-hd44780,node=second,8bit,pin_d4=2,pin_d5=3,pin_d6=4,pin_d7=18
dtparam=pin_en=24,pin_rs=25,pin_bl=5,power_pin=27,no_heal
EOF
mapfile -t lines < <(sed -z 's/\ndtparam=/,/g; s/dtoverlay=//g' "$work/config.txt")
configure "$board" "$work/board.dtb" "${lines[@]}"
locked pi-tools make -s -C "$TOP/kunit/pi/firmware" OUT="$tools" LINUX="$linux" "$tools/guest/dtapply"
boot raspi3b "$work/config.txt" "$tools/guest/dtapply" "$TOP/kunit/pi/firmware/dtmerge"

mkdir "$work/overlays"
for line in $(basename -a -s .dtso "$TOP"/dts/*.dtso) auxlcd-hd44780,pin_bl=6 \
	auxlcd-hd44780,8bit,pin_rw=4,pin_bl=5,power_pin=27 auxlcd-hd44780-i2c,addr=0x3f,size_node \
	auxlcd-st7789v,{drm,dim,whisplay\,dim,pwm_pin=18} \
	auxlcd-st7789v,{pirate-audio,reset_pin=25,no_led\,power_pin=5,dc_pin=10}; do
	at_run_time "$board" "$work/overlays/$line" "$line"
done
cat "$board" >"$work/board.dtb"

# The bench's kernel lacks this driver, as Debian's does, until the guest loads it.
mkdir "$work/pwm"
cp "$BUILD/kernel/source/drivers/pwm/pwm-gpio.c" "$work/pwm"
echo 'obj-m := pwm-gpio.o' >"$work/pwm/Kbuild"
kmake -s -C "$BUILD/kernel" M="$work/pwm" modules
boot raspi3b-live "$work/overlays" "$work/pwm/pwm-gpio.ko"
plan
