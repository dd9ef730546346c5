// SPDX-License-Identifier: GPL-2.0-only
/* Nothing that a program can multiply holds up another. */
#include <sys/resource.h>

#include "crowd.h"
#include "lcd-test.h"

#define MARQUEE	.props = "hit,marquee; hit,replace; hit,scroll; hit,no-heal;"

static char stream[1 << 20];
static int fd;

static void fill(const char *unit)
{
	for (size_t i = 0; i < sizeof(stream); i++)
		stream[i] = unit[i % strlen(unit)];
}

static __u64 write_units(int count)
{
	return time_of(write(fd, stream, count * 100) > 0 || (abort(), 0));
}

/* Each takes a whole screen of long rows, if it is done cell by cell. */
LCD_TEST(no_byte_costs_a_screen, MARQUEE)
{
	static const char *const units[] = { "\f", "\n", "\e[J", "\eM", "\e[Lx255;a\n" };

	for (int i = 0; i < ARRAY_SIZE(units); i++) {
		/* A new screen over full rows. */
		for (int y = 0; y < 4; y++)
			ASSERT_LT(0, dprintf(lcd->fd, "\e[Lx255y%d;z", y));
		fd = lcd_open(lcd, O_WRONLY | O_TRUNC | O_NONBLOCK);
		fill(units[i]);
		EXPECT_GT(100 * MS * slowdown(), write_units(1000));
		if (!i)
			EXPECT_TRUE(grows_linearly("hundreds of form feeds", write_units));
		close(fd);
	}
}

static void write_all(void)
{
	if (write(fd, stream, sizeof(stream)) < 0)
		pause();
}

LCD_TEST(a_fatal_signal_ends_a_long_write, MARQUEE)
{
	pid_t writer;

	fd = lcd->fd;
	fill("\e[Lx255;a\e[1J\f");
	writer = crowd_start(1, write_all);
	EXPECT_GT(20 * MS * slowdown(), time_to_kill(writer));
	EXPECT_GT(20 * MS * slowdown(), time_of(PUT("\x18\fnext")));
	SHOWS("next");
}

static void write_page(void)
{
	if (dprintf(fd, "\e[H%020llu\e[LI", now_ns()) < 0)
		pause();
}

static __u64 threads_writing(int count)
{
	return crowd_once(count, write_page);
}

/* Each flush takes 80 ms, as it initialises the controller. */
LCD_TEST(writers_that_wait_together_share_a_flush, .rig = "i2c")
{
	pid_t crowd;

	fd = lcd->fd;
	EXPECT_GT(300 * MS * slowdown(), threads_writing(100));
	EXPECT_TRUE(grows_linearly("threads that write", threads_writing));

	crowd = crowd_start(300 / slowdown(), write_page);
	EXPECT_GT(10 * MS * slowdown(), time_of(close(lcd_open(lcd, O_WRONLY))));
	EXPECT_GT(300 * MS * slowdown(), time_of(PUT("x")));
	EXPECT_GT(200 * MS * slowdown(), time_to_kill(crowd));

	/* Shutdown stops the display as this does. */
	crowd = crowd_start(300 / slowdown(), write_page);
	EXPECT_GT(300 * MS * slowdown(), time_of(lcd_unbind(lcd)));
	time_to_kill(crowd);
}

/* Each has a byte that shows when it is closed. */
static __u64 kill_with_descriptors(int count)
{
	int ready[2];
	pid_t holder;
	char byte;

	if (pipe(ready))
		abort();
	holder = fork();
	if (!holder) {
		while (count--)
			lcd_puts(open("/dev/lcd", O_WRONLY), count % 2 ? "\xc3" : "\xc4");
		lcd_puts(ready[1], "!");
		pause();
	}
	return read(ready[0], &byte, 1) == 1 ? time_to_kill(holder) : -1;
}

LCD_TEST(a_process_with_many_descriptors_can_be_killed, .rig = "i2c",
	 .props = ROM_A00 "hit,line-wrap; hit,scroll;")
{
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 20000, 20000 }));
	EXPECT_GT(200 * MS * slowdown(), kill_with_descriptors(1000));
	EXPECT_TRUE(grows_linearly("descriptors of a killed process", kill_with_descriptors));
	EXPECT_EQ(0, fsync(lcd->fd));
}

TEST_HARNESS_MAIN
