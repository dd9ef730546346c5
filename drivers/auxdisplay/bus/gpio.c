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

#include "../device/bus.h"

/*
 * The HD44780U wants a 450 ns pulse, and the ST7066U a 1200 ns cycle with E low
 * for 140 ns; these have a tick of the Pi's timer to spare. SETTLE_NS exceeds
 * every set-up, hold and read time, and two make a cycle.
 */
#define PULSE_NS	510
#define LOW_NS		200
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

/**
 * struct lane - one controller's share of an update
 * @chip: its number
 * @next: where the search for its next byte starts
 * @ready: when it has executed its last byte
 * @polled: its busy flag must be read first
 */
struct lane {
	unsigned int chip;
	const struct hd44780_op *next;
	ktime_t ready;
	bool polled;
};

static struct lcd_gpio *to_gpio(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_gpio, bus);
}

static int auxlcd_set_lines(struct gpio_desc **lines, unsigned int count, unsigned long levels)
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

static unsigned int auxlcd_stretched(const struct lcd_gpio *gpio, unsigned int ns)
{
	return ns * gpio->bus.delay_percent / 100;
}

static int auxlcd_set_and_settle(struct lcd_gpio *gpio, struct gpio_desc **lines,
				 unsigned int count, unsigned long levels)
{
	int ret = auxlcd_set_lines(lines, count, levels);

	ndelay(auxlcd_stretched(gpio, SETTLE_NS));
	return ret;
}

static int auxlcd_select_data(struct lcd_gpio *gpio, bool data)
{
	if (gpio->data_selected == data)
		return 0;
	gpio->data_selected = data;
	return auxlcd_set_and_settle(gpio, &gpio->rs, 1, data);
}

/*
 * The controller latches data as E falls, so data and the rise of E go out
 * together. On an expander that saves a third of the transfers.
 */
static int auxlcd_strobe(struct lcd_gpio *gpio, unsigned int chip, u8 data, ktime_t *rose)
{
	unsigned int enable = gpio->width + chip;
	int ret;

	ret = auxlcd_set_lines(gpio->lines, enable + 1, data | BIT(enable));
	if (ret)
		return ret;
	if (rose)
		*rose = ktime_get();
	ndelay(auxlcd_stretched(gpio, PULSE_NS));
	return auxlcd_set_lines(&gpio->lines[enable], 1, 0);
}

static int auxlcd_write_op(struct lcd_gpio *gpio, struct lane *lane, const struct hd44780_op *op)
{
	ktime_t rose;
	int ret;

	auxlcd_sleep_until(lane->ready);
	ret = auxlcd_strobe(gpio, lane->chip, op->value >> (MAX_DATA - gpio->width), &rose);
	if (!ret && !gpio->bus.wide && !(op->flags & HD44780_OP_HALF)) {
		s64 rest = auxlcd_stretched(gpio, CYCLE_NS) - ktime_sub(ktime_get(), rose);

		/* An interrupt may have stretched the pulse to fill its cycle. */
		ndelay(max_t(s64, rest, auxlcd_stretched(gpio, LOW_NS)));
		ret = auxlcd_strobe(gpio, lane->chip, op->value & 0x0f, NULL);
	}

	lane->polled = gpio->poll && !(op->flags & HD44780_OP_BLIND);
	lane->ready = lane->polled ? 0 : ktime_get() + auxlcd_bus_wait_ns(&gpio->bus, op);
	ndelay(auxlcd_stretched(gpio, SETTLE_NS));
	return ret;
}

/* The module drives the data lines only while both RW and E are high. */
static int auxlcd_start_reading(struct lcd_gpio *gpio)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < gpio->width; i++)
		ret = gpiod_direction_input(gpio->lines[i]);
	if (ret)
		return ret;
	return auxlcd_select_data(gpio, false) ?: auxlcd_set_and_settle(gpio, &gpio->rw, 1, 1);
}

static int auxlcd_stop_reading(struct lcd_gpio *gpio)
{
	int ret = auxlcd_set_and_settle(gpio, &gpio->rw, 1, 0);
	unsigned int i;

	for (i = 0; !ret && i < gpio->width; i++)
		ret = gpiod_direction_output(gpio->lines[i], 0);
	return ret;
}

static int auxlcd_read_busy_flag(struct lcd_gpio *gpio, struct gpio_desc **enable)
{
	int busy, ret;

	ret = auxlcd_set_and_settle(gpio, enable, 1, 1);
	if (ret)
		return ret;
	busy = gpiod_get_value_cansleep(gpio->lines[gpio->width - 1]);
	ret = auxlcd_set_and_settle(gpio, enable, 1, 0);

	/* The low nibble must be clocked out too, or the two sides fall out of step. */
	if (!ret && !gpio->bus.wide)
		ret = auxlcd_set_and_settle(gpio, enable, 1, 1) ?:
		      auxlcd_set_and_settle(gpio, enable, 1, 0);
	return ret ?: busy;
}

static int auxlcd_poll_until_ready(struct lcd_gpio *gpio, const struct lane *lane)
{
	struct gpio_desc **enable = &gpio->lines[gpio->width + lane->chip];
	int busy, ret;

	if (!lane->polled)
		return 0;
	ret = auxlcd_start_reading(gpio);
	if (ret)
		return ret;
	ret = read_poll_timeout(auxlcd_read_busy_flag, busy, busy <= 0, POLL_US,
				POLL_TIMEOUT_US / 100 * gpio->bus.delay_percent, true,
				gpio, enable);
	/* After a failed access E may be high, and only auxlcd_gpio_idle() is safe. */
	if (busy < 0)
		return busy;
	return auxlcd_stop_reading(gpio) ?: ret;
}

static const struct hd44780_op *auxlcd_next_op(struct lane *lane, const struct hd44780_op *end)
{
	for (; lane->next < end; lane->next++)
		if (!!(lane->next->flags & HD44780_OP_SECOND) == lane->chip)
			return lane->next++;
	return NULL;
}

/* Two controllers take turns, so that one is fed while the other is busy. */
static int auxlcd_gpio_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count)
{
	struct lane lanes[HD44780_MAX_CONTROLLERS] = { { 0, ops }, { 1, ops } };
	struct lcd_gpio *gpio = to_gpio(bus);
	unsigned int left = count, turn;
	int ret;

	for (turn = 0; left; turn++) {
		struct lane *lane = &lanes[turn % ARRAY_SIZE(lanes)];
		const struct hd44780_op *op = auxlcd_next_op(lane, ops + count);

		if (!op)
			continue;
		left--;
		/* RS may change while the controller is still busy. */
		ret = auxlcd_poll_until_ready(gpio, lane) ?:
		      auxlcd_select_data(gpio, op->flags & HD44780_OP_DATA) ?:
		      auxlcd_write_op(gpio, lane, op);
		if (ret)
			return ret;
	}

	auxlcd_sleep_until(max(lanes[0].ready, lanes[1].ready));
	return auxlcd_poll_until_ready(gpio, &lanes[0]) ?: auxlcd_poll_until_ready(gpio, &lanes[1]);
}

static int auxlcd_gpio_idle(struct lcd_bus *bus)
{
	struct lcd_gpio *gpio = to_gpio(bus);

	gpio->data_selected = false;
	return auxlcd_set_and_settle(gpio, gpio->lines + gpio->width, bus->controllers, 0) ?:
	       auxlcd_set_and_settle(gpio, &gpio->rs, 1, 0) ?:
	       auxlcd_stop_reading(gpio);
}

static int auxlcd_gpio_light(struct lcd_bus *bus, bool on)
{
	return auxlcd_set_lines(&to_gpio(bus)->backlight, 1, on);
}

static const struct lcd_bus_ops lcd_gpio_ops = {
	.idle = auxlcd_gpio_idle,
	.send = auxlcd_gpio_send,
	.light = auxlcd_gpio_light,
};

/**
 * struct gpio_list - a property that lists GPIOs
 * @name: the property, less "-gpios"
 * @lines: where they go
 * @allowed: bitmap of the numbers of entries that it may have
 * @allowed_text: the same in words
 * @count: the number that it has
 */
struct gpio_list {
	const char *name;
	struct gpio_desc **lines;
	unsigned int allowed;
	const char *allowed_text;
	int count;
};

static int auxlcd_get_pin(struct device *dev, const struct gpio_list *list, int index,
			  struct fwnode_reference_args *pin)
{
	char property[32];
	int ret;

	snprintf(property, sizeof(property), "%s-gpios", list->name);
	ret = fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						 index, pin);
	/* Only its identity is needed. */
	if (!ret)
		fwnode_handle_put(pin->fwnode);
	return ret;
}

/* The last of several cells holds flags, which do not make it another pin. */
static bool auxlcd_same_pin(const struct fwnode_reference_args *a,
			    const struct fwnode_reference_args *b)
{
	return a->fwnode == b->fwnode &&
	       !memcmp(a->args, b->args, (a->nargs - (a->nargs > 1)) * sizeof(*a->args));
}

/* gpiolib would refuse a pin's second use too, but not say what has the first. */
static int auxlcd_check_unique(struct device *dev, const struct gpio_list *first,
			       const struct gpio_list *list, int index)
{
	struct fwnode_reference_args pin, other_pin;
	const struct gpio_list *other;
	int i;

	if (auxlcd_get_pin(dev, list, index, &pin))
		return 0;

	for (other = first; other <= list; other++)
		for (i = 0; i < (other == list ? index : other->count); i++)
			if (!auxlcd_get_pin(dev, other, i, &other_pin) &&
			    auxlcd_same_pin(&pin, &other_pin))
				return dev_err_probe(dev, -EINVAL,
						     "%s-gpios[%d] and %s-gpios[%d] must be different pins\n",
						     other->name, i, list->name, index);
	return 0;
}

static int auxlcd_request_list(struct device *dev, const struct gpio_list *first,
			       struct gpio_list *list)
{
	int i, ret;

	for (i = 0; i < list->count; i++) {
		ret = auxlcd_check_unique(dev, first, list, i);
		if (ret)
			return ret;
		list->lines[i] = devm_gpiod_get_index(dev, list->name, i, GPIOD_OUT_LOW);
		if (IS_ERR(list->lines[i]))
			return dev_err_probe(dev, PTR_ERR(list->lines[i]),
					     "%s-gpios[%d] must be a free output\n",
					     list->name, i);
	}
	return 0;
}

static int auxlcd_count_list(struct device *dev, struct gpio_list *list)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", list->name);
	list->count = gpiod_count(dev, list->name);
	if (list->count < 0 && !device_property_present(dev, property))
		list->count = 0;
	if (list->count < 0 || list->count > MAX_DATA ||
	    !(list->allowed & BIT(list->count)))
		return dev_err_probe(dev, -EINVAL, "%s must list %s\n", property,
				     list->allowed_text);
	return 0;
}

static int auxlcd_request_lists(struct device *dev, struct lcd_gpio *gpio)
{
	/* E comes first: once it is low, the module ignores the others. */
	struct gpio_list lists[] = {
		{ "enable", NULL, BIT(1) | BIT(2), "1 or 2 GPIOs" },
		{ "data", gpio->lines, BIT(4) | BIT(8), "4 or 8 GPIOs" },
		{ "rs", &gpio->rs, BIT(1), "1 GPIO" },
		{ "rw", &gpio->rw, BIT(0) | BIT(1), "1 GPIO" },
		{ "backlight", &gpio->backlight, BIT(0) | BIT(1), "1 GPIO" },
	};
	struct gpio_list *enable = &lists[0], *data = &lists[1];
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < ARRAY_SIZE(lists); i++)
		ret = auxlcd_count_list(dev, &lists[i]);
	if (ret)
		return ret;

	gpio->width = data->count;
	gpio->bus.wide = data->count == MAX_DATA;
	gpio->bus.controllers = enable->count;
	enable->lines = gpio->lines + gpio->width;

	for (i = 0; !ret && i < ARRAY_SIZE(lists); i++)
		ret = auxlcd_request_list(dev, lists, &lists[i]);
	return ret;
}

static int auxlcd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lcd_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->bus.ops = &lcd_gpio_ops;
	gpio->bus.enable_property = "enable-gpios";

	ret = auxlcd_request_lists(dev, gpio);
	if (ret)
		return ret;

	gpio->bus.has_light = gpio->backlight;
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
	.probe = auxlcd_gpio_probe,
};
module_platform_driver(lcd_gpio_driver);

MODULE_DESCRIPTION("HD44780 character LCD on GPIOs");
MODULE_LICENSE("GPL");
