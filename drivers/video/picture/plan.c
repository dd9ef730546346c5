// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing windows. Changed rows are grouped into bands, bands are cut at wide
 * gaps, and neighbours are joined again where one window is cheaper than two.
 * Every step is linear in the size of the screen, whatever the picture.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "../../visibility.h"
#include "plan.h"

static struct st7789v_rect st7789v_union(struct st7789v_rect a, struct st7789v_rect b)
{
	return (struct st7789v_rect){
		min(a.x0, b.x0), min(a.y0, b.y0), max(a.x1, b.x1), max(a.y1, b.y1)
	};
}

/* The index of a window that is best joined with @rect, or -1. */
static int st7789v_find_partner(const struct st7789v_plan *plan, struct st7789v_rect rect)
{
	int i, count = plan->count;

	if (count == ST7789V_MAX_WINDOWS)
		return count - 1;

	for (i = count - 1; i >= max(count - ST7789V_NEIGHBOURS, 0); i--) {
		struct st7789v_rect other = plan->windows[i];

		if (st7789v_area(st7789v_union(rect, other)) <=
		    st7789v_area(rect) + st7789v_area(other) + plan->window_cost)
			return i;
	}
	return -1;
}

static void st7789v_add_window(struct st7789v_plan *plan, struct st7789v_rect rect)
{
	int i;

	while ((i = st7789v_find_partner(plan, rect)) >= 0) {
		rect = st7789v_union(rect, plan->windows[i]);
		for (plan->count--; i < plan->count; i++)
			plan->windows[i] = plan->windows[i + 1];
	}
	plan->windows[plan->count++] = rect;
}

/*
 * Take the next band off the top of @rest: rows that change in much the same
 * @columns. It grows until the unchanged pixels in those columns would cost
 * more than another window.
 */
static bool st7789v_next_band(const struct st7789v_plan *plan,
			      const struct st7789v_changes *changes, struct st7789v_rect *rest,
			      struct st7789v_rect *band, unsigned long *columns)
{
	DECLARE_BITMAP(inside, ST7789V_MAX_CELLS) = {};
	DECLARE_BITMAP(cells, ST7789V_MAX_CELLS);
	unsigned int changed = 0, width = 0, covered;

	bitmap_set(inside, rest->x0 / ST7789V_CELL, (rest->x1 - rest->x0) / ST7789V_CELL);
	bitmap_zero(columns, ST7789V_MAX_CELLS);

	for (; rest->y0 < rest->y1; rest->y0++) {
		if (!bitmap_and(cells, changes->rows[rest->y0], inside, ST7789V_MAX_CELLS))
			continue;
		if (!changed)
			band->y0 = rest->y0;

		/* Counting is slow, and in a video every row is like the last. */
		if (bitmap_equal(cells, columns, ST7789V_MAX_CELLS)) {
			changed += width;
		} else {
			changed += bitmap_weight(cells, ST7789V_MAX_CELLS);
			bitmap_or(cells, cells, columns, ST7789V_MAX_CELLS);
			width = bitmap_weight(cells, ST7789V_MAX_CELLS);
		}
		covered = width * (rest->y0 + 1 - band->y0);
		if ((covered - changed) * ST7789V_CELL > plan->window_cost)
			break;
		bitmap_copy(columns, cells, ST7789V_MAX_CELLS);
		band->y1 = rest->y0 + 1;
	}
	if (!changed)
		return false;

	band->x0 = find_first_bit(columns, ST7789V_MAX_CELLS) * ST7789V_CELL;
	band->x1 = (find_last_bit(columns, ST7789V_MAX_CELLS) + 1) * ST7789V_CELL;
	return true;
}

/* Cut @band at gaps in its @columns that cost more than a window, and trim the pieces. */
static void st7789v_cover_band(struct st7789v_plan *plan, const struct st7789v_changes *changes,
			       struct st7789v_rect band, const unsigned long *columns)
{
	unsigned int max_gap = plan->window_cost / ((band.y1 - band.y0) * ST7789V_CELL);
	unsigned int start, end, next, right = band.x1 / ST7789V_CELL;
	DECLARE_BITMAP(unused, ST7789V_MAX_CELLS);
	struct st7789v_rect piece, window;

	for (start = band.x0 / ST7789V_CELL; start < right; start = next) {
		next = start;
		do {
			end = find_next_zero_bit(columns, right, next);
			next = find_next_bit(columns, right, end);
		} while (next < right && next - end <= max_gap);

		/* A band without such a gap needs no trimming. */
		if (start * ST7789V_CELL == band.x0 && end == right) {
			st7789v_add_window(plan, band);
			return;
		}
		piece = band;
		piece.x0 = start * ST7789V_CELL;
		piece.x1 = end * ST7789V_CELL;
		while (st7789v_next_band(plan, changes, &piece, &window, unused))
			st7789v_add_window(plan, window);
	}
}

/* The time that the windows take, in pixels. */
unsigned int st7789v_plan_cost(const struct st7789v_plan *plan)
{
	unsigned int i, cost = 0;

	for (i = 0; i < plan->count; i++)
		cost += st7789v_area(plan->windows[i]) + plan->window_cost;
	return cost;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_plan_cost);

/* The rectangle around all windows, of which there must be one at least. */
struct st7789v_rect st7789v_plan_bounds(const struct st7789v_plan *plan)
{
	struct st7789v_rect bounds = plan->windows[0];
	unsigned int i;

	for (i = 1; i < plan->count; i++)
		bounds = st7789v_union(bounds, plan->windows[i]);
	return bounds;
}

/* Fill in the windows. They never cost more than one window around all changes. */
void st7789v_plan_cover(struct st7789v_plan *plan, const struct st7789v_changes *changes,
			unsigned int width, unsigned int height)
{
	struct st7789v_rect rest = { 0, 0, round_up(width, ST7789V_CELL), height };
	struct st7789v_rect band, bounds;
	DECLARE_BITMAP(columns, ST7789V_MAX_CELLS);
	unsigned int i;

	plan->count = 0;
	plan->coarse = false;
	plan->scan_order_from = UINT_MAX;
	while (st7789v_next_band(plan, changes, &rest, &band, columns))
		st7789v_cover_band(plan, changes, band, columns);

	if (!plan->count)
		return;

	for (i = 0; i < plan->count; i++)
		plan->windows[i].x1 = min_t(u16, plan->windows[i].x1, width);
	bounds = st7789v_plan_bounds(plan);
	if (st7789v_plan_cost(plan) >= st7789v_area(bounds) + plan->window_cost) {
		plan->windows[0] = bounds;
		plan->count = 1;
	}
}
