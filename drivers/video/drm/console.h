/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_CONSOLE_H
#define ST7789V_DRM_CONSOLE_H

#include "compat.h"

struct drm_fb_helper;
struct drm_fb_helper_surface_size;

#ifdef ST7789V_FBDEV_PROBE
int st7789v_console_probe(struct drm_fb_helper *helper,
			  struct drm_fb_helper_surface_size *sizes);
#define ST7789V_FBDEV_DRIVER_OPS	.fbdev_probe = st7789v_console_probe
#else
#define ST7789V_FBDEV_DRIVER_OPS
#endif

#endif
