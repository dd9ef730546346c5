// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 module behind a PCF8574 I2C backpack.
 *
 * Each byte of an I2C write sets the port's pins, so a whole update can be one
 * message, in which the bus's own clock paces the controller.
 */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus.h"
#include "compat.h"

#define PORT_PINS	8
#define DATA_PINS	4
#define CLOCKS_PER_BYTE	9

/* Holds a 40x4 with all its glyphs, padded for 1 MHz, and fits a page with devres. */
#define BUFFER_SIZE	3584
/* A longer wait ends the message, and leaves the bus to others. */
#define MAX_PADDING	64

/**
 * struct lcd_pcf8574 - the backpack
 * @bus: for the core
 * @client: the expander
 * @rs: port bit of the register select
 * @enable: port bit of each controller's E
 * @data: port bits of DB4 to DB7
 * @backlight: port bit of the backlight, or 0
 * @light_active_low: that pin's polarity
 * @byte_ns: the least time that a byte takes on the wire
 * @max_len: the most bytes that the adapter takes in one message
 * @port: the pins, once @buffer has been sent
 * @error: the first failure since finish()
 * @len: bytes in @buffer
 * @buffer: the message being built
 */
struct lcd_pcf8574 {
	struct lcd_bus bus;
	struct i2c_client *client;
	u8 rs, enable[HD44780_MAX_CONTROLLERS], data[DATA_PINS], backlight;
	bool light_active_low;
	u32 byte_ns;
	unsigned int max_len;
	u8 port;
	int error;
	unsigned int len;
	u8 *buffer;
};

static struct lcd_pcf8574 *to_pcf8574(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_pcf8574, bus);
}

static int write_port(struct i2c_client *client, const u8 *bytes, int len)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, len);
		return ret < 0 ? ret : ret == len ? 0 : -EIO;
	}
	/* The expander takes SMBus's command byte for one more port value. */
	if (len > 1)
		return i2c_smbus_write_i2c_block_data(client, bytes[0], len - 1, bytes + 1);
	return i2c_smbus_write_byte(client, bytes[0]);
}

static void transmit(struct lcd_pcf8574 *pcf)
{
	if (pcf->len && !pcf->error)
		pcf->error = write_port(pcf->client, pcf->buffer, pcf->len);
	pcf->len = 0;
}

/* A message may end at any byte: the gap only gives the controller more time. */
static void queue(struct lcd_pcf8574 *pcf, u8 port)
{
	pcf->port = port;
	pcf->buffer[pcf->len++] = port;
	if (pcf->len == pcf->max_len)
		transmit(pcf);
}

static int finish(struct lcd_pcf8574 *pcf)
{
	int ret;

	transmit(pcf);
	ret = pcf->error;
	pcf->error = 0;
	return ret;
}

static void queue_nibble(struct lcd_pcf8574 *pcf, u8 enable, u8 nibble)
{
	u8 port = pcf->port & (pcf->rs | pcf->backlight);
	unsigned int i;

	for (i = 0; i < DATA_PINS; i++)
		if (nibble & BIT(i))
			port |= pcf->data[i];
	queue(pcf, port | enable);
	queue(pcf, port);
}

static void transmit_and_wait(struct lcd_pcf8574 *pcf, u32 ns)
{
	transmit(pcf);
	auxlcd_sleep_until(ktime_add_ns(ktime_get(), ns));
}

static int lcd_pcf8574_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count)
{
	struct lcd_pcf8574 *pcf = to_pcf8574(bus);
	const struct hd44780_op *op;
	int padding = 0;

	for (op = ops; op < ops + count && !pcf->error; op++) {
		u8 enable = pcf->enable[!!(op->flags & HD44780_OP_SECOND)];
		u8 rs = op->flags & HD44780_OP_DATA ? pcf->rs : 0;
		u32 wait_ns = lcd_bus_wait_ns(bus, op);

		/* RS must settle before E rises. Its byte counts as padding. */
		if ((pcf->port & pcf->rs) != rs) {
			queue(pcf, pcf->port ^ pcf->rs);
			padding--;
		}
		for (; padding > 0; padding--)
			queue(pcf, pcf->port);

		queue_nibble(pcf, enable, op->value >> 4);
		if (!(op->flags & HD44780_OP_HALF))
			queue_nibble(pcf, enable, op->value);

		/* The byte that raises E again is itself part of the wait. */
		padding = DIV_ROUND_UP(wait_ns, pcf->byte_ns) - 1;
		if (padding > MAX_PADDING || op == ops + count - 1) {
			transmit_and_wait(pcf, wait_ns);
			padding = 0;
		}
	}
	return finish(pcf);
}

/*
 * The port powers up with every pin high, and a write that was cut short may
 * leave E so. E must then fall by itself, which takes knowing the other pins.
 */
static int lcd_pcf8574_idle(struct lcd_bus *bus)
{
	struct lcd_pcf8574 *pcf = to_pcf8574(bus);
	u8 enables = pcf->enable[0] | pcf->enable[1];
	u8 light = pcf->port & pcf->backlight;
	int found = pcf->port;

	if (i2c_check_functionality(pcf->client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		found = i2c_smbus_read_byte(pcf->client);
	if (found < 0)
		return found;

	if (found & enables)
		queue(pcf, (found & ~(enables | pcf->backlight)) | light);
	queue(pcf, light);
	return finish(pcf) ?: !!(found & enables);
}

static int lcd_pcf8574_light(struct lcd_bus *bus, bool on)
{
	struct lcd_pcf8574 *pcf = to_pcf8574(bus);

	if (on != pcf->light_active_low)
		queue(pcf, pcf->port | pcf->backlight);
	else
		queue(pcf, pcf->port & ~pcf->backlight);
	return finish(pcf);
}

static const struct lcd_bus_ops lcd_pcf8574_ops = {
	.idle = lcd_pcf8574_idle,
	.send = lcd_pcf8574_send,
	.light = lcd_pcf8574_light,
};

/**
 * struct signal - a property that lists port pins
 * @name: the property
 * @bits: where their port bits go
 * @usual: the first of them on the usual backpack
 * @min: the fewest that it may list, and the number that the usual backpack has
 * @max: the most
 * @expendable: another signal may have its usual pin
 */
struct signal {
	const char *name;
	u8 *bits;
	unsigned int usual, min, max;
	bool expendable;
};

/* @owners names the signal on each pin. */
static int map_signal(struct device *dev, const struct signal *signal, const char **owners)
{
	bool given = device_property_present(dev, signal->name);
	int size = given ? device_property_count_u8(dev, signal->name) : 0;
	unsigned int count = given ? size / sizeof(u32) : signal->min, i;
	u32 pins[DATA_PINS];

	if (size < 0 || size % sizeof(u32) || count < signal->min || count > signal->max ||
	    (given && device_property_read_u32_array(dev, signal->name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s must list %s%u of the pins 0 to 7\n",
				     signal->name, signal->min < signal->max ? "1 or " : "",
				     signal->max);

	for (i = 0; i < count; i++) {
		u32 pin = given ? pins[i] : signal->usual + i;

		if (pin >= PORT_PINS)
			return dev_err_probe(dev, -EINVAL, "%s must be from 0 to 7\n",
					     signal->name);
		if (owners[pin] && !given && signal->expendable)
			continue;
		if (owners[pin])
			return dev_err_probe(dev, -EINVAL, "%s and %s must not share pin %u\n",
					     owners[pin], signal->name, pin);
		owners[pin] = signal->name;
		signal->bits[i] = BIT(pin);
	}
	return 0;
}

static int map_pins(struct device *dev, struct lcd_pcf8574 *pcf)
{
	/* RW stays low, like any pin that has no other use. */
	u8 rw;
	const struct signal signals[] = {
		{ "hit,rs-pin", &pcf->rs, 0, 1, 1 },
		{ "hit,enable-pins", pcf->enable, 2, 1, HD44780_MAX_CONTROLLERS },
		{ "hit,data-pins", pcf->data, 4, DATA_PINS, DATA_PINS },
		{ "hit,rw-pin", &rw, 1, 1, 1, true },
		{ "hit,backlight-pin", &pcf->backlight, 3, 1, 1, true },
	};
	const char *owners[PORT_PINS] = { };
	int given, ret = 0;
	unsigned int i;

	/* What the node says has first pick. */
	for (given = 1; given >= 0; given--)
		for (i = 0; !ret && i < ARRAY_SIZE(signals); i++)
			if (device_property_present(dev, signals[i].name) == given)
				ret = map_signal(dev, &signals[i], owners);

	pcf->bus.controllers = pcf->enable[1] ? 2 : 1;
	pcf->light_active_low = device_property_read_bool(dev, "hit,backlight-active-low");
	pcf->port = pcf->light_active_low ? pcf->backlight : 0;
	return ret;
}

/* Guessing too high costs time. Guessing too low would cost characters. */
static u32 bus_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);
	return clamp_t(u32, hz ?: I2C_MAX_FAST_MODE_PLUS_FREQ, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ);
}

static unsigned int longest_message(struct i2c_adapter *adapter, u32 byte_ns)
{
	/* The time-out covers a whole message, so a slow bus needs shorter ones. */
	unsigned int in_time = jiffies_to_usecs(adapter->timeout) / 2 / (byte_ns / 1000) + 1;
	unsigned int len = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		len = BUFFER_SIZE;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		len = i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) ?
		      1 + I2C_SMBUS_BLOCK_MAX : 1;

	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(unsigned int, len, adapter->quirks->max_write_len);
	return min(len, in_time);
}

static int lcd_pcf8574_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lcd_pcf8574 *pcf;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;
	pcf->bus.ops = &lcd_pcf8574_ops;
	pcf->bus.enable_property = "hit,enable-pins";
	pcf->client = client;
	pcf->byte_ns = CLOCKS_PER_BYTE * (NSEC_PER_SEC / bus_hz(client->adapter));

	pcf->max_len = longest_message(client->adapter, pcf->byte_ns);
	if (!pcf->max_len)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write a plain byte\n");
	pcf->buffer = devm_kmalloc(dev, pcf->max_len, GFP_KERNEL);
	if (!pcf->buffer)
		return -ENOMEM;

	return map_pins(dev, pcf) ?: devm_auxlcd_register(dev, &pcf->bus);
}

static const struct of_device_id lcd_pcf8574_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_pcf8574_of_match);

static struct i2c_driver lcd_pcf8574_driver = {
	.driver = {
		.name = "auxlcd-hd44780-i2c",
		.of_match_table = lcd_pcf8574_of_match,
		.pm = pm_sleep_ptr(&auxlcd_pm_ops),
	},
	.I2C_PROBE = lcd_pcf8574_probe,
};
module_i2c_driver(lcd_pcf8574_driver);

MODULE_DESCRIPTION("HD44780 character LCD on a PCF8574 I2C backpack");
MODULE_LICENSE("GPL");
