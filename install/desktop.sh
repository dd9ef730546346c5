# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Read at login. labwc, sway and their like draw on the first card that udev lists, which
# may be an auxlcd panel. With a monitor plugged in, put its card first and the panel last.

auxlcd_cards() (
	monitors='' others='' panels=''
	for card in /sys/class/drm/card[0-9]; do
		node=/dev/dri/${card##*/}:
		set -- "$card"-*/status
		if [ -e "$card/device/boot_vga" ]; then
			# A PC's firmware has chosen.
			return
		elif [ -e "$card/device/driver/module/drivers/spi:auxlcd-st7789v-drm" ]; then
			panels=$panels$node
		elif grep -qsx connected "$@"; then
			monitors=$monitors$node
		elif [ -e "$1" ]; then
			others=$others$node
		fi
	done
	[ -z "$monitors" ] || [ -z "$panels" ] || echo "$monitors$others${panels%:}"
)

if [ -z "${WLR_DRM_DEVICES-}" ] && [ -e /sys/module/auxlcd_st7789v_drm ]; then
	WLR_DRM_DEVICES=$(auxlcd_cards)
	if [ -n "$WLR_DRM_DEVICES" ]; then export WLR_DRM_DEVICES; else unset WLR_DRM_DEVICES; fi
fi
unset -f auxlcd_cards
