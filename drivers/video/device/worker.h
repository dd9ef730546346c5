/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker, as the rest of the core sees it. No front end does. */
#ifndef ST7789V_WORKER_H
#define ST7789V_WORKER_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../controller/panel.h"
#include "../picture/motion.h"
#include "backlight.h"
#include "display.h"

/* Requests: do not linger, leave no 12-bit pixel, set all up again, reset first. */
#define ST7789V_HURRY	BIT(0)
#define ST7789V_EXACT	BIT(1)
#define ST7789V_REFRESH	BIT(2)
#define ST7789V_RESET	BIT(3)

/**
 * struct st7789v_worker - all of a display
 * @st: what its front end sees
 * @dev: valid until it is gone
 * @ref: held by the device and by the front end
 * @queue: for the next three
 * @work: makes the hardware follow
 * @rest: asks for that once fast motion has ended
 * @prefetch: calls the front end's fetch while @work uses the bus
 * @prefetch_timer: queues that
 * @pause: where @work waits for its turn
 * @wait: where callers wait for @served or @taken
 * @wanted: the state to reach
 * @suspended: the system sleeps
 * @requests: see above
 * @tickets: counts the callers that wait for an update
 * @served: the last of them that a finished update had seen
 * @error: its result
 * @taken: the last of them whose picture is on its way, or past
 * @ticket: what @served will be after the update that is under way
 * @tick_lock: guards @tick
 * @tick: when st7789v_wait_frame() last returned, or is about to
 * @lock: guards the wanted picture in @frames; never held while the bus is used
 * @frames: the pictures; from here on, all is @work's alone
 * @panel: the controller
 * @light: the backlight
 * @motion: NULL without fast motion
 * @backoff_ms: the pause after the last update, if that failed
 * @not_before: the end of that pause, or of the one that "fps" asks for
 * @next_sweep: when to mend what stands still beside fast motion
 */
struct st7789v_worker {
	struct st7789v st;
	struct device *dev;
	struct kref ref;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct delayed_work rest;
	struct work_struct prefetch;
	struct hrtimer prefetch_timer;
	wait_queue_head_t pause, wait;

	enum st7789v_state wanted;
	bool suspended;
	atomic_t requests;
	atomic_t tickets, served, taken;
	int error, ticket;
	spinlock_t tick_lock; /* see above */
	ktime_t tick;

	struct mutex lock; /* see above */
	struct st7789v_frames *frames;
	struct st7789v_panel panel;
	struct st7789v_backlight light;
	struct st7789v_motion *motion;
	unsigned int backoff_ms;
	ktime_t not_before, next_sweep;
};

static inline struct st7789v_worker *to_worker(struct st7789v *st)
{
	return container_of(st, struct st7789v_worker, st);
}

void st7789v_worker_init(struct st7789v_worker *w);
void st7789v_follow(struct st7789v_worker *w);
void st7789v_request(struct st7789v_worker *w, int requests);

#endif
