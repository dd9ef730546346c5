// SPDX-License-Identifier: GPL-2.0-only
/* How callers give the worker its jobs, and wait for them. None of this uses the bus. */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>

#include "device.h"

/* No signal reaches a task that is exiting, so its wait has to end by itself. */
#define ST7789V_EXIT_WAIT_MS	150

void st7789v_load(struct st7789v *st, const struct st7789v_picture *picture, unsigned int first,
		  unsigned int end)
{
	struct st7789v_device *d = to_st7789v_device(st);

	guard(mutex)(&d->picture_lock);
	st7789v_frames_load(d->frames, picture, first, end);
}
EXPORT_SYMBOL_GPL(st7789v_load);

/* Returns a ticket, which is served once a job has seen to these requests. */
unsigned int st7789v_request(struct st7789v_device *d, unsigned int requests)
{
	unsigned int ticket, added;

	scoped_guard(spinlock_irqsave, &d->lock) {
		added = (ST7789V_UPDATE | requests) & ~d->next.requests;
		WRITE_ONCE(d->next.requests, d->next.requests | added);
		ticket = ++d->next.ticket;
	}
	if (added)
		wake_up(&d->worker_wait);
	return ticket;
}

void st7789v_schedule(struct st7789v *st)
{
	struct st7789v_device *d = to_st7789v_device(st);

	/* A job that has yet to begin, or one that lights the panel, will fetch the picture. */
	if (!READ_ONCE(d->next.requests) && READ_ONCE(d->next.state) == ST7789V_SHOWING)
		st7789v_request(d, 0);
}
EXPORT_SYMBOL_GPL(st7789v_schedule);

void st7789v_set_state(struct st7789v *st, enum st7789v_state state)
{
	struct st7789v_device *d = to_st7789v_device(st);

	WRITE_ONCE(d->next.state, state);
	/* The time to mend fast motion may have passed in the dark. */
	st7789v_request(d, ST7789V_HURRY | ST7789V_EXACT);
}
EXPORT_SYMBOL_GPL(st7789v_set_state);

bool st7789v_is_urgent(struct st7789v *st)
{
	struct st7789v_device *d = to_st7789v_device(st);

	return READ_ONCE(d->next.requests) & ST7789V_HURRY || READ_ONCE(d->hurrying);
}
EXPORT_SYMBOL_GPL(st7789v_is_urgent);

enum st7789v_state st7789v_wanted_state(struct st7789v_device *d)
{
	if (st7789v_is_gone(&d->st) || READ_ONCE(d->suspended))
		return ST7789V_OFF;
	return READ_ONCE(d->next.state);
}

struct st7789v_job st7789v_take_job(struct st7789v_device *d)
{
	struct st7789v_job job;

	spin_lock_irq(&d->lock);
	job = d->next;
	job.state = st7789v_wanted_state(d);
	WRITE_ONCE(d->next.requests, 0);
	WRITE_ONCE(d->hurrying, job.requests & ST7789V_HURRY);
	WRITE_ONCE(d->panel.bus.cancelled, false);
	spin_unlock_irq(&d->lock);
	return job;
}

void st7789v_serve(struct st7789v_device *d, const struct st7789v_job *job, int error)
{
	scoped_guard(spinlock_irqsave, &d->lock) {
		d->served = job->ticket;
		d->error = error;
	}
	wake_up(&d->caller_wait);
}

static bool st7789v_is_served(struct st7789v_device *d, unsigned int ticket)
{
	bool served;

	spin_lock_irq(&d->lock);
	served = (int)(d->served - ticket) >= 0;
	spin_unlock_irq(&d->lock);
	return served;
}

int st7789v_request_and_wait(struct st7789v_device *d, unsigned int requests)
{
	unsigned int ticket = st7789v_request(d, ST7789V_HURRY | requests);
	long limit = MAX_SCHEDULE_TIMEOUT;

	if (current->flags & PF_EXITING)
		limit = msecs_to_jiffies(ST7789V_EXIT_WAIT_MS);
	if (wait_event_killable_timeout(d->caller_wait,
					st7789v_is_served(d, ticket) || st7789v_is_gone(&d->st),
					limit) <= 0)
		return -ERESTARTSYS;
	return st7789v_is_gone(&d->st) ? -ENODEV : READ_ONCE(d->error);
}

/* The panel is gone or suspended. Cut the job under way short, and wait until it is off. */
void st7789v_await_off(struct st7789v_device *d)
{
	unsigned int ticket;

	scoped_guard(spinlock_irqsave, &d->lock)
		WRITE_ONCE(d->panel.bus.cancelled, true);
	ticket = st7789v_request(d, ST7789V_HURRY | ST7789V_AWAITED);
	wait_event(d->caller_wait, st7789v_is_served(d, ticket));
}

int st7789v_flush(struct st7789v *st)
{
	return st7789v_request_and_wait(to_st7789v_device(st), ST7789V_AWAITED);
}
EXPORT_SYMBOL_GPL(st7789v_flush);

int st7789v_sync(struct st7789v *st)
{
	return st7789v_request_and_wait(to_st7789v_device(st), ST7789V_AWAITED | ST7789V_EXACT);
}
EXPORT_SYMBOL_GPL(st7789v_sync);

unsigned int st7789v_scan_began(struct st7789v *st, ktime_t when, ktime_t *began)
{
	struct st7789v_device *d = to_st7789v_device(st);
	unsigned int scan_ns = st->scan_hz ? st7789v_te_read(&d->panel.te, began) : 0;
	s32 into;

	if (!scan_ns)
		return 0;
	div_s64_rem(ktime_to_ns(ktime_sub(when, *began)), scan_ns, &into);
	*began = ktime_sub_ns(when, into < 0 ? into + scan_ns : into);
	return scan_ns;
}
EXPORT_SYMBOL_GPL(st7789v_scan_began);

/* The start of the scan after @tick if that is known, and else @period_ns after it. */
static ktime_t st7789v_tick_after(struct st7789v *st, ktime_t tick, unsigned int period_ns)
{
	ktime_t began;
	/* A tick at the very start of a scan must not count for the scan before. */
	unsigned int scan_ns = st7789v_scan_began(st, ktime_add_ms(tick, 1), &began);

	return scan_ns ? ktime_add_ns(began, scan_ns) : ktime_add_ns(tick, period_ns);
}

int st7789v_wait_frame(struct st7789v *st, unsigned int period_ns, bool ahead)
{
	struct st7789v_device *d = to_st7789v_device(st);
	ktime_t entered = ktime_get(), due;
	int ret;

	ret = st7789v_request_and_wait(d, ahead && d->motion ? 0 : ST7789V_AWAITED);

	/* Callers share a tick that has yet to come, or that came while they waited. */
	spin_lock_irq(&d->lock);
	if (!ktime_after(d->tick, entered))
		d->tick = max_t(ktime_t, ktime_get(), st7789v_tick_after(st, d->tick, period_ns));
	due = d->tick;
	spin_unlock_irq(&d->lock);

	while (ktime_before(ktime_get(), due)) {
		if (fatal_signal_pending(current))
			return -ERESTARTSYS;
		set_current_state(TASK_KILLABLE);
		schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	}
	return ret;
}
EXPORT_SYMBOL_GPL(st7789v_wait_frame);
