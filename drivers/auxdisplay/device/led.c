// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as an LED, for the kernel's triggers. Setting it does what an escape does. */

#include <linux/cleanup.h>
#include <linux/leds.h>

#include "display.h"

static enum led_brightness auxlcd_led_get(struct led_classdev *led)
{
	return auxlcd_is_lit(container_of(led, struct lcd_display, led));
}

/* A failed flush is logged and retried, so the LED core need not hear of it. */
static int auxlcd_led_set(struct led_classdev *led, enum led_brightness level)
{
	struct lcd_display *lcd = container_of(led, struct lcd_display, led);
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	auxlcd_screen_set_light(&lcd->screen, level);
	auxlcd_publish_and_unlock(lcd);
	auxlcd_flush_soon(lcd);
	return 0;
}

static void auxlcd_remove_led(void *data)
{
	struct led_classdev *led = data;

	/* The LED core removes its trigger before its files, so a new one could slip in. */
	scoped_guard(mutex, &led->led_access)
		led_sysfs_disable(led);
	led_classdev_unregister(led);
}

/* The LED is the misc device's child, so that udev can give it the same group. */
int devm_auxlcd_add_led(struct lcd_display *lcd)
{
	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || (!lcd->bus->has_light && !lcd->backlight))
		return 0;

	snprintf(lcd->led_name, sizeof(lcd->led_name), "%s::backlight", lcd->name);
	lcd->led.name = lcd->led_name;
	lcd->led.max_brightness = 1;
	lcd->led.brightness_get = auxlcd_led_get;
	lcd->led.brightness_set_blocking = auxlcd_led_set;
	/* The parting message decides on the light. */
	lcd->led.flags = LED_RETAIN_AT_SHUTDOWN;
	return led_classdev_register(lcd->misc.this_device, &lcd->led) ?:
	       devm_add_action_or_reset(lcd->dev, auxlcd_remove_led, &lcd->led);
}
