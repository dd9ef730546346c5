// SPDX-License-Identifier: GPL-2.0-only
/* The driver for every character display on I2C. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../../compat.h"
#include "../device/bus.h"
#include "i2c.h"

static unsigned int columns, rows;
module_param(columns, uint, 0644);
MODULE_PARM_DESC(columns, "Width of the displays from new_device; 0 for the usual");
module_param(rows, uint, 0644);
MODULE_PARM_DESC(rows, "Their height; 0 for the usual");

static char rom[24];
module_param_string(rom, rom, sizeof(rom), 0644);
MODULE_PARM_DESC(rom, "Their character ROM; empty for the usual");

/**
 * struct lcd_i2c_kind - a kind of display, with the defaults of its overlay
 * @probe: makes one
 * @columns: its usual width
 * @rows: its usual height
 * @rom: its usual ROM
 * @flag: a property that it usually has, or NULL
 */
struct lcd_i2c_kind {
	int (*probe)(struct i2c_client *client);
	u32 columns, rows;
	const char *rom, *flag;
};

static const struct lcd_i2c_kind mcp23008 = { auxlcd_mcp23008_probe, 20, 4, "a00" };
static const struct lcd_i2c_kind pcf8574 = { auxlcd_pcf8574_probe, 20, 4, "a00" };
static const struct lcd_i2c_kind aip31068 = { auxlcd_aip31068_probe, 16, 2, "a00" };
static const struct lcd_i2c_kind st7032 = {
	auxlcd_st7032_probe, 16, 2, "st7032", "sitronix,booster"
};

static const struct of_device_id lcd_i2c_of_match[] = {
	{ .compatible = "hit,hd44780-mcp23008", .data = &mcp23008 },
	{ .compatible = "hit,hd44780-pcf8574", .data = &pcf8574 },
	{ .compatible = "icore,aip31068", .data = &aip31068 },
	{ .compatible = "sitronix,st7032", .data = &st7032 },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_i2c_of_match);

static const struct i2c_device_id lcd_i2c_ids[] = {
	{ .name = "hd44780-mcp23008", .driver_data = (kernel_ulong_t)&mcp23008 },
	{ .name = "hd44780-pcf8574", .driver_data = (kernel_ulong_t)&pcf8574 },
	{ .name = "aip31068", .driver_data = (kernel_ulong_t)&aip31068 },
	{ .name = "st7032", .driver_data = (kernel_ulong_t)&st7032 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lcd_i2c_ids);

/**
 * struct lcd_i2c_node - what stands in for a devicetree's node
 * @node: for the driver core
 * @properties: its contents, and an empty one
 * @rom: the parameter, as it was
 */
struct lcd_i2c_node {
	struct software_node node;
	struct property_entry properties[5];
	char rom[sizeof(rom)];
};

static void lcd_i2c_remove_node(void *dev)
{
	device_remove_software_node(dev);
}

static int lcd_i2c_add_node(struct device *dev, const struct lcd_i2c_kind *kind)
{
	struct lcd_i2c_node *own = devm_kzalloc(dev, sizeof(*own), GFP_KERNEL);
	const char *name;

	if (!own)
		return -ENOMEM;

	kernel_param_lock(THIS_MODULE);
	strscpy(own->rom, rom, sizeof(own->rom));
	name = strim(own->rom);
	own->properties[0] = PROPERTY_ENTRY_U32("display-width-chars", columns ?: kind->columns);
	own->properties[1] = PROPERTY_ENTRY_U32("display-height-chars", rows ?: kind->rows);
	kernel_param_unlock(THIS_MODULE);
	own->properties[2] = PROPERTY_ENTRY_STRING("hit,rom", *name ? name : kind->rom);
	own->properties[3] = PROPERTY_ENTRY_BOOL(kind->flag);

	own->node.properties = own->properties;
	return device_add_software_node(dev, &own->node) ?:
	       devm_add_action_or_reset(dev, lcd_i2c_remove_node, dev);
}

static int lcd_i2c_probe(struct i2c_client *client)
{
	const struct lcd_i2c_kind *kind = device_get_match_data(&client->dev);
	const struct i2c_device_id *id = i2c_match_id(lcd_i2c_ids, client);

	if (kind)
		return kind->probe(client);

	/* A node that has only the name of ours was written for another driver. */
	if (dev_fwnode(&client->dev) || !id)
		return -ENODEV;
	kind = (const void *)id->driver_data;
	return lcd_i2c_add_node(&client->dev, kind) ?: kind->probe(client);
}

static struct i2c_driver lcd_i2c_driver = {
	.driver = {
		.name = "auxlcd-hd44780-i2c",
		.of_match_table = lcd_i2c_of_match,
		.pm = pm_sleep_ptr(&auxlcd_pm_ops),
	},
	.id_table = lcd_i2c_ids,
	.I2C_PROBE = lcd_i2c_probe,
};
module_i2c_driver(lcd_i2c_driver);

MODULE_DESCRIPTION("Character LCDs on I2C: PCF8574 and MCP23008 backpacks, AIP31068, ST7032");
MODULE_LICENSE("GPL");
