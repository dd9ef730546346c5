/* SPDX-License-Identifier: GPL-2.0-only */
/* What one controller is made of, and the limits that it keeps to. */
#ifndef SIM_HD44780_STATE_H
#define SIM_HD44780_STATE_H

#include <linux/bits.h>
#include <linux/time64.h>

#include "sim.h"

#define HD_DATA		0xff
#define HD_RS		BIT(SIM_LCD_RS)
#define HD_RW		BIT(SIM_LCD_RW)
#define HD_E		BIT(SIM_LCD_E)

/**
 * struct hd_timing - a datasheet's limits, in nanoseconds
 * @cycle: from one rise of E to the next
 * @high: E high
 * @low: E low
 * @address_setup: RS and RW, before E rises
 * @address_hold: RS and RW, after E falls
 * @data_setup: before E falls
 * @data_hold: after E falls
 * @read_delay: from the rise of E to valid data
 * @execute: most instructions, at @khz
 * @store: a byte of data, at @khz
 * @home: return home, at @khz
 * @clear: clear, at @khz
 * @khz: the oscillator for which those are given
 * @slowest_khz: the slowest that it may be
 * @reset_ms: from power to the first instruction
 */
struct hd_timing {
	u32 cycle, high, low;
	u32 address_setup, address_hold, data_setup, data_hold, read_delay;
	u32 execute, store, home, clear;
	u32 khz, slowest_khz, reset_ms;
};

/**
 * struct hd_chip - one controller
 * @config: the module's
 * @counts: the module's
 * @timing: its limits
 * @regs: what it remembers
 * @wakes_due: 8-bit function sets that initialisation by instruction still needs
 * @ready_at: the end of the reset after power-up
 * @busy_until: the end of the running instruction
 * @settled_at: ST7032: when the glass's voltage is stable
 * @zeros: WS0010: nibbles of zeros in a row
 * @grace: WS0010: nibbles left for the function set that follows five of those
 * @pins: DB0 to DB7, RS, RW and E
 * @in_cycle: it saw E rise, and E is still high
 * @mode: RS and RW of the latest cycle
 * @upper_mode: RS and RW of the upper nibble
 * @lost: part of this byte came while busy
 * @out: the byte being read
 * @rose_at: when E last rose
 * @fell_at: when E last fell
 * @address_at: when RS or RW last changed
 * @data_at: when a data line last changed
 */
struct hd_chip {
	const struct sim_lcd_config *config;
	struct sim_lcd_counts *counts;
	const struct hd_timing *timing;
	struct sim_lcd_regs regs;
	unsigned int wakes_due;
	s64 ready_at, busy_until, settled_at;
	unsigned int zeros, grace;

	u16 pins;
	bool in_cycle;
	u16 mode, upper_mode;
	bool lost;
	u8 out;
	s64 rose_at, fell_at, address_at, data_at;
};

static inline bool hd_is(const struct hd_chip *chip, enum sim_lcd_profile profile)
{
	return chip->config->profile == profile;
}

/* The cells that a display shift goes through, in one line or two. */
static inline unsigned int hd_cells(const struct hd_chip *chip)
{
	return hd_is(chip, SIM_LCD_WS0010) ? 128 : 80;
}

#endif
