// SPDX-License-Identifier: GPL-2.0-only
/* row1 to row4 in sysfs. */
#include "lcd-test.h"

#define ROW(name, text)	EXPECT_STREQ(text, lcd_get(lcd, name))
#define ROW1		"/sys/class/misc/lcd/row1"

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

LCD_TEST(the_cursor_stays_on_the_last_cell_of_a_full_row, MODULE(16, 2))
{
	PUT("\e[LCsixteen  letters");
	SET("row2", "below");
	CURSOR("0,15_");
}

LCD_TEST(there_are_as_many_as_the_display_has, MODULE(16, 2))
{
	ROW("row2", "");
	ROW("row3", "ENOENT");
	SH("test $(stat -c %%a /sys/class/misc/lcd/row1) = 600");
}

LCD_TEST(a_row_takes_only_text)
{
	static const char *const refused[] = { "\e[Hhome", "\f", "\e[L-", "a\n\e[L-b" };

	SET("row1", "\e[1;31m\e[Kred\e[m\e[K\r");
	for (int i = 0; i < ARRAY_SIZE(refused); i++)
		EXPECT_EQ(-EINVAL, lcd_set(lcd, "row1", refused[i]));
	SHOWS("red");
	LIGHT(255);
}

/* The writes to one open file, and what the row must then show. "~" is a pause. */
static const struct {
	const char *writes[6], *glass;
} programs[] = {
	{ { "Load ", "0.00\n" }, "Load 0.00" },
	{ { "hi", "\n" }, "hi" },
	{ { "hi\r", "\n" }, "hi" },
	{ { "21\xc2", "\xb0", "\e[3", "1mC\n" }, "21<df>C" },
	{ { "one\ntwo\n" }, "two" },
	{ { "a long one\r\ntwo\r\n\r\n" }, "two" },
	{ { "one\ntw", "o\n" }, "two" },
	{ { "one\n", "two\n" }, "two" },
	{ { "one\n", "\n" }, "" },
	{ { "10%", "20%" }, "20%" },
	{ { "10%", "~", "20%" }, "20%" },
	{ { "10%", "20%", "~", "done\n" }, "done" },
	{ { "\r10%", "\r20%", "\rdone\n" }, "done" },
};

static LCD_BODY(a_newline_joins_what_came_in_one_go)
{
	for (int i = 0; i < ARRAY_SIZE(programs); i++) {
		int fd = open(ROW1, O_WRONLY | O_TRUNC);

		for (const char *const *text = programs[i].writes; *text; text++) {
			if (**text == '~')
				sleep_ms(210);
			else
				EXPECT_EQ(0, lcd_puts(fd, *text));
		}
		close(fd);
		SHOWS(programs[i].glass);
	}
}

TEST_ON(a_newline_joins_what_came_in_one_go, gpio, .props = ROM_A00);
TEST_ON(a_newline_joins_what_came_in_one_go, slow_bus, .rig = "i2c10k", .props = ROM_A00);

LCD_TEST(other_files_and_endless_progress_are_not_joined)
{
	int fd = open(ROW1, O_WRONLY), other = open(ROW1, O_WRONLY);

	ASSERT_EQ(0, lcd_puts(other, "ab") ?: lcd_puts(fd, "cd") ?: lcd_puts(other, "ef\n"));
	SHOWS("ef");
	ASSERT_EQ(0, lcd_puts(fd, "10%"));
	ASSERT_EQ(4, pwrite(fd, "20%\n", 4, 0));
	SHOWS("20%");

	for (int percent = 0; percent < 25; percent++, sleep_ms(50))
		ASSERT_LT(0, dprintf(fd, "%d%%", percent));
	ASSERT_EQ(0, lcd_puts(fd, "done\n"));
	SHOWS("done");

	/* Each line has a second of its own. */
	for (int line = 0; line < 9; line++) {
		ASSERT_EQ(0, lcd_puts(fd, "Load "));
		sleep_ms(150);
		ASSERT_EQ(0, lcd_puts(fd, "0.00\n"));
		SHOWS("Load 0.00");
	}
}

LCD_TEST(a_line_of_several_pages_shows_its_head)
{
	SH("seq -s ' ' 9000 >/tmp/line; cat /tmp/line >" ROW1);
	SHOWS("1 2 3 4 5 6 7 8 9 10");
	SH("tr -d '\\n1' </tmp/line >/tmp/endless; cat /tmp/endless >" ROW1);
	SHOWS(" 2 3 4 5 6 7 8 9 0");
	SH("echo next >>/tmp/line; cat /tmp/line >" ROW1);
	SHOWS("next");
}

LCD_TEST(a_reader_gets_one_line)
{
	int fd = open(ROW1, O_RDONLY);
	char text[32] = "";

	SET("row1", "old");
	EXPECT_EQ(1, read(fd, text, 1));
	EXPECT_EQ(3, read(fd, text + 1, 30));
	EXPECT_STREQ("old\n", text);
	SET("row1", "and a longer");
	EXPECT_EQ(0, read(fd, text, 30));
	EXPECT_EQ(13, pread(fd, text, 30, 0));
}

LCD_TEST(an_exclusive_writer_does_not_keep_rows_out)
{
	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_WRONLY | O_EXCL);
	PUT("mine");
	SET("row2", "theirs");
	SHOWS("mine|theirs");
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
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "row2", "\f"));
	EXPECT_EQ(0, strncmp("Linux-", lcd_glass(lcd), 6));
	SET("row2", "mine");
	SHOWS("|mine");
	SH("echo top >/dev/lcd");
	SHOWS("top|mine");
	lcd_remove(lcd);
}

TEST_HARNESS_MAIN
