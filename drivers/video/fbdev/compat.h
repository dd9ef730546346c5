/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernel versions and configurations, for the fbdev module. */
#ifndef ST7789V_FBDEV_COMPAT_H
#define ST7789V_FBDEV_COMPAT_H

#include <linux/fb.h>

/* Unless it knows a framebuffer's own backlight, the core blanks all. True if it now does. */
static inline bool st7789v_set_bl_dev(struct fb_info *info, struct backlight_device *device)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	info->bl_dev = device;
	return device;
#else
	return false;
#endif
}

#endif
