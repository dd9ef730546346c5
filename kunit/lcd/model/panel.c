// SPDX-License-Identifier: GPL-2.0-only
/* The module: one or two controllers on shared pins, and the glass that they drive. */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>

#include "chip.h"
#include "panel.h"
#include "pins.h"
#include "variants.h"

#define LONG_AGO	(-1000LL * NSEC_PER_SEC)

static unsigned int chips(const struct hd_panel *panel)
{
	return sim_lcd_chip_of(&panel->config, panel->config.rows - 1) + 1;
}

static u16 chip_pins(u16 levels, unsigned int chip)
{
	return (levels & (HD_DATA | HD_RS | HD_RW)) | (levels >> chip & HD_E);
}

/* The index in DDRAM of what a cell shows, or -1 if it is not driven. */
static int cell_index(const struct hd_panel *panel, unsigned int row, unsigned int col)
{
	const struct sim_lcd_config *config = &panel->config;
	const struct hd_chip *chip = &panel->chip[sim_lcd_chip_of(config, row)];
	const struct sim_lcd_regs *regs = &chip->regs;
	unsigned int line = row % 2;

	if (config->flags & SIM_LCD_SPLIT_ROW) {
		line = col >= config->cols / 2;
		col -= line * (config->cols / 2);
	} else if (row >= 2 && chips(panel) == 1) {
		col += config->third_row;
	}

	if (!panel->powered || !regs->display || !hd_variant_drives_glass(chip))
		return -1;
	col = (col + regs->shift) % (hd_cells(chip) >> regs->two_lines);
	if (regs->two_lines)
		return col < 40 ? line * 40 + col : -1;
	return line || col >= 80 ? -1 : col;
}

/* A number that stands for a cell's dots, 0 if there are none. */
static u64 cell_dots(const struct hd_panel *panel, unsigned int cell)
{
	unsigned int row = cell / panel->config.cols;
	const struct sim_lcd_regs *regs = &panel->chip[sim_lcd_chip_of(&panel->config, row)].regs;
	int index = cell_index(panel, row, cell % panel->config.cols);
	u8 code = index < 0 ? ' ' : regs->ddram[index];
	u64 dots = 0;

	if (code >= 16)
		return code == ' ' ? 0 : BIT_ULL(63) | code;
	for (int y = 0; y < 8; y++)
		dots = dots << 5 | (regs->cgram[code % 8 * 8 + y] & 0x1f);
	return dots;
}

void hd_panel_watch(struct hd_panel *panel)
{
	for (unsigned int i = 0; i < panel->config.rows * panel->config.cols; i++)
		panel->watched[i] = cell_dots(panel, i);
	panel->watching = true;
	panel->flickering = false;
	panel->blank = false;
}
EXPORT_SYMBOL_GPL(hd_panel_watch);

static void compare_picture(struct hd_panel *panel, s64 now)
{
	struct sim_lcd_counts *counts = &panel->counts;
	bool differs = false, blank = true;

	if (!panel->watching)
		return;
	for (unsigned int i = 0; i < panel->config.rows * panel->config.cols; i++) {
		u64 dots = cell_dots(panel, i);

		differs |= dots != panel->watched[i];
		blank &= !dots;
	}

	if (differs && !panel->flickering) {
		counts->flickers++;
		panel->flicker_at = now;
	} else if (!differs && panel->flickering) {
		counts->flicker_ns = max_t(u64, counts->flicker_ns, now - panel->flicker_at);
	}
	counts->blanks += blank && !panel->blank;
	panel->flickering = differs;
	panel->blank = blank;
}

/* The new module has no power yet. */
int hd_panel_fit(struct hd_panel *panel, const struct sim_lcd_config *config)
{
	bool plate = config->wiring == SIM_LCD_PLATE, wide = config->expander == SIM_LCD_MCP23017;

	if (!config->cols || config->cols > SIM_LCD_COLS ||
	    !config->rows || config->rows > SIM_LCD_ROWS ||
	    (config->rows > 1 && config->cols > 40) ||
	    config->profile >= SIM_LCD_PROFILES || config->wiring >= SIM_LCD_WIRINGS ||
	    config->expander >= SIM_LCD_EXPANDERS || plate != wide)
		return -EINVAL;

	memset(panel, 0, sizeof(*panel));
	panel->config = *config;
	panel->config.osc_khz = config->osc_khz ?: hd_timings[config->profile].slowest_khz;
	panel->config.third_row = config->third_row ?: config->cols;
	return 0;
}
EXPORT_SYMBOL_GPL(hd_panel_fit);

void hd_panel_power(struct hd_panel *panel, s64 now, bool on)
{
	if (on == panel->powered)
		return;
	panel->powered = on;
	panel->counts.power_ups += on;

	for (unsigned int i = 0; i < chips(panel); i++) {
		panel->chip[i] = (struct hd_chip){
			.config = &panel->config,
			.counts = &panel->counts,
			.timing = &hd_timings[panel->config.profile],
			.pins = chip_pins(panel->levels, i),
			.rose_at = LONG_AGO,
			.fell_at = LONG_AGO,
			.address_at = LONG_AGO,
			.data_at = LONG_AGO,
		};
		if (on)
			hd_chip_power_up(&panel->chip[i], now);
	}
	compare_picture(panel, now);
}
EXPORT_SYMBOL_GPL(hd_panel_power);

/* The host puts @levels on the pins, and forces those of the data lines in @driven. */
void hd_panel_set(struct hd_panel *panel, s64 now, u16 levels, u8 driven)
{
	u16 rose = levels & ~panel->levels, fell = ~levels & panel->levels;
	u16 enables = HD_E | BIT(SIM_LCD_E2);

	panel->levels = levels;
	panel->counts.rw_rises += !!(rose & HD_RW);
	if (!panel->powered) {
		panel->counts.violations[SIM_LCD_POWER_UP] += !!(rose & enables);
		return;
	}

	for (unsigned int i = 0; i < chips(panel); i++) {
		u8 reading;

		hd_pins_set(&panel->chip[i], now, chip_pins(levels, i));
		reading = hd_pins_driven(&panel->chip[i]);
		if (reading & driven)
			panel->counts.violations[SIM_LCD_CONTENTION]++;
		driven |= reading;
	}
	if (fell & enables)
		compare_picture(panel, now);
}
EXPORT_SYMBOL_GPL(hd_panel_set);

/* The levels on the pins, with what a controller puts there. */
u16 hd_panel_get(struct hd_panel *panel, s64 now)
{
	u16 levels = panel->levels;

	for (unsigned int i = 0; i < chips(panel); i++) {
		u8 driven = hd_pins_driven(&panel->chip[i]);

		if (driven)
			levels &= ~driven | hd_pins_sample(&panel->chip[i], now);
	}
	return levels;
}
EXPORT_SYMBOL_GPL(hd_panel_get);

/* A whole byte, from a serial interface. One that comes too soon is lost. */
void hd_panel_write(struct hd_panel *panel, s64 now, bool rs, u8 byte)
{
	struct hd_chip *chip = panel->chip;

	if (now < chip->busy_until) {
		panel->counts.violations[now < chip->ready_at ? SIM_LCD_POWER_UP : SIM_LCD_BUSY]++;
		return;
	}
	hd_chip_write(chip, now, rs, byte);
	compare_picture(panel, now);
}
EXPORT_SYMBOL_GPL(hd_panel_write);

void hd_panel_stray(struct hd_panel *panel, s64 now, u16 levels)
{
	for (unsigned int i = 0; panel->powered && i < chips(panel); i++)
		hd_pins_latch(&panel->chip[i], now, levels & (HD_DATA | HD_RS));
}
EXPORT_SYMBOL_GPL(hd_panel_stray);

void hd_panel_look(const struct hd_panel *panel, struct sim_lcd_state *state)
{
	memset(state, 0, sizeof(*state));
	state->config = panel->config;
	state->counts = panel->counts;
	state->powered = panel->powered;
	for (unsigned int i = 0; i < chips(panel); i++)
		state->chip[i] = panel->chip[i].regs;

	for (unsigned int row = 0; row < panel->config.rows; row++) {
		struct sim_lcd_regs *regs = &state->chip[sim_lcd_chip_of(&panel->config, row)];

		for (unsigned int col = 0; col < panel->config.cols; col++) {
			int index = cell_index(panel, row, col);

			state->glass[row][col] = index < 0 ? ' ' : regs->ddram[index];
			if (index >= 0 && index == hd_ddram_index(regs))
				state->marks[row][col] = regs->cursor * SIM_LCD_UNDERLINE |
							 regs->blink * SIM_LCD_BLOCK;
		}
	}
}
EXPORT_SYMBOL_GPL(hd_panel_look);

MODULE_DESCRIPTION("Models of character LCD controllers and port expanders");
MODULE_LICENSE("GPL");
