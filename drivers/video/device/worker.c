// SPDX-License-Identifier: GPL-2.0-only
/* The thread that makes the panel and its light follow what is wanted, one job at a time. */

#include <linux/device.h>
#include <linux/kthread.h>

#include "device.h"

/* With the time that an attempt takes, attempts stay less than a second apart. */
#define ST7789V_MIN_BACKOFF_MS	10U
#define ST7789V_MAX_BACKOFF_MS	640U
#define ST7789V_LAST_TRIES	3

/* An idle panel is checked for TE pulses this often. */
#define ST7789V_WATCH_MS	500

/* Sleep until @end, unless there is one of these @requests. Returns whether there is. */
static bool st7789v_await_request(struct st7789v_device *d, unsigned int requests, ktime_t end)
{
	ktime_t left = end == KTIME_MAX ? KTIME_MAX : ktime_sub(end, ktime_get());

	if (left > 0)
		wait_event_interruptible_hrtimeout(d->worker_wait,
						   READ_ONCE(d->next.requests) & requests ||
						   kthread_should_stop(), left);
	return READ_ONCE(d->next.requests) & requests;
}

/* The display comes on only once the picture is in place, so that noise never shows. */
static int st7789v_show(struct st7789v_device *d, const struct st7789v_job *job)
{
	struct st7789v_panel *panel = &d->panel;
	int ret;

	ret = st7789v_panel_start(panel, d->frames) ?: st7789v_panel_wake(panel);
	if (!ret && st7789v_te_fell_silent(&panel->te)) {
		dev_warn_ratelimited(d->dev, "te-gpios fell silent: setting the panel up again\n");
		st7789v_panel_lost(panel);
		ret = st7789v_panel_start(panel, d->frames);
	}

	/* Those steps are slow. If the panel has been blanked meanwhile, it stays dark. */
	if (ret || st7789v_wanted_state(d) != ST7789V_SHOWING)
		return ret;
	return st7789v_paint(d, job) ?: st7789v_panel_enter(panel, ST7789V_SHOWING);
}

static int st7789v_darken(struct st7789v_device *d, enum st7789v_state state)
{
	int ret = st7789v_panel_start(&d->panel, d->frames);

	/* A panel that is asleep is blank already. */
	if (ret || d->panel.state == ST7789V_ASLEEP)
		return ret;
	return st7789v_panel_enter(&d->panel, state);
}

/* No later job will try again, so this one does. */
static int st7789v_switch_off(struct st7789v_device *d)
{
	int ret, tries = ST7789V_LAST_TRIES;

	if (d->panel.state == ST7789V_OFF)
		return 0;
	do {
		ret = st7789v_backlight_allow(&d->light, false);
		ret = st7789v_panel_enter(&d->panel, ST7789V_ASLEEP) ?: ret;
	} while (ret && --tries);
	return st7789v_panel_power_down(&d->panel) ?: ret;
}

static int st7789v_update_panel(struct st7789v_device *d, const struct st7789v_job *job)
{
	struct st7789v_panel *panel = &d->panel;
	bool showing = panel->state == ST7789V_SHOWING;
	int ret = 0;

	if (job->state == ST7789V_OFF)
		return st7789v_switch_off(d);

	if (job->requests & ST7789V_RESET)
		st7789v_panel_forget(panel, ST7789V_COLD);
	else if (job->requests & ST7789V_REFRESH)
		st7789v_panel_forget(panel, showing ? ST7789V_STALE : ST7789V_UNKNOWN);
	if (job->requests & ST7789V_ROUSE && showing)
		ret = st7789v_panel_leave_sleep(panel);
	if (ret)
		return ret;

	if (job->state != ST7789V_SHOWING)
		return st7789v_darken(d, job->state);
	return st7789v_show(d, job);
}

/*
 * The last pixels may still be on the wire. If nobody waits for them and more is drawn,
 * the next job prepares its picture meanwhile, and takes over their result.
 */
static int st7789v_finish_sending(struct st7789v_device *d, const struct st7789v_job *job)
{
	struct st7789v_bus *bus = &d->panel.bus;

	if (!(job->requests & ST7789V_AWAITED) && ktime_before(ktime_get(), bus->idle_at) &&
	    st7789v_await_request(d, ST7789V_UPDATE, bus->idle_at))
		return 0;
	return st7789v_bus_wait(bus);
}

/* Returns when to try again. */
static ktime_t st7789v_report(struct st7789v_device *d, const char *part, int error)
{
	errseq_set(&d->st.errors, error);
	dev_err_ratelimited(d->dev, "cannot update the %s: error %d\n", part, error);
	d->backoff_ms = clamp(2 * d->backoff_ms, ST7789V_MIN_BACKOFF_MS, ST7789V_MAX_BACKOFF_MS);
	return ktime_add_ms(ktime_get(), d->backoff_ms);
}

static void st7789v_plan_next_job(struct st7789v_device *d, const struct st7789v_job *job,
				  int panel_error, int light_error)
{
	d->look_at = KTIME_MAX;
	if (d->panel.te.irq && job->state == ST7789V_SHOWING)
		d->look_at = ktime_add_ms(ktime_get(), ST7789V_WATCH_MS);

	if (panel_error) {
		st7789v_panel_lost(&d->panel);
		d->not_before = st7789v_report(d, "panel", panel_error);
		d->look_at = d->not_before;
	} else if (light_error) {
		/* The picture is fine, and goes on being updated without a pause. */
		d->look_at = st7789v_report(d, "backlight", light_error);
	} else {
		d->backoff_ms = 0;
	}
}

static void st7789v_run_job(struct st7789v_device *d)
{
	struct st7789v_job job = st7789v_take_job(d);
	int ret, light = 0;

	if (ktime_after(ktime_get(), d->mend_at)) {
		job.requests |= ST7789V_EXACT;
		d->mend_at = KTIME_MAX;
	}

	/* The light goes off first and comes on last. */
	if (job.state == ST7789V_BLANK || job.state == ST7789V_ASLEEP)
		light = st7789v_backlight_allow(&d->light, false);
	ret = st7789v_update_panel(d, &job) ?: st7789v_finish_sending(d, &job);
	if (!ret && d->panel.state == ST7789V_SHOWING)
		light = st7789v_backlight_allow(&d->light, true);

	/* A job that switches the panel off comes next, and serves this one's callers too. */
	if (ret == -ECANCELED && READ_ONCE(d->panel.bus.cancelled))
		return;

	st7789v_plan_next_job(d, &job, ret, light);
	st7789v_serve(d, &job, ret ?: light);
}

int st7789v_worker(void *data)
{
	struct st7789v_device *d = data;

	d->look_at = KTIME_MAX;
	d->mend_at = KTIME_MAX;
	while (!kthread_should_stop()) {
		st7789v_await_request(d, ST7789V_UPDATE, min(d->look_at, d->mend_at));
		st7789v_await_request(d, ST7789V_HURRY, d->not_before);
		st7789v_run_job(d);
	}
	return 0;
}
