/* SPDX-License-Identifier: GPL-2.0-only */
/* The fbdev front end. Callers draw into memory and note where; the core's worker fetches it. */
#ifndef ST7789V_FBDEV_H
#define ST7789V_FBDEV_H

#include <linux/fb.h>
#include <linux/spinlock.h>

#include "../device/display.h"
#include "../mmap/mmap.h"

#define ST7789V_MAX_DEPTH	32
#define ST7789V_MAX_PAGES	2
#define ST7789V_CMAP_LEN	256

/**
 * enum st7789v_stroke - whether a drawing call is likely to be followed by more
 * @ST7789V_WHOLE: no
 * @ST7789V_PART: yes; it is a write that stopped inside a frame
 * @ST7789V_CONSOLE: yes, at least while the console is locked
 */
enum st7789v_stroke {
	ST7789V_WHOLE,
	ST7789V_PART,
	ST7789V_CONSOLE,
};

/**
 * struct st7789v_damage - what may have changed on the screen
 * @rows: where
 * @strokes: how many drawing calls there have been
 * @last: the kind of the last call
 */
struct st7789v_damage {
	struct st7789v_range rows;
	unsigned int strokes;
	enum st7789v_stroke last;
};

/**
 * struct st7789v_fb - one framebuffer; open files keep it beyond the device
 * @core: the panel
 * @info: the framebuffer
 * @defio: lets the framebuffer core's fsync wait for the panel
 * @palette: the console's colours
 * @blank: the FB_BLANK_* level; under the console lock
 * @lock: guards @view and @damage; taken in any context
 * @view: the part of the video memory that is on the screen
 * @damage: what of it to look at
 * @vram: the mappings
 * @files: open files; under the lock of @info
 * @unclaimed: how many of them still have the framebuffer core's fsync
 * @opened: how many were opened since a thread last searched its descriptors
 * @searcher: that thread
 * @searched: when, in jiffies
 * @found: the descriptor that it last found
 */
struct st7789v_fb {
	struct st7789v *core;
	struct fb_info *info;
	struct fb_deferred_io defio;
	u32 palette[16];
	int blank;

	spinlock_t lock; /* see above */
	struct st7789v_picture view;
	struct st7789v_damage damage;

	struct st7789v_vram vram;

	unsigned int files;
	atomic_t unclaimed, opened;
	pid_t searcher;
	unsigned long searched;
	unsigned int found;
};

/* sys_imageblit() overruns the buffer unless rows are whole 32-bit words. */
static inline unsigned int st7789v_virtual_width(unsigned int width)
{
	return round_up(width, 2);
}

static inline unsigned int st7789v_pitch(unsigned int width, unsigned int depth)
{
	return st7789v_virtual_width(width) * depth / BITS_PER_BYTE;
}

/* ops.c */
extern const struct fb_ops st7789v_fb_ops;

/* damage.c */
void st7789v_damage(struct st7789v_fb *fb, size_t offset, size_t len,
		    enum st7789v_stroke stroke);
void st7789v_pages_written(struct st7789v_vram *vram);
void st7789v_set_view(struct st7789v_fb *fb, struct st7789v_picture view);
void st7789v_fetch(struct st7789v *core);

/* fsync.c */
int st7789v_fsync_open(struct fb_info *info, int user);
int st7789v_fsync_release(struct fb_info *info, int user);
bool st7789v_fsync_claim(struct st7789v_fb *fb, struct file *file);
void st7789v_fsync_claim_own(struct st7789v_fb *fb);

#endif
