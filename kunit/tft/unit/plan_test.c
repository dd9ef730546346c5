// SPDX-License-Identifier: GPL-2.0-only
/* The planner. Every plan is replayed on the model, whose glass must then be the picture. */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../../../drivers/video/picture/frames.h"
#include "../../../drivers/video/picture/plan.h"
#include "../../qemu/kunit-link.h"
#include "../model/chip.h"

#define PICTURE(...) (&(struct st7789v_picture){ __VA_ARGS__ })

/* In pixels: six gaps of 15 us and the commands, at 32 MHz. */
#define WINDOW_COST	186

static struct st7789v_frames *frames;
static u16 picture[TFT_ROWS][TFT_COLS];
static struct rnd_state random;
static struct tft_chip chip;
static unsigned int cost_of_a_window;

static unsigned int below(unsigned int limit)
{
	return prandom_u32_state(&random) % limit;
}

static void send_words(u8 command, const u16 *words, unsigned int count)
{
	__be16 bytes[TFT_COLS];

	for (unsigned int i = 0; i < count; i++)
		bytes[i] = cpu_to_be16(words[i]);
	tft_chip_command(&chip, command, 0);
	tft_chip_data(&chip, (u8 *)bytes, 2 * count);
}

static void replay(const struct st7789v_plan *plan)
{
	send_words(VSCSAD, (u16[]){ plan->scroll }, 1);
	for (const struct st7789v_rect *w = plan->windows; w < plan->windows + plan->count; w++) {
		send_words(CASET, (u16[]){ w->x0, w->x1 - 1 }, 2);
		send_words(RASET, (u16[]){ w->y0, w->y1 - 1 }, 2);
		for (unsigned int y = w->y0; y < w->y1; y++)
			send_words(y == w->y0 ? RAMWR : WRMEMC,
				   st7789v_frames_line(frames, plan->scroll, y) + w->x0,
				   w->x1 - w->x0);
	}
}

/* Plan for rows @first up to @end, and check all that holds for any plan. */
static const struct st7789v_plan *update_rows(struct kunit *test, unsigned int first,
					      unsigned int end)
{
	const struct st7789v_plan *plan;
	unsigned int cost;
	u16 row[TFT_COLS];

	st7789v_frames_load(frames, PICTURE(picture, sizeof(picture[0]), 16), first, end);
	plan = st7789v_frames_plan(frames, cost_of_a_window);
	cost = st7789v_plan_cost(plan) + (plan->scroll != frames->scroll) * plan->window_cost;
	KUNIT_ASSERT_LE(test, cost, frames->width * frames->height + plan->window_cost);

	replay(plan);
	st7789v_frames_commit(frames, plan);
	for (unsigned int y = 0; y < frames->height; y++) {
		tft_chip_scan(&chip, y, row);
		KUNIT_ASSERT_MEMEQ_MSG(test, row, picture[y], 2 * frames->width, "row %u", y);
	}
	KUNIT_ASSERT_NULL(test, memchr_inv(chip.state.count.faults, 0,
					   sizeof(chip.state.count.faults)));
	return plan;
}

static const struct st7789v_plan *update(struct kunit *test)
{
	return update_rows(test, 0, frames->height);
}

/* Every pixel of the rectangle gets another value. */
static void change(unsigned int x, unsigned int y, unsigned int width, unsigned int height)
{
	for (unsigned int j = y; j < y + height; j++) {
		u32 noise = below(U32_MAX);

		for (unsigned int i = x; i < x + width; i++, noise = noise * 69069 + 1)
			picture[j][i] ^= noise >> 16 | 1;
	}
}

static void scroll(int rows)
{
	unsigned int kept = frames->height - abs(rows);

	memmove(picture[max(-rows, 0)], picture[max(rows, 0)], kept * sizeof(picture[0]));
	change(0, rows > 0 ? kept : 0, frames->width, abs(rows));
}

static void plan_exit(struct kunit *test)
{
	st7789v_frames_free(frames);
	frames = NULL;
}

static void start(struct kunit *test, unsigned int width, unsigned int height, bool can_scroll,
		  unsigned int window_cost)
{
	plan_exit(test);
	frames = st7789v_frames_alloc(width, height, can_scroll);
	cost_of_a_window = window_cost;
	KUNIT_ASSERT_NOT_NULL(test, frames);
	tft_chip_fit(&chip, &(struct tft_setup){ .no_inversion = 1 });
	chip.state.params[COLMOD][0] = 0x55;
	send_words(VSCRDEF, (u16[]){ 0, height, TFT_ROWS - height }, 3);

	change(0, 0, width, height);
	KUNIT_EXPECT_EQ(test, st7789v_plan_pixels(update(test)), width * height);
}

static int plan_init(struct kunit *test)
{
	prandom_seed_state(&random, 7789);
	memset(picture, 0, sizeof(picture));
	return 0;
}

#define EXPECT_PLAN(windows, area) do {			\
	const struct st7789v_plan *made = update(test);	\
							\
	KUNIT_EXPECT_EQ(test, made->count, windows);	\
	KUNIT_EXPECT_EQ(test, st7789v_plan_pixels(made), area);	\
} while (0)

static void an_identical_frame_needs_nothing(struct kunit *test)
{
	start(test, 135, 64, true, WINDOW_COST);
	EXPECT_PLAN(0, 0);
}

static void windows_are_exact_at_any_alignment(struct kunit *test)
{
	start(test, 135, 32, true, WINDOW_COST);
	for (unsigned int x = 120; x < 135; x++) {
		change(x, 5, min(135 - x, 6), 3);
		EXPECT_PLAN(1, 3 * min(135 - x, 6));
	}
}

static void a_gap_is_sent_only_if_it_is_cheaper_than_a_window(struct kunit *test)
{
	start(test, 240, 64, true, WINDOW_COST);
	change(0, 0, 16, 16);
	change(24, 0, 16, 16);
	EXPECT_PLAN(1, 40 * 16);
	change(0, 0, 16, 16);
	change(28, 0, 16, 16);
	EXPECT_PLAN(2, 2 * 16 * 16);

	change(0, 0, 16, 16);
	change(0, 27, 16, 16);
	EXPECT_PLAN(1, 16 * 43);
	change(0, 0, 16, 16);
	change(0, 28, 16, 16);
	EXPECT_PLAN(2, 2 * 16 * 16);
}

static void side_by_side_objects_keep_a_window_each(struct kunit *test)
{
	start(test, 240, 100, true, WINDOW_COST);
	change(0, 0, 20, 60);
	change(110, 20, 20, 20);
	change(220, 30, 20, 60);
	EXPECT_PLAN(3, 20 * 140);
}

static void a_border_and_a_diagonal_cost_a_fraction(struct kunit *test)
{
	start(test, 240, 320, true, WINDOW_COST);
	change(0, 0, 240, 1);
	change(0, 1, 1, 318);
	change(239, 1, 1, 318);
	change(0, 319, 240, 1);
	EXPECT_PLAN(4, 2 * 240 + 2 * 318);

	/* A box so narrow that no single row is worth cutting. */
	change(50, 50, 60, 1);
	change(50, 51, 1, 198);
	change(109, 51, 1, 198);
	change(50, 249, 60, 1);
	KUNIT_EXPECT_LT(test, st7789v_plan_pixels(update(test)), 60 * 200 / 8);

	for (unsigned int i = 0; i < 240; i++)
		change(i, i, 1, 1);
	KUNIT_EXPECT_LT(test, st7789v_plan_cost(update(test)), 240 * 320 / 10);
}

static void more_changes_than_windows_are_all_sent(struct kunit *test)
{
	start(test, 240, 64, true, 0);
	for (unsigned int i = 0; i < 30 * 32; i++)
		change(i % 30 * 8, i / 30 * 2, 1, 1);
	KUNIT_EXPECT_GT(test, update(test)->count, ST7789V_MAX_WINDOWS - ST7789V_NEIGHBOURS * 4);
}

static void scrolling_sends_only_the_new_rows(struct kunit *test)
{
	static const int shifts[] = { 16, 1, 48, -16, -100, 120 };

	start(test, 135, 240, true, WINDOW_COST);
	for (unsigned int i = 0; i < ARRAY_SIZE(shifts); i++) {
		scroll(shifts[i]);
		KUNIT_EXPECT_EQ(test, st7789v_plan_pixels(update(test)), 135 * abs(shifts[i]));
	}

	/* A repaint must not move the picture that is on the glass. */
	st7789v_frames_forget(frames);
	KUNIT_EXPECT_EQ(test, update_rows(test, 0, 0)->scroll, 69);
}

static void landscape_never_scrolls(struct kunit *test)
{
	start(test, 64, 64, false, WINDOW_COST);
	scroll(8);
	EXPECT_PLAN(1, 64 * 64);
	KUNIT_EXPECT_EQ(test, frames->scroll, 0);
}

/* A flush in the middle of fbcon's redraw, and the one after it. */
static void half_a_scroll_costs_at_most_the_smaller_half_twice(struct kunit *test)
{
	start(test, 64, 320, true, WINDOW_COST);
	for (unsigned int done = 32; done < 304; done += 64) {
		unsigned int sum;

		memmove(picture[0], picture[16], done * sizeof(picture[0]));
		sum = st7789v_plan_pixels(update_rows(test, 0, done));
		memmove(picture[done], picture[done + 16], (304 - done) * sizeof(picture[0]));
		change(0, 304, 64, 16);
		sum += st7789v_plan_pixels(update_rows(test, done, 320));
		KUNIT_EXPECT_LE(test, sum, 64 * (2 * min(done, 320 - done) + 16));
	}
}

static void equal_hashes_of_unequal_rows_do_no_harm(struct kunit *test)
{
	const struct st7789v_plan *plan;

	start(test, 64, 64, true, WINDOW_COST);
	scroll(8);
	change(10, 10, 1, 1);
	st7789v_frames_load(frames, PICTURE(picture, sizeof(picture[0]), 16), 0, 64);
	frames->wanted_hash[10] = frames->sent_hash[18];
	plan = update_rows(test, 0, 0);
	KUNIT_EXPECT_EQ(test, plan->scroll, 8);
	KUNIT_EXPECT_EQ(test, st7789v_plan_pixels(plan), 64 * 8 + 1);
}

static void xrgb8888_keeps_the_top_bits(struct kunit *test)
{
	static const u32 row[32] = { 0xff0000, 0x00ff00, 0x0000ff, 0xff070307, 0x080408 };
	static const u16 expected[] = { 0xf800, 0x07e0, 0x001f, 0x0000, 0x0821 };

	start(test, 32, 32, true, WINDOW_COST);
	st7789v_frames_load(frames, PICTURE(row, 0, 32), 0, 1);
	KUNIT_EXPECT_MEMEQ(test, st7789v_frames_line(frames, 0, 0), expected, sizeof(expected));

	/* Every bit in every place of a cell, and of the pixels that fill none. */
	start(test, 7, 32, true, WINDOW_COST);
	for (unsigned int i = 0; i < 7 * 32; i++) {
		u32 xrgb[8] = { [7] = U32_MAX }, bit = BIT(i / 7);
		u16 wanted[8] = {};

		xrgb[i % 7] = bit;
		wanted[i % 7] = (bit >> 16 & 0xff) / 8 * 2048 + (bit >> 8 & 0xff) / 4 * 32 +
				(bit & 0xff) / 8;
		st7789v_frames_load(frames, PICTURE(xrgb, 0, 32), 0, 1);
		KUNIT_EXPECT_MEMEQ(test, st7789v_frames_line(frames, 0, 0), wanted,
				   sizeof(wanted));
	}
}

/* Widens @rows to the rows that it touched. */
static void draw_something(struct st7789v_rect *rows)
{
	unsigned int x = below(frames->width), y = below(frames->height);
	unsigned int width = 1 + below(frames->width - x), height = 1 + below(frames->height - y);

	switch (below(5)) {
	case 0:
		change(x, y, width, height);
		break;
	case 1:
		/* Equal rows, which fit at many scroll positions. */
		for (unsigned int j = y; j < y + height; j++)
			memset(picture[j], j / 4 % 2 * x, sizeof(picture[j]));
		break;
	case 2:
		for (unsigned int dots = 1 << below(10); dots; dots--)
			change(below(frames->width), y + below(height), 1, 1);
		break;
	case 3:
		/* Only a part scrolls. */
		memmove(picture[y], picture[y + height / 8], (height - height / 8) * 2 * TFT_COLS);
		break;
	default:
		scroll((int)below(33) - 16);
		y = 0;
		height = frames->height;
	}
	rows->y0 = min_t(u16, rows->y0, y);
	rows->y1 = max_t(u16, rows->y1, y + height);
}

static void whatever_is_drawn_reaches_the_glass(struct kunit *test)
{
	unsigned int scrolls = 0;

	for (unsigned int size = 0; size < 24; size++) {
		start(test, size ? 32 + below(size % 4 ? 40 : 209) : 240,
		      size ? 32 + below(size % 3 ? 40 : 289) : 320, size % 6 != 5, 1 << below(10));

		for (unsigned int round = 0; round < 25; round++) {
			struct st7789v_rect rows = { .y0 = TFT_ROWS };
			unsigned int before = frames->scroll;

			for (unsigned int i = below(3); i < 3; i++)
				draw_something(&rows);
			if (!below(20))
				st7789v_frames_forget(frames);
			scrolls += update_rows(test, rows.y0, rows.y1)->scroll != before;
		}
		KUNIT_EXPECT_EQ(test, update(test)->count, 0);
	}
	KUNIT_EXPECT_GT(test, scrolls, 50);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(an_identical_frame_needs_nothing),
	KUNIT_CASE(windows_are_exact_at_any_alignment),
	KUNIT_CASE(a_gap_is_sent_only_if_it_is_cheaper_than_a_window),
	KUNIT_CASE(side_by_side_objects_keep_a_window_each),
	KUNIT_CASE(a_border_and_a_diagonal_cost_a_fraction),
	KUNIT_CASE(more_changes_than_windows_are_all_sent),
	KUNIT_CASE(scrolling_sends_only_the_new_rows),
	KUNIT_CASE(landscape_never_scrolls),
	KUNIT_CASE(half_a_scroll_costs_at_most_the_smaller_half_twice),
	KUNIT_CASE(equal_hashes_of_unequal_rows_do_no_harm),
	KUNIT_CASE(xrgb8888_keeps_the_top_bits),
	KUNIT_CASE_SLOW(whatever_is_drawn_reaches_the_glass),
	{}
};

static struct kunit_suite plan_suite = {
	.name = "st7789v_plan",
	.init = plan_init,
	.exit = plan_exit,
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);

MODULE_DESCRIPTION("KUnit tests of the ST7789V's pure parts and of its model");
MODULE_LICENSE("GPL");
