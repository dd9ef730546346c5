// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kd.h>

#include "peers.h"

const char *const driver_modules[] = { "auxlcd_st7789v", "fb_st7789v", "panel-mipi-dbi" };

void driver_load(int driver)
{
	must(!shell("modprobe -a %s %s", driver_modules[driver], driver == OURS ? DRM_MODULE : ""));
}

void driver_unload(int driver)
{
	must(!shell("rmmod %s %s", driver_modules[driver], driver == OURS ? DRM_MODULE : ""));
}

/* It takes its commands from a file: each is code, count, parameters. */
static void describe_for_dbi(struct panel *p)
{
	const __u8 madctl = p->rotate == 90 ? 0xa0 : p->rotate == 180 ? 0xc0 : 0;
	const __u8 commands[] = {
		0x00, 1, 120, 0x11, 0, 0x00, 1, 120, 0x36, 1, madctl, 0x3a, 1, 0x55,
		0x21, 0, 0x29, 0,
	};
	bool landscape = p->rotate == 90;
	static char props[512];

	panel_firmware("panel-mipi-dbi-spi.bin", commands, sizeof(commands));
	sprintf(props, "%s hactive = <%d>; vactive = <%d>; %s %s };",
		"write-only; reset-gpios = <&tft_gpio 1 0>; width-mm = <0>; height-mm = <0>; panel-timing {",
		landscape ? p->setup.height : p->setup.width,
		landscape ? p->setup.width : p->setup.height,
		"hback-porch = <0>; vback-porch = <0>; clock-frequency = <0>;",
		"hfront-porch = <0>; hsync-len = <0>; vfront-porch = <0>; vsync-len = <0>;");
	p->compatible = "panel-mipi-dbi-spi";
	p->props = props;
	/* It sends a frame before the commands that turn the picture. */
	if (landscape)
		p->excused |= 1U << TFT_BAD_WINDOW;
}

void driver_start(int driver, struct panel *p)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	p->no_led = true;
	/* Without a size in the node, fbtft keeps that of the panel before. */
	p->setup.width = TFT_COLS;
	p->setup.height = p->setup.height ?: TFT_ROWS;
	/* The peers turn the display on before they clear it. */
	if (driver != OURS)
		p->excused = 1U << TFT_NOISE;
	if (driver == FBTFT) {
		/* It also sets up at full speed. */
		p->excused |= 1U << TFT_HASTY_SETUP;
		p->compatible = NULL;
		p->props = "fps = <60>; txbuflen = <32768>;";
	}
	if (driver == DBI)
		describe_for_dbi(p);

	/* DRM turns its panel on when the console takes it over. */
	must(!ioctl(tty, KDSETMODE, KD_TEXT) && panel_start(p));
	must(!ioctl(tty, KDSETMODE, KD_GRAPHICS));
	close(tty);
}
