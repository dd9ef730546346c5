// SPDX-License-Identifier: GPL-2.0-only
/* The character ROMs, the font and the Unicode tables. */

#include <kunit/test.h>

#include "../../../drivers/auxdisplay/charset/tables.h"

#define LONGEST_CHAIN	5
#define LAST_SYMBOL	0x1ffff

/* The code that shows @ch when CGRAM is full. */
static int code_without_font(const struct lcd_rom *rom, u32 ch)
{
	for (int i = 0; ch && i <= LONGEST_CHAIN; i++, ch = auxlcd_char_fallback(ch))
		if (auxlcd_rom_code(rom, ch) >= 0)
			return auxlcd_rom_code(rom, ch);
	return '?';
}

static void expect_codes(struct kunit *test, int (*code)(const struct lcd_rom *, u32),
			 const char *name, const u16 *text, const char *codes)
{
	const struct lcd_rom *rom = auxlcd_rom_find(name);

	KUNIT_ASSERT_NOT_NULL(test, rom);
	for (; *text && *codes; text++, codes++)
		KUNIT_EXPECT_EQ_MSG(test, code(rom, *text), (u8)*codes, "%s U+%04X", name, *text);
	KUNIT_EXPECT_EQ(test, *text, *codes);
}

static void expect_missing(struct kunit *test, const char *name, const u16 *text)
{
	for (; *text; text++)
		KUNIT_EXPECT_EQ_MSG(test, auxlcd_rom_code(auxlcd_rom_find(name), *text), -1,
				    "%s U+%04X", name, *text);
}

static void rom_names(struct kunit *test)
{
	static const char * const names[] = {
		"a00", "a02", "st7066u-0b", "cyrillic", "st7032", "ws0010-japanese",
		"ws0010-european1", "ws0010-russian", "ws0010-european2",
	};

	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		KUNIT_ASSERT_NOT_NULL(test, auxlcd_rom_at(i));
		KUNIT_EXPECT_STREQ(test, auxlcd_rom_name(auxlcd_rom_at(i)), names[i]);
		KUNIT_EXPECT_PTR_EQ(test, auxlcd_rom_find(names[i]), auxlcd_rom_at(i));
		KUNIT_EXPECT_EQ(test, auxlcd_rom_slots(auxlcd_rom_at(i)), i == 4 ? 6 : 8);
		KUNIT_EXPECT_EQ(test, auxlcd_rom_font_table(auxlcd_rom_at(i)), max(i - 5, 0));
	}
	KUNIT_EXPECT_NULL(test, auxlcd_rom_at(ARRAY_SIZE(names)));
	KUNIT_EXPECT_NULL(test, auxlcd_rom_find("a0"));
	KUNIT_EXPECT_NULL(test, auxlcd_rom_find(""));
}

static void rom_a00(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "a00", L"¥→←{}äöüñ÷█円",
		     "\x5c\x7e\x7f{}\xe1\xef\xf5\xee\xfd\xff\xfc");
	expect_codes(test, auxlcd_rom_code, "a00", L"°ß·", "\xdf\xe2\xa5");
	expect_codes(test, auxlcd_rom_code, "a00", L"ｱアンッヲー。",
		     "\xb1\xb1\xdd\xaf\xa6\xb0\xa1");
	expect_missing(test, "a00", L"\\~＼～é€Бあガ\n\x7f");
	KUNIT_EXPECT_EQ(test, auxlcd_rom_char(auxlcd_rom_find("a00"), 0xdf), 0xff9f);
	KUNIT_EXPECT_EQ(test, auxlcd_rom_char(auxlcd_rom_find("a00"), 0x80), 0);
}

static void rom_a02(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "a02", L"\\~▶“°éÿßБЯ♥",
		     "\\~\x10\x12\xb0\xe9\xff\xdf\x80\xad\x9d");
	expect_codes(test, auxlcd_rom_code, "a02", L"ГΠФЁёїĐ",
		     "\x92\x87\xd8\xcb\xeb\xef\xd0");
	/* Latin-1 has these where A02 has other shapes. */
	expect_missing(test, "a02", L"¨¬¯´¸Øø");
	KUNIT_EXPECT_EQ(test, auxlcd_rom_code(auxlcd_rom_find("a02"), 0x1f514), 0x98);
}

static void rom_st7066u_0b(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "st7066u-0b", L"±³~ÇéÅñø°½→ßζξω◀",
		     "\x10\x1f~\x80\x82\x8f\x9b\xaf\xb2\xb5\xc7\xe0\xe4\xec\xf4\xf7");
	expect_missing(test, "st7066u-0b", L"ÂЯφ█");
}

static void rom_cyrillic(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "cyrillic", L"Привет, Мир",
		     "\xa8p\xb8\xb3\x65\xbf, M\xb8p");
	expect_codes(test, auxlcd_rom_code, "cyrillic", L"БЁёДЩЯящ↑",
		     "\xa0\xa2\xb5\xe0\xe2\xb1\xc7\xe6\xd9");
	expect_missing(test, "cyrillic", L"\\{|}~Є");
}

static void rom_st7032(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "st7032", L"™Ωα¥→Çüéä¿ｱﾟáø°½√¯",
		     "\x10\x1e\x1f\x5c\x7e\x80\x81\x82\x84\x9f\xb1\xdf\xe0\xef\xf2\xf5\xfe\xff");
	expect_missing(test, "st7032", L"\\~█μß↑");
}

static void roms_ws0010(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "ws0010-japanese", L"ｱä°█", "\xb1\xe1\xdf\xff");
	expect_codes(test, auxlcd_rom_code, "ws0010-european1", L"ÛöéñÆ£ßµ°\\©Ω█",
		     "\x80\x8e\x96\xa7\xaf\xb7\xc3\xc8\xd2\xda\xdd\xf4\xff");
	expect_missing(test, "ws0010-european1", L"~ÁÅåÖüЯ");
	expect_codes(test, auxlcd_rom_code, "ws0010-russian", L"ÀÏ¢ÐÜßàïБЯя№Дщ½█",
		     "\x10\x1f\x5c\x80\x8c\x8f\x90\x9f\xa0\xb1\xc7\xcc\xe0\xe6\xf2\xff");
	expect_missing(test, "ws0010-russian", L"\\{|}~ÔØöñ");
	expect_codes(test, auxlcd_rom_code, "ws0010-european2", L"±\\Çé°→ω",
		     "\x10\\\x80\x82\xb2\xc7\xf4");
}

static void rom_twins(struct kunit *test)
{
	expect_codes(test, auxlcd_rom_code, "a00", L"\u00b5\u03bc\u03a9\u2126", "\xe4\xe4\xf4\xf4");
	expect_codes(test, auxlcd_rom_code, "a02", L"\u00b5\u03bc\u03a9\u2126", "\xb5\xb5\x9a\x9a");
	/* A ROM's own shape comes before a twin's. */
	expect_codes(test, auxlcd_rom_code, "a00", L"\u03a5", "Y");
	expect_codes(test, auxlcd_rom_code, "st7066u-0b", L"\u03a5", "\xdb");
	for (int i = 0; auxlcd_rom_at(i); i++) {
		const char *name = auxlcd_rom_name(auxlcd_rom_at(i));

		expect_codes(test, auxlcd_rom_code, name, L"АВЕКМНОРСТХаеорсух",
			     "ABEKMHOPCTXaeopcyx");
		expect_codes(test, auxlcd_rom_code, name, L"ΑΒΕΖΗΙΚΜΝΟΡΤΧ",
			     "ABEZHIKMNOPTX");
		expect_codes(test, auxlcd_rom_code, name, L"！０Ａｚ–−’", "!0Az--'");
		expect_codes(test, auxlcd_rom_code, name, L"\u212a\u00a0\u202f\u3000", "K   ");
	}
}

/* This also holds each ROM's table to the short cut for ASCII. */
static void rom_round_trip(struct kunit *test)
{
	static const int known[] = { 181, 240, 226, 139, 236, 181, 176, 202, 226 };

	for (int i = 0; i < ARRAY_SIZE(known); i++) {
		const struct lcd_rom *rom = auxlcd_rom_at(i);
		int count = 0;

		for (int code = 0; code <= U8_MAX; code++) {
			u32 ch = auxlcd_rom_char(rom, code);

			if (code >= ' ' && code <= 'z' && code != '\\')
				KUNIT_EXPECT_EQ(test, ch, code);
			if (!ch)
				continue;
			KUNIT_EXPECT_GE_MSG(test, code, 0x10, "a code of CGRAM");
			KUNIT_EXPECT_EQ(test, auxlcd_rom_code(rom, ch), code);
			count++;
		}
		KUNIT_EXPECT_EQ(test, count, known[i]);
	}
}

static void tables_are_sorted(struct kunit *test)
{
	for (const struct lcd_rom *rom = auxlcd_roms; rom < auxlcd_roms + auxlcd_roms_size; rom++)
		for (const struct lcd_run *run = rom->runs; run < rom->runs + rom->count - 1; run++)
			KUNIT_EXPECT_LE(test, run->ch + run->count, run[1].ch);
	for (int i = 1; i < auxlcd_font_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_font[i - 1].ch, auxlcd_font[i].ch);
	for (int i = 1; i < auxlcd_twins_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_twins[i - 1][0], auxlcd_twins[i][0]);
	for (int i = 1; i < auxlcd_zero_width_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_zero_width[i - 1][1], auxlcd_zero_width[i][0]);
	for (int i = 1; i < auxlcd_pictographs_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_pictographs[i - 1][1], auxlcd_pictographs[i][0]);
	for (int i = 1; i < auxlcd_plain_symbols_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_plain_symbols[i - 1].last,
				auxlcd_plain_symbols[i].first);
	for (int i = 1; i < auxlcd_series_size; i++)
		KUNIT_EXPECT_LT(test, auxlcd_series[i - 1].last, auxlcd_series[i].first);

	KUNIT_ASSERT_EQ(test, auxlcd_fallbacks_size % LCD_PAIR, 1);
	for (const u16 *pair = auxlcd_fallbacks; pair[LCD_PAIR]; pair += LCD_PAIR) {
		KUNIT_ASSERT_EQ(test, pair[2], ' ');
		KUNIT_EXPECT_LT(test, pair[0], pair[LCD_PAIR]);
	}
}

static void expect_glyph(struct kunit *test, u32 ch, const char *rows)
{
	KUNIT_ASSERT_NOT_NULL(test, auxlcd_font_glyph(ch));
	KUNIT_EXPECT_EQ_MSG(test, memcmp(auxlcd_font_glyph(ch), rows, LCD_GLYPH_ROWS), 0,
			    "U+%04X", ch);
}

static void font_shapes(struct kunit *test)
{
	static const u8 eighths[] = { 0x10, 0x18, 0x18, 0x1c, 0x1c, 0x1e, 0x1f, 0x1f };
	char rows[LCD_GLYPH_ROWS] = {};

	expect_glyph(test, '\\', "\x00\x10\x08\x04\x02\x01\x00\x00");
	expect_glyph(test, 0xe9, "\x02\x04\x0e\x11\x1f\x10\x0e\x00");
	expect_glyph(test, 0x20ac, "\x07\x08\x1e\x08\x1e\x08\x07\x00");
	for (int i = 0; i < 8; i++) {
		rows[7 - i] = 0x1f;
		expect_glyph(test, 0x2581 + i, rows);
	}
	for (int i = 0; i < 8; i++) {
		memset(rows, eighths[i], sizeof(rows));
		expect_glyph(test, 0x258f - i, rows);
	}
	KUNIT_EXPECT_NULL(test, auxlcd_font_glyph('A'));
}

/* So twins, which are equal, take one slot of CGRAM. */
static void font_glyphs_differ(struct kunit *test)
{
	for (int i = 0; i < auxlcd_font_size; i++) {
		const struct lcd_glyph *glyph = &auxlcd_font[i];

		for (int row = 0; row < LCD_GLYPH_ROWS; row++)
			KUNIT_EXPECT_LE(test, glyph->rows[row], 0x1f);
		for (int j = 0; j < i; j++)
			if (!memcmp(glyph->rows, auxlcd_font[j].rows, LCD_GLYPH_ROWS))
				KUNIT_FAIL(test, "U+%04X is U+%04X", glyph->ch, auxlcd_font[j].ch);
	}
	KUNIT_EXPECT_PTR_EQ(test, auxlcd_font_glyph(0x413), auxlcd_font_glyph(0x393));
	KUNIT_EXPECT_PTR_EQ(test, auxlcd_font_glyph(0x451), auxlcd_font_glyph(0xeb));
	KUNIT_EXPECT_PTR_EQ(test, auxlcd_font_glyph(0xff3c), auxlcd_font_glyph('\\'));
}

static void alphabets_are_whole(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x020, 0x07e }, { 0x0a0, 0x0ac }, { 0x0ae, 0x17f }, { 0x218, 0x21b },
		{ 0x388, 0x38a }, { 0x38e, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f },
		{ 0x490, 0x491 }, { 0x2190, 0x2199 }, { 0x2580, 0x2593 }, { 0xff01, 0xff5e },
	};

	for (int i = 0; auxlcd_rom_at(i); i++)
		for (int j = 0; j < ARRAY_SIZE(ranges); j++)
			for (u32 ch = ranges[j][0]; ch <= ranges[j][1]; ch++)
				if (auxlcd_rom_code(auxlcd_rom_at(i),
						    ch) < 0 && !auxlcd_font_glyph(ch))
					KUNIT_FAIL(test, "ROM %d cannot show U+%04X", i, ch);
}

static void zero_width(struct kunit *test)
{
	static const u32 none[] = {
		0x80, 0x9f, 0xad, 0x300, 0x36f, 0x200b, 0x200d, 0x202e, 0x2060, 0x2069, 0x20e3,
		0xfe0f, 0xfeff, 0x1f3fb, 0x1f3ff, 0xe0001, 0xe007f, 0xe01ef, 0x5b8, 0x93e, 0x1161,
	};
	static const u32 some[] = {
		' ', '~', 0xa0, 0xae, 0x2ff, 0x370, 0x200a, 0x2010, 0x202f, 0x5d0, 0x1100,
		0xff9d, 0xfffd, 0x1f3fa, 0x1f400,
	};

	for (int i = 0; i < ARRAY_SIZE(none); i++)
		KUNIT_EXPECT_TRUE_MSG(test, auxlcd_char_is_zero_width(none[i]), "U+%04X", none[i]);
	for (int i = 0; i < ARRAY_SIZE(some); i++)
		KUNIT_EXPECT_FALSE_MSG(test, auxlcd_char_is_zero_width(some[i]), "U+%04X", some[i]);
}

static bool absorbs(u32 first, u32 second)
{
	enum lcd_cluster cluster = LCD_CLOSED;

	return !auxlcd_cluster_absorbs(&cluster, first) && auxlcd_cluster_absorbs(&cluster, second);
}

static void pairs_that_share_a_cell(struct kunit *test)
{
	/* A character, and the first and last of a range that it takes in. */
	static const u32 ranges[][3] = {
		{ 0x1100, 0x1100, 0x115f }, { 0x115f, 0xa960, 0xa97c }, { 0xa960, 0xac00, 0xd7a3 },
		{ 0x1f1e9, 0x1f1e6, 0x1f1ff },
	};

	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		KUNIT_EXPECT_FALSE(test, absorbs(ranges[i][0], ranges[i][1] - 1));
		KUNIT_EXPECT_TRUE(test, absorbs(ranges[i][0], ranges[i][1]));
		KUNIT_EXPECT_TRUE(test, absorbs(ranges[i][0], ranges[i][2]));
		KUNIT_EXPECT_FALSE(test, absorbs(ranges[i][0], ranges[i][2] + 1));
	}
	KUNIT_EXPECT_FALSE(test, absorbs(0xac00, 0xac00));
	KUNIT_EXPECT_FALSE(test, absorbs(0x1f468, 0x1f469));
}

static void compose(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('e', 0x301), 0xe9);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('z', 0x301), 0x17a);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('A', 0x30a), 0xc5);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('t', 0x326), 0x21b);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose(0x438, 0x306), 0x439);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose(auxlcd_char_compose(0x3b9, 0x308), 0x301), 0x390);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('q', 0x301), 0);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose(' ', 0x301), 0);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose(0xe9, 0x301), 0);
	KUNIT_EXPECT_EQ(test, auxlcd_char_compose('e', 0x200d), 0);
}

static void accents_come_off_again(struct kunit *test)
{
	for (int i = 0; i < auxlcd_accents_size; i++) {
		u32 mark = auxlcd_accents[i].mark;

		KUNIT_EXPECT_TRUE(test, auxlcd_char_is_zero_width(mark));
		for (const u16 *pair = auxlcd_accents[i].pairs; *pair; pair += LCD_PAIR) {
			KUNIT_ASSERT_EQ(test, pair[2], ' ');
			KUNIT_EXPECT_EQ(test, auxlcd_char_compose(pair[0], mark), pair[1]);
			/* A horn is not drawn, but keeps another accent from joining. */
			KUNIT_EXPECT_EQ(test, !auxlcd_font_glyph(pair[1]), mark == 0x31b);
			/* A comma falls back to a cedilla, and ≠ must not become =. */
			if (mark != 0x326 && mark != 0x338)
				KUNIT_EXPECT_EQ(test, auxlcd_char_fallback(pair[1]), pair[0]);
		}
	}
}

static void expect_cells(struct kunit *test, const char *rom, u32 ch, u32 first, u32 second)
{
	u32 cells[2];
	int n = auxlcd_rom_cells(auxlcd_rom_find(rom), ch, cells);

	KUNIT_EXPECT_EQ_MSG(test, n > 0 ? cells[0] : 0, first, "U+%04X", ch);
	KUNIT_EXPECT_EQ_MSG(test, n > 1 ? cells[1] : 0, second, "U+%04X", ch);
}

static void voiced_kana(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, auxlcd_katakana_size, 2 * 90 + 1);
	expect_cells(test, "a00", 'a', 'a', 0);
	expect_cells(test, "a00", 0x30ab, 0x30ab, 0);		/* カ */
	expect_cells(test, "a00", 0x30ac, 0xff76, 0xff9e);	/* ガ */
	expect_cells(test, "a00", 0x30d1, 0xff8a, 0xff9f);	/* パ */
	expect_cells(test, "a00", 0x30f0, 0x30f0, 0);		/* ヰ */
	expect_cells(test, "a00", 0x30fa, 0xff66, 0xff9e);	/* ヺ */
	expect_cells(test, "a00", 0x30fb, 0x30fb, 0);		/* ・ */
	expect_cells(test, "a00", 0x304b, 0x304b, 0);		/* か */
	expect_cells(test, "a00", 0x304c, 0xff76, 0xff9e);	/* が */
	expect_cells(test, "a00", 0x307d, 0xff8e, 0xff9f);	/* ぽ */
	expect_cells(test, "a00", 0x3099, 0xff9e, 0);
	expect_cells(test, "a00", 0x309a, 0xff9f, 0);
	expect_cells(test, "a00", 0x301, 0, 0);

	expect_cells(test, "a02", 0x304c, 0x304c, 0);
	expect_cells(test, "a02", 0x30d1, 0x30d1, 0);
	expect_cells(test, "a02", 0x3099, 0, 0);
	expect_cells(test, "a02", 0xff9f, 0xff9f, 0);
}

static void symbols_have_look_alikes(struct kunit *test)
{
	static const u32 pairs[][2] = {
		{ 0x1f3b5, 0x266a }, { 0x1f642, 0x263a }, { 0x2614, 0x2602 }, { 0x279c, 0x2192 },
		{ 0x276f, '>' }, { 0x1f1e6, 0x2691 }, { 0x1f1ff, 0x2691 }, { 0x2460, '1' },
		{ 0x2468, '9' }, { 0x1f189, 'Z' }, { 0x1d400, 'A' }, { 0x1d419, 'Z' },
		{ 0x1d41a, 'a' }, { 0x1d434, 'A' }, { 0x1d6a3, 'z' }, { 0x1d7ce, '0' },
		{ 0x1d7ff, '9' }, { 0x1d3ff, 0 }, { 0x1d6a4, 0 }, { 0x1d7cd, 0 }, { 0x1d800, 0 },
	};

	for (int i = 0; i < ARRAY_SIZE(pairs); i++)
		KUNIT_EXPECT_EQ(test, auxlcd_char_fallback(pairs[i][0]), pairs[i][1]);
	/* No other table hides an entry. */
	for (int i = 0; i < auxlcd_plain_symbols_size; i++)
		for (u32 ch = auxlcd_plain_symbols[i].first;
		     ch <= auxlcd_plain_symbols[i].last; ch++)
			KUNIT_EXPECT_EQ_MSG(test, auxlcd_char_fallback(ch),
					    auxlcd_plain_symbols[i].plain, "U+%04X", ch);
}

static void expect_loss(struct kunit *test, const u16 *text, enum lcd_loss loss)
{
	for (; *text; text++)
		KUNIT_EXPECT_EQ_MSG(test, auxlcd_char_loss(*text), loss, "U+%04X", *text);
}

static void losses(struct kunit *test)
{
	expect_loss(test, L"аА✔▋", LCD_NO_LOSS);
	expect_loss(test, L"бмяџ¦…♬", LCD_SLIGHT_LOSS);
	expect_loss(test, L"Àéžй©▶★", LCD_FAIR_LOSS);
	expect_loss(test, L"\\¿÷ƒЯҖ€♪中", LCD_GREAT_LOSS);
}

static void fallbacks(struct kunit *test)
{
	expect_codes(test, code_without_font, "a00", L"Łódź șț Việt ǖ",
		     "Lodz st Viet \xf5");
	expect_codes(test, code_without_font, "a02", L"Łódź Việt", "L\xf3\x64z Vi\xeat");
	expect_codes(test, code_without_font, "a00", L"\\~＼€„…«≠中", "/-/E\".<#?");
	expect_codes(test, code_without_font, "a00", L"╔═╗┃▁▇•", "+-+|_\xff\xa5");
	expect_codes(test, code_without_font, "a00", L"あんが", "\xb1\xdd\xb6");
	expect_codes(test, code_without_font, "a02", L"жук", "\x82yK");
	expect_codes(test, code_without_font, "cyrillic", L"{│}", "(!)");
}

static void fallback_chains_end(struct kunit *test)
{
	for (u32 start = 0; start <= LAST_SYMBOL; start++) {
		u32 ch = start;

		for (int i = 0; ch && i <= LONGEST_CHAIN; i++)
			ch = auxlcd_char_fallback(ch);
		if (ch)
			KUNIT_FAIL(test, "no end from U+%04X", start);
	}
}

static void expect_stand_in(struct kunit *test, u32 ch)
{
	/* ¿ alone is best shown as a question mark. */
	for (int i = 0; auxlcd_rom_at(i); i++)
		if (ch != 0xbf && code_without_font(auxlcd_rom_at(i), ch) == '?')
			KUNIT_FAIL(test, "ROM %d has nothing for U+%04X", i, ch);
}

static void full_cgram_leaves_a_stand_in(struct kunit *test)
{
	for (int i = 0; i < auxlcd_font_size; i++)
		expect_stand_in(test, auxlcd_font[i].ch);
	for (int i = 0; i < auxlcd_twins_size; i++)
		expect_stand_in(test, auxlcd_twins[i][0]);
	for (int i = 0; i < auxlcd_plain_symbols_size; i++)
		expect_stand_in(test, auxlcd_plain_symbols[i].first);
	for (u32 ch = 0x1e00; ch <= 0x1eff; ch++)
		expect_stand_in(test, ch);
	for (u32 ch = 0x2500; ch <= 0x257f; ch++)
		expect_stand_in(test, ch);
}

/* Most tables have 16-bit entries, which the low half must not match. */
static void high_characters_are_unknown(struct kunit *test)
{
	static const u32 high[] = { 0x10041, 0x100e9, 0x10410, 0x130ac, 0x10ffff, U32_MAX };

	for (int i = 0; i < ARRAY_SIZE(high); i++) {
		KUNIT_EXPECT_EQ(test, auxlcd_rom_code(auxlcd_rom_find("a02"), high[i]), -1);
		KUNIT_EXPECT_NULL(test, auxlcd_font_glyph(high[i]));
		KUNIT_EXPECT_EQ(test, auxlcd_char_fallback(high[i]), 0);
		KUNIT_EXPECT_EQ(test, auxlcd_char_compose(high[i], 0x301), 0);
		expect_cells(test, "a00", high[i], high[i], 0);
	}
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(rom_names),
	KUNIT_CASE(rom_a00),
	KUNIT_CASE(rom_a02),
	KUNIT_CASE(rom_st7066u_0b),
	KUNIT_CASE(rom_cyrillic),
	KUNIT_CASE(rom_st7032),
	KUNIT_CASE(roms_ws0010),
	KUNIT_CASE(rom_twins),
	KUNIT_CASE(rom_round_trip),
	KUNIT_CASE(tables_are_sorted),
	KUNIT_CASE(font_shapes),
	KUNIT_CASE(font_glyphs_differ),
	KUNIT_CASE(alphabets_are_whole),
	KUNIT_CASE(zero_width),
	KUNIT_CASE(pairs_that_share_a_cell),
	KUNIT_CASE(compose),
	KUNIT_CASE(accents_come_off_again),
	KUNIT_CASE(voiced_kana),
	KUNIT_CASE(symbols_have_look_alikes),
	KUNIT_CASE(losses),
	KUNIT_CASE(fallbacks),
	KUNIT_CASE(fallback_chains_end),
	KUNIT_CASE(full_cgram_leaves_a_stand_in),
	KUNIT_CASE(high_characters_are_unknown),
	{}
};

static struct kunit_suite charset_suite = {
	.name = "auxlcd-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
