// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer driver for ST7789V panels on SPI. */

#include <linux/console.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/pm.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "fbdev.h"

/*
 * The framebuffer core's fsync flushes the deferred work, which does something
 * only if that is pending. So it always is, with a delay that only a flush
 * cuts short.
 */
static void st7789v_arm_deferred_io(struct st7789v_fb *fb)
{
	if (!st7789v_is_gone(fb->core))
		schedule_delayed_work(&fb->info->deferred_work, MAX_JIFFY_OFFSET);
}

/*
 * The last close flushes the work too, but with the framebuffer locked and no way for a
 * signal to end it. st7789v_fsync_release() does the waiting for that.
 */
static bool st7789v_in_last_close(struct st7789v_fb *fb)
{
	return READ_ONCE(fb->files) == 1 && mutex_is_locked(&fb->info->lock);
}

static void st7789v_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct st7789v_fb *fb = info->par;

	st7789v_arm_deferred_io(fb);
	if (!st7789v_in_last_close(fb))
		st7789v_sync(fb->core);
}

static int st7789v_alloc_buffers(struct st7789v_fb *fb)
{
	struct fb_info *info = fb->info;

	/* Room for the largest mode, since programs map it before they choose one. */
	info->fix.smem_len = ST7789V_MAX_PAGES * fb->core->height *
			     st7789v_pitch(fb->core->width, ST7789V_MAX_DEPTH);
	info->screen_buffer = __vmalloc(info->fix.smem_len, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);

	/* If the core failed to allocate this, it would let fbcon draw through NULL. */
	info->pixmap.addr = kmalloc(SZ_8K, GFP_KERNEL);
	info->pixmap.size = SZ_8K;
	info->pixmap.buf_align = 1;
	info->pixmap.scan_align = 1;
	info->pixmap.access_align = 32;
	info->pixmap.flags = FB_PIXMAP_SYSTEM;

	if (!info->screen_buffer || !info->pixmap.addr)
		return -ENOMEM;
	return fb_alloc_cmap(&info->cmap, ST7789V_CMAP_LEN, 0);
}

static int st7789v_init_info(struct st7789v_fb *fb)
{
	struct fb_info *info = fb->info;
	int ret;

	ret = st7789v_alloc_buffers(fb);
	st7789v_mmap_init(&fb->vram, info->screen_buffer, info->fix.smem_len,
			  st7789v_pages_written);
	if (ret)
		return ret;

	fb->defio.deferred_io = st7789v_deferred_io;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	strscpy(info->fix.id, ST7789V_FBTFT_NAME, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.visual = FB_VISUAL_TRUECOLOR;
	info->fix.ypanstep = 1;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;
	return info->fbops->fb_check_var(&info->var, info) ?: info->fbops->fb_set_par(info);
}

/*
 * The backlight core puts a light out when the last framebuffer that it has seen unblank
 * is blanked. We unblank once, so that another framebuffer cannot put out our light. A
 * core that cannot tell whose light is whose would then tie every light to this panel,
 * so there it is done only for a light that the node names.
 */
static int st7789v_register(struct st7789v_fb *fb)
{
	struct fb_info *info = fb->info;
	bool counted = st7789v_set_bl_dev(info, fb->core->backlight) || fb->core->foreign_light;
	int ret;

	fb->core->front = fb;
	fb->core->fetch = st7789v_fetch;

	/* When only the console's takeover fails, the framebuffer is there all the same. */
	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count))
		return ret;

	/* Only now does work begin, so a failure leaves none to stop. */
	st7789v_arm_deferred_io(fb);
	console_lock();
	lock_fb_info(info);
	if (fb->blank == FB_BLANK_UNBLANK)
		st7789v_set_state(fb->core, ST7789V_SHOWING);
	if (counted)
		fb_blank(info, fb->blank);
	unlock_fb_info(info);
	console_unlock();
	return 0;
}

/* The SPI core also matches the first compatible without its vendor, as a name. */
static bool st7789v_is_anothers(struct device *dev)
{
	/* With a port, it is a panel on the RGB interface. */
	if (of_graph_is_present(dev->of_node))
		return true;
	/* There, the first compatible only names a command file. */
	if (of_device_is_compatible(dev->of_node, "panel-mipi-dbi-spi"))
		return true;
	return !of_device_is_compatible(dev->of_node, "sitronix,st7789v") &&
	       of_property_count_strings(dev->of_node, "compatible") > 1;
}

static int st7789v_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7789v_fb *fb;
	struct fb_info *info;
	struct st7789v *core;
	int ret;

	if (st7789v_is_anothers(dev))
		return -ENODEV;

	core = devm_st7789v_probe(spi);
	if (IS_ERR(core))
		return PTR_ERR(core);

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return -ENOMEM;
	info->fbops = &st7789v_fb_ops;
	fb = info->par;
	fb->info = info;
	fb->core = st7789v_get(core);
	spin_lock_init(&fb->lock);

	ret = st7789v_init_info(fb) ?: st7789v_register(fb);
	if (ret) {
		info->fbops->fb_destroy(info);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	dev_info(dev, "fb%d: %ux%u\n", info->node, core->width, core->height);
	return 0;
}

static void st7789v_remove(struct spi_device *spi)
{
	struct st7789v *core = spi_get_drvdata(spi);
	struct st7789v_fb *fb = core->front;

	st7789v_stop(spi);
	unregister_framebuffer(fb->info);
}

static const struct of_device_id st7789v_of_ids[] = {
	{ .compatible = "sitronix,st7789v" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7789v_of_ids);

static const struct spi_device_id st7789v_spi_ids[] = {
	{ .name = "st7789v" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7789v_spi_ids);

static struct spi_driver st7789v_driver = {
	.driver = {
		.name = "auxlcd-st7789v",
		.of_match_table = st7789v_of_ids,
		.pm = pm_sleep_ptr(&st7789v_pm_ops),
	},
	.id_table = st7789v_spi_ids,
	.probe = st7789v_probe,
	.remove = st7789v_remove,
	.shutdown = st7789v_stop,
};
module_spi_driver(st7789v_driver);

MODULE_DESCRIPTION("Framebuffer driver for ST7789V panels on SPI");
MODULE_LICENSE("GPL");
