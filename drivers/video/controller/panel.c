// SPDX-License-Identifier: GPL-2.0-only
/* The controller's power states, and the waits between them. */

#include <linux/delay.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <video/mipi_display.h>

#include "gpio.h"
#include "panel.h"

#define ST7789V_RESET_US	20
#define ST7789V_POWER_UP_US	10000
/* After a reset or a change of sleep mode, the controller takes no command for this long. */
#define ST7789V_BUSY_US		5000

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

	if (device_property_present(dev, "power-supply")) {
		panel->supply = devm_regulator_get(dev, "power");
		if (IS_ERR(panel->supply))
			return dev_err_probe(dev, PTR_ERR(panel->supply),
					     "cannot get power-supply\n");
	}

	/* No input may be high without the supply, so reset is asserted until that is on. */
	panel->reset = st7789v_gpio_get(dev, "reset",
					panel->supply ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	return PTR_ERR_OR_ZERO(panel->reset);
}

static void st7789v_start_settling(struct st7789v_panel *panel)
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
	ret = st7789v_command(&panel->bus, sleep ? MIPI_DCS_ENTER_SLEEP_MODE :
						   MIPI_DCS_EXIT_SLEEP_MODE);
	/* A command that failed may still have arrived. */
	st7789v_start_settling(panel);
	return ret;
}

/* This does nothing to a controller that is awake already. */
int st7789v_panel_leave_sleep(struct st7789v_panel *panel)
{
	return st7789v_set_sleep(panel, false);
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

static int st7789v_release_reset(struct st7789v_panel *panel)
{
	int ret = st7789v_gpio_set(panel->reset, 0);

	panel->held = ret;
	st7789v_start_settling(panel);
	return ret;
}

static int st7789v_reset(struct st7789v_panel *panel)
{
	int ret;

	if (!panel->reset) {
		ret = st7789v_command(&panel->bus, MIPI_DCS_SOFT_RESET);
		st7789v_start_settling(panel);
		return ret;
	}

	/*
	 * An SPI controller may give its clock the idle level only with the first
	 * message. Without chip select that edge is a bit, which the pulse undoes.
	 */
	ret = panel->held ? st7789v_release_reset(panel) : 0;
	ret = ret ?: st7789v_command(&panel->bus, MIPI_DCS_NOP);
	if (ret)
		return ret;

	ret = st7789v_gpio_set(panel->reset, 1);
	fsleep(ST7789V_RESET_US);
	return st7789v_release_reset(panel) ?: ret;
}

/*
 * After a fault, the controller may have had power for only a moment, so it gets the
 * waits of a reset. A real reset would blank a picture that may be fine.
 */
static int st7789v_resume_contact(struct st7789v_panel *panel)
{
	int ret = st7789v_command(&panel->bus, MIPI_DCS_NOP);

	if (!ret)
		st7789v_start_settling(panel);
	return ret;
}

/* Bring a controller of which nothing is known out of sleep mode. */
static int st7789v_make_contact(struct st7789v_panel *panel)
{
	int ret = 0;

	if (panel->state == ST7789V_OFF)
		ret = st7789v_power_up(panel);
	if (ret)
		return ret;

	ret = panel->state == ST7789V_COLD ? st7789v_reset(panel) : st7789v_resume_contact(panel);
	if (ret)
		return ret;

	panel->state = ST7789V_UNKNOWN;
	return st7789v_panel_leave_sleep(panel);
}

/* Power and set up the controller, unless that is known to be done. */
int st7789v_panel_start(struct st7789v_panel *panel, struct st7789v_frames *frames)
{
	int ret;

	if (panel->state > ST7789V_STALE)
		return 0;
	st7789v_frames_forget(frames);

	if (panel->state < ST7789V_STALE) {
		ret = st7789v_make_contact(panel);
		if (ret)
			return ret;
	}

	/* The module's datasheet gives the charge pumps this time before the display is on. */
	st7789v_settle(panel);
	ret = st7789v_panel_set_up(panel, frames->scroll);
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
	ret = st7789v_panel_leave_sleep(panel);
	if (ret)
		return ret;

	st7789v_settle(panel);
	panel->state = ST7789V_BLANK;
	return 0;
}

/* Go to ST7789V_ASLEEP or, once awake, to ST7789V_SHOWING or ST7789V_BLANK. */
int st7789v_panel_enter(struct st7789v_panel *panel, enum st7789v_state state)
{
	int ret;

	if (panel->state == state)
		return 0;

	ret = st7789v_command(&panel->bus, state == ST7789V_SHOWING ? MIPI_DCS_SET_DISPLAY_ON :
								      MIPI_DCS_SET_DISPLAY_OFF);
	if (!ret && state == ST7789V_ASLEEP)
		ret = st7789v_set_sleep(panel, true);
	if (!ret)
		panel->state = state;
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

/* Know no more than @state says, so that the next start sets every register again. */
void st7789v_panel_forget(struct st7789v_panel *panel, enum st7789v_state state)
{
	panel->state = min(panel->state, state);
}

/*
 * A transfer broke off, or the power did. Mode 3 is for boards without chip select,
 * where that may shift all later bits until the reset line is pulsed.
 */
void st7789v_panel_lost(struct st7789v_panel *panel)
{
	bool may_slip = panel->reset && (panel->bus.spi->mode & SPI_MODE_X_MASK) == SPI_MODE_3;

	st7789v_panel_forget(panel, may_slip ? ST7789V_COLD : ST7789V_UNKNOWN);
}
