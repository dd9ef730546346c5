/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that the I2C driver knows. */
#ifndef AUXLCD_I2C_H
#define AUXLCD_I2C_H

struct i2c_client;
struct lcd_bus;

int devm_auxlcd_i2c_register(struct i2c_client *client, struct lcd_bus *bus);

int auxlcd_pcf8574_probe(struct i2c_client *client);
int auxlcd_mcp23008_probe(struct i2c_client *client);
int auxlcd_aip31068_probe(struct i2c_client *client);
int auxlcd_st7032_probe(struct i2c_client *client);

#endif
