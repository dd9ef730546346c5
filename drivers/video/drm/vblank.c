// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblank, for programs that pace themselves by it. It comes at every multiple of
 * the mode's period, so it can be counted while the timer is off. No frame waits
 * for it.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../../compat.h"
#include "vblank.h"

/* DRM counts in its own idea of the period, from the mode's rounded clock. */
static u32 st7789v_period_ns(struct drm_crtc *crtc)
{
	return drm_crtc_vblank_crtc(crtc)->framedur_ns ?: to_st7789v_drm(crtc->dev)->frame_ns;
}

static ktime_t st7789v_last_tick(struct drm_crtc *crtc)
{
	u32 period = st7789v_period_ns(crtc);

	return div_u64(ktime_get_ns(), period) * period;
}

static void st7789v_arm(struct st7789v_drm *card)
{
	hrtimer_start(&card->vblank,
		      ktime_add_ns(st7789v_last_tick(&card->crtc), st7789v_period_ns(&card->crtc)),
		      HRTIMER_MODE_ABS);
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

bool st7789v_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = st7789v_last_tick(crtc);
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
	card->drm.vblank_disable_immediate = true;
	return drm_vblank_init(&card->drm, 1) ?:
	       drmm_add_action(&card->drm, st7789v_vblank_release, &card->vblank);
}
