/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_KMS_H
#define ST7789V_DRM_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../core/core.h"

/**
 * struct st7789v_drm - one card; open files keep it beyond the device
 * @drm: the card
 * @st: the panel, which lives as long
 * @mode: the only one
 * @plane: hands its pixels to @st
 * @crtc: switches @st on and off, and waits for it
 * @encoder: has nothing to do
 * @connector: offers @mode
 * @frame_ns: the least time between two commits
 * @next_frame: the earliest end for the next one
 */
struct st7789v_drm {
	struct drm_device drm;
	struct st7789v *st;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	unsigned int frame_ns;
	ktime_t next_frame;
};

#define to_st7789v_drm(dev) container_of(dev, struct st7789v_drm, drm)

int st7789v_kms_init(struct st7789v_drm *card);

#endif
