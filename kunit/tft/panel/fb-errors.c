// SPDX-License-Identifier: GPL-2.0-only
/* A failing bus, and noise that reaches the controller. */

#include <sys/syscall.h>
#include <sys/wait.h>

#include "fbfixture.h"

#define FOREVER	UINT32_MAX

/* A scroll and two windows: every kind of transfer that an update has. */
static void draw_update(struct panel *p, __u64 *seed)
{
	draw_scroll(p, 4, seed);
	draw_noise(p, 0, 10, 8, 8, seed);
}

TEST_F_TIMEOUT(fb, each_transfer_of_an_update_fails_in_turn, 100)
{
	static const struct tft_failure kinds[] = {
		{ .count = 1 },
		{ .count = 1, .percent = 50 },
		{ .count = 1, .percent = 100, .power_cycle = 1 },
		{ .count = 1, .gpio = 1 },
	};
	struct panel *p = &self->p;
	struct tft_failure failure;
	__u64 failed;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		for (failure = kinds[i]; ; failure.after++) {
			failed = panel_count(p, failed);
			panel_fail(p, failure);
			draw_update(p, &self->seed);
			if (!fsync(p->fd))
				break;
			ASSERT_EQ(failure.gpio ? EIO : ETIMEDOUT, errno);
			ASSERT_TRUE(panel_becomes_right(p, 500));
		}
		EXPECT_EQ(failed, panel_count(p, failed));
		EXPECT_LE(14, failure.after);
		EXPECT_TRUE(panel_is_right(p));
	}
}

/* From bind to unbind: set-up, the first frame, sleep, waking and the end. */
TEST_F_TIMEOUT(fb, each_transfer_of_a_whole_life_fails_in_turn, 300)
{
	struct tft_failure failure = { .count = 1 };
	struct panel *p = &self->p;

	p->setup = (struct tft_setup){ 32, 32 };
	p->no_reset = true;
	panel_add(p);
	ASSERT_EQ(0, panel_driver(p, "unbind"));

	do {
		ASSERT_EQ(0, ioctl(p->sim, TFT_SET_UP, &p->setup));
		failure.percent = failure.after % 2 * 100;
		panel_fail(p, failure);
		ASSERT_EQ(0, panel_driver(p, "bind"));
		ASSERT_TRUE(panel_open(p));
		draw_noise(p, 0, 0, 32, 32, &self->seed);
		ASSERT_TRUE(panel_becomes_right(p, 1000));

		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
		sleep_ms(600);
		ASSERT_TRUE(panel_is_dark_and_asleep(p));
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
		ASSERT_TRUE(panel_becomes_right(p, 1000));

		panel_close(p);
		ASSERT_EQ(0, panel_driver(p, "unbind"));
		ASSERT_TRUE(panel_is_dark_and_asleep(p));
		failure.after++;
	} while (panel_count(p, failed));
	EXPECT_LE(55, failure.after);
}

TEST_F(fb, each_gpio_write_of_a_blank_fails_in_turn)
{
	struct tft_failure failure = { .count = 1, .gpio = 1 };
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	do {
		panel_fail(p, failure);
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
		sleep_ms(600);
		ASSERT_TRUE(panel_is_dark_and_asleep(p));
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
		ASSERT_TRUE(panel_becomes_right(p, 1000));
	} while (panel_count(p, failed) == ++failure.after);
	EXPECT_LE(6, failure.after);
}

/* In mode 3, a set-up would begin with a reset. */
TEST_F(fb, a_light_that_fails_is_tried_again_by_itself)
{
	struct panel *p = &self->p;
	struct tft_counters before;

	p->setup = SMALL_GLASS;
	p->setup.no_cs = 1;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL) || fsync(p->fd));
	before = panel_state(p).count;

	/* D/C is written once, for the command that turns the display on. */
	panel_fail(p, (struct tft_failure){ .after = 1, .count = FOREVER, .gpio = 1 });
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	sleep_ms(5000);
	EXPECT_LE(5, panel_count(p, failed));
	EXPECT_GE(15, panel_count(p, failed));
	EXPECT_LE(1, klog_count("cannot update the backlight"));
	EXPECT_EQ(EIO, error_of(fsync(p->fd)));

	panel_fail(p, (struct tft_failure){});
	sleep_ms(700);
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(before.bytes + 1, panel_count(p, bytes));
	EXPECT_EQ(before.resets, panel_count(p, resets));
}

/* A frame of several messages, with the next picture being prepared behind it. */
TEST_F_TIMEOUT(fb, each_message_of_a_stream_fails_in_turn, 100)
{
	struct tft_failure failure = { .count = 1, .percent = 50 };
	struct panel *p = &self->p;

	p->setup = (struct tft_setup){ 120, 160 };
	p->hz = 8000000;
	ASSERT_TRUE(panel_start(p));
	for (; failure.after < 20; failure.after++) {
		panel_fail(p, failure);
		for (int i = 1; i <= 12; i++, sleep_ms(10))
			memset(p->map, 12 * failure.after + i, 120 * 160 * 2);
		sleep_ms(400);
		ASSERT_EQ(failure.after + 1, panel_count(p, failed));
		ASSERT_TRUE(panel_is_right(p));
		EXPECT_EQ(ETIMEDOUT, error_of(fsync(p->fd)));
	}
}

TEST_F(fb, the_light_goes_off_at_unbind_even_if_that_fails_once)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	panel_fail(p, (struct tft_failure){ .count = 1, .gpio = 1 });
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_EQ(1, panel_count(p, failed));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
}

TEST_F(fb, without_chip_select_a_broken_transfer_brings_a_reset)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.no_cs = 1;
	ASSERT_TRUE(panel_start(p));
	panel_fail(p, (struct tft_failure){ .after = 5, .count = 1, .percent = 50 });
	draw_noise(p, 0, 0, 48, 64, &self->seed);
	EXPECT_TRUE(panel_becomes_right(p, 1000));
	EXPECT_EQ(2, panel_count(p, resets));
}

TEST_F(fb, a_reset_undoes_what_a_refresh_does_not_set)
{
	static const struct tft_noise vcom_offset = { 2, { 0xc5, 0x3f } };
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	ASSERT_EQ(0, ioctl(p->sim, TFT_ADD_NOISE, &vcom_offset));
	ASSERT_EQ(0, file_write("/sys/bus/spi/devices/spi7.0/refresh", "reset"));
	EXPECT_NE(0x3f, panel_state(p).params[0xc5][0]);
	EXPECT_TRUE(panel_is_right(p));
}

TEST_F(fb, each_file_hears_of_a_failure_once)
{
	struct panel *p = &self->p;
	int writer, late;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	writer = open(p->path, O_WRONLY);
	panel_fail(p, (struct tft_failure){ .count = 1 });
	ASSERT_EQ(2, write(writer, "ab", 2));
	ASSERT_TRUE(panel_becomes_right(p, 1000));

	late = open(p->path, O_WRONLY);
	ASSERT_EQ(2, write(late, "cd", 2));
	EXPECT_EQ(0, fsync(late));
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(writer)));
	EXPECT_EQ(0, fsync(writer));
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(p->fd)));
	EXPECT_EQ(0, fsync(p->fd));

	/* A file that is opened after its process has written to another. */
	panel_fail(p, (struct tft_failure){ .count = 1 });
	ASSERT_EQ(2, write(late, "ef", 2));
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(late)));
	close(writer);
	close(late);
}

TEST_F(fb, a_file_that_comes_from_another_process_reports_failures)
{
	struct panel *p = &self->p;
	int fd = dup(0);
	pid_t owner;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	/* The files that have come and gone must not be taken for it. */
	panel_close(p);
	ASSERT_TRUE(panel_open(p));
	owner = fork();
	if (!owner)
		_exit(dup2(open(p->path, O_WRONLY), fd) < 0 || sleep(1));
	sleep_ms(100);
	ASSERT_EQ(2, write(p->fd, "ab", 2));
	sleep_ms(20);

	fd = syscall(SYS_pidfd_getfd, syscall(SYS_pidfd_open, owner, 0), fd, 0);
	panel_fail(p, (struct tft_failure){ .count = 1 });
	ASSERT_EQ(2, write(fd, "cd", 2));
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(fd)));
	close(fd);
	wait(NULL);
}

TEST_F(fb, a_file_that_a_child_writes_to_reports_failures)
{
	struct panel *p = &self->p;
	int fd;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	fd = open(p->path, O_WRONLY);
	panel_fail(p, (struct tft_failure){ .count = 1 });
	if (!fork())
		_exit(write(fd, "ab", 2) != 2);
	wait(NULL);
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(fd)));
	close(fd);
}

TEST_F_TIMEOUT(fb, a_dead_bus_is_retried_with_back_off_and_loses_nothing, 100)
{
	struct panel *p = &self->p;
	__u64 failed, start;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	/* Earlier tests have used up the log's allowance. */
	sleep_ms(6000);
	panel_fail(p, (struct tft_failure){ .count = FOREVER, .power_cycle = 1 });
	draw_noise(p, 0, 0, 48, 64, &self->seed);
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(p->fd)));
	EXPECT_EQ(ETIMEDOUT, error_of(fsync(p->fd)));
	EXPECT_EQ(ETIMEDOUT, error_of(ioctl(p->fd, FBIO_WAITFORVSYNC, NULL)));

	/* The attempts go on by themselves, and drawing does not speed them up. */
	for (int i = 0; i < 100; i++) {
		if (i < 50)
			ASSERT_EQ(1, pwrite(p->fd, &i, 1, i));
		sleep_ms(100);
		ASSERT_GT(1000 * MS, now_ns() - panel_count(p, failed_ns));
	}
	EXPECT_GE(30, panel_count(p, failed));

	/* Whoever waits is not kept for the pause. */
	start = now_ns();
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(ETIMEDOUT, error_of(fsync(p->fd)));
	EXPECT_GE(50 * MS * slowdown(), now_ns() - start);

	/* A user can speed them up, but not the log. */
	sleep_ms(5000);
	klog_mark();
	start = now_ns();
	failed = panel_count(p, failed);
	for (int i = 0; i < 40; i++)
		ASSERT_EQ(-ETIMEDOUT, panel_refresh(p));
	EXPECT_LE(failed + 40, panel_count(p, failed));
	EXPECT_LE(1, klog_count("cannot update the panel: error -110"));
	/* Ten in each period of 5 s, of which the first and the last are partial. */
	EXPECT_GE(10 * ((now_ns() - start) / (5000 * MS) + 2),
		  klog_count("cannot update the panel"));

	panel_fail(p, (struct tft_failure){});
	EXPECT_TRUE(panel_becomes_right(p, 1100));
}

TEST_F(fb, a_dead_bus_holds_up_neither_blanking_nor_unbinding)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	panel_fail(p, (struct tft_failure){ .count = FOREVER });
	EXPECT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_NORMAL));
	sleep_ms(1);
	EXPECT_FALSE(panel_state(p).lit);
	sleep_ms(2000);
	EXPECT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_EQ(ENODEV, error_of(fsync(p->fd)));
}

TEST_F(fb, a_refresh_of_a_healthy_panel_cannot_be_seen)
{
	struct panel *p = &self->p;
	struct tft_counters before;

	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	draw_scroll(p, 16, &self->seed);
	ASSERT_TRUE(panel_syncs(p));

	before = panel_state(p).count;
	ASSERT_EQ(0, panel_refresh(p));
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_LT(FRAME_BYTES, panel_count(p, bytes) - before.bytes);
	EXPECT_EQ(before.pixels_changed, panel_count(p, pixels_changed));
	EXPECT_EQ(0, panel_count(p, flashes));
	EXPECT_EQ(-EINVAL, file_write("/sys/bus/spi/devices/spi7.0/refresh", "0"));
}

static const struct tft_noise noises[] = {
	{ 1, { 0x01 } },				/* software reset */
	{ 1, { 0x10 } },				/* sleep */
	{ 5, { 0x30, 0, 0, 0, 9 } }, { 1, { 0x12 } },	/* partial mode */
	{ 1, { 0x20 } },				/* inversion off */
	{ 2, { 0x26, 0x04 } },				/* another gamma curve */
	{ 1, { 0x28 } },				/* display off */
	{ 3, { 0x2a, 0, 9 } },				/* half a command */
	{ 8, { 0x2c, 1, 2, 3, 4, 5, 6, 7 } },		/* pixels, and half of one */
	{ 7, { 0x33, 0, 50, 0, 20, 0, 9 } },		/* scroll areas */
	{ 2, { 0x36, 0xe8 } },				/* mirrored, turned and BGR */
	{ 3, { 0x37, 0, 57 } },				/* scrolled */
	{ 1, { 0x39 } },				/* eight colours */
	{ 2, { 0x3a, 0x66 } },				/* 18-bit pixels */
	{ 3, { 0xb0, 0x11, 0xf0 } },			/* RAM fed by the RGB interface */
	{ 2, { 0xbb, 0x3f } },				/* VCOM */
};

TEST_F_TIMEOUT(fb, a_refresh_undoes_any_noise, 100)
{
	struct panel *p = &self->p;
	struct tft_state healthy;
	size_t i, noise;

	p->setup = SMALL_GLASS;
	p->rotate = 180;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	draw_scroll(p, 7, &self->seed);
	ASSERT_TRUE(panel_syncs(p));
	ASSERT_EQ(0, panel_refresh(p));
	healthy = panel_state(p);

	/* Each kind alone, a power cycle, then mixtures. */
	for (i = 0; i < ARRAY_SIZE(noises) + 20; i++) {
		if (i == ARRAY_SIZE(noises)) {
			ASSERT_EQ(0, ioctl(p->sim, TFT_POWER_CYCLE));
		} else {
			for (int n = i < ARRAY_SIZE(noises) ? 1 : 5; n; n--) {
				noise = i < ARRAY_SIZE(noises) ? i :
					random_below(&self->seed, ARRAY_SIZE(noises));
				ASSERT_EQ(0, ioctl(p->sim, TFT_ADD_NOISE, &noises[noise]));
			}
		}
		ASSERT_EQ(0, panel_refresh(p));
		ASSERT_TRUE(panel_is_right(p))
			TH_LOG("round %zu", i);
		EXPECT_EQ(healthy.params[0x26][0], panel_state(p).params[0x26][0]);
		EXPECT_EQ(healthy.params[0xb0][0], panel_state(p).params[0xb0][0]);
		EXPECT_EQ(healthy.params[0xbb][0], panel_state(p).params[0xbb][0]);
	}
}

TEST_HARNESS_MAIN
