# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables
# For a word of boots.txt, before_WORD is what the user did before the boot, and
# after_WORD checks the outcome.

# QEMU cannot plug one in. To the console, any new fb0 is the same.
plug_monitor() {
	basename /sys/bus/platform/devices/*.framebuffer >/sys/bus/platform/drivers/simple-framebuffer/bind
	within 5 console_is_on simple 1
}

after_prompt() {
	check 'the login prompt is on the panel' within 8 panel_says '^raspberrypi login:'
}

after_late_monitor() {
	check 'a monitor that comes later takes the console' plug_monitor
}

after_hdmi() {
	check 'the console is on the monitor' console_is_on virtio 1
	check 'and has never been on the panel' panel_is_black
}

after_map9() {
	check 'the console is on no framebuffer' test "$(grep -c frame /sys/class/vtconsole/*/name |
		grep -vc '0$')" = 0
	check 'and has never been on the panel' panel_is_black
}

is_refused() {
	as "$@" 2>&1 | grep 'Permission denied'
}

after_readme() {
	check "the README's commands succeed" as pi "$(cat "$recipes"/readme)"
	check "and the user's text is on the LCD" lcd_shows 'Kitchen 21.5°C' '' '' ''
	check 'a user outside video is refused' is_refused guest 'echo Mine >/dev/lcd'
	check "the manual's command admits him" as pi "$(sed s/NAME/guest/ "$recipes"/add-user)"
	check 'and he writes' as guest 'echo Mine >/dev/lcd'
	check 'to the glass' lcd_shows Mine
}

after_plate() {
	local led=/sys/class/leds/green:backlight/brightness
	check "a user outside video cannot set the plate's colour" is_refused guest "echo 0 >$led"
	check 'a member can' as pi "echo 0 >$led; grep -x 0 $led"
}

before_group() {
	groupadd mygroup
	usermod -aG mygroup guest
	save /etc/udev/rules.d/61-lcd.rules
}

after_group() {
	check "the manual's rule gives the LCD, its rows and its light to another group" as guest \
		'echo Ours >/dev/lcd; echo too >/sys/class/misc/lcd/row2
		cat /sys/class/leds/lcd::backlight/max_brightness >/sys/class/leds/lcd::backlight/brightness'
	check 'whose text shows' lcd_shows Ours too
	check 'and takes it from video' is_refused pi 'echo Mine >/dev/lcd'
}

before_ip() {
	mkdir -p /etc/systemd/network
	printf '[NetDev]\nName=eth9\nKind=dummy\n' >/etc/systemd/network/eth9.netdev
	printf '[Match]\nName=eth9\n[Network]\nAddress=192.0.2.7/24\nLinkLocalAddressing=no\n' \
		>/etc/systemd/network/eth9.network
	systemctl -q enable systemd-networkd
	save /etc/systemd/system/lcd-ip.service
	bash -e "$recipes"/lcd-ip-enable
}

after_ip() {
	check 'lcd-ip.service has shown the name and the address' \
		within 5 lcd_shows raspberrypi 192.0.2.7 '' ''
}

before_night() {
	save /etc/cron.d/lcd
}

# light_at TIME on|off: with cron started just before that time.
light_at() {
	date -s "2030-01-01 $1 5 seconds ago" && systemctl restart cron &&
		within 10 sh -c "lcd-show i2c | grep 'backlight $2'"
}

after_night() {
	check 'the light is on by day' light_at 12:00 on
	check 'cron puts it out at night' light_at 22:00 off
	check 'and on in the morning' light_at 07:00 on
}

before_tty1() {
	save /etc/udev/rules.d/90-panel-console.rules
}

after_tty1() {
	after_prompt
	check 'and tty2 is on the monitor' console_is_on virtio 2
}

before_refresh() {
	save /etc/systemd/system/auxlcd-refresh.service /etc/systemd/system/auxlcd-refresh.timer
}

goes_dark() {
	lose-power && ! fb-peek 0 >/dev/null
}

after_refresh() {
	local round
	# The model takes what is drawn on a controller that has just lost its power for a fault.
	echo 0 >/sys/class/graphics/fbcon/cursor_blink
	check 'the refresh timer starts' as pi "$(cat "$recipes"/run-refresh-timer)"
	for round in first second; do
		sleep 1
		check "the panel loses its power, the $round time" goes_dark
		check 'and the timer brings the prompt back' within 13 panel_says login:
	done
	# Or power-off may cut a run short, which systemd logs as a failure.
	systemctl stop auxlcd-refresh.timer
}

before_kiosk() {
	cp /bench/examples/*.py /home/pi
	save /etc/systemd/system/panel-idle.service
	save /etc/udev/rules.d/90-console-rotate.rules /etc/udev/rules.d/90-touch.rules
}

light_is() {
	grep -x "$1" /sys/class/backlight/*/bl_power && if [ "$1" = 0 ]; then fb-peek 0; else ! fb-peek 0; fi >/dev/null
}

# Shift goes down, as two of struct input_event.
press_key() {
	printf '%b' '\0'{,,,}{,,,} '\1\0\52\0\1\0\0\0' '\0'{,,,}{,,,,,} |
		dd bs=48 iflag=fullblock of="$(echo /dev/input/by-path/*-event-kbd)" status=none
	within 5 light_is 0
}

idle_listens() {
	journalctl -q -n 8 -o cat -u panel-idle
	readlink /proc/"$(systemctl show -P MainPID panel-idle)"/fd/* | grep /dev/input/event
}

after_kiosk() {
	# There is no touch screen here. The suite fb-kiosk has one.
	check "udev takes the manual's rules" udevadm verify --no-style /etc/udev/rules.d/*
	check 'panel-idle.service starts' as pi "$(cat "$recipes"/idle-enable)"
	# Its minute begins once Python has started, which takes seconds here.
	check 'and listens to the keyboard' within 30 idle_listens
	sleep 55
	check 'the panel stays lit' light_is 0
	check 'and goes dark after a minute' within 10 light_is 4
	check 'a key lights it' press_key
	check 'a member of video turns the console' as pi "$(cat "$recipes"/turn-console)"
	check 'which then has longer lines' test "$(stty -F /dev/tty1 size)" = '30 40'
}

before_desktop() {
	mkdir -p /var/lib/xkb /usr/share/mime
	# For swaybg to know a PNG
	printf 'MIME-Magic\0\n[50:image/png]\n>0=\0\4\211PNG\n' >/usr/share/mime/magic
	rm -f /{etc,usr/share}/lightdm/lightdm.conf.d/*greeter*
	useradd -r -m -d /var/lib/lightdm lightdm
	printf '[Seat:*]\nautologin-user=pi\nautologin-session=bench\nuser-session=bench\n' \
		>/etc/lightdm/lightdm.conf
	printf '[Desktop Entry]\nName=bench\nExec=/usr/local/bin/desktop\n' \
		>/usr/share/wayland-sessions/bench.desktop
	# Raspberry Pi OS too has the CPU draw, on the older models.
	install /dev/stdin /usr/local/bin/desktop <<-EOF
		#!/bin/sh
		export WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
		exec labwc -m -s 'swaybg -m fill -i $recipes/picture.png'
	EOF
}

desktop_shows() {
	systemctl restart lightdm && within 20 "$@" && return
	tail -n 12 /var/log/lightdm/lightdm.log /home/pi/.xsession-errors /run/differ
	return 1
}

# But for the mouse pointer, of 24x24 pixels at most
wallpaper_is_on_the_panel() {
	fb-peek 0 >/run/glass.ppm &&
		[ "$(cmp -l /run/glass.ppm "$recipes"/picture.ppm | wc -l | tee /run/differ)" -le $((24 * 24 * 3)) ]
}

labwc_is_on_the_monitor() {
	grep 'allocated by = labwc' "$(dirname "$(grep -l virtio /sys/kernel/debug/dri/[0-9]/name)")/state"
}

after_desktop() {
	if has monitor; then
		check 'the desktop is on the monitor' desktop_shows labwc_is_on_the_monitor
	else
		check 'the desktop is on the panel' desktop_shows wallpaper_is_on_the_panel
	fi
}

# What the login script is for
after_unordered() {
	rm /etc/X11/Xsession.d/60auxlcd
	check 'left to itself, the desktop takes the panel' desktop_shows wallpaper_is_on_the_panel
	check 'and not the monitor' test -z "$(labwc_is_on_the_monitor)"
}

# The model stands for spi_bcm2835. A script in the initramfs looks at the glass.
after_make_initramfs() {
	local theme=/usr/share/plymouth/themes/panel tools=/etc/initramfs-tools
	save /etc/plymouth/plymouthd.conf $theme/panel.{plymouth,script}
	cp "$recipes"/picture.png $theme/splash.png
	printf '%s\n' virtio_mmio virtio_blk ext4 auxlcd_sim_st7789v auxlcd_st7789v{,_drm} >>$tools/modules
	printf 'MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\n' >$tools/conf.d/small
	install -D /bench/initramfs-hook.sh $tools/hooks/bench
	install -D /bench/initramfs-look.sh $tools/scripts/local-top/bench
	ldconfig
	check 'the initramfs is made' update-initramfs -c -k "$(uname -r)"
}

after_splash() {
	check 'the picture was on the panel before the root was mounted' test -e /run/splash-seen
}
