/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus interface. */
#ifndef SIM_HD44780_PINS_H
#define SIM_HD44780_PINS_H

#include "state.h"

extern const struct hd_timing hd_timings[SIM_LCD_PROFILES];
void hd_pins_set(struct hd_chip *chip, s64 now, u16 pins);
void hd_pins_latch(struct hd_chip *chip, s64 now, u16 pins);
u8 hd_pins_driven(const struct hd_chip *chip);
u8 hd_pins_sample(struct hd_chip *chip, s64 now);

#endif
