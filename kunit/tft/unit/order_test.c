// SPDX-License-Identifier: GPL-2.0-only
/* Which plan is chosen for the scan, and when it may start. */

#include <kunit/test.h>

#include "../../../drivers/video/picture/scan.h"

#define US	1000LL

/* A line is scanned in 50 us. At 50 MHz, it is written in 76.8. */
static const struct st7789v_pace with_te = { .scan_ns = 330 * 50 * US, .pixel_ns = 320 };
static const struct st7789v_pace without_te = { .pixel_ns = 320 };

static struct st7789v_frames *frames;
static struct st7789v_plan *still, *scrolled;
static struct st7789v_scan scan;

static int order_init(struct kunit *test)
{
	scan = (struct st7789v_scan){ .lines = 320, .porch = 10 };
	frames = st7789v_frames_alloc(240, 320, true);
	if (!frames)
		return -ENOMEM;
	still = &frames->still;
	scrolled = &frames->scrolled;
	still->window_cost = 400;
	scrolled->window_cost = 400;
	return 0;
}

static void order_exit(struct kunit *test)
{
	st7789v_frames_free(frames);
}

#define SET(plan, ...) do {						\
	const struct st7789v_rect all[] = { __VA_ARGS__ };		\
	struct st7789v_plan *to = (plan);				\
									\
	memcpy(to->windows, all, sizeof(all));				\
	to->count = ARRAY_SIZE(all);					\
} while (0)

#define EXPECT_WINDOWS(pace, plan, ...) do {						\
	const struct st7789v_rect all[] = { __VA_ARGS__ };				\
	struct st7789v_plan *got = st7789v_scan_order(&scan, pace, frames, plan);	\
											\
	KUNIT_ASSERT_EQ(test, got->count, ARRAY_SIZE(all));				\
	KUNIT_EXPECT_MEMEQ(test, got->windows, all, sizeof(all));			\
} while (0)

static void expect_slot(struct kunit *test, const struct st7789v_plan *plan, s64 earliest,
			s64 latest)
{
	struct st7789v_slot slot = st7789v_scan_slot(&scan, &with_te, plan);

	KUNIT_EXPECT_EQ(test, slot.earliest, earliest);
	KUNIT_EXPECT_EQ(test, slot.latest, latest);
}

/* The allowances are 300 us, 128 us for a window, and a 32nd of the time on the wire. */
static void a_slow_bus_starts_behind_the_first_line_and_ends_before_the_last(struct kunit *test)
{
	SET(still, { 0, 0, 240, 320 });
	expect_slot(test, still, 550 * US, (16500 + 16450 - 24576 - 768 - 428) * US);
	still->coarse = true;
	expect_slot(test, still, 550 * US, (16500 + 16450 - 18432 - 576 - 428) * US);
}

static void a_pixel_left_over_from_12_bits_takes_two_windows_of_time(struct kunit *test)
{
	s64 latest = (16500 + 500 - 428) * US;

	SET(still, { 0, 0, 25, 1 });
	expect_slot(test, still, 550 * US, latest - 8000 - 8000 / 32);
	still->coarse = true;
	expect_slot(test, still, 550 * US, latest - 6000 - 6000 / 32 - 2 * 128 * US);
}

/* A line of 100 pixels takes 32 us, so the scan needs a head start. */
static void a_narrow_window_must_not_catch_up_with_the_scan(struct kunit *test)
{
	SET(still, { 0, 100, 100, 200 });
	expect_slot(test, still, (210 * 50 - 99 * 32) * US, (16500 + 5500 - 461) * US);
	scan.backwards = true;
	scan.first = 20;
	scan.lines = 280;
	expect_slot(test, still, (210 * 50 - 99 * 32) * US, (16500 + 5500 - 461) * US);
}

static void a_scroll_is_sent_within_one_scan(struct kunit *test)
{
	scrolled->scroll = 1;
	SET(scrolled, { 0, 0, 100, 1 });
	expect_slot(test, scrolled, 550 * US, 16200 * US);

	/* The line shows last before, and first afterwards. */
	scrolled->scroll = 319;
	SET(scrolled, { 0, 319, 100, 320 });
	expect_slot(test, scrolled, 16500 * US, 16200 * US);
}

static void windows_are_cut_and_sorted_as_the_scan_meets_them(struct kunit *test)
{
	struct st7789v_pace pace = with_te;

	pace.scroll = 100;
	still->scroll = 100;
	SET(still, { 0, 0, 9, 9 }, { 0, 90, 9, 110 }, { 0, 200, 9, 209 });
	EXPECT_WINDOWS(&pace, still, { 0, 100, 9, 110 }, { 0, 200, 9, 209 }, { 0, 0, 9, 9 },
		       { 0, 90, 9, 100 });
	scan.backwards = true;
	EXPECT_WINDOWS(&pace, still, { 0, 90, 9, 100 }, { 0, 0, 9, 9 }, { 0, 200, 9, 209 },
		       { 0, 100, 9, 110 });
}

static void a_ram_that_stays_scrolled_has_its_seam_too(struct kunit *test)
{
	scan = (struct st7789v_scan){ .sideways = true, .first = 10, .lines = 300, .shift = 30 };
	SET(still, { 0, 0, 300, 240 });
	EXPECT_WINDOWS(&without_te, still, { 20, 0, 300, 240 }, { 0, 0, 20, 240 });
	scan.backwards = true;
	EXPECT_WINDOWS(&without_te, still, { 0, 0, 280, 240 }, { 280, 0, 300, 240 });
}

static void without_te_a_straight_tear_may_cost_a_tenth(struct kunit *test)
{
	SET(still, { 0, 0, 110, 320 }, { 130, 0, 240, 320 });
	EXPECT_WINDOWS(&without_te, still, { 0, 0, 240, 320 });
	SET(still, { 0, 0, 108, 320 }, { 132, 0, 240, 320 });
	EXPECT_WINDOWS(&without_te, still, { 0, 0, 108, 320 }, { 132, 0, 240, 320 });
	KUNIT_EXPECT_EQ(test, still->scan_order_from, 240 * 320 / 8);

	/* Under an eighth of the screen, nothing is spent. */
	SET(still, { 0, 0, 14, 320 }, { 16, 0, 31, 320 });
	EXPECT_WINDOWS(&without_te, still, { 0, 0, 14, 320 }, { 16, 0, 31, 320 });
}

static void with_te_only_a_window_that_fits_is_worth_more(struct kunit *test)
{
	struct st7789v_pace slow = with_te;

	SET(still, { 0, 0, 100, 320 }, { 140, 0, 240, 320 });
	EXPECT_WINDOWS(&with_te, still, { 0, 0, 240, 320 });
	slow.pixel_ns = 1066;
	EXPECT_WINDOWS(&slow, still, { 0, 0, 100, 320 }, { 140, 0, 240, 320 });
}

static void a_scroll_that_would_tear_gives_way_to_a_frame(struct kunit *test)
{
	SET(still, { 0, 0, 240, 320 });
	scrolled->scroll = 319;
	SET(scrolled, { 0, 319, 240, 320 });
	KUNIT_EXPECT_EQ(test, st7789v_scan_order(&scan, &without_te, frames,
						 scrolled)->scroll, 319);
	EXPECT_WINDOWS(&with_te, scrolled, { 0, 0, 240, 320 });
	KUNIT_EXPECT_EQ(test, still->scroll, 0);
}

static struct kunit_case order_cases[] = {
	KUNIT_CASE(a_slow_bus_starts_behind_the_first_line_and_ends_before_the_last),
	KUNIT_CASE(a_pixel_left_over_from_12_bits_takes_two_windows_of_time),
	KUNIT_CASE(a_narrow_window_must_not_catch_up_with_the_scan),
	KUNIT_CASE(a_scroll_is_sent_within_one_scan),
	KUNIT_CASE(windows_are_cut_and_sorted_as_the_scan_meets_them),
	KUNIT_CASE(a_ram_that_stays_scrolled_has_its_seam_too),
	KUNIT_CASE(without_te_a_straight_tear_may_cost_a_tenth),
	KUNIT_CASE(with_te_only_a_window_that_fits_is_worth_more),
	KUNIT_CASE(a_scroll_that_would_tear_gives_way_to_a_frame),
	{}
};

static struct kunit_suite order_suite = {
	.name = "st7789v_order",
	.init = order_init,
	.exit = order_exit,
	.test_cases = order_cases,
};

kunit_test_suite(order_suite);
