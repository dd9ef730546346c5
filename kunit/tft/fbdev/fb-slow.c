// SPDX-License-Identifier: GPL-2.0-only
/* A panel that takes seconds holds up only the program that waits for it. */

#include <signal.h>
#include <sys/wait.h>

#include "crowd.h"
#include "fbfixture.h"

#define PROMISED_NS	(200 * MS)

static __u8 frame[TFT_COLS * TFT_ROWS * 2];

FIXTURE(slow) { struct panel p; };
FIXTURE_VARIANT(slow) { unsigned int hz, waits; };
FIXTURE_VARIANT_ADD(slow, bus_at_1_mhz) { .hz = 1000000 };
FIXTURE_VARIANT_ADD(slow, command_file_of_9900_ms) { .waits = 39 };

/* No file is open, and the worker has over a second of work ahead of it. */
FIXTURE_SETUP(slow)
{
	__u8 commands[128] = { 0x21, 0 };
	struct panel *p = &self->p;

	for (unsigned int i = 0; i < variant->waits; i++)
		memcpy(commands + 2 + 3 * i, "\0\1\376", 3);
	panel_firmware("slow.bin", commands, 2 + 3 * variant->waits);
	p->props = "firmware-name = \"slow.bin\";";
	p->hz = variant->hz;
	panel_add(p);
	sprintf(p->path, "/dev/fb0");
	sleep_ms(300);
	memset(frame, 0x55, sizeof(frame));
}

FIXTURE_TEARDOWN(slow)
{
	panel_remove(&self->p);
}

static void draw_and_close(int fd)
{
	must(write(fd, frame, sizeof(frame)) == sizeof(frame));
	close(fd);
}

static void only_close(int fd)
{
	close(fd);
}

static void play(int fd)
{
	for (;; sleep_ms(10)) {
		frame[0]++;
		must(pwrite(fd, frame, sizeof(frame), 0) == sizeof(frame));
	}
}

static void only_exit(int fd)
{
}

static void repair(int fd)
{
	file_write("/sys/bus/spi/devices/spi7.0/refresh", "1");
}

static pid_t start_user(struct panel *p, void (*use)(int fd))
{
	pid_t pid = fork();

	if (!pid) {
		use(use == repair ? -1 : open(p->path, O_RDWR));
		_exit(0);
	}
	sleep_ms(30);
	return pid;
}

TEST_F(slow, a_fatal_signal_ends_the_last_close)
{
	void (*const uses[])(int fd) = { draw_and_close, only_close, play, only_exit };

	for (size_t i = 0; i < ARRAY_SIZE(uses); i++) {
		EXPECT_GT(PROMISED_NS, time_to_kill(start_user(&self->p, uses[i])))
			TH_LOG("use %zu", i);
	}
	EXPECT_FALSE(panel_state(&self->p).lit);
}

TEST_F_TIMEOUT(slow, the_last_close_waits_and_holds_up_nobody, 60)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY), other;
	struct panel *p = &self->p;
	pid_t closer = start_user(p, draw_and_close);
	__u64 start = now_ns();

	/* This takes the console's lock, and then the framebuffer's. */
	ASSERT_EQ(0, file_write("/sys/class/graphics/fb0/bits_per_pixel", "16"));
	ASSERT_EQ(1, write(tty, "x", 1));
	other = open(p->path, O_RDWR);
	EXPECT_GT(10 * MS * slowdown(), now_ns() - start);

	EXPECT_EQ(0, waitpid(closer, NULL, WNOHANG));
	waitpid(closer, NULL, 0);
	ASSERT_TRUE(panel_open(p));
	EXPECT_EQ(0x55, p->map[sizeof(frame) - 1]);
	EXPECT_TRUE(panel_is_right(p));
	close(other);
}

TEST_F(slow, unbinding_waits_for_neither_the_work_nor_its_waiters)
{
	struct panel *p = &self->p;

	start_user(p, draw_and_close);
	start_user(p, repair);
	EXPECT_GT(PROMISED_NS, time_of(must(!panel_driver(p, "unbind"))));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_GT(10 * MS * slowdown(), time_of(wait(NULL), wait(NULL)));
}

TEST_F_TIMEOUT(slow, suspend_does_not_wait_for_the_work, 60)
{
	struct panel *p = &self->p;

	ASSERT_EQ(0, file_write("/sys/module/suspend/parameters/pm_test_delay", "0"));
	ASSERT_EQ(0, file_write("/sys/power/pm_test", "devices"));
	EXPECT_GT(2 * PROMISED_NS, time_of(must(!file_write("/sys/power/state", "freeze"))));
	ASSERT_TRUE(panel_open(p));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_HARNESS_MAIN
