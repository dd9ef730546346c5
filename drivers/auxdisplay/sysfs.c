// SPDX-License-Identifier: GPL-2.0-only
/* The device node's attributes, which are removed while its device is still bound. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>

#include "display.h"

/**
 * struct mode_attribute - a file that shows and sets one of the screen's modes
 * @attr: the file
 * @mode: the mode
 */
struct mode_attribute {
	struct device_attribute attr;
	enum lcd_mode mode;
};

static struct lcd_display *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct lcd_display, misc);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->config.layout.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->config.layout.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcd_rom_name(to_lcd(dev)->config.layout.rom));
}
static DEVICE_ATTR_RO(rom);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcd(dev)->config.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum lcd_mode mode = container_of(attr, struct mode_attribute, attr)->mode;

	return sysfs_emit(buf, "%d\n", !!(READ_ONCE(to_lcd(dev)->screen.modes) & mode));
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	enum lcd_mode mode = container_of(attr, struct mode_attribute, attr)->mode;
	struct lcd_action action = { .verb = LCD_MODES, .clear = mode };
	struct lcd_display *lcd = to_lcd(dev);
	bool on;
	int ret;

	ret = kstrtobool(buf, &on) ?: lcd_lock_text(lcd);
	if (ret)
		return ret;
	if (on)
		swap(action.set, action.clear);
	lcd_screen_apply(&lcd->screen, &action);
	/* Unlike an escape, a setting outlasts a writer's reset. */
	lcd->screen.defaults = (lcd->screen.defaults & ~mode) | action.set;
	lcd_publish(lcd);
	mutex_unlock(&lcd->text_lock);

	lcd_flush_soon(lcd);
	return len;
}

static struct mode_attribute utf8_attr = { __ATTR(utf8, 0644, mode_show, mode_store), LCD_UTF8 };
static struct mode_attribute wrap_attr = { __ATTR(wrap, 0644, mode_show, mode_store), LCD_WRAP };
static struct mode_attribute scroll_attr = {
	__ATTR(scroll, 0644, mode_show, mode_store), LCD_SCROLL
};

static int store_interval(struct lcd_display *lcd, const char *buf, u32 shortest, u32 *setting)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && (ms < shortest || ms > LCD_MAX_INTERVAL_MS))
		return -EINVAL;

	scoped_guard(mutex, &lcd->state_lock)
		WRITE_ONCE(*setting, ms);
	lcd_flush_soon(lcd);
	return 0;
}

static ssize_t backlight_timeout_ms_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lcd(dev)->goal.backlight_timeout_ms));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t len)
{
	struct lcd_display *lcd = to_lcd(dev);

	return store_interval(lcd, buf, 1, &lcd->goal.backlight_timeout_ms) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lcd(dev)->goal.refresh_interval_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t len)
{
	struct lcd_display *lcd = to_lcd(dev);

	return store_interval(lcd, buf, LCD_MIN_REFRESH_MS,
			      &lcd->goal.refresh_interval_ms) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	struct lcd_display *lcd = to_lcd(dev);
	bool wanted;
	int ret;

	ret = kstrtobool(buf, &wanted);
	if (ret || !wanted)
		return -EINVAL;

	/* The caller may have switched the module's power a moment ago. */
	msleep(lcd_bus_power_ms(lcd->bus));
	scoped_guard(mutex, &lcd->state_lock) {
		if (lcd->goal.trust == LCD_TRUSTED)
			lcd->goal.trust = LCD_DOUBTED;
	}
	return lcd_flush(lcd) ?: (ssize_t)len;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_rom.attr,
	&dev_attr_label.attr,
	&utf8_attr.attr.attr,
	&wrap_attr.attr.attr,
	&scroll_attr.attr.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group lcd_group = { .attrs = lcd_attrs };

const struct attribute_group *lcd_groups[] = { &lcd_group, NULL };
