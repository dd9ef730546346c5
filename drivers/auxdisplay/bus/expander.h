/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_EXPANDER_H
#define AUXLCD_EXPANDER_H

#include "../device/bus.h"
#include "i2c-write.h"

#define LCD_DATA_PINS	4
#define LCD_NO_PIN	U8_MAX

/**
 * struct lcd_expander_chip - a kind of expander, and its usual backpack
 * @ops: for the core
 * @port_register: what a write to the port starts with, or 0 for nothing
 * @rs: the pin for RS
 * @rw: for RW, or LCD_NO_PIN
 * @enable: for E
 * @data: for DB4, with DB5 to DB7 above it
 * @backlight: for the backlight
 */
struct lcd_expander_chip {
	struct lcd_bus_ops ops;
	u8 port_register;
	u8 rs, rw, enable, data, backlight;
};

/**
 * struct lcd_expander - a backpack
 * @bus: for the core
 * @chip: its kind
 * @rs: port bit of the register select
 * @enable: port bit of each controller's E
 * @data: port bits of DB4 to DB7
 * @backlight: port bit of the backlight, or 0
 * @light_active_low: that pin's polarity
 * @port: the pins, once @msg has been sent
 * @msg: the message being built
 */
struct lcd_expander {
	struct lcd_bus bus;
	const struct lcd_expander_chip *chip;
	u8 rs, enable[HD44780_MAX_CONTROLLERS], data[LCD_DATA_PINS], backlight;
	bool light_active_low;
	u8 port;
	struct lcd_message msg;
};

static inline struct lcd_expander *to_expander(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_expander, bus);
}

static inline u8 auxlcd_expander_enables(const struct lcd_expander *exp)
{
	return exp->enable[0] | exp->enable[1];
}

int auxlcd_expander_send(struct lcd_bus *bus, const struct hd44780_op *ops, unsigned int count);
int auxlcd_expander_light(struct lcd_bus *bus, bool on);
int auxlcd_expander_rest(struct lcd_expander *exp, u8 found);
int auxlcd_expander_probe(struct i2c_client *client, const struct lcd_expander_chip *chip);

#endif
