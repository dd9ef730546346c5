// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitmap.h>
#include <linux/math.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "motion.h"

/* An update is large from this fraction of the screen. */
#define ST7789V_LARGE_FRACTION	4

/* A repaint is never coarse: it would show as a flicker in a picture that stands still. */
bool st7789v_motion_is_large(const struct st7789v_frames *frames, const struct st7789v_plan *plan)
{
	return frames->known &&
	       st7789v_plan_pixels(plan) * ST7789V_LARGE_FRACTION >= frames->width * frames->height;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_motion_is_large);

/* Pixels travel in pairs. One more column costs less than a window for the pixel left over. */
void st7789v_motion_pair_up(const struct st7789v_frames *frames, struct st7789v_plan *plan)
{
	struct st7789v_rect *window;

	for (window = plan->windows; window < plan->windows + plan->count; window++) {
		if (st7789v_area(*window) % 2 == 0)
			continue;
		if (window->x0)
			window->x0--;
		else if (window->x1 < frames->width)
			window->x1++;
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_motion_pair_up);

/* Note which cells @plan sends in 12 bits, and which it makes exact again. */
void st7789v_motion_commit(struct st7789v_motion *motion, const struct st7789v_frames *frames,
			   const struct st7789v_plan *plan)
{
	const struct st7789v_rect *window;
	unsigned int line;

	for (window = plan->windows; window < plan->windows + plan->count; window++) {
		/* The cells that it touches, and those that it covers. */
		unsigned int first = window->x0 / ST7789V_CELL;
		unsigned int end = DIV_ROUND_UP(window->x1, ST7789V_CELL);
		unsigned int first_whole = DIV_ROUND_UP(window->x0, ST7789V_CELL);
		unsigned int end_whole = window->x1 / ST7789V_CELL;

		if (window->x1 == frames->width)
			end_whole = end;

		for (line = window->y0; line < window->y1; line++) {
			if (plan->coarse) {
				bitmap_set(motion->rough.rows[line], first, end - first);
				bitmap_set(motion->moving.rows[line], first, end - first);
			} else if (first_whole < end_whole) {
				bitmap_clear(motion->rough.rows[line], first_whole,
					     end_whole - first_whole);
			}
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_motion_commit);

/*
 * Plan to send rough cells again in 16 bits: @all of them, or those that have not
 * moved since the last call. Black is spared, as it is the same in 12 bits.
 */
struct st7789v_plan *st7789v_motion_mend(struct st7789v_motion *motion,
					 struct st7789v_frames *frames, bool all)
{
	struct st7789v_plan *plan = &frames->still;
	unsigned int line, cell;

	if (all)
		memset(&motion->moving, 0, sizeof(motion->moving));

	for (line = 0; line < frames->height; line++) {
		const u64 *cells = (const void *)(frames->sent + line * frames->stride);
		unsigned long *due = frames->scratch.rows[line];

		bitmap_andnot(due, motion->rough.rows[line], motion->moving.rows[line],
			      ST7789V_MAX_CELLS);
		bitmap_zero(motion->moving.rows[line], ST7789V_MAX_CELLS);
		for_each_set_bit(cell, due, ST7789V_MAX_CELLS)
			if (!cells[cell])
				__clear_bit(cell, due);
	}

	plan->scroll = frames->scroll;
	st7789v_plan_cover(plan, &frames->scratch, frames->width, frames->height);
	return plan;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_motion_mend);
