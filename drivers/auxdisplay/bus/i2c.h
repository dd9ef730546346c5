/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that the I2C driver knows. */
#ifndef AUXLCD_I2C_H
#define AUXLCD_I2C_H

struct i2c_client;

int lcd_pcf8574_probe(struct i2c_client *client);
int lcd_mcp23008_probe(struct i2c_client *client);
int lcd_aip31068_probe(struct i2c_client *client);
int lcd_st7032_probe(struct i2c_client *client);

#endif
