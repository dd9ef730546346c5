/* SPDX-License-Identifier: GPL-2.0-only */
/* All of a display, for this folder. A front end sees only display.h. */
#ifndef ST7789V_DEVICE_H
#define ST7789V_DEVICE_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "../controller/panel.h"
#include "../picture/motion.h"
#include "../picture/scan.h"
#include "backlight.h"
#include "display.h"

/**
 * enum st7789v_request - what the worker is asked to do
 * @ST7789V_UPDATE: make the panel follow the picture and the wanted state
 * @ST7789V_HURRY: do so now, whatever "fps" or the pause after an error says
 * @ST7789V_AWAITED: a caller waits until the last pixel has been sent
 * @ST7789V_EXACT: leave no pixel in 12 bits
 * @ST7789V_ROUSE: end sleep mode, in case a loss of power has brought it back
 * @ST7789V_REFRESH: set the registers and the picture again; follows ST7789V_ROUSE
 * @ST7789V_RESET: the same, after a reset
 */
enum st7789v_request {
	ST7789V_UPDATE = BIT(0),
	ST7789V_HURRY = BIT(1),
	ST7789V_AWAITED = BIT(2),
	ST7789V_EXACT = BIT(3),
	ST7789V_ROUSE = BIT(4),
	ST7789V_REFRESH = BIT(5),
	ST7789V_RESET = BIT(6),
};

/**
 * struct st7789v_job - one round of the worker
 * @requests: all that were made since the last round
 * @ticket: how many requests had been made when it began
 * @state: the state to reach
 */
struct st7789v_job {
	unsigned int requests, ticket;
	enum st7789v_state state;
};

/**
 * struct st7789v_device - a display
 * @st: what its front end sees
 * @dev: valid until it is gone
 * @ref: held by the device and by the front end
 * @worker: the one thread that uses the bus; NULL once it has ended
 * @worker_wait: where it sleeps
 * @caller_wait: where callers sleep until @served reaches their ticket
 * @lock: guards what follows, up to @picture_lock; taken in any context
 * @next: the worker's next job
 * @suspended: the system sleeps, so the panel is off whatever @next says
 * @hurrying: the job under way has ST7789V_HURRY
 * @served: the ticket of the last job that was finished
 * @error: its result
 * @tick: when st7789v_wait_frame() last returned, or is about to
 * @picture_lock: guards the wanted picture in @frames; never held while the bus is used
 * @frames: the pictures. From here on, all is the worker's alone.
 * @panel: the controller
 * @light: the backlight
 * @scan: how the controller's scan runs over the picture
 * @motion: NULL without fast motion
 * @backoff_ms: the pause after the last job, if that failed
 * @not_before: the end of that pause, or of the one that "fps" asks for
 * @look_at: when to run a job unasked, to look after TE or the light
 * @mend_at: when fast motion will have rested long enough to be mended
 * @sweep_at: when to mend what stands still beside fast motion
 * @last_pulse: the start of the scan behind which the last update was written
 * @scan_reserved: the next update has to wait for a later scan
 */
struct st7789v_device {
	struct st7789v st;
	struct device *dev;
	struct kref ref;
	struct task_struct *worker;
	wait_queue_head_t worker_wait, caller_wait;

	spinlock_t lock; /* see above */
	struct st7789v_job next;
	bool suspended, hurrying;
	unsigned int served;
	int error;
	ktime_t tick;

	struct mutex picture_lock; /* see above */
	struct st7789v_frames *frames;
	struct st7789v_panel panel;
	struct st7789v_backlight light;
	struct st7789v_scan scan;
	struct st7789v_motion *motion;
	unsigned int backoff_ms;
	ktime_t not_before, look_at, mend_at, sweep_at, last_pulse;
	bool scan_reserved;
};

#define to_st7789v_device(display) container_of(display, struct st7789v_device, st)

/* requests.c */
unsigned int st7789v_request(struct st7789v_device *d, unsigned int requests);
int st7789v_request_and_wait(struct st7789v_device *d, unsigned int requests);
void st7789v_await_off(struct st7789v_device *d);
enum st7789v_state st7789v_wanted_state(struct st7789v_device *d);
struct st7789v_job st7789v_take_job(struct st7789v_device *d);
void st7789v_serve(struct st7789v_device *d, const struct st7789v_job *job, int error);

/* worker.c */
int st7789v_worker(void *data);

/* paint.c */
int st7789v_paint(struct st7789v_device *d, const struct st7789v_job *job);

/* sysfs.c */
extern const struct attribute_group st7789v_attribute_group;

#endif
