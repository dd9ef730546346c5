// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN and the console. Everything here works on memory alone. */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

#define ST7789V_VSYNC_NS	(NSEC_PER_SEC / 60)

static bool st7789v_fb_is_gone(struct fb_info *info)
{
	struct st7789v_fb *fb = info->par;

	return st7789v_is_gone(fb->core);
}

static ssize_t st7789v_read(struct fb_info *info, char __user *buf, size_t len, loff_t *pos)
{
	if (st7789v_fb_is_gone(info))
		return -ENODEV;
	/* The helpers cut the position down to a long. */
	return *pos > info->fix.smem_len ? 0 : fb_sys_read(info, buf, len, pos);
}

static ssize_t st7789v_write(struct fb_info *info, const char __user *buf, size_t len, loff_t *pos)
{
	size_t frame = info->var.yres * info->fix.line_length;
	loff_t start = *pos;
	ssize_t ret;

	if (st7789v_fb_is_gone(info))
		return -ENODEV;
	if (start > info->fix.smem_len)
		return -EFBIG;

	st7789v_fsync_claim_own(info->par);
	ret = fb_sys_write(info, buf, len, pos);

	/* A copy that faults fills the rest of its range with zeros. */
	st7789v_damage(info->par, start, min_t(size_t, len, info->fix.smem_len),
		       (size_t)*pos % frame ? ST7789V_PART : ST7789V_WHOLE);
	return ret;
}

static int st7789v_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct st7789v_fb *fb = info->par;

	if (st7789v_fb_is_gone(info))
		return -ENODEV;

	st7789v_fsync_claim(fb, vma->vm_file);
	return st7789v_mmap_add(&fb->vram, vma);
}

static void st7789v_damage_rows(struct fb_info *info, u32 y, u32 height)
{
	st7789v_damage(info->par, y * info->fix.line_length, height * info->fix.line_length,
		       ST7789V_CONSOLE);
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
	struct st7789v_fb *fb = info->par;
	u32 width = fb->core->width, height = fb->core->height;
	u32 columns = st7789v_virtual_width(width), rows = max(var->yres_virtual, height);
	bool deep = var->bits_per_pixel > 16;

	if (st7789v_fb_is_gone(info))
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
		.width = fb->core->width_mm,
		.height = fb->core->height_mm,
	};
	return 0;
}

static int st7789v_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	st7789v_set_view(info->par, (struct st7789v_picture){
		.pixels = info->screen_buffer + var->yoffset * info->fix.line_length,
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
	struct st7789v_fb *fb = info->par;

	if (index >= ST7789V_CMAP_LEN)
		return -EINVAL;
	/* Only the console has a palette, but programs set all 256 entries. */
	if (index < ARRAY_SIZE(fb->palette))
		fb->palette[index] = st7789v_channel(red, &info->var.red) |
				     st7789v_channel(green, &info->var.green) |
				     st7789v_channel(blue, &info->var.blue);
	return 0;
}

static int st7789v_blank(int blank, struct fb_info *info)
{
	struct st7789v_fb *fb = info->par;
	int before = fb->blank;

	if (st7789v_fb_is_gone(info))
		return -ENODEV;

	/* fbcon follows any level with one of its own, which must not wake the panel. */
	fb->blank = blank == FB_BLANK_UNBLANK ? blank : max(blank, before);
	if (fb->blank == before)
		return 0;

	/* No waiting: the console is locked, and an oops unblanks from atomic context. */
	st7789v_set_state(fb->core, blank == FB_BLANK_UNBLANK ? ST7789V_SHOWING :
				    blank == FB_BLANK_POWERDOWN ? ST7789V_ASLEEP : ST7789V_BLANK);
	return 0;
}

/* Programs pace themselves by this, so it takes time even with nothing to send. */
static int st7789v_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct st7789v_fb *fb = info->par;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;
	return st7789v_wait_frame(fb->core, ST7789V_VSYNC_NS, false);
}

/* Panning waits for this lock with the console's held, so it is not kept while waiting. */
static int st7789v_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = st7789v_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);
	return ret;
}

/* Frees what there is. The panel has been stopped, or was never started. */
static void st7789v_destroy(struct fb_info *info)
{
	struct st7789v_fb *fb = info->par;

	if (info->fbdefio) {
		/* Raspberry Pi's kernels would leave it pending, as it has no pages. */
		cancel_delayed_work_sync(&info->deferred_work);
		fb_deferred_io_cleanup(info);
	}
	st7789v_mmap_exit(&fb->vram);
	st7789v_put(fb->core);
	fb_dealloc_cmap(&info->cmap);
	kfree(info->pixmap.addr);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

const struct fb_ops st7789v_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = st7789v_fsync_open,
	.fb_release = st7789v_fsync_release,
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
