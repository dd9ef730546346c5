/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_ST7789V_SCAN_H
#define SIM_ST7789V_SCAN_H

#include "chip.h"

void tft_scan_set_rate(struct tft_chip *chip);
void tft_scan_restart(struct tft_chip *chip);
u64 tft_scan_next_line(const struct tft_chip *chip);
struct tft_order tft_scan_order(const struct tft_chip *chip);
unsigned int tft_scan_row(const struct tft_order *order, unsigned int line);

void tft_glass_line(const struct tft_chip *chip, const struct tft_order *order, unsigned int line,
		    u16 *pixels);
bool tft_glass_has_noise(const struct tft_chip *chip);

#endif
