// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers that speak I2C themselves: the AIP31068 and the ST7032.
 *
 * A control byte announces one byte, or a run that lasts to the end of the
 * message. Neither chip can be read or holds the clock, so the time that these
 * take on the wire must cover each wait.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "../device/bus.h"
#include "i2c-write.h"
#include "i2c.h"

#define CONTROL_ONE_BYTE	0x80
#define CONTROL_DATA		0x40

/* With the oscillator at its slowest. */
#define AIP31068_EXEC_US	62	/* 43 us at 270 kHz, to 190 kHz */
#define ST7032_EXEC_US		29	/* 26.3 us at 380 kHz, to 350 kHz */

/* These take the place of the shift and CGRAM instructions while ST7032_EXTENDED is set. */
#define ST7032_EXTENDED		0x01
#define ST7032_BIAS		0x14	/* 1/5, and the usual frame rate */
#define ST7032_POWER		0x50	/* with the contrast's two high bits */
#define   ST7032_BOOSTER	0x04
#define ST7032_FOLLOWER		0x6c	/* on, at a ratio that suits 3.3 V and 5 V */
#define ST7032_CONTRAST		0x70
#define ST7032_SETTLE_MS	200

/* Default contrasts, which give the glass the same voltage from either supply. */
#define ST7032_CONTRAST_3V3	32
#define ST7032_CONTRAST_5V	9

/**
 * struct lcd_native - the controller
 * @bus: for the core
 * @exec_us: the time that most of its instructions take
 * @running: @msg ends in a run of data, unless it is empty
 * @booster: an ST7032 doubles its supply for the glass
 * @lit: an ST7032 was last told to switch the display on
 * @settled: when its voltage for the glass is sure to be stable
 * @msg: the message being built
 */
struct lcd_native {
	struct lcd_bus bus;
	u16 exec_us;
	bool running;
	bool booster, lit;
	ktime_t settled;
	struct lcd_message msg;
};

static struct lcd_native *to_native(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_native, bus);
}

static void auxlcd_queue(struct lcd_native *native, struct hd44780_op op)
{
	struct lcd_message *msg = &native->msg;
	u8 data = op.flags & HD44780_OP_DATA ? CONTROL_DATA : 0;
	u32 wait_ns;

	if (op.wait_us == HD44780_EXEC_US)
		op.wait_us = native->exec_us;
	wait_ns = auxlcd_bus_wait_ns(&native->bus, &op);

	if (native->running ? !data : msg->len + 2 > msg->max_len)
		auxlcd_message_send(msg);
	if (!native->running || !msg->len) {
		native->running = data && wait_ns <= msg->byte_ns;
		auxlcd_message_add(msg, native->running ? data : data | CONTROL_ONE_BYTE);
	}
	auxlcd_message_add(msg, op.value);

	/* The next byte is two away in this message, and three in a new one. */
	if (wait_ns > 2 * msg->byte_ns) {
		auxlcd_message_send(msg);
		auxlcd_sleep_until(ktime_add_ns(ktime_get(), wait_ns) - 3 * msg->byte_ns);
	}
}

/* The settings go with every function set, so that a refresh restores them too. */
static void auxlcd_st7032_set_up(struct lcd_native *native, u8 function)
{
	u8 contrast = READ_ONCE(native->bus.contrast);
	const u8 steps[] = {
		function,
		function | ST7032_EXTENDED,
		ST7032_BIAS,
		ST7032_CONTRAST | (contrast & 0x0f),
		ST7032_POWER | (native->booster ? ST7032_BOOSTER : 0) | contrast >> 4,
		ST7032_FOLLOWER,
		function,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++)
		auxlcd_queue(native, (struct hd44780_op){ steps[i], 0, HD44780_EXEC_US });
	auxlcd_message_send(&native->msg);
	native->settled = ktime_add_ms(ktime_get(),
				       ST7032_SETTLE_MS * native->bus.delay_percent / 100);
}

static void auxlcd_st7032_instruction(struct lcd_native *native, struct hd44780_op op)
{
	/* It has no tall font: the bits below N mean other things. */
	if (fls(op.value) == fls(HD44780_FUNCTION)) {
		auxlcd_st7032_set_up(native, op.value & ~(HD44780_TWO_LINES - 1));
		return;
	}
	if (fls(op.value) == fls(HD44780_CONTROL)) {
		if (op.value & HD44780_DISPLAY && !native->lit && !native->msg.error)
			auxlcd_sleep_until(native->settled);
		native->lit = op.value & HD44780_DISPLAY;
	}
	auxlcd_queue(native, op);
}

static int auxlcd_native_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count)
{
	struct lcd_native *native = to_native(bus);
	const struct hd44780_op *op;

	for (op = ops; op < ops + count; op++) {
		/* There are no nibbles to bring into step. */
		if (op->flags & HD44780_OP_HALF)
			continue;
		if (bus->has_contrast && !(op->flags & HD44780_OP_DATA))
			auxlcd_st7032_instruction(native, *op);
		else
			auxlcd_queue(native, *op);
	}
	return auxlcd_message_finish(&native->msg);
}

/* There are no lines to lower. An empty message tells whether the chip is there. */
static int auxlcd_native_idle(struct lcd_bus *bus)
{
	struct lcd_message *msg = &to_native(bus)->msg;

	auxlcd_message_add(msg, 0);
	return auxlcd_message_finish(msg);
}

static int auxlcd_native_light(struct lcd_bus *bus, bool on)
{
	return 0;
}

static const struct lcd_bus_ops lcd_native_ops = {
	.idle = auxlcd_native_idle,
	.send = auxlcd_native_send,
	.light = auxlcd_native_light,
};

static int auxlcd_add_display(struct i2c_client *client, const struct lcd_native *chip)
{
	struct lcd_native *native;

	native = devm_kmemdup(&client->dev, chip, sizeof(*chip), GFP_KERNEL);
	if (!native)
		return -ENOMEM;
	native->bus.ops = &lcd_native_ops;
	native->bus.wide = true;
	native->bus.controllers = 1;

	return auxlcd_message_init(&native->msg, client, 2) ?:
	       devm_auxlcd_i2c_register(client, &native->bus);
}

int auxlcd_aip31068_probe(struct i2c_client *client)
{
	return auxlcd_add_display(client, &(struct lcd_native){ .exec_us = AIP31068_EXEC_US });
}

int auxlcd_st7032_probe(struct i2c_client *client)
{
	static const char name[] = "sitronix,contrast";
	struct device *dev = &client->dev;
	struct lcd_native chip = {
		.bus.rom = "st7032",
		.bus.has_contrast = true,
		.exec_us = ST7032_EXEC_US,
		/* With no node, take it for the usual 3.3 V module, as the overlay does. */
		.booster = !dev_fwnode(dev) || device_property_read_bool(dev, "sitronix,booster"),
	};
	u32 contrast = chip.booster ? ST7032_CONTRAST_3V3 : ST7032_CONTRAST_5V;

	if (device_property_present(dev, name) &&
	    (device_property_count_u8(dev, name) != sizeof(contrast) ||
	     device_property_read_u32(dev, name, &contrast) || contrast > ST7032_MAX_CONTRAST))
		return dev_err_probe(dev, -EINVAL, "%s must be one number from 0 to %u\n",
				     name, ST7032_MAX_CONTRAST);
	chip.bus.contrast = contrast;
	return auxlcd_add_display(client, &chip);
}
