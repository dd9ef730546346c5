// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 module behind an 8-bit I2C port expander.
 *
 * Each byte of an I2C write sets the port's pins, so an update is a stream, in
 * which the bus's own clock paces the controller.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "expander.h"
#include "i2c.h"

#define PORT_PINS	8

/* A longer wait ends the message, and leaves the bus to others. */
#define MAX_PADDING	64

/* A message may end at any byte: the gap only gives the controller more time. */
static void auxlcd_queue(struct lcd_expander *exp, u8 port)
{
	if (!exp->msg.len && exp->chip->port_register)
		auxlcd_message_add(&exp->msg, exp->chip->port_register);
	auxlcd_message_add(&exp->msg, port);
	exp->port = port;
}

static void auxlcd_queue_nibble(struct lcd_expander *exp, u8 enable, u8 nibble)
{
	u8 port = exp->port & (exp->rs | exp->backlight);
	unsigned int i;

	for (i = 0; i < LCD_DATA_PINS; i++)
		if (nibble & BIT(i))
			port |= exp->data[i];
	auxlcd_queue(exp, port | enable);
	auxlcd_queue(exp, port);
}

int auxlcd_expander_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count)
{
	struct lcd_expander *exp = to_expander(bus);
	const struct hd44780_op *op;
	int padding = 0;

	for (op = ops; op < ops + count && !exp->msg.error; op++) {
		u8 enable = exp->enable[!!(op->flags & HD44780_OP_SECOND)];
		u8 rs = op->flags & HD44780_OP_DATA ? exp->rs : 0;
		u32 wait_ns = auxlcd_bus_wait_ns(bus, op);

		/* RS must settle before E rises. Its byte counts as padding. */
		if ((exp->port & exp->rs) != rs) {
			auxlcd_queue(exp, exp->port ^ exp->rs);
			padding--;
		}
		for (; padding > 0; padding--)
			auxlcd_queue(exp, exp->port);

		auxlcd_queue_nibble(exp, enable, op->value >> 4);
		if (!(op->flags & HD44780_OP_HALF))
			auxlcd_queue_nibble(exp, enable, op->value);

		/* The byte that raises E again is itself part of the wait. */
		padding = DIV_ROUND_UP(wait_ns, exp->msg.byte_ns) - 1;
		if (padding > MAX_PADDING || op == ops + count - 1) {
			auxlcd_message_send(&exp->msg);
			auxlcd_sleep_until(ktime_add_ns(ktime_get(), wait_ns));
			padding = 0;
		}
	}
	return auxlcd_message_finish(&exp->msg);
}

/*
 * Bring all but the backlight low, from the port as it was @found. An E that is
 * high falls first, so that no other line changes as the controller latches it.
 */
int auxlcd_expander_rest(struct lcd_expander *exp, u8 found)
{
	u8 enables = auxlcd_expander_enables(exp);
	u8 light = exp->port & exp->backlight;

	if (found & enables)
		auxlcd_queue(exp, (found & ~(enables | exp->backlight)) | light);
	auxlcd_queue(exp, light);
	return auxlcd_message_finish(&exp->msg);
}

int auxlcd_expander_light(struct lcd_bus *bus, bool on)
{
	struct lcd_expander *exp = to_expander(bus);

	if (on != exp->light_active_low)
		auxlcd_queue(exp, exp->port | exp->backlight);
	else
		auxlcd_queue(exp, exp->port & ~exp->backlight);
	return auxlcd_message_finish(&exp->msg);
}

/**
 * struct pin_list - a property that lists port pins
 * @name: the property
 * @bits: where their port bits go
 * @usual: the first of them on the usual backpack, or LCD_NO_PIN
 * @min: the fewest that it may list, and the number that the usual backpack has
 * @max: the most
 * @expendable: another signal may have its usual pin
 */
struct pin_list {
	const char *name;
	u8 *bits;
	unsigned int usual, min, max;
	bool expendable;
};

/* @owners names the signal on each pin. */
static int auxlcd_map_list(struct device *dev, const struct pin_list *list, const char **owners)
{
	bool given = device_property_present(dev, list->name);
	int size = given ? device_property_count_u8(dev, list->name) : 0;
	unsigned int count = given ? size / sizeof(u32) : list->min, i;
	u32 pins[LCD_DATA_PINS];

	if (!given && list->usual == LCD_NO_PIN)
		return 0;
	if (size < 0 || size % sizeof(u32) || count < list->min || count > list->max ||
	    (given && device_property_read_u32_array(dev, list->name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s must list %s%u of the pins 0 to 7\n",
				     list->name, list->min < list->max ? "1 or " : "",
				     list->max);

	for (i = 0; i < count; i++) {
		u32 pin = given ? pins[i] : list->usual + i;

		if (pin >= PORT_PINS)
			return dev_err_probe(dev, -EINVAL, "%s must be from 0 to 7\n",
					     list->name);
		if (owners[pin] && !given && list->expendable)
			continue;
		if (owners[pin])
			return dev_err_probe(dev, -EINVAL, "%s and %s must not share pin %u\n",
					     owners[pin], list->name, pin);
		owners[pin] = list->name;
		list->bits[i] = BIT(pin);
	}
	return 0;
}

static int auxlcd_map_pins(struct device *dev, struct lcd_expander *exp)
{
	const struct lcd_expander_chip *chip = exp->chip;
	/* RW stays low, like any pin that has no other use. */
	u8 rw;
	const struct pin_list lists[] = {
		{ "hit,rs-pin", &exp->rs, chip->rs, 1, 1 },
		{ "hit,enable-pins", exp->enable, chip->enable, 1, HD44780_MAX_CONTROLLERS },
		{ "hit,data-pins", exp->data, chip->data, LCD_DATA_PINS, LCD_DATA_PINS },
		{ "hit,rw-pin", &rw, chip->rw, 1, 1, true },
		{ "hit,backlight-pin", &exp->backlight, chip->backlight, 1, 1, true },
	};
	const char *owners[PORT_PINS] = { };
	int given, ret = 0;
	unsigned int i;

	/* Pins that the node names are claimed first, and the defaults after them. */
	for (given = 1; given >= 0; given--)
		for (i = 0; !ret && i < ARRAY_SIZE(lists); i++)
			if (device_property_present(dev, lists[i].name) == given)
				ret = auxlcd_map_list(dev, &lists[i], owners);

	exp->bus.controllers = exp->enable[1] ? 2 : 1;
	exp->bus.has_light = exp->backlight;
	exp->light_active_low = device_property_read_bool(dev, "hit,backlight-active-low");
	exp->port = exp->light_active_low ? exp->backlight : 0;
	return ret;
}

int auxlcd_expander_probe(struct i2c_client *client, const struct lcd_expander_chip *chip)
{
	struct device *dev = &client->dev;
	struct lcd_expander *exp;
	int ret;

	exp = devm_kzalloc(dev, sizeof(*exp), GFP_KERNEL);
	if (!exp)
		return -ENOMEM;
	exp->chip = chip;
	exp->bus.ops = &chip->ops;
	exp->bus.enable_property = "hit,enable-pins";

	ret = auxlcd_message_init(&exp->msg, client, chip->port_register ? 2 : 1);
	if (ret)
		return ret;
	return auxlcd_map_pins(dev, exp) ?: devm_auxlcd_i2c_register(client, &exp->bus);
}
