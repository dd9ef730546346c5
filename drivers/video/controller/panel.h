/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller: its power states, registers and waits. One caller at a time. */
#ifndef ST7789V_PANEL_H
#define ST7789V_PANEL_H

#include <linux/ktime.h>

#include "../config/config.h"
#include "../picture/frames.h"
#include "bus.h"
#include "state.h"
#include "te.h"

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
 * @colmod: the pixel format that it is in
 * @madctl: the address mode for the rotation
 * @x: the column address of the picture's top left pixel in that mode
 * @y: its row address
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
	u8 colmod, madctl;
	unsigned int x, y;
};

int st7789v_panel_init(struct st7789v_panel *panel, struct spi_device *spi);

int st7789v_panel_start(struct st7789v_panel *panel, struct st7789v_frames *frames);
int st7789v_panel_wake(struct st7789v_panel *panel);
int st7789v_panel_enter(struct st7789v_panel *panel, enum st7789v_state state);
int st7789v_panel_draw(struct st7789v_panel *panel, const struct st7789v_frames *frames,
		       const struct st7789v_plan *plan);
int st7789v_panel_power_down(struct st7789v_panel *panel);
void st7789v_panel_forget(struct st7789v_panel *panel, bool reset);
bool st7789v_panel_may_slip(const struct st7789v_panel *panel);

#endif
