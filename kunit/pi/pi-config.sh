#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The reader of config.txt, the comparison with a running tree, and the move from mipi-dbi.

# shellcheck source=kunit/pi/firmware/lib.sh
. "$(dirname "$0")/firmware/lib.sh"
parts=$TOP/install/check
PATH=$(dirname "${DTMERGE:-$TOP/kunit/pi/firmware/dtmerge}"):$tools:$PATH
zero2=$((0x902120)) pi4=$((0xc03114)) pi5=$((0xd04170)) cm5=$((0xc04180)) pi1=$((0xe))

# read_as REVISION LINE...
read_as() {
	printf '%s\n' "${@:2}" >"$work/config.txt"
	awk -v revision="$1" -v serial=100000001234abcd -f "$parts/number.awk" \
		-f "$parts/config-txt.awk" "$work/config.txt"
}

# reads REVISION OVERLAYS LINE...: each overlay is "APPLIES:NAME,PARAMETER=TEXT...".
reads() {
	diff <(echo "$2") <(read_as "$1" "${@:3}" | awk -F '\t' '
		$1 == "overlay" { printf "%s%s:%s", space, $2, $4; space = " " }
		$1 == "parameter" { printf ",%s=%s", $2, $4 }
		END { print "" }')
}

# has_record RECORD LINE...
has_record() {
	read_as $pi4 "${@:2}" | tr '\t' '|' | grep -xF "$1"
}

check 'both separators' reads $pi4 'yes:a,b=1,c=true yes:a,b=1:2' dtoverlay=a,b=1,c dtoverlay=a:b=1:2
check 'dtparam goes on, until an empty dtoverlay' reads $pi4 yes:a,b=1,c=2 \
	dtparam=x dtoverlay=a dtparam=b=1 gpu_mem=16 dtparam=c=2, dtoverlay= dtparam=y
check 'comments, blanks, CR LF and the long names' reads $pi4 yes:a,b=1 \
	'#dtoverlay=x' ' # dtoverlay=y' '' $'\tdevice_tree_overlay=a \r' $'device_tree_param=b=1\r'
check 'escapes' reads $pi4 'yes:a,b=x,y,c=A\=,d=one' 'dtoverlay=a,b=x\x2cy,c=\101\\=,d=one\0two'
check 'a line ends at 98 characters' reads $pi4 "yes:a,b=$(printf %084d 0)" \
	"dtoverlay=a,b=$(printf %085d 0),c"

models=('[pi0]' dtoverlay=zero '[pi1]' dtoverlay=one '[pi4]' dtoverlay=four '[pi5]' dtoverlay=five
	'[cm5]' dtoverlay=module)
check 'a Zero 2 is a pi0' reads $zero2 'yes:zero no:one no:four no:five no:module' "${models[@]}"
check 'an old code is a pi1' reads $pi1 'no:zero yes:one no:four no:five no:module' "${models[@]}"
check 'a Pi 5 is no cm5' reads $pi5 'no:zero no:one no:four yes:five no:module' "${models[@]}"
check 'a CM5 is a pi5 too' reads $cm5 'no:zero no:one no:four yes:five yes:module' "${models[@]}"
check 'a later board may be any' reads $((0xd04400)) maybe:a '[pi5]' dtoverlay=a
check 'filters of two kinds add up' reads $pi4 'maybe:a no:b yes:c' \
	'[gpio4=1]' '[pi4]' dtoverlay=a '[pi5]' dtoverlay=b '[all]' '[HDMI:1]' dtoverlay=c
check '[none] lasts until [all]' reads $pi4 'no:a yes:b' '[none]' '[pi4]' dtoverlay=a '[all]' dtoverlay=b
check 'serial numbers and board types' reads $pi4 'yes:a no:b yes:c no:d' '[0x1234ABCD]' dtoverlay=a \
	'[0x1234abce]' dtoverlay=b '[all]' '[board-type=0x11]' dtoverlay=c '[board-type=0x14]' dtoverlay=d
check 'a skipped overlay takes no later dtparam' reads $pi4 'yes:a,z=3 no:b,y=2' \
	dtoverlay=a '[pi5]' dtparam=x=1 dtoverlay=b dtparam=y=2 '[all]' dtparam=z=3
check 'a dtparam that may apply makes its overlay unsure' reads $pi4 maybe:a,b=1 \
	dtoverlay=a '[EDID=X]' dtparam=b=1

printf 'dtparam=b=1\ninclude config.txt\ninclude gone\47s.txt\ninclude .\n[pi5]\ndtoverlay=c' >"$work/my lcd.txt"
check 'an include is read in place, and a loop ends' reads $pi4 'yes:a,b=1 no:c no:d' \
	dtoverlay=a 'include my lcd.txt' dtoverlay=d 'include my lcd.txt'
check 'a line keeps its file' has_record 'line|none|my lcd.txt|dtoverlay=c' 'include my lcd.txt'
check 'other lines are settings' has_record 'setting|core_freq_fixed|1' core_freq_fixed=1

# compares RUNNING ASKED STATUS [TEXT...]: each of the first two is a list of overlay lines.
compares() {
	local board status
	for board in "${boards[@]}"; do
		status=0
		# shellcheck disable=SC2086 # lists
		{
			configure "$board" "$work/running.dtb" $1
			printf 'display %s\n' $2 >"$work/asked"
		}
		"$parts/compare-tree" "$work/running.dtb" "$overlays" 'hit,hd44780|st7789v' \
			<"$work/asked" >"$work/said" || status=$?
		diff <(printf '%s\n' "${@:4}" | grep .) <(sed 's|^[^ ]*/||; s/ of gpio@[0-9a-f]*//g' "$work/said")
		[ $status = "$3" ]
	done
}

for line in auxlcd-rgb-plate auxlcd-hd44780-i2c,size_node,pwm_pin=12,power_pin=5 \
	'auxlcd-hd44780,boot_message=a\x2c\n{ auxlcd-st7789v,whisplay,dim,drm'; do
	check "$line is what runs" compares "$line" "$line" 0
done
check 'another size and other pins' compares auxlcd-hd44780 \
	auxlcd-hd44780,display_width=16,display_height=2,pin_d4=5 1 \
	'auxdisplay: data-gpios is 6 13 19 26, but in config.txt 5 13 19 26.' \
	'auxdisplay: display-height-chars is 4, but in config.txt 2.' \
	'auxdisplay: display-width-chars is 20, but in config.txt 16.'
check 'a parameter taken out, and one put in' compares auxlcd-st7789v,bgr auxlcd-st7789v,rotate=0 1 \
	'display@0: bgr is set, but in config.txt not set.' \
	'display@0: rotate is not set, but in config.txt 0.'
check 'the other kind of display' compares auxlcd-hd44780 auxlcd-st7789v 1 \
	'auxdisplay is running, but not in config.txt.' 'display@0 is in config.txt, but not running.'
check 'a display from elsewhere is no problem' compares 'auxlcd-hd44780 auxlcd-st7789v' \
	auxlcd-st7789v 0 'auxdisplay is running, but not in config.txt.'
check "a dimmer's setting" compares auxlcd-st7789v,dim auxlcd-st7789v,dim,brightness=9 1 \
	'auxlcd-backlight@12: default-brightness-level is 255, but in config.txt 9.'

printf 'MIPI DBI\0\0\0\0\0\0\0\1\66\1\140' | tee "$work/panel.bin" >"$work/acme,panel.bin"

# moves PARAMETERS TEXT...: each is in the offer, or a fact of the tree that it gives.
moves() {
	local text
	"$TOP/install/from-mipi-dbi" "dc-gpio=24,$1" "$work" >"$work/offer"
	configure "${boards[-1]}" "$work/moved.dtb" \
		"$(grep -v '^#' "$work/offer" | sed -z 's/\ndtparam=/,/g; s/^dtoverlay=//')"
	"$tools/dtshow" "$work/moved.dtb" | tee -a "$work/offer"
	for text in "${@:2}"; do grep -F -- "$text" "$work/offer"; done
}

check 'backlight-pwm is on whatever its value' moves backlight-pwm=0 pwm_pin=18 :pin18:
check 'its channel and its level are carried over' \
	moves backlight-pwm,backlight-pwm-chan=2,backlight-def-brightness=9 channel2:5000Hz:level64
check 'a pin of another PWM is dimmed by software' \
	moves backlight-pwm,backlight-pwm-gpio=14,backlight-pwm-chan=2 timer=14:channel0 'chan and -func are lost'
check "a comma in the file's name" \
	moves 'compatible=acme\x2cpanel\0panel-mipi-dbi-spi' "firmware-name='acme,panel.bin'"
check "the dimmer's new name" moves backlight-pwm,backlight-pwm-gpio=0xd \
	'backlight_pwm becomes auxlcd-backlight@d.' backlight=auxlcd-backlight@d:
check "the switch's new name" moves backlight-gpio=5 'backlight_gpio becomes fb_st7789v' led-gpios=5
check 'a flag can be "n"' moves cpol=n,cpha=y speed=32000000,cpha,
plan
