/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_SLOTS_H
#define AUXLCD_SLOTS_H

#include <linux/bits.h>

#include "charset.h"

/* Added to an index into the glyphs of a choice, to tell it from a ROM code. */
#define LCD_CHOSEN	0x100

/* More than an alphabet. Past this, glyphs are dropped before all have been seen. */
#define LCD_CANDIDATES	36

/**
 * struct lcd_candidate - a glyph of the built-in font that cells want
 * @dots: the glyph
 * @ch: a character that it shows
 * @cells: how many cells it serves
 * @drift: for a bar, by how many steps it misstates the worst of them
 */
struct lcd_candidate {
	const u8 *dots;
	u32 ch;
	u8 cells, drift;
};

/**
 * struct lcd_choice - the glyphs that a screen gets; starts with nothing but @rom
 * @rom: what needs no glyph
 * @given_up: bitmap of the kinds of character that get none
 * @count: number of @glyphs
 * @kept: how many of them were chosen before, and so cannot be dropped
 * @glyphs: in the order in which they first come
 */
struct lcd_choice {
	const struct lcd_rom *rom;
	unsigned int given_up;
	unsigned int count, kept;
	struct lcd_candidate glyphs[LCD_CANDIDATES];
};

void auxlcd_choose(struct lcd_choice *choice, const u32 *cells, const unsigned long *which,
		   unsigned int count, unsigned int room);
unsigned int auxlcd_choice_code(const struct lcd_choice *choice, u32 cell);

#endif
