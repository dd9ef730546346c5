// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO driver's waits, on pins that cost no time.
 *
 * In the guest, gpiolib's own instructions outlast a set-up or hold time, and
 * would hide a missing wait. Here gpio.c drives the model directly, by a clock
 * that only its waits move. Each wait ends a tick of the Pi's timer early.
 */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/iopoll.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../model/panel.h"
#include "../model/pins.h"

#define TICK_NS		53
#define INTERRUPT_NS	20000

/**
 * struct gpio_desc - a pin
 * @mask: its enum sim_lcd_line, as a bit
 */
struct gpio_desc {
	u16 mask;
};

/**
 * struct board - a module on such pins
 * @panel: the module
 * @timing: its limits
 * @pins: one for each line
 * @now: the clock
 * @values: what the pins are set to
 * @inputs: those that are not driven
 * @calls: that have changed pins
 * @interrupted: the call that an interrupt delays, or 0
 * @failing: the call that reports an error once it has taken effect, or 0
 */
static struct board {
	struct hd_panel panel;
	struct hd_timing timing;
	struct gpio_desc pins[SIM_LCD_LINES];
	s64 now;
	u16 values, inputs;
	unsigned int calls, interrupted, failing;
} board;

static int change_pins(u16 mask, u16 values, u16 inputs)
{
	if (++board.calls == board.interrupted)
		board.now += INTERRUPT_NS;
	board.values = (board.values & ~mask) | values;
	board.inputs = inputs;
	hd_panel_set(&board.panel, board.now, board.values | inputs, ~inputs);
	return board.calls == board.failing ? -EIO : 0;
}

static int set_pins(unsigned int count, struct gpio_desc **pins, void *info, unsigned long *levels)
{
	u16 mask = 0, values = 0;

	for (unsigned int i = 0; i < count; i++) {
		mask |= pins[i]->mask;
		values |= test_bit(i, levels) ? pins[i]->mask : 0;
	}
	return change_pins(mask, values, board.inputs);
}

static int make_input(struct gpio_desc *pin)
{
	return change_pins(0, 0, board.inputs | pin->mask);
}

static int make_output(struct gpio_desc *pin, int level)
{
	return change_pins(pin->mask, level ? pin->mask : 0, board.inputs & ~pin->mask);
}

static int read_pin(struct gpio_desc *pin)
{
	return !!(hd_panel_get(&board.panel, board.now) & pin->mask);
}

static void wait_until(ktime_t deadline)
{
	board.now = max(board.now, deadline - TICK_NS);
}

#undef ndelay
#undef MODULE_DEVICE_TABLE
#undef module_platform_driver
#define gpiod_set_array_value_cansleep	set_pins
#define gpiod_direction_input		make_input
#define gpiod_direction_output		make_output
#define gpiod_get_value_cansleep	read_pin
#define gpiod_cansleep(...)		true
#define auxlcd_sleep_until		wait_until
#define ktime_get()			board.now
#define ndelay(ns)			wait_until(board.now + (ns))
#define usleep_range(least, ...)	ndelay((least) * NSEC_PER_USEC)
#define MODULE_DEVICE_TABLE(...)
#define module_platform_driver(driver)	static void *unregistered __maybe_unused = &(driver)

#include "../../../drivers/auxdisplay/bus/gpio.c"

/**
 * struct wiring - a case
 * @name: of the case
 * @width: data lines
 * @controllers: E lines
 * @poll: hit,busy-poll
 * @stretch: the module's limits and hit,delay-percent are this many times the usual
 */
static const struct wiring {
	const char *name;
	unsigned int width, controllers;
	bool poll;
	unsigned int stretch;
} wirings[] = {
	{ "4 bits", 4, 1, false, 1 },
	{ "8 bits", 8, 1, false, 1 },
	{ "two controllers", 4, 2, false, 1 },
	{ "polled", 4, 1, true, 1 },
	{ "two controllers, 8 bits, polled", 8, 2, true, 1 },
	{ "stretched", 4, 2, false, 10 },
	{ "stretched and polled", 4, 1, true, 10 },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void wire(struct kunit *test, struct lcd_gpio *gpio)
{
	const struct wiring *wiring = test->param_value;
	struct sim_lcd_config config = { .cols = 40, .rows = 2 * wiring->controllers };

	memset(&board, 0, sizeof(board));
	KUNIT_ASSERT_EQ(test, hd_panel_fit(&board.panel, &config), 0);
	hd_panel_power(&board.panel, 0, true);
	board.now = NSEC_PER_SEC;

	board.timing = hd_timings[SIM_LCD_WORST];
	for (u32 *limit = &board.timing.cycle; limit <= &board.timing.clear; limit++)
		*limit *= wiring->stretch;
	for (int i = 0; i < SIM_LCD_CHIPS; i++)
		board.panel.chip[i].timing = &board.timing;
	for (int i = 0; i < SIM_LCD_LINES; i++)
		board.pins[i].mask = BIT(i);

	*gpio = (struct lcd_gpio){
		.bus.wide = wiring->width == 8,
		.bus.controllers = wiring->controllers,
		.bus.delay_percent = 100 * wiring->stretch,
		.width = wiring->width,
		.rs = &board.pins[SIM_LCD_RS],
		.rw = &board.pins[SIM_LCD_RW],
		.poll = wiring->poll,
	};
	for (int i = 0; i < wiring->width; i++)
		gpio->lines[i] = &board.pins[8 - wiring->width + i];
	for (int i = 0; i < wiring->controllers; i++)
		gpio->lines[wiring->width + i] = &board.pins[SIM_LCD_E + i];
}

/* Initialises each controller, and writes with RS and every data line changing. */
static int write_text(struct lcd_gpio *gpio)
{
	const u8 pulse = HD44780_OP_HALF | HD44780_OP_BLIND;
	const u8 function = gpio->bus.wide ? 0x38 : 0x28;
	const struct hd44780_op script[] = {
		{ 0x38, pulse, HD44780_WAKE1_US },
		{ 0x38, pulse, HD44780_WAKE2_US },
		{ 0x38, pulse, HD44780_WAKE2_US },
		{ function, pulse, HD44780_WAKE2_US },
		{ function, 0, HD44780_EXEC_US },
		{ 0x06, 0, HD44780_EXEC_US },
		{ 0x80, 0, HD44780_EXEC_US },
		{ 0x5a, HD44780_OP_DATA, HD44780_EXEC_US },
		{ 0x81, 0, HD44780_EXEC_US },
		{ 0xa5, HD44780_OP_DATA, HD44780_EXEC_US },
	};
	struct hd44780_op ops[HD44780_MAX_CONTROLLERS * ARRAY_SIZE(script)];
	unsigned int count = gpio->bus.controllers * ARRAY_SIZE(script);

	for (unsigned int i = 0; i < count; i++) {
		ops[i] = script[i % ARRAY_SIZE(script)];
		ops[i].flags |= i < ARRAY_SIZE(script) ? 0 : HD44780_OP_SECOND;
	}
	return auxlcd_gpio_idle(&gpio->bus) ?: auxlcd_gpio_send(&gpio->bus, ops, count);
}

static void expect_text(struct kunit *test, struct lcd_gpio *gpio)
{
	for (int i = 0; i < SIM_LCD_LIMITS; i++)
		KUNIT_ASSERT_EQ_MSG(test, board.panel.counts.violations[i], 0,
				    "limit %d, with call %u disturbed", i,
				    board.interrupted + board.failing);
	for (int i = 0; i < gpio->bus.controllers; i++) {
		KUNIT_ASSERT_MEMEQ(test, board.panel.chip[i].regs.ddram, "\x5a\xa5", 2);
		KUNIT_ASSERT_GE(test, board.now, board.panel.chip[i].busy_until);
	}
}

static void every_limit_is_kept(struct kunit *test)
{
	struct lcd_gpio gpio;

	wire(test, &gpio);
	KUNIT_EXPECT_EQ(test, write_text(&gpio), 0);
	expect_text(test, &gpio);
}

/* Polling repeats itself, so a few hundred calls hold every kind. */
#define MOST_CALLS	250

static void an_interrupt_may_stretch_any_pulse(struct kunit *test)
{
	struct lcd_gpio gpio;
	unsigned int call = 0;

	do {
		wire(test, &gpio);
		board.interrupted = ++call;
		KUNIT_ASSERT_EQ(test, write_text(&gpio), 0);
		expect_text(test, &gpio);
	} while (call < board.calls && call < MOST_CALLS);
}

static void idle_is_safe_after_any_failure(struct kunit *test)
{
	struct lcd_gpio gpio;

	for (unsigned int call = 1; call < MOST_CALLS; call++) {
		wire(test, &gpio);
		board.failing = call;
		if (!write_text(&gpio)) {
			KUNIT_EXPECT_LT(test, board.calls, call);
			break;
		}

		board.now += NSEC_PER_SEC;
		KUNIT_ASSERT_EQ(test, auxlcd_gpio_idle(&gpio.bus), 0);
		KUNIT_ASSERT_EQ(test, board.values | board.inputs, 0);
		board.now += NSEC_PER_SEC;
		KUNIT_ASSERT_EQ(test, write_text(&gpio), 0);
		/* A pending nibble of data or of a read pairs with one of an instruction. */
		board.panel.counts.violations[SIM_LCD_SEQUENCE] = 0;
		expect_text(test, &gpio);
	}
}

static struct kunit_case hd_timing_cases[] = {
	KUNIT_CASE_PARAM(every_limit_is_kept, wiring_gen_params),
	KUNIT_CASE_PARAM(an_interrupt_may_stretch_any_pulse, wiring_gen_params),
	KUNIT_CASE_PARAM(idle_is_safe_after_any_failure, wiring_gen_params),
	{ }
};

static struct kunit_suite hd_timing_suite = {
	.name = "hd44780_timing",
	.test_cases = hd_timing_cases,
};

kunit_test_suite(hd_timing_suite);
