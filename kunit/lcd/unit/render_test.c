// SPDX-License-Identifier: GPL-2.0-only
#include "../../../drivers/auxdisplay/controller/render.h"
#include "../../../drivers/auxdisplay/charset/slots.h"
#include "layouts.h"

static void draw(struct lcd_screen *screen, struct lcd_frame *frame, const char *text)
{
	auxlcd_screen_puts(screen, text);
	auxlcd_render(screen, frame);
}

static void expect_glyph(struct kunit *test, const struct lcd_frame *frame, int address, u32 ch)
{
	u8 slot = frame->ddram[0][address];

	KUNIT_ASSERT_LT(test, slot, LCD_GLYPHS);
	KUNIT_EXPECT_TRUE(test, frame->glyphs & BIT(slot));
	KUNIT_EXPECT_MEMEQ(test, frame->cgram[slot], auxlcd_font_glyph(ch), LCD_GLYPH_ROWS);
}

static void rows_land_at_their_addresses(struct kunit *test)
{
	static const char rows[] = "a\nb\nc\nd";
	struct lcd_layout split = LAYOUT(16, 1, 40, 1);
	struct lcd_frame frame = { };

	draw(new_screen(test, LAYOUT(16, 4, 16, 1), 0), &frame, rows);
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0x40], 'b');
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0x10], 'c');
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0x50], 'd');

	draw(new_screen(test, LAYOUT_40X4, 0), &frame, rows);
	KUNIT_EXPECT_EQ(test, frame.ddram[1][0x00], 'c');
	KUNIT_EXPECT_EQ(test, frame.ddram[1][0x40], 'd');

	split.split = true;
	draw(new_screen(test, split, 0), &frame, "012345678");
	KUNIT_EXPECT_MEMEQ(test, frame.ddram[0], "01234567 ", 9);
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0x40], '8');
	KUNIT_EXPECT_EQ(test, frame.function, HD44780_TWO_LINES);
}

static void one_controller_shows_the_cursor(struct kunit *test)
{
	struct lcd_frame frame = { };

	draw(new_screen(test, LAYOUT_40X4, 0), &frame, "\e[LC\e[4;3H");
	KUNIT_EXPECT_EQ(test, frame.control[0], HD44780_DISPLAY);
	KUNIT_EXPECT_EQ(test, frame.control[1], HD44780_DISPLAY | HD44780_CURSOR);
	KUNIT_EXPECT_EQ(test, frame.cursor, 0x42);
}

static void cursor_at_the_edges(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_16X2, 0);
	struct lcd_frame frame = { };

	draw(screen, &frame, "\e[LB0123456789abcdefg");
	KUNIT_EXPECT_EQ(test, frame.cursor, 15);
	draw(screen, &frame, "\e[Lx99;");
	KUNIT_EXPECT_EQ(test, frame.cursor, 39);
	draw(screen, &frame, "\e[Lx0y2;");
	KUNIT_EXPECT_EQ(test, frame.control[0], HD44780_DISPLAY);
	/* Equal screens give equal frames, wherever the cursor was before. */
	KUNIT_EXPECT_EQ(test, frame.cursor, 0);
	draw(screen, &frame, "\e[Lx16y1;\e[Ln");
	KUNIT_EXPECT_EQ(test, frame.control[0], HD44780_DISPLAY);
}

/* What a cell shows: the character of the font or of the ROM. */
static u32 shown(const struct lcd_screen *screen, const struct lcd_frame *frame, int x)
{
	u8 code = frame->ddram[0][x];

	if (code >= LCD_GLYPHS)
		return auxlcd_rom_char(screen->layout.rom, code);
	for (u32 ch = '\\'; frame->glyphs & BIT(code) && ch < 0x2800; ch++) {
		const u8 *dots = auxlcd_font_glyph(ch);
		u32 twin = auxlcd_char_twin(ch);

		if (dots && !memcmp(dots, frame->cgram[code], LCD_GLYPH_ROWS))
			return twin >= 0x400 && twin < 0x460 && ch > 0x390 ? twin : ch;
		if (ch == 0x491)
			ch = 0x2000;
	}
	return '*';
}

/* Letters whose accents are worth a slot each, and symbols that are worth more. */
#define ACCENTS_4	"àáâè"
#define ACCENTS_40 "àáâãåèéêëìíîïòóôõùúûýÿÀÁÂÃÈÉÊËÌÍÎÏÒÓÔÕÙÚ"
#define SYMBOLS_4	"€£♪♥"
#define SYMBOLS_6	SYMBOLS_4 "§¶"
#define SYMBOLS_7	SYMBOLS_6 "±"

static const struct slot_case {
	const char *desc, *text, *shown, *rom;
} slot_cases[] = {
	{ "ROM, font, stand-in, nothing", "äéệ中", "äéê?" },
	{ "of equals, the last goes", ACCENTS_4 "éêìíî", ACCENTS_4 "éêìíi" },
	{ "or the rarest", ACCENTS_4 "éêìíîî", ACCENTS_4 "éêìiîî" },
	{ "meaning before accents", ACCENTS_4 "ééêêììíí\\", "àáâeééêêììíí\\" },
	{ "accents before case", "мммм" SYMBOLS_7 "é", "MMMM" SYMBOLS_7 "é" },
	{ "small letters share a capital's", SYMBOLS_6 "дДяЯ", SYMBOLS_6 "ДДЯЯ" },
	{ "and count for it", SYMBOLS_7 "яЯ", SYMBOLS_7 "ЯЯ" },
	{ "in a tie", "ЛдД" SYMBOLS_7, "ЛДД" SYMBOLS_6 "+" },
	{ "losses add up", SYMBOLS_7 "бé", SYMBOLS_7 "бe" },
	{ "bars share", "▁▂▃▄▅▆▇€♪é", "▁▂▃▄▅▅█€♪é" },
	{ "evenly", "▁▂▃▄▅▆▇" SYMBOLS_4 "é",
	  "▁▂▂▅▅▅█" SYMBOLS_4 "é" },
	{ "or all go", "▁▂▃▄▅▆▇" SYMBOLS_7 SYMBOLS_7 SYMBOLS_7 SYMBOLS_7,
	  "_____██" SYMBOLS_7 SYMBOLS_7 SYMBOLS_7 SYMBOLS_7 },
	{ "a bar moves two levels", "▁▃" SYMBOLS_7, "▁▁" SYMBOLS_7 },
	{ "but not three", "▁▄" SYMBOLS_7, "▁▄" SYMBOLS_6 "+" },
	{ "nor by small steps",
	  "▃▅▅▇▇▇" SYMBOLS_7 SYMBOLS_7 "¤¤¤¤" SYMBOLS_7 SYMBOLS_7,
	  "___███" SYMBOLS_7 SYMBOLS_7 "¤¤¤¤" SYMBOLS_7 SYMBOLS_7 },
	{ "a bar's twin is a bar", "▍▋" SYMBOLS_7, "▍▍" SYMBOLS_7 },
	{ "the first glyph takes in others", "Дд" SYMBOLS_7 "¤", "ДД" SYMBOLS_7 "*" },
	{ "bars lying down", "▏▎▍▋▊" SYMBOLS_6, "▏▍▍▍█" SYMBOLS_6 },
	{ "shades", "░▒▓" SYMBOLS_7, "░░█" SYMBOLS_7 },
	{ "a block is no bar", "█▁▄" SYMBOLS_6 SYMBOLS_6 "±±",
	  "█__" SYMBOLS_6 SYMBOLS_6 "±±", "st7032" },
	{ "a plain box fits", "╔═╗║╚╝éà", "┌─┐│└┘éà" },
	{ "a box goes whole", "┌─┬┐│├┼┤└┴┘", "+-++|++++++" },
	{ "before any accent", "┌─┐│└┘éàè", "+-+|++éàè" },
	{ "and leaves room for case", "м┌─┐│└┘éàè", "м+-+|++éàè" },
	{ "unless case is all it takes", "м┌─┐│└┘éà", "M┌─┐│└┘éà" },
	{ "more than can be weighed at once", ACCENTS_40 SYMBOLS_4,
	  "àáâãaeeeeiiiioooouuuyyAAAAEEEEIIIIOOOOUU" SYMBOLS_4 },
	{ "a box among them", "┌" ACCENTS_40 "┐",
	  "+àáâãåèéêeiiiioooouuuyyAAAAEEEEIIIIOOOOUU+" },
	{ "an ST7032 has six slots", "āăąćĉċč", "āăąćĉċc", "st7032" },
};

KUNIT_ARRAY_PARAM_DESC(slot, slot_cases, desc);

static void slots_go_to(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT(48, 1, 48, 1), LCD_UTF8);
	const struct slot_case *c = test->param_value;
	struct lcd_frame frame = { };
	char text[48 * 3 + 1] = "", *end = text;

	screen->layout.rom = auxlcd_rom_find(c->rom ?: "a00");
	draw(screen, &frame, c->text);
	for (int x = 0; x < screen->x; x++)
		end += auxlcd_utf8_encode(shown(screen, &frame, x), end);
	KUNIT_EXPECT_STREQ(test, text, c->shown);
	KUNIT_EXPECT_LT(test, frame.glyphs, BIT(auxlcd_rom_slots(screen->layout.rom)));
}

static void glyphs_keep_their_slots(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_20X4, LCD_UTF8);
	struct lcd_frame frame = { };
	u8 slot;

	draw(screen, &frame, " é");
	slot = frame.ddram[0][1];
	draw(screen, &frame, "\rł");
	KUNIT_EXPECT_EQ(test, frame.ddram[0][1], slot);
	expect_glyph(test, &frame, 0, 0x142);
	expect_glyph(test, &frame, 1, 0xe9);

	/* The eighth gets the last slot to be filled. */
	draw(screen, &frame, "\fàáâèêëìí");
	KUNIT_ASSERT_EQ(test, frame.ddram[0][7], 0);
	draw(screen, &frame, "\fí");
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0], 0);
}

static void users_glyphs_hold_slots_while_shown(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_20X4, LCD_UTF8);
	struct lcd_frame frame = { };

	/* Slot 7 is defined but not shown, and slot 6 shown but not defined. */
	draw(screen, &frame, "\e[LG71f;\x0eàáâèéê");
	KUNIT_EXPECT_MEMEQ(test, frame.cgram[7], "\x1f\0\0\0\0\0\0", LCD_GLYPH_ROWS);
	KUNIT_EXPECT_EQ(test, frame.glyphs, 0xff);
	draw(screen, &frame, "ì");
	KUNIT_EXPECT_MEMEQ(test, frame.cgram[6], "\0\0\0\0\0\0\0", LCD_GLYPH_ROWS);
	expect_glyph(test, &frame, 7, 0xec);

	draw(screen, &frame, "\x07");
	KUNIT_EXPECT_MEMEQ(test, frame.cgram[7], "\x1f\0\0\0\0\0\0", LCD_GLYPH_ROWS);
	KUNIT_EXPECT_MEMEQ(test, frame.ddram[0] + 7, "i\x07", 2);
	expect_glyph(test, &frame, 6, 0xea);
}

static void the_rom_selects_its_font_table(struct kunit *test)
{
	struct lcd_screen *screen = new_screen(test, LAYOUT_16X2, 0);
	struct lcd_frame frame = { };

	screen->layout.rom = auxlcd_rom_find("ws0010-russian");
	draw(screen, &frame, "");
	KUNIT_EXPECT_EQ(test, frame.function, 0x0a);
}

static void tall_font_has_no_glyphs(struct kunit *test)
{
	struct lcd_frame frame = { };

	draw(new_screen(test, LAYOUT(16, 1, 40, 1), LCD_UTF8), &frame, "\e[LFé");
	KUNIT_EXPECT_EQ(test, frame.ddram[0][0], 'e');
}

static struct kunit_case render_cases[] = {
	KUNIT_CASE(rows_land_at_their_addresses),
	KUNIT_CASE(one_controller_shows_the_cursor),
	KUNIT_CASE(cursor_at_the_edges),
	KUNIT_CASE_PARAM(slots_go_to, slot_gen_params),
	KUNIT_CASE(glyphs_keep_their_slots),
	KUNIT_CASE(users_glyphs_hold_slots_while_shown),
	KUNIT_CASE(the_rom_selects_its_font_table),
	KUNIT_CASE(tall_font_has_no_glyphs),
	{ }
};

static struct kunit_suite render_suite = {
	.name = "auxlcd-render",
	.test_cases = render_cases,
};

kunit_test_suite(render_suite);
