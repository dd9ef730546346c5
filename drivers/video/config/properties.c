// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the devicetree node. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "../picture/plan.h"
#include "read.h"

/* fbcon needs room for one character of its largest font. */
#define ST7789V_MIN_SIDE	32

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

/* fbtft calls it "rotate", which wins over the "rotation" of DRM's bindings. */
static int st7789v_read_rotation(struct st7789v_config *config, struct device *dev)
{
	bool fbtft = device_property_present(dev, "rotate");
	const char *name = fbtft ? "rotate" : "rotation";
	int ret = st7789v_read_number(dev, name, &config->rotate, 0, U32_MAX);

	if (ret)
		return ret;
	if (config->rotate % 90 || config->rotate > 270)
		return dev_err_probe(dev, -EINVAL, "%s is %u but must be 0, 90, 180 or 270\n",
				     name, config->rotate);
	if (fbtft && device_property_present(dev, "rotation"))
		dev_warn(dev, "ignoring rotation: there is rotate too\n");
	return 0;
}

static int st7789v_read_size(struct st7789v_config *config, struct device *dev)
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
				  ST7789V_RAM_ROWS);
	if (ret)
		return ret;

	return st7789v_read_number(dev, "width-mm", &config->width_mm, 0, 1000) ?:
	       st7789v_read_number(dev, "height-mm", &config->height_mm, 0, 1000);
}

/* Some vendors' kernels read x-offset and y-offset. Mainline's does not, so no value is fatal. */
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

/* @config starts out zeroed. */
int st7789v_config_read(struct st7789v_config *config, struct device *dev)
{
	int ret;

	/* The registers come first, so that the node's rotation wins over a command file's. */
	ret = st7789v_read_registers(config, dev) ?: st7789v_read_rotation(config, dev);
	if (ret)
		return ret;

	ret = st7789v_read_size(config, dev) ?: st7789v_read_place(config, dev);
	if (ret)
		return ret;

	/* After placing, so that it does not move the picture off its glass. */
	config->mirror |= device_property_present(dev, "sitronix,mirror");
	config->bgr |= device_property_present(dev, "bgr");
	if (device_property_present(dev, "sitronix,no-inversion"))
		config->invert = false;
	return st7789v_read_interface(config, dev) ?: st7789v_check_foreign(config, dev);
}
