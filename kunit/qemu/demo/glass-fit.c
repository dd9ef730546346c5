// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fits the simulated modules that board.sh has described:
 *   glass-fit lcd COLUMNS ROWS COMPATIBLE|plate pin|pwm|always [split]
 *   glass-fit panel WIDTH HEIGHT
 */
#include <err.h>

#include "fbtest.h"
#include "lcd.h"

static void fit_module(const char *rig, const struct sim_lcd_config *module)
{
	if (ioctl(lcd_sim_open(rig), SIM_LCD_FIT, module))
		errx(1, "there is no such module of %ux%u", module->cols, module->rows);
}

static void fit_lcd(char **argv)
{
	struct sim_lcd_config module = { .cols = atoi(argv[0]), .rows = atoi(argv[1]) };
	const char *kind = argv[2];

	module.flags = SIM_LCD_WARM | (strcmp(argv[3], "pin") ? SIM_LCD_PWM_LIGHT : 0) |
		       (argv[4] ? SIM_LCD_SPLIT_ROW : 0);
	if (strstr(kind, "plate")) {
		module.expander = SIM_LCD_MCP23017;
		module.wiring = SIM_LCD_PLATE;
	} else if (strstr(kind, "mcp23008")) {
		module.expander = SIM_LCD_MCP23008;
		module.wiring = SIM_LCD_ADAFRUIT;
	} else if (strstr(kind, "aip31068")) {
		module.profile = SIM_LCD_AIP31068;
	} else if (strstr(kind, "st7032")) {
		module.profile = SIM_LCD_ST7032;
	} else if (strstr(kind, "pcf8574") && sim_lcd_chip_of(&module, module.rows - 1)) {
		module.wiring = SIM_LCD_TWO_ENABLES;
	}
	fit_module("gpio", &module);
}

static void fit_panel(char **argv)
{
	struct sim_lcd_config dimmer = { .cols = 20, .rows = 4, .flags = SIM_LCD_PWM_LIGHT };
	struct tft_setup setup = { .width = atoi(argv[0]), .height = atoi(argv[1]) };

	if (ioctl(open("/sys/kernel/debug/auxlcd-st7789v/0", O_RDONLY), TFT_SET_UP, &setup))
		errx(1, "there is no glass of %ux%u", setup.width, setup.height);
	/* The panel's board has no PWM, so it borrows a spare rig's. */
	fit_module("gpio2", &dimmer);
}

int main(int argc, char **argv)
{
	if (argc >= 6 && !strcmp(argv[1], "lcd"))
		fit_lcd(argv + 2);
	else if (argc == 4 && !strcmp(argv[1], "panel"))
		fit_panel(argv + 2);
	else
		errx(2, "usage: glass-fit lcd|panel DESCRIPTION...");
	return 0;
}
