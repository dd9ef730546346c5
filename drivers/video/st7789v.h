/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Callers draw into memory and say what they want; one worker makes the
 * hardware follow. Only that worker touches the panel, the light and the
 * frames, so they need no lock.
 */
#ifndef ST7789V_H
#define ST7789V_H

#include <linux/errseq.h>
#include <linux/fb.h>
#include <linux/kref.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "backlight.h"
#include "panel.h"

#define ST7789V_REFRESH	BIT(0)
#define ST7789V_RESET	BIT(1)

/**
 * struct st7789v_view - the part of the video memory that is on the screen
 * @offset: bytes before the top row
 * @pitch: bytes from one row to the next
 * @depth: bits in a pixel
 */
struct st7789v_view {
	unsigned int offset, pitch, depth;
};

/**
 * struct st7789v_damage - rows of the screen that may have changed
 * @first: the first of them
 * @end: the row after the last, or 0 if there are none
 * @strokes: counts drawing calls
 * @unfinished: the last call is likely to be followed by more
 */
struct st7789v_damage {
	unsigned int first, end;
	unsigned int strokes;
	bool unfinished;
};

/**
 * struct st7789v - one display; open files keep it beyond the device
 * @info: the framebuffer, whose deferred work is our worker
 * @ref: held by the device and by the framebuffer core
 * @defio: tracks writes through mappings
 * @collect_pages: the core's work function, which reports those writes
 * @palette: the console's colours
 * @vsync: when FBIO_WAITFORVSYNC last returned; under @lock
 * @lock: guards @view and @damage; taken in any context
 * @view: where the picture is
 * @damage: what of it to look at
 * @blank: the wanted FB_BLANK_* level
 * @suspended: the system sleeps
 * @gone: the device is unbound or shut down
 * @refresh: the ST7789V_REFRESH and ST7789V_RESET requests
 * @hurry: one of the four above has changed, so the worker must not linger
 * @tickets: counts callers that wait for the worker
 * @served: the last ticket that a finished run had seen
 * @wait: where the worker lingers and callers wait
 * @error: the result of the last update
 * @errors: failed updates, for each file to be told once
 * @backoff_ms: the last pause between failed updates, or 0
 * @not_before: the earliest time for the next update
 * @frames: the wanted and the sent picture
 * @panel: the controller
 * @light: the backlight
 */
struct st7789v {
	struct fb_info *info;
	struct kref ref;
	struct fb_deferred_io defio;
	work_func_t collect_pages;
	u32 palette[16];
	ktime_t vsync;

	spinlock_t lock; /* see above */
	struct st7789v_view view;
	struct st7789v_damage damage;

	int blank;
	bool suspended;
	bool gone;
	atomic_t refresh;
	atomic_t hurry;
	atomic_t tickets, served;
	wait_queue_head_t wait;
	int error;
	errseq_t errors;

	unsigned int backoff_ms;
	ktime_t not_before;
	struct st7789v_frames *frames;
	struct st7789v_panel panel;
	struct st7789v_backlight light;
};

/* fbdev.c */
struct st7789v *devm_st7789v_alloc(struct device *dev);
int st7789v_fbdev_init(struct st7789v *st);
int st7789v_fbdev_register(struct st7789v *st);

/* file.c */
int st7789v_never_wait_at_close(struct st7789v *st);
void st7789v_claim_file(struct st7789v *st, struct file *file);
void st7789v_claim_own_files(struct st7789v *st);

/* update.c */
int st7789v_update_init(struct st7789v *st);
void st7789v_damage(struct st7789v *st, size_t offset, size_t len, bool unfinished);
void st7789v_set_view(struct st7789v *st, struct st7789v_view view);
void st7789v_hurry(struct st7789v *st);
int st7789v_wait(struct st7789v *st);

#endif
