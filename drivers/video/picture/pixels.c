// SPDX-License-Identifier: GPL-2.0-only

#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/swab.h>

#include "../../visibility.h"
#include "pixels.h"
#include "plan.h"

static __always_inline u32 st7789v_compare(const u64 *row, const u64 *other, unsigned int cells,
					   unsigned long *differs, bool hashed)
{
	const u64 *end = row + cells;
	unsigned long hash = 0;

	while (row < end) {
		const u64 *stop = min(end, row + BITS_PER_LONG);
		unsigned long bits = 0, bit = 1;

		do {
			if (*row != *other++)
				bits |= bit;
			bit <<= 1;
			if (hashed)
				hash = hash * GOLDEN_RATIO_PRIME + (unsigned long)*row;
			if (hashed && BITS_PER_LONG == 32)
				hash = hash * GOLDEN_RATIO_PRIME + upper_32_bits(*row);
		} while (++row != stop);
		*differs++ = bits;
	}
	return hash_long(hash, 32);
}

u32 st7789v_pixels_compare(const void *row, const void *other, unsigned int stride,
			   unsigned long *differs, bool hashed)
{
	if (hashed)
		return st7789v_compare(row, other, stride / ST7789V_CELL, differs, true);
	return st7789v_compare(row, other, stride / ST7789V_CELL, differs, false);
}

/* Two pixels at once, @left in the low half. */
static __always_inline u32 st7789v_convert_pair(u32 left, u32 right, bool bgr)
{
	u32 low = (left & 0xffff) | right << 16, high = left >> 16 | (right & 0xffff0000);
	u32 red = bgr ? low : high, blue = bgr ? high : low;

	if (BITS_PER_LONG == 64) {
		u64 both = (u64)right << 32 | left;

		both = ((bgr ? both << 8 : both >> 8) & 0xf8000000f800) |
		       (both >> 5 & 0x7e0000007e0) | (both >> (bgr ? 19 : 3) & 0x1f0000001f);
		return both | both >> 16;
	}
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

static void st7789v_copy_column(u16 *out, const u16 *from, int step, unsigned int count)
{
	for (; count >= 4; count -= 4, out += 4, from += 4 * step) {
		out[0] = from[0];
		out[1] = from[step];
		out[2] = from[2 * step];
		out[3] = from[3 * step];
	}
	for (; count; count--, from += step)
		*out++ = *from;
}

void st7789v_pixels_take(u16 *out, struct st7789v_walk *walk, unsigned int count)
{
	while (count) {
		unsigned int part = min(count, walk->length - walk->done);
		const u16 *from = walk->line + walk->done * walk->along;

		if (walk->along == 1)
			memcpy(out, from, part * sizeof(*out));
		else
			st7789v_copy_column(out, from, walk->along, part);
		out += part;
		count -= part;

		walk->done += part;
		if (walk->done == walk->length) {
			walk->done = 0;
			walk->line += walk->across;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_pixels_take);

static __always_inline unsigned long st7789v_swap_bytes(unsigned long word)
{
	const unsigned long low_bytes = ULONG_MAX / 0xffff * 0xff;

	if (BITS_PER_LONG == 32)
		return swahb32(word);
	return (word & low_bytes) << 8 | (word >> 8 & low_bytes);
}

/* The controller's little-endian mode is for parallel buses only. */
size_t st7789v_to_big_endian(void *pixels, size_t len)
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
EXPORT_SYMBOL_IF_KUNIT(st7789v_to_big_endian);

/* The top four bits of each colour, in the low 12 bits of each pixel. */
static __always_inline unsigned long st7789v_narrow(unsigned long pixels)
{
	const unsigned long nibbles = ULONG_MAX / 0xffff * 0xf;

	return (pixels >> 4 & nibbles << 8) | (pixels >> 3 & nibbles << 4) |
	       (pixels >> 1 & nibbles);
}

/* Two pixels become three bytes. */
static __always_inline void st7789v_pack_pair(u8 *out, u32 pair)
{
	__be16 start;

	pair = st7789v_narrow(pair);
	start = cpu_to_be16(pair << 4 | pair >> 24);
	memcpy(out, &start, sizeof(start));
	out[2] = pair >> 16;
}

static __always_inline void st7789v_pack_cell(u8 *out, u64 cell)
{
	__be64 bytes;

	if (BITS_PER_LONG == 32) {
		st7789v_pack_pair(out, lower_32_bits(cell));
		st7789v_pack_pair(out + 3, upper_32_bits(cell));
		return;
	}
	cell = st7789v_narrow(cell);
	cell = (cell & 0xfff00000fff) << 12 | (cell >> 16 & 0xfff00000fff);
	cell = cell << 40 | cell >> 16;
	/* Knowing that some bits are 0, GCC would swap the bytes one by one. */
	OPTIMIZER_HIDE_VAR(cell);
	bytes = cpu_to_be64(cell);
	/* Six bytes count. The other two overwrite pixels that have been read already. */
	memcpy(out, &bytes, sizeof(bytes));
}

size_t st7789v_to_12_bits(void *pixels, size_t len)
{
	const u64 *cell = pixels, *end = pixels + len;
	u8 *out = pixels;

	for (; cell < end; cell++, out += 6)
		st7789v_pack_cell(out, st7789v_cell_order(*cell));
	return len / 4 * 3;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_to_12_bits);
