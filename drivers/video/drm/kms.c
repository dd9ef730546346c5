// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display pipeline. A frame goes out at once, and a program's commit lasts
 * until it is on the glass.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "card.h"

#define ST7789V_MAX_FPS		60U
#define ST7789V_MAX_CLOCK_KHZ	1000000

/* The console commits with its lock held, and Xorg reports damage by the hundred. */
static bool st7789v_must_not_wait(struct st7789v_drm *card, struct drm_atomic_state *state,
				  const struct drm_crtc_state *crtc)
{
	const struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &card->plane);
	const struct drm_fb_helper *console = card->drm.fb_helper;

	if (crtc->event && crtc->event->base.file_priv)
		return false;
	return READ_ONCE(card->dirtier) == current ||
	       (console && plane && plane->fb && plane->fb == console->fb);
}

/* A commit cannot fail here; the core tries again by itself. */
static void st7789v_present(struct st7789v_drm *card, struct drm_atomic_state *state,
			    struct drm_crtc_state *crtc)
{
	bool flip = crtc->event && crtc->event->base.file_priv &&
		    current_work() == &state->commit_work;

	if (st7789v_must_not_wait(card, state, crtc))
		st7789v_schedule(card->st);
	else if (crtc->active)
		st7789v_wait_frame(card->st, card->frame_ns, flip);
	else
		st7789v_flush(card->st);

	if (crtc->event)
		st7789v_send_event(&card->crtc, crtc->event);
	crtc->event = NULL;
}

/* The plane comes before the CRTC, so the light never shows an old picture. */
static void st7789v_commit_tail(struct drm_atomic_state *state)
{
	struct st7789v_drm *card = to_st7789v_drm(state->dev);
	struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, &card->crtc);

	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, 0);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);
	if (crtc)
		st7789v_present(card, state, crtc);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs st7789v_mode_config_helper_funcs = {
	.atomic_commit_tail = st7789v_commit_tail,
};

static enum drm_mode_status st7789v_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	if (mode->clock > ST7789V_MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_st7789v_drm(crtc->dev)->mode);
}

/* Any timing of the right size will do, but a program must not set the timer's rate. */
static bool st7789v_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted)
{
	drm_mode_copy(adjusted, &to_st7789v_drm(crtc->dev)->mode);
	drm_mode_set_crtcinfo(adjusted, 0);
	return true;
}

static void st7789v_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	st7789v_set_state(to_st7789v_drm(crtc->dev)->st, ST7789V_SHOWING);
	drm_crtc_vblank_on(crtc);
}

static void st7789v_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_off(crtc);
	st7789v_set_state(to_st7789v_drm(crtc->dev)->st, ST7789V_ASLEEP);
}

static const struct drm_crtc_helper_funcs st7789v_crtc_helper_funcs = {
	.mode_valid = st7789v_crtc_mode_valid,
	.mode_fixup = st7789v_crtc_mode_fixup,
	.atomic_check = drm_crtc_helper_atomic_check,
	.atomic_enable = st7789v_crtc_enable,
	.atomic_disable = st7789v_crtc_disable,
};

static const struct drm_crtc_funcs st7789v_crtc_funcs = {
	CRTC_FIRST_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = st7789v_vblank_enable,
	.disable_vblank = st7789v_vblank_disable,
	.get_vblank_counter = st7789v_vblank_counter,
	.get_vblank_timestamp = st7789v_vblank_timestamp,
};

static const struct drm_encoder_funcs st7789v_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int st7789v_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_st7789v_drm(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs st7789v_connector_helper_funcs = {
	.get_modes = st7789v_get_modes,
};

static const struct drm_connector_funcs st7789v_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int st7789v_pipeline_init(struct st7789v_drm *card)
{
	struct drm_device *drm = &card->drm;
	int ret;

	ret = drm_crtc_init_with_planes(drm, &card->crtc, &card->plane, NULL, &st7789v_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&card->crtc, &st7789v_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &card->encoder, &st7789v_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	card->encoder.possible_crtcs = drm_crtc_mask(&card->crtc);

	ret = drm_connector_init(drm, &card->connector, &st7789v_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&card->connector, &st7789v_connector_helper_funcs);
	return drm_connector_attach_encoder(&card->connector, &card->encoder);
}

int st7789v_kms_init(struct st7789v_drm *card)
{
	struct drm_mode_config *config = &card->drm.mode_config;
	const struct st7789v *st = card->st;
	unsigned int fps = st->scan_hz ?: min_not_zero(st->fps, ST7789V_MAX_FPS);
	int ret;

	card->frame_ns = DIV_ROUND_UP(NSEC_PER_SEC, fps);
	card->mode = (struct drm_display_mode){
		DRM_MODE_INIT(fps, st->width, st->height, st->width_mm, st->height_mm)
	};

	ret = drmm_mode_config_init(&card->drm);
	if (ret)
		return ret;
	config->min_width = st->width;
	config->min_height = st->height;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &st7789v_mode_config_funcs;
	config->helper_private = &st7789v_mode_config_helper_funcs;

	ret = st7789v_vblank_init(card) ?: st7789v_plane_init(card) ?: st7789v_pipeline_init(card);
	if (ret)
		return ret;

	/* This allocates the first states, and does not say if that failed. */
	drm_mode_config_reset(&card->drm);
	return card->plane.state && card->crtc.state && card->connector.state ? 0 : -ENOMEM;
}
