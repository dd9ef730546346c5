/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus driver gives the core, and gets from it. */
#ifndef AUXLCD_BUS_H
#define AUXLCD_BUS_H

#include <linux/ktime.h>
#include <linux/pm.h>

#include "../controller/hd44780.h"

struct device;
struct lcd_bus;

/**
 * struct lcd_bus_ops - a way to reach the module's pins
 * @idle: From any state, bring E and then the other lines low. Fails if it can
 *	tell that the module is absent. Returns 1 on signs of a power cut.
 * @send: Send each controller's bytes in their order, and return once more may
 *	follow. Returns -ECONNRESET, with nothing sent, if the power has been cut.
 * @light: Switch the backlight pin, if there is one.
 *
 * All may sleep, are never called at the same time, and return 0 or an error.
 */
struct lcd_bus_ops {
	int (*idle)(struct lcd_bus *bus);
	int (*send)(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count);
	int (*light)(struct lcd_bus *bus, bool on);
};

/**
 * struct lcd_bus - the wiring of one module
 * @ops: how to drive it
 * @wide: it has 8 data lines, not 4
 * @controllers: number of E lines
 * @enable_property: the property that lists them, for messages; NULL without pins
 * @columns: the width of a display that has no node; else 0
 * @rows: its height
 * @rom: the character ROM if the node names none; NULL for A00
 * @has_light: there is a backlight pin
 * @has_contrast: the controller sets the contrast itself
 * @contrast: its value, sent with each function set; the core may change it at any time
 * @ws0010: the controller is a WS0010; set by the core
 * @delay_percent: how far to stretch every wait; set by the core
 */
struct lcd_bus {
	const struct lcd_bus_ops *ops;
	bool wide;
	unsigned int controllers;
	const char *enable_property;
	u32 columns, rows;
	const char *rom;
	bool has_light, has_contrast;
	u8 contrast;
	bool ws0010;
	u32 delay_percent;
};

static inline u32 auxlcd_bus_wait_ns(const struct lcd_bus *bus, const struct hd44780_op *op)
{
	return op->wait_us * (u32)(NSEC_PER_USEC / 100) * bus->delay_percent;
}

static inline unsigned int auxlcd_bus_power_ms(const struct lcd_bus *bus)
{
	return (bus->ws0010 ? WS0010_POWER_MS : HD44780_POWER_MS) * bus->delay_percent / 100;
}

void auxlcd_sleep_until(ktime_t deadline);
int devm_auxlcd_register(struct device *dev, struct lcd_bus *bus);

extern const struct dev_pm_ops auxlcd_pm_ops;

#endif
