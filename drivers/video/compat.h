/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernel versions and configurations. */
#ifndef ST7789V_COMPAT_H
#define ST7789V_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/mm.h>

/* This macro went when the function came. */
#ifdef VM_LOCKED_CLEAR_MASK
static inline void vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags |= flags;
}
#endif

/* Older kernels do not report a GPIO that could not be set. */
static inline int st7789v_gpio_set(struct gpio_desc *gpio, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(gpio, value), int),
				     gpiod_set_value_cansleep(gpio, value),
				     (gpiod_set_value_cansleep(gpio, value), 0));
}

#endif
