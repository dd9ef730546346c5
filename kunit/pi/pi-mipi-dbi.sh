#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernels: not debug
# The line that auxlcd-check offers, through our overlay, against panel-mipi-dbi itself.

# shellcheck source=kunit/pi/firmware/lib.sh
. "$(dirname "$0")/firmware/lib.sh"
cases=$work/cases
mkdir "$cases"

# Each rotation, and each again mirrored and in the other order of colours
for mode in 00 60 c0 a0 48 28 88 e8; do
	printf 'MIPI DBI\0\0\0\0\0\0\0\1\21\0\0\1\170\66\1%b\72\1\125\41\0\51\0' "\x$mode" \
		>"$cases/$mode.bin"
	"$TOP/install/from-mipi-dbi" "compatible=$mode\\0panel-mipi-dbi-spi,width=100,\
height=60,x-offset=11,y-offset=32,dc-gpio=0,reset-gpio=1" "$cases" >"$cases/offer"
	line=$(grep -v '^#' "$cases/offer" | sed -z 's/\ndtparam=/,/g')
	configure "${boards[0]}" "$work/board.dtb" "${line#dtoverlay=}"
	# The node moves from the Pi's bus and pins to the bench's.
	{
		echo '/dts-v1/; /plugin/; &tft_spi {'
		dtc -q -I dtb -O dts "$work/board.dtb" | sed -n '/display@0 {/,/};/p' |
			sed '/phandle/d; s/-gpios = <0x[0-9a-f]*/-gpios = <\&tft_gpio/'
		echo '};'
	} | dtc -q -o "$cases/$mode.dtbo"
done

status=0
"$TOP/kunit/qemu/boot.sh" "$TOP/kunit/pi/mipi-dbi.guest.sh" "$cases" >"$BUILD/mipi-dbi.log" 2>&1 \
	</dev/null || status=$?
guest_results mipi-dbi "$BUILD/mipi-dbi.log" $status
plan
