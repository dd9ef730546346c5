# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A simulated 20x4, for suites that are written in shell.
# It stays bound while descriptor 7 is open.
modprobe auxlcd_sim_hd44780
modprobe auxlcd_hd44780_gpio

dtc -q -O dtb -o /tmp/lcd.dtbo <<'EOF'
/dts-v1/;
/plugin/;

&{/} {
	auxdisplay {
		compatible = "hit,hd44780";
		data-gpios = <&lcd_gpio 4 0>, <&lcd_gpio 5 0>, <&lcd_gpio 6 0>, <&lcd_gpio 7 0>;
		rs-gpios = <&lcd_gpio 8 0>;
		enable-gpios = <&lcd_gpio 10 0>;
		backlight-gpios = <&lcd_gpio 12 0>;
		display-width-chars = <20>;
		display-height-chars = <4>;
		hit,rom = "a00";
		hit,replace;
		hit,marquee;
	};
};
EOF
exec 7>/sys/kernel/debug/auxlcd-overlay
dd if=/tmp/lcd.dtbo bs=1M status=none >&7
