/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_READBACK_H
#define AUXLCD_READBACK_H

#include "screen.h"

#define LCD_TEXT_MAX	(LCD_MAX_CELLS * LCD_UTF8_MAX + LCD_MAX_ROWS)
#define LCD_ROW_MAX	(LCD_LONG_ROW * LCD_UTF8_MAX + 1)

size_t auxlcd_screen_text(const struct lcd_screen *screen, u8 *text);
size_t auxlcd_row_text(const struct lcd_screen *screen, int y, u8 *text);

#endif
