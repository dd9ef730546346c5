// SPDX-License-Identifier: GPL-2.0-only
/* Another device on the display's I2C bus, reached through i2c-dev. */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "lcd.h"

static atomic_bool writing;
static unsigned long longest;

static __u64 time_one_byte(int bus)
{
	__u64 start = now_ns();

	if (write(bus, "", 1) != 1)
		err(1, "the neighbour");
	return now_ns() - start;
}

/* It asks again as soon as the display has the bus back, which is the worst moment. */
static void *pester(void *bus)
{
	while (writing) {
		__u64 took = time_one_byte(*(int *)bus);

		longest = MAX(longest, took);
		usleep(1);
	}
	return NULL;
}

__u64 lcd_neighbour_wait_ns(struct lcd *lcd, const char *stream)
{
	__u64 alone;
	pthread_t thread;
	char path[32];
	int bus;

	sprintf(path, "/dev/i2c-%d", atoi(basename(lcd->device)));
	bus = open(path, O_WRONLY);
	if (bus < 0 || ioctl(bus, I2C_SLAVE, SIM_LCD_NEIGHBOUR))
		err(1, "%s", path);
	alone = time_one_byte(bus);

	longest = alone;
	writing = true;
	pthread_create(&thread, NULL, pester, &bus);
	if (lcd_puts(lcd->fd, stream))
		err(1, "write");
	writing = false;
	pthread_join(thread, NULL);
	close(bus);
	return longest - alone;
}
