// SPDX-License-Identifier: GPL-2.0-only
/* Puts a plan into the order of the scan, and works out when it may start. */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/sort.h>
#include <linux/time64.h>

#include "../../visibility.h"
#include "scan.h"

/* A window under this fraction of the screen is over too soon for its tear to be seen. */
#define ST7789V_SMALL_FRACTION	8

/* Without TE, a straight tear is worth this fraction more time on the bus. */
#define ST7789V_STRAIGHT_FRACTION	10

/* Allowances for a late interrupt or wake-up, and for the gaps between transfers. */
#define ST7789V_LATE_NS		(300 * NSEC_PER_USEC)
#define ST7789V_GAPS_FRACTION	32

/* The scan lines of a window are its columns or its rows. */
static u16 *st7789v_start_of(const struct st7789v_scan *scan, struct st7789v_rect *window)
{
	return scan->sideways ? &window->x0 : &window->y0;
}

static u16 *st7789v_end_of(const struct st7789v_scan *scan, struct st7789v_rect *window)
{
	return scan->sideways ? &window->x1 : &window->y1;
}

/* How many lines the scan reads before this one. */
static unsigned int st7789v_position(const struct st7789v_scan *scan, unsigned int scroll,
				     unsigned int line)
{
	unsigned int row = st7789v_ring_sub(line, scroll, scan->lines);

	if (scan->backwards)
		row = scan->lines - 1 - row;
	return st7789v_ring_sub(scan->first + row, scan->shift, ST7789V_RAM_ROWS);
}

/* In a scrolled RAM, the scan's last line lies beside its first. Cut the windows there. */
static void st7789v_cut_at_seam(const struct st7789v_scan *scan, struct st7789v_plan *plan)
{
	unsigned int i, count = plan->count, seam = plan->scroll;

	if (scan->shift > scan->first && scan->shift < scan->first + scan->lines) {
		seam = scan->shift - scan->first;
		if (scan->backwards)
			seam = scan->lines - seam;
	}

	for (i = 0; i < count && plan->count < ST7789V_MAX_WINDOWS; i++) {
		struct st7789v_rect *window = &plan->windows[i];
		struct st7789v_rect *rest = &plan->windows[plan->count];

		if (seam <= *st7789v_start_of(scan, window) ||
		    seam >= *st7789v_end_of(scan, window))
			continue;
		*rest = *window;
		*st7789v_end_of(scan, window) = seam;
		*st7789v_start_of(scan, rest) = seam;
		plan->count++;
	}
}

struct st7789v_sorting {
	const struct st7789v_scan *scan;
	unsigned int scroll;
};

static int st7789v_first_position(const struct st7789v_sorting *by, struct st7789v_rect window)
{
	unsigned int line = *st7789v_start_of(by->scan, &window);

	if (by->scan->backwards)
		line = *st7789v_end_of(by->scan, &window) - 1;
	return st7789v_position(by->scan, by->scroll, line);
}

static int st7789v_compare_windows(const void *a, const void *b, const void *by)
{
	return st7789v_first_position(by, *(const struct st7789v_rect *)a) -
	       st7789v_first_position(by, *(const struct st7789v_rect *)b);
}

static void st7789v_follow_scan(const struct st7789v_scan *scan, struct st7789v_plan *plan)
{
	struct st7789v_sorting by = { scan, plan->scroll };

	st7789v_cut_at_seam(scan, plan);
	sort_r(plan->windows, plan->count, sizeof(*plan->windows), st7789v_compare_windows, NULL,
	       &by);
	plan->scan_order_from = 0;
}

/* One window around all changes, with no scrolling: each scan line is written in one go. */
static struct st7789v_plan *st7789v_enclose(struct st7789v_frames *frames,
					    const struct st7789v_plan *plan)
{
	struct st7789v_plan *box = plan == &frames->still ? &frames->scrolled : &frames->still;

	box->windows[0] = st7789v_plan_bounds(&frames->still);
	box->count = 1;
	box->scroll = frames->still.scroll;
	box->coarse = plan->coarse;
	return box;
}

/* The update is to come between two scans. @plan must be in the scan's order. */
struct st7789v_slot st7789v_scan_slot(const struct st7789v_scan *scan,
				      const struct st7789v_pace *pace,
				      const struct st7789v_plan *plan)
{
	unsigned int line_ns = pace->scan_ns / (scan->porch + ST7789V_RAM_ROWS);
	unsigned int pixel_ns = plan->coarse ? pace->pixel_ns * 3 / 4 : pace->pixel_ns;
	struct st7789v_slot slot = { S64_MIN, S64_MAX };
	s64 window_ns = (s64)plan->window_cost * pace->pixel_ns;
	s64 sent = 0, delays = ST7789V_LATE_NS;
	unsigned int i, n;

	/* A new scroll position shows from the next scan on. */
	if (plan->scroll != pace->scroll)
		slot = (struct st7789v_slot){ (scan->porch + 1) * line_ns, pace->scan_ns - delays };

	for (i = 0; i < plan->count; i++) {
		struct st7789v_rect window = plan->windows[i];
		unsigned int start = *st7789v_start_of(scan, &window);
		unsigned int end = *st7789v_end_of(scan, &window);
		s64 write_ns = (s64)(st7789v_area(window) / (end - start)) * pixel_ns;

		delays += window_ns;
		/* A pixel that is left over takes a window, and two changes of format. */
		if (plan->coarse && st7789v_area(window) % 2)
			delays += 2 * window_ns;
		for (n = 0; n < end - start; n++) {
			unsigned int line = scan->backwards ? end - 1 - n : start + n;
			unsigned int old = scan->porch + st7789v_position(scan, pace->scroll, line);
			unsigned int new = scan->porch + st7789v_position(scan, plan->scroll, line);

			slot.earliest = max(slot.earliest, (old + 1) * line_ns - sent);
			sent += write_ns;
			delays += write_ns / ST7789V_GAPS_FRACTION;
			slot.latest = min(slot.latest,
					  pace->scan_ns + new * line_ns - sent - delays);
		}
	}
	return slot;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_scan_slot);

static bool st7789v_fits(const struct st7789v_scan *scan, const struct st7789v_pace *pace,
			 const struct st7789v_plan *plan)
{
	struct st7789v_slot slot;

	if (!pace->scan_ns)
		return false;
	slot = st7789v_scan_slot(scan, pace, plan);
	return slot.earliest <= slot.latest;
}

/*
 * Returns @plan, one of those in @frames, or another that tears less: not at all if
 * it fits between two scans, and else along a straight line if that costs little.
 */
struct st7789v_plan *st7789v_scan_order(const struct st7789v_scan *scan,
					const struct st7789v_pace *pace,
					struct st7789v_frames *frames, struct st7789v_plan *plan)
{
	unsigned int small = frames->width * frames->height / ST7789V_SMALL_FRACTION;
	unsigned int cost = st7789v_plan_cost(plan);
	struct st7789v_plan *box;
	bool cheap;

	if (pace->scan_ns)
		st7789v_follow_scan(scan, plan);
	else
		plan->scan_order_from = small;

	if (st7789v_fits(scan, pace, plan) || (!pace->scan_ns && st7789v_plan_pixels(plan) < small))
		return plan;

	box = st7789v_enclose(frames, plan);
	cheap = st7789v_plan_cost(box) <= cost + cost / ST7789V_STRAIGHT_FRACTION;
	st7789v_follow_scan(scan, box);
	return cheap || st7789v_fits(scan, pace, box) ? box : plan;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_scan_order);
