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
 */
struct lcd_i2c_kind {
	int (*probe)(struct i2c_client *client);
	u32 columns, rows;
};

static const struct lcd_i2c_kind mcp23008 = { auxlcd_mcp23008_probe, 20, 4 };
static const struct lcd_i2c_kind pcf8574 = { auxlcd_pcf8574_probe, 20, 4 };
static const struct lcd_i2c_kind aip31068 = { auxlcd_aip31068_probe, 16, 2 };
static const struct lcd_i2c_kind st7032 = { auxlcd_st7032_probe, 16, 2 };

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

static const struct lcd_i2c_kind *auxlcd_kind_by_name(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(lcd_i2c_ids, client);

	/* A node that has only the name of ours was written for another driver. */
	return id && !dev_fwnode(&client->dev) ? (const void *)id->driver_data : NULL;
}

/*
 * A display from new_device has no node, so the parameters describe it. A software
 * node will not do: the I2C core removes that without waiting for a probe or an unbind.
 */
int devm_auxlcd_i2c_register(struct i2c_client *client, struct lcd_bus *bus)
{
	const struct lcd_i2c_kind *kind = auxlcd_kind_by_name(client);
	char *name;

	if (kind) {
		kernel_param_lock(THIS_MODULE);
		bus->columns = columns ?: kind->columns;
		bus->rows = rows ?: kind->rows;
		name = devm_kstrdup(&client->dev, rom, GFP_KERNEL);
		kernel_param_unlock(THIS_MODULE);
		if (!name)
			return -ENOMEM;
		name = strim(name);
		if (*name)
			bus->rom = name;
	}
	return devm_auxlcd_register(&client->dev, bus);
}

static int auxlcd_i2c_probe(struct i2c_client *client)
{
	const struct lcd_i2c_kind *kind = device_get_match_data(&client->dev);

	if (!kind)
		kind = auxlcd_kind_by_name(client);
	return kind ? kind->probe(client) : -ENODEV;
}

static struct i2c_driver lcd_i2c_driver = {
	.driver = {
		.name = "auxlcd-hd44780-i2c",
		.of_match_table = lcd_i2c_of_match,
		.pm = pm_sleep_ptr(&auxlcd_pm_ops),
	},
	.id_table = lcd_i2c_ids,
	.I2C_PROBE = auxlcd_i2c_probe,
};
module_i2c_driver(lcd_i2c_driver);

MODULE_DESCRIPTION("Character LCDs on I2C: PCF8574 and MCP23008 backpacks, AIP31068, ST7032");
MODULE_LICENSE("GPL");
