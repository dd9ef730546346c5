// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>
#include <video/mipi_display.h>

#include "../compat.h"
#include "../config/config.h"
#include "panel.h"

#define ST7789V_RAMCTRL		0xb0

#define ST7789V_COLMOD_12_BITS	(MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_12BIT)
#define ST7789V_COLMOD_16_BITS	(MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_16BIT)

#define ST7789V_RESET_US	20
#define ST7789V_POWER_UP_US	10000
/* After a reset or a change of sleep mode: until any command, and the next change. */
#define ST7789V_BUSY_US		5000
#define ST7789V_SETTLE_MS	120

#define st7789v_command_of(type, panel, command, params...) ({				\
	const type __params[] = { params };						\
											\
	st7789v_bus_command(&(panel)->bus, command, __params, sizeof(__params));	\
})

/* A command whose parameters are bytes, or big-endian 16-bit numbers. */
#define st7789v_command(args...)	st7789v_command_of(u8, args)
#define st7789v_command16(args...)	st7789v_command_of(__be16, args)

/* MX and MY mirror the RAM's own columns and rows, whether or not MV swaps them. */
static void st7789v_orient(struct st7789v_panel *panel)
{
	const struct st7789v_config *config = &panel->config;

	panel->madctl = config->bgr ? ST7789V_MADCTL_BGR : 0;
	panel->x = config->col_offset;
	panel->y = config->row_offset;
	if (st7789v_mirrors_columns(config)) {
		panel->madctl |= ST7789V_MADCTL_MX;
		panel->x = ST7789V_RAM_COLS - config->width - config->col_offset;
	}
	if (st7789v_mirrors_rows(config)) {
		panel->madctl |= ST7789V_MADCTL_MY;
		panel->y = ST7789V_RAM_ROWS - config->height - config->row_offset;
	}
	if (st7789v_is_landscape(config)) {
		panel->madctl |= ST7789V_MADCTL_MV;
		swap(panel->x, panel->y);
	}
}

/* Gets the resources, and sends nothing yet. */
int st7789v_panel_init(struct st7789v_panel *panel, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	int ret;

	ret = st7789v_config_read(&panel->config, dev) ?:
	      st7789v_bus_init(&panel->bus, spi, panel->config.nine_bit) ?:
	      st7789v_te_init(&panel->te, dev);
	if (ret)
		return ret;
	st7789v_orient(panel);

	if (device_property_present(dev, "power-supply")) {
		panel->supply = devm_regulator_get(dev, "power");
		if (IS_ERR(panel->supply))
			return dev_err_probe(dev, PTR_ERR(panel->supply),
					     "cannot get power-supply\n");
	}

	/* No input may be high without the supply, so reset is asserted until that is on. */
	panel->reset = devm_gpiod_get_optional(dev, "reset",
					       panel->supply ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(panel->reset))
		return dev_err_probe(dev, PTR_ERR(panel->reset), "cannot get reset-gpios\n");
	return 0;
}

static void st7789v_unsettle(struct st7789v_panel *panel)
{
	panel->settled = ktime_add_ms(ktime_get(), ST7789V_SETTLE_MS);
	fsleep(ST7789V_BUSY_US);
}

static void st7789v_settle(struct st7789v_panel *panel)
{
	s64 us = ktime_us_delta(panel->settled, ktime_get());

	if (us >= 0)
		usleep_range(us + 1, us + 1000);
}

static int st7789v_set_sleep(struct st7789v_panel *panel, bool sleep)
{
	int ret;

	st7789v_settle(panel);
	ret = st7789v_command(panel, sleep ? MIPI_DCS_ENTER_SLEEP_MODE : MIPI_DCS_EXIT_SLEEP_MODE);
	/* A command that failed may still have arrived. */
	st7789v_unsettle(panel);
	return ret;
}

/* The module's datasheet gives the charge pumps their full time before the display is on. */
static int st7789v_wake(struct st7789v_panel *panel)
{
	int ret = st7789v_set_sleep(panel, false);

	if (!ret)
		st7789v_settle(panel);
	return ret;
}

static int st7789v_power_up(struct st7789v_panel *panel)
{
	int ret;

	if (panel->supply) {
		ret = regulator_enable(panel->supply);
		if (ret)
			return ret;
		fsleep(ST7789V_POWER_UP_US);
	}
	panel->held = panel->supply;
	panel->state = ST7789V_COLD;
	return 0;
}

static int st7789v_release(struct st7789v_panel *panel)
{
	int ret = st7789v_gpio_set(panel->reset, 0);

	panel->held = ret;
	st7789v_unsettle(panel);
	return ret;
}

static int st7789v_reset(struct st7789v_panel *panel)
{
	int ret;

	if (!panel->reset) {
		ret = st7789v_command(panel, MIPI_DCS_SOFT_RESET);
		st7789v_unsettle(panel);
		return ret;
	}

	/*
	 * An SPI controller may give its clock the idle level only with the first
	 * message. Without chip select that edge is a bit, which the pulse undoes.
	 */
	ret = panel->held ? st7789v_release(panel) : 0;
	ret = ret ?: st7789v_command(panel, MIPI_DCS_NOP);
	if (ret)
		return ret;

	ret = st7789v_gpio_set(panel->reset, 1);
	fsleep(ST7789V_RESET_US);
	return st7789v_release(panel) ?: ret;
}

/*
 * Once the bus works, the controller may have had power for only a moment, so
 * it gets the waits of a reset. A real one would blank a healthy picture.
 */
static int st7789v_resume_contact(struct st7789v_panel *panel)
{
	int ret = st7789v_command(panel, MIPI_DCS_NOP);

	if (!ret)
		st7789v_unsettle(panel);
	return ret;
}

/* From "init", these would show noise or make a refresh flash; we send our own. */
static bool st7789v_is_reserved(u8 command)
{
	switch (command) {
	case MIPI_DCS_SOFT_RESET:
	case MIPI_DCS_ENTER_SLEEP_MODE:
	case MIPI_DCS_EXIT_SLEEP_MODE:
	case MIPI_DCS_EXIT_INVERT_MODE:
	case MIPI_DCS_ENTER_INVERT_MODE:
	case MIPI_DCS_SET_DISPLAY_OFF:
	case MIPI_DCS_SET_DISPLAY_ON:
	case MIPI_DCS_SET_SCROLL_AREA:
	case MIPI_DCS_SET_ADDRESS_MODE:
	case MIPI_DCS_SET_SCROLL_START:
	case MIPI_DCS_SET_PIXEL_FORMAT:
		return true;
	default:
		return false;
	}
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
			msleep(head & U16_MAX);
		else if (!st7789v_is_reserved(head & U8_MAX))
			ret = st7789v_bus_command(&panel->bus, head & U8_MAX, params, count);
	}
	return ret;
}

static int st7789v_send_gamma(struct st7789v_panel *panel)
{
	const struct st7789v_config *config = &panel->config;
	struct st7789v_bus *bus = &panel->bus;

	if (!config->send_gamma)
		return 0;
	return st7789v_bus_command(bus, ST7789V_PVGAMCTRL, config->gamma[0],
				   ST7789V_GAMMA_LEN) ?:
	       st7789v_bus_command(bus, ST7789V_NVGAMCTRL, config->gamma[1], ST7789V_GAMMA_LEN);
}

/* The scroll registers count the RAM's own rows, which MY runs through backwards. */
static int st7789v_scroll_to(struct st7789v_panel *panel, unsigned int scroll)
{
	unsigned int start;

	panel->scroll = scroll;
	if (scroll && (panel->madctl & ST7789V_MADCTL_MY))
		scroll = panel->config.height - scroll;
	start = panel->config.row_offset + scroll;
	return st7789v_command16(panel, MIPI_DCS_SET_SCROLL_START, cpu_to_be16(start));
}

static int st7789v_set_scroll_area(struct st7789v_panel *panel, unsigned int top,
				   unsigned int height)
{
	return st7789v_command16(panel, MIPI_DCS_SET_SCROLL_AREA, cpu_to_be16(top),
				 cpu_to_be16(height), cpu_to_be16(ST7789V_RAM_ROWS - top - height));
}

/* Scroll mode is not to be on while MV is set, unless the node insists. */
static int st7789v_set_addressing(struct st7789v_panel *panel, unsigned int scroll)
{
	const struct st7789v_config *config = &panel->config;
	int ret;

	ret = st7789v_command(panel, MIPI_DCS_ENTER_NORMAL_MODE) ?:
	      st7789v_command(panel, MIPI_DCS_SET_ADDRESS_MODE, panel->madctl);
	if (ret)
		return ret;

	if (config->fixed_scroll)
		return st7789v_set_scroll_area(panel, 0, ST7789V_RAM_ROWS) ?:
		       st7789v_command16(panel, MIPI_DCS_SET_SCROLL_START,
					 cpu_to_be16(config->fixed_scroll));
	if (st7789v_can_scroll(config))
		return st7789v_set_scroll_area(panel, config->row_offset, config->height) ?:
		       st7789v_scroll_to(panel, scroll);
	return 0;
}

/* What a reset would set, since noise may have changed it. "init" may overrule these. */
static int st7789v_set_defaults(struct st7789v_panel *panel)
{
	return st7789v_command(panel, ST7789V_RAMCTRL, 0x00, 0xf0) ?:
	       st7789v_command(panel, MIPI_DCS_SET_GAMMA_CURVE, 0x01) ?:
	       st7789v_command(panel, MIPI_DCS_EXIT_IDLE_MODE);
}

static int st7789v_set_up(struct st7789v_panel *panel, unsigned int scroll)
{
	int ret;

	ret = st7789v_set_defaults(panel) ?: st7789v_send_init(panel) ?: st7789v_send_gamma(panel);
	if (ret)
		return ret;

	ret = st7789v_command(panel, panel->config.invert ? MIPI_DCS_ENTER_INVERT_MODE :
							    MIPI_DCS_EXIT_INVERT_MODE);
	if (!ret && panel->te.irq)
		ret = st7789v_command(panel, MIPI_DCS_SET_TEAR_ON, 0x00);
	return ret ?: st7789v_set_addressing(panel, scroll);
}

/* Power and set up the controller, unless that is known to be done. */
int st7789v_panel_start(struct st7789v_panel *panel, struct st7789v_frames *frames)
{
	int ret;

	if (panel->state > ST7789V_UNKNOWN)
		return 0;
	st7789v_frames_forget(frames);
	panel->colmod = 0;

	if (panel->state == ST7789V_OFF)
		ret = st7789v_power_up(panel) ?: st7789v_reset(panel);
	else if (panel->state == ST7789V_COLD)
		ret = st7789v_reset(panel);
	else
		ret = st7789v_resume_contact(panel);
	if (ret)
		return ret;
	panel->state = ST7789V_UNKNOWN;

	ret = st7789v_wake(panel) ?: st7789v_set_up(panel, frames->scroll);
	if (!ret)
		panel->state = ST7789V_AWAKE;
	return ret;
}

/* Leave sleep mode, which takes long, if the controller is in it. */
int st7789v_panel_wake(struct st7789v_panel *panel)
{
	int ret;

	if (panel->state != ST7789V_ASLEEP)
		return 0;
	ret = st7789v_wake(panel);
	if (!ret)
		panel->state = ST7789V_BLANK;
	return ret;
}

/* Go to ST7789V_ASLEEP or, once awake, to ST7789V_SHOWING or ST7789V_BLANK. */
int st7789v_panel_enter(struct st7789v_panel *panel, enum st7789v_state state)
{
	int ret;

	if (panel->state == state)
		return 0;

	ret = st7789v_command(panel, state == ST7789V_SHOWING ? MIPI_DCS_SET_DISPLAY_ON :
								MIPI_DCS_SET_DISPLAY_OFF);
	if (!ret && state == ST7789V_ASLEEP)
		ret = st7789v_set_sleep(panel, true);
	if (!ret)
		panel->state = state;
	return ret;
}

static int st7789v_set_depth(struct st7789v_panel *panel, bool coarse)
{
	u8 colmod = coarse ? ST7789V_COLMOD_12_BITS : ST7789V_COLMOD_16_BITS;

	if (colmod == panel->colmod)
		return 0;
	panel->colmod = colmod;
	panel->bus.coarse = coarse;
	return st7789v_command(panel, MIPI_DCS_SET_PIXEL_FORMAT, colmod);
}

static int st7789v_send_window(struct st7789v_panel *panel, const struct st7789v_frames *frames,
			       const struct st7789v_rect *window)
{
	unsigned int left = panel->x + window->x0, right = panel->x + window->x1 - 1;
	unsigned int top = panel->y + window->y0, bottom = panel->y + window->y1 - 1;
	unsigned int line;
	int ret;

	ret = st7789v_command16(panel, MIPI_DCS_SET_COLUMN_ADDRESS, cpu_to_be16(left),
				cpu_to_be16(right)) ?:
	      st7789v_command16(panel, MIPI_DCS_SET_PAGE_ADDRESS, cpu_to_be16(top),
				cpu_to_be16(bottom)) ?:
	      st7789v_command(panel, MIPI_DCS_WRITE_MEMORY_START);

	for (line = window->y0; line < window->y1 && !ret; line++)
		ret = st7789v_bus_queue_pixels(&panel->bus,
					       frames->sent + line * frames->stride + window->x0,
					       window->x1 - window->x0);
	return ret ?: st7789v_bus_flush(&panel->bus);
}

int st7789v_panel_draw(struct st7789v_panel *panel, const struct st7789v_frames *frames,
		       const struct st7789v_plan *plan)
{
	/* Nothing tears while the display is off, and TE is silent in sleep. */
	bool visible = panel->state == ST7789V_SHOWING;
	unsigned int i;
	int ret;

	ret = st7789v_set_depth(panel, plan->coarse);
	if (ret)
		return ret;

	if (visible)
		st7789v_te_begin(&panel->te);
	if (plan->scroll != panel->scroll)
		ret = st7789v_scroll_to(panel, plan->scroll);
	for (i = 0; i < plan->count && !ret; i++)
		ret = st7789v_send_window(panel, frames, &plan->windows[i]);
	if (visible)
		st7789v_te_end(&panel->te);
	return ret;
}

/* Let go of the supply. The controller should be asleep. */
int st7789v_panel_power_down(struct st7789v_panel *panel)
{
	int ret;

	panel->state = ST7789V_OFF;
	if (!panel->supply)
		return 0;

	/* The glass has to discharge before its power goes. */
	st7789v_settle(panel);

	/* A high input would feed the controller through its protection diodes. */
	ret = st7789v_gpio_set(panel->reset, 1);
	ret = st7789v_bus_rest(&panel->bus) ?: ret;
	return regulator_disable(panel->supply) ?: ret;
}

/* The next start sets every register again, after a reset if @reset. */
void st7789v_panel_forget(struct st7789v_panel *panel, bool reset)
{
	panel->state = min_t(int, panel->state, reset ? ST7789V_COLD : ST7789V_UNKNOWN);
}

/*
 * Mode 3 is for boards without chip select. There, a transfer that breaks off
 * in mid-byte shifts all later bits, until the reset line is pulsed.
 */
bool st7789v_panel_may_slip(const struct st7789v_panel *panel)
{
	return panel->reset && (panel->bus.spi->mode & SPI_MODE_X_MASK) == SPI_MODE_3;
}
