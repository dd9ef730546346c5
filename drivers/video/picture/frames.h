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
 * @wanted: what the glass should show, row by row
 * @sent: what the controller holds or is being sent, line by line
 * @wanted_hash: of each row of @wanted
 * @sent_hash: of each line of @sent
 * @bucket: a hash table of @sent's lines: each entry is a line's number plus 1, or 0
 * @chain: for each line, the next one in its bucket, in the same form
 * @votes: rows that would be right at each scroll position
 * @changes: where the pictures differ at @scroll
 * @scratch: where they differ at another position, or what fast motion must mend
 * @still: the plan that keeps the scroll position
 * @scrolled: the plan that changes it
 */
struct st7789v_frames {
	unsigned int width, height, stride;
	bool can_scroll;
	bool known;
	unsigned int scroll;
	u16 *wanted, *sent;
	u32 wanted_hash[ST7789V_RAM_ROWS], sent_hash[ST7789V_RAM_ROWS];
	u16 bucket[1 << ST7789V_HASH_BITS], chain[ST7789V_RAM_ROWS], votes[ST7789V_RAM_ROWS];
	struct st7789v_changes changes, scratch;
	struct st7789v_plan still, scrolled;
};

struct st7789v_frames *st7789v_frames_alloc(unsigned int width, unsigned int height,
					    bool can_scroll);
void st7789v_frames_free(struct st7789v_frames *frames);

void st7789v_frames_load(struct st7789v_frames *frames, const struct st7789v_picture *picture,
			 unsigned int first, unsigned int end);
struct st7789v_plan *st7789v_frames_plan(struct st7789v_frames *frames, unsigned int window_cost);
const u16 *st7789v_frames_line(const struct st7789v_frames *frames, unsigned int scroll,
			       unsigned int line);
void st7789v_frames_commit(struct st7789v_frames *frames, const struct st7789v_plan *plan);

/* The next plan will be a whole frame. */
static inline void st7789v_frames_forget(struct st7789v_frames *frames)
{
	frames->known = false;
}

#endif
