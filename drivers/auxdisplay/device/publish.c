// SPDX-License-Identifier: GPL-2.0-only
/* The writers' side of a display: from the screen to the goal, now and as time passes. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/slab.h>

#include "display.h"

#define FLASH_MS	4000
/* How long a new screen may take before the old one's text is swept from under it. */
#define RENEW_MS	2000
/* The same beside new text, where it would be read as part of that. */
#define TIDY_MS		150
/* Output comes in one go until it pauses, or has lasted so long that it is a stream. */
#define PAUSE_MS	200
#define PAGE_MS		1000

/* Take text_lock, and let a very long write know that someone is waiting. */
int auxlcd_lock_text(struct lcd_display *lcd)
{
	int ret;

	atomic_inc(&lcd->text_waiters);
	ret = mutex_lock_killable(&lcd->text_lock);
	atomic_dec(&lcd->text_waiters);
	return ret;
}

static void take_events(struct lcd_display *lcd, unsigned int events, ktime_t now)
{
	struct lcd_goal *goal = &lcd->goal;

	if (events & LCD_WANTS_FLASH)
		goal->flash_until = ktime_add_ms(now, FLASH_MS);
	if (events & (LCD_WANTS_FLASH | LCD_WANTS_LIGHT))
		goal->relight = true;
	if (events & LCD_WANTS_INIT)
		goal->trust = LCD_LOST;
	if (events & LCD_SAW_BAD_UTF8 && !lcd->hinted) {
		dev_info(lcd->dev,
			 "text that is not UTF-8 is shown as ROM codes; for Latin-1 or Windows-1252, set encoding (hit,encoding) to windows-1252\n");
		lcd->hinted = true;
	}
}

static void publish(struct lcd_display *lcd, bool written)
{
	struct lcd_screen *screen = &lcd->screen;
	struct lcd_goal *goal = &lcd->goal;
	ktime_t now = ktime_get(), next = KTIME_MAX;

	lockdep_assert_held(&lcd->text_lock);
	if (screen->long_rows)
		next = auxlcd_marquee_update(&lcd->marquee, screen, now);
	if (lcd->renewer)
		next = min(next, min_not_zero(lcd->tidy_at, lcd->sweep_at));
	auxlcd_render(screen, &lcd->draft);

	guard(mutex)(&lcd->state_lock);
	if (lcd->gone)
		return;
	goal->frame = lcd->draft;
	goal->backlight = screen->modes & LCD_BACKLIGHT;
	goal->published_at = now;
	goal->unhealed_at = goal->unhealed_at ?: now;
	if (written)
		goal->written_at = now;
	take_events(lcd, screen->events, now);
	screen->events = 0;
	auxlcd_alarm_set(&lcd->text_alarm, next);
}

/* Make the screen the goal of the next flush. */
void auxlcd_publish(struct lcd_display *lcd)
{
	publish(lcd, true);
}

/* A write begins. */
void auxlcd_writing(struct lcd_display *lcd)
{
	ktime_t end = min_t(ktime_t, lcd->page_until, atomic64_read(&lcd->pause_at));

	if (lcd->screen.flow == LCD_FLOW_PAGE && ktime_after(ktime_get(), end))
		lcd->screen.flow = LCD_FLOW_LOG;
}

/* It returns. The time that the bus took was no pause. */
void auxlcd_wrote(struct lcd_display *lcd)
{
	atomic64_set(&lcd->pause_at, ktime_add_ms(ktime_get(), PAUSE_MS));
}

/* @writer has drawn. If that began a screen, the old text shows until it is drawn over or swept. */
void auxlcd_drew(struct lcd_display *lcd, const struct lcd_file *writer)
{
	ktime_t now = ktime_get();

	if (lcd->screen.events & LCD_PAGE_BEGUN)
		lcd->page_until = ktime_add_ms(now, PAGE_MS);
	if (lcd->screen.events & LCD_RENEWED) {
		WRITE_ONCE(lcd->renewer, writer);
		lcd->sweep_at = ktime_add_ms(now, RENEW_MS);
	}
	lcd->screen.events &= ~(LCD_PAGE_BEGUN | LCD_RENEWED);
	if (lcd->renewer && !lcd->tidy_at)
		lcd->tidy_at = ktime_add_ms(now, TIDY_MS);
}

void auxlcd_sweep(struct lcd_display *lcd)
{
	auxlcd_screen_sweep(&lcd->screen);
	lcd->tidy_at = 0;
	WRITE_ONCE(lcd->renewer, NULL);
}

/* Long rows take a page, which only a display with a marquee pays for. */
int auxlcd_set_marquee(struct lcd_display *lcd, bool on)
{
	u32 *old = lcd->screen.long_rows, *new = NULL;

	lockdep_assert_held(&lcd->text_lock);
	if (on == !!old)
		return 0;
	if (on) {
		new = kcalloc(lcd->screen.layout.rows, LCD_LONG_ROW * sizeof(*new), GFP_KERNEL);
		if (!new)
			return -ENOMEM;
	}
	auxlcd_screen_set_long_rows(&lcd->screen, new);
	kfree(old);
	auxlcd_marquee_restart(&lcd->marquee, lcd->marquee.step_ms);
	return 0;
}

static void text_work_fn(struct work_struct *work)
{
	struct lcd_display *lcd = container_of(work, struct lcd_display, text_alarm.work);

	/* Not auxlcd_lock_text(): a moving row is no reason to cut a long write short. */
	scoped_guard(mutex, &lcd->text_lock) {
		if (!ktime_before(ktime_get(), lcd->sweep_at))
			auxlcd_sweep(lcd);
		if (lcd->tidy_at && !ktime_before(ktime_get(), lcd->tidy_at)) {
			auxlcd_screen_tidy(&lcd->screen);
			lcd->tidy_at = 0;
		}
		publish(lcd, false);
	}
	auxlcd_flush_soon(lcd);
}

void auxlcd_text_init(struct lcd_display *lcd)
{
	auxlcd_screen_init(&lcd->screen, &lcd->config.layout, lcd->config.modes);
	auxlcd_marquee_restart(&lcd->marquee, lcd->config.scroll_step_ms);
	auxlcd_alarm_init(&lcd->text_alarm, text_work_fn);
}
