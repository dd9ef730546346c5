/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_MARQUEE_H
#define AUXLCD_MARQUEE_H

#include <linux/ktime.h>

#include "screen.h"

/**
 * struct lcd_marquee_row - the text that moves in a row
 * @text: a hash of all but its numbers, or 0 for none
 * @offset: its cell that is in the first column
 * @due: when it next moves
 * @missed_until: when to forget @text, if the row now holds another; else 0
 */
struct lcd_marquee_row {
	u32 text;
	unsigned int offset;
	ktime_t due, missed_until;
};

/**
 * struct lcd_marquee - how far the long rows have moved
 * @step_ms: time between moves; 0 for none
 * @rows: from the top
 */
struct lcd_marquee {
	u32 step_ms;
	struct lcd_marquee_row rows[LCD_MAX_ROWS];
};

void auxlcd_marquee_restart(struct lcd_marquee *marquee, u32 step_ms);
ktime_t auxlcd_marquee_update(struct lcd_marquee *marquee, struct lcd_screen *screen, ktime_t now);

#endif
