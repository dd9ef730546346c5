// SPDX-License-Identifier: GPL-2.0-only
/* A rig's GPIO chip, and a PWM for the backlight. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/timekeeping.h>

#include "../../qemu/gpio-set.h"
#include "rig.h"

#define LINK_DOZES_NS	10000
#define LINK_WAKES_NS	3000
#define BURST_NS	50

static void take_time(struct gpio_chip *gc)
{
	if (gc->can_sleep)
		usleep_range(5, 5 + 1);
}

/*
 * A posted write returns at once. If the link has dozed off, it and those that
 * follow wait for the link, and then reach the pins in a burst.
 */
static s64 landing_time(struct hd_rig *rig)
{
	s64 now = ktime_get_ns();

	if (!(rig->panel.config.flags & SIM_LCD_POSTED))
		return now;
	if (now - rig->landed_at > LINK_DOZES_NS)
		now += LINK_WAKES_NS;
	rig->landed_at = max(now, rig->landed_at + BURST_NS);
	return rig->landed_at;
}

static int change_lines(struct gpio_chip *gc, u16 mask, u16 values, u16 on, u16 off)
{
	struct hd_rig *rig = gpiochip_get_data(gc);
	bool fails;

	take_time(gc);
	guard(spinlock_irqsave)(&rig->lock);
	fails = !rig->i2c_hz && mask != BIT(SIM_LCD_POWER) && hd_board_transfer_fails(rig);
	if (!fails || rig->fault.bytes) {
		rig->values = (rig->values & ~mask) | (values & mask);
		rig->outputs = (rig->outputs | on) & ~off;
		hd_board_update(rig, landing_time(rig));
	}
	return fails ? -EIO : 0;
}

static int hd_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	return change_lines(gc, BIT(line), value ? BIT(line) : 0, 0, 0);
}

static int hd_gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	return change_lines(gc, *mask, *bits, 0, 0);
}

static void hd_gpio_set_mute(struct gpio_chip *gc, unsigned int line, int value)
{
	hd_gpio_set(gc, line, value);
}

static void hd_gpio_set_multiple_mute(struct gpio_chip *gc, unsigned long *mask,
				      unsigned long *bits)
{
	hd_gpio_set_multiple(gc, mask, bits);
}

static int hd_gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return change_lines(gc, BIT(line), value ? BIT(line) : 0, BIT(line), 0);
}

static int hd_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	return change_lines(gc, 0, 0, 0, BIT(line));
}

static int hd_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct hd_rig *rig = gpiochip_get_data(gc);

	guard(spinlock_irqsave)(&rig->lock);
	return rig->outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int hd_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct hd_rig *rig = gpiochip_get_data(gc);

	take_time(gc);
	guard(spinlock_irqsave)(&rig->lock);
	/* A read cannot overtake a write. */
	while (rig->panel.config.flags & SIM_LCD_POSTED && ktime_get_ns() < rig->landed_at)
		cpu_relax();
	if (rig->outputs & BIT(line))
		return !!(rig->values & BIT(line));
	return !!(hd_panel_get(&rig->panel, ktime_get_ns()) & BIT(line));
}

static int hd_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			const struct pwm_state *state)
{
	struct hd_rig *rig = pwmchip_get_drvdata(chip);

	guard(spinlock_irqsave)(&rig->lock);
	rig->duty = state->enabled ? pwm_get_relative_duty_cycle(state, 255) : 0;
	hd_board_update(rig, ktime_get_ns());
	return 0;
}

static const struct pwm_ops hd_pwm_ops = {
	.apply = hd_pwm_apply,
};

int hd_gpio_add(struct hd_rig *rig)
{
	struct pwm_chip *pwm;
	int ret;

	rig->gpio = (struct gpio_chip){
		.label = dev_name(rig->dev),
		.parent = rig->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_LCD_LINES,
		.can_sleep = device_property_read_bool(rig->dev, "auxlcd,sleeps"),
		.get_direction = hd_gpio_get_direction,
		.direction_input = hd_gpio_input,
		.direction_output = hd_gpio_output,
		.get = hd_gpio_get,
	};
	sim_gpio_set_setter(&rig->gpio, set, hd_gpio_set, hd_gpio_set_mute);
	sim_gpio_set_setter(&rig->gpio, set_multiple, hd_gpio_set_multiple,
			    hd_gpio_set_multiple_mute);
	ret = devm_gpiochip_add_data(rig->dev, &rig->gpio, rig);
	if (ret)
		return ret;

	pwm = devm_pwmchip_alloc(rig->dev, 1, 0);
	if (IS_ERR(pwm))
		return PTR_ERR(pwm);
	pwm->ops = &hd_pwm_ops;
	pwmchip_set_drvdata(pwm, rig);
	return devm_pwmchip_add(rig->dev, pwm);
}
