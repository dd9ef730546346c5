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

#include <linux/device.h>
#include <linux/errseq.h>
#include <linux/kref.h>
#include <linux/leds.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/wait.h>

#include "../controller/plan.h"
#include "../text/marquee.h"
#include "alarm.h"
#include "bus.h"

#define LCD_MIN_REFRESH_MS	100
#define LCD_MIN_STEP_MS		50
#define LCD_MAX_INTERVAL_MS	(24 * 60 * 60 * 1000)

struct lcd_file;

/**
 * struct lcd_config - what the devicetree says
 * @layout: the module
 * @modes: those that start on, beside the display and its backlight
 * @label: a name for the display, or ""
 * @boot_message: NULL for the kernel's release
 * @backlight_timeout_ms: idle time until the backlight goes off; 0 for never
 * @refresh_interval_ms: time between refreshes; 0 for none
 * @scroll_step_ms: time between a long row's moves; 0 for none
 * @marquee: rows may be longer than the glass
 * @heal: a refresh follows writes
 * @blank_at_exit: no parting message and no light, but for a reboot
 */
struct lcd_config {
	struct lcd_layout layout;
	unsigned int modes;
	const char *label;
	const char *boot_message;
	u32 backlight_timeout_ms;
	u32 refresh_interval_ms;
	u32 scroll_step_ms;
	bool marquee, heal, blank_at_exit;
};

/**
 * struct lcd_goal - what the module should do
 * @frame: the picture
 * @backlight: the writers want light
 * @relight: they have said so again since the last flush
 * @written_at: when they last wrote
 * @published_at: when they last wrote, or the picture moved by itself
 * @unhealed_at: the first such time since the last refresh began, or 0
 * @flash_until: when the last flash of the backlight ends
 * @trust: the least trust that anyone has asked for since the last flush
 * @backlight_timeout_ms: as in struct lcd_config
 * @refresh_interval_ms: as in struct lcd_config
 * @heal: as in struct lcd_config
 */
struct lcd_goal {
	struct lcd_frame frame;
	bool backlight, relight;
	ktime_t written_at, published_at, unhealed_at, flash_until;
	enum lcd_trust trust;
	u32 backlight_timeout_ms;
	u32 refresh_interval_ms;
	bool heal;
};

/**
 * struct lcd_display - a display, which open files keep beyond its device
 * @ref: held by the device and by each open file
 * @config: its strings are valid until @gone
 * @misc: the device node
 * @name: of the node
 * @index: number in @name
 * @reboot: for the parting message
 * @led: the backlight, for the LED class
 * @led_name: its name
 * @text_lock: protects the fields down to @pause_at
 * @text_waiters: tasks that want @text_lock
 * @screen: what has been drawn
 * @marquee: how far its long rows have moved
 * @draft: @screen, last rendered
 * @writes: counts them
 * @renewer: the file whose new screen has leftovers, or NULL; only compared
 * @sweep_at: when they go, if that file is still open
 * @tidy_at: when those beside new text go, or 0
 * @page_until: when a page turns into a log, however busy its writer
 * @pause_at: when it does if no write comes; the one field here that needs no lock
 * @state_lock: protects the fields down to @fresh
 * @goal: what the next flush will show
 * @flushes: counts those that have taken it; changes under @bus_lock too
 * @gone: unbound or shut down
 * @writers: files open for writing
 * @exclusive: the one writer came with O_EXCL
 * @hinted: the log has told of text that is not UTF-8
 * @fresh: no writer has come yet, so the boot message stands
 * @text_alarm: moves long rows and sweeps leftovers
 * @flush_alarm: flushes for those who do not wait, and for retries, refreshes
 *	and the backlight's timers
 * @errors: failed flushes, for fsync()
 * @flush_wait: writers wait here for a flush, or for @bus_lock to be free
 * @bus_lock: protects the rest
 * @dev: valid until @gone, like the next three
 * @bus: the wiring
 * @backlight: optional backlight device
 * @supply: optional regulator
 * @taken: the goal being flushed
 * @plan: the record of the glass, and the bytes on their way
 * @trust: in @plan's record
 * @refreshed_at: when everything was last sent
 * @heal_after: the earliest time for a refresh that writes have caused
 * @part_at: when @part is due
 * @part: the next part of the refresh in the background; 0 if there is none
 * @flushed: what @flushes was during the last flush that has ended
 * @result: of that one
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
	struct led_classdev led;
	char led_name[32];

	struct mutex text_lock;		/* outermost */
	atomic_t text_waiters;
	struct lcd_screen screen;
	struct lcd_marquee marquee;
	struct lcd_frame draft;
	unsigned long writes;
	const struct lcd_file *renewer;
	ktime_t sweep_at, tidy_at, page_until;
	atomic64_t pause_at;

	struct mutex state_lock;	/* innermost */
	struct lcd_goal goal;
	unsigned long flushes;
	bool gone;
	unsigned int writers;
	bool exclusive;
	bool hinted;
	bool fresh;

	struct lcd_alarm text_alarm, flush_alarm;
	errseq_t errors;
	wait_queue_head_t flush_wait;

	struct mutex bus_lock;		/* never taken with text_lock */
	struct device *dev;
	struct lcd_bus *bus;
	struct backlight_device *backlight;
	struct regulator *supply;
	struct lcd_goal taken;
	struct lcd_plan plan;
	enum lcd_trust trust;
	ktime_t refreshed_at, heal_after, part_at;
	unsigned int part;
	unsigned long flushed;
	int result;
	unsigned int retry_ms;
	int pin_lit, device_lit;
	bool powered;
	bool suspended;
};

/* From the node's device. */
static inline struct lcd_display *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct lcd_display, misc);
}

/* core.c */
void auxlcd_put(struct lcd_display *lcd);

/* publish.c; the last five need text_lock */
void auxlcd_text_init(struct lcd_display *lcd);
int auxlcd_lock_text(struct lcd_display *lcd);
void auxlcd_wrote(struct lcd_display *lcd);
void auxlcd_writing(struct lcd_display *lcd);
void auxlcd_publish(struct lcd_display *lcd);
void auxlcd_drew(struct lcd_display *lcd, const struct lcd_file *writer);
void auxlcd_sweep(struct lcd_display *lcd);
int auxlcd_set_marquee(struct lcd_display *lcd, bool on);

/* flush.c */
void auxlcd_flush_init(struct lcd_display *lcd);
int auxlcd_flush(struct lcd_display *lcd);
bool auxlcd_is_lit(struct lcd_display *lcd);
void auxlcd_flush_soon(struct lcd_display *lcd);
bool auxlcd_stop(struct lcd_display *lcd);
void auxlcd_flush_last(struct lcd_display *lcd, struct lcd_frame *frame, bool lit);
void auxlcd_power_off(struct lcd_display *lcd);

/* led.c */
int devm_auxlcd_add_led(struct lcd_display *lcd);

/* properties.c */
int auxlcd_read_config(struct device *dev, struct lcd_bus *bus, struct lcd_config *config);

extern const char *const auxlcd_encodings[2];
extern const struct file_operations auxlcd_fops;
extern const struct attribute_group auxlcd_row_group;
extern const struct attribute_group *auxlcd_groups[];

#endif
