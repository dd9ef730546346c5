#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# board.sh DIR LINE...: apply overlays, each as it follows "dtoverlay=", and wire their
# displays to the models. DIR gets board.dtsi for boot.sh, and "displays" for start.sh.

# shellcheck source=kunit/qemu/lib.sh
. "$(dirname "$0")/../lib.sh"
out=$1
shift
tree=$out/board.dtb

get() { fdtget "$tree" "$@"; }
has() { get "$@" &>/dev/null; }
put() { fdtput "$tree" "$@"; }
put_text() { fdtput -t s "$tree" "$@"; }
path_of() { get /__symbols__ "$1"; }

# drop NODE PROPERTY...
drop() {
	local name
	for name in "${@:2}"; do
		! has "$1" "$name" || fdtput -d "$tree" "$1" "$name"
	done
}

# wire NODE PROPERTY LABEL FLAGS LINE...
wire() {
	local chip line cells=()
	chip=$(get "$(path_of "$3")" phandle)
	for line in "${@:5}"; do cells+=("$chip" "$line" "$4"); done
	put "$1" "$2" "${cells[@]}"
}

# nodes_with REGEX: the paths of the nodes that have such a line.
nodes_with() {
	dtc -q -O dts "$tree" | awk -v line="$1" '
		$NF == "{" { path[depth + 1] = path[depth] ($1 == "/" ? "" : "/" $1); depth++ }
		$1 == "};" { depth-- }
		$0 ~ line { print path[depth] }'
}

# the_only KIND REGEX: the display with such a compatible, if there is one.
the_only() {
	local found
	found=$(nodes_with "compatible = \"($2)")
	[[ $found != *$'\n'* ]] || die "the simulator has room for only one $1"
	echo "$found"
}

# wire_light NODE PROPERTY LABEL LINE RIG: print how it is lit. RIG has the PWM.
wire_light() {
	local dimmer
	if has "$1" backlight; then
		dimmer=$(nodes_with "phandle = <$(printf 0x%02x "$(get "$1" backlight)")>")
		put "$dimmer" pwms "$(get "$(path_of "$5")" phandle)" 0 200000 0
		drop "$dimmer" pinctrl-names pinctrl-0
		echo pwm
	elif has "$1" "$2"; then
		wire "$1" "$2" "$3" 0 "$4"
		echo pin
	else
		echo always
	fi
}

# The lines are those of lcd/model/sim.h.
wire_lcd() {
	local node=$1 kind cols rows light two split=
	kind=$(get "$node" compatible)
	cols=$(get "$node" display-width-chars) rows=$(get "$node" display-height-chars)
	two=$((cols * rows > 80))
	! has "$node" hit,split-row || split='split'
	light=$(wire_light "$node" backlight-gpios lcd_gpio 12 lcd_gpio)
	drop "$node" power-supply internal-buffer-width hit,{controller,busy-poll} \
		hit,{rs,rw,backlight}-pin hit,backlight-active-low hit,{data,enable}-pins
	! has "$node" hit,rom || put_text "$node" hit,rom a00

	if [ -n "$(nodes_with microchip,mcp23017)" ]; then
		[ "$KERNEL" != debian ] ||
			die "Debian's kernel has no driver for the RGB plate's expander: add KERNEL=6.12"
		kind=plate
	elif [ "$kind" = hit,hd44780 ]; then
		fdtput -r "$tree" "$(path_of i2c_arm)"
		wire "$node" data-gpios lcd_gpio 0 4 5 6 7
		wire "$node" rs-gpios lcd_gpio 0 8
		# shellcheck disable=SC2046 # one or two
		wire "$node" enable-gpios lcd_gpio 0 $(seq 10 $((10 + two)))
		drop "$node" rw-gpios
	else
		[[ $node = "$(path_of i2c_arm)"/* ]] || die "the simulator has only the header's I2C bus"
		case $kind in
		*pcf8574) put "$node" reg $((0x27)) ;;
		*mcp23008) put "$node" reg $((0x20)) ;;
		*) put "$node" reg $((0x3e)) ;;
		esac
		((!two)) || put "$node" hit,enable-pins 2 1
		[[ $kind != hit,* || $light = pwm ]] || light=pin
		[ "$kind" != sitronix,st7032 ] || put "$node" sitronix,booster
	fi
	echo "lcd='$cols $rows $kind $light $split'"
}

# And these of tft/model/sim.h. Debian's kernel cannot simulate the interrupt of TE.
wire_panel() {
	local node=$1 light mirror=
	! has "$node" firmware-name || die "the simulator takes no command file"
	light=$(wire_light "$node" led-gpios tft_gpio 2 lcd_gpio2)
	! has "$node" sitronix,mirror || mirror=mirror
	drop "$node" power-supply te-gpios spi-cp{ol,ha} bgr sitronix,no-inversion startbyte regwidth
	put "$node" buswidth 8
	put "$node" sitronix,col-offset 0
	put "$node" sitronix,row-offset 0
	wire "$node" dc-gpios tft_gpio 0 0
	wire "$node" reset-gpios tft_gpio 1 1
	echo "select=$(get "$node" reg) size='$(get "$node" width) $(get "$node" height)'"
	echo "panel='$(fdtget -d 0 "$tree" "$node" rotate) $light $mirror'"
	put "$node" reg 0
}

need device-tree-compiler libfdt-dev gcc libc6-dev make
tools=$TOP/build/pi
locked pi-tools make -s -C "$TOP/kunit/pi/firmware" OUT="$tools" "$tools/dtapply"
locked pi-tools make -s -C "$TOP/dts" OUT="$TOP/build/dts"

cat <(echo '/dts-v1/;') "$TOP"/kunit/*/model/*.dtsi "$TOP/kunit/qemu/demo/board.dtsi" |
	dtc -q -@ -O dtb -o "$tree"
for line; do
	[ -e "$TOP/dts/${line%%,*}.dtso" ] || die "there is no overlay ${line%%,*}"
	[[ ! $line =~ ,spi[12]- ]] || die "the simulator has only the first SPI bus: $line"
	"$tools/dtapply" "$tree" "$tree" "$TOP/build/dts" "$line" || die "cannot apply dtoverlay=$line"
done

lcd=$(the_only 'character display' 'hit,hd44780|icore,aip31068|sitronix,st7032')
panel=$(the_only 'SPI panel' '(sitronix|auxlcd),st7789v')
{
	[ -z "$lcd" ] || wire_lcd "$lcd"
	[ -z "$panel" ] || wire_panel "$panel"
} >"$out/displays"
nodes_with 'compatible = "(regulator-fixed|pwm-gpio)"' | while read -r node; do
	put_text "$node" status disabled
done
fdtput -r "$tree" /__symbols__ /aliases
dtc -q -O dts "$tree" | sed 1d >"$out/board.dtsi"
