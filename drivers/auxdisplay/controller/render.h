/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_RENDER_H
#define AUXLCD_RENDER_H

#include "../text/screen.h"
#include "hd44780.h"

/**
 * struct lcd_frame - what the controllers should hold
 * @ddram: each one's display memory, by address
 * @cgram: the glyphs, the same in each
 * @glyphs: bitmap of the slots of @cgram that matter
 * @function: line, font and font table bits of the function set
 * @control: each one's display, cursor and blink bits
 * @cursor: address of the cursor, where @control shows one
 * @shift: cells by which the display is shifted left
 */
struct lcd_frame {
	u8 ddram[HD44780_MAX_CONTROLLERS][HD44780_ADDRESSES];
	u8 cgram[LCD_GLYPHS][LCD_GLYPH_ROWS];
	u8 glyphs;
	u8 function;
	u8 control[HD44780_MAX_CONTROLLERS];
	u8 cursor;
	u8 shift;
};

void auxlcd_render(const struct lcd_screen *screen, struct lcd_frame *frame);

#endif
