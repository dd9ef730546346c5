/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parser asks of the screen. */
#ifndef AUXLCD_ACTION_H
#define AUXLCD_ACTION_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/charset.h"

#define LCD_GLYPHS	8

/* Numbers in sequences saturate here. */
#define LCD_FAR		9999
/* A coordinate that a sequence leaves as it is. */
#define LCD_KEEP	(-1)

enum lcd_mode {
	LCD_DISPLAY	= BIT(0),
	LCD_CURSOR	= BIT(1),
	LCD_BLINK	= BIT(2),
	LCD_BACKLIGHT	= BIT(3),
	LCD_TALL_FONT	= BIT(4),
	LCD_TWO_LINES	= BIT(5),
	LCD_WRAP	= BIT(6),
	LCD_SCROLL	= BIT(7),
	LCD_UTF8	= BIT(8),
	/* With LCD_UTF8: what is not UTF-8 is Windows-1252, not ROM codes. */
	LCD_CP1252	= BIT(9),
	LCD_REPLACE	= BIT(10),
};

enum lcd_verb {
	LCD_PRINT,
	LCD_BACKSPACE,
	LCD_NEWLINE,
	LCD_RETURN,
	LCD_CLEAR,
	/* These two are charlcd's, whose cursor may leave the glass. */
	LCD_GOTO,
	LCD_STEP,
	/* These are ECMA-48's, whose cursor stops at the edges. */
	LCD_POSITION,
	LCD_MOVE,
	LCD_INDEX,
	LCD_SAVE,
	LCD_RESTORE,
	LCD_ERASE_LINE,
	LCD_ERASE_DISPLAY,
	LCD_MODES,
	/* The same from a terminal program, which may come between CR and LF. */
	LCD_TERMINAL_MODES,
	LCD_SHIFT,
	LCD_FLASH,
	LCD_GLYPH,
	LCD_INIT,
	LCD_RESET,
};

/* In the order of ECMA-48's parameter. */
enum lcd_extent {
	LCD_TO_END,
	LCD_FROM_START,
	LCD_WHOLE,
};

/**
 * struct lcd_action - one step in drawing
 * @verb: what to do
 * @cell: for LCD_PRINT; for LCD_BACKSPACE, the only cell that it may erase, or 0
 * @x: column, or columns to the right
 * @y: row, or rows down
 * @extent: for erasing
 * @set: modes to turn on
 * @clear: modes to turn off
 * @slot: glyph to define
 * @height: number of @rows given
 * @rows: its dots, from the top
 */
struct lcd_action {
	enum lcd_verb verb;
	union {
		u32 cell;
		struct {
			int x, y;
		};
		enum lcd_extent extent;
		struct {
			unsigned int set, clear;
		};
		struct {
			u8 slot, height;
			u8 rows[LCD_GLYPH_ROWS];
		};
	};
};

#endif
