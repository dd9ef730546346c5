/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_EMULATION_H
#define ST7789V_DRM_EMULATION_H

#include "compat.h"

int st7789v_emulation_probe(struct drm_fb_helper *helper,
			    struct drm_fb_helper_surface_size *sizes);

#endif
