/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_PROPERTIES_H
#define ST7789V_PROPERTIES_H

#include "config.h"

struct device;

int auxlcd_tft_config_read(struct st7789v_config *config, struct device *dev);

#endif
