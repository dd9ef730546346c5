// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon scrolls by drawing the whole screen again, with the console locked. Half of such
 * a redraw looks like neither a scroll nor a small change, so both front ends wait for
 * the rest.
 */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/export.h>

#include "display.h"

/* A character is drawn in a moment. A scroll is looked at less often, as that slows it. */
#define ST7789V_MOMENT_US	10U
#define ST7789V_POLL_US		80U
#define ST7789V_GAP_US		25U

static void st7789v_nap(unsigned int us)
{
	usleep_range(us, us + us / 4);
}

void st7789v_await_console(struct st7789v *st, bool scrolling, ktime_t limit)
{
	unsigned int us = scrolling ? ST7789V_POLL_US : ST7789V_MOMENT_US;

	while (ktime_before(ktime_get(), limit) && !st7789v_is_urgent(st)) {
		if (is_console_locked()) {
			st7789v_nap(us);
			scrolling = us == ST7789V_POLL_US;
			us = min(2 * us, ST7789V_POLL_US);
			continue;
		}
		/* The lock is free for a moment between a scroll and the new line's text. */
		if (scrolling)
			st7789v_nap(ST7789V_GAP_US);
		if (!is_console_locked())
			return;
	}
}
EXPORT_SYMBOL_GPL(st7789v_await_console);
