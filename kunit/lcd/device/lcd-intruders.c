// SPDX-License-Identifier: GPL-2.0-only
/*
 * What may come in the middle of a removal or an open. On one processor, a real-time
 * thread that wakes a little later in each round cuts in at every point, repeatably.
 */
#include <glob.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>

#include "crowd.h"
#include "lcd-test.h"

#define I2C_DRIVER	"/sys/bus/i2c/drivers/auxlcd-hd44780-i2c/"
#define TRIGGER		"/sys/class/leds/lcd::backlight/trigger"

/**
 * struct intruder - a write to sysfs that comes at a given time
 * @fd: the file, already open
 * @text: what to write
 * @delay_ns: how long after the start
 * @result: 0 or -errno
 * @thread: the writer
 */
struct intruder {
	int fd;
	const char *text;
	long delay_ns;
	int result;
	pthread_t thread;
};

static void *intrude(void *arg)
{
	struct intruder *intruder = arg;

	nanosleep(&(struct timespec){ 0, intruder->delay_ns }, NULL);
	intruder->result = lcd_puts(intruder->fd, intruder->text);
	return NULL;
}

static void start(struct intruder *intruder)
{
	pthread_attr_t urgent;

	pthread_attr_init(&urgent);
	pthread_attr_setinheritsched(&urgent, PTHREAD_EXPLICIT_SCHED);
	pthread_attr_setschedpolicy(&urgent, SCHED_FIFO);
	pthread_attr_setschedparam(&urgent, &(struct sched_param){ 1 });
	if (pthread_create(&intruder->thread, &urgent, intrude, intruder))
		abort();
}

static int finish(struct intruder *intruder)
{
	pthread_join(intruder->thread, NULL);
	close(intruder->fd);
	return intruder->result;
}

/* Write @text to @path while @intruder comes. Returns the intruder's result. */
static int race(const char *path, const char *text, struct intruder intruder)
{
	int fd = open(path, O_WRONLY);

	start(&intruder);
	lcd_puts(fd, text);
	close(fd);
	return finish(&intruder);
}

LCD_TEST(a_row_is_written_during_the_first_open, MODULE(8, 1))
{
	close(lcd->fd);
	for (long ns = 2000; ns < 8000; ns += 100) {
		struct intruder row = { .text = "Clock\n", .delay_ns = ns };

		ASSERT_EQ(0, lcd_unbind(lcd) ?: lcd_bind(lcd));
		row.fd = open("/sys/class/misc/lcd/row1", O_WRONLY);
		start(&row);
		lcd->fd = open("/dev/lcd", O_WRONLY);
		EXPECT_EQ(0, finish(&row) || fsync(lcd->fd) || close(lcd->fd));
		SHOWS("Clock")
			TH_LOG("after %ld ns", ns);
	}
}

LCD_TEST(a_trigger_is_set, MODULE(8, 1), .props = "hit,boot-message = \"\";")
{
	int accepted = 0, result;
	char unbind[128];
	long ns = 1000;

	if (getenv("NO_PREEMPTION"))
		SKIP(return, "this kernel lets nobody in before the LED has gone");
	close(lcd->fd);
	sprintf(unbind, "%s/unbind", lcd->driver);
	do {
		result = race(unbind, basename(lcd->device),
			      (struct intruder){ open(TRIGGER, O_WRONLY), "timer", ns });
		accepted += !result;
		/* A timer that was left armed would now run in freed memory. */
		sleep_ms(600);
		ASSERT_EQ(0, lcd_bind(lcd));
		ns += 1000 + ns / 16;
	} while (result != -ENODEV);
	EXPECT_LT(0, accepted);
}

TEST(the_device_is_deleted_while_it_binds_or_unbinds)
{
	struct lcd display = { .sim = lcd_sim_open("i2c1m") }, *lcd = &display;
	char add[96], delete[96], name[16], node[96];
	glob_t bus;

	ASSERT_EQ(0, glob("/sys/bus/platform/devices/lcd_i2c1m/i2c-*", 0, NULL, &bus));
	sprintf(add, "%s/new_device", bus.gl_pathv[0]);
	sprintf(delete, "%s/delete_device", bus.gl_pathv[0]);
	sprintf(name, "%s-0027", strrchr(bus.gl_pathv[0], '-') + 1);
	sprintf(node, I2C_DRIVER "%s/software_node", name);
	lcd_sim(lcd, SIM_LCD_FIT, (unsigned long)&(struct sim_lcd_config){ 20, 4 });

	klog_mark();
	for (int round = 0; round < 60; round++) {
		bool bind = round % 2;

		ASSERT_EQ(0, file_write(add, "hd44780-pcf8574 0x27"));
		ASSERT_EQ(0, access("/dev/lcd", F_OK));
		/* The I2C core would take one away under a probe or an unbind. */
		EXPECT_NE(0, access(node, F_OK));
		if (bind)
			ASSERT_EQ(0, file_write(I2C_DRIVER "unbind", "%s", name));
		EXPECT_EQ(0, race(bind ? I2C_DRIVER "bind" : I2C_DRIVER "unbind", name,
				  (struct intruder){ open(delete, O_WRONLY), "0x27",
						     round * 10000L * slowdown() }));
		ASSERT_NE(0, access("/dev/lcd", F_OK));
	}
	EXPECT_EQ(0, klog_count("must be"));
}

static pid_t start_refresh(struct lcd *lcd)
{
	pid_t pid = fork();

	if (!pid)
		_exit(-lcd_set(lcd, "refresh", "1"));
	sleep_ms(100);
	return pid;
}

/* Removal waits for sysfs under the misc core's lock. This module takes 1.5 s to power up. */
LCD_TEST(a_refresh_waits_for_power, LCD_WS0010("gpio"), .props = "hit,delay-percent = <300>;")
{
	int status;
	pid_t pid;

	EXPECT_GT(200 * MS, time_to_kill(start_refresh(lcd)));
	pid = start_refresh(lcd);
	EXPECT_GT(200 * MS, time_of(lcd_unbind(lcd)));
	waitpid(pid, &status, 0);
	EXPECT_EQ(ENODEV, WEXITSTATUS(status));
}

TEST_HARNESS_MAIN
