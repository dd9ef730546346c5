/* SPDX-License-Identifier: GPL-2.0-only */
/* The loops that touch every pixel. Their RGB565 is aligned to a cell. */
#ifndef ST7789V_PIXELS_H
#define ST7789V_PIXELS_H

#include "picture.h"

void st7789v_pixels_load(u16 *row, const struct st7789v_picture *picture, unsigned int y,
			 unsigned int width);

/*
 * Set a bit in @differs for each cell in which two rows differ. If @hashed, return the
 * hash of @row. A black row's is 0, so a zeroed table of hashes fits a zeroed picture.
 */
u32 st7789v_pixels_compare(const void *row, const void *other, unsigned int stride,
			   unsigned long *differs, bool hashed);

/**
 * struct st7789v_walk - a way through the pixels of a window, line by line
 * @line: the first pixel of the line that it is in
 * @along: from one pixel of a line to the next
 * @across: from one line to the next
 * @length: pixels in a line
 * @done: those of this line that have been taken
 */
struct st7789v_walk {
	const u16 *line;
	int along, across;
	unsigned int length, done;
};

/* Copy the next @count pixels of @walk. */
void st7789v_pixels_take(u16 *out, struct st7789v_walk *walk, unsigned int count);

/*
 * From RGB565 to bytes for the bus, in place, in a buffer of whole 32-byte blocks.
 * Both return how many bytes there are.
 */
size_t st7789v_to_big_endian(void *pixels, size_t len);
size_t st7789v_to_12_bits(void *pixels, size_t len);

#endif
