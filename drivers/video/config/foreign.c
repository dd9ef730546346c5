// SPDX-License-Identifier: GPL-2.0-only
/* Properties that are left over from another driver's node. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/of.h>
#include <linux/property.h>

#include "read.h"

#define ST7789V_GPIO_ACTIVE_LOW	BIT(0)

static const struct {
	const char *name, *advice;
} st7789v_ignored[] = {
	{ "bpp", "programs choose the depth" },
	{ "debug", "there are no levels of logging" },
	{ "enable-gpios", "use power-supply" },
	{ "flip-horizontal", "use sitronix,mirror" },
	{ "flip-vertical", "use sitronix,mirror, and add 180 to rotate" },
	{ "format", "pixels go out in 16 bits" },
	{ "io-supply", "make that regulator always on" },
	{ "txbuflen", "transfers are as long as the bus allows" },
	{ "vcc-supply", "use power-supply" },
	{ "vdd-supply", "use power-supply" },
};

static bool st7789v_reset_is_active_high(struct device *dev)
{
	struct of_phandle_args pin;

	if (of_parse_phandle_with_args(dev->of_node, "reset-gpios", "#gpio-cells", 0, &pin))
		return false;
	of_node_put(pin.np);
	return pin.args_count > 1 && !(pin.args[pin.args_count - 1] & ST7789V_GPIO_ACTIVE_LOW);
}

/* panel-mipi-dbi has the size and the offsets there, as they are after rotation. */
static bool st7789v_timing_differs(const struct st7789v_config *config,
				   const struct fwnode_handle *timing)
{
	u32 width = 0, height = 0, x = 0, y = 0;

	fwnode_property_read_u32(timing, "hactive", &width);
	fwnode_property_read_u32(timing, "vactive", &height);
	fwnode_property_read_u32(timing, "hback-porch", &x);
	fwnode_property_read_u32(timing, "vback-porch", &y);
	if (st7789v_is_landscape(config))
		swap(width, height);
	return x || y || width != config->width || height != config->height;
}

/* A node with width or height has been converted already: its panel-timing is left over. */
static int st7789v_check_timing(const struct st7789v_config *config, struct device *dev)
{
	struct fwnode_handle *timing = device_get_named_child_node(dev, "panel-timing");
	bool differs;

	if (!timing)
		return 0;
	differs = st7789v_timing_differs(config, timing);
	fwnode_handle_put(timing);

	if (!device_property_present(dev, "width") && !device_property_present(dev, "height") &&
	    (differs || st7789v_reset_is_active_high(dev)))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing is for panel-mipi-dbi: give width, height and our offsets instead, name the command file in firmware-name, and flag reset-gpios active low\n");
	dev_warn(dev, "ignoring panel-timing: use width, height and our offsets\n");
	return 0;
}

int st7789v_check_foreign(const struct st7789v_config *config, struct device *dev)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(st7789v_ignored); i++)
		if (device_property_present(dev, st7789v_ignored[i].name))
			dev_warn(dev, "ignoring %s: %s\n", st7789v_ignored[i].name,
				 st7789v_ignored[i].advice);

	ret = st7789v_check_timing(config, dev);
	if (!ret && st7789v_reset_is_active_high(dev))
		dev_warn(dev, "reset-gpios is flagged active high, which holds most panels in reset: if the glass stays blank, change its flag from 0 to 1\n");
	return ret;
}
