/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_WS0010_H
#define AUXLCD_WS0010_H

struct lcd_frame;

void auxlcd_ws0010_unshift(struct lcd_frame *frame);

#endif
