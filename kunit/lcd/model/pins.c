// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780's bus interface: edges in, bytes out, and every timing limit between. */

#include <linux/export.h>

#include "chip.h"
#include "pins.h"
#include "variants.h"

/*
 * The CS2004C's datasheet names no clock for its execution times. They are
 * taken to hold at 270 kHz, which is the slower reading. The WS0010's gives a
 * time for clear alone, and its oscillator no tolerance, so it has the others'.
 * The AIP31068's reset time is a module maker's, and longer than the chip's.
 */
const struct hd_timing hd_timings[SIM_LCD_PROFILES] = {
	/*			cycle high low  tAS tAH tDS  tDH tDDR, then the slow times */
	[SIM_LCD_WORST] =      { 1200, 450, 140, 60, 20, 195, 10, 360,
				 40000, 40000, 1640000, 1640000, 270, 190, 40 },
	[SIM_LCD_SC2004CSWB] = { 1200, 140,   0,  0, 10,  40, 10, 100,
				 37000, 37000, 1520000, 1520000, 270, 190, 40 },
	[SIM_LCD_CS2004C] =    { 1200, 140, 140,  0, 10,  40, 10, 120,
				 40000, 40000, 1640000, 1640000, 270, 190, 40 },
	[SIM_LCD_SC2004001] =  {  400, 150,   0, 30, 10,  40, 10, 100,
				 38000, 38000, 1520000, 1520000, 270, 190, 40 },
	[SIM_LCD_SBF02002] =   {  400, 150,   0, 30, 10,  40, 10, 100,
				 38000, 38000, 1520000, 1520000, 270, 190, 40 },
	[SIM_LCD_HITACHI] =    { 1000, 450,   0, 60, 20, 195, 10, 360,
				 37000, 37000, 1520000, 1520000, 270, 190, 40 },
	[SIM_LCD_WS0010] =     {  500, 250,   0, 20,  0,  40, 20, 180,
				 40000, 40000, 1640000, 6200000, 250, 176, 500 },
	[SIM_LCD_AIP31068] =   { .execute = 39000, 43000, 1530000, 1530000, 270, 190, 50 },
	[SIM_LCD_ST7032] =     { .execute = 26300, 26300, 1080000, 1080000, 380, 350, 40 },
};
EXPORT_SYMBOL_GPL(hd_timings);

static bool too_soon(struct hd_chip *chip, enum sim_lcd_limit limit, s64 elapsed, u32 least)
{
	if (elapsed >= least)
		return false;
	chip->counts->violations[limit]++;
	return true;
}

/* Long enough that no processor's own slowness can stand in for a wait. */
static u32 slew(const struct hd_chip *chip)
{
	return chip->config->flags & SIM_LCD_LONG_WIRES ? 3000 : 0;
}

static u8 data_lines(const struct hd_chip *chip)
{
	return chip->regs.eight_bit ? 0xff : 0xf0;
}

/* The data lines that the controller is driving. */
u8 hd_pins_driven(const struct hd_chip *chip)
{
	return chip->in_cycle && chip->mode & HD_RW ? data_lines(chip) : 0;
}

/* Their levels. */
u8 hd_pins_sample(struct hd_chip *chip, s64 now)
{
	u8 levels = chip->regs.half ? chip->out << 4 : chip->out;

	if (too_soon(chip, SIM_LCD_READ_DELAY, now - chip->rose_at, chip->timing->read_delay))
		return ~levels;
	return levels;
}

/* Take what is on @pins as E falls. */
void hd_pins_latch(struct hd_chip *chip, s64 now, u16 pins)
{
	struct sim_lcd_regs *regs = &chip->regs;
	u16 mode = pins & (HD_RS | HD_RW);
	u8 byte = pins;
	bool lost;

	if (hd_variant_synchronises(chip, pins)) {
		chip->upper_mode = 0;
		return;
	}
	if (!regs->eight_bit) {
		regs->half = !regs->half;
		if (regs->half) {
			regs->upper = byte & 0xf0;
			chip->upper_mode = mode;
			return;
		}
		byte = regs->upper | byte >> 4;
		if (mode != chip->upper_mode)
			chip->counts->violations[SIM_LCD_SEQUENCE]++;
	}

	lost = chip->lost;
	chip->lost = false;
	if (lost)
		return;
	if (mode & HD_RW)
		hd_chip_read_end(chip, now, mode & HD_RS);
	else
		hd_chip_write(chip, now, mode & HD_RS, byte);
}

static void rise(struct hd_chip *chip, s64 now)
{
	const struct hd_timing *timing = chip->timing;

	too_soon(chip, SIM_LCD_CYCLE, now - chip->rose_at, timing->cycle);
	too_soon(chip, SIM_LCD_PULSE, now - chip->fell_at, timing->low);
	too_soon(chip, SIM_LCD_ADDRESS_SETUP, now - chip->address_at,
		 timing->address_setup + slew(chip));
	chip->rose_at = now;
	chip->in_cycle = true;
	chip->mode = chip->pins & (HD_RS | HD_RW);

	/* Only the busy flag may be read while busy. */
	if (chip->mode != HD_RW && now < chip->busy_until) {
		chip->counts->violations[now < chip->ready_at ? SIM_LCD_POWER_UP : SIM_LCD_BUSY]++;
		chip->lost = true;
	}
	if (chip->mode & HD_RW && !chip->regs.half)
		chip->out = hd_chip_read_begin(chip, now, chip->mode & HD_RS);
}

static void fall(struct hd_chip *chip, s64 now)
{
	too_soon(chip, SIM_LCD_PULSE, now - chip->rose_at, chip->timing->high + slew(chip));
	if (!(chip->mode & HD_RW))
		too_soon(chip, SIM_LCD_DATA_SETUP, now - chip->data_at, chip->timing->data_setup);
	chip->fell_at = now;
	chip->in_cycle = false;
	hd_pins_latch(chip, now, chip->mode | (chip->pins & HD_DATA));
}

/* Lines that change along with an edge of E count as changing on its wrong side. */
void hd_pins_set(struct hd_chip *chip, s64 now, u16 pins)
{
	u16 changed = pins ^ chip->pins;

	chip->pins = pins;
	if (changed & (HD_RS | HD_RW)) {
		too_soon(chip, SIM_LCD_ADDRESS_HOLD, chip->in_cycle ? 0 : now - chip->fell_at,
			 chip->timing->address_hold);
		chip->address_at = now;
	}
	if (changed & data_lines(chip)) {
		if (!(chip->mode & HD_RW))
			too_soon(chip, SIM_LCD_DATA_HOLD, now - chip->fell_at,
				 chip->timing->data_hold);
		chip->data_at = now;
	}

	/* An E that has been high since power-up, as on a backpack, starts no cycle. */
	if (changed & pins & HD_E)
		rise(chip, now);
	else if (changed & HD_E && chip->in_cycle)
		fall(chip, now);
}
