/* SPDX-License-Identifier: GPL-2.0-only */
/* An ST7789V and its glass, after Sitronix's datasheet. The caller gives the time. */
#ifndef SIM_ST7789V_CHIP_H
#define SIM_ST7789V_CHIP_H

#include <linux/bits.h>

#include "sim.h"

enum {
	NOP = 0x00, SWRESET = 0x01, SLPIN = 0x10, SLPOUT = 0x11, PTLON = 0x12, NORON = 0x13,
	INVOFF = 0x20, INVON = 0x21, GAMSET = 0x26, DISPOFF = 0x28, DISPON = 0x29, CASET = 0x2a,
	RASET = 0x2b, RAMWR = 0x2c, PTLAR = 0x30, VSCRDEF = 0x33, TEOFF = 0x34, TEON = 0x35,
	MADCTL = 0x36, VSCSAD = 0x37, IDMOFF = 0x38, IDMON = 0x39, COLMOD = 0x3a, WRMEMC = 0x3c,
	STE = 0x44, RAMCTRL = 0xb0, PORCTRL = 0xb2, FRCTRL2 = 0xc6,
};

#define MADCTL_MY	BIT(7)
#define MADCTL_MX	BIT(6)
#define MADCTL_MV	BIT(5)
#define MADCTL_ML	BIT(4)
#define MADCTL_RGB	BIT(3)

/**
 * struct tft_order - which RAM row goes where in a scan
 * @reversed: ML; the lines are scanned, and the next three are counted, from the last row
 * @top: lines before the scroll area
 * @area: lines in it, or 0 without scrolling
 * @start: the row that its first line shows
 */
struct tft_order {
	bool reversed;
	unsigned int top, area, start;
};

/**
 * struct tft_beam - how far the scan is; it has 320 lines, and then the porches
 * @now: the time that it has been brought up to
 * @start_ns: when it read its first line
 * @line_ns: the time for a line
 * @lines: in a scan, with the porches
 * @next: lines that a watch has seen of it
 * @order: as the registers were at @start_ns
 */
struct tft_beam {
	u64 now, start_ns;
	unsigned int line_ns, lines, next;
	struct tft_order order;
};

/**
 * struct tft_pulses - the TE output, until a register changes
 * @rise_ns: the time of one rising edge, past or future
 * @period_ns: between two, or 0 while it is silent
 * @high_ns: how long it stays high
 */
struct tft_pulses {
	u64 rise_ns;
	u32 period_ns, high_ns;
};

/**
 * struct tft_chip - the controller
 * @setup: the glass in front of it
 * @state: what tests may look at
 * @ram: RGB565 by physical row and column; above bit 15, set if never written
 * @command: the one that data belongs to
 * @received: data bytes since then
 * @pending: a command's parameters, or a pixel's bytes, so far
 * @excused: the bus or noise disturbed this command, so its length is not judged
 * @slipped: with no chip select, a broken transfer has left it out of step with the bytes
 * @column: the column address
 * @page: the row address
 * @wrapped: the address has run past the end of the window
 * @inverted: display inversion
 * @idle: the eight-colour mode
 * @partial: partial mode
 * @scrolling: scroll mode
 * @te_on: the TE output is enabled
 * @reset_ns: when the reset line fell
 * @ready_ns: when it takes commands again
 * @sleep_ns: when it may change its sleep mode again
 * @beam: the scan
 * @watch: records the scans, or is NULL
 * @seed: for the RAM's contents at power-on
 */
struct tft_chip {
	struct tft_setup setup;
	struct tft_state state;
	u32 ram[TFT_ROWS][TFT_COLS];
	u8 command;
	unsigned int received;
	u8 pending[TFT_MAX_PARAMS];
	bool excused, slipped;
	unsigned int column, page;
	bool wrapped;
	bool inverted, idle, partial, scrolling, te_on;
	u64 reset_ns, ready_ns, sleep_ns;
	struct tft_beam beam;
	struct tft_watch *watch;
	u32 seed;
};

void tft_chip_fit(struct tft_chip *chip, const struct tft_setup *setup);
void tft_chip_power(struct tft_chip *chip, bool on, u64 now);
void tft_chip_brown_out(struct tft_chip *chip);
void tft_chip_reset_line(struct tft_chip *chip, bool high, u64 now);
void tft_chip_inputs(struct tft_chip *chip, bool any_high);
void tft_chip_backlight(struct tft_chip *chip, bool lit);
void tft_chip_command(struct tft_chip *chip, u8 command, u64 now);
void tft_chip_data(struct tft_chip *chip, const u8 *bytes, size_t len);
void tft_chip_stream(struct tft_chip *chip, const u8 *bytes, size_t len, u64 start, u64 end);
void tft_chip_noise(struct tft_chip *chip, const u8 *bytes, size_t len);
void tft_chip_scan(const struct tft_chip *chip, unsigned int row, u16 *pixels);
/* Let the scan go on until @now. Do so before any call that takes no time of its own. */
void tft_chip_run(struct tft_chip *chip, u64 now);
struct tft_pulses tft_chip_te(const struct tft_chip *chip);

/* The @n-th 16-bit parameter of a command. */
static inline unsigned int tft_param16(const struct tft_chip *chip, u8 command, unsigned int n)
{
	return chip->state.params[command][2 * n] << 8 | chip->state.params[command][2 * n + 1];
}

static inline bool tft_chip_shows(const struct tft_chip *chip)
{
	return chip->state.powered && chip->state.awake && chip->state.display_on;
}

static inline void tft_chip_fault(struct tft_chip *chip, enum tft_fault fault)
{
	chip->state.count.faults[fault]++;
}

#endif
