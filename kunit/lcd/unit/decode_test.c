// SPDX-License-Identifier: GPL-2.0-only
/* Encodings and padding, from bytes to the text on a screen. */

#include "../../../drivers/auxdisplay/text/decode.h"
#include "../../../drivers/auxdisplay/text/utf8.h"
#include "layouts.h"

#define UTF8		LCD_UTF8
#define CP1252		(LCD_UTF8 | LCD_CP1252)
#define BYTES(text)	{ text, sizeof(text) - 1 }

#define LE		"\xff\xfe"
#define BE		"\xfe\xff"
#define GLYPH_0		"\e[LG01f;"
#define NULS_40 "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"

/* The rows of 12 by 2, joined by '|' and trimmed. A ROM code that is no ASCII is "<hex>". */
static const char *text_of(struct kunit *test, const struct lcd_screen *screen)
{
	char *text = kunit_kzalloc(test, 128, GFP_KERNEL), *end = text;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (int i = 0; i < 24; i++) {
		u32 cell = screen->cells[i];

		if (cell & LCD_RAW && ((u8)cell < ' ' || (u8)cell > '~'))
			end += sprintf(end, "<%02x>", (u8)cell);
		else
			end += auxlcd_utf8_encode(cell & ~LCD_RAW, end);
		while (i % 12 == 11 && end > text && (end[-1] == ' ' || end[-1] == '|'))
			*--end = '\0';
		if (i == 11)
			*end++ = '|';
	}
	return text;
}

struct stream_case {
	const char *desc;
	unsigned int modes;
	struct {
		const char *bytes;
		size_t len;
	};
	const char *text;
};

/* In writes of any length, these give the same. */
static const struct stream_case any_split_cases[] = {
	{ "Notepad", UTF8, BYTES(LE "H\0i\0\r\0\n\0x\0"), "Hi|x" },
	{ "big-endian", UTF8, BYTES(BE "\0H\0i\0\n\x20\xac"), "Hi|€" },
	{ "Cyrillic", UTF8, BYTES(LE "\x1f\x04\x40\x04"), "Пр" },
	{ "a first byte like ESC", UTF8, BYTES(LE "\x1b\004A\0"), "ЛA" },
	{ "a first byte like UTF-8", UTF8, BYTES(LE "\xc4\0r\0"), "Är" },
	{ "the same as Windows-1252", CP1252, BYTES(LE "\xc4\0"), "Ä" },
	{ "the mark is gone", UTF8, BYTES(LE "A\0"), "A" },
	{ "the last alphabet", UTF8, BYTES(BE "\x07\xca"), "\u07ca" },
	{ "first kana", UTF8, BYTES(LE "A0"), "ぁ" },
	{ "last kana", UTF8, BYTES(LE "\xfc\x30"), "ー" },
	{ "first emoji", UTF8, BYTES(LE "\x3c\xd8\xb5\xdf"), "🎵" },
	{ "last emoji", UTF8, BYTES(BE "\xd8\x3e\xdd\x73"), "🥳" },
	{ "lone surrogates", UTF8, BYTES(BE "\0a\xd8\0\0b\xdf\xff\xdb\xff\xd8\0\xdc\0"),
	  "a\ufffdb\ufffd\ufffd\U00010000" },
	{ "half a unit at the end", UTF8, BYTES(LE "a\0b"), "a" },
	{ "escapes in UTF-16", UTF8, BYTES(LE "a\0\e\0[\0B\0b\0"), "a| b" },
	{ "two files", UTF8, BYTES(LE "a\0b\0" LE "c\0"), "abc" },

	{ "a block", UTF8, BYTES("\xff"), "<ff>" },
	{ "only a mark", UTF8, BYTES(LE), "<ff><fe>" },
	{ "a bar", UTF8, BYTES(LE "\xfe\xfeX\0X\0"), "<ff><fe><fe><fe>X<00>X<00>" },
	{ "a bar from the right", UTF8, BYTES(BE "\xff\xff"), "<fe><ff><ff><ff>" },
	{ "a bar and spaces", UTF8, BYTES(LE "    "), "<ff><fe>" },
	{ "a bar and its value", UTF8, BYTES(LE " 10%\n"), "<ff><fe> 10%" },
	{ "a value like kana", UTF8, BYTES(LE "@0\3750"), "<ff><fe>@0<fd>0" },
	{ "a bar and a newline", UTF8, BYTES(LE "\n\0"), "<ff><fe>|<00>" },
	{ "a bar and a glyph", UTF8, BYTES(LE " \0"), "<ff><fe> <00>" },
	{ "big digits", UTF8, BYTES(LE "\x07\x02\n\0"), "<ff><fe><07><02>|<00>" },
	{ "more big digits", UTF8, BYTES(LE "\n\x01\xfe\x02"), "<ff><fe>|<01><fe><02>" },
	{ "a bar and an icon", UTF8, BYTES(LE " ~\eDC\0"), "<ff><fe> ~|    C<00>" },
	{ "a bar and kana", UTF8, BYTES(LE "\xb1\xb2"), "<ff><fe><b1><b2>" },
	{ "two blocks", UTF8, BYTES("\xff\xffG\0"), "<ff><ff>G<00>" },
	{ "a blank and a glyph", UTF8, BYTES(LE "\xfe\x01"), "<ff><fe><fe><01>" },
	{ "past the alphabets", UTF8, BYTES(BE "\x08\x00"), "<fe><00>" },
	{ "a mark further on", UTF8, BYTES("-" LE "A\0"), "-<ff><fe>A<00>" },
	{ "a mark among ROM codes", 0, BYTES(LE "A\0"), "<ff><fe>A<00>" },

	{ "Windows-1252", CP1252, BYTES("Caf\xe9 21\260C \x80"), "Café 21°C €" },
	{ "its ends", CP1252, BYTES("\x7f\x9f\xa0\xff\x81!"), "<7f>Ÿ\u00a0ÿ!" },
	{ "a letter at the end", CP1252, BYTES("Caf\xe9"), "Café" },
	{ "two letters", CP1252, BYTES("\xe9\xe9\n\xf0\x9f!"), "éé|ðŸ!" },
	{ "UTF-8 as well", CP1252, BYTES("é€🎵中ə"), "é€🎵中ə" },
	{ "both in a line", CP1252, BYTES("\xe9 é \xe9 ♪\ufe0f"), "é é é ♪" },
	{ "a euro is evidence", CP1252, BYTES("\x80\xe9\xa0\xbb"), "€é\u00a0»" },
	{ "both in a file", CP1252, BYTES("\xe9\n中"), "é|中" },
	{ "an accent", CP1252, BYTES("e\u0301"), "é" },
	{ "a family", CP1252, BYTES("👨\u200d👧!"), "👨!" },
	{ "German by chance", CP1252, BYTES("Spa\xdf\x85"), "Spaß…" },
	{ "Spanish by chance", CP1252, BYTES("JOS\xc9\x92S"), "JOSÉ’S" },
	{ "French by chance", CP1252, BYTES("\xab caf\xe9\xa0\xbb"), "« café\u00a0»" },
	{ "not among ROM codes", LCD_CP1252, BYTES("\xe9\x80"), "<e9><80>" },
	{ "UTF-8 takes no chances", UTF8, BYTES("\xab\u07c5"), "<ab>\u07c5" },

	{ "padded clear", 0, BYTES("old\e[H\e[J" NULS_40 NULS_40 "new"), "new" },
	{ "padded move", 0, BYTES("abc\e[1;2H\0\0X\0"), "aX<00>" },
	{ "padded colour", 0, BYTES("\e[1m\0\0a\e[m\x0f\0\0b"), "ab" },
	{ "padded index", 0, BYTES("\eD\0\0a"), "|a" },
	{ "SI after padding", 0, BYTES("\e[m\0\0\x0f"), "<0f>" },
	{ "one NUL", 0, BYTES("\e[K\0a\e[K\0é\e[K\0"), "<00>a<00><c3><a9><00>" },
	{ "NULs after text", UTF8, BYTES("\e[Ka\0\0\e[Ké\0\0"), "a<00><00>é<00><00>" },
	{ "NULs after charlcd's", 0, BYTES("\e[K\e[2J\0\0\e[K\e[Lk\0\0\e[K\e[Lx4;\0\0"),
	  "<00><00><00><00><00><00>" },
	{ "NULs after home", 0, BYTES("\e[J\e[H\0\0"), "<00><00>" },
	{ "NULs in a sequence", 0, BYTES("\e[K\e[\0\0\e[K\e\x7f\0\0"), "<00><00><7f><00><00>" },
	{ "glyph 0 after a move", 0, BYTES(GLYPH_0 "\e[2;1H\0\0"), "|<00><00>" },
	{ "another glyph", 0, BYTES("\e[LG11f;\e[2;1H\0\0a"), "|a" },
	{ "a row of glyph 0", 0, BYTES(GLYPH_0 "\e[H\e[J" NULS_40 "\e[1;2H\e[K"), "<00>" },
	{ "more is padding", 0, BYTES(GLYPH_0 "\e[?7h\e[H\e[J" NULS_40 "\0a"), "a" },
	{ "and much more", 0, BYTES(GLYPH_0 "\e[H\e[J" NULS_40 NULS_40 "a"), "a" },
	{ "unless text would go", 0, BYTES(GLYPH_0 "a\e[J" NULS_40 "\0\e[1;3H\e[K"), "a<00>" },
	{ "or it is no vt100's", 0, BYTES(GLYPH_0 "\e[H\e[K" NULS_40 "\0\e[1;2H\e[K"), "<00>" },
};

/* These take more than their first character to tell. */
static const struct stream_case one_write_cases[] = {
	{ "a space first", UTF8, BYTES(LE " \0a\0"), " a" },
	{ "an empty line first", UTF8, BYTES(LE "\r\0\n\0a\0"), "|a" },
	{ "a symbol first", UTF8, BYTES(LE "j& \0a\0b\0"), "♪ ab" },
	{ "Chinese", UTF8, BYTES(LE "-N\x87\x65\n\0"), "中文" },
	{ "the same up to bash's first write", UTF8, BYTES(LE "-N\x87\x65\r\0\n"), "中文" },
	{ "backspace is no glyph", UTF8, BYTES(LE "\x08\x04"), "Ј" },
	{ "lines count", UTF8, BYTES(LE "\x01\x04\x36\x04\n\0\x87\x65"), "Ёж|文" },
};

KUNIT_ARRAY_PARAM_DESC(any_split, any_split_cases, desc);
KUNIT_ARRAY_PARAM_DESC(one_write, one_write_cases, desc);

static void expect_text(struct kunit *test, const struct stream_case *c, size_t step)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(12, 2, 40, 1), c->modes);
	struct lcd_parser parser = { };

	for (size_t at = 0; at < c->len; at += step)
		auxlcd_screen_write(screen, &parser, c->bytes + at, min(step, c->len - at));
	if (auxlcd_parse_pending(&parser))
		auxlcd_screen_end(screen, &parser);
	KUNIT_EXPECT_STREQ_MSG(test, text_of(test, screen), c->text, "in writes of %zu", step);
}

static void any_split(struct kunit *test)
{
	const struct stream_case *c = test->param_value;

	for (size_t step = 1; step <= c->len; step++)
		expect_text(test, c, step);
}

static void one_write(struct kunit *test)
{
	const struct stream_case *c = test->param_value;

	expect_text(test, c, c->len);
}

static void write_haltingly(struct lcd_screen *screen, const char *bytes)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];
	struct lcd_parser parser = { };

	for (; *bytes; bytes++) {
		auxlcd_screen_write(screen, &parser, bytes, 1);
		for (int i = 0, count = auxlcd_parse_pause(&parser, actions); i < count; i++)
			auxlcd_screen_apply(screen, &actions[i]);
	}
}

/* With a pause after each byte, and never closed. */
static const struct stream_case halting_cases[] = {
	{ "the ROM's degree sign", UTF8, BYTES("21\337"), "21<df>" },
	{ "it is shown once", UTF8, BYTES("21\337C"), "21<df>C" },
	{ "three ROM codes", UTF8, BYTES("\xf0\x9f\x94"), "<f0><9f><94>" },
	{ "UTF-8 still joins", UTF8, BYTES("é€🎵!"), "é€🎵!" },
	{ "so does an accent", UTF8, BYTES("e\u0301"), "é" },
	{ "and a family", UTF8, BYTES("👨\u200d👧!"), "👨!" },
	{ "in the last cell", UTF8, BYTES("elevenchars🎵"), "elevenchars🎵" },
	{ "even with wrap", UTF8 | LCD_WRAP, BYTES("elevenchars🎵a"), "elevenchars🎵|a" },
	{ "and with Windows-1252", CP1252, BYTES("€\xe9 🎵"), "€é 🎵" },
	{ "false UTF-8 of four bytes", CP1252, BYTES("\xe9 \xf1\xa1\xa2\xa3"), "é ñ¡¢£" },
};

KUNIT_ARRAY_PARAM_DESC(halting, halting_cases, desc);

static void halting(struct kunit *test)
{
	const struct stream_case *c = test->param_value;
	struct lcd_screen *screen = new_screen(test, LAYOUT(12, 2, 40, 1), c->modes);

	write_haltingly(screen, c->bytes);
	KUNIT_EXPECT_STREQ(test, text_of(test, screen), c->text);
}

/* The manual's one exception to "however it is split". */
static void utf16_needs_a_letter_in_its_first_write(struct kunit *test)
{
	expect_text(test, &(struct stream_case){ "", UTF8, BYTES(LE " \0a\0"),
		    "<ff><fe> <00>a<00>" }, 1);
	expect_text(test, &(struct stream_case){ "", UTF8, BYTES(LE " \0a\0b\0"), " ab" }, 6);
}

static void expect_at_once(struct kunit *test, unsigned int modes, const char *first,
			   const char *bytes, const char *text)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(12, 2, 40, 1), modes);
	struct lcd_parser parser = { };

	auxlcd_screen_write(screen, &parser, first, strlen(first));
	auxlcd_screen_write(screen, &parser, bytes, strlen(bytes));
	KUNIT_EXPECT_STREQ(test, text_of(test, screen), text);
}

static void likely_characters_do_not_wait(struct kunit *test)
{
	expect_at_once(test, UTF8, "", "\xff", "<ff>");
	expect_at_once(test, UTF8, "", LE "]", "<ff><fe>]");
	expect_at_once(test, CP1252, "", "Caf\xe9", "Café");
	expect_at_once(test, CP1252, "é", "\xe9", "é");
	expect_at_once(test, CP1252, "é\n", "\xe9", "é|é");
	/* It is too late to take this for "Ѝр". */
	expect_at_once(test, UTF8, LE "\r", "\x04@\x04", "<04>@<04>");
	expect_at_once(test, UTF8, LE "\b", "\x04@\x04", "<ff><04>@<04>");
}

static void the_start_of_a_write_decides(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(12, 2, 40, 1), UTF8);
	u8 bytes[130] = LE "a";

	for (int i = 4; i < 128; i += 2)
		bytes[i] = ' ';
	memset(bytes + 128, 0xfe, 2);
	auxlcd_screen_write(screen, &(struct lcd_parser){ }, bytes, sizeof(bytes));
	KUNIT_EXPECT_STREQ(test, text_of(test, screen), "a");
}

static void retracting_spares_other_text(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(12, 2, 40, 1), UTF8);
	struct lcd_parser parser = { };

	auxlcd_screen_puts(screen, "a whole row!");
	auxlcd_screen_write(screen, &parser, LE, 2);
	auxlcd_screen_write(screen, &parser, "a\0\n\0b\0", 6);
	KUNIT_EXPECT_STREQ(test, text_of(test, screen), "a whole row!|b");
}

static struct kunit_case decode_cases[] = {
	KUNIT_CASE_PARAM(any_split, any_split_gen_params),
	KUNIT_CASE_PARAM(one_write, one_write_gen_params),
	KUNIT_CASE_PARAM(halting, halting_gen_params),
	KUNIT_CASE(utf16_needs_a_letter_in_its_first_write),
	KUNIT_CASE(likely_characters_do_not_wait),
	KUNIT_CASE(the_start_of_a_write_decides),
	KUNIT_CASE(retracting_spares_other_text),
	{ }
};

static struct kunit_suite decode_suite = {
	.name = "auxlcd-decode",
	.test_cases = decode_cases,
};

kunit_test_suite(decode_suite);
