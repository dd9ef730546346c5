/* SPDX-License-Identifier: GPL-2.0-only */
/* What the devicetree says about a panel. */
#ifndef ST7789V_CONFIG_H
#define ST7789V_CONFIG_H

#include <linux/bits.h>
#include <linux/types.h>

/* The cells of fbtft's "init": a command, its parameters one to a cell, or a wait. */
#define ST7789V_INIT_COMMAND	BIT(24)
#define ST7789V_INIT_DELAY	BIT(25)
#define ST7789V_MAX_PARAMS	63

#define ST7789V_PVGAMCTRL	0xe0
#define ST7789V_NVGAMCTRL	0xe1
#define ST7789V_GAMMA_LEN	14

/**
 * struct st7789v_config - a checked description; sizes are at rotation 0
 * @width: columns of the glass
 * @height: rows of the glass
 * @col_offset: first RAM column behind the glass
 * @row_offset: first RAM row behind the glass
 * @fixed_scroll: the scroll start that @init sets, if no offset can stand for it; or 0
 * @width_mm: 0 if unknown
 * @height_mm: 0 if unknown
 * @rotate: degrees counter-clockwise
 * @fps: most updates in a second, or 0
 * @nine_bit: D/C travels as a ninth bit
 * @fast_motion: large updates may go out in 12 bits
 * @bgr: red and blue are swapped on the glass
 * @invert: the glass needs display inversion
 * @send_gamma: @gamma follows @init
 * @gamma: the positive and the negative curve
 * @init: register values
 * @init_len: cells in @init
 */
struct st7789v_config {
	u32 width, height;
	u32 col_offset, row_offset;
	u32 fixed_scroll;
	u32 width_mm, height_mm;
	u32 rotate;
	u32 fps;
	bool nine_bit;
	bool fast_motion;
	bool bgr;
	bool invert;
	bool send_gamma;
	u8 gamma[2][ST7789V_GAMMA_LEN];
	const u32 *init;
	unsigned int init_len;
};

static inline bool st7789v_is_landscape(const struct st7789v_config *config)
{
	return config->rotate == 90 || config->rotate == 270;
}

/* Whether the rotation runs through the RAM's own columns, or its rows, backwards. */
static inline bool st7789v_mirrors_columns(const struct st7789v_config *config)
{
	return config->rotate == 180 || config->rotate == 270;
}

static inline bool st7789v_mirrors_rows(const struct st7789v_config *config)
{
	return config->rotate == 90 || config->rotate == 180;
}

/* The controller scrolls along the RAM's rows, and only with MV clear. */
static inline bool st7789v_can_scroll(const struct st7789v_config *config)
{
	return !st7789v_is_landscape(config) && !config->fixed_scroll;
}

#endif
