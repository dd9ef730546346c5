// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the devicetree node. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>
#include <video/mipi_display.h>

#include "place.h"
#include "plan.h"
#include "properties.h"

/* fbcon needs room for one character of its largest font. */
#define ST7789V_MIN_SIDE	32
#define ST7789V_MAX_INIT_CELLS	1024
#define ST7789V_MAX_INIT_MS	10000

/* Section 8.2 of the HT020SQV003NS datasheet; panel.c adds the modes. */
static const u32 st7789v_default_init[] = {
	ST7789V_INIT_COMMAND | MIPI_DCS_ENTER_INVERT_MODE,
	ST7789V_INIT_COMMAND | 0xb2, 0x05, 0x05, 0x00, 0x33, 0x33,	/* porches */
	ST7789V_INIT_COMMAND | 0xb7, 0x75,				/* gate voltages */
	ST7789V_INIT_COMMAND | 0xbb, 0x22,				/* VCOM */
	ST7789V_INIT_COMMAND | 0xc0, 0x2c,				/* LCM control */
	ST7789V_INIT_COMMAND | 0xc2, 0x01,				/* use the next two */
	ST7789V_INIT_COMMAND | 0xc3, 0x13,				/* VRH */
	ST7789V_INIT_COMMAND | 0xc4, 0x20,				/* VDV */
	ST7789V_INIT_COMMAND | 0xc6, 0x11,				/* frame rate */
	ST7789V_INIT_COMMAND | 0xd0, 0xa4, 0xa1,			/* supplies */
	ST7789V_INIT_COMMAND | 0xd6, 0xa1,				/* undocumented */
};

static const u8 st7789v_default_gamma[2][ST7789V_GAMMA_LEN] = {
	{ 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x44, 0x45, 0x0f, 0x17, 0x16, 0x2b, 0x33 },
	{ 0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x43, 0x45, 0x0f, 0x16, 0x16, 0x2b, 0x33 },
};

/* An absent property leaves @value alone. */
static int st7789v_read_number(struct device *dev, const char *name, u32 *value, u32 min, u32 max)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u8(dev, name) != sizeof(*value) ||
	    device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit cell\n", name);
	if (*value >= min && *value <= max)
		return 0;
	if (min == max)
		return dev_err_probe(dev, -EINVAL, "%s is %u but must be %u\n", name, *value, min);
	return dev_err_probe(dev, -EINVAL, "%s is %u but must be %u to %u\n", name, *value, min,
			     max);
}

static int st7789v_read_geometry(struct st7789v_config *config, struct device *dev)
{
	u32 width;
	int ret;

	if (!device_property_read_u32(dev, "width", &width) &&
	    width > ST7789V_RAM_COLS && width <= ST7789V_RAM_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "width is %u but must be at most %u: for landscape, swap it with height and set rotate to 90 or 270\n",
				     width, ST7789V_RAM_COLS);

	config->width = ST7789V_RAM_COLS;
	config->height = ST7789V_RAM_ROWS;
	ret = st7789v_read_number(dev, "width", &config->width, ST7789V_MIN_SIDE,
				  ST7789V_RAM_COLS) ?:
	      st7789v_read_number(dev, "height", &config->height, ST7789V_MIN_SIDE,
				  ST7789V_RAM_ROWS) ?:
	      st7789v_read_number(dev, "rotate", &config->rotate, 0, U32_MAX);
	if (ret)
		return ret;

	if (config->rotate % 90 || config->rotate > 270)
		return dev_err_probe(dev, -EINVAL, "rotate is %u but must be 0, 90, 180 or 270\n",
				     config->rotate);

	return st7789v_read_number(dev, "width-mm", &config->width_mm, 0, 1000) ?:
	       st7789v_read_number(dev, "height-mm", &config->height_mm, 0, 1000);
}

/* Some vendors' kernels have these. Mainline's ignores them, so they cannot be fatal. */
static bool st7789v_read_origin(struct st7789v_config *config, struct device *dev)
{
	u32 x = 0, y = 0;
	bool has_x = !device_property_read_u32(dev, "x-offset", &x);
	bool has_y = !device_property_read_u32(dev, "y-offset", &y);

	if (!has_x && !has_y)
		return false;
	if (st7789v_place_at(config, x, y))
		return true;
	dev_warn(dev, "ignoring x-offset and y-offset, which leave no room for the picture\n");
	return false;
}

static int st7789v_read_place(struct st7789v_config *config, struct device *dev)
{
	if (device_property_present(dev, "sitronix,col-offset") ||
	    device_property_present(dev, "sitronix,row-offset"))
		return st7789v_read_number(dev, "sitronix,col-offset", &config->col_offset, 0,
					   ST7789V_RAM_COLS - config->width) ?:
		       st7789v_read_number(dev, "sitronix,row-offset", &config->row_offset, 0,
					   ST7789V_RAM_ROWS - config->height);

	if (!st7789v_read_origin(config, dev))
		st7789v_place_by_default(config);
	return 0;
}

static int st7789v_read_interface(struct st7789v_config *config, struct device *dev)
{
	u32 buswidth = 8, unused;
	int ret;

	ret = st7789v_read_number(dev, "fps", &config->fps, 0, U32_MAX) ?:
	      st7789v_read_number(dev, "buswidth", &buswidth, 8, 9);
	if (ret)
		return ret;
	config->nine_bit = buswidth == 9;
	config->fast_motion = device_property_present(dev, "sitronix,fast-motion");

	/* fbtft has these for other controllers. */
	return st7789v_read_number(dev, "regwidth", &unused, 8, 8) ?:
	       st7789v_read_number(dev, "startbyte", &unused, 0, 0);
}

/* One curve; returns the text after it, or NULL. */
static const char *st7789v_parse_curve(const char *text, u8 *curve)
{
	unsigned int i, value;

	for (i = 0; i < ST7789V_GAMMA_LEN; i++) {
		text += strspn(text, " \t,");
		if (!strncasecmp(text, "0x", 2))
			text += 2;
		if (!isxdigit(*text))
			return NULL;
		for (value = 0; isxdigit(*text); text++) {
			value *= 16;
			value += isdigit(*text) ? *text - '0' : tolower(*text) - 'a' + 10;
			if (value > U8_MAX)
				return NULL;
		}
		curve[i] = value;
	}
	return text + strspn(text, " \t,");
}

static bool st7789v_parse_gamma(const char *text, u8 gamma[2][ST7789V_GAMMA_LEN])
{
	text = st7789v_parse_curve(skip_spaces(text), gamma[0]);
	if (!text || (*text != ';' && *text != '\n'))
		return false;
	text = st7789v_parse_curve(skip_spaces(text + 1), gamma[1]);
	return text && !text[strspn(text, " \t\n;")];
}

static int st7789v_read_gamma(struct st7789v_config *config, struct device *dev)
{
	const char *text;

	memcpy(config->gamma, st7789v_default_gamma, sizeof(config->gamma));
	if (!device_property_present(dev, "gamma"))
		return 0;
	if (device_property_read_string(dev, "gamma", &text) ||
	    !st7789v_parse_gamma(text, config->gamma))
		return dev_err_probe(dev, -EINVAL,
				     "gamma must be two curves of %u hexadecimal bytes, with ';' between them\n",
				     ST7789V_GAMMA_LEN);
	config->send_gamma = true;
	return 0;
}

/* Check the sequence, and note what it says about inversion and gamma. */
static int st7789v_scan_init(struct st7789v_config *config, struct device *dev)
{
	unsigned int i, room = 0, total_ms = 0;

	config->send_gamma = true;
	for (i = 0; i < config->init_len; i++) {
		u32 cell = config->init[i];

		if (cell <= U8_MAX && room) {
			room--;
		} else if ((cell & ~U8_MAX) == ST7789V_INIT_COMMAND) {
			u8 command = cell;

			room = ST7789V_MAX_PARAMS;
			if (command == MIPI_DCS_ENTER_INVERT_MODE ||
			    command == MIPI_DCS_EXIT_INVERT_MODE)
				config->invert = command == MIPI_DCS_ENTER_INVERT_MODE;
			if (command == ST7789V_PVGAMCTRL || command == ST7789V_NVGAMCTRL)
				config->send_gamma = false;
		} else if ((cell & ~U16_MAX) == ST7789V_INIT_DELAY) {
			room = 0;
			total_ms += cell & U16_MAX;
		} else {
			return dev_err_probe(dev, -EINVAL,
					     "init: cell %u (%#x) must be a command (0x10000cc), a wait (0x200tttt) or one of up to %u bytes after a command\n",
					     i, cell, ST7789V_MAX_PARAMS);
		}
	}
	if (total_ms > ST7789V_MAX_INIT_MS)
		return dev_err_probe(dev, -EINVAL, "init waits for %u ms but may take %u\n",
				     total_ms, ST7789V_MAX_INIT_MS);
	return 0;
}

static int st7789v_read_init(struct st7789v_config *config, struct device *dev)
{
	u32 *cells;
	int count;

	config->init = st7789v_default_init;
	config->init_len = ARRAY_SIZE(st7789v_default_init);
	if (!device_property_present(dev, "init"))
		return 0;

	count = device_property_count_u32(dev, "init");
	if (count < 1 || count > ST7789V_MAX_INIT_CELLS)
		return dev_err_probe(dev, -EINVAL, "init must be 1 to %u 32-bit cells\n",
				     ST7789V_MAX_INIT_CELLS);

	cells = devm_kcalloc(dev, count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;
	config->init = cells;
	config->init_len = count;
	return device_property_read_u32_array(dev, "init", cells, count);
}

/* @config starts out zeroed. */
int st7789v_config_read(struct st7789v_config *config, struct device *dev)
{
	int ret;

	ret = st7789v_read_geometry(config, dev) ?: st7789v_read_interface(config, dev);
	if (ret)
		return ret;

	ret = st7789v_read_init(config, dev) ?: st7789v_scan_init(config, dev);
	if (ret)
		return ret;

	/* Both depend on what "init" holds. */
	ret = st7789v_read_gamma(config, dev) ?: st7789v_read_place(config, dev);
	if (ret)
		return ret;

	config->bgr = device_property_present(dev, "bgr");
	if (device_property_present(dev, "sitronix,no-inversion"))
		config->invert = false;
	return 0;
}
