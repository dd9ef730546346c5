/* SPDX-License-Identifier: GPL-2.0-only */
/* Register values that come with a panel. */
#ifndef ST7789V_COMMANDS_H
#define ST7789V_COMMANDS_H

#include <linux/bits.h>
#include <linux/types.h>

/* The cells of fbtft's "init": a command, its parameters one to a cell, or a wait. */
#define ST7789V_INIT_COMMAND	BIT(24)
#define ST7789V_INIT_DELAY	BIT(25)
#define ST7789V_MAX_INIT_CELLS	1024

/* The digital gamma tables have the most. fbtft takes one fewer. */
#define ST7789V_MAX_PARAMS	64
#define ST7789V_FBTFT_PARAMS	63

/* A command file of this many bytes never makes too many cells. */
#define ST7789V_MAX_FILE	1024

const char *st7789v_parse_commands(const u8 *file, size_t size, u32 *cells, unsigned int *count);

#endif
