/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_CARD_H
#define ST7789V_DRM_CARD_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../device/display.h"

/**
 * struct st7789v_drm - one card; open files keep it beyond the device
 * @drm: the card
 * @st: the panel, which lives as long
 * @mode: the only one
 * @plane: hands its pixels to @st
 * @crtc: switches @st on and off
 * @encoder: has nothing to do
 * @connector: offers @mode
 * @frame_ns: the least time between two flips
 * @dirty_lock: one report of damage at a time
 * @dirtier: the task that holds @dirty_lock, or NULL
 * @reload: reads the buffer that a commit could not
 * @vblank: ticks while somebody uses it
 * @ticking: @vblank is in use
 * @count: how many ticks there have been, in use or not
 * @counted: the time of the last one in @count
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
	struct mutex dirty_lock; /* outside DRM's */
	struct task_struct *dirtier;
	struct work_struct reload;
	struct hrtimer vblank;
	bool ticking;
	u32 count;
	ktime_t counted;
};

#define to_st7789v_drm(dev) container_of(dev, struct st7789v_drm, drm)

#endif
