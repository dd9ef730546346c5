/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_FOREIGN_H
#define ST7789V_FOREIGN_H

#include "config.h"

struct device;

int auxlcd_tft_check_foreign(const struct st7789v_config *config, struct device *dev);

#endif
