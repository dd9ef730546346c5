// SPDX-License-Identifier: GPL-2.0-only
/* A file for each row, since the writers of the device share one cursor. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "../text/readback.h"
#include "display.h"

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf);
static ssize_t row_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t len);

/* The text is as private as the device is. */
static struct device_attribute row_attrs[LCD_MAX_ROWS] = {
	__ATTR(row1, 0600, row_show, row_store),
	__ATTR(row2, 0600, row_show, row_store),
	__ATTR(row3, 0600, row_show, row_store),
	__ATTR(row4, 0600, row_show, row_store),
};

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_display *lcd = to_lcd(dev);
	ssize_t ret = auxlcd_lock_text(lcd);

	BUILD_BUG_ON(LCD_ROW_MAX >= PAGE_SIZE);
	if (ret)
		return ret;
	ret = auxlcd_row_text(&lcd->screen, attr - row_attrs, buf);
	mutex_unlock(&lcd->text_lock);
	return ret;
}

/* Like the first open of the device, the first row clears the boot message. */
static void clear_boot_message(struct lcd_display *lcd)
{
	guard(mutex)(&lcd->state_lock);
	if (lcd->fresh)
		auxlcd_screen_puts(&lcd->screen, "\f");
	lcd->fresh = false;
}

static ssize_t row_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t len)
{
	struct lcd_display *lcd = to_lcd(dev);
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	clear_boot_message(lcd);
	ret = auxlcd_screen_set_row(&lcd->screen, attr - row_attrs, buf, len);
	auxlcd_publish(lcd);
	mutex_unlock(&lcd->text_lock);
	return auxlcd_flush(lcd) ?: ret ?: (ssize_t)len;
}

static umode_t row_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	return index < to_lcd(kobj_to_dev(kobj))->config.layout.rows ? attr->mode : 0;
}

static struct attribute *rows[] = {
	&row_attrs[0].attr, &row_attrs[1].attr, &row_attrs[2].attr, &row_attrs[3].attr, NULL
};

const struct attribute_group auxlcd_row_group = { .attrs = rows, .is_visible = row_mode };
