/* SPDX-License-Identifier: GPL-2.0-only */
/* The instruction set. */
#ifndef SIM_HD44780_CHIP_H
#define SIM_HD44780_CHIP_H

#include "state.h"

void hd_chip_power_up(struct hd_chip *chip, s64 now);
void hd_chip_write(struct hd_chip *chip, s64 now, bool rs, u8 byte);
u8 hd_chip_read_begin(struct hd_chip *chip, s64 now, bool rs);
void hd_chip_read_end(struct hd_chip *chip, s64 now, bool rs);
int hd_ddram_index(const struct sim_lcd_regs *regs);

#endif
