// SPDX-License-Identifier: GPL-2.0-only
/* Fast motion's windows, and its record of what is to be mended. */

#include <kunit/test.h>

#include "../../../drivers/video/picture/frames.h"
#include "../../../drivers/video/picture/motion.h"
#include "../../../drivers/video/picture/plan.h"

#define RECT(...) ((struct st7789v_rect){ __VA_ARGS__ })

static struct st7789v_frames *frames;
static struct st7789v_motion motion;
static struct st7789v_plan plan;

/* An odd glass with no black on it. Windows cost nothing, so they are tight. */
static int motion_init(struct kunit *test)
{
	frames = st7789v_frames_alloc(35, 33, false);
	if (!frames)
		return -ENOMEM;
	frames->known = true;
	memset(frames->sent, 1, frames->stride * frames->height * sizeof(u16));
	memset(&motion, 0, sizeof(motion));
	return 0;
}

static void motion_exit(struct kunit *test)
{
	st7789v_frames_free(frames);
}

static void set_plan(struct st7789v_rect window, bool coarse)
{
	plan.windows[0] = window;
	plan.count = 1;
	plan.coarse = coarse;
}

static void commit(struct st7789v_rect window, bool coarse)
{
	set_plan(window, coarse);
	st7789v_motion_commit(&motion, frames, &plan);
}

static void expect_window(struct kunit *test, const struct st7789v_plan *result,
			  struct st7789v_rect window)
{
	KUNIT_ASSERT_EQ(test, result->count, 1);
	KUNIT_EXPECT_MEMEQ(test, result->windows, &window, sizeof(window));
}

static void an_odd_window_widens_where_there_is_room(struct kunit *test)
{
	static const struct st7789v_rect cases[][2] = {
		{ { 1, 1, 35, 32 }, { 1, 1, 35, 32 } },
		{ { 2, 0, 35, 33 }, { 1, 0, 35, 33 } },
		{ { 0, 0, 33, 33 }, { 0, 0, 34, 33 } },
		{ { 0, 2, 35, 33 }, { 0, 2, 35, 33 } },
		{ { 0, 0, 35, 31 }, { 0, 0, 35, 31 } },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		set_plan(cases[i][0], false);
		KUNIT_EXPECT_TRUE(test, st7789v_motion_is_large(frames, &plan));
		st7789v_motion_pair_up(frames, &plan);
		expect_window(test, &plan, cases[i][1]);
	}
}

static void every_cell_that_was_touched_is_mended(struct kunit *test)
{
	commit(RECT(7, 2, 13, 5), true);
	expect_window(test, st7789v_motion_mend(&motion, frames, true), RECT(4, 2, 16, 5));
}

static void only_whole_cells_count_as_mended(struct kunit *test)
{
	commit(RECT(0, 0, 35, 1), true);
	commit(RECT(0, 0, 11, 1), false);
	commit(RECT(13, 0, 14, 1), false);
	commit(RECT(21, 0, 35, 1), false);
	expect_window(test, st7789v_motion_mend(&motion, frames, true), RECT(8, 0, 24, 1));
}

static void a_sweep_spares_what_moved_since_the_last(struct kunit *test)
{
	commit(RECT(0, 0, 32, 8), true);
	KUNIT_EXPECT_EQ(test, st7789v_motion_mend(&motion, frames, false)->count, 0);
	commit(RECT(0, 0, 15, 8), true);
	expect_window(test, st7789v_motion_mend(&motion, frames, false), RECT(16, 0, 32, 8));
}

static struct kunit_case motion_cases[] = {
	KUNIT_CASE(an_odd_window_widens_where_there_is_room),
	KUNIT_CASE(every_cell_that_was_touched_is_mended),
	KUNIT_CASE(only_whole_cells_count_as_mended),
	KUNIT_CASE(a_sweep_spares_what_moved_since_the_last),
	{}
};

static struct kunit_suite motion_suite = {
	.name = "st7789v_motion",
	.init = motion_init,
	.exit = motion_exit,
	.test_cases = motion_cases,
};

kunit_test_suite(motion_suite);
