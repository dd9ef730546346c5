#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every node of every overlay has a driver on a Raspberry Pi's kernel. PI_CONFIG may
# name one's configuration, such as /boot/config-*, to check pi-options.txt against.

# shellcheck source=kunit/qemu/tap.sh
. "$(dirname "$0")/../qemu/tap.sh"
known=$TOP/kunit/pi/pi-options.txt
config=${PI_CONFIG:-$work/config}
# pi-raspi3b builds that module, to try the bench's kernel with and without it.
{ cat "$BUILD/kernel/.config"; echo CONFIG_PWM_GPIO=m; } >"$work/config"

# served COMPATIBLE...: one of them is ours, or has its option.
served() {
	local name option
	for name; do
		! grep -rqF ".compatible = \"$name\"" "$TOP/drivers" || return 0
		option=$(awk -v name="$name" '$1 == name { print $2 }' "$known")
		[ -z "$option" ] || ! grep -q "^$option=[ym]" "$config" || return 0
	done
	return 1
}

unserved() {
	local names
	dtc -q -I dtb -O dts "$1" | sed -n '/^\t\t/s/^\s*compatible = //p' | sed 's/\\0/ /g; s/", "/ /g' |
		tr -d '";' >"$work/nodes"
	[ -s "$work/nodes" ] || echo 'no nodes'
	while read -r -a names; do
		served "${names[@]}" || echo "no driver for ${names[*]}"
	done <"$work/nodes"
}

for overlay in "$BUILD"/dts/*.dtbo; do
	check "${overlay##*/}" none unserved "$overlay"
done
check 'a driver that the Pi lacks would be found out' test "$(served gpio-keys-polled || echo no)" = no
plan
