// SPDX-License-Identifier: GPL-2.0-only
/* The worker, and the calls that give it work. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched/rt.h>
#include <linux/sched/signal.h>

#include "../../compat.h"
#include "worker.h"

/* What went out in 12 bits is mended once it has been left alone for this long. */
#define ST7789V_REST_MS		100

/* With the time that an attempt takes, they stay less than a second apart. */
#define ST7789V_MIN_BACKOFF_MS	10U
#define ST7789V_MAX_BACKOFF_MS	640U
#define ST7789V_LAST_TRIES	3

/* 2.5 ms on the wire at 62.5 MHz */
#define ST7789V_HEAD_PIXELS	9600
#define ST7789V_HEAD_START_US	500

/* A Pi Zero fetches a frame in this time, with room to spare. */
#define ST7789V_PREFETCH_US	2000

/* With these, a second update would wait, be too small for 12 bits, or not start meanwhile. */
static bool st7789v_can_lead(const struct st7789v_worker *w)
{
	return !w->st.fps && !w->panel.te.irq && !w->motion && !w->st.fetch;
}

/*
 * A Pi Zero takes 1.5 ms to load a frame. If the picture is new, its top goes out
 * meanwhile, as an update of its own.
 */
void st7789v_load(struct st7789v *st, const struct st7789v_picture *picture, unsigned int first,
		  unsigned int end)
{
	unsigned int head = ST7789V_HEAD_PIXELS / st->width;
	struct st7789v_worker *w = to_worker(st);
	bool lead = false;

	mutex_lock(&w->lock);
	/* One update must not hold parts of two pictures. */
	if (!first && end == st->height && end >= 3 * head && st7789v_can_lead(w) &&
	    !w->frames->loaded) {
		st7789v_frames_load(w->frames, picture, 0, head);
		lead = st7789v_frames_may_lead(w->frames, picture, head);
		first = head;
	}
	if (lead) {
		w->frames->no_scroll = true;
		mutex_unlock(&w->lock);
		st7789v_schedule(st);
		/* The worker may need this CPU to get the bus going. */
		usleep_range(ST7789V_HEAD_START_US, ST7789V_HEAD_START_US + 100);
		mutex_lock(&w->lock);
	}
	st7789v_frames_load(w->frames, picture, first, end);
	w->frames->no_scroll = lead;
	mutex_unlock(&w->lock);
}
EXPORT_SYMBOL_GPL(st7789v_load);

/*
 * A real-time caller may keep its CPU. Even an unbound worker would stay behind
 * it where the scheduler knows of no shared cache, as without CONFIG_SCHED_MC.
 */
static int st7789v_pick_cpu(void)
{
	unsigned int other;

	if (!rt_task(current))
		return WORK_CPU_UNBOUND;
	other = cpumask_any_but(cpu_online_mask, smp_processor_id());
	return other < nr_cpu_ids ? other : WORK_CPU_UNBOUND;
}

void st7789v_schedule(struct st7789v *st)
{
	struct st7789v_worker *w = to_worker(st);

	/* The picture is fetched anyway when the panel is to show it. */
	if (READ_ONCE(w->wanted) != ST7789V_SHOWING)
		return;

	/* This keeps the CPU online. */
	preempt_disable();
	queue_work_on(st7789v_pick_cpu(), w->queue, &w->work);
	preempt_enable();
}
EXPORT_SYMBOL_GPL(st7789v_schedule);

static void st7789v_run_now(struct st7789v_worker *w)
{
	queue_work(w->queue, &w->work);
	wake_up(&w->pause);
}

/* Call this after changing the wanted state, which the worker then sees. */
void st7789v_request(struct st7789v_worker *w, int requests)
{
	atomic_fetch_or(requests | ST7789V_HURRY, &w->requests);
	st7789v_run_now(w);
}

void st7789v_set_state(struct st7789v *st, enum st7789v_state state)
{
	struct st7789v_worker *w = to_worker(st);

	WRITE_ONCE(w->wanted, state);
	/* The time to mend may have passed in the dark. */
	st7789v_request(w, ST7789V_EXACT);
}
EXPORT_SYMBOL_GPL(st7789v_set_state);

static int st7789v_take_ticket(struct st7789v_worker *w)
{
	int ticket = atomic_inc_return(&w->tickets);

	st7789v_run_now(w);
	return ticket;
}

static bool st7789v_reached(atomic_t *counter, int ticket)
{
	return atomic_read_acquire(counter) - ticket >= 0;
}

/* A flush that no signal ends, for a device that is going. */
void st7789v_follow(struct st7789v_worker *w)
{
	int ticket = st7789v_take_ticket(w);

	wait_event(w->wait, st7789v_reached(&w->served, ticket));
}

static int st7789v_await(struct st7789v_worker *w, atomic_t *counter)
{
	int ticket = st7789v_take_ticket(w);

	if (wait_event_killable(w->wait, st7789v_reached(counter, ticket)))
		return -ERESTARTSYS;
	return st7789v_is_gone(&w->st) ? -ENODEV : READ_ONCE(w->error);
}

int st7789v_flush(struct st7789v *st)
{
	struct st7789v_worker *w = to_worker(st);

	return st7789v_await(w, &w->served);
}
EXPORT_SYMBOL_GPL(st7789v_flush);

int st7789v_wait_frame(struct st7789v *st, unsigned int period_ns, bool ahead)
{
	struct st7789v_worker *w = to_worker(st);
	ktime_t entered = ktime_get(), due;
	int ret = st7789v_await(w, ahead && w->motion ? &w->taken : &w->served);

	/* A tick that has not yet come, or came meanwhile, is this caller's too. */
	spin_lock(&w->tick_lock);
	if (!ktime_after(w->tick, entered))
		w->tick = max_t(ktime_t, ktime_get(), ktime_add_ns(w->tick, period_ns));
	due = w->tick;
	spin_unlock(&w->tick_lock);

	while (ktime_before(ktime_get(), due)) {
		if (fatal_signal_pending(current))
			return -ERESTARTSYS;
		set_current_state(TASK_KILLABLE);
		schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	}
	return ret;
}
EXPORT_SYMBOL_GPL(st7789v_wait_frame);

int st7789v_sync(struct st7789v *st)
{
	struct st7789v_worker *w = to_worker(st);

	atomic_fetch_or(ST7789V_EXACT, &w->requests);
	return st7789v_flush(st);
}
EXPORT_SYMBOL_GPL(st7789v_sync);

bool st7789v_is_urgent(struct st7789v *st)
{
	struct st7789v_worker *w = to_worker(st);

	return atomic_read(&w->requests) & ST7789V_HURRY ||
	       atomic_read(&w->tickets) != atomic_read(&w->served);
}
EXPORT_SYMBOL_GPL(st7789v_is_urgent);

static enum st7789v_state st7789v_wanted_state(struct st7789v_worker *w)
{
	if (st7789v_is_gone(&w->st) || READ_ONCE(w->suspended))
		return ST7789V_OFF;
	return READ_ONCE(w->wanted);
}

static enum hrtimer_restart st7789v_prefetch_due(struct hrtimer *timer)
{
	struct st7789v_worker *w = container_of(timer, struct st7789v_worker, prefetch_timer);

	queue_work(w->queue, &w->prefetch);
	return HRTIMER_NORESTART;
}

static void st7789v_prefetch(struct work_struct *work)
{
	struct st7789v_worker *w = container_of(work, struct st7789v_worker, prefetch);

	w->st.fetch(&w->st);
}

/* The next picture is fetched near the end of a long update, so that the bus need not wait. */
static int st7789v_draw(struct st7789v_worker *w, const struct st7789v_plan *plan)
{
	u64 us = st7789v_bus_wire_us(&w->panel.bus, st7789v_plan_cost(plan), plan->coarse);
	int ret;

	if (!w->st.fetch || w->st.fps || us < 2 * ST7789V_PREFETCH_US)
		return st7789v_panel_draw(&w->panel, w->frames, plan);

	hrtimer_start(&w->prefetch_timer, ns_to_ktime((us - ST7789V_PREFETCH_US) * NSEC_PER_USEC),
		      HRTIMER_MODE_REL);
	ret = st7789v_panel_draw(&w->panel, w->frames, plan);
	hrtimer_cancel(&w->prefetch_timer);
	cancel_work_sync(&w->prefetch);
	return ret;
}

static int st7789v_send(struct st7789v_worker *w, const struct st7789v_plan *plan)
{
	int ret;

	if (plan->count || plan->scroll != w->panel.scroll) {
		if (w->st.fps)
			w->not_before = ktime_add_ns(ktime_get(), NSEC_PER_SEC / w->st.fps);
		ret = st7789v_draw(w, plan);
		if (ret)
			return ret;
	}

	if (w->motion)
		st7789v_motion_commit(w->motion, w->frames, plan);
	return 0;
}

/* The rest work mends all once the motion ends; sweeps mend what stands still beside it. */
static int st7789v_send_coarse(struct st7789v_worker *w, const struct st7789v_plan *plan)
{
	int ret;

	cancel_delayed_work(&w->rest);
	ret = st7789v_send(w, plan);
	if (!ret && ktime_after(ktime_get(), w->next_sweep)) {
		ret = st7789v_send(w, st7789v_motion_mend(w->motion, w->frames, false));
		w->next_sweep = ktime_add_ms(ktime_get(), ST7789V_REST_MS);
	}
	queue_delayed_work(w->queue, &w->rest, msecs_to_jiffies(ST7789V_REST_MS));
	return ret;
}

static void st7789v_rested(struct work_struct *work)
{
	st7789v_request(container_of(work, struct st7789v_worker, rest.work), ST7789V_EXACT);
}

/* The bus reads the sent picture, so the next may be loaded meanwhile. */
static const struct st7789v_plan *st7789v_take_picture(struct st7789v_worker *w, bool exact)
{
	struct st7789v_plan *plan;

	guard(mutex)(&w->lock);
	plan = st7789v_frames_plan(w->frames);
	if (w->motion && !exact)
		st7789v_motion_coarsen(w->frames, plan);
	st7789v_frames_commit(w->frames, plan);
	return plan;
}

static int st7789v_paint(struct st7789v_worker *w, bool exact)
{
	const struct st7789v_plan *plan;
	int ret;

	if (w->st.fetch)
		w->st.fetch(&w->st);

	plan = st7789v_take_picture(w, exact);
	if (w->motion) {
		atomic_set_release(&w->taken, w->ticket);
		wake_up(&w->wait);
	}
	if (plan->coarse)
		return st7789v_send_coarse(w, plan);

	ret = st7789v_send(w, plan);
	if (!ret && w->motion && exact)
		ret = st7789v_send(w, st7789v_motion_mend(w->motion, w->frames, true));
	return ret;
}

/* The picture comes first and the light last, so that noise never shows. */
static int st7789v_show(struct st7789v_worker *w, bool exact)
{
	int ret = st7789v_panel_start(&w->panel, w->frames) ?: st7789v_panel_wake(&w->panel);

	/* Those take long enough for a change of mind; the next run sees to that. */
	if (ret || st7789v_wanted_state(w) != ST7789V_SHOWING)
		return ret;

	return st7789v_paint(w, exact) ?:
	       st7789v_panel_enter(&w->panel, ST7789V_SHOWING) ?:
	       st7789v_backlight_allow(&w->light, true);
}

static int st7789v_darken(struct st7789v_worker *w, enum st7789v_state state)
{
	int light = st7789v_backlight_allow(&w->light, false);
	int ret = st7789v_panel_start(&w->panel, w->frames);

	/* A panel that is asleep is blank already. */
	if (!ret && w->panel.state != ST7789V_ASLEEP)
		ret = st7789v_panel_enter(&w->panel, state);
	return ret ?: light;
}

/* No later run will try again, so this one does. */
static int st7789v_switch_off(struct st7789v_worker *w)
{
	int ret, tries = ST7789V_LAST_TRIES;

	do {
		ret = st7789v_backlight_allow(&w->light, false);
		ret = st7789v_panel_enter(&w->panel, ST7789V_ASLEEP) ?: ret;
	} while (ret && --tries);
	return st7789v_panel_power_down(&w->panel) ?: ret;
}

static void st7789v_failed(struct st7789v_worker *w, int error)
{
	errseq_set(&w->st.errors, error);
	dev_err_ratelimited(w->dev, "cannot update the panel: error %d\n", error);
	if (w->panel.state == ST7789V_OFF && st7789v_wanted_state(w) == ST7789V_OFF)
		return;

	st7789v_panel_forget(&w->panel, st7789v_panel_may_slip(&w->panel));
	w->backoff_ms = clamp(2 * w->backoff_ms, ST7789V_MIN_BACKOFF_MS, ST7789V_MAX_BACKOFF_MS);
	w->not_before = ktime_add_ms(ktime_get(), w->backoff_ms);
	queue_work(w->queue, &w->work);
}

static int st7789v_update(struct st7789v_worker *w)
{
	int requests = atomic_xchg(&w->requests, 0);
	enum st7789v_state state = st7789v_wanted_state(w);

	/* Files and mappings outlive the device and still bring us here. */
	if (state == ST7789V_OFF)
		return w->panel.state == ST7789V_OFF ? 0 : st7789v_switch_off(w);

	if (requests & (ST7789V_REFRESH | ST7789V_RESET))
		st7789v_panel_forget(&w->panel, requests & ST7789V_RESET);
	if (state == ST7789V_SHOWING)
		return st7789v_show(w, requests & ST7789V_EXACT);
	return st7789v_darken(w, state);
}

static void st7789v_work(struct work_struct *work)
{
	struct st7789v_worker *w = container_of(work, struct st7789v_worker, work);
	ktime_t pause = ktime_sub(w->not_before, ktime_get());
	int ret;

	/* Keep to the frame rate, and to the pause after an error. */
	if (pause > 0 && st7789v_wanted_state(w) != ST7789V_OFF)
		wait_event_interruptible_hrtimeout(w->pause, st7789v_is_urgent(&w->st), pause);

	w->ticket = atomic_read_acquire(&w->tickets);
	ret = st7789v_update(w);
	WRITE_ONCE(w->error, ret);
	if (ret)
		st7789v_failed(w, ret);
	else
		w->backoff_ms = 0;

	atomic_set_release(&w->served, w->ticket);
	atomic_set_release(&w->taken, w->ticket);
	wake_up(&w->wait);
}

void st7789v_worker_init(struct st7789v_worker *w)
{
	mutex_init(&w->lock);
	spin_lock_init(&w->tick_lock);
	init_waitqueue_head(&w->pause);
	init_waitqueue_head(&w->wait);
	INIT_WORK(&w->work, st7789v_work);
	INIT_WORK(&w->prefetch, st7789v_prefetch);
	hrtimer_setup(&w->prefetch_timer, st7789v_prefetch_due, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	INIT_DELAYED_WORK(&w->rest, st7789v_rested);
}
