/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's single lines. */
#ifndef ST7789V_GPIO_H
#define ST7789V_GPIO_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>

/* NULL if the node has no such line. A failure is logged. */
static inline struct gpio_desc *st7789v_gpio_get(struct device *dev, const char *name,
						 enum gpiod_flags flags)
{
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios%s\n", name,
			      gpio == ERR_PTR(-EBUSY) ? ": its pin is taken by another use" : "");
	return gpio;
}

/* Older kernels do not report a GPIO that could not be set. */
static inline int st7789v_gpio_set(struct gpio_desc *gpio, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(gpio, value), int),
				     gpiod_set_value_cansleep(gpio, value),
				     (gpiod_set_value_cansleep(gpio, value), 0));
}

#endif
