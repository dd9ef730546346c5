// SPDX-License-Identifier: GPL-2.0-only
/* Leaves three displays bound and being written to. The model logs them at shutdown. */
#include "lcd-test.h"

static LCD_BODY(keep_writing)
{
	/* The message must not depend on the state that it finds. */
	PUT("text\e[LL\e[Ld\e[L-\e[LC\e[LB\e[");
	if (fork())
		return;
	setsid();
	while (!lcd_puts(lcd->fd, "Habc") && !lcd_puts(lcd->fd, "\rdef\e["))
		sleep_ms(5);
	for (;;)
		pause();
}

TEST(displays_are_left_in_use)
{
	static const char *const rigs[] = { "gpio", "i2c", "gpio2" };
	struct lcd lcd;

	for (int i = 0; i < ARRAY_SIZE(rigs); i++) {
		ASSERT_TRUE(lcd_start(&lcd, &(struct lcd_setup){
			.rig = rigs[i], MODULE(16, 2, .flags = SIM_LCD_ANNOUNCE),
			.props = i == 2 ? "hit,blank-at-exit;" : NULL }));
		keep_writing(_metadata, &lcd);
	}
}

TEST_HARNESS_MAIN
