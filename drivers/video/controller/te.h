/* SPDX-License-Identifier: GPL-2.0-only */
/* The tearing effect line, which pulses between two scans of the glass. */
#ifndef ST7789V_TE_H
#define ST7789V_TE_H

#include <linux/ktime.h>
#include <linux/spinlock.h>

struct device;

/**
 * struct st7789v_te - the optional line
 * @dev: for messages
 * @irq: 0 if there is no line
 * @lock: guards the next four, which the interrupt sets
 * @edge: when the line last rose
 * @gap_ns: how long after the edge before
 * @pulse: when it last rose on time, and so not through noise or a late interrupt
 * @scan_ns: the measured length of a scan, or 0 if the line has never pulsed
 * @started: when the controller was last told to pulse
 * @patience_ms: how long after that the first pulse may come
 * @warned: it has been logged that the line is silent
 */
struct st7789v_te {
	struct device *dev;
	int irq;
	spinlock_t lock; /* see above */
	ktime_t edge;
	s64 gap_ns;
	ktime_t pulse;
	unsigned int scan_ns;
	ktime_t started;
	unsigned int patience_ms;
	bool warned;
};

int st7789v_te_init(struct st7789v_te *te, struct device *dev);
unsigned int st7789v_te_read(struct st7789v_te *te, ktime_t *pulse);
unsigned int st7789v_te_await(struct st7789v_te *te);
void st7789v_te_expect(struct st7789v_te *te);
bool st7789v_te_fell_silent(struct st7789v_te *te);

#endif
