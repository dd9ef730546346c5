// SPDX-License-Identifier: GPL-2.0-only
/* The settings in sysfs. They are removed before the bus's device is, so they may use it. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>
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

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", auxlcd_from_dev(dev)->config.layout.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", auxlcd_from_dev(dev)->config.layout.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_rom_name(auxlcd_from_dev(dev)->config.layout.rom));
}
static DEVICE_ATTR_RO(rom);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_from_dev(dev)->config.label);
}
static DEVICE_ATTR_RO(label);

/* Drop text_lock, and show what a setting has changed. */
static void auxlcd_unlock_and_show(struct lcd_display *lcd)
{
	auxlcd_publish_and_unlock(lcd);
	auxlcd_flush_soon(lcd);
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum lcd_mode mode = container_of(attr, struct mode_attribute, attr)->mode;

	return sysfs_emit(buf, "%d\n", !!(READ_ONCE(auxlcd_from_dev(dev)->screen.modes) & mode));
}

static int auxlcd_set_modes(struct lcd_display *lcd, unsigned int set, unsigned int clear)
{
	struct lcd_action action = { .verb = LCD_MODES, .set = set, .clear = clear };
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	auxlcd_screen_apply(&lcd->screen, &action);
	/* Unlike an escape, a setting outlasts a writer's reset. */
	lcd->screen.defaults = (lcd->screen.defaults & ~clear) | set;
	auxlcd_unlock_and_show(lcd);
	return 0;
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	enum lcd_mode mode = container_of(attr, struct mode_attribute, attr)->mode;
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	return auxlcd_set_modes(auxlcd_from_dev(dev), on ? mode : 0, mode) ?: (ssize_t)len;
}

static struct mode_attribute utf8_attr = { __ATTR(utf8, 0644, mode_show, mode_store), LCD_UTF8 };
static struct mode_attribute wrap_attr = { __ATTR(wrap, 0644, mode_show, mode_store), LCD_WRAP };
static struct mode_attribute scroll_attr = {
	__ATTR(scroll, 0644, mode_show, mode_store), LCD_SCROLL
};

static struct mode_attribute replace_attr = {
	__ATTR(replace, 0644, mode_show, mode_store), LCD_REPLACE
};

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool cp1252 = READ_ONCE(auxlcd_from_dev(dev)->screen.modes) & LCD_CP1252;

	return sysfs_emit(buf, "%s\n", auxlcd_encodings[cp1252]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t len)
{
	int cp1252 = sysfs_match_string(auxlcd_encodings, buf);

	if (cp1252 < 0)
		return cp1252;
	return auxlcd_set_modes(auxlcd_from_dev(dev), LCD_UTF8 | (cp1252 ? LCD_CP1252 : 0),
				LCD_CP1252) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t marquee_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!READ_ONCE(auxlcd_from_dev(dev)->screen.long_rows));
}

static ssize_t marquee_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);
	bool on;
	int ret;

	ret = kstrtobool(buf, &on) ?: auxlcd_lock_text(lcd);
	if (ret)
		return ret;
	ret = auxlcd_set_marquee(lcd, on);
	auxlcd_unlock_and_show(lcd);
	return ret ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(marquee);

static int auxlcd_parse_interval(const char *buf, u32 shortest, u32 *ms)
{
	int ret = kstrtou32(buf, 10, ms);

	if (!ret && *ms && (*ms < shortest || *ms > LCD_MAX_INTERVAL_MS))
		return -EINVAL;
	return ret;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(auxlcd_from_dev(dev)->marquee.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);
	u32 ms;
	int ret;

	ret = auxlcd_parse_interval(buf, LCD_MIN_STEP_MS, &ms) ?: auxlcd_lock_text(lcd);
	if (ret)
		return ret;
	if (ms != lcd->marquee.step_ms)
		auxlcd_marquee_restart(&lcd->marquee, ms);
	auxlcd_unlock_and_show(lcd);
	return len;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static int auxlcd_store_interval(struct lcd_display *lcd, const char *buf, u32 shortest,
				 u32 *setting)
{
	u32 ms;
	int ret = auxlcd_parse_interval(buf, shortest, &ms);

	if (ret)
		return ret;
	scoped_guard(mutex, &lcd->state_lock)
		WRITE_ONCE(*setting, ms);
	auxlcd_flush_soon(lcd);
	return 0;
}

static ssize_t backlight_timeout_ms_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(auxlcd_from_dev(dev)->goal.backlight_timeout_ms));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);

	return auxlcd_store_interval(lcd, buf, 1, &lcd->goal.backlight_timeout_ms) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(auxlcd_from_dev(dev)->goal.refresh_interval_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);

	return auxlcd_store_interval(lcd, buf, LCD_MIN_REFRESH_MS,
				     &lcd->goal.refresh_interval_ms) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t heal_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(auxlcd_from_dev(dev)->goal.heal));
}

static ssize_t heal_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	scoped_guard(mutex, &lcd->state_lock)
		WRITE_ONCE(lcd->goal.heal, on);
	auxlcd_flush_soon(lcd);
	return len;
}
static DEVICE_ATTR_RW(heal);

static int auxlcd_refresh_now(struct lcd_display *lcd)
{
	scoped_guard(mutex, &lcd->state_lock) {
		if (lcd->goal.trust == LCD_TRUSTED)
			lcd->goal.trust = LCD_DOUBTED;
	}
	return auxlcd_flush(lcd);
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);
	bool wanted;

	if (kstrtobool(buf, &wanted) || !wanted)
		return -EINVAL;

	/*
	 * The caller may have just switched the module on. Removal must cut this short,
	 * as it waits for us under the lock that every misc device's open needs.
	 */
	if (wait_event_killable_timeout(lcd->flush_wait, READ_ONCE(lcd->gone),
					msecs_to_jiffies(auxlcd_bus_power_ms(lcd->bus)) + 1) < 0)
		return -EINTR;
	return auxlcd_refresh_now(lcd) ?: (ssize_t)len;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(auxlcd_from_dev(dev)->bus->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t len)
{
	struct lcd_display *lcd = auxlcd_from_dev(dev);
	u32 contrast;
	int ret;

	ret = kstrtou32(buf, 10, &contrast);
	if (ret)
		return ret;
	if (contrast > ST7032_MAX_CONTRAST)
		return -EINVAL;

	/* The bus sends it with the function set of a refresh. */
	WRITE_ONCE(lcd->bus->contrast, contrast);
	return auxlcd_refresh_now(lcd) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_rom.attr,
	&dev_attr_label.attr,
	&utf8_attr.attr.attr,
	&dev_attr_encoding.attr,
	&wrap_attr.attr.attr,
	&scroll_attr.attr.attr,
	&replace_attr.attr.attr,
	&dev_attr_marquee.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_heal.attr,
	&dev_attr_refresh.attr,
	&dev_attr_contrast.attr,
	NULL
};

static umode_t auxlcd_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lcd_display *lcd = auxlcd_from_dev(kobj_to_dev(kobj));

	return attr == &dev_attr_contrast.attr && !lcd->bus->has_contrast ? 0 : attr->mode;
}

const struct attribute_group auxlcd_settings_group = {
	.attrs = lcd_attrs,
	.is_visible = auxlcd_attr_mode,
};
