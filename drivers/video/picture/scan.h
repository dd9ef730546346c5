/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controller scans its RAM onto the glass line by line, by its own clock. An
 * update tears if one scan shows parts of both the old picture and the new one.
 */
#ifndef ST7789V_SCAN_H
#define ST7789V_SCAN_H

#include "frames.h"

/**
 * struct st7789v_scan - how the scan runs over the picture
 * @sideways: along the picture's rows, so that each column is a scan line
 * @backwards: from the last row or column to the first
 * @first: the first RAM row behind the glass
 * @lines: how many there are
 * @shift: rows by which the whole RAM stays scrolled
 * @porch: lines that pass between the TE pulse and the first line
 */
struct st7789v_scan {
	bool sideways, backwards;
	unsigned int first, lines, shift, porch;
};

/**
 * struct st7789v_pace - the speeds that decide whether an update tears
 * @scan_ns: from one TE pulse to the next, or 0 if the scan cannot be followed
 * @pixel_ns: for 16 bits on the bus
 * @scroll: the scroll position that the glass shows before the update
 */
struct st7789v_pace {
	unsigned int scan_ns, pixel_ns, scroll;
};

/**
 * struct st7789v_slot - when an update may start, in ns after a TE pulse
 * @earliest: any sooner, and it would overtake the scan that the pulse begins
 * @latest: any later, and the next scan would overtake it
 */
struct st7789v_slot {
	s64 earliest, latest;
};

struct st7789v_plan *st7789v_scan_order(const struct st7789v_scan *scan,
					const struct st7789v_pace *pace,
					struct st7789v_frames *frames, struct st7789v_plan *plan);
struct st7789v_slot st7789v_scan_slot(const struct st7789v_scan *scan,
				      const struct st7789v_pace *pace,
				      const struct st7789v_plan *plan);

#endif
