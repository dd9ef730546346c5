// SPDX-License-Identifier: GPL-2.0-only
/* The devicetree properties that do not depend on the bus. */

#include <linux/device.h>
#include <linux/property.h>

#include "display.h"

/* The most that mainline's binding allows for either width. */
#define MAX_WIDTH	64

/* A missing property leaves @value alone, so it is required if that is out of range. */
static int read_number(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	bool bad = device_property_present(dev, name) &&
		   (device_property_count_u8(dev, name) != sizeof(*value) ||
		    device_property_read_u32(dev, name, value));

	if (bad || *value < low || *value > high)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n",
				     name, low, high);
	return 0;
}

static int read_string(struct device *dev, const char *name, const char **value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u8(dev, name) <= 0)
		*value = "";
	else if (device_property_string_array_count(dev, name) != 1 ||
		 device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one string\n", name);
	return 0;
}

static int read_layout(struct device *dev, const struct lcd_bus *bus, struct lcd_layout *layout)
{
	u32 width = 0, height = 0, stride;
	bool folded;
	int ret;

	ret = read_number(dev, "display-height-chars", 1, LCD_MAX_ROWS, &height) ?:
	      read_number(dev, "display-width-chars", 1,
			  height == 1 ? MAX_WIDTH : HD44780_LINE_CELLS, &width);
	if (ret)
		return ret;

	if (bus->controllers > 1 && height <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have one entry unless display-height-chars is 3 or 4\n",
				     bus->enable_property);

	/* One controller makes its third and fourth row from the rest of its two lines. */
	folded = height > 2 && bus->controllers == 1;
	if (folded && width > HD44780_LINE_CELLS / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars must be at most 20 with %u rows, unless %s has a second entry\n",
				     height, bus->enable_property);

	stride = folded ? width : max_t(u32, width, HD44780_LINE_CELLS);
	ret = read_number(dev, "internal-buffer-width", 1,
			  folded ? HD44780_LINE_CELLS - width : MAX_WIDTH, &stride);
	if (ret)
		return ret;

	layout->columns = min(width, stride);
	layout->rows = height;
	layout->stride = stride;
	layout->controllers = bus->controllers;
	layout->split = device_property_read_bool(dev, "hit,split-row");
	if (layout->split && (height != 1 || layout->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "hit,split-row needs one row and an even number of columns\n");
	return 0;
}

static int read_rom(struct device *dev, struct lcd_config *config)
{
	const char *name = NULL;
	char names[96];
	int ret, i, len;

	ret = read_string(dev, "hit,rom", &name);
	if (ret)
		return ret;
	if (name)
		config->modes |= LCD_UTF8;
	config->layout.rom = name ? lcd_rom_find(name) : lcd_rom_at(0);
	if (config->layout.rom)
		return 0;

	for (i = 0, len = 0; lcd_rom_at(i); i++)
		len += scnprintf(names + len, sizeof(names) - len, " \"%s\"",
				 lcd_rom_name(lcd_rom_at(i)));
	return dev_err_probe(dev, -EINVAL, "hit,rom must be one of%s\n", names);
}

static int read_refresh(struct device *dev, u32 *ms)
{
	static const char name[] = "hit,refresh-interval-ms";
	int ret = read_number(dev, name, 0, LCD_MAX_INTERVAL_MS, ms);

	if (!ret && *ms && *ms < LCD_MIN_REFRESH_MS)
		return dev_err_probe(dev, -EINVAL, "%s must be 0 or from %u to %u\n",
				     name, LCD_MIN_REFRESH_MS, LCD_MAX_INTERVAL_MS);
	return ret;
}

/* @config comes zeroed. A bad node gets one message. */
int lcd_read_config(struct device *dev, struct lcd_bus *bus, struct lcd_config *config)
{
	bus->delay_percent = 100;
	config->label = "";
	if (device_property_read_bool(dev, "hit,line-wrap"))
		config->modes |= LCD_WRAP;
	if (device_property_read_bool(dev, "hit,scroll"))
		config->modes |= LCD_SCROLL;

	return read_layout(dev, bus, &config->layout) ?:
	       read_rom(dev, config) ?:
	       read_string(dev, "label", &config->label) ?:
	       read_string(dev, "hit,boot-message", &config->boot_message) ?:
	       read_number(dev, "hit,delay-percent", 100, 1000, &bus->delay_percent) ?:
	       read_number(dev, "hit,backlight-timeout-ms", 0, LCD_MAX_INTERVAL_MS,
			   &config->backlight_timeout_ms) ?:
	       read_refresh(dev, &config->refresh_interval_ms);
}
