/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_SCREEN_H
#define AUXLCD_SCREEN_H

#include <linux/bitmap.h>

#include "action.h"
#include "parser.h"

#define LCD_MAX_ROWS	4
#define LCD_MAX_CELLS	160
#define LCD_LONG_ROW	256

/* A display shift comes full circle after this many cells, in either line mode. */
#define LCD_SHIFT_PERIOD	80

/**
 * struct lcd_layout - how a module is built
 * @columns: cells in a row
 * @rows: rows of cells
 * @stride: cells of controller memory that belong to a row
 * @controllers: 2 if the last two rows have a controller of their own
 * @split: the right half of the only row is the controller's second line
 * @rom: its character ROM
 */
struct lcd_layout {
	u8 columns, rows, stride, controllers;
	bool split;
	const struct lcd_rom *rom;
};

/* Requests and news that are not part of the picture. */
enum lcd_event {
	LCD_WANTS_INIT	= BIT(0),
	LCD_WANTS_FLASH	= BIT(1),
	LCD_WANTS_LIGHT	= BIT(2),
	LCD_SAW_BAD_UTF8 = BIT(3),
};

/* With LCD_REPLACE, a page drops the lines that do not fit, and a log scrolls. */
enum lcd_flow {
	LCD_FLOW_PLACED,	/* the cursor was sent to a row, so the next text starts a page */
	LCD_FLOW_NEW_PAGE,	/* that text has come, and replace.c has yet to note the time */
	LCD_FLOW_PAGE,		/* until replace.c finds that the output has paused */
	LCD_FLOW_LOG,
};

/**
 * struct lcd_screen - what the writers have drawn
 * @layout: the module
 * @cells: the picture, row after row
 * @long_rows: if not NULL, text goes to these rows of LCD_LONG_ROW cells, and
 *	the owner chooses @cells from them
 * @leftovers: cells that count as blank, but still show the last screen's text
 * @drawn: in each row, the cells from here on are blank or leftovers
 * @moving: bitmap of the rows of @cells that show part of a longer one; set by the owner
 * @glyphs: user-defined glyphs
 * @defined: bitmap of the slots that users have defined
 * @modes: enum lcd_mode
 * @defaults: @modes after a reset
 * @events: enum lcd_event, for the owner to take
 * @flow: whether text past the last row is dropped or scrolls, with LCD_REPLACE
 * @shift: cells by which the display is shifted left
 * @x: cursor's column; past the last one, text is cut or wraps
 * @y: cursor's row; past the last one, text is dropped or scrolls the screen
 * @saved_x: column to restore
 * @saved_y: row to restore
 * @line_end: @x before the carriage returns just seen, else LCD_KEEP
 * @joinable: index of the cell just printed, else LCD_KEEP
 * @parked: printing filled the row, so the cursor shows on its last cell
 */
struct lcd_screen {
	struct lcd_layout layout;
	u32 cells[LCD_MAX_CELLS];
	u32 *long_rows;
	DECLARE_BITMAP(leftovers, LCD_MAX_ROWS * LCD_LONG_ROW);
	int drawn[LCD_MAX_ROWS];
	unsigned int moving;
	u8 glyphs[LCD_GLYPHS][LCD_GLYPH_ROWS];
	unsigned int defined;
	unsigned int modes, defaults;
	unsigned int events;
	enum lcd_flow flow;
	int shift;
	int x, y, saved_x, saved_y;
	int line_end;
	int joinable;
	bool parked;
};

/* What a display shift of @shift becomes by an LCD_SHIFT. */
static inline int auxlcd_shifted(int shift, const struct lcd_action *action)
{
	return (shift - action->x + LCD_SHIFT_PERIOD) % LCD_SHIFT_PERIOD;
}

void auxlcd_screen_init(struct lcd_screen *screen, const struct lcd_layout *layout,
			unsigned int modes);
void auxlcd_screen_set_long_rows(struct lcd_screen *screen, u32 *long_rows);
void auxlcd_screen_renew(struct lcd_screen *screen);
void auxlcd_screen_sweep(struct lcd_screen *screen);
void auxlcd_screen_tidy(struct lcd_screen *screen);
void auxlcd_screen_set_light(struct lcd_screen *screen, bool on);
void auxlcd_screen_apply(struct lcd_screen *screen, const struct lcd_action *action);
void auxlcd_screen_write(struct lcd_screen *screen, struct lcd_parser *parser,
			 const u8 *bytes, size_t len);
void auxlcd_screen_end(struct lcd_screen *screen, struct lcd_parser *parser);
void auxlcd_screen_puts(struct lcd_screen *screen, const char *text);
ssize_t auxlcd_screen_check_row(const struct lcd_screen *screen, const u8 *bytes, size_t len);
void auxlcd_screen_set_row(struct lcd_screen *screen, int y, const u8 *bytes, size_t len);

#endif
