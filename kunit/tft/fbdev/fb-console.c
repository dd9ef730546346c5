// SPDX-License-Identifier: GPL-2.0-only
/* fbcon, with the 8x16 font. */

#include <linux/kd.h>
#include <pthread.h>
#include <sched.h>

#include "fbfixture.h"

/* The bytes that it takes to show what has been drawn since the last call. */
static __u64 cost(struct panel *p)
{
	static __u64 seen;
	__u64 before = seen;

	must(panel_becomes_right(p, 500));
	seen = panel_count(p, bytes);
	return seen - before;
}

static int lit_pixels(struct panel *p, int column, int row)
{
	const __u16 *glass = panel_glass(p) + row * 16 * p->var.xres + column * 8;
	int count = 0;

	for (int i = 0; i < 8 * 16; i++)
		count += !!glass[i / 8 * p->var.xres + i % 8];
	return count;
}

TEST_F(fb, a_character_costs_no_more_than_its_cell)
{
	struct panel *p = &self->p;
	int tty;

	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	dprintf(tty, "\033[2J\033[3;5H");
	cost(p);
	dprintf(tty, "\033[7m \033[m");
	EXPECT_EQ(WINDOW_BYTES + 8 * 16 * 2, cost(p));
	EXPECT_EQ(8 * 16, lit_pixels(p, 4, 2));
	EXPECT_EQ(0, lit_pixels(p, 5, 2));
}

TEST_F(fb, a_character_does_not_wait_for_a_scroll)
{
	struct panel *p = &self->p;
	__u64 start;
	int tty;

	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	dprintf(tty, "\033[2J\033[H");
	cost(p);
	start = now_ns();
	ASSERT_EQ(1, write(tty, "A", 1));
	EXPECT_LT(0, cost(p));
	EXPECT_GE(500000 * slowdown(), panel_count(p, last_ns) - start);
}

TEST_F(fb, the_cursor_blinks)
{
	struct panel *p = &self->p;
	int tty, on = 0;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	dprintf(tty, "\033c");
	for (int i = 0; i < 10; i++) {
		sleep_ms(90);
		on += !!lit_pixels(p, 0, 0);
	}
	EXPECT_TRUE(on >= 3 && on <= 7);
	dprintf(tty, "\033[?25l");
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, colours_are_right_in_both_depths)
{
	struct panel *p = &self->p;
	int tty;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	dprintf(tty, "\033[H\033[41m \033[42m \033[44m \033[m");
	for (int depth = 16; depth <= 32; depth += 16) {
		ASSERT_EQ(0, panel_set_mode(p, depth, 1));
		ASSERT_TRUE(panel_syncs(p));
		/* The console's red, green and blue are 0xaa of each. */
		EXPECT_EQ(0xa800, panel_glass(p)[0]);
		EXPECT_EQ(0x0540, panel_glass(p)[8]);
		EXPECT_EQ(0x0015, panel_glass(p)[16]);
	}
}

TEST_F(fb, the_console_blanks_the_panel)
{
	struct panel *p = &self->p;
	int tty;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	ASSERT_EQ(0, ioctl(tty, TIOCLINUX, "\016") || fsync(p->fd));
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_EQ(0, ioctl(tty, TIOCLINUX, "\004"));
	EXPECT_TRUE(panel_syncs(p));

	/* A program takes the screen and gives it back. */
	ASSERT_EQ(0, ioctl(tty, KDSETMODE, KD_GRAPHICS));
	ASSERT_EQ(0, panel_set_mode(p, 32, 2));
	EXPECT_TRUE(fill_and_sync(p, &self->seed));
	ASSERT_EQ(0, ioctl(tty, KDSETMODE, KD_TEXT));
	EXPECT_TRUE(panel_syncs(p));
}

/* Each failure is printed, which draws, which must not bring on the next failure. */
TEST_F(fb, messages_about_the_bus_do_not_feed_on_themselves)
{
	struct panel *p = &self->p;
	int tty;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	ASSERT_EQ(0, file_write("/proc/sys/kernel/printk", "7"));
	panel_fail(p, (struct tft_failure){ .count = UINT32_MAX });
	console_lines(p, tty, 1, &self->seed);
	sleep_ms(3000);
	EXPECT_GE(15, panel_count(p, failed));
	ASSERT_EQ(0, file_write("/proc/sys/kernel/printk", "1"));
	panel_fail(p, (struct tft_failure){});
	EXPECT_TRUE(panel_becomes_right(p, 1100));
}

TEST_F(fb, the_console_survives_unbinding)
{
	struct panel *p = &self->p;
	int tty;

	p->setup = (struct tft_setup){ 135, 240, 52, 40 };
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	for (int i = 0; i < 5; i++) {
		console_lines(p, tty, 2, &self->seed);
		ASSERT_EQ(0, panel_driver(p, "unbind"));
		EXPECT_TRUE(panel_is_dark_and_asleep(p));
		console_lines(p, tty, 2, &self->seed);
		panel_close(p);
		ASSERT_TRUE(!panel_driver(p, "bind") && panel_open(p));
	}
	dprintf(tty, "\033[?25l\033[H\033[7m \033[m");
	EXPECT_TRUE(panel_syncs(p));
	EXPECT_EQ(8 * 16, lit_pixels(p, 0, 0));
}

static void *hog(void *unused)
{
	/* Ahead of the drawing thread, but behind the driver's worker. */
	must(nice(10) == 10);
	for (;; usleep(500))
		for (__u64 end = now_ns() + 2 * MS; now_ns() < end;)
			continue;
	return NULL;
}

/* fbcon stands still for longer than the driver takes to mean that it has finished. */
TEST_F(fb, a_redraw_that_is_preempted_is_still_one_scroll)
{
	struct panel *p = &self->p;
	__u64 scrolls;
	pthread_t thread;
	cpu_set_t first;
	int tty;

	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->seed);
	cost(p);

	CPU_ZERO(&first);
	CPU_SET(0, &first);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(first), &first));
	ASSERT_EQ(0, pthread_create(&thread, NULL, hog, NULL));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){}));
	scrolls = panel_count(p, scrolls);
	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(1, write(tty, "\n", 1));
		sleep_ms(30);
	}
	pthread_cancel(thread);
	pthread_join(thread, NULL);

	EXPECT_GE(3 * 16 * 240 * 2 * slowdown() * slowdown(), cost(p));
	EXPECT_GE((scrolls + 3) * slowdown(), panel_count(p, scrolls));
}

FIXTURE(scrolling) { struct panel p; };
FIXTURE_VARIANT(scrolling) { struct panel p; };
FIXTURE_VARIANT_ADD(scrolling, upright) { { .rotate = 0 } };
FIXTURE_VARIANT_ADD(scrolling, upside_down) { { .rotate = 180 } };
FIXTURE_VARIANT_ADD(scrolling, 240x240) { { .setup = { 240, 240 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(scrolling, 240x280) { { .setup = { 240, 280, 0, 20 } } };
FIXTURE_VARIANT_ADD(scrolling, 135x240) { { .setup = { 135, 240, 52, 40 } } };

FIXTURE_SETUP(scrolling)
{
	self->p = variant->p;
	ASSERT_TRUE(panel_start(&self->p));
}

FIXTURE_TEARDOWN(scrolling)
{
	panel_remove(&self->p);
}

TEST_F(scrolling, costs_only_the_new_lines)
{
	struct panel *p = &self->p;
	/* The margin below the last line scrolls along and has to be put back. */
	__u64 line = 16 * p->var.xres * 2, margin = p->var.yres % 16 * p->var.xres * 2;
	__u64 slack = margin + 10 * WINDOW_BYTES;
	__u64 seed = 1;
	int tty = console_fill(p, &seed);

	cost(p);
	for (int count = 1; count <= 3; count += 2) {
		console_lines(p, tty, count, &seed);
		EXPECT_GE((count * line + slack) * slowdown(), cost(p));
	}

	/* Backwards: a reverse index at the top, then two lines inserted. */
	dprintf(tty, "\033[H\033Mabove");
	EXPECT_GE((line + slack) * slowdown(), cost(p));
	dprintf(tty, "\033[H\033[2L");
	EXPECT_GE((2 * line + slack) * slowdown(), cost(p));
	close(tty);
}

TEST_HARNESS_MAIN
