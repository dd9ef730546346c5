// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's emulation of /dev/fbN, with a wait for vsync of our own. DRM's keeps the
 * framebuffer locked for a frame, so that the console would wait for every waiter
 * in turn.
 */

#include <linux/fb.h>

#include <drm/drm_managed.h>

#include "card.h"

static int st7789v_console_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct drm_fb_helper *helper = info->par;
	struct st7789v_drm *card = to_st7789v_drm(helper->dev);

	if (cmd != FBIO_WAITFORVSYNC)
		return drm_fb_helper_ioctl(info, cmd, arg);

	unlock_fb_info(info);
	st7789v_wait_frame(card->st, card->frame_ns, false);
	lock_fb_info(info);
	return 0;
}

static const struct fb_ops *st7789v_with_ioctl(struct fb_ops *copy, const struct fb_ops *ops)
{
	*copy = *ops;
	copy->fb_ioctl = st7789v_console_ioctl;
	return copy;
}

int st7789v_console_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	/* The framebuffer keeps the card, and so this. */
	void *copy = drmm_kmalloc(helper->dev, sizeof(*helper->info->fbops), GFP_KERNEL);
	int ret = copy ? ST7789V_FBDEV_PROBE(helper, sizes) : -ENOMEM;

	if (!ret)
		helper->info->fbops = st7789v_with_ioctl(copy, helper->info->fbops);
	return ret;
}
