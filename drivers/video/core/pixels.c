// SPDX-License-Identifier: GPL-2.0-only

#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixels.h"
#include "plan.h"

/* A black row hashes to 0, which is how the tables start out. */
u32 st7789v_pixels_hash(const u16 *row, unsigned int stride)
{
	const unsigned long *word = (const void *)row, *end = (const void *)(row + stride);
	unsigned long hash = 0;

	for (; word < end; word++)
		hash = ((hash << 23 | hash >> (BITS_PER_LONG - 23)) ^ *word) * GOLDEN_RATIO_PRIME;
	return hash_long(hash, 32);
}

/* Two pixels at once; the first is in the low half of both the argument and the result. */
static __always_inline u32 st7789v_convert_pair(u64 pair, bool bgr)
{
	u64 red_blue = pair & 0xf800f800f800f8, green = pair & 0xfc000000fc00, rgb;

	/* The colours close up, to bits 5 to 20 of each half, or bits 8 to 23. */
	if (bgr) {
		rgb = green | red_blue << 13 | red_blue >> 14;
		return (rgb >> 21 & 0xffff0000) | (rgb >> 5 & 0xffff);
	}
	rgb = red_blue | green << 3 | red_blue << 5;
	return (rgb >> 24 & 0xffff0000) | (rgb >> 8 & 0xffff);
}

static __always_inline void st7789v_convert_row(u16 *row, const u32 *from, unsigned int width,
						bool bgr)
{
	const u32 *end = from + width, *cells_end = end - width % ST7789V_CELL;

	for (; from < cells_end; from += ST7789V_CELL, row += ST7789V_CELL) {
		u64 left = st7789v_convert_pair((u64)from[1] << 32 | from[0], bgr);
		u64 right = st7789v_convert_pair((u64)from[3] << 32 | from[2], bgr);

		*(u64 *)row = st7789v_cell_order(right << 32 | left);
	}
	while (from < end)
		*row++ = st7789v_convert_pair(*from++, bgr);
}

void st7789v_pixels_load(u16 *row, const struct st7789v_picture *picture, unsigned int y,
			 unsigned int width)
{
	const void *from = picture->pixels + y * picture->pitch;

	if (picture->depth == 16)
		memcpy(row, from, width * sizeof(*row));
	else if (picture->bgr)
		st7789v_convert_row(row, from, width, true);
	else
		st7789v_convert_row(row, from, width, false);
}

/* The controller's little-endian mode is for parallel buses only. */
size_t st7789v_to_big_endian(void *pixels, size_t len)
{
	const unsigned long low_bytes = ULONG_MAX / 0xffff * 0xff;
	unsigned long *word = pixels, *end = word + DIV_ROUND_UP(len, sizeof(*word));

	if (!IS_ENABLED(CONFIG_CPU_BIG_ENDIAN))
		for (; word < end; word++)
			*word = (*word & low_bytes) << 8 | (*word >> 8 & low_bytes);
	return len;
}

/* Two pixels become three bytes, with the top four bits of each colour; four at a time. */
size_t st7789v_to_12_bits(void *pixels, size_t len)
{
	const u64 *cell = pixels, *end = pixels + len;
	void *out = pixels;

	for (; cell < end; cell++, out += 6) {
		u64 bits = st7789v_cell_order(*cell);
		__be64 bytes;

		bits = (bits >> 4 & 0x0f000f000f000f00) | (bits >> 3 & 0x00f000f000f000f0) |
		       (bits >> 1 & 0x000f000f000f000f);
		bits = (bits & 0xfff00000fff) << 12 | (bits >> 16 & 0xfff00000fff);
		bits = bits << 40 | bits >> 16;
		/* Knowing that some bits are 0, GCC would swap the bytes one by one. */
		OPTIMIZER_HIDE_VAR(bits);
		bytes = cpu_to_be64(bits);
		/* The two bytes too many land on what has been read. */
		memcpy(out, &bytes, sizeof(bytes));
	}
	return len / 4 * 3;
}
