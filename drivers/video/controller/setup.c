// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setting the registers. A refresh does this to a panel that shows a picture, so no
 * register may pass through another value on the way.
 */

#include <linux/delay.h>
#include <video/mipi_display.h>

#include "panel.h"

#define ST7789V_RAMCTRL		0xb0

#define ST7789V_CANCEL_CHECK_US	20000

/* In "init", these would show noise, make a refresh flash or move TE. We send our own. */
static bool st7789v_is_dropped(const struct st7789v_config *config, u8 command)
{
	switch (command) {
	case MIPI_DCS_SOFT_RESET:
	case MIPI_DCS_ENTER_SLEEP_MODE:
	case MIPI_DCS_EXIT_SLEEP_MODE:
	case MIPI_DCS_ENTER_PARTIAL_MODE:
	case MIPI_DCS_ENTER_NORMAL_MODE:
	case MIPI_DCS_EXIT_INVERT_MODE:
	case MIPI_DCS_ENTER_INVERT_MODE:
	case MIPI_DCS_SET_DISPLAY_OFF:
	case MIPI_DCS_SET_DISPLAY_ON:
	case MIPI_DCS_SET_SCROLL_AREA:
	case MIPI_DCS_SET_ADDRESS_MODE:
	case MIPI_DCS_SET_SCROLL_START:
	case MIPI_DCS_SET_PIXEL_FORMAT:
	case MIPI_DCS_SET_TEAR_SCANLINE:
		return true;
	case ST7789V_PVGAMCTRL:
	case ST7789V_NVGAMCTRL:
		return config->send_gamma;
	default:
		return false;
	}
}

/* A sequence may wait for 10 s, which must not hold up a removal. */
static int st7789v_pause(struct st7789v_panel *panel, unsigned int ms)
{
	ktime_t end = ktime_add_ms(ktime_get(), ms);
	s64 us;

	while ((us = ktime_us_delta(end, ktime_get())) >= 0) {
		if (READ_ONCE(panel->bus.cancelled))
			return -ECANCELED;
		us = min_t(s64, us + 1, ST7789V_CANCEL_CHECK_US);
		usleep_range(us, us + 1000);
	}
	return 0;
}

static int st7789v_send_init(struct st7789v_panel *panel)
{
	const u32 *cell = panel->config.init, *end = cell + panel->config.init_len;
	u8 params[ST7789V_MAX_PARAMS];
	int ret = 0;

	while (cell < end && !ret) {
		u32 head = *cell++;
		size_t count = 0;

		while (cell < end && *cell <= U8_MAX)
			params[count++] = *cell++;

		if (head & ST7789V_INIT_DELAY)
			ret = st7789v_pause(panel, head & U16_MAX);
		else if (!st7789v_is_dropped(&panel->config, head & U8_MAX))
			ret = st7789v_bus_command(&panel->bus, head & U8_MAX, params, count);
	}
	return ret;
}

/* What a reset would set, since noise may have changed it. "init" has the last word. */
static int st7789v_send_defaults(struct st7789v_panel *panel)
{
	const struct st7789v_config *config = &panel->config;
	struct st7789v_bus *bus = &panel->bus;
	int ret = 0;

	if (!st7789v_find_command(config, ST7789V_RAMCTRL, 2))
		ret = st7789v_command(bus, ST7789V_RAMCTRL, 0x00, 0xf0);
	if (!ret && !st7789v_find_command(config, MIPI_DCS_SET_GAMMA_CURVE, 1))
		ret = st7789v_command(bus, MIPI_DCS_SET_GAMMA_CURVE, 0x01);
	if (!ret && !st7789v_find_command(config, MIPI_DCS_ENTER_IDLE_MODE, 0))
		ret = st7789v_command(bus, MIPI_DCS_EXIT_IDLE_MODE);
	return ret;
}

static int st7789v_send_colours(struct st7789v_panel *panel)
{
	const struct st7789v_config *config = &panel->config;
	struct st7789v_bus *bus = &panel->bus;
	int ret = 0;

	if (config->send_gamma)
		ret = st7789v_bus_command(bus, ST7789V_PVGAMCTRL, config->gamma[0],
					  ST7789V_GAMMA_LEN) ?:
		      st7789v_bus_command(bus, ST7789V_NVGAMCTRL, config->gamma[1],
					  ST7789V_GAMMA_LEN);
	return ret ?: st7789v_command(bus, config->invert ? MIPI_DCS_ENTER_INVERT_MODE :
							    MIPI_DCS_EXIT_INVERT_MODE);
}

int st7789v_panel_set_up(struct st7789v_panel *panel, unsigned int scroll)
{
	int ret;

	ret = st7789v_send_defaults(panel) ?: st7789v_send_init(panel) ?:
	      st7789v_send_colours(panel);
	if (!ret && panel->te.irq) {
		ret = st7789v_command(&panel->bus, MIPI_DCS_SET_TEAR_ON, 0x00);
		st7789v_te_expect(&panel->te);
	}
	return ret ?: st7789v_panel_set_addressing(panel, scroll);
}
