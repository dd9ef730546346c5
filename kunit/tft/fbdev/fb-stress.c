// SPDX-License-Identifier: GPL-2.0-only
/* Everything at once, on two real CPUs, with the kernel's log on the panel. */

#include <pthread.h>
#include <stdatomic.h>

#include "fbfixture.h"

#define WRITERS	8

static struct panel *panel;
static atomic_bool stop;

/**
 * struct actor - a thread that does one thing again and again
 * @act: the thing
 * @pause_ms: the most that it rests in between
 * @seed: its own random numbers
 * @rounds: how often it has done it
 * @thread: itself
 */
struct actor {
	void (*act)(__u64 *seed);
	unsigned int pause_ms;
	__u64 seed;
	atomic_int rounds;
	pthread_t thread;
};

static void map_writer(__u64 *seed)
{
	memset(panel->map + random_below(seed, panel->fix.smem_len - 3000), *seed >> 40, 3000);
}

static void file_writer(__u64 *seed)
{
	int fd = open(panel->path, O_WRONLY);
	char bytes[500];

	memset(bytes, *seed >> 40, sizeof(bytes));
	must(pwrite(fd, bytes, sizeof(bytes), random_below(seed, 10000)) == sizeof(bytes));
	if (!random_below(seed, 4))
		must(!fsync(fd) || errno == ETIMEDOUT);
	close(fd);
}

static void reader(__u64 *seed)
{
	char bytes[1000];

	must(pread(panel->fd, bytes, sizeof(bytes), random_below(seed, 10000)) == sizeof(bytes));
	must(!ioctl(panel->fd, FBIO_WAITFORVSYNC, NULL) || errno == ETIMEDOUT);
}

static void logger(__u64 *seed)
{
	must(!file_write("/dev/kmsg", "<0>stress %u\n", random_below(seed, 1000)));
}

static void blanker(__u64 *seed)
{
	must(!ioctl(panel->fd, FBIOBLANK, random_below(seed, 2) ? 0 : random_below(seed, 5)));
	sleep_ms(20);
	must(!ioctl(panel->fd, FBIOBLANK, FB_BLANK_UNBLANK));
}

static void mode_changer(__u64 *seed)
{
	struct panel own = *panel;

	must(!panel_set_mode(&own, 16 << random_below(seed, 2), 2));
	/* The console may have changed the mode back. */
	must(!panel_pan(&own, random_below(seed, own.var.yres)) || errno == EINVAL);
}

static void settings(__u64 *seed)
{
	must(!file_write(TFT_BACKLIGHT "/brightness", "%u", random_below(seed, 2)));
	must(!file_write(TFT_BACKLIGHT "/brightness", "1"));
	if (!random_below(seed, 3))
		must(!panel_refresh(panel) || errno == ETIMEDOUT);
}

static void bus_breaker(__u64 *seed)
{
	panel_fail(panel, (struct tft_failure){ .after = random_below(seed, 300), .count = 1 });
}

static void suspender(__u64 *seed)
{
	int ret = file_write("/sys/power/state", "freeze");

	/* On a busy host, tasks may not freeze in time. */
	must(!ret || ret == -EBUSY);
}

static void *run(void *data)
{
	struct actor *actor = data;

	while (!stop) {
		sleep_ms(random_below(&actor->seed, actor->pause_ms));
		actor->act(&actor->seed);
		actor->rounds++;
	}
	return NULL;
}

TEST_F_TIMEOUT(fb, everything_at_once_ends_in_a_right_picture, 3600)
{
	static struct actor actors[] = {
		[0 ... WRITERS / 2 - 1] = { map_writer, 20 },
		[WRITERS / 2 ... WRITERS - 1] = { file_writer, 20 },
		{ reader, 20 }, { logger, 50 }, { blanker, 600 }, { mode_changer, 100 },
		{ settings, 800 }, { bus_breaker, 1500 }, { suspender, 2500 },
	};
	struct actor *actor, *end = actors + ARRAY_SIZE(actors);

	panel = &self->p;
	panel->setup = (struct tft_setup){ 135, 64, 52, 40, .te_wired = 1 };
	panel->props = "sitronix,fast-motion;";
	ASSERT_TRUE(panel_start(panel));
	close(console_fill(panel, &self->seed));
	ASSERT_EQ(0, file_write("/sys/module/suspend/parameters/pm_test_delay", "0"));
	ASSERT_EQ(0, file_write("/sys/power/pm_test", "devices"));

	for (actor = actors; actor < end; actor++) {
		actor->seed = actor - actors;
		ASSERT_EQ(0, pthread_create(&actor->thread, NULL, run, actor));
	}
	for (actor = actors; actor < end; actor++)
		while (actor->rounds < 3)
			sleep_ms(100);
	stop = true;
	for (actor = actors; actor < end; actor++)
		pthread_join(actor->thread, NULL);

	panel_fail(panel, (struct tft_failure){});
	/* The first may have an old failure to report. */
	fsync(panel->fd);
	EXPECT_TRUE(panel_syncs(panel));
}

/* Writers alone, so that no repaint can make up for damage that was lost. */
TEST_F_TIMEOUT(fb, racing_writers_lose_no_damage, 3600)
{
	static struct actor actors[] = {
		{ file_writer, 1 }, { file_writer, 1 }, { map_writer, 1 },
	};
	struct actor *actor, *end = actors + ARRAY_SIZE(actors);

	panel = &self->p;
	panel->setup = (struct tft_setup){ 135, 64, 52, 40 };
	ASSERT_TRUE(panel_start(panel));
	close(console_fill(panel, &self->seed));

	for (int round = 0; round < 40 / slowdown(); round++) {
		stop = false;
		for (actor = actors; actor < end; actor++) {
			actor->seed += actor - actors;
			ASSERT_EQ(0, pthread_create(&actor->thread, NULL, run, actor));
		}
		sleep_ms(10);
		stop = true;
		for (actor = actors; actor < end; actor++)
			pthread_join(actor->thread, NULL);
		ASSERT_TRUE(panel_syncs(panel));
	}
}

TEST_HARNESS_MAIN
