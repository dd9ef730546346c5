# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # for the scripts that source this
# What the whole system's scripts share. The kernel's command line has this boot's
# line of boots.txt.

panel=/dev/auxlcd/by-path/spi0.0
recipes=/bench/recipes
IFS=, read -r -a words < <(grep -oP 'bench\.boot=\K\S+' /proc/cmdline)

has() {
	[[ " ${words[*]} " = *" $1 "* ]]
}

# each_job before|after: call those functions of jobs.sh, for this boot's words.
each_job() {
	local word
	# shellcheck source=kunit/pi/system/guest/jobs.sh
	. /bench/jobs.sh
	for word in "${words[@]}"; do
		[ "$(type -t "$1_${word//-/_}")" != function ] || "$1_${word//-/_}"
	done
}

# within SECONDS COMMAND...: wait for it to succeed. The guest's clock counts instructions.
within() {
	local deadline=$((SECONDS + $1))
	until "${@:2}"; do
		[ $SECONDS -lt $deadline ] || return 1
		sleep 1
	done
}

# as USER SCRIPT: as typed after logging in.
as() {
	setpriv --reuid="$1" --regid="$1" --init-groups --reset-env bash -ec "cd; $2"
}

# save PATH...: put files of the manual where it says.
save() {
	local path
	for path; do install -D -m 644 "$recipes/$path" "$path"; done
}

# check NAME COMMAND...: one test, whose output shows only if it fails.
check() {
	local verdict=ok
	if ! "${@:2}" >/run/output 2>&1; then
		verdict='not ok'
		tail -n 30 /run/output | sed 's/^/# /'
	fi
	printf '@begin check\n1..1\n%s 1 %s\n@end 0\n' "$verdict" "$1"
}

# lcd_shows ROW...: these are the first rows of the glass.
lcd_shows() {
	local row=1 text
	lcd-show "$(has backpack && echo i2c || echo gpio)" | tee /run/lcd
	for text; do
		row=$((row + 1))
		sed -n ${row}p /run/lcd | grep -qx "│$text *│" || return
	done
	grep -q 'violated: none' /run/lcd
}

panel_says() {
	fb-peek 0 | read-glass >/run/text && grep "[^ ]" /run/text && grep -q "$1" /run/text
}

# The DRM module leaves a panel dark until something is drawn.
panel_is_black() {
	! fb-peek 0 >/dev/null || fb-peek 0 /dev/zero
}

# console_is_on NAME TTY: a framebuffer of that name, which is a pattern, has that console.
console_is_on() {
	local number
	number=$(FRAMEBUFFER=$panel con2fbmap "$2" | grep -o '[0-9]*$')
	grep -x 1 /sys/class/vtconsole/vtcon1/bind && grep "$1" "/sys/class/graphics/fb$number/name"
}
