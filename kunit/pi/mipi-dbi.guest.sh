# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The guest of pi-mipi-dbi.
# icount: 3
# append: vt.global_cursor_default=0

modprobe -a auxlcd_sim_st7789v panel-mipi-dbi auxlcd_st7789v_drm
mkdir /lib/firmware
cp /bench/cases/*.bin /lib/firmware
head -c 12000 /dev/urandom >/tmp/one
head -c 12000 /dev/urandom >/tmp/other

# As mipi-dbi-spi makes it from the same parameters
theirs() {
	dtc -q -o /tmp/theirs.dtbo <<-EOF
		/dts-v1/; /plugin/;
		&tft_spi { panel@0 {
			compatible = "$1", "panel-mipi-dbi-spi"; reg = <0>; write-only;
			spi-max-frequency = <32000000>; width-mm = <0>; height-mm = <0>;
			dc-gpios = <&tft_gpio 0 0>; reset-gpios = <&tft_gpio 1 0>;
			panel-timing {
				hactive = <100>; vactive = <60>; hback-porch = <11>; vback-porch = <32>;
				clock-frequency = <0>; hfront-porch = <0>; hsync-len = <0>;
				vfront-porch = <0>; vsync-len = <0>;
			};
		}; };
	EOF
}

# glass OVERLAY PICTURE: a sum of all that the controller scans out. Some kernels pad the rows.
glass() (
	exec 3>/sys/kernel/debug/auxlcd-overlay
	dd if="$1" bs=1M status=none >&3 && sleep 1 && read -r stride </sys/class/graphics/fb0/stride &&
		{ cat "$2" "$2" | dd of=/dev/fb0 bs=$((stride * 60)) count=1 iflag=fullblock status=none; } &&
		sleep 1 && md5sum </sys/kernel/debug/auxlcd-st7789v/0
)

is_the_same() {
	theirs "$1" && wanted=$(glass /tmp/theirs.dtbo /tmp/one) &&
		wrong=$(glass "/bench/cases/$1.dtbo" /tmp/other) && [ "$wrong" != "$wanted" ] &&
		[ "$(glass "/bench/cases/$1.dtbo" /tmp/one)" = "$wanted" ]
}

for file in /bench/cases/*.bin; do
	mode=$(basename "$file" .bin)
	check "address mode ${mode}h" is_the_same "$mode"
done

# names OVERLAY: those of its framebuffer and of its DRM driver
names() (
	exec 3>/sys/kernel/debug/auxlcd-overlay
	dd if="$1" bs=1M status=none >&3 && sleep 1 &&
		cut -d ' ' -f 1 /sys/class/graphics/fb0/name /sys/kernel/debug/dri/0/name
)

names_are_as_told() {
	# shellcheck disable=SC2046 # two words each
	set -- $(names /tmp/theirs.dtbo) $(names /bench/cases/00.dtbo)
	grep "framebuffer's name, $1, becomes $3\.$" /bench/cases/offer &&
		grep "driver's name, $2, becomes $4\.$" /bench/cases/offer
}

check 'the old and new names are as told' names_are_as_told
