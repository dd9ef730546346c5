// SPDX-License-Identifier: GPL-2.0-only
/* Where the glass is in the controller's RAM, for a node without our offsets. */

#include <linux/kernel.h>
#include <video/mipi_display.h>

#include "../picture/plan.h"
#include "read.h"

static const struct st7789v_glass {
	u16 width, height, col_offset, row_offset;
} st7789v_known_glass[] = {
	{ 76, 284, 82, 18 },
	{ 135, 240, 52, 40 },
	{ 170, 320, 35, 0 },
	{ 172, 320, 34, 0 },
	{ 240, 240, 0, 0 },
	{ 240, 280, 0, 20 },
};

/* Put the top left pixel at an address of the rotated mode, if the picture fits there. */
bool st7789v_place_at(struct st7789v_config *config, u32 x, u32 y)
{
	u32 spare_cols = ST7789V_RAM_COLS - config->width;
	u32 spare_rows = ST7789V_RAM_ROWS - config->height;

	if (st7789v_is_landscape(config))
		swap(x, y);
	if (x > spare_cols || y > spare_rows)
		return false;

	config->col_offset = st7789v_mirrors_columns(config) ? spare_cols - x : x;
	config->row_offset = st7789v_mirrors_rows(config) ? spare_rows - y : y;
	return true;
}

/* By how many rows "init" leaves the whole RAM scrolled. */
static unsigned int st7789v_init_scroll(const struct st7789v_config *config)
{
	unsigned int i, start = 0, area = ST7789V_RAM_ROWS;
	const u32 *cell = config->init;

	for (i = 0; i < config->init_len; i++, cell++) {
		unsigned int left = config->init_len - i - 1;

		if (*cell == (ST7789V_INIT_COMMAND | MIPI_DCS_SET_SCROLL_START) && left >= 2)
			start = cell[1] << 8 | cell[2];
		else if (*cell == (ST7789V_INIT_COMMAND | MIPI_DCS_SET_SCROLL_AREA) && left >= 4)
			area = cell[3] << 8 | cell[4];
		else if (*cell == (ST7789V_INIT_COMMAND | MIPI_DCS_ENTER_NORMAL_MODE))
			start = 0;
	}
	return area == ST7789V_RAM_ROWS && start < area ? start : 0;
}

/* Scrolling is one of the ways in which fbtft's users move the picture to their glass. */
static void st7789v_shift(struct st7789v_config *config, unsigned int scroll)
{
	u32 row = (config->row_offset + ST7789V_RAM_ROWS - scroll) % ST7789V_RAM_ROWS;

	if (row + config->height <= ST7789V_RAM_ROWS)
		config->row_offset = row;
	else
		config->fixed_scroll = scroll;
}

/* A known glass goes in its place. All else goes where fbtft draws it: at address 0. */
void st7789v_place_by_default(struct st7789v_config *config)
{
	unsigned int i, scroll = st7789v_init_scroll(config);

	st7789v_place_at(config, 0, 0);
	if (scroll) {
		st7789v_shift(config, scroll);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(st7789v_known_glass); i++) {
		const struct st7789v_glass *glass = &st7789v_known_glass[i];

		if (glass->width == config->width && glass->height == config->height) {
			config->col_offset = glass->col_offset;
			config->row_offset = glass->row_offset;
		}
	}
}
