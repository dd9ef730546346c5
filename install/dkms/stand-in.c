// SPDX-License-Identifier: GPL-2.0-only
/* Installed where the DRM module does not compile, to tell its user why the panel is dark. */

#include <linux/errno.h>
#include <linux/module.h>
#include <linux/printk.h>

static int __init stand_in_init(void)
{
	pr_err(KBUILD_MODNAME ": did not compile for this kernel. Upgrade auxlcd, or take \"drm\" off the overlay's line\n");
	return -ENODEV;
}
module_init(stand_in_init);

MODULE_ALIAS("spi:st7789v-drm");
MODULE_DESCRIPTION("Stand-in for auxlcd's DRM module, which did not compile");
MODULE_LICENSE("GPL");
