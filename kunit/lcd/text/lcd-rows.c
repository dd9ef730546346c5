// SPDX-License-Identifier: GPL-2.0-only
/* row1 to row4 in sysfs. */
#include "lcd-test.h"

#define ROW(name, text)	EXPECT_STREQ(text, lcd_get(lcd, name))

LCD_TEST(each_program_has_its_row, .props = ROM_A00)
{
	SH("cd /sys/class/misc/lcd; %s & %s; wait",
	   "for i in $(seq 20); do echo clock $i >row1; done",
	   "for i in $(seq 20 -1 1); do echo temp $i°C >row3; done");
	SHOWS("clock 20||temp 1<df>C");
	ROW("row1", "clock 20");
	ROW("row2", "");
	ROW("row3", "temp 1°C");
	SET("row1", "");
	SHOWS("||temp 1<df>C");
}

LCD_TEST(the_cursor_and_the_other_rows_are_left_alone,
	 .props = ROM_A00 "hit,line-wrap; hit,scroll;")
{
	PUT("\e[LCone\nte");
	SET("row4", "a row that is longer than the glass");
	SHOWS("one|te||a row that is longer");
	CURSOR("1,2_");

	/* Not even in the middle of a letter, or of a line's end. */
	PUT("\xcc\x81xt\r");
	SET("row3", "three");
	PUT("\n");
	ROW("row2", "téxt");
	CURSOR("2,0_");
}

LCD_TEST(there_are_as_many_as_the_display_has, MODULE(16, 2))
{
	ROW("row2", "");
	ROW("row3", "ENOENT");
	SH("test $(stat -c %%a /sys/class/misc/lcd/row1) = 600");
}

LCD_TEST(a_row_takes_one_line_of_text)
{
	static const char *const refused[] = { "two\nlines", "a\rb", "\e[Hhome", "\f", "\e[L-" };

	SET("row1", "\e[1;31m\e[Kred\e[m\e[K\r");
	for (int i = 0; i < ARRAY_SIZE(refused); i++)
		EXPECT_EQ(-EINVAL, lcd_set(lcd, "row1", refused[i]));
	SHOWS("red");
	LIGHT(255);
}

LCD_TEST(it_is_in_the_display_s_encoding)
{
	SET("row1", "21\xdf");
	ROW("row1", "21\xdf");
	SET("encoding", "windows-1252");
	SET("row2", "22\xb0");
	ROW("row2", "22°");
	SHOWS("21<df>|22<df>");
}

LCD_TEST(a_long_row_moves_and_is_read_whole, MODULE(8, 2), .props = "hit,marquee;")
{
	SET("row2", "abcdefghijkl");
	EXPECT_TRUE(lcd_shows_within(lcd, "|cdefghij", 2500));
	SET("row2", "abcdefghijkl");
	SET("row1", "top");
	SHOWS("top|cdefghij");
	ROW("row2", "abcdefghijkl");
}

LCD_TEST(a_failed_bus_is_reported_and_the_text_kept, .rig = "i2c")
{
	lcd_fail(lcd, 0, 1, 0);
	EXPECT_EQ(-EREMOTEIO, lcd_set(lcd, "row2", "kept"));
	EXPECT_TRUE(lcd_shows_within(lcd, "|kept", 1000));
}

TEST(the_first_row_clears_the_boot_message_and_the_first_open_does_not)
{
	struct lcd display, *lcd = &display;

	ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){}));
	SET("row2", "mine");
	SHOWS("|mine");
	SH("echo top >/dev/lcd");
	SHOWS("top|mine");
	lcd_remove(lcd);
}

TEST_HARNESS_MAIN
