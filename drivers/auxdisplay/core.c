// SPDX-License-Identifier: GPL-2.0-only
/* A character display's life, from probe to the last close. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/utsname.h>

#include "display.h"

#define FLASH_MS	4000

static DEFINE_IDA(lcd_indexes);

static void lcd_free(struct kref *ref)
{
	kfree(container_of(ref, struct lcd_display, ref));
}

void lcd_put(struct lcd_display *lcd)
{
	kref_put(&lcd->ref, lcd_free);
}

/* Take text_lock, and let a very long write know that someone is waiting. */
int lcd_lock_text(struct lcd_display *lcd)
{
	int ret;

	atomic_inc(&lcd->text_waiters);
	ret = mutex_lock_killable(&lcd->text_lock);
	atomic_dec(&lcd->text_waiters);
	return ret;
}

/* Make the screen the goal of the next flush. */
void lcd_publish(struct lcd_display *lcd)
{
	struct lcd_screen *screen = &lcd->screen;
	struct lcd_goal *goal = &lcd->goal;

	lockdep_assert_held(&lcd->text_lock);
	lcd_render(screen, &lcd->draft);

	guard(mutex)(&lcd->state_lock);
	goal->frame = lcd->draft;
	goal->backlight = screen->modes & LCD_BACKLIGHT;
	goal->written_at = ktime_get();
	if (screen->events & LCD_WANTS_FLASH)
		goal->flash_until = ktime_add_ms(goal->written_at, FLASH_MS);
	if (screen->events & LCD_WANTS_INIT)
		goal->trust = LCD_LOST;
	screen->events = 0;
}

static void show_boot_message(struct lcd_display *lcd)
{
	struct lcd_screen *screen = &lcd->screen;

	guard(mutex)(&lcd->text_lock);
	lcd_screen_init(screen, &lcd->config.layout, lcd->config.modes);
	if (lcd->config.boot_message) {
		lcd_screen_puts(screen, lcd->config.boot_message);
	} else {
		lcd_screen_puts(screen, "Linux-");
		lcd_screen_puts(screen, init_utsname()->release);
	}
	lcd->fresh = true;
	lcd_publish(lcd);
}

/* The words are charlcd's, as people may have come to look for them. */
static int show_shutdown_message(struct notifier_block *block, unsigned long event, void *unused)
{
	struct lcd_display *lcd = container_of(block, struct lcd_display, reboot);

	if (event == SYS_HALT)
		lcd_flush_last(lcd, "System Halted.");
	else if (event == SYS_POWER_OFF)
		lcd_flush_last(lcd, "Power off.");
	else
		lcd_flush_last(lcd, "Reloading\nSystem...");
	return NOTIFY_DONE;
}

static int get_resources(struct lcd_display *lcd)
{
	struct device *dev = lcd->dev;

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight), "cannot get backlight\n");
	if (!lcd->backlight && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight must be the phandle of a backlight device\n");

	if (!device_property_present(dev, "power-supply"))
		return 0;
	lcd->supply = devm_regulator_get_optional(dev, "power");
	if (IS_ERR(lcd->supply))
		return dev_err_probe(dev, PTR_ERR(lcd->supply),
				     "power-supply must be the phandle of a regulator\n");
	return 0;
}

static int add_node(struct lcd_display *lcd)
{
	int ret;

	lcd->index = ida_alloc(&lcd_indexes, GFP_KERNEL);
	if (lcd->index < 0)
		return lcd->index;

	if (lcd->index)
		snprintf(lcd->name, sizeof(lcd->name), "lcd%d", lcd->index);
	else
		strscpy(lcd->name, "lcd", sizeof(lcd->name));
	lcd->misc = (struct miscdevice){
		.minor = lcd->index ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &lcd_fops,
		.parent = lcd->dev,
		.groups = lcd_groups,
	};

	ret = misc_register(&lcd->misc);
	if (ret) {
		ida_free(&lcd_indexes, lcd->index);
		return dev_err_probe(lcd->dev, ret, "cannot register /dev/%s%s\n", lcd->name,
				     ret == -EBUSY ? ": is charlcd loaded?" : "");
	}
	return 0;
}

static void remove_display(void *data)
{
	struct lcd_display *lcd = data;

	unregister_reboot_notifier(&lcd->reboot);
	lcd_flush_last(lcd, "LCD driver unloaded.\e[L-");
	misc_deregister(&lcd->misc);
	ida_free(&lcd_indexes, lcd->index);
	lcd_power_off(lcd);
}

static void drop_display(void *lcd)
{
	lcd_put(lcd);
}

/**
 * devm_auxlcd_register() - make a display of a device, until it is unbound
 * @dev: the device; its driver data becomes the core's
 * @bus: its wiring, ready for use
 *
 * A module that does not answer is no reason to fail: the core keeps trying.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_auxlcd_register(struct device *dev, struct lcd_bus *bus)
{
	struct lcd_display *lcd;
	int ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;
	kref_init(&lcd->ref);
	ret = devm_add_action_or_reset(dev, drop_display, lcd);
	if (ret)
		return ret;

	lcd->dev = dev;
	lcd->bus = bus;
	ret = lcd_read_config(dev, bus, &lcd->config) ?: get_resources(lcd);
	if (ret)
		return ret;

	mutex_init(&lcd->text_lock);
	mutex_init(&lcd->bus_lock);
	mutex_init(&lcd->state_lock);
	lcd_flush_init(lcd);
	show_boot_message(lcd);
	dev_set_drvdata(dev, lcd);

	ret = add_node(lcd);
	if (ret)
		return ret;
	lcd->reboot.notifier_call = show_shutdown_message;
	register_reboot_notifier(&lcd->reboot);
	ret = devm_add_action_or_reset(dev, remove_display, lcd);
	if (ret)
		return ret;

	lcd_flush(lcd);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_register);

MODULE_DESCRIPTION("Core of the auxlcd HD44780 character LCD drivers");
MODULE_LICENSE("GPL");
