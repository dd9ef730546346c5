// SPDX-License-Identifier: GPL-2.0-only
/* The driver for every character display on I2C. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../../compat.h"
#include "../device/bus.h"
#include "i2c.h"

static int lcd_i2c_probe(struct i2c_client *client)
{
	int (*probe)(struct i2c_client *client) = device_get_match_data(&client->dev);

	/* A client from the adapter's new_device file matches by its name alone. */
	if (!probe)
		return dev_err_probe(&client->dev, -EINVAL, "needs a devicetree node\n");
	return probe(client);
}

static const struct of_device_id lcd_i2c_of_match[] = {
	{ .compatible = "hit,hd44780-mcp23008", .data = lcd_mcp23008_probe },
	{ .compatible = "hit,hd44780-pcf8574", .data = lcd_pcf8574_probe },
	{ .compatible = "icore,aip31068", .data = lcd_aip31068_probe },
	{ .compatible = "sitronix,st7032", .data = lcd_st7032_probe },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_i2c_of_match);

static struct i2c_driver lcd_i2c_driver = {
	.driver = {
		.name = "auxlcd-hd44780-i2c",
		.of_match_table = lcd_i2c_of_match,
		.pm = pm_sleep_ptr(&auxlcd_pm_ops),
	},
	.I2C_PROBE = lcd_i2c_probe,
};
module_i2c_driver(lcd_i2c_driver);

MODULE_DESCRIPTION("Character LCDs on I2C: PCF8574 and MCP23008 backpacks, AIP31068, ST7032");
MODULE_LICENSE("GPL");
