// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574, MCP23008 and MCP23017, without interrupts or the last one's second map. */

#include <linux/export.h>

#include "expander.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

#define SEQOP	0x20

void hd_expander_reset(struct hd_expander *chip, u32 kind)
{
	*chip = (struct hd_expander){ .kind = kind, .latch = 0xff, .regs[IODIR] = { 0xff, 0xff } };
}
EXPORT_SYMBOL_GPL(hd_expander_reset);

void hd_expander_start(struct hd_expander *chip)
{
	chip->addressed = false;
}
EXPORT_SYMBOL_GPL(hd_expander_start);

static unsigned int ports(const struct hd_expander *chip)
{
	return chip->kind == SIM_LCD_MCP23017 ? 2 : 1;
}

static u16 both(const struct hd_expander *chip, unsigned int reg)
{
	return chip->regs[reg][0] | chip->regs[reg][1] << 8;
}

/* In byte mode it stays with one register, or goes to and fro in a pair. */
static void advance(struct hd_expander *chip)
{
	if (chip->regs[IOCON][0] & SEQOP)
		chip->pointer ^= ports(chip) - 1;
	else
		chip->pointer = (chip->pointer + 1) % (HD_MCP_REGISTERS * ports(chip));
}

void hd_expander_write(struct hd_expander *chip, u8 byte)
{
	unsigned int reg = chip->pointer / ports(chip), port = chip->pointer % ports(chip);

	if (chip->kind == SIM_LCD_PCF8574) {
		chip->latch = byte;
		return;
	}
	if (!chip->addressed) {
		chip->addressed = true;
		chip->pointer = byte;
		return;
	}

	if (reg == IOCON) {
		chip->regs[IOCON][0] = byte & (ports(chip) == 2 ? 0xfe : 0x3e);
		chip->regs[IOCON][1] = chip->regs[IOCON][0];
	} else if (reg == GPIO || reg == OLAT) {
		chip->regs[OLAT][port] = byte;
	} else if (reg < INTF) {
		chip->regs[reg][port] = byte;
	}
	advance(chip);
}
EXPORT_SYMBOL_GPL(hd_expander_write);

u8 hd_expander_read(struct hd_expander *chip, u16 pins)
{
	unsigned int reg = chip->pointer / ports(chip), port = chip->pointer % ports(chip);

	if (chip->kind == SIM_LCD_PCF8574)
		return pins;
	advance(chip);
	if (reg == GPIO)
		return (pins ^ (both(chip, IPOL) & both(chip, IODIR))) >> 8 * port;
	return reg < HD_MCP_REGISTERS ? chip->regs[reg][port] : 0;
}
EXPORT_SYMBOL_GPL(hd_expander_read);

u16 hd_expander_low(const struct hd_expander *chip)
{
	if (chip->kind == SIM_LCD_PCF8574)
		return (u8)~chip->latch;
	return ~both(chip, IODIR) & ~both(chip, OLAT);
}
EXPORT_SYMBOL_GPL(hd_expander_low);

u16 hd_expander_high(const struct hd_expander *chip)
{
	return chip->kind == SIM_LCD_PCF8574 ? 0 : ~both(chip, IODIR) & both(chip, OLAT);
}
EXPORT_SYMBOL_GPL(hd_expander_high);

u16 hd_expander_pulled(const struct hd_expander *chip)
{
	return chip->kind == SIM_LCD_PCF8574 ? chip->latch : both(chip, IODIR) & both(chip, GPPU);
}
EXPORT_SYMBOL_GPL(hd_expander_pulled);
