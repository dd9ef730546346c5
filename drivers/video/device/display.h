/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a front end sees of a panel. It hands over pixels and says what state it
 * wants; one worker makes the hardware follow, and tries again after an error.
 */
#ifndef ST7789V_DISPLAY_H
#define ST7789V_DISPLAY_H

#include <linux/compiler.h>
#include <linux/errseq.h>
#include <linux/ktime.h>

#include "../controller/state.h"
#include "../picture/picture.h"

struct backlight_device;
struct spi_device;

/* Programs find the framebuffer and the backlight by this name. */
#define ST7789V_FBTFT_NAME	"fb_st7789v"

/**
 * struct st7789v - one display; a front end's open files may keep it beyond the device
 * @front: for the front end's own use
 * @fetch: optional. The worker calls it before each update, to st7789v_load() what is new.
 * @width: of the picture, after rotation
 * @height: likewise
 * @width_mm: likewise, or 0 if unknown
 * @height_mm: likewise
 * @fps: the most updates in a second that the node asks for, or 0
 * @scan_hz: the nominal rate of the panel's scan, if frames are paced by TE; else 0
 * @errors: failed updates
 * @backlight: its light, or NULL
 * @foreign_light: that light is another driver's device
 * @gone: it has been stopped for good
 */
struct st7789v {
	void *front;
	void (*fetch)(struct st7789v *st);
	unsigned int width, height, width_mm, height_mm, fps, scan_hz;
	errseq_t errors;
	struct backlight_device *backlight;
	bool foreign_light;
	bool gone;
};

static inline bool st7789v_is_gone(const struct st7789v *st)
{
	return READ_ONCE(st->gone);
}

/*
 * Takes the resources and sets the driver data, but sends nothing: the state is
 * ST7789V_OFF and the picture black. The panel is stopped when the driver unbinds.
 */
struct st7789v *devm_st7789v_probe(struct spi_device *spi);
struct st7789v *st7789v_get(struct st7789v *st);
void st7789v_put(struct st7789v *st);

/* Leaves the panel dark and asleep for good. Every call stays safe afterwards. */
void st7789v_stop(struct spi_device *spi);

/* For the front end's struct device_driver. Suspend keeps the picture and the state. */
extern const struct dev_pm_ops st7789v_pm_ops;

/* Copy rows @first up to @end, in any state. This never waits for the bus. */
void st7789v_load(struct st7789v *st, const struct st7789v_picture *picture, unsigned int first,
		  unsigned int end);

/* Have an update start as soon as "fps" allows. This never sleeps. */
void st7789v_schedule(struct st7789v *st);
/* Ask for ST7789V_SHOWING, ST7789V_BLANK, ST7789V_ASLEEP or ST7789V_OFF. This never sleeps. */
void st7789v_set_state(struct st7789v *st, enum st7789v_state state);

/*
 * Update now, whatever "fps" or the pause after an error says, and wait until
 * the state is reached and, if that is ST7789V_SHOWING, the picture is on the
 * glass. Callers that wait together share an update. They return 0, the bus's
 * error, -ENODEV, or -ERESTARTSYS at a fatal signal. Only st7789v_sync() rules
 * out the 12 bits of fast motion.
 */
int st7789v_flush(struct st7789v *st);
int st7789v_sync(struct st7789v *st);

/*
 * Flush, and return at most once in @period_ns, or once in each scan if that is known.
 * With @ahead and fast motion, the picture need only be next on the bus.
 */
int st7789v_wait_frame(struct st7789v *st, unsigned int period_ns, bool ahead);

/* Find when the scan that runs at @when @began. Returns its length, or 0 if that is not known. */
unsigned int st7789v_scan_began(struct st7789v *st, ktime_t when, ktime_t *began);

/* A front end waits no longer than this for a drawing to be finished. */
#define ST7789V_REDRAW_LIMIT_MS	20

/* Wait until fbcon has finished drawing. If it is not known to be @scrolling, that may be soon. */
void st7789v_await_console(struct st7789v *st, bool scrolling, ktime_t limit);

/* Somebody is waiting for the worker, so @fetch should not linger. */
bool st7789v_is_urgent(struct st7789v *st);

#endif
