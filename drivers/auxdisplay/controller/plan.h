/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_PLAN_H
#define AUXLCD_PLAN_H

#include "render.h"

/*
 * A controller's worst update: waking and modes, half a turn of shifting, every
 * glyph, and every cell. An address takes the place of cells that it skips.
 */
#define LCD_CONTROLLER_OPS	(20 + LCD_SHIFT_PERIOD / 2 + \
				 LCD_GLYPHS * (LCD_GLYPH_ROWS + 1) + HD44780_CELLS + 1)

/* How far the record of the glass can be trusted. */
enum lcd_trust {
	LCD_TRUSTED,
	LCD_DOUBTED,	/* send everything again, but never blank the glass */
	LCD_LOST,	/* initialise as after power-up */
};

/**
 * struct lcd_glass - what one controller holds
 * @ddram: display memory, if @ddram_known
 * @cgram: glyphs, as far as @glyphs says
 * @glyphs: bitmap of the slots of @cgram that are known
 * @ddram_known: whether @ddram is
 * @function: last function set, or -1
 * @control: last display control, or -1
 * @shift: display shift, or -1
 * @address: the set-address instruction that would change nothing, or -1
 */
struct lcd_glass {
	u8 ddram[HD44780_ADDRESSES];
	u8 cgram[LCD_GLYPHS][LCD_GLYPH_ROWS];
	u8 glyphs;
	bool ddram_known;
	int function, control, shift, address;
};

/**
 * struct lcd_plan - the bytes that turn the glass into a frame
 * @controllers: how many there are; set by the owner
 * @wide: the bus has 8 data lines; set by the owner
 * @ws0010: the controllers are WS0010s; set by the owner
 * @glass: what each will hold once @ops are sent
 * @count: number of @ops
 * @ops: in the order of sending
 */
struct lcd_plan {
	unsigned int controllers;
	bool wide, ws0010;
	struct lcd_glass glass[HD44780_MAX_CONTROLLERS];
	unsigned int count;
	struct hd44780_op ops[HD44780_MAX_CONTROLLERS * LCD_CONTROLLER_OPS];
};

void auxlcd_plan(struct lcd_plan *plan, const struct lcd_frame *frame, enum lcd_trust trust);
unsigned int auxlcd_plan_part(struct lcd_plan *plan, const struct lcd_frame *frame,
			      unsigned int part);

#endif
