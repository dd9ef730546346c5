// SPDX-License-Identifier: GPL-2.0-only
#include "../../../drivers/auxdisplay/text/screen.h"
#include "../../qemu/kunit-link.h"
#include "layouts.h"

#define WRAP	"\e[?7h"
#define SCROLL	"\e[LS"
#define UTF8	"\e%G"
#define FULL	"abcd\nefgh\nijkl\e[2;2H"

/* On a screen of 4 by 3. */
static const struct draw_case {
	const char *desc, *stream, *rows;
} draw_cases[] = {
	{ "long lines are cut", "abcdef\ng", "abcd|g   |    |" },
	{ "newline blanks the rest", FULL "\n", "abcd|e   |ijkl|" },
	{ "newline wraps to the top", "a\nb\nc\nd", "d   |b   |c   |" },
	{ "return overwrites", "abc\rX", "Xbc |    |    |" },
	{ "CR LF is one line end", FULL "X\r\nY", "abcd|eX  |Yjkl|" },
	{ "so is CR CR LF", "ab\r\r\nc", "ab  |c   |    |" },
	{ "and CR colour LF", "ab\r\e[0m\nc", "ab  |c   |    |" },
	{ "and CR, show cursor, LF", "ab\r\e[?25h\nc", "ab  |c   |    |" },
	{ "and column 1, LF", "ab\e[G\nc", "ab  |c   |    |" },
	{ "CR text LF is not", "abc\rX\n", "X   |    |    |" },
	{ "tab is a space", "a\tb", "a b |    |    |" },
	{ "backspace erases", "abc\b\bX", "aX  |    |    |" },
	{ "backspace at the start", "ab\r\b", " b  |    |    |" },
	{ "backspace after a full row", "abcdef\b", "abc |    |    |" },
	{ "backspace from beyond", "abcd\e[Lx5;\bX", "abcX|    |    |" },
	{ "form feed", FULL "\fX", "X   |    |    |" },
	{ "2J homes", FULL "\e[2JX", "X   |    |    |" },
	{ "goto", "\e[Ly2x1;a\e[Ly0;b\e[Lx0;c", "c b |    | a  |" },
	{ "goto past the row", "\e[Lx4;a\nb", "    |b   |    |" },
	{ "goto a missing row", "\e[Ly3;a\e[Lk\b\e[Ly5;b", "    |b   |    |" },
	{ "steps stop", "\e[Lla\e[Lr\e[Lr\e[Lr\e[Lr\e[Llb", "a  b|    |    |" },
	{ "position stops", "\e[9;9Ha\e[;2fb\e[0;0Hc", "cb  |    |   a|" },
	{ "column and row", "\e[3Ga\e[3db\e[`c", "  a |    |c  b|" },
	{ "moves", "\e[2Ba\e[Ab\e[Cc\e[9A\e[2Dd", " d  | b c|a   |" },
	{ "next and previous line", "a\e[2Eb\e[Fc", "a   |c   |b   |" },
	{ "save and restore", "a\e7\n\nb\e8c\e[s\n\e[ud", "acd |    |b   |" },
	{ "erase to the row's end", FULL "\e[K", "abcd|e   |ijkl|" },
	{ "erase from the row's start", FULL "\e[1K", "abcd|  gh|ijkl|" },
	{ "erase the row", FULL "\e[2KX", "abcd| X  |ijkl|" },
	{ "erase to the end", FULL "\e[J", "abcd|e   |    |" },
	{ "erase from the start", FULL "\e[1J", "    |  gh|ijkl|" },
	{ "erase after a full row", "abcd\e[K", "abcd|    |    |" },
	{ "newline ends a sequence", "a\e[1\nb\e]0;\nc", "a   |b   |c   |" },
	{ "wrap", WRAP "abcdef", "abcd|ef  |    |" },
	{ "wrap waits for more", WRAP "abcd\nefgh\n", "abcd|efgh|    |" },
	{ "switching wrap ends its wait", "abcd" WRAP "X", "abcX|    |    |" },
	{ "wrap to the top", WRAP "abcdefghijklm", "mbcd|efgh|ijkl|" },
	{ "a last newline wastes no row", SCROLL "a\nb\nc\nd\n", "b   |c   |d   |" },
	{ "an empty line scrolls", SCROLL "a\nb\nc\n\n", "b   |c   |    |" },
	{ "wrap and scroll", WRAP SCROLL "abcdefghijklm", "efgh|ijkl|m   |" },
	{ "erasing the row to come", SCROLL "a\nb\nc\n\e[2K\e[J", "a   |b   |c   |" },
	{ "moving in the row to come", SCROLL "a\nb\nc\n\e[Cd\n\e[3Ge", "c   | d  |  e |" },
	{ "up from the row to come", SCROLL "a\nb\nc\n\e[AX", "a   |b   |X   |" },
	{ "down from the row to come", SCROLL "a\nb\nc\n\e[EX", "b   |c   |X   |" },
	{ "saving in the row to come", SCROLL "a\nb\nc\n\e71\e82\e83", "b   |c   |3   |" },
	{ "scrolling turned off", SCROLL "a\nb\nc\n\e[LsX", "X   |b   |c   |" },
	{ "index stops", FULL "\eD\eDX\eM\eM\eMY\eEZ", "abYd|Zfgh|iXkl|" },
	{ "index scrolls", SCROLL FULL "\eD\eDX", "efgh|ijkl| X  |" },
	{ "reverse index scrolls", SCROLL FULL "\eM\eMX", " X  |abcd|efgh|" },
	{ "reset", WRAP FULL "\ecabcde", "abcd|    |    |" },
	{ "raw bytes", "\xc2\xb0\x01", "\xc2\xb0\x01 |    |    |" },
	{ "UTF-8", UTF8 "8°C", "8°C |    |    |" },
	{ "UTF-8 read raw", UTF8 "°€\e%@", "\xdf?  |    |    |" },
	{ "raw read as UTF-8", "\x5c\x01" UTF8, "¥\xef\xbf\xbd  |    |    |" },
	{ "BOM", UTF8 "\xef\xbb\xbfx", "x   |    |    |" },
	{ "accent joins", UTF8 "abce\xcc\x81", "abcé|    |    |" },
	{ "accent of a cut letter", UTF8 "abcee\xcc\x81", "abce|    |    |" },
	{ "accent after a move", UTF8 "e\e[C\xcc\x81", "e   |    |    |" },
	{ "voiced katakana", UTF8 "ガ", "ｶﾞ  |    |    |" },
};

KUNIT_ARRAY_PARAM_DESC(draw, draw_cases, desc);

static void expect_rows(struct kunit *test, const struct lcd_screen *screen, const char *rows)
{
	char text[LCD_TEXT_MAX + 1];

	text[auxlcd_screen_text(screen, text)] = '\0';
	strreplace(text, '\n', '|');
	KUNIT_EXPECT_STREQ(test, text, rows);
}

static void draws(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(4, 3, 4, 1), 0);
	const struct draw_case *c = test->param_value;

	auxlcd_screen_puts(screen, c->stream);
	expect_rows(test, screen, c->rows);
}

/* A new screen over FULL. '~' is its end. */
static const struct draw_case renew_cases[] = {
	{ "the old text stays", "X", "Xbcd|efgh|ijkl|" },
	{ "until the end", "X\e[3;2HY~", "X   |    | Y  |" },
	{ "text that is the same is new too", "ab~", "ab  |    |    |" },
	{ "a newline ends a row", "X\n", "X   |efgh|ijkl|" },
	{ "a clear takes only new text", "X\f\e[J", " bcd|efgh|ijkl|" },
	{ "no row follows the last", "1\n2\n3\n4\n5\n6\n7", "1   |2   |3   |" },
	{ "not by wrapping either", WRAP "ABCDEFGHIJKLMNOPQRSTU", "ABCD|EFGH|IJKL|" },
	{ "unless it scrolls", SCROLL "1\n2\n3\n4\n", "2   |3   |4   |" },
	{ "which ends the old text", SCROLL "X\eM", "    |X   |    |" },
	{ "scrolling turned off", SCROLL "1\n2\n3\n\e[LsX", "1   |2   |3   |" },
	{ "the way back up", "1\n2\n3\n\n\n\e[AX", "1   |2   |X   |" },
};

KUNIT_ARRAY_PARAM_DESC(renew, renew_cases, desc);

static void renews(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(4, 3, 4, 1), LCD_REPLACE);
	const struct draw_case *c = test->param_value;
	size_t len = strcspn(c->stream, "~");
	struct lcd_parser parser = { };

	auxlcd_screen_puts(screen, FULL);
	auxlcd_screen_renew(screen);
	auxlcd_screen_write(screen, &parser, c->stream, len);
	if (c->stream[len])
		auxlcd_screen_sweep(screen);
	expect_rows(test, screen, c->rows);
}

static void init_shows_cursors_and_keeps_the_backlight(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_16X2, 0);
	unsigned int modes = LCD_DISPLAY | LCD_CURSOR | LCD_BLINK | LCD_TWO_LINES;

	auxlcd_screen_puts(screen, "\e[Ld\e[Ln\e[LF\e[LL\e[LI");
	KUNIT_EXPECT_EQ(test, screen->modes, modes | LCD_BACKLIGHT);
	KUNIT_EXPECT_EQ(test, screen->shift, 0);
	KUNIT_EXPECT_EQ(test, screen->events, LCD_WANTS_INIT);
	auxlcd_screen_puts(screen, "\e[L-\e[LI");
	KUNIT_EXPECT_EQ(test, screen->modes, modes);
}

static void only_clearing_undoes_a_shift(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_16X2, 0);

	auxlcd_screen_puts(screen, "\e[LL\e[LR\e[LR\e[H\e[J");
	KUNIT_EXPECT_EQ(test, screen->shift, 79);
	auxlcd_screen_puts(screen, "\f");
	KUNIT_EXPECT_EQ(test, screen->shift, 0);
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE_PARAM(draws, draw_gen_params),
	KUNIT_CASE_PARAM(renews, renew_gen_params),
	KUNIT_CASE(init_shows_cursors_and_keeps_the_backlight),
	KUNIT_CASE(only_clearing_undoes_a_shift),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "auxlcd-screen",
	.test_cases = screen_cases,
};

kunit_test_suite(screen_suite);

MODULE_DESCRIPTION("KUnit tests of the character LCD's pure parts");
MODULE_LICENSE("GPL");
