# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Debian's kernel, with udev loading the drivers as it does on a real system.
# icount: off
# timeout: 300
# append: quiet

ln -sf /usr/bin/kmod /usr/sbin/modprobe
ln -s /usr/bin/udevadm /usr/sbin/systemd-udevd
printf 'member:x:1000:44::/:/bin/sh\nstranger:x:1001:1001::/:/bin/sh\n' >/etc/passwd
# At first, so that the other panel is sure to be fb0
mkdir /etc/modprobe.d
echo blacklist auxlcd_st7789v_drm >/etc/modprobe.d/later.conf
systemd-udevd --daemon
udevadm trigger --action=add -s platform
# The displays wait for these, as for a bus driver that loads late.
/usr/sbin/modprobe -a auxlcd_sim_hd44780 auxlcd_sim_st7789v
for _ in $(seq 60); do
	udevadm settle
	[ "$(find /dev/auxlcd -type l 2>/dev/null | wc -l)" -lt 4 ] || break
	sleep 1
done
links=/dev/auxlcd
glass=/sys/kernel/debug/auxlcd-st7789v/0

is_installed() {
	[ -d "/sys/module/$1" ] && /usr/sbin/modprobe --show-depends "$1" | grep "/dkms/$1.ko.xz"
}

# shows USER DEVICE RIG TEXT
shows() {
	su "$1" -c "echo '$4' >$2" && lcd-show "$3" >/tmp/seen && cat /tmp/seen &&
		grep -q "^│$4 " /tmp/seen && grep -q 'violated: none' /tmp/seen
}

refuses() {
	[ -e "$2" ] && su stranger -c "$1 $2" 2>&1 | grep 'Permission denied'
}

blinks() {
	/usr/sbin/modprobe ledtrig-timer && su member -c "echo 1 >$1/brightness && echo timer >$1/trigger" &&
		udevadm settle && su member -c "echo 100 >$1/delay_on && echo 0 >$1/brightness"
}

console_shows() {
	printf '\033[?25lHello\n' >/dev/tty1
	sleep 1
	sync /dev/fb0 && cmp /dev/fb0 $glass && [ -n "$(tr -d '\0' <$glass)" ]
}

picture_shows() {
	head -c 153600 /dev/urandom >/tmp/picture
	dd if=/tmp/picture of="$(echo $links/by-path/spi*.0)" bs=153600 conv=fsync &&
		cmp /tmp/picture $glass
}

for module in hd44780_gpio hd44780_i2c st7789v; do
	check "udev loads auxlcd_$module" is_installed auxlcd_$module
done
check 'the DRM driver loads too' test -d /sys/module/panel_sitronix_st7789v
check 'nodes are for root and video' test \
	"$(stat -c '%a %u %G' /dev/lcd /dev/lcd1 | uniq)" = '660 0 video'
check 'a member of video writes to the GPIO display' shows member $links/by-path/auxdisplay gpio Hello
check 'and to the backpack, by its label' shows member $links/by-label/front_door i2c '18°C'
check 'which has a link by path too' test $links/by-path/*-0027 -ef $links/by-label/front_door
check 'a display with no label has no link by label' test "$(ls $links/by-label)" = front_door
check 'others cannot write' refuses 'echo x >' /dev/lcd
check 'or read' refuses cat /dev/lcd1
check 'a member writes a row' su member -c \
	'cd /sys/class/misc/lcd && echo Mine >row3 && grep Mine row3'
check 'others cannot read a row' refuses cat /sys/class/misc/lcd/row3
check 'a member makes the light blink' blinks /sys/class/leds/lcd*::backlight
check 'the console is on the panel' console_shows
check 'a picture reaches the panel' picture_shows

rm /etc/modprobe.d/later.conf
udevadm control --reload
udevadm trigger --action=add -s spi
for _ in $(seq 60); do
	udevadm settle
	[ "$(find /dev/auxlcd -type l | wc -l)" -lt 6 ] || break
	sleep 1
done
check 'udev loads auxlcd_st7789v_drm' is_installed auxlcd_st7789v_drm
check 'its card has a link' test $links/by-path/spi*.1-card -ef /dev/dri/card0
check 'and its framebuffer' test $links/by-path/spi*.1 -ef /dev/fb1
check 'auxlcd-check draws on all four, for a member of video' test \
	"$(su member -c 'auxlcd-check --picture && echo should show' | grep -c 'should show')" = 5
