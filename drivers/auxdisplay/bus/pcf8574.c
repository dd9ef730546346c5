// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574 backpack: a port with no registers. */

#include <linux/i2c.h>

#include "expander.h"
#include "i2c.h"

/*
 * The port powers up with every pin high. A write that was cut short may leave
 * one E so, but never a pin that no write raises, such as RW.
 */
static bool auxlcd_was_reset(const struct lcd_expander *exp, u8 found)
{
	u8 enables = auxlcd_expander_enables(exp), spare = ~(enables | exp->rs | exp->backlight);
	unsigned int i;

	for (i = 0; i < LCD_DATA_PINS; i++)
		spare &= ~exp->data[i];
	return (found & enables) == enables && (!spare || found & spare);
}

static int auxlcd_pcf8574_idle(struct lcd_bus *bus)
{
	struct lcd_expander *exp = to_expander(bus);
	struct i2c_client *client = exp->msg.client;
	int found = exp->port;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		found = i2c_smbus_read_byte(client);
	if (found < 0)
		return found;
	return auxlcd_expander_rest(exp, found) ?: auxlcd_was_reset(exp, found);
}

static const struct lcd_expander_chip pcf8574 = {
	.ops = {
		.idle = auxlcd_pcf8574_idle,
		.send = auxlcd_expander_send,
		.light = auxlcd_expander_light,
	},
	.rs = 0, .rw = 1, .enable = 2, .backlight = 3, .data = 4,
};

int auxlcd_pcf8574_probe(struct i2c_client *client)
{
	return auxlcd_expander_probe(client, &pcf8574);
}
