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

static DEFINE_IDA(lcd_indexes);

static void auxlcd_free(struct kref *ref)
{
	struct lcd_display *lcd = container_of(ref, struct lcd_display, ref);

	for (int y = 0; y < LCD_MAX_ROWS; y++)
		kfree(lcd->rows[y].pieces);
	kfree(lcd->screen.long_rows);
	kfree(lcd);
}

void auxlcd_put(struct lcd_display *lcd)
{
	kref_put(&lcd->ref, auxlcd_free);
}

static int auxlcd_publish_boot_message(struct lcd_display *lcd)
{
	struct lcd_screen *screen = &lcd->screen;
	int ret;

	mutex_lock(&lcd->text_lock);
	ret = auxlcd_set_marquee(lcd, lcd->config.marquee);
	if (lcd->config.boot_message) {
		auxlcd_screen_puts(screen, lcd->config.boot_message);
	} else {
		auxlcd_screen_puts(screen, "Linux-");
		auxlcd_screen_puts(screen, init_utsname()->release);
	}
	lcd->boot_message_shows = true;
	auxlcd_publish_and_unlock(lcd);
	return ret;
}

/* Show @message and stop for good. Only the first call does anything. */
static void auxlcd_say_last(struct lcd_display *lcd, const char *message)
{
	struct lcd_screen *screen = &lcd->screen;
	struct lcd_frame frame = { };
	bool lit;

	if (!auxlcd_stop(lcd))
		return;

	scoped_guard(mutex, &lcd->text_lock) {
		auxlcd_set_marquee(lcd, false);
		auxlcd_screen_init(screen, &lcd->config.layout, 0);
		auxlcd_screen_puts(screen, message);
		auxlcd_render(screen, &frame);
		lit = screen->modes & LCD_BACKLIGHT;
	}
	auxlcd_flush_last(lcd, &frame, lit);
}

static void auxlcd_say_goodbye(struct lcd_display *lcd, const char *message)
{
	auxlcd_say_last(lcd, lcd->config.blank_at_exit ? "\e[L-" : message);
}

/* The same words as mainline's charlcd shows, which users may expect. */
static int auxlcd_show_shutdown_message(struct notifier_block *block, unsigned long event,
					void *unused)
{
	struct lcd_display *lcd = container_of(block, struct lcd_display, reboot);

	if (event == SYS_HALT)
		auxlcd_say_goodbye(lcd, "System Halted.");
	else if (event == SYS_POWER_OFF)
		auxlcd_say_goodbye(lcd, "Power off.");
	else
		auxlcd_say_last(lcd, "Reloading\nSystem...");
	return NOTIFY_DONE;
}

static int auxlcd_get_resources(struct lcd_display *lcd)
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

static int auxlcd_add_node(struct lcd_display *lcd)
{
	int ret;

	lcd->index = ida_alloc(&lcd_indexes, GFP_KERNEL);
	if (lcd->index < 0)
		return lcd->index;

	if (lcd->index)
		snprintf(lcd->name, sizeof(lcd->name), "lcd%d", lcd->index);
	else
		strscpy(lcd->name, "lcd", sizeof(lcd->name));
	lcd->groups[0] = &auxlcd_settings_group;
	lcd->groups[1] = &lcd->row_group;
	lcd->misc = (struct miscdevice){
		.minor = lcd->index ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &auxlcd_fops,
		.parent = lcd->dev,
		.groups = lcd->groups,
	};

	ret = misc_register(&lcd->misc);
	if (ret) {
		ida_free(&lcd_indexes, lcd->index);
		return dev_err_probe(lcd->dev, ret, "cannot register /dev/%s%s\n", lcd->name,
				     ret == -EBUSY ? ": is charlcd loaded?" : "");
	}
	return 0;
}

static void auxlcd_remove_display(void *data)
{
	struct lcd_display *lcd = data;

	unregister_reboot_notifier(&lcd->reboot);
	auxlcd_say_goodbye(lcd, "LCD driver unloaded.\e[L-");
	misc_deregister(&lcd->misc);
	ida_free(&lcd_indexes, lcd->index);
	auxlcd_power_off(lcd);
}

static void auxlcd_drop_display(void *lcd)
{
	auxlcd_put(lcd);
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
	ret = devm_add_action_or_reset(dev, auxlcd_drop_display, lcd);
	if (ret)
		return ret;

	lcd->dev = dev;
	lcd->bus = bus;
	ret = auxlcd_read_config(dev, bus, &lcd->config) ?: auxlcd_get_resources(lcd);
	if (ret)
		return ret;

	mutex_init(&lcd->text_lock);
	mutex_init(&lcd->bus_lock);
	mutex_init(&lcd->state_lock);
	auxlcd_text_init(lcd);
	auxlcd_rows_init(lcd);
	auxlcd_flush_init(lcd);
	dev_set_drvdata(dev, lcd);

	ret = auxlcd_publish_boot_message(lcd) ?: auxlcd_add_node(lcd);
	if (ret) {
		/* A long boot message has already set the text alarm. */
		auxlcd_stop(lcd);
		auxlcd_power_off(lcd);
		return ret;
	}
	lcd->reboot.notifier_call = auxlcd_show_shutdown_message;
	register_reboot_notifier(&lcd->reboot);
	ret = devm_add_action_or_reset(dev, auxlcd_remove_display, lcd) ?: devm_auxlcd_add_led(lcd);
	if (ret)
		return ret;

	auxlcd_flush(lcd);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_register);

MODULE_DESCRIPTION("Core of the auxlcd HD44780 character LCD drivers");
MODULE_LICENSE("GPL");
