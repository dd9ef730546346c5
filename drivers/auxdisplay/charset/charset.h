/* SPDX-License-Identifier: GPL-2.0-only */
/* Ways to show a Unicode character: a ROM code, a 5x8 glyph, or a stand-in. */
#ifndef AUXLCD_CHARSET_H
#define AUXLCD_CHARSET_H

#include <linux/types.h>

/* A cell holds a Unicode character, or this flag and a ROM code. */
#define LCD_RAW		0x80000000U

#define LCD_GLYPH_ROWS	8

/* Half-width; the semi-voiced mark is next. */
#define LCD_VOICED_MARK	0xff9e

/* An element of a wide string: 16 bits in the kernel, maybe more elsewhere. */
#define LCD_WCHAR	typeof(*L"")

struct lcd_rom;

/* What a reader loses by a stand-in. The losses of several steps add up. */
enum lcd_loss {
	LCD_NO_LOSS	= 0,
	LCD_SLIGHT_LOSS	= 1,
	LCD_STYLE_LOSS	= 2,
	LCD_FAIR_LOSS	= 3,
	LCD_GREAT_LOSS	= 8,
};

/* What the cluster so far can take in, besides characters of zero width. */
enum lcd_cluster {
	LCD_CLOSED,
	LCD_PICTOGRAPH,
	LCD_JOINING,
	LCD_HALF_FLAG,
	LCD_HANGUL_INITIAL,
};

/* The place of @ch in a wide string, or -1. */
static inline int auxlcd_char_index(const LCD_WCHAR *string, u32 ch)
{
	for (int i = 0; string[i]; i++)
		if ((u32)string[i] == ch)
			return i;
	return -1;
}

/* For bsearch(): where the character at @key lies, against @first to @last. */
static inline int auxlcd_char_cmp(const void *key, u32 first, u32 last)
{
	u32 ch = *(const u32 *)key;

	return ch < first ? -1 : ch > last;
}

/* rom.c */

/* The ROM with this devicetree name, or NULL. */
const struct lcd_rom *auxlcd_rom_find(const char *name);
/* ROM number @index, or NULL past the last. Number 0 is A00. */
const struct lcd_rom *auxlcd_rom_at(unsigned int index);
const char *auxlcd_rom_name(const struct lcd_rom *rom);
/* How many slots of CGRAM, counting from 0, the built-in font may use. */
unsigned int auxlcd_rom_slots(const struct lcd_rom *rom);
/* FT1 and FT0 of a WS0010's function set; 0 for other controllers' ROMs. */
unsigned int auxlcd_rom_font_table(const struct lcd_rom *rom);
/* The code that shows @ch or its twin in shape, or -1. */
int auxlcd_rom_code(const struct lcd_rom *rom, u32 ch);
/* The character that @code shows, or 0 if there is no clear one. */
u32 auxlcd_rom_char(const struct lcd_rom *rom, u8 code);
/* The characters, a cell each, in which @ch is written: none for a mark, at most two. */
unsigned int auxlcd_rom_cells(const struct lcd_rom *rom, u32 ch, u32 cells[2]);

/* font.c */

/* LCD_GLYPH_ROWS rows of five dots, or NULL. Twins share one pointer. */
const u8 *auxlcd_font_glyph(u32 ch);

/* cluster.c */

/* True if @ch takes no cell: format characters, C1 controls, combining marks. */
bool auxlcd_char_is_zero_width(u32 ch);
/* Move @cluster past @ch. True if @ch has a width, but shares the last cell. */
bool auxlcd_cluster_absorbs(enum lcd_cluster *cluster, u32 ch);

/* symbols.c */

/* A look-alike for an emoji, a symbol or a decorated letter, or 0. */
u32 auxlcd_symbol_fallback(u32 ch);

/* unicode.c */

/* @base with the combining @mark joined to it, or 0. */
u32 auxlcd_char_compose(u32 base, u32 mark);
/* @ch, or a voiced kana as the half-width letter and its mark. Returns how many. */
unsigned int auxlcd_char_cells(u32 ch, u32 cells[2]);
/* Another character with the shape of @ch, or 0. */
u32 auxlcd_char_twin(u32 ch);
/* A plainer stand-in for @ch, or 0. Repeated calls end in 0. */
u32 auxlcd_char_fallback(u32 ch);
/* What is lost by that step. */
enum lcd_loss auxlcd_char_loss(u32 ch);

#endif
