/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of st7789v_config_read(). Only this folder calls them. */
#ifndef ST7789V_READ_H
#define ST7789V_READ_H

#include "config.h"

/* init.c */
int st7789v_read_registers(struct st7789v_config *config, struct device *dev);

/* place.c */
bool st7789v_place_at(struct st7789v_config *config, u32 x, u32 y);
void st7789v_place_by_default(struct st7789v_config *config);

/* foreign.c */
int st7789v_check_foreign(const struct st7789v_config *config, struct device *dev);

#endif
