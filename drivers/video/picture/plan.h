/* SPDX-License-Identifier: GPL-2.0-only */
/* Covers changed pixels with windows, at the least cost on the bus. */
#ifndef ST7789V_PLAN_H
#define ST7789V_PLAN_H

#include <linux/bitops.h>
#include <linux/types.h>

#define ST7789V_RAM_COLS	240
#define ST7789V_RAM_ROWS	320

/* Pixels are compared in cells of one 64-bit word. */
#define ST7789V_CELL		4
#define ST7789V_MAX_CELLS	(ST7789V_RAM_ROWS / ST7789V_CELL)
#define ST7789V_MAX_WINDOWS	320

/* Windows are made from top to bottom, so a neighbour is among the last few. */
#define ST7789V_NEIGHBOURS	8

/**
 * struct st7789v_rect - a rectangle of pixels
 * @x0: first column
 * @y0: first row
 * @x1: the column after the last
 * @y1: the row after the last
 */
struct st7789v_rect {
	u16 x0, y0, x1, y1;
};

/**
 * struct st7789v_changes - where two pictures differ
 * @rows: a bit for each cell of each row
 */
struct st7789v_changes {
	unsigned long rows[ST7789V_RAM_ROWS][BITS_TO_LONGS(ST7789V_MAX_CELLS)];
};

/**
 * struct st7789v_plan - one update
 * @scroll: the scroll position to set first
 * @window_cost: how many pixels could be sent in the time that a window takes to open
 * @coarse: send 12 bits a pixel, but for the last one of a window with an odd number
 * @scan_order_from: windows of this many pixels or more are written in the scan's order
 * @count: number of windows
 * @windows: what to send; they may overlap
 */
struct st7789v_plan {
	unsigned int scroll;
	unsigned int window_cost;
	bool coarse;
	unsigned int scan_order_from;
	unsigned int count;
	struct st7789v_rect windows[ST7789V_MAX_WINDOWS];
};

/* Puts a cell's first pixel into its lowest 16 bits, whatever the CPU's byte order. */
static inline u64 st7789v_cell_order(u64 cell)
{
	if (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN))
		return (u64)ror32(cell, 16) << 32 | ror32(cell >> 32, 16);
	return cell;
}

static inline unsigned int st7789v_area(struct st7789v_rect rect)
{
	return (rect.x1 - rect.x0) * (rect.y1 - rect.y0);
}

/* (a - b) % size, for numbers below @size. A Pi Zero has no instruction to divide. */
static inline unsigned int st7789v_ring_sub(unsigned int a, unsigned int b, unsigned int size)
{
	return a >= b ? a - b : a + size - b;
}

void st7789v_plan_cover(struct st7789v_plan *plan, const struct st7789v_changes *changes,
			unsigned int width, unsigned int height);
unsigned int st7789v_plan_cost(const struct st7789v_plan *plan);
struct st7789v_rect st7789v_plan_bounds(const struct st7789v_plan *plan);

static inline unsigned int st7789v_plan_pixels(const struct st7789v_plan *plan)
{
	return st7789v_plan_cost(plan) - plan->count * plan->window_cost;
}

#endif
