// SPDX-License-Identifier: GPL-2.0-only
/* sitronix,fast-motion: 12 bits while the picture moves, and 16 once it rests. */

#include "fbfixture.h"

#define PIXELS	(48 * 64)

static __u16 frame[TFT_COLS * TFT_ROWS];

static void start(struct panel *p)
{
	if (!p->setup.width)
		p->setup = SMALL_GLASS;
	p->props = "sitronix,fast-motion;";
	must(panel_start(p));
}

/* Change every pixel of a rectangle in one write, and wait as a player does. */
static int play(struct panel *p, int x, int y, int width, int height, __u64 *seed)
{
	ssize_t size = p->var.yres * p->fix.line_length;

	memcpy(frame, p->map, size);
	for (int j = y; j < y + height; j++)
		for (int i = x; i < x + width; i++)
			frame[j * p->var.xres_virtual + i] ^= 1 + random_below(seed, 0xffff);
	must(pwrite(p->fd, frame, size, 0) == size);
	return error_of(ioctl(p->fd, FBIO_WAITFORVSYNC, NULL));
}

/* Do the top four bits of each colour agree? */
static bool is_close(struct panel *p)
{
	const __u16 *glass = panel_glass(p), *wanted = (__u16 *)p->map;

	for (unsigned int y = 0; y < p->var.yres; y++)
		for (unsigned int x = 0; x < p->var.xres; x++)
			if ((*glass++ ^ wanted[y * p->var.xres_virtual + x]) & 0xf79e)
				return false;
	return !panel_faults(p);
}

TEST_F(fb, it_is_off_unless_the_node_asks)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(0, panel_count(p, coarse_pixels));
}

TEST_F(fb, motion_takes_three_quarters_and_is_mended_after_100_ms)
{
	struct panel *p = &self->p;
	struct tft_counters before, after;

	start(p);
	before = panel_state(p).count;
	for (int i = 0; i < 15; i++)
		ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	after = panel_state(p).count;
	EXPECT_EQ(2 + 15 * (WINDOW_BYTES + PIXELS * 3 / 2), after.bytes - before.bytes);
	EXPECT_TRUE(is_close(p));

	sleep_ms(1000);
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(2 + WINDOW_BYTES + PIXELS * 2, panel_count(p, bytes) - after.bytes);
	EXPECT_LE(100 * MS, panel_count(p, last_ns) - after.last_ns);
	EXPECT_GE(115 * MS * slowdown(), panel_count(p, last_ns) - after.last_ns);
}

TEST_F(fb, a_quarter_of_the_screen_is_large)
{
	struct panel *p = &self->p;

	start(p);
	ASSERT_EQ(0, play(p, 0, 0, 13, 59, &self->seed));
	EXPECT_EQ(0, panel_count(p, coarse_pixels));
	ASSERT_EQ(0, play(p, 0, 0, 12, 64, &self->seed));
	EXPECT_EQ(PIXELS / 4, panel_count(p, coarse_pixels));
}

TEST_F(fb, fsync_and_the_last_close_are_exact)
{
	struct panel *p = &self->p;
	__u64 bytes;
	int other;

	start(p);
	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	EXPECT_TRUE(panel_syncs(p));

	other = open(p->path, O_RDONLY);
	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	EXPECT_EQ(0, fsync(other) || close(other));
	EXPECT_TRUE(panel_is_right(p));

	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	panel_close(p);
	EXPECT_EQ(0, memcmp(panel_glass(p), frame, 2 * PIXELS));

	/* Nothing is left for the time of rest. */
	bytes = panel_count(p, bytes);
	sleep_ms(300);
	EXPECT_EQ(bytes, panel_count(p, bytes));
}

TEST_F(fb, black_is_not_sent_again)
{
	struct panel *p = &self->p;
	__u64 bytes;

	start(p);
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	memset(frame, 0, sizeof(frame));
	frame[0] = 0x0821;
	ASSERT_EQ(2 * PIXELS, pwrite(p->fd, frame, 2 * PIXELS, 0));
	ASSERT_EQ(0, ioctl(p->fd, FBIO_WAITFORVSYNC, NULL));
	bytes = panel_count(p, bytes);
	EXPECT_TRUE(panel_becomes_right(p, 300));
	EXPECT_EQ(2 + WINDOW_BYTES + 4 * 2, panel_count(p, bytes) - bytes);
}

TEST_F(fb, what_stands_still_is_mended_beside_what_moves)
{
	struct panel *p = &self->p;

	start(p);
	/* A large window, and then a small one. */
	for (int width = 24; width > 0; width -= 20) {
		ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
		for (__u64 end = now_ns() + 300 * MS * slowdown(); now_ns() < end;)
			ASSERT_EQ(0, play(p, 0, 0, width, 64, &self->seed));
		for (int y = 0; y < 64; y += 21)
			EXPECT_EQ(0, memcmp(panel_glass(p) + y * 48 + 24, frame + y * 48 + 24, 48));
	}
}

/* One window around both makes a straight tear. The gap is wide enough to be left out otherwise. */
TEST_F(fb, still_pixels_that_travel_between_moving_ones_are_mended)
{
	struct panel *p = &self->p;
	__u64 coarse;

	p->setup = (struct tft_setup){ TFT_COLS, TFT_ROWS };
	start(p);
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	memcpy(frame, p->map, sizeof(frame));
	for (int i = 0; i < TFT_COLS * TFT_ROWS; i++)
		if (i % TFT_COLS < 112 || i % TFT_COLS >= 128)
			frame[i] = ~frame[i];

	coarse = panel_count(p, coarse_pixels);
	ASSERT_EQ(sizeof(frame), pwrite(p->fd, frame, sizeof(frame), 0));
	ASSERT_EQ(0, ioctl(p->fd, FBIO_WAITFORVSYNC, NULL));
	EXPECT_EQ(TFT_COLS * TFT_ROWS, panel_count(p, coarse_pixels) - coarse);
	EXPECT_TRUE(is_close(p));
	EXPECT_TRUE(panel_becomes_right(p, 300));
}

TEST_F(fb, a_panel_lights_up_and_is_repainted_exactly)
{
	struct panel *p = &self->p;
	__u64 coarse;

	start(p);
	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL));
	sleep_ms(300);
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_becomes_right(p, 80));

	coarse = panel_count(p, coarse_pixels);
	ASSERT_EQ(0, panel_refresh(p));
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(coarse, panel_count(p, coarse_pixels));
}

TEST_F(fb, each_transfer_of_a_frame_and_its_mending_fails_in_turn)
{
	struct tft_failure failure = { .count = 1, .percent = 50 };
	struct panel *p = &self->p;

	start(p);
	do {
		panel_fail(p, failure);
		play(p, 0, 0, 48, 64, &self->seed);
		sleep_ms(500);
		ASSERT_TRUE(panel_is_right(p));
	} while (panel_count(p, failed) == ++failure.after);
	EXPECT_LE(16, failure.after);
}

TEST_F(fb, the_device_may_go_before_the_picture_has_rested)
{
	struct panel *p = &self->p;

	start(p);
	ASSERT_EQ(0, play(p, 0, 0, 48, 64, &self->seed));
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	panel_close(p);
	sleep_ms(300);
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
}

TEST_F(fb, the_odd_pixel_of_an_odd_glass_goes_in_16_bits)
{
	struct panel *p = &self->p;

	p->setup = (struct tft_setup){ 35, 41, 3, 5 };
	for (p->rotate = 0; p->rotate < 360; p->rotate += 90) {
		if (p->rotate)
			panel_remove(p);
		start(p);
		ASSERT_EQ(0, play(p, 0, 0, p->var.xres, p->var.yres, &self->seed));
		EXPECT_TRUE(is_close(p));
		EXPECT_EQ(35 * 41 - 1, panel_count(p, coarse_pixels));
	}
}

FIXTURE(motion) { struct panel p; };
FIXTURE_VARIANT(motion) { struct panel p; };
FIXTURE_VARIANT_ADD(motion, odd_glass) { { .setup = { 35, 41, 3, 5 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(motion, landscape) { { .setup = { 76, 284, 82, 18 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(motion, several_buffers) { { .setup = { 135, 240, 52, 40, .bgr = 1 } } };
FIXTURE_VARIANT_ADD(motion, nine_bits) { { .setup = { 75, 64, .three_wire = 1 } } };
FIXTURE_VARIANT_ADD(motion, short_transfers) { { .setup = { 48, 64, .bus_max_transfer = 254 } } };

FIXTURE_SETUP(motion)
{
	self->p = variant->p;
	start(&self->p);
}

FIXTURE_TEARDOWN(motion)
{
	panel_remove(&self->p);
}

TEST_F(motion, any_window_is_close_at_once_and_exact_at_rest)
{
	struct panel *p = &self->p;
	int width = p->var.xres, height = p->var.yres;
	__u64 seed = 1;

	/* Each side is at the edge, or two pixels in. */
	for (int i = 0; i < 16; i++) {
		int x = i & 2, y = i & 8 ? 2 : 0;

		ASSERT_EQ(0, play(p, x, y, width - x - i % 2 * 2, height - y - (i & 4) / 2, &seed));
		ASSERT_TRUE(is_close(p));
		if (i % 4)
			continue;
		draw_scroll(p, 5, &seed);
		draw_something(p, &seed);
		ASSERT_TRUE(panel_becomes_right(p, 500));
	}
	EXPECT_LT(10 * width * height, panel_count(p, coarse_pixels));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_HARNESS_MAIN
