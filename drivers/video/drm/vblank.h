/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_DRM_VBLANK_H
#define ST7789V_DRM_VBLANK_H

#include "card.h"

int st7789v_vblank_init(struct st7789v_drm *card);
int st7789v_vblank_enable(struct drm_crtc *crtc);
void st7789v_vblank_disable(struct drm_crtc *crtc);
u32 st7789v_vblank_counter(struct drm_crtc *crtc);
bool st7789v_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void st7789v_send_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event);

#endif
