// SPDX-License-Identifier: GPL-2.0-only

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>

#include "../controller/gpio.h"
#include "backlight.h"
#include "display.h"

/*
 * The backlight core's own blanking flags may follow another framebuffer, so @allowed
 * is used instead. It also leaves the user's bl_power alone while the panel is blank.
 */
static int st7789v_led_update(struct backlight_device *device)
{
	struct st7789v_backlight *light = bl_get_data(device);

	return st7789v_gpio_set(light->gpio, READ_ONCE(light->allowed) && !device->props.power &&
					     device->props.brightness);
}

static const struct backlight_ops st7789v_led_ops = {
	.update_status = st7789v_led_update,
};

/* Only one device can have fbtft's name; another is named after its panel. */
static struct backlight_device *st7789v_led_register(struct st7789v_backlight *light,
						     struct device *dev)
{
	static const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
	};
	static DEFINE_MUTEX(naming);
	struct backlight_device *first;

	guard(mutex)(&naming);
	first = backlight_device_get_by_name(ST7789V_FBTFT_NAME);
	if (first)
		put_device(&first->dev);
	return devm_backlight_device_register(dev, first ? dev_name(dev) : ST7789V_FBTFT_NAME, dev,
					      light, &st7789v_led_ops, &props);
}

/* The light starts out dark. */
int st7789v_backlight_init(struct st7789v_backlight *light, struct device *dev)
{
	light->gpio = st7789v_gpio_get(dev, "led", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return PTR_ERR(light->gpio);

	if (light->gpio)
		light->device = st7789v_led_register(light, dev);
	else
		light->device = devm_of_find_backlight(dev);
	if (IS_ERR(light->device))
		return dev_err_probe(dev, PTR_ERR(light->device), "cannot get the backlight\n");

	return st7789v_backlight_allow(light, false);
}

int st7789v_backlight_allow(struct st7789v_backlight *light, bool allowed)
{
	int ret;

	if (light->applied && light->allowed == allowed)
		return 0;

	WRITE_ONCE(light->allowed, allowed);
	if (light->gpio)
		ret = backlight_update_status(light->device);
	else
		ret = allowed ? backlight_enable(light->device) : backlight_disable(light->device);

	/* A device whose driver has gone is no reason to stop the picture. */
	if (ret == -ENOENT)
		ret = 0;
	light->applied = !ret;
	return ret;
}
