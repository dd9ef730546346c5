// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan, which reads the RAM onto the glass by the controller's own clock. It has no
 * timer: it catches up whenever something happens, and line by line only under a watch.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "ram.h"
#include "scan.h"
#include "watch.h"

#define TEON_EVERY_LINE	BIT(0)

/* The order that the registers ask for. A scan takes it up with its first line. */
struct tft_order tft_scan_order(const struct tft_chip *chip)
{
	return (struct tft_order){
		.reversed = chip->state.params[MADCTL][0] & MADCTL_ML,
		.top = tft_param16(chip, VSCRDEF, 0),
		.area = chip->scrolling ? tft_param16(chip, VSCRDEF, 1) : 0,
		.start = tft_param16(chip, VSCSAD, 0),
	};
}

static unsigned int in_scan_order(const struct tft_order *order, unsigned int line)
{
	return order->reversed ? TFT_ROWS - 1 - line : line;
}

/* The RAM row that a line of the panel shows. */
unsigned int tft_scan_row(const struct tft_order *order, unsigned int line)
{
	unsigned int top = order->top, n = in_scan_order(order, line);

	if (n < top || n >= top + order->area)
		return line;
	return in_scan_order(order, (top + (n + order->start - 2 * top) % order->area) % TFT_ROWS);
}

static void begin_scan(struct tft_chip *chip, u64 now)
{
	chip->beam.start_ns = now;
	chip->beam.next = 0;
	chip->beam.order = tft_scan_order(chip);
}

/* The oscillator stands still in sleep mode. */
void tft_scan_restart(struct tft_chip *chip)
{
	begin_scan(chip, chip->beam.now);
}

/* Section 9.2.16. The scan goes on from the line that it has reached. */
void tft_scan_set_rate(struct tft_chip *chip)
{
	unsigned int clocks = 250 + 16 * (chip->state.params[FRCTRL2][0] & 0x1f), line = 0;
	const u8 *porches = chip->state.params[PORCTRL];
	struct tft_beam *beam = &chip->beam;

	if (chip->state.awake)
		line = div_u64(beam->now - beam->start_ns, beam->line_ns);
	beam->line_ns = clocks * 100 * 100 / (100 + chip->setup.oscillator);
	beam->lines = TFT_ROWS + (porches[0] & 0x7f) + (porches[1] & 0x7f);
	beam->start_ns = beam->now - min(line, beam->lines - 1) * beam->line_ns;
	chip->state.scan_ns = beam->lines * beam->line_ns;
}

/* When the next line will be read. Only for an awake controller under a watch. */
u64 tft_scan_next_line(const struct tft_chip *chip)
{
	const struct tft_beam *beam = &chip->beam;

	return beam->start_ns + (beam->next < TFT_ROWS ? beam->next : beam->lines) * beam->line_ns;
}

void tft_chip_run(struct tft_chip *chip, u64 now)
{
	struct tft_beam *beam = &chip->beam;
	u32 period = chip->state.scan_ns;
	u64 scans = 1;

	beam->now = max(beam->now, now);
	while (chip->state.awake) {
		while (chip->watch && beam->next < TFT_ROWS &&
		       tft_scan_next_line(chip) <= beam->now)
			tft_watch_line(chip, in_scan_order(&beam->order, beam->next++));
		if (beam->now < beam->start_ns + period)
			return;
		if (chip->watch)
			tft_watch_scans(chip, scans);

		/* All the whole scans from here on are alike, so the last stands for them. */
		scans = div_u64(beam->now - beam->start_ns, period) - 1 ?: 1;
		begin_scan(chip, beam->start_ns + scans * period);
	}
}
EXPORT_SYMBOL_GPL(tft_chip_run);

/* TE is high through the porches. 44h counts from their start, as its 0 is the same as 35h. */
struct tft_pulses tft_chip_te(const struct tft_chip *chip)
{
	const struct tft_beam *beam = &chip->beam;
	unsigned int delay = tft_param16(chip, STE, 0);
	struct tft_pulses te = {
		.rise_ns = beam->start_ns + (TFT_ROWS + delay % beam->lines) * beam->line_ns,
		.period_ns = chip->state.scan_ns,
		.high_ns = (delay ? 1 : beam->lines - TFT_ROWS) * beam->line_ns,
	};

	if (!chip->te_on || !chip->state.awake)
		return (struct tft_pulses){};
	if (chip->state.params[TEON][0] & TEON_EVERY_LINE)
		return (struct tft_pulses){ te.rise_ns, beam->line_ns, beam->line_ns / 2 };
	return te;
}
EXPORT_SYMBOL_GPL(tft_chip_te);

/* The colours on one line of the panel, were the display on. */
void tft_glass_line(const struct tft_chip *chip, const struct tft_order *order, unsigned int line,
		    u16 *pixels)
{
	bool swapped = !(chip->state.params[MADCTL][0] & MADCTL_RGB) != !chip->setup.bgr;
	u16 flip = chip->inverted == !!chip->setup.no_inversion ? 0xffff : 0;
	const u32 *ram = chip->ram[tft_scan_row(order, line)];
	u16 keep = chip->idle ? 0x8410 : 0xffff;
	unsigned int x;

	if (chip->partial &&
	    (line < tft_param16(chip, PTLAR, 0) || line > tft_param16(chip, PTLAR, 1)))
		keep = 0;

	for (x = 0; x < TFT_COLS; x++) {
		u16 pixel = (ram[x] ^ flip) & keep;

		pixels[x] = swapped ? pixel << 11 | (pixel & 0x07e0) | pixel >> 11 : pixel;
	}
}

/* The same once the scan has caught up with the RAM and the registers. */
void tft_chip_scan(const struct tft_chip *chip, unsigned int row, u16 *pixels)
{
	struct tft_order order = tft_scan_order(chip);

	tft_glass_line(chip, &order, row, pixels);
}
EXPORT_SYMBOL_GPL(tft_chip_scan);

bool tft_glass_has_noise(const struct tft_chip *chip)
{
	const struct tft_setup *glass = &chip->setup;
	struct tft_order order = tft_scan_order(chip);
	unsigned int x, y;
	u32 all = 0;

	for (y = glass->row; y < glass->row + glass->height; y++) {
		const u32 *row = chip->ram[tft_scan_row(&order, y)];

		for (x = glass->col; x < glass->col + glass->width; x++)
			all |= row[x];
	}
	return all & TFT_UNWRITTEN;
}
