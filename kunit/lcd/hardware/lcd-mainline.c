// SPDX-License-Identifier: GPL-2.0-only
/* Mainline's driver works on real panels, so the model must show what it is sent. */
#include <string.h>

#include "lcd-test.h"

#define MAINLINE(...)	.driver = LCD_MAINLINE, MODULE(.flags = SIM_LCD_WARM, __VA_ARGS__)

/*
 * Mainline waits for the next tick after a clear, which may come at once. The
 * wait shows as a busy violation, so these tests start after the last clear.
 */
static LCD_BODY(drives_the_model)
{
	const struct sim_lcd_state *seen = lcd_look(lcd);

	EXPECT_EQ(lcd->setup.eight_bit, seen->chip[0].eight_bit);
	EXPECT_EQ(0, seen->counts.violations[SIM_LCD_SEQUENCE]);
	/* It starts by flashing the backlight for four seconds. */
	sleep_ms(4500);
	FORGIVE();

	PAGE(0);
	PUT("\033[HAB\033[Lk\nCD\n\n\n\033[Lx0y0;");
	PUT("\033[LG1010204081f000a15;\033[Lx2;\1\033[LC\033[L+");
	SHOWS("AB<01>|CD");
	CURSOR("0,3_");
	LIGHT(lcd->setup.module.wiring == SIM_LCD_PLATE ? 0 : 255);
	EXPECT_EQ(0, memcmp(seen->chip[0].cgram + 8, "\x01\x02\x04\x08\x1f\x00\x0a\x15", 8));
	PUT("\033[LR\033[LB");
	SHOWS(" AB<01>| CD");
	CURSOR("0,4_#");
	PUT("\033[Ld\033[L-");
	SHOWS("");
	LIGHT(0);
}

TEST_ON(drives_the_model, 4_bit, MAINLINE());
TEST_ON(drives_the_model, 8_bit, MAINLINE(), .eight_bit = true);
TEST_ON(drives_the_model, 16x4, MAINLINE(.cols = 16));
TEST_ON(drives_the_model, pcf857x, MAINLINE(), .rig = "i2c", .expander = true);
TEST_ON(drives_the_model, mcp23008, MAINLINE(), LCD_MCP23008("i2c"), .expander = true);
TEST_ON(drives_the_model, plate, MAINLINE(), LCD_PLATE("i2c"));

LCD_TEST(is_too_fast_for_a_slow_clone, MAINLINE(.osc_khz = 60))
{
	sleep_ms(10);
	FORGIVE();
	PUT("\033[Habcdefgh");
	EXPECT_STRNE("abcdefgh", lcd_glass(lcd));
	EXPECT_GT(COUNT(violations[SIM_LCD_BUSY]), 0);
	FORGIVE();
}

TEST_HARNESS_MAIN
