// SPDX-License-Identifier: GPL-2.0-only
/* The replace mode, by a clock that the test moves. */

#include "../../../drivers/auxdisplay/text/replace.h"
#include "layouts.h"

#define OLD		"abcd|efgh|ijkl|"
#define BLANK		"    |    |    |"
#define SHOWS(rows)	KUNIT_EXPECT_STREQ(test, text_of(test->priv), rows)

/* A screen of 4 by 3 that shows OLD, and two files that have just been opened with O_TRUNC. */
struct fixture {
	struct lcd_replace replace;
	struct lcd_writer first, second;
	ktime_t now, idle_since;
	char text[LCD_TEXT_MAX + 1];
};

static int replace_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->replace.screen = new_screen(test, LAYOUT(4, 3, 4, 1), LCD_REPLACE);
	auxlcd_screen_puts(f->replace.screen, "abcd\nefgh\nijkl");
	auxlcd_replace_truncate(&f->replace, &f->first);
	auxlcd_replace_truncate(&f->replace, &f->second);
	test->priv = f;
	return 0;
}

static const char *text_of(struct fixture *f)
{
	f->text[auxlcd_screen_text(f->replace.screen, f->text)] = '\0';
	strreplace(f->text, '\n', '|');
	return f->text;
}

static void send(struct fixture *f, struct lcd_writer *writer, const char *text)
{
	auxlcd_replace_begin_write(&f->replace, writer, f->idle_since, f->now);
	auxlcd_replace_write(&f->replace, writer, text, strlen(text), f->now);
	f->idle_since = f->now;
}

/* Returns the time of the next change in ms, or -1 for none. */
static int at_ms(struct fixture *f, int ms)
{
	ktime_t next;

	f->now = ms_to_ktime(ms);
	next = auxlcd_replace_update(&f->replace, f->now);
	return next == KTIME_MAX ? -1 : ktime_to_ms(next);
}

static bool finish(struct fixture *f, struct lcd_writer *writer)
{
	return auxlcd_replace_finish(&f->replace, writer, f->now);
}

static const struct file_case {
	const char *desc, *stream, *rows;
} file_cases[] = {
	{ "text", "X", "X   |    |    |" },
	{ "nothing", "", BLANK },
	{ "a newline", "\n", BLANK },
	{ "the light", "\e[L-", OLD },
	{ "the light, by echo", "\e[L-\n", OLD },
	{ "glyphs, a line each", "\e[LG01f;\r\n\e[LG11f;\r\n", OLD },
	{ "the light, and text below", "\e[L-\r\n\r\nX", "    |    |X   |" },
	{ "and too far below", "\e[L-\n\n\n\n\n\nX", BLANK },
	{ "the light and a clear", "\e[L-\n\f", BLANK },
	{ "too many lines", "1\n2\n3\n4\n", "1   |2   |3   |" },
};

KUNIT_ARRAY_PARAM_DESC(file, file_cases, desc);

static void a_file_leaves(struct kunit *test)
{
	const struct file_case *c = test->param_value;
	struct fixture *f = test->priv;

	for (const char *byte = c->stream; *byte; byte++)
		send(f, &f->first, (char[]){ *byte, 0 });
	KUNIT_EXPECT_EQ(test, finish(f, &f->first), !!strcmp(c->rows, OLD));
	SHOWS(c->rows);
	KUNIT_EXPECT_EQ(test, at_ms(f, 0), -1);
}

static void old_text_goes_in_two_steps(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_EQ(test, at_ms(f, 5000), -1);
	send(f, &f->first, "X");
	KUNIT_EXPECT_EQ(test, at_ms(f, 5100), 5150);
	send(f, &f->first, "Y");
	KUNIT_EXPECT_EQ(test, at_ms(f, 5149), 5150);
	SHOWS("XYcd|efgh|ijkl|");
	KUNIT_EXPECT_EQ(test, at_ms(f, 5150), 7000);
	SHOWS("XY  |efgh|ijkl|");

	at_ms(f, 6900);
	send(f, &f->first, "\nZ");
	KUNIT_EXPECT_EQ(test, at_ms(f, 6999), 7000);
	SHOWS("XY  |Zfgh|ijkl|");
	KUNIT_EXPECT_EQ(test, at_ms(f, 7000), -1);
	SHOWS("XY  |Z   |    |");
	KUNIT_EXPECT_FALSE(test, finish(f, &f->first));
}

static void a_pause_turns_a_page_into_a_log(struct kunit *test)
{
	struct fixture *f = test->priv;

	send(f, &f->first, "1\n2\n3\n");
	at_ms(f, 200);
	send(f, &f->first, "4\n");
	/* This write has waited long for the bus. */
	f->idle_since = ms_to_ktime(500);
	at_ms(f, 700);
	send(f, &f->first, "5\n");
	SHOWS("1   |2   |3   |");
	at_ms(f, 901);
	send(f, &f->first, "6\n");
	SHOWS("2   |3   |6   |");
	send(f, &f->first, "\e[Ha\nb\nc\nd\n");
	SHOWS("a   |b   |c   |");
}

static void so_does_a_second_without_one(struct kunit *test)
{
	struct fixture *f = test->priv;

	for (int ms = 0; ms <= 1000; ms += 100) {
		at_ms(f, ms);
		send(f, &f->first, "x\n");
	}
	send(f, &f->first, "y\n");
	SHOWS("x   |x   |x   |");
	at_ms(f, 1001);
	send(f, &f->first, "z\n");
	SHOWS("x   |x   |z   |");
}

static void the_last_to_begin_has_the_glass(struct kunit *test)
{
	struct fixture *f = test->priv;

	send(f, &f->second, "22\n2");
	send(f, &f->first, "1");
	KUNIT_EXPECT_FALSE(test, finish(f, &f->second));
	SHOWS("12  |2fgh|ijkl|");
	KUNIT_EXPECT_TRUE(test, finish(f, &f->first));
	SHOWS("1   |    |    |");
}

static void an_empty_file_yields_to_any_write(struct kunit *test)
{
	struct fixture *f = test->priv;

	auxlcd_replace_count_write(&f->replace);
	KUNIT_EXPECT_FALSE(test, finish(f, &f->first));
	SHOWS(OLD);
}

static struct kunit_case replace_cases[] = {
	KUNIT_CASE_PARAM(a_file_leaves, file_gen_params),
	KUNIT_CASE(old_text_goes_in_two_steps),
	KUNIT_CASE(a_pause_turns_a_page_into_a_log),
	KUNIT_CASE(so_does_a_second_without_one),
	KUNIT_CASE(the_last_to_begin_has_the_glass),
	KUNIT_CASE(an_empty_file_yields_to_any_write),
	{ }
};

static struct kunit_suite replace_suite = {
	.name = "auxlcd-replace",
	.init = replace_init,
	.test_cases = replace_cases,
};

kunit_test_suite(replace_suite);
