// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display pipeline. There is no vblank: a commit lasts until its frame is
 * on the glass, and DRM's helpers then send the event.
 */

#include <linux/console.h>
#include <linux/delay.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "kms.h"

#define ST7789V_MAX_FPS		60U

#define ST7789V_CONSOLE_POLL_US	200
#define ST7789V_CONSOLE_WAIT_MS	20

/*
 * fbcon scrolls by redrawing, under the console lock, and the emulation reports
 * damage from the first stroke on. Half a redraw looks like neither a scroll
 * nor a small change, so wait for the rest, which the clip does not yet cover.
 */
static int st7789v_fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
			    unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	ktime_t limit = ktime_add_ms(ktime_get(), ST7789V_CONSOLE_WAIT_MS);

	if (file)
		return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);

	while (is_console_locked() && ktime_before(ktime_get(), limit))
		fsleep(ST7789V_CONSOLE_POLL_US);
	return drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
}

static const struct drm_framebuffer_funcs st7789v_fb_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = st7789v_fb_dirty,
};

static struct drm_framebuffer *st7789v_fb_create(struct drm_device *drm, struct drm_file *file,
						 FB_CREATE_PARAMS)
{
	unsigned int cpp = cmd->pixel_format == DRM_FORMAT_RGB565 ? 2 : 4;

	if (!IS_ALIGNED(cmd->offsets[0] | cmd->pitches[0], cpp)) {
		drm_dbg_kms(drm, "offset and pitch must be in whole pixels\n");
		return ERR_PTR(-EINVAL);
	}
	return st7789v_gem_fb_create(drm, file, &st7789v_fb_funcs);
}

static const struct drm_mode_config_funcs st7789v_mode_config_funcs = {
	.fb_create = st7789v_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int st7789v_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	int ret;

	if (!new->crtc)
		return 0;

	ret = drm_atomic_helper_check_plane_state(new,
						  drm_atomic_get_new_crtc_state(state, new->crtc),
						  DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING,
						  false, false);
	if (ret)
		return ret;

	/* The helper lets a plane pass that misses the screen altogether. */
	return new->visible ? 0 : -EINVAL;
}

static void st7789v_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct st7789v *st = to_st7789v_drm(plane->dev)->st;
	struct drm_framebuffer *fb = new->fb;
	struct st7789v_picture picture;
	struct drm_rect screen, damage;

	if (!drm_atomic_helper_damage_merged(old, new, &damage))
		return;

	/* Damage is in the buffer's coordinates, and may lie on a part that is cut off. */
	drm_rect_init(&screen, new->src.x1 >> 16, new->src.y1 >> 16, st->width, st->height);
	if (!drm_rect_intersect(&damage, &screen))
		return;

	picture.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr +
			 screen.y1 * fb->pitches[0] + screen.x1 * fb->format->cpp[0];
	picture.pitch = fb->pitches[0];
	picture.depth = drm_format_info_bpp(fb->format, 0);

	if (drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE))
		return;
	st7789v_load(st, &picture, damage.y1 - screen.y1, damage.y2 - screen.y1);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs st7789v_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = st7789v_plane_check,
	.atomic_update = st7789v_plane_update,
};

static const struct drm_plane_funcs st7789v_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status st7789v_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_st7789v_drm(crtc->dev)->mode);
}

/*
 * The frame goes out at once, and only the end of the commit is held back to
 * the mode's rate. A commit cannot fail here; the core tries again by itself.
 */
static void st7789v_present(struct st7789v_drm *card)
{
	ktime_t now;

	st7789v_flush(card->st);

	now = ktime_get();
	if (ktime_before(now, card->next_frame)) {
		s64 us = ktime_us_delta(card->next_frame, now) + 1;

		usleep_range(us, us + 50);
	}
	card->next_frame = ktime_add_ns(max(now, card->next_frame), card->frame_ns);
}

static void st7789v_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	if (!drm_atomic_crtc_needs_modeset(drm_atomic_get_new_crtc_state(state, crtc)))
		st7789v_present(to_st7789v_drm(crtc->dev));
}

/* The helpers update the plane first, so the light never shows an old picture. */
static void st7789v_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct st7789v_drm *card = to_st7789v_drm(crtc->dev);

	st7789v_set_state(card->st, ST7789V_SHOWING);
	st7789v_present(card);
}

static void st7789v_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct st7789v *st = to_st7789v_drm(crtc->dev)->st;

	st7789v_set_state(st, ST7789V_ASLEEP);
	st7789v_flush(st);
}

static const struct drm_crtc_helper_funcs st7789v_crtc_helper_funcs = {
	.mode_valid = st7789v_crtc_mode_valid,
	.atomic_check = drm_crtc_helper_atomic_check,
	.atomic_flush = st7789v_crtc_flush,
	.atomic_enable = st7789v_crtc_enable,
	.atomic_disable = st7789v_crtc_disable,
};

static const struct drm_crtc_funcs st7789v_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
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
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &card->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &card->plane, 0, &st7789v_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&card->plane, &st7789v_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&card->plane);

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
	unsigned int fps = min_not_zero(st->fps, ST7789V_MAX_FPS);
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

	ret = st7789v_pipeline_init(card);
	if (ret)
		return ret;

	/* This allocates the first states, and does not say if that failed. */
	drm_mode_config_reset(&card->drm);
	return card->plane.state && card->crtc.state && card->connector.state ? 0 : -ENOMEM;
}
