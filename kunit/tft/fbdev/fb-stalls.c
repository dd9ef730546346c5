// SPDX-License-Identifier: GPL-2.0-only
/* Nothing that a program can multiply holds up another. $COMPATIBLE picks the module. */

#include <sys/mman.h>
#include <sys/resource.h>

#include "crowd.h"
#include "fbfixture.h"

#define CROWD	300
#define UNBIND	"/sys/bus/spi/devices/spi7.0/driver/unbind"

static struct panel *panel;

static void start(struct panel *p)
{
	panel = p;
	p->compatible = getenv("COMPATIBLE");
	must(panel_start(p));
	/* With no console, DRM's emulation is dark until it is asked for its mode. */
	p->var.activate = FB_ACTIVATE_FORCE;
	must(!ioctl(p->fd, FBIOPUT_VSCREENINFO, &p->var));
	must(panel_becomes_right(p, 1000));
}

static void map_many(void **maps, int count)
{
	for (int i = 0; i < count; i++) {
		maps[i] = mmap(NULL, getpagesize(), PROT_WRITE, MAP_SHARED, panel->fd, 0);
		must(maps[i] != MAP_FAILED);
	}
}

static __u64 pixel_with_mappings(int count)
{
	static void *maps[10000];
	__u64 start, ns;

	map_many(maps, count);
	start = now_ns();
	++*(__u8 *)maps[0];
	must(panel_becomes_right(panel, 60000));
	ns = panel_count(panel, last_ns) - start;
	while (count--)
		munmap(maps[count], getpagesize());
	return ns;
}

TEST_F_TIMEOUT(fb, mappings_cost_in_proportion, 300)
{
	start(&self->p);
	EXPECT_TRUE(grows_linearly("a pixel, with mappings", pixel_with_mappings));
}

static void store_and_blank(void)
{
	static void *maps[60000];

	map_many(maps, ARRAY_SIZE(maps) / slowdown());
	++*(__u8 *)maps[0];
	sleep_ms(10);
	_exit(time_of(must(!ioctl(panel->fd, FBIOBLANK, FB_BLANK_POWERDOWN))) >
	      20 * MS * slowdown());
}

TEST_F_TIMEOUT(fb, blanking_returns_at_once_beside_60000_mappings, 300)
{
	int status;

	start(&self->p);
	if (!fork())
		store_and_blank();
	wait(&status);
	EXPECT_EQ(0, status);
	sleep_ms(300);
	EXPECT_TRUE(panel_is_dark_and_asleep(panel));
}

static __u64 write_with_descriptors(int count)
{
	static int fds[10000];
	__u64 start = now_ns();

	for (int i = 0; i < count; i++) {
		fds[i] = open(panel->path, O_WRONLY);
		must(write(fds[i], &i, 2) == 2);
	}
	while (count--)
		close(fds[count]);
	return now_ns() - start;
}

TEST_F_TIMEOUT(fb, descriptors_cost_in_proportion, 300)
{
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 20000, 20000 }));
	start(&self->p);
	EXPECT_TRUE(grows_linearly("descriptors, each written", write_with_descriptors));
}

static void vsync(void)
{
	ioctl(panel->fd, FBIO_WAITFORVSYNC, NULL);
}

static __u64 threads_in_vsync(int count)
{
	return crowd_once(count, vsync);
}

TEST_F_TIMEOUT(fb, those_who_wait_together_share_a_frame, 300)
{
	start(&self->p);
	EXPECT_GT(50 * MS * slowdown(), threads_in_vsync(100));
	EXPECT_TRUE(grows_linearly("threads in FBIO_WAITFORVSYNC", threads_in_vsync));
}

/* Each of these rests, so that a crowd of them leaves the processor some time. */
static void pan(void)
{
	struct fb_var_screeninfo var = panel->var;

	ioctl(panel->fd, FBIOPAN_DISPLAY, &var);
	sleep_ms(100);
}

static void blink(void)
{
	ioctl(panel->fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	ioctl(panel->fd, FBIOBLANK, FB_BLANK_UNBLANK);
	sleep_ms(100);
}

static void draw_and_sync(void)
{
	panel->map[now_ns() / 1000 % 4096]++;
	fsync(panel->fd);
	sleep_ms(100);
}

/* The longest that another program waits for the console, or to open the panel. */
static __u64 others_wait(void)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	__u64 worst = 0;

	for (int i = 0; i < 5; i++) {
		__u64 ns = time_of(must(write(tty, "x", 1) == 1 &&
					!close(open(panel->path, O_RDWR))));

		worst = ns > worst ? ns : worst;
		sleep_ms(23);
	}
	close(tty);
	printf("# others wait for %.1f ms\n", worst / 1e6);
	return worst;
}

TEST_F_TIMEOUT(fb, a_crowd_holds_up_no_console_open_or_shutdown_and_can_be_killed, 600)
{
	void (*const calls[])(void) = { pan, blink, draw_and_sync };
	pid_t waiters;

	self->p.setup = SMALL_GLASS;
	start(&self->p);
	waiters = crowd_start(CROWD / slowdown(), vsync);
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		pid_t others = crowd_start(CROWD / slowdown(), calls[i]);

		EXPECT_GT(100 * MS * slowdown(), others_wait());
		EXPECT_GT(200 * MS * slowdown(), time_to_kill(others));
	}
	EXPECT_GT(200 * MS * slowdown(), time_to_kill(waiters));

	/* Shutdown stops the panel as this does. Waking and falling asleep take 120 ms each. */
	waiters = crowd_start(CROWD / slowdown(), vsync);
	EXPECT_GT(500 * MS * slowdown(), time_of(must(!file_write(UNBIND, "spi7.0"))));
	time_to_kill(waiters);
}

/* At 1 MHz, a frame takes over a second. */
TEST_F(fb, a_fatal_signal_ends_a_wait_for_a_slow_bus)
{
	void (*const calls[])(void) = { vsync, draw_and_sync };

	self->p.props = "spi-max-frequency = <1000000>;";
	self->p.compatible = getenv("COMPATIBLE");
	panel = &self->p;
	ASSERT_TRUE(panel_start(panel));
	ASSERT_EQ(0, ioctl(panel->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		draw_noise(panel, 0, 0, 240, 320, &self->seed);
		EXPECT_GT(200 * MS, time_to_kill(crowd_start(3, calls[i])));
	}
}

TEST_HARNESS_MAIN
