# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the parts share variables
# The displays' lines in config.txt. config-txt.awk describes the records.

# records KIND: the other fields of each such record.
records() {
	printf '%s\n' "$config" | sed -n "s/^$1$tab//p"
}

# setting NAME DEFAULT
setting() {
	{ echo "$2"; records "setting$tab$1"; } | tail -n 1
}

# Also by what it holds, as makers ship overlays of their own. That of fbtft holds every panel.
is_display() {
	case $overlay in
	auxlcd* | hd44780* | minipitft13) ;;
	fbtft) case $parameters in *,st7789v=*) ;; *) false ;; esac ;;
	*) grep -qsE "$compatibles" "$overlays/$overlay.dtbo" ;;
	esac
}

check_lines() {
	while IFS=$tab read -r flaw file line; do
		[ "$file" = config.txt ] || line="$line   (in $file)"
		say "$filters $line"
		case $flaw in
		comment)
			problem 'The firmware reads that comment as part of the line.' \
				'Give the comment a line of its own.'
			;;
		long)
			problem 'The firmware reads only 98 characters of that line.' \
				'Move the last parameters to a dtparam= line below it.'
			;;
		esac
	done <<-EOF
		${lines%?}
	EOF
}

# The firmware skips a parameter that it does not know, so those leave $parameters.
check_parameters() {
	known=$(fdtget -p "$overlays/$overlay.dtbo" /__overrides__ 2>/dev/null | xargs)
	[ -n "$known" ] || return 0
	list=${parameters#,}, parameters=
	while [ -n "${list#,}" ]; do
		word=${list%%,*} list=${list#*,}
		case " $known " in
		*" ${word%%=*} "*) parameters=$parameters,$word ;;
		*)
			[ -e "$tree/__overrides__/${word%%=*}" ] ||
				problem "$overlay has no parameter '${word%%=*}'." "It has: $known"
			;;
		esac
	done
}

# A panel on mipi-dbi-spi stays with that driver.
offer_move() {
	if move=$("$data/from-mipi-dbi" "$parameters"); then
		say 'If the panel on mipi-dbi-spi is an ST7789V, these give the same picture in its place:'
		printf '%s\n' "$move" | sed 's/^/    /'
	else
		say "The panel on mipi-dbi-spi cannot move to auxlcd. $move"
	fi
}

check_overlay() {
	[ "$overlay" != mipi-dbi-spi ] || [ "$applies" = no ] || offer_move
	role=other before=$problems
	if is_display; then
		role=display
		case $applies in
		yes) wanted=$((wanted + 1)) ;;
		no) filtered=$filters ;;
		maybe) filtered=$filters unsure=$filters ;;
		esac
		check_lines
		if [ "$problems" != "$before" ]; then
			role=other
		elif [ -e "$overlays/$overlay.dtbo" ]; then
			check_parameters
		else
			role=other
			problem "There is no $overlays/$overlay.dtbo." \
				'Check the spelling, or install auxlcd again.'
		fi
	fi
	[ "$applies" != yes ] || asked="$asked$role $overlay$parameters
"
}

# Sets $config to the records, and $asked to the overlays that apply, for compare-tree.
check_config() {
	boot=/boot/firmware wanted=0 filtered='' unsure='' asked=''
	[ -e $boot/config.txt ] || boot=/boot
	get "$tree/serial-number"
	config=$(awk -v revision="$(cell "$tree/system/linux,revision" 0)" -v serial="$value" \
		-f "$data/check/number.awk" -f "$data/check/config-txt.awk" $boot/config.txt)
	[ -r $boot/config.txt ] || { boot=; return; }
	echo "$boot/config.txt:"

	overlays=$boot/$(setting os_prefix '')$(setting overlay_prefix overlays/)
	[ -e "${overlays}README" ] || overlays=$boot/$(setting overlay_prefix overlays/)
	overlays=${overlays%/}
	while IFS=$tab read -r record first second third; do
		case $record in
		overlay) applies=$first filters=$second overlay=$third lines='' parameters='' ;;
		line) lines="$lines$first$tab$second$tab$third
" ;;
		parameter) parameters=$parameters,$first=$second ;;
		end) check_overlay ;;
		esac
	done <<-EOF
		$config
	EOF
}
