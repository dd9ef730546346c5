// SPDX-License-Identifier: GPL-2.0-only
/* The mode in which opening with O_TRUNC starts a new screen. */
#include "lcd-test.h"

#define REPLACE		.props = "hit,replace; hit,no-heal;"
#define BASH(script)	SH("bash -c '%s'", script)

static int open_anew(struct lcd *lcd)
{
	return lcd_open(lcd, O_WRONLY | O_TRUNC);
}

LCD_TEST(it_is_off_until_asked_for)
{
	BASH("for i in 1 2 3 4 5; do echo Temp $i >/dev/lcd; done; : >/dev/lcd");
	SHOWS("Temp 5|Temp 2|Temp 3|Temp 4");
	SET("replace", "1");
	PUT("\ec");
	EXPECT_STREQ("1", lcd_get(lcd, "replace"));
	BASH("for i in 1 2 3 4 5; do echo Temp $i >/dev/lcd; done");
	SHOWS("Temp 5");

	/* The cursor must not be left below the glass. */
	PUT("b\nc\nd\n");
	SET("replace", "0");
	BASH("echo again >/dev/lcd");
	SHOWS("again|b|c|d");
}

LCD_TEST(a_shorter_text_replaces_a_longer, MODULE(16, 2), REPLACE)
{
	BASH("printf \"Hello\\nWorld\" >/dev/lcd; printf \"Bye\\nNow\" >/dev/lcd");
	SHOWS("Bye|Now");
	BASH(": >/dev/lcd");
	SHOWS("");
}

LCD_TEST(appending_goes_on, REPLACE)
{
	PUT("old");
	BASH("echo one >/dev/lcd; echo two >>/dev/lcd; : >>/dev/lcd");
	close(lcd_open(lcd, O_RDONLY | O_TRUNC));
	PUT("three");
	SHOWS("one|two|three");
}

LCD_TEST(lines_past_the_last_row_are_dropped, REPLACE)
{
	ASSERT_EQ(0, file_write("/tmp/lines", "one\ntwo\nthree\n\n\n"));
	SH("cat /tmp/lines >/dev/lcd");
	SHOWS("one|two|three");
	SH("seq 9 >/dev/lcd; seq 9 >>/dev/lcd");
	SHOWS("1|2|3|4");
	SET("scroll", "1");
	SH("seq 9 >/dev/lcd");
	SHOWS("6|7|8|9");
}

static LCD_BODY(the_same_text_sends_nothing)
{
	static const char *const ways[] = {
		"printf \"a\\nbb\\nc c\\nd\\n\"",
		"printf \"\\fa\\nbb\\nc c\\nd\"",
		"printf \"\\e[H\\e[J\"; echo a; sleep 1; printf b; echo b; echo c c; echo d",
		"printf \"\\e[4Hd\"; printf \"\\e[3;3Hc\"; printf \"\\e[Ha\\nbb\\nc\"",
		"sleep 10; printf \"a\\nbb\\nc c\\nd\"",
	};

	PUT("a\nbb\nc c\nd");
	RECOUNT();
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		SH("bash -c '{ %s; } >/dev/lcd'", ways[i]);
		SHOWS("a|bb|c c|d");
		EXPECT_EQ(0, COUNT(transfers)) {
			TH_LOG("by %s", ways[i]);
		}
	}
	EXPECT_FALSE(lcd_timer_runs());
}

TEST_ON(the_same_text_sends_nothing, plain, REPLACE);
TEST_ON(the_same_text_sends_nothing, marquee, REPLACE "hit,marquee;");

LCD_TEST(a_file_that_stays_open_is_swept_after_2_s, REPLACE "hit,backlight-timeout-ms = <500>;")
{
	int fd = open_anew(lcd);

	PUT("Hello\nWorld");
	ASSERT_EQ(0, lcd_puts(fd, "H"));
	sleep_ms(1000);
	ASSERT_EQ(0, lcd_puts(fd, "i"));
	sleep_ms(900);
	SHOWS("Hillo|World");
	sleep_ms(200);
	SHOWS("Hi");
	EXPECT_FALSE(lcd_timer_runs());

	/* Neither that nor the close is a write. */
	close(fd);
	LIGHT(0);
}

LCD_TEST(a_moving_row_does_not_hasten_the_sweep,
	 REPLACE "hit,marquee; hit,scroll-step-ms = <100>;")
{
	PUT("\nold");
	ASSERT_EQ(0, lcd_puts(open_anew(lcd), "A row that is longer than the glass"));
	sleep_ms(1900);
	EXPECT_NE('A', lcd_look(lcd)->glass[0][0]);
	EXPECT_EQ('o', lcd_look(lcd)->glass[1][0]);
	sleep_ms(200);
	EXPECT_EQ(' ', lcd_look(lcd)->glass[1][0]);
}

LCD_TEST(fsync_completes_the_screen, REPLACE)
{
	int fd = open_anew(lcd);

	PUT("Hello\nWorld");
	ASSERT_EQ(0, lcd_puts(fd, "Hi"));
	EXPECT_EQ(0, fsync(lcd->fd));
	SHOWS("Hillo|World");
	EXPECT_EQ(0, fsync(fd));
	SHOWS("Hi");
	ASSERT_EQ(0, lcd_puts(fd, "!"));
	SHOWS("Hi!");
	EXPECT_EQ(0, fsync(open_anew(lcd)));
	SHOWS("");
}

LCD_TEST(of_several_the_last_to_write_wins, REPLACE "hit,backlight-timeout-ms = <100>;")
{
	int first = open_anew(lcd), second = open_anew(lcd), silent = open_anew(lcd);

	ASSERT_EQ(0, lcd_puts(second, "second\nrow"));
	ASSERT_EQ(0, lcd_puts(first, "first"));
	close(second);
	SHOWS("firstd|row");
	close(first);
	SHOWS("first");
	sleep_ms(200);
	close(silent);
	SHOWS("first");
	LIGHT(0);
}

LCD_TEST(modes_and_glyphs_outlast_a_screen_but_a_shift_does_not, REPLACE)
{
	__u8 dots[8];

	PUT("\e[LG1150a150a150a150a;\e[L-\e[LC\e[LL");
	SH("printf 'a\\001' >/dev/lcd");
	SHOWS("a<01>");
	CURSOR("0,2_");
	LIGHT(0);
	lcd_dots(&lcd->seen, 0, 1, dots);
	EXPECT_EQ(0x15, dots[0]);
}

LCD_TEST(the_mode_may_change_under_a_new_screen, REPLACE)
{
	int fd = open_anew(lcd);

	PUT("Hello\nWorld");
	ASSERT_EQ(0, lcd_puts(fd, "Hi"));
	SET("marquee", "1");
	close(fd);
	SHOWS("Hi");
}

TEST_HARNESS_MAIN
