/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_ST7789V_RAM_H
#define SIM_ST7789V_RAM_H

#include "chip.h"

/* Set in each cell until it is first written. */
#define TFT_UNWRITTEN	BIT(16)

void tft_ram_scramble(struct tft_chip *chip);
void tft_ram_open(struct tft_chip *chip);
void tft_ram_write(struct tft_chip *chip, const u8 *bytes, size_t len);

#endif
