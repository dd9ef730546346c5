/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM front end, as its files share it. */
#ifndef ST7789V_DRM_CARD_H
#define ST7789V_DRM_CARD_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_gem.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../device/display.h"
#include "compat.h"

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

/* kms.c */
int st7789v_kms_init(struct st7789v_drm *card);

/* plane.c */
extern const struct drm_mode_config_funcs st7789v_mode_config_funcs;
int st7789v_plane_init(struct st7789v_drm *card);
int st7789v_commit_console(struct drm_framebuffer *fb);

/* vblank.c */
int st7789v_vblank_init(struct st7789v_drm *card);
int st7789v_vblank_enable(struct drm_crtc *crtc);
void st7789v_vblank_disable(struct drm_crtc *crtc);
u32 st7789v_vblank_counter(struct drm_crtc *crtc);
bool st7789v_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void st7789v_send_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event);

/* gem.c */
struct drm_gem_object *st7789v_gem_create(struct drm_device *drm, size_t size);
int st7789v_dumb_create(struct drm_file *file, struct drm_device *drm,
			struct drm_mode_create_dumb *args);
void st7789v_gem_sync(struct drm_gem_object *obj);

/* console.c and emulation.c, which only some kernels need; see compat.mk */
int st7789v_console_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
int st7789v_emulation_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

#endif
