/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the glass is in the controller's RAM, for a node that does not say so our way. */
#ifndef ST7789V_PLACE_H
#define ST7789V_PLACE_H

#include "config.h"

bool auxlcd_tft_place_at(struct st7789v_config *config, u32 x, u32 y);
void auxlcd_tft_place_by_default(struct st7789v_config *config);

#endif
