/* SPDX-License-Identifier: GPL-2.0-only */
/* What the devicetree says about a panel. */
#ifndef ST7789V_CONFIG_H
#define ST7789V_CONFIG_H

#include <linux/bits.h>
#include <linux/types.h>

#include "commands.h"

struct device;

#define ST7789V_MADCTL_MY	BIT(7)
#define ST7789V_MADCTL_MX	BIT(6)
#define ST7789V_MADCTL_MV	BIT(5)
#define ST7789V_MADCTL_BGR	BIT(3)

#define ST7789V_PORCTRL		0xb2
#define ST7789V_LCMCTRL		0xc0
#define ST7789V_FRCTRL2		0xc6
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
 * @mirror: after that, left and right change places
 * @fps: most updates in a second, or 0
 * @porch: lines of each scan that show nothing
 * @scan_ns: how long a scan takes, by the datasheet
 * @turned: @init turns the RAM's addresses, so that the scan's order is not known
 * @nine_bit: D/C travels as a ninth bit
 * @fast_motion: large updates may go out in 12 bits
 * @bgr: red and blue are swapped on the glass
 * @invert: the glass needs display inversion
 * @send_gamma: @gamma follows @init
 * @gamma: the positive and the negative curve
 * @init: register values, from the node or from a command file
 * @init_len: cells in @init
 */
struct st7789v_config {
	u32 width, height;
	u32 col_offset, row_offset;
	u32 fixed_scroll;
	u32 width_mm, height_mm;
	u32 rotate;
	u32 fps;
	u32 porch, scan_ns;
	bool turned;
	bool mirror;
	bool nine_bit;
	bool fast_motion;
	bool bgr;
	bool invert;
	bool send_gamma;
	u8 gamma[2][ST7789V_GAMMA_LEN];
	const u32 *init;
	unsigned int init_len;
};

int st7789v_config_read(struct st7789v_config *config, struct device *dev);
const u32 *st7789v_find_command(const struct st7789v_config *config, u8 command,
				unsigned int params);

static inline bool st7789v_is_landscape(const struct st7789v_config *config)
{
	return config->rotate == 90 || config->rotate == 270;
}

/* Whether the picture runs through the RAM's own columns, or its rows, backwards. */
static inline bool st7789v_mirrors_columns(const struct st7789v_config *config)
{
	return (config->rotate == 180 || config->rotate == 270) !=
	       (config->mirror && !st7789v_is_landscape(config));
}

static inline bool st7789v_mirrors_rows(const struct st7789v_config *config)
{
	return (config->rotate == 90 || config->rotate == 180) !=
	       (config->mirror && st7789v_is_landscape(config));
}

/* The controller scrolls along the RAM's rows, and only with MV clear. */
static inline bool st7789v_can_scroll(const struct st7789v_config *config)
{
	return !st7789v_is_landscape(config) && !config->fixed_scroll;
}

#endif
