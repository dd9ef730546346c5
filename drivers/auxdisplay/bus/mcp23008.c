// SPDX-License-Identifier: GPL-2.0-only
/* The MCP23008 backpack. In byte mode, its output latch takes a stream like a PCF8574. */

#include <linux/i2c.h>

#include "expander.h"
#include "i2c.h"

#define MCP_IODIR	0x00
#define MCP_IOCON	0x05
#define   MCP_BYTE_MODE	0x20
#define MCP_OLAT	0x0a

/* Returns 1 if it has lost its set-up, as it does with its power. */
static int auxlcd_was_reset(struct lcd_expander *exp)
{
	int iocon = i2c_smbus_read_byte_data(exp->msg.client, MCP_IOCON);

	return iocon < 0 ? iocon : iocon != MCP_BYTE_MODE;
}

static int auxlcd_write_register(struct lcd_expander *exp, u8 reg, u8 value)
{
	auxlcd_message_add(&exp->msg, reg);
	auxlcd_message_add(&exp->msg, value);
	return auxlcd_message_finish(&exp->msg);
}

static int auxlcd_mcp23008_idle(struct lcd_bus *bus)
{
	struct lcd_expander *exp = to_expander(bus);
	int reset, latch, ret;

	reset = auxlcd_was_reset(exp);
	if (reset < 0)
		return reset;
	latch = i2c_smbus_read_byte_data(exp->msg.client, MCP_OLAT);
	if (latch < 0)
		return latch;

	/* The pins get their levels before they become outputs. */
	ret = auxlcd_write_register(exp, MCP_IOCON, MCP_BYTE_MODE) ?:
	      auxlcd_expander_rest(exp, latch) ?:
	      auxlcd_write_register(exp, MCP_IODIR, 0);
	return ret ?: reset;
}

/* Out of byte mode, the stream would run through all the registers. */
static int auxlcd_mcp23008_send(struct lcd_bus *bus, const struct hd44780_op *ops,
				unsigned int count)
{
	int reset = count ? auxlcd_was_reset(to_expander(bus)) : 0;

	if (reset)
		return reset < 0 ? reset : -ECONNRESET;
	return auxlcd_expander_send(bus, ops, count);
}

/* The pins are those of Adafruit's backpack. */
static const struct lcd_expander_chip mcp23008 = {
	.ops = {
		.idle = auxlcd_mcp23008_idle,
		.send = auxlcd_mcp23008_send,
		.light = auxlcd_expander_light,
	},
	.port_register = MCP_OLAT,
	.rs = 1, .rw = LCD_NO_PIN, .enable = 2, .data = 3, .backlight = 7,
};

int auxlcd_mcp23008_probe(struct i2c_client *client)
{
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot read a register\n");
	return auxlcd_expander_probe(client, &mcp23008);
}
