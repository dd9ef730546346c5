// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, from write() to the dots on the glass. */
#include "lcd-test.h"

/* Nine letters that ROM A00 lacks. */
#define EIGHT	"àáâãèéêë"
#define NINTH	"ł"

/* A cell's dots as a number, or 0 if it shows a ROM code. */
static __u64 drawn(struct lcd *lcd, unsigned int row, unsigned int col)
{
	__u64 number = 0;
	__u8 dots[8];

	lcd_dots(lcd_look(lcd), row, col, dots);
	for (int y = 0; lcd->seen.glass[row][col] < 16 && y < 8; y++)
		number = number << 8 | dots[y];
	return number;
}

/* Whether the six rows below an accent are those of @letter, in order, with some left out. */
static bool is_cut_from(__u64 glyph, __u8 letter)
{
	/* Two capitals are squarer, to stay clear in six rows, and two tails hang lower. */
	static const __u64 own[128] = {
		['D'] = 0x1e111111111e, ['G'] = 0x0f101013110f,
		['j'] = 0x06020202120c, ['y'] = 0x1111110f010e,
	};
	__u8 rows[8];
	int y = 0;

	if (own[letter])
		return glyph << 16 >> 16 == own[letter];

	lcd_rom_dots(letter, rows);
	for (int shift = 40; shift >= 0; shift -= 8, y++) {
		while (y < 8 && rows[y] != (glyph >> shift & 0xff))
			y++;
		if (y >= 8)
			return false;
	}
	return true;
}

LCD_TEST(an_accented_letter_is_the_accent_above_the_rom_s_letter, .props = ROM_A00)
{
	static const struct {
		const char *mark, *letters;
		unsigned int dots;
	} accents[] = {
		{ "\u0300", "AEIOUaeiou", 0x0804 },
		{ "\u0301", "ACEINORSUYZaceinorsuyz", 0x0204 },
		{ "\u0302", "ACEGHIJOSUWYacegijosuwy", 0x040a },
		{ "\u0303", "AINOUaiou", 0x0d12 },
		{ "\u0304", "AEIOUaeiou", 0x0e00 },
		{ "\u0306", "AEGIOUaegiou", 0x110e },
		{ "\u0307", "CEGIZcegz", 0x0400 },
		{ "\u0308", "AEIOUYeiy", 0x0a00 },
		{ "\u030a", "a", 0x0e0a },
		{ "\u030b", "OUou", 0x0912 },
		{ "\u030c", "CDENRSTZcenrsz", 0x0a04 },
	};
	char text[16];

	for (size_t i = 0; i < ARRAY_SIZE(accents); i++)
		for (const char *letter = accents[i].letters; *letter; letter++) {
			__u64 glyph;

			sprintf(text, "\e[H%c%s", *letter, accents[i].mark);
			PUT(text);
			glyph = drawn(lcd, 0, 0);
			EXPECT_TRUE(glyph >> 48 == accents[i].dots && is_cut_from(glyph, *letter))
				TH_LOG("%s is %016llx", text + 3, glyph);
		}
}

LCD_TEST(rom_a00, .props = ROM_A00)
{
	CASES({ "18°C", "18<df>C" },
	      { "äöüñß÷¥→←█", "<e1><ef><f5><ee><e2><fd>\\<7e><7f><ff>" },
	      { "\u00b5\u03bc\u03a9\u2126π", "<e4><e4><f4><f4><f7>" },
	      { "АВЕКМНОРСТХ ΑΒΕΖΗΙΚΜ", "ABEKMHOPCTX ABEZHIKM" },
	      { "ｱアガパＡ", "<b1><b1><b6><de><ca><df>A" },
	      { "カ\u3099", "<b6><de>" },
	      { "“a”–‘b’", "\"a\"-'b'" },
	      { "ありがとう", "<b1><d8><b6><de><c4><b3>" },
	      { "a🦀b中c", "a?b?c" });
}

LCD_TEST(rom_a02, .props = "hit,rom = \"a02\";")
{
	CASES({ "é±ÇЖ\\~↑°", "<e9><b1><c7><82>\\<7e><18><b0>" });
	EXPECT_STREQ("a02", lcd_get(lcd, "rom"));
}

LCD_TEST(rom_st7066u_0b, .props = "hit,rom = \"st7066u-0b\";")
{
	CASES({ "a→Å", "a<c7><8f>" });
}

LCD_TEST(rom_cyrillic, .props = "hit,rom = \"cyrillic\";")
{
	CASES({ "Яяф Ра", "<b1><c7><e4> Pa" });
}

LCD_TEST(a_stock_node_starts_raw_and_can_switch)
{
	CASES({ "°", "<c2><b0>" },
	      { "\e%G°\e%@°", "<df><c2><b0>" });
}

LCD_TEST(zero_width_characters_vanish, .props = ROM_A00)
{
	CASES({ "\ufeffa\u200bb\u200dc\u00add\ufe0fe", "abcde" },
	      { "a\u0308o\u0308", "<e1><ef>" },
	      { "\u0301q\u0301!", "q!" });

	PUT("\fé\ne");
	PUT("\u0301!");
	EXPECT_NE(0, drawn(lcd, 0, 0));
	EXPECT_EQ(drawn(lcd, 0, 0), drawn(lcd, 1, 0));
	EXPECT_EQ('!', lcd->seen.glass[1][1]);
}

LCD_TEST(invalid_bytes_are_rom_codes, .props = ROM_A00)
{
	CASES({ "18\337C", "18<df>C" },
	      { "\xb1\xff\xc0\xaf", "<b1><ff><c0><af>" },
	      { "\xe2\x82!", "<e2><82>!" },
	      { "\xed\xa0\x80\xf4\x90\x80\x80", "<ed><a0><80><f4><90><80><80>" },
	      { "\xe4\n\xe4°", "<e4>|<e4><df>" });

	PUT("\f18\xdf");
	close(lcd->fd);
	SHOWS("18<df>");
}

LCD_TEST(a_character_split_across_writes_is_whole, .props = ROM_A00)
{
	int other = lcd_open(lcd, O_WRONLY);

	PUT("\xe2");
	PUT("\x86");
	SHOWS("");
	EXPECT_EQ(0, lcd_puts(other, "a"));
	PUT("\x92");
	SHOWS("a<7e>");
}

static LCD_BODY(missing_characters_are_drawn)
{
	unsigned int row = lcd->setup.module.rows - 1;

	PUT("\e[99Héł€Ж▄\\~▏");
	for (int col = 0; col < 8; col++) {
		EXPECT_NE(0, drawn(lcd, row, col));
		for (int other = 0; other < col; other++)
			EXPECT_NE(drawn(lcd, row, other), drawn(lcd, row, col));
	}
	/* Shapes that leave a font no choice. */
	EXPECT_EQ(0x000000001f1f1f1f, drawn(lcd, row, 4));
	EXPECT_EQ(0x1010101010101010, drawn(lcd, row, 7));
}

TEST_ON(missing_characters_are_drawn, 20x4, .props = ROM_A00);
TEST_ON(missing_characters_are_drawn, 40x4, MODULE(40, 4), .props = ROM_A00);

LCD_TEST(slots_are_shared_run_out_and_come_back, .props = ROM_A00)
{
	__u64 grave, stroke;

	PUT(NINTH);
	stroke = drawn(lcd, 0, 0);
	PUT("\f" EIGHT "à" NINTH);
	grave = drawn(lcd, 0, 0);
	EXPECT_NE(0, grave);
	EXPECT_EQ(grave, drawn(lcd, 0, 8));
	EXPECT_EQ('l', lcd->seen.glass[0][9]);

	PUT("\e[1;2H.");
	EXPECT_EQ(stroke, drawn(lcd, 0, 9));
	EXPECT_EQ(grave, drawn(lcd, 0, 0));
}

LCD_TEST(a_glyph_on_the_glass_is_not_sent_again, .props = ROM_A00)
{
	PUT("é");
	RECOUNT();
	PUT("\néé");
	EXPECT_EQ(2, COUNT(data));
}

/* The glass, with '#' for each cell that shows a slot. */
static const char *outline(struct lcd *lcd)
{
	char *out = lcd->text;

	for (const char *in = lcd_glass(lcd); *in;) {
		bool slot = !strncmp(in, "<0", 2);

		*out++ = slot ? '#' : *in;
		in += slot ? strlen("<00>") : 1;
	}
	*out = '\0';
	return lcd->text;
}

LCD_TEST(slots_go_to_the_letters_that_need_them, .props = ROM_A00)
{
	PUT("Температура 21°C\nВлажность 45%\n");
	PUT("Давление 750 мм\nПятница 20 декабря");
	EXPECT_STREQ("TeM#epaTypa 21<df>C|B#a#HocTb 45%|#aB#eH#e 750 MM|##TH##a 20 #eKa#p#",
		     outline(lcd));
	EXPECT_EQ(drawn(lcd, 3, 0), drawn(lcd, 0, 3));
	EXPECT_EQ(drawn(lcd, 2, 0), drawn(lcd, 3, 11));
}

LCD_TEST(bars_share_slots, .props = ROM_A00)
{
	__u64 note;

	PUT("♪");
	note = drawn(lcd, 0, 0);
	PUT("\f▁▂▃▄▅▆▇\n▶ ♪ é");
	EXPECT_STREQ("######<ff>|# # #", outline(lcd));
	EXPECT_EQ(note, drawn(lcd, 1, 2));
	for (int col = 1; col < 6; col++)
		EXPECT_GE(drawn(lcd, 0, col), drawn(lcd, 0, col - 1));
}

LCD_TEST(a_box_has_one_style, .props = ROM_A00)
{
	PUT("┌─┬┐\n│ ││\n├─┼┤\n└─┴┘");
	SHOWS("+-++|| |||+-++|+-++");
	PUT("\f┌─┐\n│ │\n└─┘");
	EXPECT_STREQ("###|# #|###", outline(lcd));
}

LCD_TEST(a_users_glyph_needs_a_slot_only_while_shown, .props = ROM_A00)
{
	char define[32];

	for (int slot = 0; slot < 8; slot++) {
		sprintf(define, "\e[LG%d%02x1f1f1f1f1f1f1f;", slot, slot);
		PUT(define);
	}
	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	PUT("\fCafé \\ ~ €");
	EXPECT_STREQ("Caf# # # #", outline(lcd));

	ASSERT_EQ(9, write(lcd->fd, "\n\0\1\2\3\4\5\6\7", 9));
	EXPECT_STREQ("Cafe / - E|########", outline(lcd));
	for (__u64 slot = 0; slot < 8; slot++)
		EXPECT_EQ(slot << 56 | 0x1f1f1f1f1f1f1f, drawn(lcd, 1, slot));
}

LCD_TEST(emoji_and_symbols_are_shown, .props = ROM_A00)
{
	static const char * const glyphs[] = {
		"🎵", "🙂", "🔊", "🔋", "🔔", "🌡",
		"💧", "☁", "☔", "❄", "⏭", "⏮", "✔", "━",
	};
	__u64 dots[sizeof(glyphs) / sizeof(*glyphs)];

	for (int i = 0; i < sizeof(glyphs) / sizeof(*glyphs); i++) {
		PUT("\f");
		PUT(glyphs[i]);
		dots[i] = drawn(lcd, 0, 0);
		EXPECT_STREQ("#", outline(lcd));
		for (int other = 0; other < i; other++)
			EXPECT_NE(dots[other], dots[i]);
	}
	PUT("\f➜❯");
	SHOWS("<7e>>");
}

LCD_TEST(a_cluster_takes_one_cell, .props = ROM_A00)
{
	PUT("👨\u200d👩\u200d👧.\n🇩🇪🇫🇷.\n");
	PUT("\u05e9\u05b8\u05c1.\n1\ufe0f\u20e3\u1112\u1161\u11ab.");
	EXPECT_STREQ("#.|##.|?.|1?.", outline(lcd));
}

#define PUT_BYTES(text)	ASSERT_EQ(sizeof(text) - 1, write(lcd->fd, text, sizeof(text) - 1))

LCD_TEST(utf16_is_text, .props = ROM_A00)
{
	PUT_BYTES("\xff\xfeH\0i\0\r\0\n\0");
	SHOWS("Hi");
	PUT_BYTES("\xb0\0");
	SHOWS("Hi|<df>");
}

LCD_TEST(a_mark_in_its_own_write_is_taken_back, .props = ROM_A00)
{
	PUT("\xfe\xff");
	SHOWS("<fe><ff>");
	PUT_BYTES("\0A");
	SHOWS("A");
}

LCD_TEST(a_bar_graph_is_no_utf16, .props = ROM_A00)
{
	CASES({ "\xff\xfe\xfe\xfe\xfe\xfe", "<ff><fe><fe><fe><fe><fe>" },
	      { "\xff\xfe 50%\nCPU", "<ff><fe> 50%|CPU" },
	      { "\xff\xfe", "<ff><fe>" });
}

#define LATIN_1		"\fCaf\xe9 21\260C \x80"

static LCD_BODY(expect_windows_1252)
{
	struct sim_lcd_state before;

	EXPECT_STREQ("windows-1252", lcd_get(lcd, "encoding"));
	PUT("\fCafé 21°C €");
	EXPECT_STREQ("Caf# 21<df>C #", outline(lcd));
	before = lcd->seen;
	PUT(LATIN_1);
	EXPECT_TRUE(lcd_same_picture(&before, lcd_look(lcd)));
}

TEST_ON(expect_windows_1252, by_property, .props = "hit,encoding = \"windows-1252\";");

/* How many new lines of the kernel's log name the setting. */
static int hints(int kmsg)
{
	char line[1024];
	int count = 0;
	ssize_t len;

	while ((len = read(kmsg, line, sizeof(line))) > 0)
		count += !!memmem(line, len, "hit,encoding", strlen("hit,encoding"));
	return count;
}

LCD_TEST(windows_1252_is_a_setting_that_the_log_names, .props = ROM_A00)
{
	int kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	ASSERT_LE(0, lseek(kmsg, 0, SEEK_END));
	EXPECT_STREQ("utf-8", lcd_get(lcd, "encoding"));
	PUT("é\xff\xfe\e%@\xe9\e%G");
	EXPECT_EQ(0, hints(kmsg));
	PUT(LATIN_1);
	PUT(LATIN_1);
	SHOWS("Caf<e9> 21<b0>C <80>");
	EXPECT_EQ(1, hints(kmsg));

	EXPECT_EQ(-EINVAL, lcd_set(lcd, "encoding", "latin-2"));
	SET("encoding", "windows-1252");
	PUT("\ec");
	expect_windows_1252(_metadata, lcd);
	SET("encoding", "utf-8");
	PUT(LATIN_1);
	SHOWS("Caf<e9> 21<b0>C <80>");
	close(kmsg);
}

LCD_TEST(a_file_looks_the_same_however_it_was_saved,
	 .props = "hit,encoding = \"windows-1252\"; hit,replace;")
{
#define FILE_OF(text)	{ text, sizeof(text) - 1 }
	static const struct {
		const char *bytes;
		size_t len;
	} files[] = {
		FILE_OF("é €\nb\n"), FILE_OF("\ufeffé €\r\nb"),
		FILE_OF("e\u0301 €\nb\n\n\n\n\n"),
		FILE_OF("\xe9 \x80\r\nb\r\n"),
		FILE_OF("\xff\xfe\xe9\0 \0\xac\x20\r\0\n\0b\0"),
		FILE_OF("\xfe\xff\0\xe9\0 \x20\xac\0\n\0b\0\n"),
	};
	struct sim_lcd_state first;

	for (int i = 0; i < sizeof(files) / sizeof(*files); i++) {
		int fd;

		PUT("\fThe\ntext\nfrom\nbefore");
		fd = lcd_open(lcd, O_WRONLY | O_TRUNC);
		ASSERT_EQ(files[i].len, write(fd, files[i].bytes, files[i].len));
		close(fd);
		EXPECT_STREQ("# #|b", outline(lcd));
		if (!i)
			first = lcd->seen;
		EXPECT_TRUE(lcd_same_picture(&first, &lcd->seen));
	}
}

/* What vt100's clear sends from a terminal at 38400 baud. */
LCD_TEST(padding_is_dropped)
{
	char clear[6 + 213] = "\e[H\e[J";

	for (int defined = 0; defined < 2; defined++) {
		PUT("old\ntext");
		ASSERT_EQ(sizeof(clear), write(lcd->fd, clear, sizeof(clear)));
		PUT("new");
		SHOWS("new");
		PUT("\e[LG01f;");
	}
	PUT_BYTES("\e[2;1H\0\0");
	SHOWS("new|<00><00>");
}

LCD_TEST(reading_gives_the_text_back, MODULE(8, 2), .props = ROM_A00)
{
	PUT("18°C é\e[8G.\nł\x01\xb1\e[8G.");
	EXPECT_STREQ("18°C é .\nł\ufffdｱ    .\n", lcd_read(lcd));
}

TEST_HARNESS_MAIN
