// SPDX-License-Identifier: GPL-2.0-only
/* The board that the panels are plugged into, and its GPIO lines. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/irq_sim.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/vmalloc.h>

#include "../../qemu/gpio-set.h"
#include "bus.h"
#include "control.h"
#include "wires.h"

static int tft_gpio_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	struct tft_board *board = gpiochip_get_data(gpio);
	struct tft_panel *panel = &board->panels[offset / TFT_LINES];

	guard(mutex)(&panel->lock);
	return tft_panel_set_line(panel, offset % TFT_LINES, value);
}

static void tft_gpio_set_mute(struct gpio_chip *gpio, unsigned int offset, int value)
{
	tft_gpio_set(gpio, offset, value);
}

static int tft_gpio_get(struct gpio_chip *gpio, unsigned int offset)
{
	struct tft_board *board = gpiochip_get_data(gpio);
	struct tft_panel *panel = &board->panels[offset / TFT_LINES];

	if (offset % TFT_LINES == TFT_TE)
		return tft_te_is_high(&panel->te, ktime_get_ns());
	return panel->levels[offset % TFT_LINES];
}

static int tft_gpio_input(struct gpio_chip *gpio, unsigned int offset)
{
	return 0;
}

static int tft_gpio_direction(struct gpio_chip *gpio, unsigned int offset)
{
	return offset % TFT_LINES == TFT_TE ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int tft_gpio_to_irq(struct gpio_chip *gpio, unsigned int offset)
{
	struct tft_board *board = gpiochip_get_data(gpio);

	if (!board->irqs || offset % TFT_LINES != TFT_TE)
		return -ENXIO;
	return irq_create_mapping(board->irqs, offset / TFT_LINES);
}

static void tft_free(void *board)
{
	vfree(board);
}

static void tft_remove_panels(void *data)
{
	struct tft_board *board = data;
	unsigned int i;

	for (i = 0; i < TFT_PANELS; i++)
		tft_panel_exit(&board->panels[i]);
}

static int tft_add_panels(struct device *dev, struct tft_board *board)
{
	unsigned int i;

	if (IS_ENABLED(CONFIG_IRQ_SIM)) {
		board->irqs = devm_irq_domain_create_sim(dev, NULL, TFT_PANELS);
		if (IS_ERR(board->irqs))
			return PTR_ERR(board->irqs);
	}

	for (i = 0; i < TFT_PANELS; i++)
		tft_panel_init(&board->panels[i], board);
	return devm_add_action_or_reset(dev, tft_remove_panels, board);
}

static int tft_add_gpio(struct device *dev, struct tft_board *board)
{
	struct gpio_chip *gpio = &board->gpio;

	gpio->label = "st7789v-board";
	gpio->parent = dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = TFT_PANELS * TFT_LINES;
	/* fbtft, which the bench compares with, sets lines as if they could not sleep. */
	gpio->can_sleep = false;
	gpio->get = tft_gpio_get;
	sim_gpio_set_setter(gpio, set, tft_gpio_set, tft_gpio_set_mute);
	gpio->get_direction = tft_gpio_direction;
	gpio->direction_input = tft_gpio_input;
	gpio->direction_output = tft_gpio_set;
	gpio->to_irq = tft_gpio_to_irq;
	return devm_gpiochip_add_data(dev, gpio, board);
}

static int tft_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct tft_board *board;

	board = vzalloc(sizeof(*board));
	if (!board || devm_add_action_or_reset(dev, tft_free, board))
		return -ENOMEM;
	platform_set_drvdata(pdev, board);

	return devm_tft_bus_alloc(dev, board) ?:
	       tft_add_panels(dev, board) ?:
	       tft_add_gpio(dev, board) ?:
	       devm_tft_control_add(dev, board) ?:
	       devm_spi_register_controller(dev, board->spi);
}

/* The panels' drivers have been shut down by now. Programs get a moment to notice. */
static void tft_shutdown(struct platform_device *pdev)
{
	struct tft_board *board = platform_get_drvdata(pdev);
	const struct tft_state *state = &board->panels[0].chip.state;

	msleep(500);
	dev_info(&pdev->dev, "at shutdown: lit %u, display on %u, awake %u, rules broken %u\n",
		 state->lit, state->display_on, state->awake,
		 !!memchr_inv(state->count.faults, 0, sizeof(state->count.faults)));
}

static const struct of_device_id tft_ids[] = {
	{ .compatible = "auxlcd,sim-st7789v" },
	{ }
};

static struct platform_driver tft_driver = {
	.driver = {
		.name = "auxlcd-sim-st7789v",
		.of_match_table = tft_ids,
	},
	.probe = tft_probe,
	.shutdown = tft_shutdown,
};
module_platform_driver(tft_driver);

MODULE_DESCRIPTION("Simulated ST7789V panels for the auxlcd bench");
MODULE_LICENSE("GPL");
