// SPDX-License-Identifier: GPL-2.0-only
/* From cells back to bytes, in the encoding in force. */

#include "../../visibility.h"
#include "readback.h"

#define REPLACEMENT_CHARACTER	0xfffd

static unsigned int auxlcd_cell_text(const struct lcd_screen *screen, u32 cell, u8 *text)
{
	const struct lcd_rom *rom = screen->layout.rom;
	int code;

	if (screen->modes & LCD_UTF8) {
		if (cell & LCD_RAW)
			cell = auxlcd_rom_char(rom, cell & 0xff) ?: REPLACEMENT_CHARACTER;
		return auxlcd_utf8_encode(cell, text);
	}

	code = cell & LCD_RAW ? (int)(cell & 0xff) : auxlcd_rom_code(rom, cell);
	*text = code < 0 ? '?' : code;
	return 1;
}

/* The rows as lines. @text has room for LCD_TEXT_MAX. */
size_t auxlcd_screen_text(const struct lcd_screen *screen, u8 *text)
{
	size_t len = 0;
	int i;

	for (i = 0; i < screen->layout.columns * screen->layout.rows; i++) {
		len += auxlcd_cell_text(screen, screen->cells[i], text + len);
		if ((i + 1) % screen->layout.columns == 0)
			text[len++] = '\n';
	}
	return len;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_text);

/* All of one row as a line, with no spaces at its end. @text has room for LCD_ROW_MAX. */
size_t auxlcd_row_text(const struct lcd_screen *screen, int y, u8 *text)
{
	int width = screen->long_rows ? LCD_LONG_ROW : screen->layout.columns, x;
	const u32 *cells = (screen->long_rows ?: screen->cells) + y * width;
	size_t len = 0;

	for (x = 0; x < width; x++)
		len += auxlcd_cell_text(screen, cells[x], text + len);
	while (len && text[len - 1] == ' ')
		len--;
	text[len++] = '\n';
	return len;
}
