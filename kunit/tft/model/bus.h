/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_ST7789V_BUS_H
#define SIM_ST7789V_BUS_H

#include "wires.h"

/* Fills in @board->spi, which is yet to be registered. */
int devm_tft_bus_alloc(struct device *dev, struct tft_board *board);

#endif
