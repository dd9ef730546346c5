// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 module wired to GPIOs. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/iopoll.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus.h"

/*
 * The HD44780U wants a 450 ns pulse and the ST7066U a 1200 ns cycle; these have
 * a tick of the Pi's timer to spare. SETTLE_NS exceeds every set-up, hold and
 * read time, and two make a cycle.
 */
#define PULSE_NS	510
#define CYCLE_NS	1260
#define SETTLE_NS	700

#define POLL_US		10
#define POLL_TIMEOUT_US	25000

#define MAX_DATA	8

/**
 * struct lcd_gpio - the wiring
 * @bus: for the core
 * @lines: the data lines, then the E lines, so that one call can set both
 * @width: number of data lines
 * @rs: register select
 * @rw: optional read/write select
 * @backlight: optional backlight switch
 * @data_selected: level of @rs
 * @poll: read the busy flag in place of waiting
 */
struct lcd_gpio {
	struct lcd_bus bus;
	struct gpio_desc *lines[MAX_DATA + HD44780_MAX_CONTROLLERS];
	unsigned int width;
	struct gpio_desc *rs, *rw, *backlight;
	bool data_selected;
	bool poll;
};

static struct lcd_gpio *to_gpio(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_gpio, bus);
}

static int set_lines(struct gpio_desc **lines, unsigned int count, unsigned long levels)
{
	struct gpio_desc *last = lines[count - 1];
	int ret;

	if (!last)
		return 0;
	/* Of the setters, only this one returns a status in every kernel. */
	ret = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);

	/*
	 * A register write may be posted, as over the Pi 5's PCIe link, and then
	 * arrive on the heels of the next. A read waits for it.
	 */
	if (!gpiod_cansleep(last))
		gpiod_get_value(last);
	return ret;
}

static unsigned int stretched(const struct lcd_gpio *gpio, unsigned int ns)
{
	return ns * gpio->bus.delay_percent / 100;
}

static int set_and_settle(struct lcd_gpio *gpio, struct gpio_desc **lines, unsigned int count,
			  unsigned long levels)
{
	int ret = set_lines(lines, count, levels);

	ndelay(stretched(gpio, SETTLE_NS));
	return ret;
}

static int select_data(struct lcd_gpio *gpio, bool data)
{
	if (gpio->data_selected == data)
		return 0;
	gpio->data_selected = data;
	return set_and_settle(gpio, &gpio->rs, 1, data);
}

/*
 * The controller latches data as E falls, so data and the rise of E go out
 * together. On an expander that saves a third of the transfers. @next is the
 * earliest time for that rise, and becomes the earliest for the one after.
 */
static int strobe(struct lcd_gpio *gpio, unsigned int chip, u8 data, ktime_t *next)
{
	unsigned int enable = gpio->width + chip;
	int ret;

	auxlcd_sleep_until(*next);
	ret = set_lines(gpio->lines, enable + 1, data | BIT(enable));
	if (ret)
		return ret;
	*next = ktime_add_ns(ktime_get(), stretched(gpio, CYCLE_NS));
	ndelay(stretched(gpio, PULSE_NS));
	return set_lines(&gpio->lines[enable], 1, 0);
}

/* Waits for @ready, and moves it to when the controller will have executed @op. */
static int write_op(struct lcd_gpio *gpio, const struct hd44780_op *op, ktime_t *ready)
{
	unsigned int chip = !!(op->flags & HD44780_OP_SECOND);
	int ret;

	ret = strobe(gpio, chip, op->value >> (MAX_DATA - gpio->width), ready);
	if (!ret && !gpio->bus.wide && !(op->flags & HD44780_OP_HALF))
		ret = strobe(gpio, chip, op->value & 0x0f, ready);
	*ready = ktime_add_ns(ktime_get(), lcd_bus_wait_ns(&gpio->bus, op));
	ndelay(stretched(gpio, SETTLE_NS));
	return ret;
}

/* The module drives the data lines only while both RW and E are high. */
static int start_reading(struct lcd_gpio *gpio)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < gpio->width; i++)
		ret = gpiod_direction_input(gpio->lines[i]);
	return ret ?: select_data(gpio, false) ?: set_and_settle(gpio, &gpio->rw, 1, 1);
}

static int stop_reading(struct lcd_gpio *gpio)
{
	int ret = set_and_settle(gpio, &gpio->rw, 1, 0);
	unsigned int i;

	for (i = 0; !ret && i < gpio->width; i++)
		ret = gpiod_direction_output(gpio->lines[i], 0);
	return ret;
}

static int read_busy_flag(struct lcd_gpio *gpio, struct gpio_desc **enable)
{
	int busy, ret;

	ret = set_and_settle(gpio, enable, 1, 1);
	if (ret)
		return ret;
	busy = gpiod_get_value_cansleep(gpio->lines[gpio->width - 1]);
	ret = set_and_settle(gpio, enable, 1, 0);

	/* The low nibble must be clocked out too, or the two sides fall out of step. */
	if (!ret && !gpio->bus.wide)
		ret = set_and_settle(gpio, enable, 1, 1) ?: set_and_settle(gpio, enable, 1, 0);
	return ret ?: busy;
}

static int poll_until_ready(struct lcd_gpio *gpio, const struct hd44780_op *op)
{
	struct gpio_desc **enable = &gpio->lines[gpio->width + !!(op->flags & HD44780_OP_SECOND)];
	int busy, ret;

	ret = start_reading(gpio);
	if (ret)
		return ret;
	ret = read_poll_timeout(read_busy_flag, busy, busy <= 0, POLL_US,
				POLL_TIMEOUT_US / 100 * gpio->bus.delay_percent, true,
				gpio, enable);
	/* After a failed access E may be high, and only lcd_gpio_idle() is safe. */
	if (busy < 0)
		return busy;
	return stop_reading(gpio) ?: ret;
}

static int lcd_gpio_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count)
{
	struct lcd_gpio *gpio = to_gpio(bus);
	const struct hd44780_op *op;
	ktime_t ready = 0;
	int ret;

	for (op = ops; op < ops + count; op++) {
		/* RS may change while the controller is still busy. */
		ret = select_data(gpio, op->flags & HD44780_OP_DATA);
		if (ret)
			return ret;

		ret = write_op(gpio, op, &ready);
		if (!ret && gpio->poll && !(op->flags & HD44780_OP_BLIND)) {
			ret = poll_until_ready(gpio, op);
			ready = 0;
		}
		if (ret)
			return ret;
	}
	auxlcd_sleep_until(ready);
	return 0;
}

static int lcd_gpio_idle(struct lcd_bus *bus)
{
	struct lcd_gpio *gpio = to_gpio(bus);

	gpio->data_selected = false;
	return set_and_settle(gpio, gpio->lines + gpio->width, bus->controllers, 0) ?:
	       set_and_settle(gpio, &gpio->rs, 1, 0) ?:
	       stop_reading(gpio);
}

static int lcd_gpio_light(struct lcd_bus *bus, bool on)
{
	return set_lines(&to_gpio(bus)->backlight, 1, on);
}

static const struct lcd_bus_ops lcd_gpio_ops = {
	.idle = lcd_gpio_idle,
	.send = lcd_gpio_send,
	.light = lcd_gpio_light,
};

/**
 * struct signal - a property that lists GPIOs
 * @name: the property, less "-gpios"
 * @lines: where they go
 * @allowed: bitmap of the numbers of entries that it may have
 * @allowed_text: the same in words
 * @count: the number that it has
 */
struct signal {
	const char *name;
	struct gpio_desc **lines;
	unsigned int allowed;
	const char *allowed_text;
	int count;
};

static int get_pin(struct device *dev, const struct signal *signal, int index,
		   struct fwnode_reference_args *pin)
{
	char property[32];
	int ret;

	snprintf(property, sizeof(property), "%s-gpios", signal->name);
	ret = fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						 index, pin);
	/* Only its identity is needed. */
	if (!ret)
		fwnode_handle_put(pin->fwnode);
	return ret;
}

/* The last of several cells holds flags, which do not make it another pin. */
static bool same_pin(const struct fwnode_reference_args *a, const struct fwnode_reference_args *b)
{
	return a->fwnode == b->fwnode &&
	       !memcmp(a->args, b->args, (a->nargs - (a->nargs > 1)) * sizeof(*a->args));
}

/* gpiolib would refuse a pin's second use too, but not say what has the first. */
static int check_unique(struct device *dev, const struct signal *first,
			const struct signal *signal, int index)
{
	struct fwnode_reference_args pin, other_pin;
	const struct signal *other;
	int i;

	if (get_pin(dev, signal, index, &pin))
		return 0;

	for (other = first; other <= signal; other++)
		for (i = 0; i < (other == signal ? index : other->count); i++)
			if (!get_pin(dev, other, i, &other_pin) && same_pin(&pin, &other_pin))
				return dev_err_probe(dev, -EINVAL,
						     "%s-gpios[%d] and %s-gpios[%d] must be different pins\n",
						     other->name, i, signal->name, index);
	return 0;
}

static int request_signal(struct device *dev, const struct signal *first, struct signal *signal)
{
	int i, ret;

	for (i = 0; i < signal->count; i++) {
		ret = check_unique(dev, first, signal, i);
		if (ret)
			return ret;
		signal->lines[i] = devm_gpiod_get_index(dev, signal->name, i, GPIOD_OUT_LOW);
		if (IS_ERR(signal->lines[i]))
			return dev_err_probe(dev, PTR_ERR(signal->lines[i]),
					     "%s-gpios[%d] must be a free output\n",
					     signal->name, i);
	}
	return 0;
}

static int count_signal(struct device *dev, struct signal *signal)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", signal->name);
	signal->count = gpiod_count(dev, signal->name);
	if (signal->count < 0 && !device_property_present(dev, property))
		signal->count = 0;
	if (signal->count < 0 || signal->count > MAX_DATA ||
	    !(signal->allowed & BIT(signal->count)))
		return dev_err_probe(dev, -EINVAL, "%s must list %s\n", property,
				     signal->allowed_text);
	return 0;
}

static int request_signals(struct device *dev, struct lcd_gpio *gpio)
{
	/* E comes first: once it is low, the module ignores the others. */
	struct signal signals[] = {
		{ "enable", NULL, BIT(1) | BIT(2), "1 or 2 GPIOs" },
		{ "data", gpio->lines, BIT(4) | BIT(8), "4 or 8 GPIOs" },
		{ "rs", &gpio->rs, BIT(1), "1 GPIO" },
		{ "rw", &gpio->rw, BIT(0) | BIT(1), "1 GPIO" },
		{ "backlight", &gpio->backlight, BIT(0) | BIT(1), "1 GPIO" },
	};
	struct signal *enable = &signals[0], *data = &signals[1];
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < ARRAY_SIZE(signals); i++)
		ret = count_signal(dev, &signals[i]);
	if (ret)
		return ret;

	gpio->width = data->count;
	gpio->bus.wide = data->count == MAX_DATA;
	gpio->bus.controllers = enable->count;
	enable->lines = gpio->lines + gpio->width;

	for (i = 0; !ret && i < ARRAY_SIZE(signals); i++)
		ret = request_signal(dev, signals, &signals[i]);
	return ret;
}

static int lcd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lcd_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->bus.ops = &lcd_gpio_ops;
	gpio->bus.enable_property = "enable-gpios";

	ret = request_signals(dev, gpio);
	if (ret)
		return ret;

	gpio->poll = device_property_read_bool(dev, "hit,busy-poll");
	if (gpio->poll && !gpio->rw)
		return dev_err_probe(dev, -EINVAL, "hit,busy-poll needs rw-gpios\n");

	return devm_auxlcd_register(dev, &gpio->bus);
}

static const struct of_device_id lcd_gpio_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_gpio_of_match);

static struct platform_driver lcd_gpio_driver = {
	.driver = {
		.name = "auxlcd-hd44780",
		.of_match_table = lcd_gpio_of_match,
		.pm = pm_sleep_ptr(&auxlcd_pm_ops),
	},
	.probe = lcd_gpio_probe,
};
module_platform_driver(lcd_gpio_driver);

MODULE_DESCRIPTION("HD44780 character LCD on GPIOs");
MODULE_LICENSE("GPL");
