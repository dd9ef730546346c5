/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO chip's setter may return nothing, or an error under either of two names. */
#ifndef SIM_GPIO_SET_H
#define SIM_GPIO_SET_H

#include <linux/gpio/driver.h>

#if defined(HAVE_GPIO_SET_RV)
#define SIM_GPIO_SETTER(member)		member##_rv
#else
#define SIM_GPIO_SETTER(member)		member
#endif

#define SIM_GPIO_CAN_FAIL \
	__same_type(((struct gpio_chip *)0)->SIM_GPIO_SETTER(set)(NULL, 0, 0), int)

/* Fill in @member of @chip with @setter, or with @mute, which drops its result. */
#define sim_gpio_set_setter(chip, member, setter, mute) \
	((chip)->SIM_GPIO_SETTER(member) = __builtin_choose_expr(SIM_GPIO_CAN_FAIL, setter, mute))

#endif
