// SPDX-License-Identifier: GPL-2.0-only
/*
 * The memory behind fbdev emulation, for the kernels whose own back end is not
 * safe; see compat.mk. Their deferred I/O overwrites page->mapping, and freeing a
 * shmem buffer that it has mapped never ends.
 */

#include <linux/fb.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_framebuffer.h>

#include "../mmap/mmap.h"
#include "card.h"

/**
 * struct st7789v_emulation - what /dev/fbN has besides DRM's helper
 * @funcs: the helper points to these, which leads back here
 * @helper: the helper
 * @vram: the mappings of its buffer
 * @work: reports their stores
 */
struct st7789v_emulation {
	struct drm_fb_helper_funcs funcs;
	struct drm_fb_helper *helper;
	struct st7789v_vram vram;
	struct work_struct work;
};

static struct st7789v_emulation *st7789v_emulation(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return container_of(helper->funcs, struct st7789v_emulation, funcs);
}

/* The plane looks at every row of the emulation's buffer, so any damage will do. */
static void st7789v_emulation_damage(struct fb_info *info, off_t offset, size_t len)
{
	drm_fb_helper_damage_area(info, 0, 0, 1, 1);
}

static int st7789v_emulation_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	return st7789v_commit_console(helper->fb);
}

static void st7789v_emulation_work(struct work_struct *work)
{
	struct st7789v_emulation *emu = container_of(work, struct st7789v_emulation, work);

	st7789v_mmap_collect(&emu->vram);
	st7789v_emulation_damage(emu->helper->info, 0, emu->vram.size);
}

static void st7789v_emulation_stored(struct st7789v_vram *vram)
{
	schedule_work(&container_of(vram, struct st7789v_emulation, vram)->work);
}

static int st7789v_emulation_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return st7789v_mmap_add(&st7789v_emulation(info)->vram, vma);
}

/* With an owner in the operations, the console would pin the module too. */
static int st7789v_emulation_open(struct fb_info *info, int user)
{
	return !user || try_module_get(THIS_MODULE) ? 0 : -ENODEV;
}

static int st7789v_emulation_release(struct fb_info *info, int user)
{
	module_put(user ? THIS_MODULE : NULL);
	return 0;
}

static void st7789v_buffer_free(struct drm_client_buffer *buffer)
{
	drm_client_buffer_vunmap(buffer);
	drm_client_framebuffer_delete(buffer);
}

static void st7789v_emulation_destroy(struct fb_info *info)
{
	struct st7789v_emulation *emu = st7789v_emulation(info);
	struct drm_fb_helper *helper = emu->helper;

	st7789v_mmap_exit(&emu->vram);
	cancel_work_sync(&emu->work);
	drm_fb_helper_fini(helper);
	kfree(emu);

	st7789v_buffer_free(helper->buffer);
	drm_client_release(&helper->client);
	drm_fb_helper_unprepare(helper);
	kfree(helper);
}

FB_GEN_DEFAULT_DEFERRED_SYSMEM_OPS(st7789v_emulation, st7789v_emulation_damage,
				   drm_fb_helper_damage_area);

static const struct fb_ops st7789v_emulation_ops = {
	DRM_FB_HELPER_DEFAULT_OPS,
	__FB_DEFAULT_DEFERRED_OPS_RDWR(st7789v_emulation),
	__FB_DEFAULT_DEFERRED_OPS_DRAW(st7789v_emulation),
	.fb_mmap = st7789v_emulation_mmap,
	.fb_open = st7789v_emulation_open,
	.fb_release = st7789v_emulation_release,
	.fb_destroy = st7789v_emulation_destroy,
};

int st7789v_emulation_probe(struct drm_fb_helper *helper,
			    struct drm_fb_helper_surface_size *sizes)
{
	u32 format = drm_driver_legacy_fb_format(helper->dev, sizes->surface_bpp,
						 sizes->surface_depth);
	struct st7789v_emulation *emu __free(kfree) = kzalloc(sizeof(*emu), GFP_KERNEL);
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	struct fb_info *info;
	int ret;

	if (!emu)
		return -ENOMEM;

	buffer = drm_client_framebuffer_create(&helper->client, sizes->surface_width,
					       sizes->surface_height, format);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = drm_client_buffer_vmap(buffer, &map);
	if (ret) {
		drm_client_framebuffer_delete(buffer);
		return ret;
	}

	info = st7789v_fb_helper_info(helper);
	if (IS_ERR(info)) {
		st7789v_buffer_free(buffer);
		return PTR_ERR(info);
	}

	helper->buffer = buffer;
	helper->fb = buffer->fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	info->fbops = &st7789v_emulation_ops;
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = map.vaddr;
	info->fix.smem_len = buffer->fb->height * buffer->fb->pitches[0];

	emu->helper = helper;
	emu->funcs.fb_dirty = st7789v_emulation_dirty;
	INIT_WORK(&emu->work, st7789v_emulation_work);
	st7789v_mmap_init(&emu->vram, map.vaddr, info->fix.smem_len, st7789v_emulation_stored);
	helper->funcs = &no_free_ptr(emu)->funcs;
	return 0;
}
