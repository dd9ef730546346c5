/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7789V_PICTURE_H
#define ST7789V_PICTURE_H

#include <linux/types.h>

/**
 * struct st7789v_picture - pixels for the whole screen, in the CPU's byte order
 * @pixels: the top row, aligned to a pixel
 * @pitch: bytes from one row to the next, in whole pixels
 * @depth: 16 for RGB565, 32 for XRGB8888
 * @bgr: with 32 bits, it is XBGR8888
 */
struct st7789v_picture {
	const void *pixels;
	unsigned int pitch, depth;
	bool bgr;
};

#endif
