#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every overlay parameter on each board, the manual's examples, and the
# bindings' verdict on the results.

# shellcheck source=kunit/pi/firmware/lib.sh
. "$(dirname "$0")/firmware/lib.sh"
need dt-schema
bindings=$TOP/Documentation/devicetree/bindings
manual=$TOP/Documentation/overlays.rst
# Overlays that the manual may name, though only FIRMWARE has them
stock='hd44780-lcd|hd44780-i2c-lcd|fbtft|spi1-1cs|vc4-kms-v3d|ads7846|gpio-key'

# Print pi-overlays.txt as "LINE FACT...", with the overlay's own facts filled in.
cases() {
	sed -e ':join' -e '/\\$/{N;s/\\\n//;b join}' "$TOP/kunit/pi/pi-overlays.txt" | awk '
		/^#/ || !NF { next }
		/^\[/ {
			overlay = substr($1, 2, length($1) - 2)
			$1 = ""
			if (own = $0) print overlay own
			next
		}
		!own { shared[overlay, ++size[overlay]] = $0; next }
		sub(/^\+/, "") {
			set = $1
			for (n = 1; n <= size[set]; n++) { $0 = shared[set, n]; fill() }
			next
		}
		{ fill() }
		function fill() {
			line = overlay "," $1
			$1 = ""
			split("", fact)
			count = split(own $0, word, " ")
			for (i = 1; i <= count; i++) {
				name = word[i]
				sub(/=.*/, "", name)
				if (sub(/^-/, "", name)) delete fact[name]; else fact[name] = word[i]
			}
			for (name in fact) line = line " " fact[name]
			print line
		}'
}

has_facts() {
	diff <(printf '%s\n' "${@:2}" | sort) <("$tools/dtshow" "$1" | sort)
}

# The bindings judge the first board's results, as the display's node is the same on
# all. It is never a real one, which Debian 12's dt-validate cannot read.
result_of() {
	[ "$1" = "${boards[0]}" ] && echo "$work/results/${2//[\/\\]/_}.dtb" || echo "$work/result.dtb"
}

# The stock overlay that a real board needs for the bus of a line; fails if it has none.
bus_overlay() {
	is_real "$1" || return 0
	case ${1##*/}:$2 in
	*,spi0-0) ;;
	bcm2712*,spi2-2) return 1 ;;
	bcm2712*,spi2-*) echo spi2-2cs-pi5 ;;
	*,spi1-*) echo spi1-3cs ;;
	*,spi2-*) echo spi2-3cs ;;
	esac
}

gives() {
	local board base line bus dtb
	for board in "${boards[@]}"; do
		echo "${board##*/}"
		line=${1/PATH_OF_I2C0/$(fdtget "$board" /aliases i2c0)}
		bus=$(bus_overlay "$board" "$line") || continue
		base=${bus:+$work/base.dtb}
		[ -z "$bus" ] || configure "$board" "$base" "$bus"
		dtb=$(result_of "$board" "$1")
		configure "${base:-$board}" "$dtb" "$line"
		has_facts "$dtb" "${@:2}"

		# The real dtoverlay must also keep the fix-ups right, which libfdt then follows.
		[ -n "${DTOVERLAY-}" ] || continue
		at_run_time "$board" "$work/live.dtbo" "$line"
		fdtoverlay -i "${base:-$board}" -o "$work/live.dtb" "$work/live.dtbo"
		has_facts "$work/live.dtb" "${@:2}"
	done
}

# Boot loaders other than the firmware apply an overlay as libfdt does.
libfdt_gives() {
	local board
	for board in "${boards[@]}"; do
		fdtoverlay -i "$board" -o "$work/plain.dtb" "$overlays/$1.dtbo"
		has_facts "$work/plain.dtb" "${@:2}"
	done
}

# Whatever the parameters: a device has one pin group at most, of one pin, and no
# parameter adds to either.
claims_no_pin_twice() {
	dtc -q -I dtb -O dts "$overlays/$1.dtbo" >"$work/source"
	none grep -E 'pinctrl-[1-9]|pinctrl-0 = <\S+ ' "$work/source"
	none grep -E 'brcm,pins = <\S+ ' <(grep -vF '<0x0a 0x0b>' "$work/source")
	none grep -aoE 'pinctrl-[0-9][.;:#[]|brcm,pins([.;#[]|:[1-9])' "$overlays/$1.dtbo"
}

# The model refuses a missing node, fragment or cell, and the bindings an unknown property.
all_parameters_covered() {
	local name names
	names=$(fdtget -p "$overlays/$1.dtbo" /__overrides__)
	for name in $names; do
		grep -qE "^$1(,[^ ]*)?,${name}[=, ]" "$work/cases" || die "no case has $name"
		grep -qE "\`\`$name(=[^\`]*)?\`\`" "$manual" || die "the manual lacks $name"
		[ ${#name} -le 31 ] || die "$name is too long for a property"
	done
}

# together LINE...: no overlay changes what another gave, and no pin is contested.
together() {
	local board line facts dtb
	for board in "${boards[@]}"; do
		facts=()
		for line; do
			configure "$board" "$work/alone.dtb" "$line"
			mapfile -t -O ${#facts[@]} facts < <("$tools/dtshow" "$work/alone.dtb")
		done
		dtb=$(result_of "$board" "together-$passed")
		configure "$board" "$dtb" "$@"
		has_facts "$dtb" "${facts[@]}"
	done
}

# example_applies FILE: a piece of config.txt, by the firmware's rules. Only a whole
# line is a comment, a line ends at 98 characters, and dtparam= continues the
# dtoverlay= above it, or else sets the board's parameters.
example_applies() {
	local board absent lines dtb
	none grep -E '^.{99}' "$1"
	sed -z 's/\ndtparam=/,/g; s/^dtparam=/,/' "$1" | sed 's/^dtoverlay=//' >"$work/lines"
	for board in "${boards[@]}"; do
		absent="^($stock)(,[^ #]+)?$"
		! is_real "$board" || absent='^$'
		# The Pi 5 has no headphone jack.
		[[ $board != */bcm2712* ]] || absent='^,audio=off$'
		mapfile -t lines < <(grep -vE "$absent" "$work/lines")
		[ ${#lines[@]} != 0 ] || continue
		dtb=$work/example.dtb
		[[ ${lines[*]} != *auxlcd* ]] || dtb=$(result_of "$board" "${1##*/}")
		configure "$board" "$dtb" "${lines[@]}"
		"$tools/dtshow" "$dtb" >"$work/facts"
		none grep -E '^(contested|claimed-twice)|<20>#' "$work/facts"
	done
}

# Each run of such lines, and each one quoted in a sentence, becomes a file in $work/quoted.
gather_examples() {
	awk -v to="$work/quoted/" '
		function place() { return to name "-" FNR }
		FNR == 1 { name = FILENAME; sub(/.*\//, "", name) }
		/^[ \t]*dt(overlay|param)=/ {
			sub(/^[ \t]*/, "")
			print >(file = file ? file : place())
			next
		}
		{ file = "" }
		{
			for (; match($0, /`dt(overlay|param)=[^`]+/); $0 = substr($0, RSTART + RLENGTH))
				print substr($0, RSTART + 1, RLENGTH - 1) >(place() "-" ++count)
		}' "$TOP"/{README.md,Documentation/*.rst,install/setup}
}

# refused TEXT EXAMPLE
refused() {
	echo "$2" >"$work/refused"
	fails "$1" strictly example_applies "$work/refused"
}

# Inside a condition, "set -e" is off for good; a new shell has it again.
strictly() {
	bash -ec "$(declare -f; declare -p boards tools overlays work stock); \"\$@\"" - "$@"
}

bindings_are_valid() {
	local binding
	none dt-doc-validate -u "$bindings" "$bindings"
	dt-mk-schema -j -o "$work/schema.json" "$bindings"
	while read -r binding; do
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$linux/include" |
			dtc -q -I dts -O dtb -o "$work/examples/${binding##*/}.dtb"
	done < <(find "$bindings" -name '*.yaml')
}

# valid FOLDER: a binding of ours accepts a node in each tree, and none objects. The
# boards' own nodes are not ours to judge.
valid() {
	local dtb
	dt-validate -M -s "$work/schema.json" -l "$bindings" "$1"/*.dtb >"$work/verdict" 2>&1
	none grep -vE 'matched on schema\(s\)$|^\s+http://' "$work/verdict"
	for dtb in "$1"/*.dtb; do
		grep -qF "$dtb: " "$work/verdict" || die "no binding matches $dtb"
	done
}

# invalid LINE PROPERTY
invalid() {
	mkdir -p "$work/bad"
	configure "${boards[0]}" "$work/bad/tree.dtb" "$1"
	fails "$2" valid "$work/bad"
}

mkdir "$work/results" "$work/examples" "$work/quoted"
cases >"$work/cases"
while read -r -a words; do
	check "${words[0]}" gives "${words[@]}"
	[[ ${words[0]} = *,* ]] && continue
	check "${words[0]} through fdtoverlay" libfdt_gives "${words[@]}"
done <"$work/cases"
while read -r overlay; do
	check "$overlay: each parameter is tested and documented" all_parameters_covered "$overlay"
	check "$overlay: no parameters claim a pin twice" claims_no_pin_twice "$overlay"
done < <(basename -a -s .dtso "$TOP"/dts/*.dtso)

check "one display of each kind" together auxlcd-hd44780 auxlcd-hd44780-i2c auxlcd-st7789v
check "two GPIO displays" together auxlcd-hd44780,pwm_pin=12,power_pin=4 \
	auxlcd-hd44780,node=auxdisplay-2,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25,pin_en=5,pin_rs=27
check "two backpacks" together auxlcd-hd44780-i2c,pwm_pin=12,power_pin=4 \
	auxlcd-hd44780-i2c,addr=0x3f,pwm_pin=13,power_pin=5
check "two panels" together auxlcd-st7789v auxlcd-st7789v,pirate-audio
check "two dimmed panels" together auxlcd-st7789v,dim \
	auxlcd-st7789v,spi0-1,dc_pin=24,no_reset,pwm_pin=5
gather_examples
for example in "$work"/quoted/*; do
	check "the example at ${example##*/} applies" example_applies "$example"
done
check "an example cannot end in a comment" refused 'auxlcd-hd44780 # 20x4' \
	'dtoverlay=auxlcd-hd44780 # 20x4'
check "or be too long" refused xxx "dtoverlay=auxlcd-hd44780,label=$(printf 'x%.0s' {1..68})"
check "or use a pin twice" refused contested=25 $'dtoverlay=auxlcd-st7789v\ndtparam=led_pin=25'
check "the bindings are valid" bindings_are_valid
check "the bindings accept their examples" valid "$work/examples"
check "the bindings accept every result" valid "$work/results"
check "the bindings refuse rotate=45" invalid auxlcd-st7789v,rotate=45 rotate
check "the bindings refuse rom=x" invalid auxlcd-hd44780,rom=x hit,rom
plan
