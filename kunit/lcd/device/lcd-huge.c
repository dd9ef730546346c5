// SPDX-License-Identifier: GPL-2.0-only
/* One write that is many times what the driver takes whole. */
#include <sys/mman.h>

#include "cpu.h"
#include "lcd-test.h"

#define HUGE	(10 * 1000 * 1000)

LCD_TEST(takes_linear_time_and_no_memory)
{
	char *bytes = mmap(NULL, HUGE, PROT_READ | PROT_WRITE,
			   MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	__u64 hundredth;

	/* A window title, which is the quickest thing to parse. */
	memcpy(bytes, "\e]", 2);
	memcpy(bytes + HUGE - 4, "\aend", 4);
	cpu_start();
	ASSERT_EQ(HUGE / 100, write(lcd->fd, bytes, HUGE / 100));
	hundredth = cpu_stop().ns;

	cpu_start();
	fail_allocation(1);
	ASSERT_EQ(HUGE, write(lcd->fd, bytes, HUGE));
	EXPECT_FALSE(fail_allocation(0));
	EXPECT_LT(cpu_stop().ns, 110 * hundredth);
	SHOWS("end");
}

TEST_HARNESS_MAIN
