// SPDX-License-Identifier: GPL-2.0-only
/* The controller's RAM, and how pixels get into it. */

#include <linux/kernel.h>

#include "ram.h"
#include "watch.h"

#define RAMCTRL_RM	BIT(4)
#define FORMAT_12_BITS	3
#define FORMAT_16_BITS	5

void tft_ram_scramble(struct tft_chip *chip)
{
	u32 *pixel = &chip->ram[0][0], *end = pixel + TFT_ROWS * TFT_COLS, seed = chip->seed;

	while (pixel < end) {
		seed = seed * 1664525 + 1013904223;
		*pixel++ = seed >> 16 | TFT_UNWRITTEN;
	}
	chip->seed = seed;
	if (chip->watch)
		tft_watch_sum_rows(chip);
}

void tft_ram_open(struct tft_chip *chip)
{
	unsigned int right = tft_param16(chip, CASET, 1), bottom = tft_param16(chip, RASET, 1);
	bool swapped = chip->state.params[MADCTL][0] & MADCTL_MV;

	chip->column = tft_param16(chip, CASET, 0);
	chip->page = tft_param16(chip, RASET, 0);
	chip->wrapped = false;
	chip->state.count.windows++;
	if (chip->column > right || chip->page > bottom ||
	    right >= (swapped ? TFT_ROWS : TFT_COLS) || bottom >= (swapped ? TFT_COLS : TFT_ROWS))
		tft_chip_fault(chip, TFT_BAD_WINDOW);
}

/* Store @count pixels along the page, from the address counter on. */
static void store_run(struct tft_chip *chip, const u16 *pixels, unsigned int count)
{
	u8 madctl = chip->state.params[MADCTL][0];
	unsigned int x = madctl & MADCTL_MV ? chip->page : chip->column;
	unsigned int y = madctl & MADCTL_MV ? chip->column : chip->page;
	int step = madctl & MADCTL_MX ? -1 : 1, changed = 0;
	u32 *cell;

	if (x >= TFT_COLS || y >= TFT_ROWS)
		return;
	count = min(count, madctl & MADCTL_MV ? TFT_ROWS - y : TFT_COLS - x);
	if (madctl & MADCTL_MV)
		step = madctl & MADCTL_MY ? -TFT_COLS : TFT_COLS;
	if (madctl & MADCTL_MX)
		x = TFT_COLS - 1 - x;
	if (madctl & MADCTL_MY)
		y = TFT_ROWS - 1 - y;
	if (chip->watch)
		tft_watch_store(chip, x, y, step, pixels, count);

	cell = &chip->ram[y][x];
	for (; count--; cell += step, pixels++) {
		changed += *cell != *pixels;
		*cell = *pixels;
	}
	chip->state.count.pixels_changed += changed;
}

/* The address counter runs through the window. True if it had been through once before. */
static bool store_pixels(struct tft_chip *chip, const u16 *pixels, unsigned int count)
{
	unsigned int right = tft_param16(chip, CASET, 1), run;
	bool overfilled = false;

	for (; count; count -= run, pixels += run) {
		run = chip->column <= right ? min(count, right + 1 - chip->column) : 1;
		overfilled |= chip->wrapped;
		store_run(chip, pixels, run);
		chip->column += run;
		if (chip->column <= right)
			continue;
		chip->column = tft_param16(chip, CASET, 0);
		if (chip->page++ < tft_param16(chip, RASET, 1))
			continue;
		chip->page = tft_param16(chip, RASET, 0);
		chip->wrapped = true;
	}
	return overfilled;
}

/* How the controller widens four bits is not known, so nothing may rely on this way. */
static u16 widen(unsigned int rgb)
{
	/* Each colour's top bits are repeated below it. */
	unsigned int high = (rgb & 0xf00) << 4 | (rgb & 0xf0) << 3 | (rgb & 0xf) << 1;

	return high | (high >> 4 & 0x0861);
}

static __always_inline unsigned int decode(unsigned int format, const u8 *p, u16 *pixels)
{
	if (format == FORMAT_12_BITS) {
		pixels[0] = widen(p[0] << 4 | p[1] >> 4);
		pixels[1] = widen(p[1] << 8 | p[2]);
		return 2;
	}
	pixels[0] = format == FORMAT_16_BITS ? p[0] << 8 | p[1] :
		    (p[0] >> 3) << 11 | (p[1] >> 2) << 5 | p[2] >> 3;
	return 1;
}

/* The time that this takes is missing from the guest's only CPU, so it works in batches. */
void tft_ram_write(struct tft_chip *chip, const u8 *bytes, size_t len)
{
	unsigned int format = chip->state.params[COLMOD][0] & 7, count;
	unsigned int size = format == FORMAT_16_BITS ? 2 : 3;
	const u8 *end = bytes + len;
	bool overfilled = false;
	u16 pixels[256];

	/* The RAM belongs to the RGB interface. */
	if (chip->state.params[RAMCTRL][0] & RAMCTRL_RM)
		return;

	while (bytes < end) {
		if (!chip->received && end - bytes >= size) {
			const u8 *last = min(end, bytes + ARRAY_SIZE(pixels)) - size;

			count = 0;
			if (format == FORMAT_16_BITS)
				for (; bytes <= last; bytes += size)
					count += decode(FORMAT_16_BITS, bytes, pixels + count);
			if (format == FORMAT_12_BITS)
				for (; bytes <= last; bytes += size)
					count += decode(FORMAT_12_BITS, bytes, pixels + count);
			for (; bytes <= last; bytes += size)
				count += decode(format, bytes, pixels + count);
		} else {
			chip->pending[chip->received++] = *bytes++;
			if (chip->received < size)
				continue;
			chip->received = 0;
			count = decode(format, chip->pending, pixels);
		}

		if (format == FORMAT_12_BITS)
			chip->state.count.coarse_pixels += count;
		overfilled |= store_pixels(chip, pixels, count);
	}
	if (overfilled)
		tft_chip_fault(chip, TFT_BAD_WINDOW);
}
