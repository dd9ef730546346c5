// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffers, their damage, and the plane that hands their pixels to the core. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "card.h"

/* The commit runs in this task. @dirtier tells its last step not to wait for the bus. */
static int st7789v_commit_damage(struct drm_framebuffer *fb, struct drm_file *file,
				 unsigned int flags, struct drm_clip_rect *clips,
				 unsigned int count)
{
	struct st7789v_drm *card = to_st7789v_drm(fb->dev);
	int ret = mutex_lock_interruptible(&card->dirty_lock);

	if (ret)
		return -ERESTARTSYS;
	WRITE_ONCE(card->dirtier, current);
	ret = drm_atomic_helper_dirtyfb(fb, file, flags, 0, clips, count);
	WRITE_ONCE(card->dirtier, NULL);
	mutex_unlock(&card->dirty_lock);
	return ret;
}

static int st7789v_commit_whole(struct drm_framebuffer *fb)
{
	return st7789v_commit_damage(fb, NULL, 0, NULL, 0);
}

/* The emulation reports damage from the first stroke on, so its clip may not cover the rest. */
int st7789v_commit_console(struct drm_framebuffer *fb)
{
	st7789v_await_console(to_st7789v_drm(fb->dev)->st, false,
			      ktime_add_ms(ktime_get(), ST7789V_REDRAW_LIMIT_MS));
	return st7789v_commit_whole(fb);
}

static int st7789v_fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
			    unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	return file ? st7789v_commit_damage(fb, file, flags, clips, count) :
		      st7789v_commit_console(fb);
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

const struct drm_mode_config_funcs st7789v_mode_config_funcs = {
	.fb_create = st7789v_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* Load the buffer that a commit could not wait for. No signal cuts a work's wait short. */
static void st7789v_reload(struct work_struct *work)
{
	struct st7789v_drm *card = container_of(work, struct st7789v_drm, reload);
	struct drm_framebuffer *fb;

	drm_modeset_lock(&card->plane.mutex, NULL);
	fb = card->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&card->plane.mutex);
	if (!fb)
		return;

	st7789v_commit_whole(fb);
	drm_framebuffer_put(fb);
}

/* Removal cancels the work, and it must not be queued after that. */
static void st7789v_queue_reload(struct st7789v_drm *card)
{
	int idx;

	if (current_work() == &card->reload || !drm_dev_enter(&card->drm, &idx))
		return;
	queue_work(system_long_wq, &card->reload);
	drm_dev_exit(idx);
}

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
	struct st7789v_drm *card = to_st7789v_drm(plane->dev);
	struct drm_framebuffer *fb = new->fb;
	struct st7789v *st = card->st;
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
	picture.bgr = fb->format->format == DRM_FORMAT_XBGR8888 ||
		      fb->format->format == DRM_FORMAT_ABGR8888;

	/* A signal ends this wait for the buffer's fences, too late for the commit to fail. */
	if (drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		st7789v_queue_reload(card);
		return;
	}
	st7789v_gem_sync(fb->obj[0]);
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

int st7789v_plane_init(struct st7789v_drm *card)
{
	/* There is nothing behind the plane, so alpha is ignored. */
	static const u32 formats[] = {
		DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888,
		DRM_FORMAT_ABGR8888,
	};
	int ret;

	mutex_init(&card->dirty_lock);
	INIT_WORK(&card->reload, st7789v_reload);
	ret = drm_universal_plane_init(&card->drm, &card->plane, 0, &st7789v_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&card->plane, &st7789v_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&card->plane);
	return 0;
}
