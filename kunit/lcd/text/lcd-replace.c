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

static LCD_BODY(lines_that_come_later_scroll)
{
	BASH("for i in 1 2 3 4 5 6; do echo Temp $i; sleep 1; done >/dev/lcd");
	SHOWS("Temp 3|Temp 4|Temp 5|Temp 6");

	BASH("seq 9 >/dev/lcd; sleep 0.3; echo more >>/dev/lcd");
	SHOWS("2|3|4|more");
	BASH("seq 9 >>/dev/lcd");
	SHOWS("6|7|8|9");
}

TEST_ON(lines_that_come_later_scroll, gpio, REPLACE);
TEST_ON(lines_that_come_later_scroll, marquee, REPLACE "hit,marquee;");

LCD_TEST(a_stream_that_never_pauses_does_not_freeze, REPLACE)
{
	int fd = open_anew(lcd);

	for (int i = 1; i <= 30; i++, sleep_ms(50))
		ASSERT_LT(0, dprintf(fd, "%d\n", i));
	SHOWS("27|28|29|30");
}

static LCD_BODY(output_in_one_go_keeps_its_top)
{
	static const char *const starts[] = { "\e[H", "\f", "\e[Lx0y0;", "\e[9A\r" };

	/* Bash writes a line at a time. */
	BASH("printf \"line number %s\\n\" a b c d e f >/dev/lcd");
	SHOWS("line number a|line number b|line number c|line number d");

	for (int i = 0; i < ARRAY_SIZE(starts); i++) {
		sleep_ms(1000);
		PUT(starts[i]);
		sleep_ms(i % 2 * 1000);
		for (int line = 1; line <= 5; line++)
			ASSERT_LT(0, dprintf(lcd->fd, "%d\n", line));
		SHOWS("1|2|3|4");
	}
}

TEST_ON(output_in_one_go_keeps_its_top, gpio, REPLACE);
TEST_ON(output_in_one_go_keeps_its_top, slow_bus, REPLACE, .rig = "i2c10k");

LCD_TEST(without_it_a_log_goes_round_as_ever)
{
	BASH("for i in 1 2 3 4 5 6; do echo Temp $i; sleep 1; done >/dev/lcd");
	SHOWS("Temp 5|Temp 6|Temp 3|Temp 4");
}

LCD_TEST(a_file_of_escapes_alone_leaves_the_text, REPLACE)
{
	static const char *const escapes[] = {
		"\e[L-", "\e[L+", "\e[L*", "\e[LC\e[Lc", "\e[?25l", "\e[LL\e[LR",
		"\e[LG0010203040506;",
	};

	SH("echo Kitchen >/dev/lcd");
	for (int i = 0; i < ARRAY_SIZE(escapes); i++) {
		int fd = open_anew(lcd);

		ASSERT_EQ(0, lcd_puts(fd, escapes[i]) || fsync(fd) || close(fd));
		sleep_ms(2500);
		SHOWS("Kitchen");
		LIGHT(i ? 255 : 0);
	}

	BASH("echo -e \"\\e[L-\" >/dev/lcd");
	SHOWS("Kitchen");
	LIGHT(0);

	SH("printf '\\033[LL' >/dev/lcd; printf '\\033[LL' >/dev/lcd");
	SHOWS("tchen||                  Ki");
	/* With text it is a new screen, which keeps its own shift and no other. */
	SH("printf '\\033[LLHall' >/dev/lcd");
	SHOWS("all||                   H");
}

static LCD_BODY(old_and_new_text_do_not_read_as_one_for_long)
{
	int fd = open_anew(lcd);
	__u64 start;

	PUT("Temp 100\nstays a while");
	ASSERT_EQ(0, lcd_puts(fd, "Temp 99"));
	start = now_ns();
	SHOWS("Temp 990|stays a while");
	/* More writes do not put it off. */
	for (int i = 0; i < 3; i++, sleep_ms(45))
		ASSERT_EQ(0, lcd_puts(fd, "\e[Lc"));
	sleep_ms(199 - (now_ns() - start) / MS);
	SHOWS("Temp 99|stays a while");

	ASSERT_EQ(0, lcd_puts(fd, "\ngo"));
	sleep_ms(199);
	SHOWS("Temp 99|go");
}

TEST_ON(old_and_new_text_do_not_read_as_one_for_long, gpio, REPLACE);
TEST_ON(old_and_new_text_do_not_read_as_one_for_long, backpack, REPLACE, .rig = "i2c");

LCD_TEST(a_file_that_stays_open_is_swept_after_2_s, REPLACE "hit,backlight-timeout-ms = <500>;")
{
	int fd = open_anew(lcd);

	PUT("Hello\nWorld");
	ASSERT_EQ(0, lcd_puts(fd, "H"));
	sleep_ms(1000);
	ASSERT_EQ(0, lcd_puts(fd, "i"));
	sleep_ms(900);
	SHOWS("Hi|World");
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

LCD_TEST(a_silent_file_spares_a_row_that_was_written_meanwhile, REPLACE)
{
	BASH("sleep .3 >/dev/lcd & sleep .1; echo Clock >/sys/class/misc/lcd/row4; wait");
	SHOWS("|||Clock");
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
