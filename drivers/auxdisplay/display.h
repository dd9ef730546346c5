/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display, as the core's files share it.
 *
 * Writers draw on the screen under text_lock, and publish the result under
 * state_lock. Flushing takes it from there under bus_lock. So the bus never sees
 * half a write, a slow bus holds up no non-blocking writer, and a long write
 * holds up no flush.
 */
#ifndef AUXLCD_DISPLAY_H
#define AUXLCD_DISPLAY_H

#include <linux/errseq.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "plan.h"

#define LCD_MIN_REFRESH_MS	100
#define LCD_MAX_INTERVAL_MS	(24 * 60 * 60 * 1000)

/**
 * struct lcd_config - what the devicetree says
 * @layout: the module
 * @modes: those of LCD_WRAP, LCD_SCROLL and LCD_UTF8 that start on
 * @label: a name for the display, or ""
 * @boot_message: NULL for the kernel's release
 * @backlight_timeout_ms: idle time until the backlight goes off; 0 for never
 * @refresh_interval_ms: time between refreshes; 0 for none
 */
struct lcd_config {
	struct lcd_layout layout;
	unsigned int modes;
	const char *label;
	const char *boot_message;
	u32 backlight_timeout_ms;
	u32 refresh_interval_ms;
};

/**
 * struct lcd_goal - what the module should do
 * @frame: the picture
 * @backlight: the writers want light
 * @written_at: when they last wrote
 * @flash_until: when the last flash of the backlight ends
 * @trust: the least trust that anyone has asked for since the last flush
 * @backlight_timeout_ms: as in struct lcd_config
 * @refresh_interval_ms: as in struct lcd_config
 */
struct lcd_goal {
	struct lcd_frame frame;
	bool backlight;
	ktime_t written_at, flash_until;
	enum lcd_trust trust;
	u32 backlight_timeout_ms;
	u32 refresh_interval_ms;
};

/**
 * struct lcd_display - a display, which open files keep beyond its device
 * @ref: held by the device and by each open file
 * @config: its strings are valid until @gone
 * @misc: the device node
 * @name: of the node
 * @index: number in @name
 * @reboot: for the parting message
 * @text_lock: protects @screen and @draft
 * @text_waiters: tasks that want @text_lock
 * @screen: what has been drawn
 * @draft: @screen, last rendered
 * @state_lock: protects the fields down to @fresh
 * @goal: what the next flush will show
 * @gone: unbound or shut down; changes under @bus_lock too
 * @writers: files open for writing
 * @exclusive: the one writer came with O_EXCL
 * @fresh: no writer has come yet, so the boot message stands
 * @flush_work: flushes for those who do not wait
 * @timer_work: flushes for retries, refreshes and the backlight's timers
 * @errors: failed flushes, for fsync()
 * @bus_lock: protects the rest
 * @dev: valid until @gone, like the next three
 * @bus: the wiring
 * @backlight: optional backlight device
 * @supply: optional regulator
 * @taken: the goal being flushed
 * @plan: the record of the glass, and the bytes on their way
 * @parting: the parting message's own screen
 * @trust: in @plan's record
 * @refreshed_at: when everything was last sent
 * @retry_ms: delay before the next retry; 0 while all is well
 * @pin_lit: state of the backlight pin, or -1
 * @device_lit: state of @backlight, or -1
 * @powered: @supply is enabled
 * @suspended: the system sleeps
 */
struct lcd_display {
	struct kref ref;
	struct lcd_config config;
	struct miscdevice misc;
	char name[16];
	int index;
	struct notifier_block reboot;

	struct mutex text_lock;		/* outermost */
	atomic_t text_waiters;
	struct lcd_screen screen;
	struct lcd_frame draft;

	struct mutex state_lock;	/* innermost */
	struct lcd_goal goal;
	bool gone;
	unsigned int writers;
	bool exclusive;
	bool fresh;

	struct work_struct flush_work;
	struct delayed_work timer_work;
	errseq_t errors;

	struct mutex bus_lock;		/* never taken with text_lock */
	struct device *dev;
	struct lcd_bus *bus;
	struct backlight_device *backlight;
	struct regulator *supply;
	struct lcd_goal taken;
	struct lcd_plan plan;
	struct lcd_screen parting;
	enum lcd_trust trust;
	ktime_t refreshed_at;
	unsigned int retry_ms;
	int pin_lit, device_lit;
	bool powered;
	bool suspended;
};

/* core.c */
void lcd_put(struct lcd_display *lcd);
int lcd_lock_text(struct lcd_display *lcd);
void lcd_publish(struct lcd_display *lcd);

/* flush.c */
void lcd_flush_init(struct lcd_display *lcd);
int lcd_flush(struct lcd_display *lcd);
void lcd_flush_soon(struct lcd_display *lcd);
void lcd_flush_last(struct lcd_display *lcd, const char *message);
void lcd_power_off(struct lcd_display *lcd);

/* properties.c */
int lcd_read_config(struct device *dev, struct lcd_bus *bus, struct lcd_config *config);

extern const struct file_operations lcd_fops;
extern const struct attribute_group *lcd_groups[];

#endif
