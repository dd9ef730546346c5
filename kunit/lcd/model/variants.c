// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the WS0010 (Winstar's specification, version A) and the ST7032
 * (Sitronix's, V1.4, in extension mode) depart from the HD44780.
 */

#include <linux/bitops.h>

#include "variants.h"

#define ST7032_FOLLOWER_ON	0x08
#define ST7032_SETTLE_NS	(200 * NSEC_PER_MSEC)

/* After the rest of the power-on reset. */
void hd_variant_reset(struct hd_chip *chip)
{
	struct sim_lcd_regs *regs = &chip->regs;

	/* Its list of defaults has PWR both off and on, so it stays off. */
	if (hd_is(chip, SIM_LCD_WS0010))
		regs->increment = false;
	if (hd_is(chip, SIM_LCD_ST7032)) {
		regs->bias = 4;
		regs->follower = 2;
		regs->contrast = 32;
	}
}

static void forbid(struct hd_chip *chip, bool done)
{
	chip->counts->violations[SIM_LCD_FORBIDDEN] += done;
}

static bool ws0010_instruction(struct hd_chip *chip, u8 byte)
{
	struct sim_lcd_regs *regs = &chip->regs;

	/* "Home" has a test bit. */
	forbid(chip, byte == 0x03);

	if ((byte & 0xf3) == 0x13) {
		regs->graphic = !!(byte & 0x08);
		regs->converter = !!(byte & 0x04);
		return true;
	}
	if (fls(byte) == 6) {
		u8 before = regs->two_lines << 3 | regs->tall_font << 2 | regs->font_table;

		/* It is for a display that is off, but for the one after synchronising. */
		forbid(chip, regs->display && !chip->grace && (byte & 0x0f) != before);
		forbid(chip, !regs->eight_bit && byte & 0x01);
		regs->font_table = byte & 0x03;
	}
	return false;
}

static bool st7032_instruction(struct hd_chip *chip, s64 now, u8 byte)
{
	struct sim_lcd_regs *regs = &chip->regs;

	if (fls(byte) == 6) {
		/* A test bit, and double height with two lines. */
		forbid(chip, byte & 0x02 || (byte & 0x0c) == 0x0c);
		regs->extended = byte & 0x01;
	}
	if ((byte & 0xfc) == 0x0c && now < chip->settled_at)
		chip->counts->violations[SIM_LCD_UNSETTLED]++;
	if (!regs->extended)
		return false;

	switch (byte >> 4) {
	case 1:
		regs->bias = byte & 0x0f;
		return true;
	case 4:
		/* Icon memory, which is not modelled, in place of CGRAM. */
		regs->in_cgram = false;
		regs->address = 0x70;
		return true;
	case 5:
		regs->icons = !!(byte & 0x08);
		regs->converter = !!(byte & 0x04);
		regs->contrast = (byte & 0x03) << 4 | (regs->contrast & 0x0f);
		forbid(chip, regs->converter && chip->config->flags & SIM_LCD_5_VOLTS);
		return true;
	case 6:
		if (byte & ~regs->follower & ST7032_FOLLOWER_ON)
			chip->settled_at = now + ST7032_SETTLE_NS;
		regs->follower = byte & 0x0f;
		return true;
	case 7:
		regs->contrast = (regs->contrast & 0x30) | (byte & 0x0f);
		return true;
	}
	return false;
}

/* True if that is all there is to the instruction. */
bool hd_variant_instruction(struct hd_chip *chip, s64 now, u8 byte)
{
	if (hd_is(chip, SIM_LCD_WS0010))
		return ws0010_instruction(chip, byte);
	return hd_is(chip, SIM_LCD_ST7032) && st7032_instruction(chip, now, byte);
}

/* On a 4-bit bus, a WS0010 takes the nibble after five of zeros for a lower one. */
bool hd_variant_synchronises(struct hd_chip *chip, u16 pins)
{
	if (!hd_is(chip, SIM_LCD_WS0010))
		return false;
	chip->zeros = pins & (HD_RS | HD_RW | 0xf0) ? 0 : chip->zeros + 1;
	chip->grace = chip->zeros >= 5 ? 4 : chip->grace - !!chip->grace;
	if (chip->zeros < 5 || chip->regs.eight_bit)
		return false;
	chip->regs.half = true;
	chip->regs.upper = 0;
	return true;
}

/* Whether characters can be seen at all. */
bool hd_variant_drives_glass(const struct hd_chip *chip)
{
	const struct sim_lcd_regs *regs = &chip->regs;

	if (hd_is(chip, SIM_LCD_WS0010))
		return regs->converter && !regs->graphic;
	if (hd_is(chip, SIM_LCD_ST7032))
		return regs->follower & ST7032_FOLLOWER_ON &&
		       (regs->converter || chip->config->flags & SIM_LCD_5_VOLTS);
	return true;
}
