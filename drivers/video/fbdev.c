// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN and the console. Everything here works on memory alone. */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "st7789v.h"

#define ST7789V_MAX_DEPTH	32
#define ST7789V_MAX_PAGES	2
#define ST7789V_CMAP_LEN	256
#define ST7789V_VSYNC_NS	(NSEC_PER_SEC / 60)

/* sys_imageblit() overruns the buffer unless rows are whole 32-bit words. */
static unsigned int st7789v_virtual_width(unsigned int width)
{
	return round_up(width, 2);
}

static unsigned int st7789v_pitch(unsigned int width, unsigned int depth)
{
	return st7789v_virtual_width(width) * depth / BITS_PER_BYTE;
}

static bool st7789v_is_gone(struct fb_info *info)
{
	struct st7789v *st = info->par;

	return READ_ONCE(st->gone);
}

static ssize_t st7789v_read(struct fb_info *info, char __user *buf, size_t len, loff_t *pos)
{
	if (st7789v_is_gone(info))
		return -ENODEV;
	/* The helpers cut the position down to a long. */
	return *pos > info->fix.smem_len ? 0 : fb_sys_read(info, buf, len, pos);
}

static ssize_t st7789v_write(struct fb_info *info, const char __user *buf, size_t len, loff_t *pos)
{
	size_t frame = info->var.yres * info->fix.line_length;
	loff_t start = *pos;
	ssize_t ret;

	if (st7789v_is_gone(info))
		return -ENODEV;
	if (start > info->fix.smem_len)
		return -EFBIG;

	st7789v_claim_own_files(info->par);
	ret = fb_sys_write(info, buf, len, pos);

	/* A copy that faults fills the rest of its range with zeros. */
	st7789v_damage(info->par, start, min_t(size_t, len, info->fix.smem_len),
		       (size_t)*pos % frame);
	return ret;
}

static int st7789v_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	unsigned long pages = PFN_UP(info->fix.smem_len);

	if (st7789v_is_gone(info))
		return -ENODEV;
	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	st7789v_claim_file(info->par, vma->vm_file);
	return fb_deferred_io_mmap(info, vma);
}

static void st7789v_damage_rows(struct fb_info *info, u32 y, u32 height)
{
	st7789v_damage(info->par, y * info->fix.line_length, height * info->fix.line_length, true);
}

static void st7789v_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	st7789v_damage_rows(info, rect->dy, rect->height);
}

static void st7789v_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	st7789v_damage_rows(info, area->dy, area->height);
}

static void st7789v_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	st7789v_damage_rows(info, image->dy, image->height);
}

/* fbdev's rule: round up what can be rounded up, and refuse the rest. */
static int st7789v_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct st7789v *st = info->par;
	const struct st7789v_config *config = &st->panel.config;
	u32 width = st->frames->width, height = st->frames->height;
	u32 columns = st7789v_virtual_width(width), rows = max(var->yres_virtual, height);
	bool deep = var->bits_per_pixel > 16;

	if (st7789v_is_gone(info))
		return -ENODEV;
	if (var->xres > width || var->yres > height || var->xres_virtual > columns ||
	    rows > ST7789V_MAX_PAGES * height || var->bits_per_pixel > ST7789V_MAX_DEPTH)
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.xres_virtual = columns,
		.yres_virtual = rows,
		.yoffset = min(var->yoffset, rows - height),
		.bits_per_pixel = deep ? 32 : 16,
		.red = { .offset = deep ? 16 : 11, .length = deep ? 8 : 5 },
		.green = { .offset = deep ? 8 : 5, .length = deep ? 8 : 6 },
		.blue = { .offset = 0, .length = deep ? 8 : 5 },
		.activate = var->activate,
		.accel_flags = var->accel_flags,
		.width = config->width_mm,
		.height = config->height_mm,
	};
	if (st7789v_is_landscape(config))
		swap(var->width, var->height);
	return 0;
}

static int st7789v_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	st7789v_set_view(info->par, (struct st7789v_view){
		.offset = var->yoffset * info->fix.line_length,
		.pitch = info->fix.line_length,
		.depth = info->var.bits_per_pixel,
	});
	return 0;
}

static int st7789v_set_par(struct fb_info *info)
{
	unsigned int pitch = st7789v_pitch(info->var.xres, info->var.bits_per_pixel);

	/* Pixels of the other depth would show as noise. */
	if (pitch != info->fix.line_length)
		memset(info->screen_buffer, 0, info->fix.smem_len);
	info->fix.line_length = pitch;
	info->screen_size = pitch * info->var.yres_virtual;
	return st7789v_pan_display(&info->var, info);
}

static u32 st7789v_channel(unsigned int value, const struct fb_bitfield *field)
{
	return (value & U16_MAX) >> (16 - field->length) << field->offset;
}

static int st7789v_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct st7789v *st = info->par;

	if (index >= ST7789V_CMAP_LEN)
		return -EINVAL;
	/* Only the console has a palette, but programs set all 256 entries. */
	if (index < ARRAY_SIZE(st->palette))
		st->palette[index] = st7789v_channel(red, &info->var.red) |
				     st7789v_channel(green, &info->var.green) |
				     st7789v_channel(blue, &info->var.blue);
	return 0;
}

static int st7789v_blank(int blank, struct fb_info *info)
{
	struct st7789v *st = info->par;

	if (st7789v_is_gone(info))
		return -ENODEV;
	if (blank == st->blank)
		return 0;

	WRITE_ONCE(st->blank, blank);
	st7789v_hurry(st);

	/*
	 * An oops unblanks from atomic context, so only going dark waits. If
	 * that fails the worker tries again, so the request itself stands.
	 */
	if (blank != FB_BLANK_UNBLANK)
		st7789v_wait(st);
	return 0;
}

/* Programs pace themselves by this, so it takes time even with nothing to send. */
static int st7789v_wait_for_vsync(struct st7789v *st)
{
	int ret = st7789v_wait(st);
	ktime_t now = ktime_get();
	s64 us;

	spin_lock_irq(&st->lock);
	/* Callers that wait together share one pulse. */
	if (!ktime_after(st->vsync, now))
		st->vsync = max_t(ktime_t, now, ktime_add_ns(st->vsync, ST7789V_VSYNC_NS));
	us = ktime_us_delta(st->vsync, now);
	spin_unlock_irq(&st->lock);

	if (us)
		usleep_range(us + 1, us + 100);
	return ret;
}

/* 32-bit programs on a 64-bit kernel come here, without the lock. */
static int st7789v_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? st7789v_wait_for_vsync(info->par) : -ENOTTY;
}

static int st7789v_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	/* Others take this lock while they hold the console's. */
	unlock_fb_info(info);
	ret = st7789v_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);
	return ret;
}

static void st7789v_free(struct kref *ref)
{
	struct st7789v *st = container_of(ref, struct st7789v, ref);
	struct fb_info *info = st->info;
	size_t offset;

	if (st->collect_pages) {
		fb_deferred_io_cleanup(info);
		/* Some kernels leave this set on pages that were mapped but only read. */
		for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
			vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
	}
	fb_dealloc_cmap(&info->cmap);
	kfree(info->pixmap.addr);
	vfree(info->screen_buffer);
	st7789v_frames_free(st->frames);
	framebuffer_release(info);
}

static void st7789v_put(void *data)
{
	struct st7789v *st = data;

	kref_put(&st->ref, st7789v_free);
}

static void st7789v_destroy(struct fb_info *info)
{
	st7789v_put(info->par);
}

static const struct fb_ops st7789v_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = st7789v_read,
	.fb_write = st7789v_write,
	.fb_mmap = st7789v_mmap,
	.fb_fillrect = st7789v_fillrect,
	.fb_copyarea = st7789v_copyarea,
	.fb_imageblit = st7789v_imageblit,
	.fb_check_var = st7789v_check_var,
	.fb_set_par = st7789v_set_par,
	.fb_pan_display = st7789v_pan_display,
	.fb_setcolreg = st7789v_setcolreg,
	.fb_blank = st7789v_blank,
	.fb_ioctl = st7789v_ioctl,
	.fb_compat_ioctl = st7789v_unlocked_ioctl,
	.fb_destroy = st7789v_destroy,
};

struct st7789v *devm_st7789v_alloc(struct device *dev)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct st7789v), dev);
	struct st7789v *st;

	if (!info)
		return NULL;

	st = info->par;
	st->info = info;
	kref_init(&st->ref);
	return devm_add_action_or_reset(dev, st7789v_put, st) ? NULL : st;
}

static int st7789v_alloc_buffers(struct st7789v *st)
{
	const struct st7789v_config *config = &st->panel.config;
	bool landscape = st7789v_is_landscape(config);
	unsigned int width = landscape ? config->height : config->width;
	unsigned int height = landscape ? config->width : config->height;
	struct fb_info *info = st->info;

	/* Room for the largest mode, since programs map it before they choose one. */
	info->fix.smem_len = ST7789V_MAX_PAGES * height * st7789v_pitch(width, ST7789V_MAX_DEPTH);
	info->screen_buffer = __vmalloc(info->fix.smem_len, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	st->frames = st7789v_frames_alloc(width, height, !landscape,
					  st7789v_bus_window_cost(&st->panel.bus));

	/* If the core failed to allocate this, it would let fbcon draw through NULL. */
	info->pixmap.addr = kmalloc(SZ_8K, GFP_KERNEL);
	info->pixmap.size = SZ_8K;
	info->pixmap.buf_align = 1;
	info->pixmap.scan_align = 1;
	info->pixmap.access_align = 32;
	info->pixmap.flags = FB_PIXMAP_SYSTEM;

	if (!info->screen_buffer || !st->frames || !info->pixmap.addr)
		return -ENOMEM;
	return fb_alloc_cmap(&info->cmap, ST7789V_CMAP_LEN, 0);
}

int st7789v_fbdev_init(struct st7789v *st)
{
	struct fb_info *info = st->info;
	int ret;

	ret = st7789v_alloc_buffers(st) ?: st7789v_update_init(st) ?:
	      st7789v_never_wait_at_close(st);
	if (ret)
		return ret;

	strscpy(info->fix.id, ST7789V_FBTFT_NAME, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.visual = FB_VISUAL_TRUECOLOR;
	info->fix.ypanstep = 1;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->fbops = &st7789v_fb_ops;
	info->pseudo_palette = st->palette;
	info->skip_vt_switch = true;
	st7789v_set_bl_dev(info, st->light.device);
	return st7789v_check_var(&info->var, info);
}

/* This starts the worker, which the caller must stop even if it fails. */
int st7789v_fbdev_register(struct st7789v *st)
{
	struct fb_info *info = st->info;
	int ret;

	st7789v_set_par(info);

	/* When only the console's takeover fails, the framebuffer is there all the same. */
	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count))
		return ret;
	kref_get(&st->ref);

	/* Newer kernels assume that a framebuffer starts out blanked. */
	console_lock();
	lock_fb_info(info);
	fb_blank(info, st->blank);
	unlock_fb_info(info);
	console_unlock();
	return 0;
}
