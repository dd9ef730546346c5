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
#include "../text/replace.h"
#include "alarm.h"
#include "bus.h"

#define LCD_MIN_REFRESH_MS	100
#define LCD_MIN_STEP_MS		50
#define LCD_MAX_INTERVAL_MS	(24 * 60 * 60 * 1000)

/**
 * struct lcd_config - what the devicetree says
 * @layout: the module
 * @modes: the enum lcd_mode that are on at the start; display and backlight always are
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
 * @relight: a writer has asked for light since the last flush, even if it was on
 * @written_at: when a writer last wrote
 * @published_at: when @frame was last set, by a writer or by a moving row
 * @unhealed_at: when it was first set since the last refresh began, or 0
 * @flash_until: when the last flash of the backlight ends
 * @trust: how far the next flush may trust its record of the glass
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
 * struct lcd_row - who is writing and reading one row's file
 * @writer: the open file that last wrote; only compared
 * @write_end: its position after that write
 * @pieces: what it has written since its last newline
 * @len: bytes in @pieces
 * @split: that write was so large that it must be a part of a longer one
 * @began: when the first piece came
 * @idle_since: when that write returned; needs no lock
 * @reader: the open file that last read; only compared
 * @read_end: the length of the line that it was given
 */
struct lcd_row {
	const struct file *writer;
	loff_t write_end;
	u8 *pieces;
	size_t len;
	bool split;
	ktime_t began;
	atomic64_t idle_since;
	const struct file *reader;
	loff_t read_end;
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
 * @row_group: the rows' files
 * @groups: all of the node's files
 * @text_waiters: number of tasks that want @text_lock
 * @idle_since: when the last write to the device returned
 * @text_lock: protects the fields down to @boot_message_shows
 * @screen: what has been drawn
 * @replace: the new screen that is under way
 * @marquee: how far the long rows have moved
 * @rows: the state of the rows' files
 * @draft: @screen, last rendered
 * @boot_message_shows: no writer has come yet
 * @state_lock: protects the fields down to @guess_at
 * @goal: what the next flush will show
 * @flushes: number of flushes that have begun; changes under @bus_lock too
 * @gone: unbound or shut down
 * @writers: number of files open for writing
 * @exclusive: the one writer came with O_EXCL
 * @hinted: the log has told of text that is not UTF-8
 * @halted: the writer that last stopped in the middle of a UTF-8 character, or NULL
 * @guess_at: when to show the bytes that it has sent
 * @text_alarm: moves long rows, removes old text, and serves @halted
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
 * @trust: how far that record can be trusted
 * @refreshed_at: when everything was last sent
 * @heal_after: the earliest time for a refresh that writes have caused
 * @part_at: when @part is due
 * @part: the next part of the refresh in the background; 0 if there is none
 * @flushed: the number, in @flushes, of the last flush that has ended
 * @result: the error of that flush, or 0
 * @failed_at: when the present outage of the bus began, or 0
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
	struct attribute_group row_group;
	const struct attribute_group *groups[3];

	atomic_t text_waiters;
	atomic64_t idle_since;
	struct mutex text_lock;		/* outermost */
	struct lcd_screen screen;
	struct lcd_replace replace;
	struct lcd_marquee marquee;
	struct lcd_row rows[LCD_MAX_ROWS];
	struct lcd_frame draft;
	bool boot_message_shows;

	struct mutex state_lock;	/* innermost */
	struct lcd_goal goal;
	unsigned long flushes;
	bool gone;
	unsigned int writers;
	bool exclusive;
	bool hinted;
	struct lcd_writer *halted;
	ktime_t guess_at;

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
	ktime_t failed_at;
	unsigned int retry_ms;
	int pin_lit, device_lit;
	bool powered;
	bool suspended;
};

/* @dev is the misc device, not the bus's. */
static inline struct lcd_display *auxlcd_from_dev(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct lcd_display, misc);
}

/* core.c */
void auxlcd_put(struct lcd_display *lcd);

/* publish.c; the last three need text_lock */
void auxlcd_text_init(struct lcd_display *lcd);
int auxlcd_lock_text(struct lcd_display *lcd);
void auxlcd_publish_and_unlock(struct lcd_display *lcd);
void auxlcd_clear_boot_message(struct lcd_display *lcd);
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

/* rows.c */
void auxlcd_rows_init(struct lcd_display *lcd);

extern const char *const auxlcd_encodings[2];
extern const struct file_operations auxlcd_fops;
extern const struct attribute_group auxlcd_settings_group;

#endif
