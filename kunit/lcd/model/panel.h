/* SPDX-License-Identifier: GPL-2.0-only */
/* A character LCD module, from its pins to its glass. The caller supplies the time. */
#ifndef SIM_HD44780_PANEL_H
#define SIM_HD44780_PANEL_H

#include "state.h"

/**
 * struct hd_panel - the module
 * @config: what kind
 * @counts: what has happened to it
 * @chip: its controllers
 * @powered: it has power
 * @levels: its pins, a bit for each enum sim_lcd_line
 * @watching: compare the picture with @watched after each byte
 * @watched: a number for each cell's dots
 * @flickering: the picture differs from @watched
 * @flicker_at: since when
 * @blank: the picture is blank
 */
struct hd_panel {
	struct sim_lcd_config config;
	struct sim_lcd_counts counts;
	struct hd_chip chip[SIM_LCD_CHIPS];
	bool powered;
	u16 levels;

	bool watching;
	u64 watched[SIM_LCD_CHIPS * 80];
	bool flickering;
	s64 flicker_at;
	bool blank;
};

int hd_panel_fit(struct hd_panel *panel, const struct sim_lcd_config *config);
void hd_panel_power(struct hd_panel *panel, s64 now, bool on);
void hd_panel_set(struct hd_panel *panel, s64 now, u16 levels, u8 driven);
u16 hd_panel_get(struct hd_panel *panel, s64 now);
void hd_panel_write(struct hd_panel *panel, s64 now, bool rs, u8 byte);
void hd_panel_stray(struct hd_panel *panel, s64 now, u16 levels);
void hd_panel_watch(struct hd_panel *panel);
void hd_panel_look(const struct hd_panel *panel, struct sim_lcd_state *state);

#endif
