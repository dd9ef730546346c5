// SPDX-License-Identifier: GPL-2.0-only
/* Binding and unbinding under writers must leak nothing. */
#include <pthread.h>
#include <stdatomic.h>

#include "lcd-test.h"

#define CYCLES	200

static atomic_int writes, refusals, surprise;
static atomic_bool stop;

static void *writer(void *flags)
{
	while (!stop) {
		int fd = open("/dev/lcd", (long)flags), ret = fd < 0 ? -errno : 0;

		while (!ret && !stop) {
			ret = lcd_puts(fd, writes++ % 2 ? "\ra" : "\rb");
			sleep_ms(15);
		}
		refusals += fd >= 0 && ret == -ENODEV;
		if (ret && ret != -ENODEV && ret != -ENOENT)
			surprise = ret;
		close(fd);
		sleep_ms(25);
	}
	return NULL;
}

static void cycle(struct __test_metadata *_metadata, struct lcd *lcd, int cycles)
{
	pthread_t slow, quick;

	stop = false;
	pthread_create(&slow, NULL, writer, (void *)O_WRONLY);
	pthread_create(&quick, NULL, writer, (void *)(O_WRONLY | O_NONBLOCK));
	for (int i = 0; i < cycles; i++) {
		ASSERT_EQ(0, lcd_unbind(lcd));
		ASSERT_EQ(0, lcd_bind(lcd));
		ASSERT_STREQ("lcd", lcd->node);
		sleep_ms(i % 5);
	}
	stop = true;
	pthread_join(slow, NULL);
	pthread_join(quick, NULL);
}

static LCD_BODY(nothing_leaks)
{
	long before;

	close(lcd->fd);
	cycle(_metadata, lcd, 5);
	before = kernel_bytes_kept();
	cycle(_metadata, lcd, CYCLES);
	/* The smallest allocation is 8 bytes. */
	EXPECT_LT(kernel_bytes_kept() - before, CYCLES * 8);

	EXPECT_EQ(0, (int)surprise);
	EXPECT_GT((int)refusals, CYCLES / 2);
	EXPECT_GT((int)writes, CYCLES);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	PAGE(0);
}

TEST_ON(nothing_leaks, gpio, MODULE(8, 1), .props = "hit,boot-message = \"\";");
TEST_ON(nothing_leaks, backpack, .rig = "i2c1m");

TEST_HARNESS_MAIN
