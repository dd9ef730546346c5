#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernels: 6.12 debug latest
# Boot QEMU's Raspberry Pi 3 with two displays from the GPIO overlay. Its
# Cortex-A53 has no 16 KiB pages.

# shellcheck source=kunit/host/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"
log=$BUILD/raspi3b.log

configure pi3 "$work/board.dtb" auxlcd-hd44780 \
	auxlcd-hd44780,node=second,pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10,pin_en=11,pin_rs=12,8bit,pin_bl=5
# The board gives this UART, which is QEMU's console, to Bluetooth.
fdtput -t s "$work/board.dtb" /aliases serial0 /soc/serial@7e201000
fdtput -d "$work/board.dtb" /chosen stdout-path

# Nothing in the bench's kernel can power this board off, so the run is ended from here.
set -m
MACHINE=raspi3b DTB=$work/board.dtb "$TOP/kunit/qemu/boot.sh" \
	"$TOP/kunit/host/pi/raspi3b-guest.sh" >"$log" 2>&1 </dev/null &
guest=$!
set +m
trap 'kill -- -$guest 2>/dev/null || true; wait; rm -rf "$work"' EXIT
while kill -0 $guest 2>/dev/null && ! grep -qE '^@done|Kernel panic' "$log"; do sleep 0.2; done

guest_results raspi3b "$log" 0
plan
