# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154,SC3013 # shared variables; every sh has -ef
# Pins with two users.

# Print "CONTROLLER PIN PROPERTY" for each GPIO of the node.
list_gpios() {
	for property in "$node"/*-gpios; do
		[ ! -e "$property" ] || { echo "${property##*/}"; od -An -v -tx1 -w12 "$property"; }
	done | while read -r a b c d _ _ _ pin _; do
		if [ -z "$b" ]; then property=$a; else echo "$a$b$c$d $((0x$pin)) $property"; fi
	done
}

check_pins() {
	gpios=$(list_gpios) header='' muxes=/dev/null
	[ -n "$gpios" ] || return 0
	say "GPIOs:$(echo "$gpios" | awk '{ printf "%s", $3 == last ? "," $2 : " " $3 "=" $2; last = $3 }')"
	get "$tree/__symbols__/gpio"
	if [ "$uid" = 0 ] && [ -n "$value" ] && device_of "$tree$value"; then
		header=$(od -An -tx1 "$tree$value/phandle" | tr -d ' ')
		for file in "/sys/kernel/debug/pinctrl/${found##*/}"-*/pinmux-pins; do
			[ ! -r "$file" ] || muxes=$file
		done
	fi
	# A panel may have its bus's MISO, on which it never answers.
	clashes=$(echo "$gpios" | awk -v header="$header" '
		FILENAME ~ /pinmux/ { if ($1 == "pin" && $4 !~ /^\(?(MUX|UNCLAIMED|GPIO)/) owner[$2] = $4; next }
		($1, $2) in use { print "GPIO " $2 " is both " use[$1, $2] " and " $3 "." }
		$1 "" == header "" && $2 in owner && !($2 == 9 && owner[$2] ~ /spi$/) {
			print "GPIO " $2 " (" $3 ") is also used by " owner[$2] "."
		}
		{ use[$1, $2] = $3 }' "$muxes" -)
	[ -z "$clashes" ] || problem "$clashes" "Move one of them with the overlay's pin parameters."
}
