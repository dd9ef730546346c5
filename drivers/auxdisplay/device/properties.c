// SPDX-License-Identifier: GPL-2.0-only
/* The devicetree properties that do not depend on the bus. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "display.h"

/* The most that mainline's binding allows for either width. */
#define MAX_WIDTH	64

/* As in the kernel's line-display. */
#define DEFAULT_STEP_MS	500

/* The index is 1 if LCD_CP1252 is on. */
const char *const auxlcd_encodings[] = { "utf-8", "windows-1252" };

/* @value comes holding the default. One that is out of range makes the property required. */
static int auxlcd_read_number(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	bool bad = device_property_present(dev, name) &&
		   (device_property_count_u8(dev, name) != sizeof(*value) ||
		    device_property_read_u32(dev, name, value));

	if (bad || *value < low || *value > high)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n",
				     name, low, high);
	return 0;
}

static int auxlcd_read_string(struct device *dev, const char *name, const char **value)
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

static int auxlcd_read_layout(struct device *dev, const struct lcd_bus *bus,
			      struct lcd_layout *layout)
{
	u32 width = bus->columns, height = bus->rows, stride;
	bool folded;
	int ret;

	ret = auxlcd_read_number(dev, "display-height-chars", 1, LCD_MAX_ROWS, &height) ?:
	      auxlcd_read_number(dev, "display-width-chars", 1,
				 height == 1 ? MAX_WIDTH : HD44780_LINE_CELLS, &width);
	if (ret)
		return ret;

	if (bus->controllers > 1 && height <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have one entry unless display-height-chars is 3 or 4\n",
				     bus->enable_property);

	/* One controller makes its third and fourth row from the rest of its two lines. */
	folded = height > 2 && bus->controllers == 1;
	if (folded && width > HD44780_LINE_CELLS / 2 && !bus->enable_property)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars must be at most 20 with %u rows\n",
				     height);
	if (folded && width > HD44780_LINE_CELLS / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars must be at most 20 with %u rows, unless %s has a second entry\n",
				     height, bus->enable_property);

	stride = folded ? width : max_t(u32, width, HD44780_LINE_CELLS);
	ret = auxlcd_read_number(dev, "internal-buffer-width", 1,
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

static int auxlcd_read_rom(struct device *dev, const struct lcd_bus *bus, struct lcd_config *config)
{
	const char *name = NULL;
	char names[160];
	int ret, i, len;

	ret = auxlcd_read_string(dev, "hit,rom", &name);
	if (ret)
		return ret;
	/* A node that names no ROM may be mainline's, whose programs send ROM codes. */
	if (name || !dev_fwnode(dev))
		config->modes |= LCD_UTF8;
	if (!name)
		name = bus->rom;
	config->layout.rom = name ? auxlcd_rom_find(name) : auxlcd_rom_at(0);
	if (config->layout.rom)
		return 0;

	for (i = 0, len = 0; auxlcd_rom_at(i); i++)
		len += scnprintf(names + len, sizeof(names) - len, " \"%s\"",
				 auxlcd_rom_name(auxlcd_rom_at(i)));
	return dev_err_probe(dev, -EINVAL, "hit,rom must be one of%s\n", names);
}

/* Call after auxlcd_read_rom(), as the ROM must suit the controller. */
static int auxlcd_read_controller(struct device *dev, struct lcd_bus *bus,
				  struct lcd_layout *layout)
{
	if (!device_property_present(dev, "hit,controller") ||
	    !device_property_match_string(dev, "hit,controller", "hd44780")) {
		if (!auxlcd_rom_font_table(layout->rom))
			return 0;
		return dev_err_probe(dev, -EINVAL,
				     "hit,rom \"%s\" needs hit,controller = \"ws0010\"\n",
				     auxlcd_rom_name(layout->rom));
	}
	if (device_property_match_string(dev, "hit,controller", "ws0010"))
		return dev_err_probe(dev, -EINVAL,
				     "hit,controller must be \"hd44780\" or \"ws0010\"\n");

	if (!bus->enable_property)
		return dev_err_probe(dev, -EINVAL, "hit,controller is for a module with pins\n");

	bus->ws0010 = true;
	if (!device_property_present(dev, "hit,rom"))
		layout->rom = auxlcd_rom_find("ws0010-japanese");

	/* The datasheet forbids the odd tables on a 4-bit bus. */
	if (auxlcd_rom_font_table(layout->rom) % 2 && !bus->wide)
		return dev_err_probe(dev, -EINVAL, "hit,rom \"%s\" needs 8 data lines\n",
				     auxlcd_rom_name(layout->rom));
	return 0;
}

static int auxlcd_read_encoding(struct device *dev, struct lcd_config *config)
{
	const char *name = NULL;
	int ret;

	ret = auxlcd_read_string(dev, "hit,encoding", &name);
	if (ret || !name)
		return ret;
	ret = match_string(auxlcd_encodings, ARRAY_SIZE(auxlcd_encodings), name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "hit,encoding must be \"%s\" or \"%s\"\n",
				     auxlcd_encodings[0], auxlcd_encodings[1]);
	config->modes |= LCD_UTF8 | (ret ? LCD_CP1252 : 0);
	return 0;
}

static int auxlcd_read_interval(struct device *dev, const char *name, u32 shortest, u32 *ms)
{
	int ret = auxlcd_read_number(dev, name, 0, LCD_MAX_INTERVAL_MS, ms);

	if (!ret && *ms && *ms < shortest)
		return dev_err_probe(dev, -EINVAL, "%s must be 0 or from %u to %u\n",
				     name, shortest, LCD_MAX_INTERVAL_MS);
	return ret;
}

static int auxlcd_read_times(struct device *dev, struct lcd_bus *bus, struct lcd_config *config)
{
	const struct {
		const char *name;
		u32 shortest, *ms;
	} intervals[] = {
		{ "hit,backlight-timeout-ms", 1, &config->backlight_timeout_ms },
		{ "hit,refresh-interval-ms", LCD_MIN_REFRESH_MS, &config->refresh_interval_ms },
		{ "hit,scroll-step-ms", LCD_MIN_STEP_MS, &config->scroll_step_ms },
	};
	int ret = auxlcd_read_number(dev, "hit,delay-percent", 100, 1000, &bus->delay_percent);

	for (size_t i = 0; !ret && i < ARRAY_SIZE(intervals); i++)
		ret = auxlcd_read_interval(dev, intervals[i].name, intervals[i].shortest,
					   intervals[i].ms);
	return ret;
}

static void auxlcd_read_switches(struct device *dev, struct lcd_config *config)
{
	if (device_property_read_bool(dev, "hit,line-wrap"))
		config->modes |= LCD_WRAP;
	if (device_property_read_bool(dev, "hit,scroll"))
		config->modes |= LCD_SCROLL;
	if (device_property_read_bool(dev, "hit,replace"))
		config->modes |= LCD_REPLACE;
	config->marquee = device_property_read_bool(dev, "hit,marquee");
	config->blank_at_exit = device_property_read_bool(dev, "hit,blank-at-exit");
	config->heal = !device_property_read_bool(dev, "hit,no-heal");
}

/* @config comes zeroed. A bad node gets one message. */
int auxlcd_read_config(struct device *dev, struct lcd_bus *bus, struct lcd_config *config)
{
	int ret;

	bus->delay_percent = 100;
	config->label = "";
	config->scroll_step_ms = DEFAULT_STEP_MS;
	auxlcd_read_switches(dev, config);

	ret = auxlcd_read_layout(dev, bus, &config->layout);
	if (ret)
		return ret;
	ret = auxlcd_read_rom(dev, bus, config) ?:
	      auxlcd_read_controller(dev, bus, &config->layout);
	if (ret)
		return ret;
	ret = auxlcd_read_times(dev, bus, config) ?: auxlcd_read_encoding(dev, config);
	if (ret)
		return ret;
	return auxlcd_read_string(dev, "label", &config->label) ?:
	       auxlcd_read_string(dev, "hit,boot-message", &config->boot_message);
}
