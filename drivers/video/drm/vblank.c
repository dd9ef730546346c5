// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblank, for programs that pace themselves by it. It comes from a timer: at the start
 * of each scan if TE shows that, and else at every multiple of the mode's period. Either
 * way it can be counted while the timer is off. No frame waits for it.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../../compat.h"
#include "card.h"

/* The timer follows a prediction, so it may fire a little before the pulse that it stands for. */
#define ST7789V_EARLY_US	500

/* Find the time of the last @tick. Returns the time from one tick to the next. */
static u32 st7789v_last_tick(struct drm_crtc *crtc, ktime_t *tick)
{
	struct st7789v_drm *card = to_st7789v_drm(crtc->dev);
	ktime_t now = ktime_get();
	u32 period = st7789v_scan_began(card->st, ktime_add_us(now, ST7789V_EARLY_US), tick);

	if (period)
		return period;

	/* Programs work the period out as DRM does, from the mode's rounded clock. */
	period = drm_crtc_vblank_crtc(crtc)->framedur_ns ?: card->frame_ns;
	*tick = div_u64(now, period) * period;
	return period;
}

static void st7789v_arm(struct st7789v_drm *card)
{
	ktime_t tick;
	u32 period = st7789v_last_tick(&card->crtc, &tick);

	hrtimer_start(&card->vblank, ktime_add_ns(tick, period), HRTIMER_MODE_ABS);
}

static enum hrtimer_restart st7789v_tick(struct hrtimer *timer)
{
	struct st7789v_drm *card = container_of(timer, struct st7789v_drm, vblank);

	drm_crtc_handle_vblank(&card->crtc);
	if (READ_ONCE(card->ticking))
		st7789v_arm(card);
	return HRTIMER_NORESTART;
}

int st7789v_vblank_enable(struct drm_crtc *crtc)
{
	struct st7789v_drm *card = to_st7789v_drm(crtc->dev);

	WRITE_ONCE(card->ticking, true);
	st7789v_arm(card);
	return 0;
}

/* The tick itself may come here, so this cannot wait for it. */
void st7789v_vblank_disable(struct drm_crtc *crtc)
{
	struct st7789v_drm *card = to_st7789v_drm(crtc->dev);

	WRITE_ONCE(card->ticking, false);
	hrtimer_try_to_cancel(&card->vblank);
}

/* DRM would count by the mode's rate, and a panel's own may be 10% off. */
u32 st7789v_vblank_counter(struct drm_crtc *crtc)
{
	struct st7789v_drm *card = to_st7789v_drm(crtc->dev);
	ktime_t tick;
	u32 period = st7789v_last_tick(crtc, &tick);

	lockdep_assert_held(&crtc->dev->vblank_time_lock);
	if (ktime_after(tick, card->counted)) {
		card->count += div_u64(ktime_sub(tick, card->counted) + period / 2, period);
		card->counted = tick;
	}
	return card->count;
}

bool st7789v_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	st7789v_last_tick(crtc, time);
	return true;
}

/* DRM's helper would date a flip back to the last tick, before its frame was sent. */
void st7789v_send_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event)
{
	ktime_t now = ktime_get();
	struct timespec64 time = ktime_to_timespec64(now);

	event->event.vbl.sequence = drm_crtc_accurate_vblank_count(crtc);
	event->event.vbl.tv_sec = time.tv_sec;
	event->event.vbl.tv_usec = time.tv_nsec / NSEC_PER_USEC;

	spin_lock_irq(&crtc->dev->event_lock);
	drm_send_event_timestamp_locked(crtc->dev, &event->base, now);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void st7789v_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int st7789v_vblank_init(struct st7789v_drm *card)
{
	hrtimer_setup(&card->vblank, st7789v_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	card->drm.max_vblank_count = U32_MAX;
	card->drm.vblank_disable_immediate = true;
	return drm_vblank_init(&card->drm, 1) ?:
	       drmm_add_action(&card->drm, st7789v_vblank_release, &card->vblank);
}
