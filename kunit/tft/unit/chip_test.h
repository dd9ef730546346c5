/* SPDX-License-Identifier: GPL-2.0-only */
/* For the model's tests, which each have a "chip" and a "now". */
#ifndef ST7789V_CHIP_TEST_H
#define ST7789V_CHIP_TEST_H

#include <kunit/test.h>

#include "../model/chip.h"

#define MS	NSEC_PER_MSEC

#define send(command, data...) do {			\
	const u8 bytes[] = { 0, data };			\
							\
	tft_chip_command(&chip, command, now);		\
	if (sizeof(bytes) > 1)				\
		tft_chip_data(&chip, bytes + 1, sizeof(bytes) - 1);	\
} while (0)

#endif
