/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tables are made of, for this folder and its tests. */
#ifndef AUXLCD_TABLES_H
#define AUXLCD_TABLES_H

#include "../../visibility.h"
#include "charset.h"

/* Tables in wide strings are pairs of characters, each followed by a space. */
#define LCD_PAIR		3

/**
 * struct lcd_run - consecutive characters at consecutive codes
 * @ch: the first character
 * @code: its code
 * @count: how many there are
 */
struct lcd_run {
	u32 ch;
	u8 code;
	u8 count;
};

/**
 * struct lcd_rom - a character ROM
 * @name: its name in the devicetree
 * @runs: its characters, sorted
 * @count: the number of @runs
 * @slots: how many of the first codes are sure to show CGRAM
 * @font_table: the bits of the function set that select it
 */
struct lcd_rom {
	const char *name;
	const struct lcd_run *runs;
	size_t count;
	u8 slots, font_table;
};

/**
 * struct lcd_glyph - a character's dots
 * @ch: the character
 * @rows: from the top down; bit 4 is the leftmost dot
 */
struct lcd_glyph {
	u32 ch;
	u8 rows[LCD_GLYPH_ROWS];
};

/**
 * struct lcd_symbols - consecutive characters, and what stands in for them
 * @first: the first
 * @last: the last
 * @plain: the stand-in
 */
struct lcd_symbols {
	u32 first, last, plain;
};

/**
 * struct lcd_accent - the letters that a combining mark makes
 * @mark: the mark
 * @pairs: a base and what it becomes, where that changes what is shown
 */
struct lcd_accent {
	u16 mark;
	const LCD_WCHAR *pairs;
};

#ifdef AUXLCD_KUNIT
#define LCD_EXPORT_SIZE(table)				\
	const size_t table##_size = ARRAY_SIZE(table);	\
	EXPORT_SYMBOL_IF_KUNIT(table##_size)

extern const u32 auxlcd_zero_width[][2];
extern const size_t auxlcd_zero_width_size;
extern const u32 auxlcd_pictographs[][2];
extern const size_t auxlcd_pictographs_size;
extern const struct lcd_glyph auxlcd_font[];
extern const size_t auxlcd_font_size;
extern const struct lcd_rom auxlcd_roms[];
extern const size_t auxlcd_roms_size;
extern const struct lcd_symbols auxlcd_plain_symbols[];
extern const size_t auxlcd_plain_symbols_size;
extern const struct lcd_symbols auxlcd_series[];
extern const size_t auxlcd_series_size;
extern const u16 auxlcd_twins[][2];
extern const size_t auxlcd_twins_size;
extern const LCD_WCHAR auxlcd_katakana[];
extern const size_t auxlcd_katakana_size;
extern const struct lcd_accent auxlcd_accents[];
extern const size_t auxlcd_accents_size;
extern const LCD_WCHAR auxlcd_fallbacks[];
extern const size_t auxlcd_fallbacks_size;
#else
#define LCD_EXPORT_SIZE(...)
#endif

#endif
