# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# A panel that has its driver: its reset line, its clock and the console.

check_reset() {
	[ -e "$node/reset-gpios" ] && [ $(($(cell "$node/reset-gpios" 2) & 1)) = 0 ] || return 0
	warning 'reset-gpios is flagged active high, which holds the panel in reset: lit and blank.' \
		'Unless the board inverts that line, make its last cell 1 (GPIO_ACTIVE_LOW),' \
		'or use dtoverlay=auxlcd-st7789v.'
}

# rate HZ: the clock, and what the bus then carries at most.
rate() {
	awk -v hz="$1" -v bits="$frame_bits" \
		'BEGIN { printf "%.4g MHz, enough for %.1f whole frames a second", hz / 1e6, hz / bits }'
}

# Before the Pi 5, the SPI clock is divided from the core's, which slows down when idle.
check_core_clock() {
	case $(records model) in
	*pi4*) busy=500 idle=200 ;;
	*pi0* | *pi3*) busy=400 idle=250 ;;
	*) return 0 ;;
	esac
	busy=$(setting core_freq $busy) idle=$(setting core_freq_min $idle)
	[ "$(setting core_freq_fixed 0)$(setting force_turbo 0)" = 00 ] &&
		[ "$idle" -lt "$busy" ] 2>/dev/null || return 0
	say "  While the Pi is idle, it can fall to $(rate $(($1 * idle / busy)))." \
		'  core_freq_fixed=1 in config.txt keeps it up, for a little more power.'
}

check_clock() {
	frame_bits=$(($(cell "$node/width" 0 240) * $(cell "$node/height" 0 320) * 2 *
		$(cell "$node/buswidth" 0 8)))
	get "$device/effective_speed_hz"
	hz=${value:-$(cell "$node/spi-max-frequency" 0)}
	say "SPI clock: $(rate "$hz")."
	[ -n "$value" ] ||
		say '  That is what the devicetree asks for: the loaded module is too old to tell more.'
	check_core_clock "$hz"
}

# check_console FB
check_console() {
	fbcon=$(grep -ls 'frame buffer device' /sys/class/vtconsole/*/name)
	if [ -z "$fbcon" ]; then
		say 'The console is on no screen, so this panel starts blank.'
		return
	fi
	get "${fbcon%name}bind"
	if [ "$value" = 0 ]; then
		problem 'The console has left all screens, so this panel is blank until a program draws.' \
			"Unless you meant that: echo 1 | sudo tee ${fbcon%name}bind"
		return
	fi

	# Only con2fbmap can ask the kernel which of several framebuffers it is.
	set -- "$1" /sys/class/graphics/fb[0-9]*
	if [ $# = 2 ]; then
		console=$1
	elif console=$(con2fbmap 1 2>/dev/null); then
		console=fb${console##* }
	else
		say 'The console may be on another screen. To tell, this needs sudo and the package fbset.'
		return
	fi
	get "/sys/class/graphics/$console/name"
	if [ "$console" = "$1" ]; then
		say 'The console is on this panel.'
	else
		say "The console is on $console (${value:-gone}), such as HDMI, so this panel starts blank." \
			"  To have it here, add fbcon=map:${1#fb} to cmdline.txt."
	fi
}

check_panel() {
	check_reset
	check_clock
	for card in "$device"/drm/card*; do
		[ ! -e "$card" ] || say "/dev/dri/${card##*/}"
	done
	set -- "$device"/graphics/fb*
	[ -e "$1" ] || return 0
	settings "$1" modes bits_per_pixel stride
	check_console "${1##*/}"
	! check_access "/dev/${1##*/}" || working="$working $1"
}
