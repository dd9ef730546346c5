/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_PLANE_H
#define ST7789V_DRM_PLANE_H

#include "card.h"
#include "compat.h"

struct drm_framebuffer *st7789v_fb_create(struct drm_device *drm, struct drm_file *file,
					  FB_CREATE_PARAMS);
int st7789v_plane_init(struct st7789v_drm *card);
int st7789v_commit_console(struct drm_framebuffer *fb);

#endif
