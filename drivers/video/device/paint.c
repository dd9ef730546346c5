// SPDX-License-Identifier: GPL-2.0-only
/* The worker's part with the picture: fetch it, plan, wait for the scan, and send. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include "device.h"

/* What went out in 12 bits is mended once it has been left alone for this long. */
#define ST7789V_REST_MS		100

/* Nothing tears in the dark, and there is no order to follow if the addresses are turned. */
static bool st7789v_minds_scan(struct st7789v_device *d)
{
	return d->light.allowed && !d->panel.config.turned;
}

static struct st7789v_pace st7789v_find_pace(struct st7789v_device *d)
{
	return (struct st7789v_pace){
		.scan_ns = st7789v_minds_scan(d) ? st7789v_te_await(&d->panel.te) : 0,
		.pixel_ns = st7789v_bus_pixel_ns(&d->panel.bus),
		.scroll = d->panel.scroll,
	};
}

static struct st7789v_plan *st7789v_order(struct st7789v_device *d, const struct st7789v_pace *pace,
					  struct st7789v_plan *plan)
{
	if (!plan->count || !st7789v_minds_scan(d))
		return plan;
	return st7789v_scan_order(&d->scan, pace, d->frames, plan);
}

/* The bus reads the sent picture, so the next may be loaded as soon as this returns. */
static struct st7789v_plan *st7789v_take_picture(struct st7789v_device *d,
						 const struct st7789v_pace *pace, bool exact)
{
	struct st7789v_plan *plan;

	guard(mutex)(&d->picture_lock);
	plan = st7789v_frames_plan(d->frames, st7789v_bus_window_cost(&d->panel.bus));
	plan->coarse = d->motion && !exact && st7789v_motion_is_large(d->frames, plan);
	if (plan->coarse)
		st7789v_motion_pair_up(d->frames, plan);
	plan = st7789v_order(d, pace, plan);
	st7789v_frames_commit(d->frames, plan);
	return plan;
}

/* Sleep until @plan can be written behind one scan and ahead of the next. */
static void st7789v_await_slot(struct st7789v_device *d, const struct st7789v_pace *pace,
			       const struct st7789v_plan *plan)
{
	struct st7789v_slot slot = st7789v_scan_slot(&d->scan, pace, plan);
	ktime_t first, pulse, now = ktime_get();
	s64 us;

	/* An update that is too long for any slot tears least if it starts at the earliest. */
	slot.latest = max(slot.latest, slot.earliest);

	/* No update may show before the last one, nor in its scan if that is reserved. */
	first = d->last_pulse - pace->scan_ns / 2;
	if (d->scan_reserved)
		first += pace->scan_ns;

	/* Lines that the scan has yet to reach are still behind the scan before it. */
	st7789v_te_read(&d->panel.te, &pulse);
	pulse -= pace->scan_ns;
	while (pulse + slot.latest < now || pulse < first)
		pulse += pace->scan_ns;

	d->last_pulse = pulse;
	/* Until this scan ends, the lines are not where the new scroll position has them. */
	d->scan_reserved = plan->scroll != pace->scroll;

	us = ktime_us_delta(pulse + slot.earliest, now);
	if (us > 0)
		usleep_range(us, us + 1);
}

static int st7789v_send(struct st7789v_device *d, const struct st7789v_pace *pace,
			const struct st7789v_plan *plan)
{
	int ret;

	if (!plan->count && plan->scroll == d->panel.scroll)
		return 0;

	ret = st7789v_bus_wait(&d->panel.bus);
	if (ret)
		return ret;

	if (d->st.fps)
		d->not_before = ktime_add_ns(ktime_get(), NSEC_PER_SEC / d->st.fps);
	if (pace->scan_ns)
		st7789v_await_slot(d, pace, plan);
	ret = st7789v_panel_draw(&d->panel, d->frames, plan);
	if (d->motion)
		st7789v_motion_commit(d->motion, d->frames, plan);
	return ret;
}

/* Send again in 16 bits @all that went out in 12, or what of it has stopped moving. */
static int st7789v_mend(struct st7789v_device *d, bool all)
{
	struct st7789v_plan *plan = st7789v_motion_mend(d->motion, d->frames, all);
	struct st7789v_pace pace = st7789v_find_pace(d);

	return st7789v_send(d, &pace, st7789v_order(d, &pace, plan));
}

/* A picture that never stops moving would never be mended, so its still parts are. */
static int st7789v_keep_moving(struct st7789v_device *d)
{
	int ret = 0;

	if (ktime_after(ktime_get(), d->sweep_at)) {
		ret = st7789v_mend(d, false);
		d->sweep_at = ktime_add_ms(ktime_get(), ST7789V_REST_MS);
	}
	d->mend_at = ktime_add_ms(max(ktime_get(), d->panel.bus.idle_at), ST7789V_REST_MS);
	return ret;
}

int st7789v_paint(struct st7789v_device *d, const struct st7789v_job *job)
{
	struct st7789v_pace pace = st7789v_find_pace(d);
	bool exact = job->requests & ST7789V_EXACT;
	const struct st7789v_plan *plan;
	int ret;

	if (d->st.fetch)
		d->st.fetch(&d->st);
	plan = st7789v_take_picture(d, &pace, exact);

	/* A program that draws ahead may go on: its picture is next on the bus. */
	ret = st7789v_bus_wait(&d->panel.bus);
	if (!ret && !(job->requests & ST7789V_AWAITED))
		st7789v_serve(d, job, 0);

	ret = ret ?: st7789v_send(d, &pace, plan);
	/* A picture that a program waits for is to be seen, so the next must not overwrite it. */
	if (job->requests & ST7789V_HURRY)
		d->scan_reserved = true;
	if (ret || !d->motion)
		return ret;
	if (plan->coarse)
		return st7789v_keep_moving(d);
	return exact ? st7789v_mend(d, true) : 0;
}
