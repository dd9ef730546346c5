/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller: its power states, registers and RAM. Only the worker calls these. */
#ifndef ST7789V_PANEL_H
#define ST7789V_PANEL_H

#include <linux/ktime.h>

#include "../config/config.h"
#include "../picture/frames.h"
#include "bus.h"
#include "state.h"
#include "te.h"

/* After a reset or a change of sleep mode, the next change has to wait this long. */
#define ST7789V_SETTLE_MS	120

struct regulator;

/**
 * struct st7789v_panel - one controller
 * @config: from the devicetree
 * @bus: the way to it
 * @te: its tearing effect line
 * @reset: its reset line, or NULL
 * @held: that line may be asserted
 * @supply: its regulator, or NULL
 * @state: what is known about it
 * @settled: when it may next enter or leave sleep mode
 * @scroll: its scroll position
 * @colmod: its pixel format, or -1 if that is not known
 * @madctl: its address mode, or -1
 */
struct st7789v_panel {
	struct st7789v_config config;
	struct st7789v_bus bus;
	struct st7789v_te te;
	struct gpio_desc *reset;
	bool held;
	struct regulator *supply;
	enum st7789v_state state;
	ktime_t settled;
	unsigned int scroll;
	int colmod, madctl;
};

/* panel.c */
int st7789v_panel_init(struct st7789v_panel *panel, struct spi_device *spi);
int st7789v_panel_start(struct st7789v_panel *panel, struct st7789v_frames *frames);
int st7789v_panel_leave_sleep(struct st7789v_panel *panel);
int st7789v_panel_wake(struct st7789v_panel *panel);
int st7789v_panel_enter(struct st7789v_panel *panel, enum st7789v_state state);
int st7789v_panel_power_down(struct st7789v_panel *panel);
void st7789v_panel_forget(struct st7789v_panel *panel, enum st7789v_state state);
void st7789v_panel_lost(struct st7789v_panel *panel);

/* setup.c */
int st7789v_panel_set_up(struct st7789v_panel *panel, unsigned int scroll);

/* draw.c */
int st7789v_panel_set_addressing(struct st7789v_panel *panel, unsigned int scroll);
int st7789v_panel_draw(struct st7789v_panel *panel, const struct st7789v_frames *frames,
		       const struct st7789v_plan *plan);

#endif
