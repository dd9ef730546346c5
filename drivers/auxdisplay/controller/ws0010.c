// SPDX-License-Identifier: GPL-2.0-only
/* What Winstar's WS0010 OLED controller needs before a plan is made. */

#include <linux/string.h>

#include "render.h"
#include "ws0010.h"

static void auxlcd_rotate_left(u8 *line, unsigned int cells, unsigned int by)
{
	u8 before[HD44780_CELLS];
	unsigned int i;

	memcpy(before, line, cells);
	for (i = 0; i < cells; i++)
		line[i] = before[(i + by) % cells];
}

/*
 * Its lines are 64 cells long, so its own display shift would not bring text
 * round as an HD44780's does. Move the cells instead.
 */
void auxlcd_ws0010_unshift(struct lcd_frame *frame)
{
	bool two_lines = frame->function & HD44780_TWO_LINES;
	unsigned int cells = two_lines ? HD44780_LINE_CELLS : HD44780_CELLS;
	unsigned int line = two_lines ? frame->cursor & HD44780_SECOND_LINE : 0;
	unsigned int i;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++) {
		auxlcd_rotate_left(frame->ddram[i], cells, frame->shift);
		if (two_lines)
			auxlcd_rotate_left(frame->ddram[i] + HD44780_SECOND_LINE, cells,
					   frame->shift);
	}
	frame->cursor = line + (frame->cursor - line + LCD_SHIFT_PERIOD - frame->shift) % cells;
	frame->shift = 0;
}
