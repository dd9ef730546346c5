// SPDX-License-Identifier: GPL-2.0-only
/*
 * A file for each row, since the writers of the device share one cursor.
 *
 * Each write replaces the row with its last line, and a newline joins the pieces
 * that led up to it in one go. These are binary attributes, as only those are
 * told which open file a write comes from.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../../compat.h"
#include "../text/readback.h"
#include "display.h"

/* sysfs and stdio split a longer line into writes of at least this size. */
#define LINE_HEAD	SZ_4K

static ssize_t auxlcd_row_read(struct file *file, struct kobject *kobj,
			       BIN_ATTR_CONST struct bin_attribute *attr, char *buf, loff_t pos,
			       size_t count)
{
	struct lcd_display *lcd = auxlcd_from_dev(kobj_to_dev(kobj));
	long y = (long)attr->private;
	struct lcd_row *row = &lcd->rows[y];
	ssize_t ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;

	/* A reader that has had a whole line must not get the end of a longer one. */
	if (file != row->reader || pos != row->read_end) {
		u8 *text = kmalloc(LCD_ROW_MAX, GFP_KERNEL);

		ret = -ENOMEM;
		if (text) {
			row->reader = file;
			row->read_end = auxlcd_row_text(&lcd->screen, y, text);
			ret = memory_read_from_buffer(buf, count, &pos, text, row->read_end);
		}
		kfree(text);
	}
	mutex_unlock(&lcd->text_lock);
	return ret;
}

/* Forget the earlier pieces of the line, unless this write follows them in one go. */
static void auxlcd_drop_stale_pieces(struct lcd_row *row, const struct file *file, loff_t pos)
{
	ktime_t pause_at = ktime_add_ms(atomic64_read(&row->idle_since), LCD_PAUSE_MS);
	bool follows = file == row->writer && pos == row->write_end;
	ktime_t now = ktime_get();

	if (follows && row->split)
		return;
	row->split = false;
	if (!follows || !row->len || ktime_after(now, pause_at)) {
		row->len = 0;
		row->began = now;
	} else if (ktime_ms_delta(now, row->began) > LCD_GO_MS) {
		row->len = 0;
	}
}

static int auxlcd_draw_row(struct lcd_display *lcd, int y, const u8 *bytes, size_t count)
{
	struct lcd_row *row = &lcd->rows[y];
	size_t len = row->len + count;
	ssize_t ended;
	u8 *text;

	text = krealloc(row->pieces, len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;
	row->pieces = text;
	memcpy(text + row->len, bytes, count);
	ended = auxlcd_screen_check_row(&lcd->screen, text, len);
	if (ended < 0)
		return ended;

	auxlcd_clear_boot_message(lcd);
	auxlcd_replace_count_write(&lcd->replace);
	if (ended || row->split)
		auxlcd_screen_set_row(&lcd->screen, y, text, len);
	else
		auxlcd_screen_set_row(&lcd->screen, y, bytes, count);

	row->len = min_t(size_t, len - ended, LINE_HEAD);
	memmove(text, text + ended, row->len);
	row->split = row->len && count >= LINE_HEAD;
	return 0;
}

static ssize_t auxlcd_row_write(struct file *file, struct kobject *kobj,
				BIN_ATTR_CONST struct bin_attribute *attr, char *buf, loff_t pos,
				size_t count)
{
	struct lcd_display *lcd = auxlcd_from_dev(kobj_to_dev(kobj));
	long y = (long)attr->private;
	struct lcd_row *row = &lcd->rows[y];
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	auxlcd_drop_stale_pieces(row, file, pos);
	ret = auxlcd_draw_row(lcd, y, buf, count);
	if (ret) {
		mutex_unlock(&lcd->text_lock);
		return ret;
	}
	row->writer = file;
	row->write_end = pos + count;
	auxlcd_publish_and_unlock(lcd);

	ret = auxlcd_flush(lcd);
	atomic64_set(&row->idle_since, ktime_get());
	return ret ?: (ssize_t)count;
}

/* The text is as private as the device is. */
#define ROW_ATTR(number) {					\
	.attr = { .name = "row" #number, .mode = 0600 },	\
	.private = (void *)((number) - 1),			\
	.read = auxlcd_row_read,				\
	.write = auxlcd_row_write,				\
}

static BIN_ATTR_CONST struct bin_attribute auxlcd_rows[LCD_MAX_ROWS] = {
	ROW_ATTR(1), ROW_ATTR(2), ROW_ATTR(3), ROW_ATTR(4)
};

/* Last row first, so that a smaller display's list is the end of this one. */
static BIN_ATTR_CONST struct bin_attribute *auxlcd_row_attrs[LCD_MAX_ROWS + 1] = {
	&auxlcd_rows[3], &auxlcd_rows[2], &auxlcd_rows[1], &auxlcd_rows[0]
};

void auxlcd_rows_init(struct lcd_display *lcd)
{
	lcd->row_group.bin_attrs = auxlcd_row_attrs + LCD_MAX_ROWS - lcd->config.layout.rows;
}
