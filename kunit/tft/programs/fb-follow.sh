# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's rule keeps tty1 on the panel, whenever HDMI comes. vkms stands in for that.
# icount: 1
# slow: yes

. /bench/tft/lib/recipes.sh
save /etc/udev/rules.d/90-panel-console.rules
udevadm control --reload

hdmi_comes() {
	modprobe vkms && udevadm settle
}

# console_is_on FB: that is the panel, and what is written to tty1 shows.
console_is_on() {
	[ "$(realpath $link)" = "/dev/$1" ] && printf '\033c\033[?25lOn %s' "$1" >/dev/tty1 &&
		within 5 glass_is_framebuffer
}

others_are_on_hdmi() {
	con2fbmap 2 | grep -q 'framebuffer 0'
}

# fbcon remembers every move, so the cases that move all consoles come last.
hdmi_comes
for module in fbdev drm; do
	plug $module
	check "$module: with HDMI as fb0" console_is_on fb1
	check "$module: the other consoles stay on HDMI" others_are_on_hdmi
	unplug
done

for module in fbdev drm; do
	plug $module
	rmmod vkms
	hdmi_comes
	check "$module: after another driver has taken HDMI over" console_is_on fb1
	check "$module: the other consoles go back to HDMI" others_are_on_hdmi
	unplug
done

for module in fbdev drm; do
	rmmod vkms
	plug $module
	check "$module: with no HDMI" console_is_on fb0
	hdmi_comes
	check "$module: with HDMI after the panel" console_is_on fb0
	unplug
done
