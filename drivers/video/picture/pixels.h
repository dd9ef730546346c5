/* SPDX-License-Identifier: GPL-2.0-only */
/* The loops that touch every pixel. Their RGB565 is aligned to a cell. */
#ifndef ST7789V_PIXELS_H
#define ST7789V_PIXELS_H

#include "picture.h"

void st7789v_pixels_load(u16 *row, const struct st7789v_picture *picture, unsigned int y,
			 unsigned int width);

/*
 * Set a bit for each cell that @differs. If @hashed, returns the hash of @row. That
 * of a black row is 0, which is how the tables start out.
 */
u32 st7789v_pixels_compare(const void *row, const void *other, unsigned int stride,
			   unsigned long *differs, bool hashed);

/*
 * From RGB565 to bytes for the bus, in place, in a buffer of whole 32-byte blocks.
 * Both return how many bytes there are.
 */
size_t st7789v_to_big_endian(void *pixels, size_t len);
size_t st7789v_to_12_bits(void *pixels, size_t len);

#endif
