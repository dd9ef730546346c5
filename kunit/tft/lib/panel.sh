# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A simulated panel, for suites that are written in shell.
modprobe auxlcd_sim_st7789v

# panel_overlay fbdev|drm [ROTATE [PROPERTIES]]: load that module, and write /tmp/panel.dtbo.
panel_overlay() {
	case $1 in
	fbdev) modprobe auxlcd_st7789v && compatible=sitronix,st7789v ;;
	drm) modprobe auxlcd_st7789v_drm && compatible=auxlcd,st7789v-drm ;;
	esac
	dtc -q -O dtb -o /tmp/panel.dtbo <<-EOF
		/dts-v1/;
		/plugin/;
		&tft_spi {
			display@0 {
				compatible = "$compatible";
				reg = <0>;
				spi-max-frequency = <32000000>;
				dc-gpios = <&tft_gpio 0 0>;
				reset-gpios = <&tft_gpio 1 1>;
				led-gpios = <&tft_gpio 2 0>;
				rotate = <${2:-0}>;
				${3-}
			};
		};
	EOF
}

# The same, and the panel stays bound while descriptor 8 is open.
panel_bind() {
	panel_overlay "$@"
	exec 8>/sys/kernel/debug/auxlcd-overlay
	dd if=/tmp/panel.dtbo bs=1M status=none >&8
}
