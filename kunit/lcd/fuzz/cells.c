// SPDX-License-Identifier: GPL-2.0-only
/*
 * cells ROM: for each line of code points in hex, print how many cells the
 * driver's pure parts give them, then each cell's ROM code or dots.
 */

#include <stdio.h>

#include "controller/render.h"

static void show(const struct lcd_layout *layout, char *line)
{
	struct lcd_parser parser = { };
	struct lcd_frame frame = { };
	struct lcd_screen screen;

	auxlcd_screen_init(&screen, layout, LCD_UTF8);
	for (char *word = strtok(line, "\n "); word; word = strtok(NULL, "\n ")) {
		u8 bytes[LCD_UTF8_MAX];
		unsigned int len = auxlcd_utf8_encode(strtoul(word, NULL, 16), bytes);

		auxlcd_screen_write(&screen, &parser, bytes, len);
	}
	auxlcd_render(&screen, &frame);

	printf("%d", screen.x);
	for (int x = 0; x < screen.x; x++) {
		u8 code = frame.ddram[0][x];

		putchar(' ');
		for (int row = 0; row < (code < LCD_GLYPHS ? LCD_GLYPH_ROWS : 1); row++)
			printf("%02x", code < LCD_GLYPHS ? frame.cgram[code][row] : code);
	}
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct lcd_layout layout = { 16, 1, 40, 1 };
	char line[1024];

	layout.rom = argc == 2 ? auxlcd_rom_find(argv[1]) : NULL;
	if (!layout.rom)
		return 2;
	while (fgets(line, sizeof(line), stdin))
		show(&layout, line);
	return 0;
}
