// SPDX-License-Identifier: GPL-2.0-only
/* Handing the screen to the flush: after each write, and when time alone changes it. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/slab.h>

#include "display.h"

#define FLASH_MS	4000

/* Take text_lock, and let a very long write know that someone is waiting. */
int auxlcd_lock_text(struct lcd_display *lcd)
{
	int ret;

	atomic_inc(&lcd->text_waiters);
	ret = mutex_lock_killable(&lcd->text_lock);
	atomic_dec(&lcd->text_waiters);
	return ret;
}

static void auxlcd_take_events(struct lcd_display *lcd, unsigned int events, ktime_t now)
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

/* Make the screen the goal of the next flush. Only a user's write restarts the light's time-out. */
static void auxlcd_publish(struct lcd_display *lcd, bool by_user)
{
	struct lcd_screen *screen = &lcd->screen;
	struct lcd_goal *goal = &lcd->goal;
	ktime_t now = ktime_get(), next;

	lockdep_assert_held(&lcd->text_lock);
	next = auxlcd_replace_update(&lcd->replace, now);
	if (screen->long_rows)
		next = min(next, auxlcd_marquee_update(&lcd->marquee, screen, now));
	auxlcd_render(screen, &lcd->draft);

	guard(mutex)(&lcd->state_lock);
	if (lcd->gone)
		return;
	goal->frame = lcd->draft;
	goal->backlight = screen->modes & LCD_BACKLIGHT;
	goal->published_at = now;
	if (!goal->unhealed_at)
		goal->unhealed_at = now;
	if (by_user)
		goal->written_at = now;
	auxlcd_take_events(lcd, screen->events, now);
	screen->events = 0;
	auxlcd_alarm_set(&lcd->text_alarm, lcd->halted ? min(next, lcd->guess_at) : next);
}

/* The caller must then start a flush. */
void auxlcd_publish_and_unlock(struct lcd_display *lcd)
{
	auxlcd_publish(lcd, true);
	mutex_unlock(&lcd->text_lock);
}

/* For the first writer, of the device or of a row. */
void auxlcd_clear_boot_message(struct lcd_display *lcd)
{
	if (lcd->boot_message_shows)
		auxlcd_screen_puts(&lcd->screen, "\f");
	WRITE_ONCE(lcd->boot_message_shows, false);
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

/* The rest of a UTF-8 character has not come, so its bytes are probably ROM codes. */
static void auxlcd_show_halted_character(struct lcd_display *lcd, ktime_t now)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];
	unsigned int count;

	guard(mutex)(&lcd->state_lock);
	if (!lcd->halted || ktime_before(now, lcd->guess_at))
		return;
	count = auxlcd_parse_pause(&lcd->halted->parser, actions);
	auxlcd_replace_apply(&lcd->replace, lcd->halted, actions, count, now);
	lcd->halted = NULL;
}

static void auxlcd_text_work(struct work_struct *work)
{
	struct lcd_display *lcd = container_of(work, struct lcd_display, text_alarm.work);

	/* Not auxlcd_lock_text(): a moving row is no reason to cut a long write short. */
	scoped_guard(mutex, &lcd->text_lock) {
		auxlcd_show_halted_character(lcd, ktime_get());
		auxlcd_publish(lcd, false);
	}
	auxlcd_flush_soon(lcd);
}

void auxlcd_text_init(struct lcd_display *lcd)
{
	auxlcd_screen_init(&lcd->screen, &lcd->config.layout, lcd->config.modes);
	lcd->replace.screen = &lcd->screen;
	auxlcd_marquee_restart(&lcd->marquee, lcd->config.scroll_step_ms);
	auxlcd_alarm_init(&lcd->text_alarm, auxlcd_text_work);
}
