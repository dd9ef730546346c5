// SPDX-License-Identifier: GPL-2.0-only
/*
 * A touch screen with the name and the events that the kernel's ads7846 gives one.
 * Writing "COLUMN ROW" to its "tap" in sysfs touches the middle of that pixel of
 * the standard glass.
 */

#include <linux/input.h>
#include <linux/module.h>

#include "sim.h"

#define TOUCH_RANGE	4096

static struct input_dev *screen;

static void touch_press(bool down)
{
	input_report_key(screen, BTN_TOUCH, down);
	input_report_abs(screen, ABS_PRESSURE, down ? 200 : 0);
	input_sync(screen);
}

static ssize_t tap_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	unsigned int col, row;

	if (sscanf(buf, "%u %u", &col, &row) != 2 || col >= TFT_COLS || row >= TFT_ROWS)
		return -EINVAL;

	input_report_abs(screen, ABS_X, (2 * col + 1) * TOUCH_RANGE / (2 * TFT_COLS));
	input_report_abs(screen, ABS_Y, (2 * row + 1) * TOUCH_RANGE / (2 * TFT_ROWS));
	touch_press(true);
	touch_press(false);
	return count;
}
static DEVICE_ATTR_WO(tap);

static struct attribute *touch_attrs[] = { &dev_attr_tap.attr, NULL };
ATTRIBUTE_GROUPS(touch);

static int __init touch_init(void)
{
	int ret;

	screen = input_allocate_device();
	if (!screen)
		return -ENOMEM;

	screen->name = "ADS7846 Touchscreen";
	screen->dev.groups = touch_groups;
	input_set_capability(screen, EV_KEY, BTN_TOUCH);
	input_set_abs_params(screen, ABS_X, 0, TOUCH_RANGE - 1, 0, 0);
	input_set_abs_params(screen, ABS_Y, 0, TOUCH_RANGE - 1, 0, 0);
	input_set_abs_params(screen, ABS_PRESSURE, 0, U16_MAX, 0, 0);
	ret = input_register_device(screen);
	if (ret)
		input_free_device(screen);
	return ret;
}
module_init(touch_init);

static void __exit touch_exit(void)
{
	input_unregister_device(screen);
}
module_exit(touch_exit);

MODULE_DESCRIPTION("Simulated touch screen for the auxlcd bench");
MODULE_LICENSE("GPL");
