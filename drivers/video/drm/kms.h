/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_KMS_H
#define ST7789V_DRM_KMS_H

#include "card.h"

int st7789v_kms_init(struct st7789v_drm *card);

#endif
