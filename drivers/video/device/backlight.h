/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's light: a switch on led-gpios, another device, or nothing. */
#ifndef ST7789V_BACKLIGHT_H
#define ST7789V_BACKLIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;

/**
 * struct st7789v_backlight - the light
 * @device: ours if there is a @gpio, else the one that the node names, or NULL
 * @gpio: the switch
 * @allowed: the glass has a picture to show
 * @applied: @device has been told so
 */
struct st7789v_backlight {
	struct backlight_device *device;
	struct gpio_desc *gpio;
	bool allowed;
	bool applied;
};

int st7789v_backlight_init(struct st7789v_backlight *light, struct device *dev);
int st7789v_backlight_allow(struct st7789v_backlight *light, bool allowed);

#endif
