// SPDX-License-Identifier: GPL-2.0-only
/* The loops that make bytes for the bus, against one pixel at a time. */

#include <kunit/test.h>

#include "../../../drivers/video/picture/pixels.h"
#include "../../../drivers/video/picture/plan.h"

#define COUNT	32

static u16 pixels[COUNT] __aligned(sizeof(u64));

/* One bit in one place, among pixels that have the opposite. */
static void set_one_bit(u16 *row, unsigned int n, u16 rest)
{
	memset16(row, rest, COUNT);
	row[n / 16] ^= BIT(n % 16);
}

static void every_bit_goes_out_big_endian(struct kunit *test)
{
	const u8 *bytes = (u8 *)pixels;
	u16 wanted[COUNT];

	for (unsigned int n = 0; n < 16 * COUNT; n++) {
		set_one_bit(wanted, n, n % 3 ? 0 : 0xffff);
		memcpy(pixels, wanted, sizeof(pixels));
		KUNIT_ASSERT_EQ(test, st7789v_to_big_endian(pixels, 2 * COUNT), 2 * COUNT);
		for (unsigned int i = 0; i < COUNT; i++)
			KUNIT_ASSERT_EQ(test, bytes[2 * i] << 8 | bytes[2 * i + 1], wanted[i]);
	}
}

static unsigned int nibble(const u8 *bytes, unsigned int n)
{
	return n % 2 ? bytes[n / 2] & 0xf : bytes[n / 2] >> 4;
}

static void twelve_bits_keep_the_top_four_of_each_colour(struct kunit *test)
{
	const u8 *bytes = (u8 *)pixels;
	u16 wanted[COUNT];

	for (unsigned int n = 0; n < 16 * COUNT; n++) {
		set_one_bit(wanted, n, n % 3 ? 0 : 0xffff);
		memcpy(pixels, wanted, sizeof(pixels));
		KUNIT_ASSERT_EQ(test, st7789v_to_12_bits(pixels, 2 * COUNT), COUNT * 3 / 2);
		for (unsigned int i = 0; i < COUNT; i++) {
			KUNIT_ASSERT_EQ(test, nibble(bytes, 3 * i), wanted[i] >> 12);
			KUNIT_ASSERT_EQ(test, nibble(bytes, 3 * i + 1), wanted[i] >> 7 & 0xf);
			KUNIT_ASSERT_EQ(test, nibble(bytes, 3 * i + 2), wanted[i] >> 1 & 0xf);
		}
	}
}

/* A picture 4 wide and 8 high, whose pixels are numbered. Columns from right to left. */
static void a_walk_goes_on_where_it_stopped(struct kunit *test)
{
	static const u16 wanted[] = { 6, 10, 14, 18, 22, 26, 5, 9, 13, 17, 21, 25, 0 };

	for (unsigned int i = 0; i < COUNT; i++)
		pixels[i] = i;
	for (unsigned int first = 0; first <= 12; first++) {
		struct st7789v_walk walk = { pixels + 6, .along = 4, .across = -1, .length = 6 };
		u16 out[13] = {};

		st7789v_pixels_take(out, &walk, first);
		st7789v_pixels_take(out + first, &walk, 12 - first);
		KUNIT_EXPECT_MEMEQ(test, out, wanted, sizeof(wanted));
	}
}

static struct kunit_case pixels_cases[] = {
	KUNIT_CASE(every_bit_goes_out_big_endian),
	KUNIT_CASE(twelve_bits_keep_the_top_four_of_each_colour),
	KUNIT_CASE(a_walk_goes_on_where_it_stopped),
	{}
};

static struct kunit_suite pixels_suite = {
	.name = "st7789v_pixels",
	.test_cases = pixels_cases,
};

kunit_test_suite(pixels_suite);
