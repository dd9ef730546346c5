/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_GEM_H
#define ST7789V_DRM_GEM_H

#include <drm/drm_gem.h>

struct drm_mode_create_dumb;

struct drm_gem_object *st7789v_gem_create(struct drm_device *drm, size_t size);
int st7789v_dumb_create(struct drm_file *file, struct drm_device *drm,
			struct drm_mode_create_dumb *args);
void st7789v_gem_sync(struct drm_gem_object *obj);

#endif
