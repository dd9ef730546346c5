// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "replace" mode: when a file's text begins a new screen, when the old text
 * goes from under it, and when a page turns into a log that scrolls.
 */

#include <linux/kernel.h>

#include "../../visibility.h"
#include "replace.h"

/* How long old text may show under a new screen that is not finished. */
#define SWEEP_MS	2000
/* The same in a row that has new text, where the two would be read as one. */
#define TIDY_MS		150

/*
 * @writer has been opened with O_TRUNC. Its screen begins only with its first text,
 * so that the old one stays while a slow command runs.
 */
void auxlcd_replace_truncate(const struct lcd_replace *replace, struct lcd_writer *writer)
{
	writer->waiting = READ_ONCE(replace->screen->modes) & LCD_REPLACE;
	writer->writes_seen = READ_ONCE(replace->writes);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_truncate);

/* Whether auxlcd_replace_finish() may have anything to do. */
bool auxlcd_replace_unfinished(const struct lcd_replace *replace, const struct lcd_writer *writer)
{
	return READ_ONCE(writer->waiting) || READ_ONCE(replace->author) == writer;
}

/* After this, a file that is open now and is closed unwritten does not blank the glass. */
void auxlcd_replace_count_write(struct lcd_replace *replace)
{
	WRITE_ONCE(replace->writes, replace->writes + 1);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_count_write);

/* @idle_since is when the last write returned, so that waiting for the bus is no pause. */
void auxlcd_replace_begin_write(struct lcd_replace *replace, struct lcd_writer *writer,
				ktime_t idle_since, ktime_t now)
{
	ktime_t page_end = min(replace->page_until, ktime_add_ms(idle_since, LCD_PAUSE_MS));

	if (replace->screen->flow == LCD_FLOW_PAGE && ktime_before(page_end, now))
		replace->screen->flow = LCD_FLOW_LOG;
	writer->writes_seen++;
	auxlcd_replace_count_write(replace);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_begin_write);

static void auxlcd_begin_screen(struct lcd_replace *replace, struct lcd_writer *writer, ktime_t now)
{
	struct lcd_screen *screen = replace->screen;

	WRITE_ONCE(writer->waiting, false);
	WRITE_ONCE(replace->author, writer);
	replace->sweep_at = ktime_add_ms(now, SWEEP_MS);
	auxlcd_screen_renew(screen);

	/* The writer's own shifts and newlines came first, but belong to its new screen. */
	screen->shift = writer->shift;
	for (; writer->newlines; writer->newlines--)
		auxlcd_screen_apply(screen, &(struct lcd_action){ .verb = LCD_NEWLINE });
}

static void auxlcd_apply_waiting(struct lcd_replace *replace, struct lcd_writer *writer,
				 const struct lcd_action *action, ktime_t now)
{
	switch (action->verb) {
	case LCD_SHIFT:
		writer->shift = auxlcd_shifted(writer->shift, action);
		fallthrough;
	case LCD_MODES:
	case LCD_TERMINAL_MODES:
	case LCD_FLASH:
	case LCD_GLYPH:
		writer->adjusted = true;
		break;
	case LCD_NEWLINE:
	case LCD_RETURN:
		/* echo puts a newline after an escape, and that alone must not blank the glass. */
		if (writer->adjusted) {
			if (action->verb == LCD_NEWLINE && writer->newlines < LCD_MAX_ROWS)
				writer->newlines++;
			return;
		}
		fallthrough;
	default:
		auxlcd_begin_screen(replace, writer, now);
	}
	auxlcd_screen_apply(replace->screen, action);
}

static void auxlcd_set_deadlines(struct lcd_replace *replace, ktime_t now)
{
	if (replace->screen->flow == LCD_FLOW_NEW_PAGE) {
		replace->screen->flow = LCD_FLOW_PAGE;
		replace->page_until = ktime_add_ms(now, LCD_GO_MS);
	}
	if (replace->author && !replace->tidy_at)
		replace->tidy_at = ktime_add_ms(now, TIDY_MS);
}

/* Carry out what @writer's parser has given. */
void auxlcd_replace_apply(struct lcd_replace *replace, struct lcd_writer *writer,
			  const struct lcd_action *actions, unsigned int count, ktime_t now)
{
	for (; count--; actions++) {
		if (writer->waiting)
			auxlcd_apply_waiting(replace, writer, actions, now);
		else
			auxlcd_screen_apply(replace->screen, actions);
	}
	auxlcd_set_deadlines(replace, now);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_apply);

/* Draw the next part of a write. */
void auxlcd_replace_write(struct lcd_replace *replace, struct lcd_writer *writer,
			  const u8 *bytes, size_t len, ktime_t now)
{
	struct lcd_screen *screen = replace->screen;
	struct lcd_action actions[LCD_MAX_ACTIONS];
	unsigned int count;

	for (; len && writer->waiting; bytes++, len--) {
		count = auxlcd_parse_first(&writer->parser, bytes, len, screen->modes,
					   screen->defined, actions);
		auxlcd_replace_apply(replace, writer, actions, count, now);
	}
	auxlcd_screen_write(screen, &writer->parser, bytes, len);
	auxlcd_set_deadlines(replace, now);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_write);

static void auxlcd_sweep(struct lcd_replace *replace)
{
	auxlcd_screen_sweep(replace->screen);
	replace->tidy_at = 0;
	WRITE_ONCE(replace->author, NULL);
}

/* @writer is being synced or closed. Returns true if that has completed a new screen. */
bool auxlcd_replace_finish(struct lcd_replace *replace, struct lcd_writer *writer, ktime_t now)
{
	/* An empty file gives an empty screen, unless another has written since it was opened. */
	if (writer->waiting && !writer->adjusted && writer->writes_seen == replace->writes) {
		auxlcd_replace_count_write(replace);
		auxlcd_begin_screen(replace, writer, now);
	}
	if (replace->author != writer)
		return false;
	auxlcd_sweep(replace);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_finish);

/* Remove the old text whose time is up. Returns when to call again, or KTIME_MAX. */
ktime_t auxlcd_replace_update(struct lcd_replace *replace, ktime_t now)
{
	if (replace->author && !ktime_before(now, replace->sweep_at))
		auxlcd_sweep(replace);
	if (!replace->author)
		return KTIME_MAX;

	if (replace->tidy_at && !ktime_before(now, replace->tidy_at)) {
		auxlcd_screen_tidy(replace->screen);
		replace->tidy_at = 0;
	}
	return replace->tidy_at ? min(replace->tidy_at, replace->sweep_at) : replace->sweep_at;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_replace_update);
