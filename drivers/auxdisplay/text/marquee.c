// SPDX-License-Identifier: GPL-2.0-only
/* Which part of each long row is on the glass. */

#include <linux/jhash.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "marquee.h"

/* A row rests this much longer at its start. */
#define PAUSE_MS	1000
/* A redraw may take a text away for this long, and it keeps its place. */
#define REDRAW_MS	1000
/* Spaces between a text's end and its next start. */
#define GAP		4

/* Steps fall on multiples of @step_ms, so that rows move together and never drift. */
static ktime_t auxlcd_next_step(const struct lcd_marquee_row *row, u32 step_ms, ktime_t now)
{
	u64 steps = div_u64(ktime_to_ms(now), step_ms) + 1;

	if (!row->offset)
		steps += DIV_ROUND_UP(PAUSE_MS, step_ms);
	return ms_to_ktime(steps * step_ms);
}

/* Move or restart a row whose text now has the hash @text. Returns when to call again. */
static ktime_t auxlcd_follow(struct lcd_marquee_row *row, u32 text, unsigned int lap, u32 step_ms,
			     ktime_t now)
{
	if (row->missed_until && !ktime_before(now, row->missed_until))
		*row = (struct lcd_marquee_row){ };

	if (text && !row->text) {
		row->text = text;
		row->due = auxlcd_next_step(row, step_ms, now);
	}
	if (text != row->text) {
		row->missed_until = row->missed_until ?: ktime_add_ms(now, REDRAW_MS);
		return text ? row->missed_until : KTIME_MAX;
	}
	if (!text)
		return KTIME_MAX;

	row->missed_until = 0;
	if (!ktime_before(now, row->due)) {
		row->offset = (row->offset + 1) % lap;
		row->due = auxlcd_next_step(row, step_ms, now);
	}
	return row->due;
}

/* Leaves out spaces at the end, and NULs too unless glyph 0 is defined. */
static unsigned int auxlcd_text_length(const struct lcd_screen *screen, const u32 *cells)
{
	u32 padding = screen->defined & BIT(0) ? ' ' : LCD_RAW;
	unsigned int len = LCD_LONG_ROW;

	while (len && ((cells[len - 1] & ~LCD_RAW) == ' ' || cells[len - 1] == padding))
		len--;
	return len;
}

/* A hash that is never 0. It skips numbers, so that a ticking clock does not restart the row. */
static u32 auxlcd_identify(const u32 *cells, unsigned int len)
{
	u32 hash = 0;

	for (; len--; cells++) {
		u32 ch = *cells & ~LCD_RAW;

		if (!ch || ch > ':' || !strchr(" +,-.0123456789:", ch))
			hash = jhash2(cells, 1, hash);
	}
	return hash | 1;
}

/* Send every row back to its start. */
void auxlcd_marquee_restart(struct lcd_marquee *marquee, u32 step_ms)
{
	memset(marquee->rows, 0, sizeof(marquee->rows));
	marquee->step_ms = step_ms;
}

/* Fill @screen's cells from its long rows. Returns when to do so again, or KTIME_MAX. */
ktime_t auxlcd_marquee_update(struct lcd_marquee *marquee, struct lcd_screen *screen, ktime_t now)
{
	unsigned int columns = screen->layout.columns, x, y;
	ktime_t next = KTIME_MAX;

	screen->moving = 0;
	for (y = 0; y < screen->layout.rows; y++) {
		const u32 *cells = screen->long_rows + y * LCD_LONG_ROW;
		unsigned int len = auxlcd_text_length(screen, cells), lap = max(len, columns) + GAP;
		u32 text = len > columns && marquee->step_ms ? auxlcd_identify(cells, len) : 0;
		struct lcd_marquee_row *row = &marquee->rows[y];
		ktime_t due = auxlcd_follow(row, text, lap, marquee->step_ms, now);
		unsigned int offset = text == row->text ? row->offset : 0;

		if (text)
			screen->moving |= BIT(y);
		for (x = 0; x < columns; x++) {
			unsigned int at = (offset + x) % lap;

			screen->cells[y * columns + x] = at < len ? cells[at] : ' ';
		}
		next = min(next, due);
	}
	return next;
}
