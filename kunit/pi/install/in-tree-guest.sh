# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The displays of stock.dtsi, before any program has touched them.
# append: console=tty0 console=ttyAMA0 root=/dev/vda rw init=/init

sleep 1

shows_boot_message() {
	lcd-show "$1" | tee /tmp/glass
	grep -q 'Linux-6' /tmp/glass && grep -q 'violated: none' /tmp/glass
}

# The console's colours are black and a grey, and the framebuffer has none but those.
shows_the_log() {
	fb-show /tmp/panel.ppm && grep -q 'init process' /dev/vcs1 || return
	on_glass=$(tail -c $((240 * 320 * 3)) /tmp/panel.ppm | tr -d '\0' | wc -c)
	drawn=$(head -c $((240 * 320 * 2)) /dev/fb0 | tr -d '\0' | wc -c)
	send /tmp/panel.ppm
	[ "$drawn" -gt 5000 ] && [ $((on_glass / 3)) = $((drawn / 2)) ]
}

printf '\033[?25l' >/dev/tty1
check 'the LCD on GPIOs shows its boot message' shows_boot_message gpio
check 'so does the one on I2C' shows_boot_message i2c
check "the panel shows the kernel's log" shows_the_log
check 'the other panel is a card' test -e /dev/dri/card0
