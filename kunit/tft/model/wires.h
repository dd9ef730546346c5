/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between a board and its panels, and what can go wrong on them. */
#ifndef SIM_ST7789V_WIRES_H
#define SIM_ST7789V_WIRES_H

#include <linux/gpio/driver.h>
#include <linux/mutex.h>
#include <linux/spi/spi.h>

#include "chip.h"
#include "te.h"

/**
 * struct tft_panel - a panel and its wires
 * @board: what it is plugged into
 * @lock: guards the rest
 * @levels: of its GPIO lines
 * @clocked: the bus has its clock at the idle level
 * @hasty: the clock of the transfer under way is faster than specified
 * @unplugged: it has no power, and the driver cannot know
 * @failure: what is to go wrong
 * @te: its TE pin
 * @watch: room for a watch, from the first one on
 * @chip: the controller
 */
struct tft_panel {
	struct tft_board *board;
	struct mutex lock; /* all below */
	bool levels[TFT_LINES];
	bool clocked, hasty, unplugged;
	struct tft_failure failure;
	struct tft_te te;
	struct tft_watch *watch;
	struct tft_chip chip;
};

/**
 * struct tft_board - the whole simulation
 * @spi: the bus
 * @gpio: the lines of all panels
 * @irqs: an interrupt for each panel's TE line, or NULL
 * @bus: the setup that was given last, whose bus_ fields hold
 * @message_ns: when the message under way got the bus
 * @panels: by chip select
 */
struct tft_board {
	struct spi_controller *spi;
	struct gpio_chip gpio;
	struct irq_domain *irqs;
	struct tft_setup bus;
	u64 message_ns;
	struct tft_panel panels[TFT_PANELS];
};

void tft_panel_init(struct tft_panel *panel, struct tft_board *board);
void tft_panel_exit(struct tft_panel *panel);
void tft_panel_fit(struct tft_panel *panel, const struct tft_setup *setup);
int tft_panel_deliver(struct tft_panel *panel, struct spi_device *spi,
		      const struct spi_transfer *transfer, u32 hz, u64 start, u64 end);
int tft_panel_set_line(struct tft_panel *panel, unsigned int line, bool high);

#endif
