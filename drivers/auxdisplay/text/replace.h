/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_REPLACE_H
#define AUXLCD_REPLACE_H

#include <linux/ktime.h>

#include "screen.h"

/* Output comes "in one go" until it pauses for this long, and for LCD_GO_MS at most. */
#define LCD_PAUSE_MS	200
#define LCD_GO_MS	1000

/**
 * struct lcd_writer - one open file; starts as all zeroes
 * @parser: its place in its stream
 * @waiting: it is to begin a new screen, but has not yet touched text or cursor
 * @adjusted: while waiting, it has changed the light, modes, glyphs or shift
 * @shift: how far left it has shifted the display while waiting
 * @newlines: how many it has sent since it adjusted something
 * @writes_seen: equals struct lcd_replace's @writes until another file writes
 */
struct lcd_writer {
	struct lcd_parser parser;
	bool waiting, adjusted;
	u8 shift, newlines;
	unsigned long writes_seen;
};

/**
 * struct lcd_replace - the new screen that is being drawn over an old one
 * @screen: what the writers draw on; set by the owner
 * @writes: the number of writes to the display so far
 * @author: the writer that began the new screen, until the old text has gone; only compared
 * @sweep_at: when the old text goes, if @author has not finished by then
 * @tidy_at: when it goes from the rows that have new text, or 0
 * @page_until: when the page turns into a log, even if its writer never pauses
 */
struct lcd_replace {
	struct lcd_screen *screen;
	unsigned long writes;
	const struct lcd_writer *author;
	ktime_t sweep_at, tidy_at, page_until;
};

/* These two need no lock. */
void auxlcd_replace_truncate(const struct lcd_replace *replace, struct lcd_writer *writer);
bool auxlcd_replace_unfinished(const struct lcd_replace *replace, const struct lcd_writer *writer);

void auxlcd_replace_count_write(struct lcd_replace *replace);
void auxlcd_replace_begin_write(struct lcd_replace *replace, struct lcd_writer *writer,
				ktime_t idle_since, ktime_t now);
void auxlcd_replace_write(struct lcd_replace *replace, struct lcd_writer *writer,
			  const u8 *bytes, size_t len, ktime_t now);
void auxlcd_replace_apply(struct lcd_replace *replace, struct lcd_writer *writer,
			  const struct lcd_action *actions, unsigned int count, ktime_t now);
bool auxlcd_replace_finish(struct lcd_replace *replace, struct lcd_writer *writer, ktime_t now);
ktime_t auxlcd_replace_update(struct lcd_replace *replace, ktime_t now);

#endif
