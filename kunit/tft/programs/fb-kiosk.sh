# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/examples.sh
# The recipes of kiosk.rst for the light, the console and touch.
# icount: 1
# slow: yes

. /bench/tft/lib/examples.sh
touch_rule=/etc/udev/rules.d/90-touch.rules
save $touch_rule /etc/udev/rules.d/90-console-rotate.rules
udevadm control --reload
udevadm trigger --action=add --subsystem-match=graphics

touch_screen_comes() {
	modprobe auxlcd_sim_touch && udevadm settle
}

# tap COLUMN ROW
tap() {
	echo "$@" | tee /sys/class/input/input*/tap >/dev/null
}

lit() {
	fb-peek 0 /tmp/text
}

dark() {
	! fb-peek 0 >/dev/null
}

switches() {
	as_pi 'python3 -c "import backlight as b; b.Backlight().dim(0)"' && dark &&
		as_pi 'python3 -c "import backlight as b; b.Backlight().dim(0.01)"' && lit
}

stays_lit() {
	sleep "$1" && lit
}

# The first tap comes before the minute is over, and starts it again.
dark_a_minute_after_a_tap() {
	touch_screen_comes && sleep 3 && tap 1 1 && stays_lit 50 && tap 2 2 && stays_lit 58 &&
		within 5 dark
}

wakes() {
	tap 3 3 && within 1 lit
}

wakes_without_input() {
	sleep 60 && within 5 dark && rmmod auxlcd_sim_touch && within 2 lit
}

lit_after_the_end() {
	touch_screen_comes && sleep 60 && within 5 dark && stop && within 2 lit
}

console_shows_text() {
	printf '\033c\033[?25lThis way up' >/dev/tty1 && sleep 1
}

console_turns() {
	run turn-console && console_shows_text && fb-peek 90 /tmp/turned.ppm
}

# The recipe's rule, with the matrix that the manual's table has for this rotation.
set_matrix() {
	matrix=$(sed -n "s/^$rotate  *\`\`\(.*\)\`\`$/\1/p" "$recipes/kiosk.rst")
	[ "$rotate" = 90 ] && grep -qF "\"$matrix\"" "$recipes$touch_rule" && matrix='\1'
	sed "s/MATRIX}=\"\(.*\)\"/MATRIX}=\"$matrix\"/" "$recipes$touch_rule" >$touch_rule
	udevadm control --reload
}

# touch_lands X Y: draw that pixel, tap the glass where it shows, and ask libinput.
touch_lands() {
	width=$((rotate % 180 ? 320 : 240))
	{ head -c $((($2 * width + $1) * 2)) /dev/zero && printf '\377\377' && cat /dev/zero; } |
		head -c 153600 >/tmp/dot
	cat /tmp/dot >"$link" && within 2 glass_is_framebuffer || return
	byte=$(fb-peek 0 | tail -c 230400 | cmp -l - /dev/zero 2>/dev/null | awk 'NR == 1 { print $1 }')
	seen=$(fb-touch $width $((560 - width)) $((byte / 3 % 240)) $((byte / 3 / 240)))
	[ "$seen" = "$1 $2" ] || { echo "# libinput says $seen for $1 $2" && false; }
}

touches_land() {
	set_matrix && touch_screen_comes && touch_lands 10 30 && touch_lands 200 170
}

# The PWM of the simulated character LCD's board serves as the Pi's.
duty_is() {
	grep -q "enabled period: 255000 ns duty: ${1}000 ns" /sys/kernel/debug/pwm
}

dims() {
	within 2 duty_is 255 && run "$1" && duty_is "$2" &&
		echo 255 | tee /sys/class/backlight/*/brightness >/dev/null
}

idle_keeps_the_level() {
	run run-dim && touch_screen_comes && start run-idle && sleep 59 && duty_is 64 &&
		within 10 eval '! duty_is 64' && tap 1 1 && within 1 duty_is 64
}

plug fbdev 90
console_shows_text
fb-peek 90 >/tmp/turned.ppm
unplug
plug fbdev
check "the console turns as with rotate=90" console_turns
cat "$link" >/tmp/text
check "a light that cannot dim switches" switches
start run-idle
check "idle: lit while nothing could wake it" stays_lit 70
check "idle: dark a minute after the last input" dark_a_minute_after_a_tap
check "idle: input wakes it" wakes
check "idle: so does unplugging the last device" wakes_without_input
check "idle: lit once the program has ended" lit_after_the_end
rmmod auxlcd_sim_touch
unplug

for turn in 0 90 180 270; do
	plug fbdev $turn
	printf '\033c\033[?25l' >/dev/tty1
	check "touches land on their pixels at rotate=$turn" touches_land
	rmmod auxlcd_sim_touch
	unplug
done

modprobe auxlcd_sim_hd44780
dtc -q -O dtb -o /tmp/dimmed.dtbo <<'END'
/dts-v1/;
/plugin/;
&{/} {
	dimmer: auxlcd-backlight@d {
		compatible = "pwm-backlight";
		pwms = <&lcd_gpio 0 255000 0>;
		brightness-levels = <0 255>;
		num-interpolated-steps = <255>;
		default-brightness-level = <255>;
	};
};
&tft_spi {
	display@0 {
		compatible = "sitronix,st7789v";
		reg = <0>;
		spi-max-frequency = <32000000>;
		dc-gpios = <&tft_gpio 0 0>;
		backlight = <&dimmer>;
	};
};
END
exec 8>/sys/kernel/debug/auxlcd-overlay
dd if=/tmp/dimmed.dtbo bs=1M status=none >&8
within 10 test -e "$link" && udevadm settle
check "dimming from the shell" dims run-dim 64
check "dimming from Python" dims run-dim-python 128
check "idle: a dimmed light comes back at its level" idle_keeps_the_level
stop
