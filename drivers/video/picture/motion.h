/* SPDX-License-Identifier: GPL-2.0-only */
/* Fast motion: which updates go out in 12 bits, and what has to be mended afterwards. */
#ifndef ST7789V_MOTION_H
#define ST7789V_MOTION_H

#include "frames.h"

/**
 * struct st7789v_motion - cells of the controller's RAM, by line
 * @rough: they may hold pixels that came in 12 bits
 * @moving: they were sent in 12 bits since the last plan to mend
 */
struct st7789v_motion {
	struct st7789v_changes rough, moving;
};

bool st7789v_motion_is_large(const struct st7789v_frames *frames, const struct st7789v_plan *plan);
void st7789v_motion_pair_up(const struct st7789v_frames *frames, struct st7789v_plan *plan);
void st7789v_motion_commit(struct st7789v_motion *motion, const struct st7789v_frames *frames,
			   const struct st7789v_plan *plan);
struct st7789v_plan *st7789v_motion_mend(struct st7789v_motion *motion,
					 struct st7789v_frames *frames, bool all);

#endif
