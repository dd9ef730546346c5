/* SPDX-License-Identifier: GPL-2.0-only */
/* Where other controllers depart from the HD44780. */
#ifndef SIM_HD44780_VARIANTS_H
#define SIM_HD44780_VARIANTS_H

#include "state.h"

void hd_variant_reset(struct hd_chip *chip);
bool hd_variant_instruction(struct hd_chip *chip, s64 now, u8 byte);
bool hd_variant_synchronises(struct hd_chip *chip, u16 pins);
bool hd_variant_drives_glass(const struct hd_chip *chip);

#endif
