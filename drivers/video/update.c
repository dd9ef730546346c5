// SPDX-License-Identifier: GPL-2.0-only
/* The worker, and the calls that give it work. */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "st7789v.h"

/* A redraw counts as finished after this much quiet, and is cut short at the limit. */
#define ST7789V_QUIET_US	400
#define ST7789V_REDRAW_LIMIT_MS	20

/* With the time that an attempt takes, they stay less than a second apart. */
#define ST7789V_MIN_BACKOFF_MS	10U
#define ST7789V_MAX_BACKOFF_MS	640U
#define ST7789V_LAST_TRIES	3

/* Mark the rows of the screen that lie in a range of the video memory. */
static bool st7789v_mark(struct st7789v *st, size_t offset, size_t len)
{
	const struct st7789v_view *view = &st->view;
	struct st7789v_damage *damage = &st->damage;
	size_t start = max_t(size_t, offset, view->offset);
	size_t end = min_t(size_t, offset + len, view->offset + st->frames->height * view->pitch);
	unsigned int first;

	lockdep_assert_held(&st->lock);
	if (start >= end)
		return false;

	first = (start - view->offset) / view->pitch;
	damage->first = damage->end ? min(damage->first, first) : first;
	damage->end = max_t(size_t, damage->end, DIV_ROUND_UP(end - view->offset, view->pitch));
	return true;
}

/* Call this after drawing. fbcon does so in atomic context. */
void st7789v_damage(struct st7789v *st, size_t offset, size_t len, bool unfinished)
{
	unsigned long flags;
	bool visible;

	spin_lock_irqsave(&st->lock, flags);
	visible = st7789v_mark(st, offset, len);
	if (visible) {
		st->damage.strokes++;
		st->damage.unfinished = unfinished;
	}
	spin_unlock_irqrestore(&st->lock, flags);

	if (visible)
		schedule_delayed_work(&st->info->deferred_work, 0);
}

void st7789v_set_view(struct st7789v *st, struct st7789v_view view)
{
	unsigned long flags;
	bool changed;

	spin_lock_irqsave(&st->lock, flags);
	changed = memcmp(&st->view, &view, sizeof(view));
	st->view = view;
	spin_unlock_irqrestore(&st->lock, flags);

	if (changed)
		st7789v_damage(st, 0, st->info->fix.smem_len, false);
}

/* Runs under the lock that page faults need, so it only takes notes. */
static void st7789v_pages_written(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *pageref;
	struct st7789v *st = info->par;

	spin_lock_irq(&st->lock);
	list_for_each_entry(pageref, pages, list)
		st7789v_mark(st, pageref->offset, PAGE_SIZE);
	spin_unlock_irq(&st->lock);
}

/* Call this after changing the wanted state. */
void st7789v_hurry(struct st7789v *st)
{
	atomic_set_release(&st->hurry, 1);
	wake_up(&st->wait);
	schedule_delayed_work(&st->info->deferred_work, 0);
}

/* Wait until all that was asked for so far has been done, or has failed. */
int st7789v_wait(struct st7789v *st)
{
	int ticket = atomic_inc_return(&st->tickets);

	/* The flush cuts a delay short, but misses work that another CPU is just queueing. */
	schedule_delayed_work(&st->info->deferred_work, 0);
	flush_delayed_work(&st->info->deferred_work);
	wait_event(st->wait, atomic_read_acquire(&st->served) - ticket >= 0);
	return READ_ONCE(st->gone) ? -ENODEV : READ_ONCE(st->error);
}

static struct st7789v_damage st7789v_peek_damage(struct st7789v *st)
{
	struct st7789v_damage damage;

	spin_lock_irq(&st->lock);
	damage = st->damage;
	spin_unlock_irq(&st->lock);
	return damage;
}

static enum st7789v_state st7789v_wanted_state(struct st7789v *st)
{
	if (READ_ONCE(st->gone) || READ_ONCE(st->suspended))
		return ST7789V_OFF;

	switch (READ_ONCE(st->blank)) {
	case FB_BLANK_UNBLANK:
		return ST7789V_SHOWING;
	case FB_BLANK_POWERDOWN:
		return ST7789V_ASLEEP;
	default:
		return ST7789V_BLANK;
	}
}

/* Keep to the frame rate, and to the pause after an error. */
static void st7789v_pace(struct st7789v *st)
{
	ktime_t left = ktime_sub(st->not_before, ktime_get());

	if (left <= 0)
		return;
	st->collect_pages(&st->info->deferred_work.work);
	if (st->error ||
	    (st7789v_peek_damage(st).end && st7789v_wanted_state(st) == ST7789V_SHOWING))
		wait_event_interruptible_hrtimeout(st->wait, atomic_read(&st->hurry), left);
}

/*
 * Half a redraw looks like neither a scroll nor a small change, so it is worth
 * a short wait. fbcon holds the console lock until it is done.
 */
static void st7789v_await_redraw(struct st7789v *st, ktime_t limit)
{
	struct st7789v_damage before, now = st7789v_peek_damage(st);

	while (now.unfinished && ktime_before(ktime_get(), limit) && !atomic_read(&st->hurry)) {
		usleep_range(ST7789V_QUIET_US, ST7789V_QUIET_US + 100);
		before = now;
		now = st7789v_peek_damage(st);
		if (now.strokes == before.strokes && !is_console_locked())
			break;
	}
}

static void st7789v_load(struct st7789v *st)
{
	struct st7789v_damage damage;
	struct st7789v_view view;

	spin_lock_irq(&st->lock);
	view = st->view;
	damage = st->damage;
	st->damage.end = 0;
	st->damage.unfinished = false;
	spin_unlock_irq(&st->lock);

	if (damage.end)
		st7789v_frames_load(st->frames, st->info->screen_buffer + view.offset, view.pitch,
				    view.depth, damage.first, damage.end);
}

static int st7789v_paint(struct st7789v *st)
{
	ktime_t limit = ktime_add_ms(ktime_get(), ST7789V_REDRAW_LIMIT_MS);
	u32 fps = st->panel.config.fps;
	const struct st7789v_plan *plan;
	int ret = 0;

	/* Another CPU may start a redraw while we copy. */
	do {
		st7789v_await_redraw(st, limit);
		st7789v_load(st);
	} while (st7789v_peek_damage(st).unfinished && ktime_before(ktime_get(), limit));

	plan = st7789v_frames_plan(st->frames);
	if (plan->count || plan->scroll != st->frames->scroll) {
		if (fps)
			st->not_before = ktime_add_ns(ktime_get(), NSEC_PER_SEC / fps);
		ret = st7789v_panel_draw(&st->panel, st->frames, plan);
	}
	if (!ret)
		st7789v_frames_commit(st->frames, plan);
	return ret;
}

/* The picture comes first and the light last, so that noise never shows. */
static int st7789v_show(struct st7789v *st)
{
	int ret = st7789v_panel_start(&st->panel, st->frames);

	/* Starting takes long enough for a change of mind; the next run sees to that. */
	if (ret || st7789v_wanted_state(st) != ST7789V_SHOWING)
		return ret;

	return st7789v_paint(st) ?:
	       st7789v_panel_enter(&st->panel, ST7789V_SHOWING) ?:
	       st7789v_backlight_allow(&st->light, true);
}

static int st7789v_darken(struct st7789v *st, enum st7789v_state state)
{
	int ret = st7789v_backlight_allow(&st->light, false);

	return st7789v_panel_start(&st->panel, st->frames) ?:
	       st7789v_panel_enter(&st->panel, state) ?: ret;
}

/* No later run will try again, so this one does. */
static int st7789v_switch_off(struct st7789v *st)
{
	int ret, tries = ST7789V_LAST_TRIES;

	do {
		ret = st7789v_backlight_allow(&st->light, false);
		ret = st7789v_panel_enter(&st->panel, ST7789V_ASLEEP) ?: ret;
	} while (ret && --tries);
	return st7789v_panel_power_down(&st->panel) ?: ret;
}

static void st7789v_failed(struct st7789v *st, int error)
{
	errseq_set(&st->errors, error);
	dev_err_ratelimited(st->info->device, "cannot update the panel: error %d\n", error);
	if (st->panel.state == ST7789V_OFF && st7789v_wanted_state(st) == ST7789V_OFF)
		return;

	st7789v_panel_forget(&st->panel, st7789v_panel_may_slip(&st->panel));
	st->backoff_ms = clamp(2 * st->backoff_ms, ST7789V_MIN_BACKOFF_MS, ST7789V_MAX_BACKOFF_MS);
	st->not_before = ktime_add_ms(ktime_get(), st->backoff_ms);
	schedule_delayed_work(&st->info->deferred_work, 0);
}

static int st7789v_update(struct st7789v *st)
{
	enum st7789v_state state = st7789v_wanted_state(st);
	int refresh = atomic_xchg(&st->refresh, 0);

	/* Files and mappings outlive the device and still bring us here. */
	if (state == ST7789V_OFF)
		return st->panel.state == ST7789V_OFF ? 0 : st7789v_switch_off(st);

	if (refresh)
		st7789v_panel_forget(&st->panel, refresh & ST7789V_RESET);
	return state == ST7789V_SHOWING ? st7789v_show(st) : st7789v_darken(st, state);
}

static void st7789v_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct st7789v *st = info->par;
	int ticket, ret;

	st7789v_pace(st);
	ticket = atomic_read_acquire(&st->tickets);
	atomic_xchg(&st->hurry, 0);
	st->collect_pages(work);

	ret = st7789v_update(st);
	WRITE_ONCE(st->error, ret);
	if (ret)
		st7789v_failed(st, ret);
	else
		st->backoff_ms = 0;

	atomic_set_release(&st->served, ticket);
	wake_up(&st->wait);
}

int st7789v_update_init(struct st7789v *st)
{
	struct fb_info *info = st->info;
	int ret;

	spin_lock_init(&st->lock);
	init_waitqueue_head(&st->wait);

	/* One tick lets a program finish copying its frame. */
	st->defio.delay = 1;
	st->defio.deferred_io = st7789v_pages_written;
	info->fbdefio = &st->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	/*
	 * The core's fsync waits for this work item and nothing else, but the
	 * core's work function holds up page faults for as long as it runs. So
	 * ours takes its place, calls it first, and uses the bus afterwards.
	 */
	st->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, st7789v_work);
	return 0;
}
