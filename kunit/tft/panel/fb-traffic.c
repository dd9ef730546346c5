// SPDX-License-Identifier: GPL-2.0-only
/* How much is sent, and when. */

#include <sys/mman.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "cpu.h"
#include "fbfixture.h"

static __u16 frame[TFT_ROWS][TFT_COLS];

static void invert(int x, int y, int width, int height)
{
	for (int j = y; j < y + height; j++)
		for (int i = x; i < x + width; i++)
			frame[j][i] = ~frame[j][i];
}

/* Offer the whole frame, and return the bytes that it took to show. */
static __u64 offer(struct panel *p, bool mapped)
{
	__u64 before = panel_count(p, bytes);

	if (mapped)
		memcpy(p->map, frame, sizeof(frame));
	else
		must(pwrite(p->fd, frame, sizeof(frame), 0) == sizeof(frame));
	must(panel_syncs(p));
	return panel_count(p, bytes) - before;
}

/* A word then takes two bytes of memory. Otherwise each of six transfers is padded to nine. */
TEST_F(fb, a_controller_that_has_9_bit_words_gets_no_padding)
{
	struct panel *p = &self->p;

	for (int native = 0; native < 2; native++) {
		p->setup = (struct tft_setup){ .three_wire = 1, .bus_has_9_bits = native };
		ASSERT_TRUE(panel_start(p));
		memcpy(frame, p->map, sizeof(frame));
		invert(8, 8, 1, 1);
		EXPECT_EQ(native ? 2 * (WINDOW_BYTES + 2) : 6 * 9, offer(p, false));
		panel_remove(p);
	}
}

TEST_F(fb, only_what_differs_is_sent)
{
	struct panel *p = &self->p;
	__u64 windows;

	/* However long a copy takes, the limit holds it back until the fsync. */
	p->props = "fps = <1>;";
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	memcpy(frame, p->map, sizeof(frame));

	for (int mapped = 0; mapped < 2; mapped++) {
		EXPECT_EQ(0, offer(p, mapped));

		invert(101, 150, 48, 24);
		EXPECT_EQ(WINDOW_BYTES + 48 * 24 * 2, offer(p, mapped));

		windows = panel_count(p, windows);
		invert(0, 0, 16, 16);
		invert(224, 304, 16, 16);
		EXPECT_EQ(2 * (WINDOW_BYTES + 16 * 16 * 2), offer(p, mapped));
		EXPECT_EQ(windows + 2, panel_count(p, windows));

		invert(0, 0, 240, 320);
		EXPECT_EQ(FRAME_BYTES, offer(p, mapped));
	}
}

TEST_F(fb, a_frame_written_row_by_row_goes_out_whole)
{
	struct panel *p = &self->p;
	__u64 windows;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	windows = panel_count(p, windows);
	invert(0, 0, 240, 320);
	for (unsigned int y = 0; y < p->var.yres; y++)
		ASSERT_EQ(p->fix.line_length, write(p->fd, frame, p->fix.line_length));
	EXPECT_TRUE(panel_becomes_right(p, 100));
	EXPECT_EQ(windows + 1, panel_count(p, windows));
}

/* On a bus this slow, a writer that waited for it would see the frame finished. */
TEST_F(fb, writers_do_not_wait_for_the_bus_and_the_newest_frame_wins)
{
	struct panel *p = &self->p;
	__u64 before;

	p->props = "spi-max-frequency = <1000000>;";
	ASSERT_TRUE(panel_start(p));
	before = panel_count(p, bytes);

	for (int i = 1; i <= 10; i++) {
		memset(p->map, i, sizeof(frame));
		sleep_ms(20);
	}
	EXPECT_GT(FRAME_BYTES, panel_count(p, bytes) - before);
	EXPECT_TRUE(panel_becomes_right(p, 3000));
	EXPECT_GE(2 * FRAME_BYTES, panel_count(p, bytes) - before);
}

TEST_F(fb, fps_is_an_upper_limit)
{
	struct panel *p = &self->p;
	__u64 start, windows;

	p->setup = SMALL_GLASS;
	p->props = "fps = <10>;";
	ASSERT_TRUE(panel_start(p));
	windows = panel_count(p, windows);
	start = now_ns();
	for (int i = 1; i <= 200; i++) {
		ASSERT_EQ(1, pwrite(p->fd, &i, 1, 0));
		sleep_ms(5);
	}
	ASSERT_TRUE(panel_becomes_right(p, 200));
	windows = panel_count(p, windows) - windows;
	EXPECT_GE((now_ns() - start) / (100 * MS) + 1, windows);
	EXPECT_LE(9, windows);
}

/* fbtft takes 0.22 s for a hundred. */
TEST_F(fb, fps_does_not_hold_back_a_sync)
{
	struct panel *p = &self->p;
	__u64 start;
	int other;

	p->props = "fps = <30>;";
	ASSERT_TRUE(panel_start(p));
	other = open(p->path, O_RDONLY);
	start = now_ns();
	for (int i = 1; i <= 100; i++) {
		p->map[0] = i;
		ASSERT_EQ(0, i % 2 ? msync(p->map, 1, MS_SYNC) : fsync(other));
	}
	EXPECT_GE(100 * MS * slowdown(), now_ns() - start);
	EXPECT_TRUE(panel_is_right(p));
	close(other);
}

/* The best of a few tries. */
static __u64 time_rows(struct panel *p)
{
	__u64 best = UINT64_MAX, start;

	for (int i = 0; i < 4; i++, sleep_ms(50)) {
		start = now_ns();
		for (int y = 0; y < TFT_ROWS; y++)
			must(pwrite(p->fd, frame[y], sizeof(frame[y]), y * sizeof(frame[y])) > 0);
		best = MIN(best, now_ns() - start);
	}
	return best;
}

TEST_F(fb, other_open_files_do_not_slow_a_writer_down)
{
	struct panel *p = &self->p;
	__u64 few;

	/* In the dark, no frame is sent meanwhile. */
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL));
	few = time_rows(p);
	for (int i = 0; i < 1000; i++)
		ASSERT_LT(0, dup(0));
	/* Each kind of file has come and gone. */
	close(open(p->path, O_RDONLY));
	panel_close(p);
	ASSERT_TRUE(panel_open(p));
	EXPECT_GE(few + few / 50, time_rows(p));

	/* Another program has the panel open, and does nothing with it. */
	if (!fork())
		_exit(open(p->path, O_RDONLY) < 0 || sleep(1));
	sleep_ms(100);
	EXPECT_GE(few + few / 4, time_rows(p));
	wait(NULL);
}

TEST_F(fb, drawing_on_a_blank_panel_wakes_nothing)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL));
	sleep_ms(2000);
	cpu_start();
	for (int i = 0; i < 100; i++, sleep_ms(1))
		ASSERT_EQ(1, pwrite(p->fd, &i, 1, 0));
	EXPECT_GE(50, cpu_stop().wakeups);
}

/* Every wake-up of a kernel thread counts, so compare with a guest that has no panel. */
static __u64 idle_wakeups(void)
{
	sleep_ms(2000);
	cpu_start();
	sleep_ms(20000);
	return cpu_stop().wakeups;
}

TEST_F_TIMEOUT(fb, an_idle_panel_wakes_nothing, 100)
{
	struct panel *p = &self->p;
	__u64 transfers, without;

	sleep_ms(3000);
	without = idle_wakeups();
	p->props = "fps = <30>;";
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	transfers = panel_count(p, transfers);
	EXPECT_GE(without + 10, idle_wakeups());
	EXPECT_EQ(transfers, panel_count(p, transfers));

	/* The mapping has rested, and is still watched. */
	for (int i = 0; i < 4; i++) {
		__u64 start = now_ns();

		p->map[1000 * i]++;
		sleep_ms(2001);
		EXPECT_GE(10 * MS * slowdown(), panel_count(p, last_ns) - start);
		EXPECT_TRUE(panel_is_right(p));
	}
}

static long te_interrupts(void)
{
	char text[4096], *line;

	must(file_read("/proc/interrupts", text, sizeof(text)) > 0);
	line = strstr(text, "spi7.0");
	must(line);
	*line = '\0';
	return atol(strchr(strrchr(text, '\n'), ':') + 1);
}

/* Whenever it is drawn, does no scan show a part of a frame? */
static bool follows_te(struct panel *p, __u64 *seed)
{
	struct tft_tears tears;

	for (int i = 0; i < 9; i++) {
		must(!ioctl(p->sim, TFT_WATCH, &(struct tft_watching){}));
		sleep_ms(33 + 2 * i);
		if (!fill_and_sync(p, seed))
			return false;
		sleep_ms(40);
		must(!ioctl(p->sim, TFT_GET_TEARS, &tears));
		if (tears.swaps != 1 || tears.torn_scans)
			return false;
	}
	return true;
}

TEST_F(fb, updates_follow_the_te_pulse)
{
	struct panel *p = &self->p;
	long interrupts;

	p->setup = SMALL_GLASS;
	p->setup.te_wired = 1;
	p->hz = 4000000;
	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(follows_te(p, &self->seed));

	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN) || fsync(p->fd));
	interrupts = te_interrupts();
	EXPECT_LE(8, interrupts);
	sleep_ms(500);
	EXPECT_EQ(interrupts, te_interrupts());
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_syncs(p) && follows_te(p, &self->seed));
	EXPECT_EQ(0, klog_count("te-gpios"));
}

TEST_F(fb, a_silent_te_line_gives_one_warning)
{
	struct panel *p = &self->p;
	__u64 start;

	p->setup = SMALL_GLASS;
	p->props = "te-gpios = <&tft_gpio 3 0>;";
	ASSERT_TRUE(panel_start(p));
	start = now_ns();
	for (int i = 1; i <= 20; i++) {
		ASSERT_EQ(1, pwrite(p->fd, &i, 1, 0));
		ASSERT_EQ(0, fsync(p->fd));
	}
	/* Twenty time-outs would take a second. */
	EXPECT_GT(500 * MS, now_ns() - start);
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(1, klog_count("no pulse on te-gpios"));
}

TEST_F(fb, a_te_line_that_noise_turns_off_is_followed_again)
{
	static const struct tft_noise te_off = { 1, { 0x34 } };
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.te_wired = 1;
	p->hz = 4000000;
	ASSERT_TRUE(panel_start(p));
	sleep_ms(100);
	ASSERT_EQ(0, ioctl(p->sim, TFT_ADD_NOISE, &te_off));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	sleep_ms(1000);
	EXPECT_EQ(1, klog_count("te-gpios fell silent"));
	EXPECT_EQ(0, panel_count(p, flashes));
	EXPECT_TRUE(follows_te(p, &self->seed));
}

/* Another window costs the time of 381 pixels at 50 MHz, and of 475 at 62.5. */
TEST_F(fb, the_real_clock_is_logged_and_planned_with)
{
	static const char file[] = "/sys/bus/spi/devices/spi7.0/effective_speed_hz";
	struct panel *p = &self->p;
	__u64 windows;
	char text[16];

	p->hz = 62500000;
	p->props = "fps = <1>;";
	p->setup.bus_core_hz = 400000000;
	for (int hidden = 0; hidden < 2; hidden++) {
		klog_mark();
		p->setup.bus_hides_speed = hidden;
		ASSERT_TRUE(panel_start(p));
		ASSERT_LT(0, file_read(file, text, sizeof(text)));
		EXPECT_STREQ(hidden ? "62500000\n" : "50000000\n", text);

		windows = panel_count(p, windows);
		draw_rect(p, 0, 0, 16, 4, 0xffff);
		draw_rect(p, 0, 4 + 27, 16, 4, 0xffff);
		EXPECT_TRUE(panel_syncs(p));
		EXPECT_EQ(hidden ? 1 : 2, panel_count(p, windows) - windows);
		EXPECT_EQ(1, klog_count(hidden ? "SPI runs at 62500 kHz" :
						 "SPI runs at 50000 kHz (asked for 62500)"));
		panel_remove(p);
	}
}

TEST_HARNESS_MAIN
