// SPDX-License-Identifier: GPL-2.0-only
#include <kunit/test.h>

#include "../../../drivers/auxdisplay/text/parser.h"

#define RAW(byte)	(LCD_RAW | (byte))

static unsigned int parse_all(const char *text, struct lcd_action *out)
{
	struct lcd_parser parser = { };
	unsigned int n = 0;

	for (; *text; text++)
		n += auxlcd_parse_first(&parser, text, strlen(text), LCD_UTF8, 0, out + n);
	return n + auxlcd_parse_end(&parser, out + n);
}

static const struct decode_case {
	const char *desc, *bytes;
	u32 cells[6];
} decode_cases[] = {
	{ "two bytes", "\xc2\xb0", { 0xb0 } },
	{ "three bytes", "\xe2\x82\xac", { 0x20ac } },
	{ "four bytes", "\xf0\x9f\x94\x94", { 0x1f514 } },
	{ "the last character", "\xf4\x8f\xbf\xbf", { 0x10ffff } },
	{ "past the last", "\xf4\x90", { RAW(0xf4), RAW(0x90) } },
	{ "overlong pair", "\xc0\xaf", { RAW(0xc0), RAW(0xaf) } },
	{ "overlong triple", "\xe0\x9f\xbf", { RAW(0xe0), RAW(0x9f), RAW(0xbf) } },
	{ "overlong quad", "\xf0\x8f", { RAW(0xf0), RAW(0x8f) } },
	{ "surrogate", "\xed\xa0\x80", { RAW(0xed), RAW(0xa0), RAW(0x80) } },
	{ "a ROM code before a letter", "\xdfZ", { RAW(0xdf), 'Z' } },
	{ "a ROM code at the end", "Z\xdf", { 'Z', RAW(0xdf) } },
	{ "a ROM code before a character", "\xdf\xc2\xb0", { RAW(0xdf), 0xb0 } },
	{ "three bytes of four", "\xf0\x9f\x94Z", { RAW(0xf0), RAW(0x9f), RAW(0x94), 'Z' } },
	{ "controls are ROM codes", "\x01\x1a\x7f", { RAW(1), RAW(0x1a), RAW(0x7f) } },
	{ "also after a colour", "\e[m\x1a\x0f", { RAW(0x1a), RAW(0x0f) } },
	{ "a character ends a sequence", "\e[1\xc2\xb0m", { 0xb0, 'm' } },
	{ "but not a title", "\e]0;\xc2\xb0\aZ", { 'Z' } },
	{ "nor does a ROM code", "\e]0;\xdf\xff\aZ", { 'Z' } },
	{ "DEL does", "\e[1\x7fm", { RAW(0x7f), 'm' } },
	{ "a family", "👨\u200d👩\u200d👧!", { 0x1f468, 0x200d, 0x200d, '!' } },
	{ "a joiner joins only pictures", "👨\u200dé\u200d👧",
	  { 0x1f468, 0x200d, 0xe9, 0x200d, 0x1f467 } },
	{ "and only what is next", "👨\u200d!👧", { 0x1f468, 0x200d, '!', 0x1f467 } },
	{ "flags", "🇩🇪🇫🇷🇮", { 0x1f1e9, 0x1f1eb, 0x1f1ee } },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, desc);

static void decodes(struct kunit *test)
{
	const struct decode_case *c = test->param_value;
	struct lcd_action out[8];
	unsigned int n = parse_all(c->bytes, out), i;

	for (i = 0; i < n; i++) {
		KUNIT_EXPECT_EQ(test, out[i].verb, LCD_PRINT);
		KUNIT_EXPECT_EQ(test, out[i].cell, c->cells[i]);
	}
	KUNIT_EXPECT_EQ(test, c->cells[n], 0);
}

static void encoding_undoes_decoding(struct kunit *test)
{
	static const u32 edges[] = { 0x7e, 0x80, 0x7ff, 0x800, 0xd7ff, 0xffff, 0x10000, 0x10ffff };
	struct lcd_action out[8];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(edges); i++) {
		u8 text[LCD_UTF8_MAX + 1] = { };

		auxlcd_utf8_encode(edges[i], text);
		KUNIT_ASSERT_EQ(test, parse_all(text, out), 1);
		KUNIT_EXPECT_EQ(test, out[0].cell, edges[i]);
	}
}

static const struct dropped_case {
	const char *desc, *bytes;
} dropped_cases[] = {
	{ "colour", "\e[1;31m" },
	{ "colour with colons", "\e[38:2::1:2:3m" },
	{ "tput sgr0", "\e[m\x0f" },
	{ "erase scrollback", "\e[3J" },
	{ "insert lines", "\e[1L" },
	{ "margins", "\e[1;5s" },
	{ "intermediate byte", "\e[2 A" },
	{ "other private mode", "\e[?1049h" },
	{ "other marker", "\e[>7h" },
	{ "late marker", "\e[7?h" },
	{ "private erase", "\e[?7J" },
	{ "public mode 7", "\e[7h" },
	{ "character set", "\e(B" },
	{ "other coding system", "\e%/G" },
	{ "keypad", "\e=" },
	{ "title with BEL", "\e]0;a\rtitle\a" },
	{ "title with ST", "\e]0;title\e\\" },
	{ "device control", "\ePq#0\e\\" },
	{ "cancelled", "\e[12\x18" },
	{ "restarted", "\e[12\e[m" },
	{ "unknown code", "\e[L;" },
	{ "position without a number", "\e[Lx;" },
	{ "position with an axis twice", "\e[Lx1yy2;" },
	{ "position with junk", "\e[Lx1z2;" },
	{ "glyph 8", "\e[LG80102;" },
	{ "glyph without a slot", "\e[LG;" },
	{ "junk for 24 bytes", "\e[Lx---------------------" },
	{ "glyph for 24 bytes", "\e[LG000112233445566778899" },
};

KUNIT_ARRAY_PARAM_DESC(dropped, dropped_cases, desc);

static void drops_whole(struct kunit *test)
{
	const struct dropped_case *c = test->param_value;
	struct lcd_action out[40];
	char text[36];

	snprintf(text, sizeof(text), "%sZ", c->bytes);
	KUNIT_ASSERT_EQ(test, parse_all(text, out), 1);
	KUNIT_EXPECT_EQ(test, out[0].verb, LCD_PRINT);
	KUNIT_EXPECT_EQ(test, out[0].cell, 'Z');
}

static void numbers_saturate(struct kunit *test)
{
	struct lcd_action out[8];

	KUNIT_ASSERT_EQ(test, parse_all("\e[Ly1x429496729742949672974294967297;", out), 1);
	KUNIT_EXPECT_EQ(test, out[0].x, LCD_FAR);
	KUNIT_EXPECT_EQ(test, out[0].y, 1);
	KUNIT_ASSERT_EQ(test, parse_all("\e[4294967297C", out), 1);
	KUNIT_EXPECT_EQ(test, out[0].x, LCD_FAR);
}

static void any_number_of_modes(struct kunit *test)
{
	struct lcd_action out[8];

	KUNIT_ASSERT_EQ(test, parse_all("\e[?1;2;3;25;5;7l", out), 1);
	KUNIT_EXPECT_EQ(test, out[0].set, 0);
	KUNIT_EXPECT_EQ(test, out[0].clear, LCD_WRAP | LCD_CURSOR | LCD_BLINK);
}

static void glyph_keeps_whole_rows(struct kunit *test)
{
	struct lcd_action out[8];

	KUNIT_ASSERT_EQ(test, parse_all("\e[LG71F0a3;", out), 1);
	KUNIT_EXPECT_EQ(test, out[0].slot, 7);
	KUNIT_EXPECT_EQ(test, out[0].height, 2);
	KUNIT_EXPECT_MEMEQ(test, out[0].rows, "\x1f\x0a", 2);
}

static size_t plain_after(struct lcd_parser *parser, const char *before, const char *text)
{
	struct lcd_action out[LCD_MAX_ACTIONS];

	*parser = (struct lcd_parser){ };
	for (; *before; before++)
		auxlcd_parse_first(parser, before, strlen(before), LCD_UTF8, 0, out);
	return auxlcd_parse_plain(parser, text, strlen(text));
}

static void the_short_cut_takes_only_plain_text(struct kunit *test)
{
	struct lcd_parser parser;

	KUNIT_EXPECT_EQ(test, plain_after(&parser, "a", " ~\x7f"), 2);
	KUNIT_EXPECT_EQ(test, plain_after(&parser, "a", "b\x1f"), 1);
	KUNIT_EXPECT_EQ(test, auxlcd_parse_plain(&parser, "abc", 2), 2);
	KUNIT_EXPECT_EQ(test, plain_after(&parser, "\xff\xfe", "a"), 0);
	KUNIT_EXPECT_EQ(test, plain_after(&parser, "\e[", "K"), 0);
	KUNIT_EXPECT_EQ(test, plain_after(&parser, "\xdf", "C"), 0);

	plain_after(&parser, "🇩", "a");
	KUNIT_EXPECT_EQ(test, parser.cluster, LCD_CLOSED);
	plain_after(&parser, "\e[K", "\n");
	KUNIT_EXPECT_TRUE(test, auxlcd_may_be_padded(&parser));
	plain_after(&parser, "\e[K", "a");
	KUNIT_EXPECT_FALSE(test, auxlcd_may_be_padded(&parser));
}

static struct kunit_case parser_cases[] = {
	KUNIT_CASE_PARAM(decodes, decode_gen_params),
	KUNIT_CASE(encoding_undoes_decoding),
	KUNIT_CASE_PARAM(drops_whole, dropped_gen_params),
	KUNIT_CASE(numbers_saturate),
	KUNIT_CASE(any_number_of_modes),
	KUNIT_CASE(glyph_keeps_whole_rows),
	KUNIT_CASE(the_short_cut_takes_only_plain_text),
	{ }
};

static struct kunit_suite parser_suite = {
	.name = "auxlcd-parser",
	.test_cases = parser_cases,
};

kunit_test_suite(parser_suite);
