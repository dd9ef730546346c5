/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The picture that the glass should show, and the one that it does.
 *
 * The controller's RAM behind the glass is a ring of lines: at scroll position
 * s, row y of the picture is in line (y + s) % height. Windows address lines.
 */
#ifndef ST7789V_FRAMES_H
#define ST7789V_FRAMES_H

#include "picture.h"
#include "plan.h"

#define ST7789V_HASH_BITS	9

/**
 * struct st7789v_frames - the two pictures, in RGB565
 * @width: pixels in a row
 * @height: rows
 * @stride: pixels from one row to the next, in whole cells
 * @can_scroll: the controller scrolls along the picture's vertical
 * @known: @sent is what the controller holds
 * @scroll: the controller's scroll position
 * @loaded: rows have been loaded since the last commit
 * @no_scroll: they are known to be no scroll
 * @wanted: by row
 * @sent: by line; the bus reads this one
 * @wanted_hash: of each row of @wanted
 * @sent_hash: of each line of @sent
 * @bucket: one more than the first line with a hash, or 0
 * @chain: the same for the next line in a line's bucket
 * @votes: rows that would be right at each scroll position
 * @sample: a row that is only looked at
 * @changes: where the pictures differ at @scroll
 * @scratch: the cells that another plan is made for
 * @still: the plan that keeps the scroll position
 * @scrolled: the plan that changes it
 */
struct st7789v_frames {
	unsigned int width, height, stride;
	bool can_scroll;
	bool known;
	unsigned int scroll;
	bool loaded, no_scroll;
	u16 *wanted, *sent;
	u32 wanted_hash[ST7789V_RAM_ROWS], sent_hash[ST7789V_RAM_ROWS];
	u16 bucket[1 << ST7789V_HASH_BITS], chain[ST7789V_RAM_ROWS], votes[ST7789V_RAM_ROWS];
	u16 sample[ST7789V_RAM_ROWS] __aligned(sizeof(u64));
	struct st7789v_changes changes, scratch;
	struct st7789v_plan still, scrolled;
};

struct st7789v_frames *st7789v_frames_alloc(unsigned int width, unsigned int height,
					    bool can_scroll, unsigned int window_cost);
void st7789v_frames_free(struct st7789v_frames *frames);

void st7789v_frames_load(struct st7789v_frames *frames, const struct st7789v_picture *picture,
			 unsigned int first, unsigned int end);
bool st7789v_frames_may_lead(struct st7789v_frames *frames,
			     const struct st7789v_picture *picture, unsigned int head);
struct st7789v_plan *st7789v_frames_plan(struct st7789v_frames *frames);
const u16 *st7789v_frames_line(const struct st7789v_frames *frames, unsigned int scroll,
			       unsigned int line);
void st7789v_frames_commit(struct st7789v_frames *frames, const struct st7789v_plan *plan);

/* The next plan will be a whole frame. */
static inline void st7789v_frames_forget(struct st7789v_frames *frames)
{
	WRITE_ONCE(frames->known, false);
}

#endif
