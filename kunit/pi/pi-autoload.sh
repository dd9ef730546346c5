# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Which driver gets a node of the stock overlays, with real kmod and our modprobe.conf.
# kernels: not debug
# icount: 3
# append: fbcon=map:9

ln -sf /usr/bin/kmod /usr/sbin/modprobe
ln -sf /usr/bin/kmod /usr/sbin/depmod
# Busybox's shell prefers its own applets.
modprobe() { /usr/sbin/modprobe "$@"; }
mkdir -p /etc/modprobe.d
cp /bench/auxlcd.conf /etc/modprobe.d
modprobe -a auxlcd_sim_hd44780 auxlcd_sim_st7789v
# Without them the DRM driver fails its probe, and would be no rival.
fb-nine-bits

lcd() {
	echo "&{/} { auxdisplay { compatible = \"hit,hd44780\";
		data-gpios = <&$1 4 0>, <&$1 5 0>, <&$1 6 0>, <&$1 7 0>;
		enable-gpios = <&$1 $2 0>; rs-gpios = <&$1 $3 0>; $4
		display-width-chars = <16>; display-height-chars = <2>; }; };"
}

tft() {
	echo "&tft_spi { display@0 { compatible = \"$1\"; reg = <0>; spi-max-frequency = <32000000>;
		width = <32>; height = <32>; fps = <30>; buswidth = <8>; dc-gpios = <&tft_gpio 0 0>;
		$2 }; };"
}

gpio=$(lcd lcd_gpio 10 8)
# The expander comes first, as in the stock overlay. The other way round, Linux 6.18.9
# makes the display wait for the bus's own device, which here never gets a driver.
i2c="&lcd_i2c_bus { expander: pcf857x@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>;
		gpio-controller; #gpio-cells = <2>; }; };
	$(lcd expander 2 0 'rw-gpios = <&expander 1 0>; backlight-gpios = <&expander 3 0>;')"
backpack='&lcd_i2c_bus { auxdisplay@27 { compatible = "hit,hd44780-pcf8574"; reg = <0x27>;
	display-width-chars = <20>; display-height-chars = <4>; }; };'
spi=$(tft sitronix,st7789v)
rgb=$(tft sitronix,st7789v 'port { };')
parallel='&{/} { parallel { compatible = "sitronix,st7789v"; buswidth = <8>; width = <8>;
	height = <8>; dc-gpios = <&lcd_gpio2 8 0>; wr-gpios = <&lcd_gpio2 9 0>;
	db-gpios = <&lcd_gpio2 0 0>, <&lcd_gpio2 1 0>, <&lcd_gpio2 2 0>, <&lcd_gpio2 3 0>,
		<&lcd_gpio2 4 0>, <&lcd_gpio2 5 0>, <&lcd_gpio2 6 0>, <&lcd_gpio2 7 0>; }; };'
drm=panel_sitronix_st7789v
auxdisplay=platform/devices/auxdisplay
panel='spi/devices/spi*.0'

unload() {
	while idle=$(awk '!/^auxlcd_sim/ && $3 == 0 { print $1 }' /proc/modules | grep .); do
		for module in $idle; do rmmod "$module" || return; done
	done
}

# binds DRIVER DEVICE OVERLAY [MODULE...]: the MODULEs are loaded by name first, as
# /etc/modules would. Then the device appears, and is treated as udev would.
binds() {
	wanted=$1 device=/sys/bus/$2 overlay=$3
	shift 3
	unload
	[ $# = 0 ] || modprobe -a "$@" || return
	echo "/dts-v1/; /plugin/; $overlay" | dtc -q -o /tmp/node.dtbo || return
	exec 3>/sys/kernel/debug/auxlcd-overlay
	dd if=/tmp/node.dtbo bs=1M status=none >&3
	# shellcheck disable=SC2086,SC2116 # echo expands the pattern
	device=$(echo $device)
	modprobe -b "$(sed -n 's/^MODALIAS=//p' "$device/uevent")" 3>&-
	sleep 1
	driver=$(readlink "$device/driver")
	exec 3>&-
	echo "# driver: ${driver##*/}"
	[ "${driver##*/}" = "$wanted" ]
}

check 'hd44780-lcd binds to ours' binds auxlcd-hd44780 $auxdisplay "$gpio"
check 'hd44780-i2c-lcd binds to ours' binds auxlcd-hd44780 $auxdisplay "$i2c"
check 'hd44780 stays out' test ! -e /sys/module/hd44780
check 'even if asked for' binds auxlcd-hd44780 $auxdisplay "$gpio" hd44780
check 'a backpack node loads ours' binds auxlcd-hd44780-i2c 'i2c/devices/*-0027' "$backpack"
check 'fbtft,st7789v binds to ours' binds auxlcd-st7789v "$panel" "$spi"
check 'even after fb_st7789v' binds auxlcd-st7789v "$panel" "$spi" fb_st7789v
check 'an ILI9341 keeps fbtft' binds fb_ili9341 "$panel" "$(tft ilitek,ili9341)"
check 'an ST7789V on a parallel bus keeps fbtft' \
	binds fb_st7789v platform/devices/parallel "$parallel"

check 'even after the DRM driver' binds auxlcd-st7789v "$panel" "$spi" $drm
check 'a node with a port keeps DRM' binds st7789v "$panel" "$rgb"
check 'with every rival loaded' binds st7789v "$panel" "$rgb" $drm fb_st7789v

# A node as the overlay mipi-dbi-spi makes it, with a command file named after the chip
mkdir /lib/firmware
for name in st7789v sitronix,st7789v; do
	printf 'MIPI DBI\0\0\0\0\0\0\0\1\21\0' >/lib/firmware/$name.bin
	dbi=$(tft "$name\", \"panel-mipi-dbi-spi" 'reset-gpios = <&tft_gpio 1 0>; write-only;
		width-mm = <0>; height-mm = <0>; panel-timing { hactive = <240>; vactive = <320>;
		hback-porch = <0>; vback-porch = <0>; clock-frequency = <0>; hfront-porch = <0>;
		hsync-len = <0>; vfront-porch = <0>; vsync-len = <0>; };')
	for order in 'panel_mipi_dbi auxlcd_st7789v' 'auxlcd_st7789v panel_mipi_dbi'; do
		# shellcheck disable=SC2086 # a list
		check "$name keeps panel-mipi-dbi: $order" binds panel-mipi-dbi-spi "$panel" "$dbi" $order
	done
done

rm /etc/modprobe.d/auxlcd.conf
check 'it is our configuration that beats hd44780' binds hd44780 $auxdisplay "$gpio" hd44780
check 'and fb_st7789v' binds fb_st7789v "$panel" "$spi" fb_st7789v

cp /bench/auxlcd.conf /etc/modprobe.d
unload
rm "/lib/modules/$(uname -r)"/updates/auxlcd_[hs][dt]*
/usr/sbin/depmod
check 'a kernel without our modules falls back on hd44780' binds hd44780 $auxdisplay "$gpio"
check 'and on fb_st7789v' binds fb_st7789v "$panel" "$spi" fb_st7789v

rm /etc/modprobe.d/auxlcd.conf
check 'uninstalled, hd44780-lcd is as before' binds hd44780 $auxdisplay "$gpio"
check 'uninstalled, hd44780-i2c-lcd is as before' binds hd44780 $auxdisplay "$i2c"
unload
