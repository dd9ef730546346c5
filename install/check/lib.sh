# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154,SC3013 # shared variables; every sh has -ef
# What all parts of auxlcd-check use: the report, and reading sysfs.

tree=/sys/firmware/devicetree/base
compatibles='hit,hd44780|icore,aip31068|sitronix,st7032|(sitronix|auxlcd),st7789v|fbtft,minipitft13'
uid=$(id -u) problems=0 warnings=0 tab=$(printf '\t')
read -r kernel </proc/sys/kernel/osrelease
log=$(dmesg 2>/dev/null | grep -E 'auxlcd-|hd44780|st7789|pcf857|mcp23|already (in use|requested)')

say() { printf '  %s\n' "$@"; }

# problem WHAT CURE...
problem() {
	problems=$((problems + 1))
	say "PROBLEM: $1"
	shift
	printf '    %s\n' "$@"
}

# warning WHAT CURE...: most likely a fault, but some boards are so.
warning() {
	warnings=$((warnings + 1))
	say "WARNING: $1"
	shift
	printf '    %s\n' "$@"
}

# get FILE: its first line into $value, without a devicetree's NULs.
get() {
	value=
	[ ! -r "$1" ] || read -r value <"$1" || true
}

# cell FILE INDEX [DEFAULT]: print one number of a devicetree property.
cell() {
	bytes=$(od -An -tx1 -j $((4 * $2)) -N 4 "$1" 2>/dev/null | tr -d ' ')
	echo $((${bytes:+0x}${bytes:-${3:-0}}))
}

# device_of NODE: sets $found.
device_of() {
	for found in /sys/bus/i2c/devices/* /sys/bus/spi/devices/* /sys/bus/platform/devices/*; do
		[ ! "$found/of_node" -ef "$1" ] || return 0
	done
	return 1
}

# settings FOLDER FILE...
settings() {
	folder=$1 text=
	shift
	for file; do
		get "$folder/$file"
		text="$text${value:+ $file=$value}"
	done
	say "/dev/${folder##*/}:$text"
}
