/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 a byte at a time. The kernel's decoder wants a whole character and NLS. */
#ifndef AUXLCD_UTF8_H
#define AUXLCD_UTF8_H

#include <linux/types.h>

#define LCD_UTF8_MAX	4

/**
 * struct lcd_utf8 - the start of a character
 * @bytes: what has come so far, kept in case it turns out not to be UTF-8
 * @len: number of @bytes
 */
struct lcd_utf8 {
	u8 bytes[LCD_UTF8_MAX];
	u8 len;
};

bool auxlcd_utf8_accepts(const struct lcd_utf8 *utf8, u8 byte);
u32 auxlcd_utf8_push(struct lcd_utf8 *utf8, u8 byte);
unsigned int auxlcd_utf8_encode(u32 ch, u8 *out);

#endif
