// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780's instruction set, from the datasheets' tables. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "chip.h"
#include "variants.h"

/* The cell that the address counter points at, or -1. */
int hd_ddram_index(const struct sim_lcd_regs *regs)
{
	unsigned int column = regs->address & 0x3f;

	if (regs->in_cgram)
		return -1;
	if (!regs->two_lines)
		return regs->address < 80 ? regs->address : -1;
	if (column >= 40)
		return -1;
	return regs->address & 0x40 ? 40 + column : column;
}

static void step_address(struct hd_chip *chip, bool up)
{
	struct sim_lcd_regs *regs = &chip->regs;
	int index = hd_ddram_index(regs);

	/*
	 * The WS0010's datasheet has lines of 64 cells on some pages and of 40 on
	 * others. So its counter runs on, to cells that must not be used.
	 */
	if (index < 0 || hd_is(chip, SIM_LCD_WS0010)) {
		regs->address = (regs->address + (up ? 1 : -1)) & (regs->in_cgram ? 0x3f : 0x7f);
		return;
	}
	index = (index + (up ? 1 : 79)) % 80;
	regs->address = regs->two_lines && index >= 40 ? 0x40 + index - 40 : index;
}

static void shift_display(struct hd_chip *chip, bool left)
{
	unsigned int cells = hd_cells(chip);

	chip->regs.shift = (chip->regs.shift + (left ? 1 : cells - 1)) % cells;
}

static void stay_busy(struct hd_chip *chip, s64 now, u32 nominal_ns)
{
	chip->busy_until = now + DIV_ROUND_UP_ULL((u64)nominal_ns * chip->timing->khz,
						  chip->config->osc_khz);
}

void hd_chip_power_up(struct hd_chip *chip, s64 now)
{
	struct sim_lcd_regs *regs = &chip->regs;
	struct rnd_state noise;

	*regs = (struct sim_lcd_regs){ .eight_bit = true };
	prandom_seed_state(&noise, chip->counts->power_ups);
	prandom_bytes_state(&noise, regs->cgram, sizeof(regs->cgram));
	chip->ready_at = now + chip->timing->reset_ms * NSEC_PER_MSEC;
	chip->busy_until = chip->ready_at;

	/* The datasheets from the WS0010 on know no other way to start. */
	if (chip->config->flags & SIM_LCD_RESETS_ITSELF ||
	    chip->config->profile >= SIM_LCD_WS0010) {
		memset(regs->ddram, ' ', sizeof(regs->ddram));
		regs->increment = true;
		chip->wakes_due = 0;
		hd_variant_reset(chip);
		return;
	}

	/* The supply rose too slowly for the reset circuit: assume the least helpful state. */
	prandom_bytes_state(&noise, regs->ddram, sizeof(regs->ddram));
	regs->address = 11;
	regs->shift = 3;
	regs->auto_shift = true;
	regs->blink = true;
	chip->wakes_due = 3;
}

/* Returns how long the instruction takes at the nominal clock. */
static u32 run_instruction(struct hd_chip *chip, s64 now, u8 byte)
{
	struct sim_lcd_regs *regs = &chip->regs;

	if (hd_variant_instruction(chip, now, byte))
		return chip->timing->execute;

	switch (fls(byte)) {
	case 8:
	case 7:
		regs->in_cgram = !(byte & 0x80);
		regs->address = byte & (regs->in_cgram ? 0x3f : 0x7f);
		break;
	case 6:
		regs->eight_bit = byte & 0x10 || sim_lcd_speaks_i2c(chip->config);
		regs->two_lines = !!(byte & 0x08);
		regs->tall_font = !!(byte & 0x04);
		break;
	case 5:
		if (byte & 0x08)
			shift_display(chip, !(byte & 0x04));
		else
			step_address(chip, byte & 0x04);
		break;
	case 4:
		regs->display = !!(byte & 0x04);
		regs->cursor = !!(byte & 0x02);
		regs->blink = byte & 0x01;
		break;
	case 3:
		regs->increment = !!(byte & 0x02);
		regs->auto_shift = byte & 0x01;
		break;
	case 2:
		regs->in_cgram = false;
		regs->address = 0;
		regs->shift = 0;
		return chip->timing->home;
	case 1:
		chip->counts->clears++;
		memset(regs->ddram, ' ', sizeof(regs->ddram));
		regs->in_cgram = false;
		if (!(chip->config->flags & SIM_LCD_KEEPS_ADDRESS))
			regs->address = 0;
		regs->shift = 0;
		regs->increment = true;
		return chip->timing->clear;
	}
	return chip->timing->execute;
}

static void write_data(struct hd_chip *chip, u8 byte)
{
	struct sim_lcd_regs *regs = &chip->regs;
	int index = hd_ddram_index(regs);

	if (regs->in_cgram)
		regs->cgram[regs->address & 0x3f] = byte;
	else if (index >= 0)
		regs->ddram[index] = byte;
	else
		chip->counts->violations[SIM_LCD_NO_SUCH_CELL]++;

	if (regs->auto_shift && !regs->in_cgram)
		shift_display(chip, regs->increment);
	step_address(chip, regs->increment);
}

void hd_chip_write(struct hd_chip *chip, s64 now, bool rs, u8 byte)
{
	/* The waits after the third, second and first wake-up. */
	static const u32 wake_ns[] = { 0, 100 * NSEC_PER_USEC, 4100 * NSEC_PER_USEC };

	if (chip->wakes_due && (rs || byte >> 4 != 3)) {
		chip->counts->violations[SIM_LCD_SEQUENCE]++;
		chip->wakes_due = 3;
		return;
	}

	if (rs) {
		chip->counts->data++;
		write_data(chip, byte);
		stay_busy(chip, now, chip->timing->store);
	} else {
		chip->counts->instructions++;
		stay_busy(chip, now, run_instruction(chip, now, byte));
	}

	if (chip->wakes_due) {
		chip->wakes_due--;
		chip->busy_until = max(chip->busy_until, now + wake_ns[chip->wakes_due]);
	}
	chip->counts->done_ns = max_t(s64, chip->counts->done_ns, chip->busy_until);
}

u8 hd_chip_read_begin(struct hd_chip *chip, s64 now, bool rs)
{
	const struct sim_lcd_regs *regs = &chip->regs;
	bool busy = now < chip->busy_until || chip->config->flags & SIM_LCD_BUSY_STUCK;
	int index = hd_ddram_index(regs);

	/* Not even the busy flag can be read before the wake-ups are over. */
	if (chip->wakes_due) {
		chip->counts->violations[SIM_LCD_SEQUENCE]++;
		return 0;
	}
	if (!rs)
		return busy << 7 | regs->address;
	if (regs->in_cgram)
		return regs->cgram[regs->address & 0x3f];
	return index < 0 ? 0xff : regs->ddram[index];
}

void hd_chip_read_end(struct hd_chip *chip, s64 now, bool rs)
{
	chip->counts->reads++;
	if (rs) {
		step_address(chip, chip->regs.increment);
		stay_busy(chip, now, chip->timing->execute);
	}
}
