// SPDX-License-Identifier: GPL-2.0-only
/* Rows that are longer than the glass. */
#include "lcd-test.h"

#define MARQUEE		MODULE(8, 2), .props = "hit,marquee; hit,no-heal; hit,boot-message;"
#define FAST		"hit,scroll-step-ms = <100>;"
#define TEN		"0123456789"

/* The milliseconds until the glass changes, which must be to @glass. */
#define NEXT(glass)	next_picture(_metadata, lcd, glass)
#define ABOUT(ms, took)	EXPECT_LE(abs((ms) - (took)), 20)

static int next_picture(struct __test_metadata *_metadata, struct lcd *lcd, const char *glass)
{
	char *before = strdupa(lcd_glass(lcd));
	__u64 start = now_ns();

	while (!strcmp(before, lcd_glass(lcd)) && now_ns() - start < 5000 * MS)
		sleep_ms(5);
	sleep_ms(5);
	SHOWS(glass);
	return (now_ns() - start) / MS;
}

LCD_TEST(a_long_row_goes_round_and_rests_at_its_start, MARQUEE)
{
	static const char *const lap[] = {
		"2345678", "345678", "45678", "5678", "678    0", "78    01", "8    012",
		"    0123", "   01234", "  012345", " 0123456", "01234567",
	};
	char glass[32];
	int ms;

	PUT("012345678\nstands");
	SHOWS("01234567|stands");
	ms = NEXT("12345678|stands");
	EXPECT_GE(ms, 1000);
	EXPECT_LE(ms, 1520);
	EXPECT_EQ(0, strncmp("12345678\nstands ", lcd_read(lcd), 16));

	for (int i = 0; i < ARRAY_SIZE(lap); i++) {
		sprintf(glass, "%s|stands", lap[i]);
		ms = NEXT(glass);
		ABOUT(500, ms);
	}
	ms = NEXT("12345678|stands");
	ABOUT(1500, ms);
}

LCD_TEST(rows_move_together, MARQUEE)
{
	PUT(TEN "\n");
	NEXT("12345678");
	sleep_ms(230);
	PUT("abcdefghij");
	NEXT("23456789|abcdefgh");
	NEXT("3456789|abcdefgh");
	NEXT("456789|bcdefghi");
}

LCD_TEST(a_row_holds_256_cells, MARQUEE ROM_A00 "hit,scroll-step-ms = <50>;")
{
	char text[300];

	sprintf(text, "a%253s°Ccut\nb", "");
	PUT(text);
	EXPECT_TRUE(lcd_shows_within(lcd, "|b", 1500));
	sleep_ms(12000);
	for (int tries = 0; tries < 200 && strcmp(lcd_glass(lcd), "<df>C    a|b"); tries++)
		sleep_ms(10);
	SHOWS("<df>C    a|b");
}

/* Redraw by @script, at every step, all through a text's first steps. */
static void redraw(struct __test_metadata *_metadata, struct lcd *lcd, const char *script)
{
	static const char *const steps[] = { "12345678|b", "23456789|b", "3456789|b" };

	SH("{ %s; } >/dev/lcd", script);
	sleep_ms(500);
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		SH("{ %s; } >/dev/lcd", script);
		SHOWS(i ? steps[i - 1] : "01234567|b");
		NEXT(steps[i]);
	}
}

LCD_TEST(the_same_text_goes_on_after_home, MARQUEE)
{
	redraw(_metadata, lcd, "printf '\\033[H'; echo " TEN "; echo b");
}

LCD_TEST(the_same_text_goes_on_after_a_clear, MARQUEE)
{
	redraw(_metadata, lcd, "printf '\\f'; sleep 0.1; echo " TEN "; echo b");
}

LCD_TEST(the_same_text_goes_on_in_a_new_screen, MARQUEE "hit,replace;")
{
	redraw(_metadata, lcd, "echo " TEN "; echo b");
}

LCD_TEST(a_redraw_may_span_a_step, MARQUEE FAST)
{
	PUT(TEN);
	NEXT("12345678");
	PUT("\f012345678x");
	sleep_ms(900);
	PUT("\b9");
	SHOWS("23456789");
	/* And the text is not given up later. */
	NEXT("3456789");
	NEXT("456789");
	NEXT("56789");

	PUT("\f");
	sleep_ms(1100);
	PUT(TEN);
	SHOWS("01234567");
}

LCD_TEST(another_text_starts_at_its_start, MARQUEE FAST)
{
	int ms;

	PUT(TEN);
	NEXT("12345678");
	PUT("\r012345678x");
	SHOWS("01234567");
	sleep_ms(500);
	PUT("\r012345678x");
	ms = NEXT("12345678");
	EXPECT_GE(ms, 1400);
	EXPECT_LE(ms, 1700);
	NEXT("2345678x");
}

LCD_TEST(a_row_moves_on_when_only_its_numbers_change, MARQUEE)
{
	char text[64];

	for (int i = 0; i < 4; i++) {
		sprintf(text, "\rOutside by the shed it is now %.1f°\e[K", 10.5 - 4 * i);
		PUT(text);
		if (i < 3)
			sleep_ms(5000);
	}
	EXPECT_TRUE(lcd_shows_within(lcd, "-1.5<c2><b0>", 2000));
}

LCD_TEST(the_rest_of_a_zeroed_buffer_is_no_text, MARQUEE)
{
	char buffer[32] = "Hello";

	ASSERT_EQ(sizeof(buffer), write(lcd->fd, buffer, sizeof(buffer)));
	sleep_ms(3000);
	SHOWS("Hello");
	EXPECT_FALSE(lcd_timer_runs());
}

static void standing_row_stays(struct __test_metadata *_metadata, struct lcd *lcd, const char *text)
{
	__u8 first[16][8], dots[8];

	PUT(text);
	for (int step = 0; step < 60; step++, sleep_ms(100)) {
		ASSERT_EQ(0, fsync(lcd->fd));
		lcd_look(lcd);
		for (int x = 0; x < 16; x++) {
			lcd_dots(&lcd->seen, 0, x, step ? dots : first[x]);
			ASSERT_TRUE(!step || !memcmp(dots, first[x], 8));
		}
	}
}

LCD_TEST(a_standing_row_keeps_its_letters_as_another_moves, MODULE(16, 2),
	 .props = "hit,marquee; hit,no-heal;" ROM_A00 FAST)
{
	static const char *const screens[] = {
		"Любэ Жди меня\nПоследний герой - Группа крови\n",
		"\fЛюбэ Жди\nПоследний герой - Группа \1 крови\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(screens); i++)
		standing_row_stays(_metadata, lcd, screens[i]);
}

LCD_TEST(no_timer_runs_while_every_row_fits, MARQUEE)
{
	PUT("exactly8\npadded           ");
	EXPECT_FALSE(lcd_timer_runs());
	PUT("\f" TEN);
	EXPECT_TRUE(lcd_timer_runs());
	NEXT("12345678");
	PUT("\rshort\e[K");
	EXPECT_FALSE(lcd_timer_runs());
	RECOUNT();
	sleep_ms(5000);
	SHOWS("short");
	EXPECT_EQ(0, COUNT(transfers));
}

LCD_TEST(sysfs_switches_it_and_keeps_the_text, MODULE(8, 2), .props = "hit,no-heal;")
{
	int ms;

	PUT(TEN "\nb");
	SET("marquee", "1");
	EXPECT_STREQ("1", lcd_get(lcd, "marquee"));
	EXPECT_FALSE(lcd_timer_runs());
	PUT("\e[Lx8y0;ab");
	NEXT("1234567a|b");

	/* A setting that changes nothing restarts nothing. */
	SET("marquee", "1");
	SET("scroll_step_ms", "500");
	NEXT("234567ab|b");
	SET("scroll_step_ms", "0");
	EXPECT_TRUE(lcd_shows_within(lcd, "01234567|b", 100));
	EXPECT_FALSE(lcd_timer_runs());
	SET("scroll_step_ms", "300");
	ms = NEXT("1234567a|b");
	EXPECT_GE(ms, 1150);
	ms = NEXT("234567ab|b");
	ABOUT(300, ms);

	SET("marquee", "0");
	EXPECT_TRUE(lcd_shows_within(lcd, "01234567|b", 100));
	EXPECT_FALSE(lcd_timer_runs());
	SET("marquee", "1");
	PUT("\e[Lx8;ab");
	SHOWS("01234567|b");
}

LCD_TEST(without_memory_it_stays_off, MODULE(8, 2))
{
	int fd = open("/sys/class/misc/lcd/marquee", O_WRONLY), refused = 0, ret;

	PUT("kept");
	for (unsigned int nth = 1; nth < 8; nth++) {
		fail_allocation(nth);
		ret = lcd_puts(fd, "1");
		fail_allocation(0);
		refused += ret == -ENOMEM;
		EXPECT_STREQ(ret ? "0" : "1", lcd_get(lcd, "marquee"));
		SET("marquee", "0");
	}
	/* One allocation is sysfs's own. */
	EXPECT_EQ(2, refused);
	PUT("!");
	SHOWS("kept!");
}

LCD_TEST(editing_reaches_the_whole_row, MARQUEE ROM_A00 FAST)
{
	PUT(TEN "x\b\e[Lre\xcc\x81\e[Lx9;\e[1K");
	SHOWS("");
	EXPECT_TRUE(lcd_shows_within(lcd, "       <07>", 2000));
	EXPECT_EQ(0, strncmp("       é\n", lcd_read(lcd), 10));

	PUT("\e[2J\e[LSa\n" TEN "\nb");
	SHOWS("01234567|b");
	NEXT("12345678|b");
	PUT("\f\e[?7h" TEN);
	SHOWS("01234567|89");
	EXPECT_FALSE(lcd_timer_runs());
}

LCD_TEST(moving_is_no_reason_for_light, MARQUEE FAST "hit,backlight-timeout-ms = <1500>;")
{
	PUT(TEN);
	sleep_ms(1700);
	LIGHT(0);
	EXPECT_TRUE(lcd_timer_runs());
}

LCD_TEST(a_moving_row_keeps_the_glass_healed, MODULE(8, 2), .props = "hit,marquee;")
{
	struct sim_lcd_state *seen;

	PUT(TEN "\nstands");
	sleep_ms(20000);
	seen = lcd_look(lcd);
	seen->chip[0].ddram[40] = 'X';
	lcd_sim(lcd, SIM_LCD_UPSET, (unsigned long)seen->chip);
	sleep_ms(5200);
	EXPECT_EQ('s', lcd_look(lcd)->glass[1][0]);
}

TEST(a_boot_message_moves_and_the_last_does_not)
{
	struct lcd display, *lcd = &display;

	ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){
		MODULE(8, 2), .props = "hit,marquee; hit,boot-message = \"" TEN "\";" }));
	NEXT("12345678");
	ASSERT_EQ(0, lcd_unbind(lcd));
	SHOWS("LCD driv");
	EXPECT_FALSE(lcd_timer_runs());
	lcd_remove(lcd);
}

TEST_HARNESS_MAIN
