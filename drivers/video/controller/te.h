/* SPDX-License-Identifier: GPL-2.0-only */
/* The tearing effect line, which pulses between two scans of the glass. */
#ifndef ST7789V_TE_H
#define ST7789V_TE_H

#include <linux/completion.h>

struct device;

/**
 * struct st7789v_te - the optional line
 * @dev: for messages
 * @irq: 0 if there is no line; enabled only during an update
 * @pulse: completed by the interrupt
 * @silent: the last update saw no pulse, so the next does not wait for one
 * @warned: that has been logged
 */
struct st7789v_te {
	struct device *dev;
	int irq;
	struct completion pulse;
	bool silent;
	bool warned;
};

int st7789v_te_init(struct st7789v_te *te, struct device *dev);
void st7789v_te_begin(struct st7789v_te *te);
void st7789v_te_end(struct st7789v_te *te);

#endif
