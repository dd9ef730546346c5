// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI controller behaves like a Raspberry Pi's: 8-bit words, a gap before
 * each transfer, and a CPU that spins through short ones and sleeps through
 * long ones.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/irq_sim.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "../../qemu/gpio-set.h"
#include "control.h"
#include "wires.h"

#define GAP_NS		(10 * NSEC_PER_USEC)
#define SPIN_NS		(30 * NSEC_PER_USEC)

static int tft_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	struct tft_board *board = spi_controller_get_devdata(controller);
	struct tft_panel *panel = &board->panels[spi_get_chipselect(spi, 0)];
	u64 bits = transfer->bits_per_word == 8 ? transfer->len * 8 : transfer->len / 2 * 9;
	u64 wire = div_u64(bits * NSEC_PER_SEC, transfer->speed_hz), start = ktime_get_ns();
	ktime_t end = start + GAP_NS + wire;
	int ret;

	scoped_guard(mutex, &panel->lock) {
		ret = tft_panel_deliver(panel, spi, transfer, end);
		panel->chip.state.busy = true;
		if (wire >= SPIN_NS)
			panel->chip.state.count.model_ns += ktime_get_ns() - start;
	}

	while (ktime_before(ktime_get(), end)) {
		if (wire < SPIN_NS)
			continue;
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}

	guard(mutex)(&panel->lock);
	panel->chip.state.busy = false;
	return ret;
}

static size_t tft_max_transfer_size(struct spi_device *spi)
{
	struct tft_board *board = spi_controller_get_devdata(spi->controller);

	return board->max_transfer;
}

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

	return board->panels[offset / TFT_LINES].levels[offset % TFT_LINES];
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

static void tft_stop_scans(void *data)
{
	struct tft_board *board = data;
	unsigned int i;

	for (i = 0; i < TFT_PANELS; i++) {
		cancel_delayed_work_sync(&board->panels[i].scan);
		if (board->irqs)
			irq_dispose_mapping(irq_find_mapping(board->irqs, i));
	}
}

static void tft_free(void *board)
{
	vfree(board);
}

static int tft_add_gpio(struct device *dev, struct tft_board *board)
{
	struct gpio_chip *gpio = &board->gpio;

	if (IS_ENABLED(CONFIG_IRQ_SIM)) {
		board->irqs = devm_irq_domain_create_sim(dev, NULL, TFT_PANELS);
		if (IS_ERR(board->irqs))
			return PTR_ERR(board->irqs);
	}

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
	return devm_add_action_or_reset(dev, tft_stop_scans, board) ?:
	       devm_gpiochip_add_data(dev, gpio, board);
}

static int tft_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *spi;
	struct tft_board *board;
	unsigned int i;

	board = vzalloc(sizeof(*board));
	if (!board || devm_add_action_or_reset(dev, tft_free, board))
		return -ENOMEM;
	spi = devm_spi_alloc_host(dev, 0);
	if (!spi)
		return -ENOMEM;

	platform_set_drvdata(pdev, board);
	board->spi = spi;
	spi_controller_set_devdata(spi, board);
	device_set_node(&spi->dev, device_get_named_child_node(dev, "spi"));
	spi->bus_num = 7;
	spi->num_chipselect = TFT_PANELS;
	spi->mode_bits = SPI_CPOL | SPI_CPHA;
	spi->max_speed_hz = 125000000;
	spi->transfer_one = tft_transfer_one;
	spi->max_transfer_size = tft_max_transfer_size;
	/* Or the SPI core would make up for a driver that ignores the limit. */
	spi->max_message_size = tft_max_transfer_size;

	for (i = 0; i < TFT_PANELS; i++)
		tft_panel_init(&board->panels[i], board);

	return tft_add_gpio(dev, board) ?:
	       devm_tft_control_add(dev, board) ?:
	       devm_spi_register_controller(dev, spi);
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
