// SPDX-License-Identifier: GPL-2.0-only
/* From the screen's cells to the controllers' memory. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "../charset/slots.h"
#include "render.h"

/* Slots whose code, or its alias, is on the screen or on its way there. */
static unsigned int auxlcd_shown_slots(const struct lcd_screen *screen)
{
	unsigned int columns = screen->layout.columns, slots = 0, x, y;

	for (y = 0; y < screen->layout.rows; y++) {
		bool moves = screen->moving & BIT(y);
		const u32 *cells = moves ? screen->long_rows + y * LCD_LONG_ROW :
					   screen->cells + y * columns;

		for (x = 0; x < (moves ? LCD_LONG_ROW : columns); x++)
			if (cells[x] - LCD_RAW < 2 * LCD_GLYPHS)
				slots |= BIT(cells[x] % LCD_GLYPHS);
	}
	return slots;
}

static void auxlcd_choose_for(const struct lcd_screen *screen, unsigned int rows,
			      struct lcd_choice *choice, unsigned int room)
{
	const struct lcd_layout *layout = &screen->layout;
	DECLARE_BITMAP(which, LCD_MAX_CELLS) = { };
	unsigned int y;

	for (y = 0; y < layout->rows; y++)
		if (rows & BIT(y))
			bitmap_set(which, y * layout->columns, layout->columns);
	auxlcd_choose(choice, screen->cells, which, layout->columns * layout->rows, room);
}

/* Put each chosen glyph in one of the @spare slots. Returns those that it used. */
static unsigned int auxlcd_place_glyphs(const struct lcd_choice *choice, unsigned int spare,
					unsigned int defined, struct lcd_frame *frame, u8 *slots)
{
	unsigned int placed = 0, left = spare, i, slot;

	/* A glyph stays where the last frame had it, and so is not sent again. */
	for (i = 0; i < choice->count; i++) {
		for (slot = 0; slot < LCD_GLYPHS; slot++) {
			if (!(left & BIT(slot)) ||
			    memcmp(frame->cgram[slot], choice->glyphs[i].dots, LCD_GLYPH_ROWS))
				continue;
			slots[i] = slot;
			left &= ~BIT(slot);
			placed |= BIT(i);
			break;
		}
	}

	/* Users' glyphs are the last to go. Fill from the top, as they number from 0. */
	for (i = 0; i < choice->count; i++) {
		if (placed & BIT(i))
			continue;
		slots[i] = fls(left & ~defined ?: left) - 1;
		memcpy(frame->cgram[slots[i]], choice->glyphs[i].dots, LCD_GLYPH_ROWS);
		left &= ~BIT(slots[i]);
	}
	return spare & ~left;
}

static unsigned int auxlcd_controller_of(const struct lcd_layout *layout, unsigned int y)
{
	return layout->controllers > 1 && y >= 2;
}

static unsigned int auxlcd_address_of(const struct lcd_layout *layout, unsigned int x,
				      unsigned int y)
{
	if (layout->split && x >= layout->columns / 2)
		return HD44780_SECOND_LINE + x - layout->columns / 2;
	if (y >= 2 && layout->controllers == 1)
		x += layout->stride;
	return y % 2 * HD44780_SECOND_LINE + x;
}

static void auxlcd_render_rows(const struct lcd_screen *screen, unsigned int rows,
			       const struct lcd_choice *choice, const u8 *slots,
			       struct lcd_frame *frame)
{
	const struct lcd_layout *layout = &screen->layout;
	unsigned int x, y;

	for (y = 0; y < layout->rows; y++) {
		const u32 *cells = screen->cells + y * layout->columns;
		u8 *ddram = frame->ddram[auxlcd_controller_of(layout, y)];

		for (x = 0; rows & BIT(y) && x < layout->columns; x++) {
			unsigned int code = auxlcd_choice_code(choice, cells[x]);

			ddram[auxlcd_address_of(layout, x, y)] =
				code < LCD_CHOSEN ? code : slots[code - LCD_CHOSEN];
		}
	}
}

/* Rows that stand choose first and alone, so that they do not change as others move. */
static void auxlcd_render_cells(const struct lcd_screen *screen, struct lcd_frame *frame)
{
	unsigned int shown = auxlcd_shown_slots(screen), spare = 0, font, given_up, i;
	struct lcd_choice choice = { .rom = screen->layout.rom };
	u8 slots[LCD_GLYPHS];

	/* The 5x10 font, which needs one-line mode, lays CGRAM out differently. */
	if (frame->function != HD44780_TALL_FONT)
		spare = (BIT(auxlcd_rom_slots(choice.rom)) - 1) & ~shown;
	auxlcd_choose_for(screen, ~screen->moving, &choice, hweight8(spare));
	given_up = choice.given_up;
	auxlcd_choose_for(screen, screen->moving, &choice, hweight8(spare));
	font = auxlcd_place_glyphs(&choice, spare, screen->defined, frame, slots);

	frame->glyphs = font | shown | screen->defined;
	for (i = 0; i < LCD_GLYPHS; i++)
		if (frame->glyphs & ~font & BIT(i))
			memcpy(frame->cgram[i], screen->glyphs[i], LCD_GLYPH_ROWS);

	memset(frame->ddram, ' ', sizeof(frame->ddram));
	auxlcd_render_rows(screen, screen->moving, &choice, slots, frame);
	choice.count = choice.kept;
	choice.given_up = given_up;
	auxlcd_render_rows(screen, ~screen->moving, &choice, slots, frame);
}

static void auxlcd_render_cursor(const struct lcd_screen *screen, struct lcd_frame *frame)
{
	const struct lcd_layout *layout = &screen->layout;
	unsigned int x = min(screen->x - screen->parked, layout->stride - 1);
	unsigned int address = auxlcd_address_of(layout, x, screen->y);
	u8 *control = &frame->control[auxlcd_controller_of(layout, screen->y)];

	frame->cursor = 0;
	if (screen->y >= layout->rows ||
	    !auxlcd_address_exists(address, screen->modes & LCD_TWO_LINES))
		return;

	frame->cursor = address;
	if (screen->modes & LCD_CURSOR)
		*control |= HD44780_CURSOR;
	if (screen->modes & LCD_BLINK)
		*control |= HD44780_BLINK;
}

/* @frame comes holding the previous frame, or zeroes. */
void auxlcd_render(const struct lcd_screen *screen, struct lcd_frame *frame)
{
	frame->function = (screen->modes & LCD_TWO_LINES ? HD44780_TWO_LINES : 0) |
			  (screen->modes & LCD_TALL_FONT ? HD44780_TALL_FONT : 0);
	frame->shift = screen->shift;
	memset(frame->control, screen->modes & LCD_DISPLAY ? HD44780_DISPLAY : 0,
	       sizeof(frame->control));
	auxlcd_render_cells(screen, frame);
	auxlcd_render_cursor(screen, frame);
	frame->function |= auxlcd_rom_font_table(screen->layout.rom);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_render);
