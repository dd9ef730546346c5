// SPDX-License-Identifier: GPL-2.0-only

#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/swab.h>

#include "pixels.h"
#include "plan.h"

/* A black row hashes to 0, which is how the tables start out. */
u32 auxlcd_tft_pixels_hash(const u16 *row, unsigned int stride)
{
	const unsigned long *word = (const void *)row, *end = (const void *)(row + stride);
	unsigned long hash = 0;

	while (word < end) {
		hash = hash * GOLDEN_RATIO_PRIME + *word++;
		if (BITS_PER_LONG == 32)
			hash = hash * GOLDEN_RATIO_PRIME + *word++;
	}
	return hash_long(hash, 32);
}

/* Two pixels at once, @left in the low half. */
static __always_inline u32 st7789v_convert_pair(u32 left, u32 right, bool bgr)
{
	u32 low = (left & 0xffff) | right << 16, high = left >> 16 | (right & 0xffff0000);
	u32 red = bgr ? low : high, blue = bgr ? high : low;

	return (red << 8 & 0xf800f800) | (low >> 5 & 0x07e007e0) | (blue >> 3 & 0x001f001f);
}

static __always_inline void st7789v_convert_row(u16 *row, const u32 *from, unsigned int width,
						bool bgr)
{
	const u32 *end = from + width, *cells_end = end - width % ST7789V_CELL;

	for (; from < cells_end; from += ST7789V_CELL, row += ST7789V_CELL) {
		u64 left = st7789v_convert_pair(from[0], from[1], bgr);
		u64 right = st7789v_convert_pair(from[2], from[3], bgr);

		*(u64 *)row = st7789v_cell_order(right << 32 | left);
	}
	while (from < end)
		*row++ = st7789v_convert_pair(*from++, 0, bgr);
}

void auxlcd_tft_pixels_load(u16 *row, const struct st7789v_picture *picture, unsigned int y,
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

static __always_inline unsigned long st7789v_swap_bytes(unsigned long word)
{
	const unsigned long low_bytes = ULONG_MAX / 0xffff * 0xff;

	if (BITS_PER_LONG == 32)
		return swahb32(word);
	return (word & low_bytes) << 8 | (word >> 8 & low_bytes);
}

/* The controller's little-endian mode is for parallel buses only. */
size_t auxlcd_tft_to_big_endian(void *pixels, size_t len)
{
	unsigned long *word = pixels, *end = pixels + len;

	for (; word < end && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN); word += 4) {
		unsigned long a = word[0], b = word[1], c = word[2], d = word[3];

		word[0] = st7789v_swap_bytes(a);
		word[1] = st7789v_swap_bytes(b);
		word[2] = st7789v_swap_bytes(c);
		word[3] = st7789v_swap_bytes(d);
	}
	return len;
}

/* Two pixels become three bytes, with the top four bits of each colour; four at a time. */
size_t auxlcd_tft_to_12_bits(void *pixels, size_t len)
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
