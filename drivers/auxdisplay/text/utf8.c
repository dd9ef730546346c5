// SPDX-License-Identifier: GPL-2.0-only
#include "../../visibility.h"
#include "utf8.h"

/* Whether @byte starts or continues a well-formed character of several bytes. */
bool auxlcd_utf8_accepts(const struct lcd_utf8 *utf8, u8 byte)
{
	u8 low = 0x80, high = 0xbf;

	if (!utf8->len)
		return byte >= 0xc2 && byte <= 0xf4;

	/* The second byte rules out overlong forms, surrogates and too high values. */
	if (utf8->len == 1) {
		if (utf8->bytes[0] == 0xe0)
			low = 0xa0;
		else if (utf8->bytes[0] == 0xed)
			high = 0x9f;
		else if (utf8->bytes[0] == 0xf0)
			low = 0x90;
		else if (utf8->bytes[0] == 0xf4)
			high = 0x8f;
	}
	return byte >= low && byte <= high;
}

/* Add an accepted byte. Returns the character that it completes, or 0. */
u32 auxlcd_utf8_push(struct lcd_utf8 *utf8, u8 byte)
{
	unsigned int len, i;
	u32 ch;

	utf8->bytes[utf8->len++] = byte;
	len = 2 + (utf8->bytes[0] >= 0xe0) + (utf8->bytes[0] >= 0xf0);
	if (utf8->len < len)
		return 0;

	ch = utf8->bytes[0] & (0x7f >> len);
	for (i = 1; i < len; i++)
		ch = ch << 6 | (utf8->bytes[i] & 0x3f);
	utf8->len = 0;
	return ch;
}

/* Returns the number of bytes put in @out, at most LCD_UTF8_MAX. */
unsigned int auxlcd_utf8_encode(u32 ch, u8 *out)
{
	unsigned int len = 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);
	unsigned int i;

	for (i = len - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = len == 1 ? ch : (0xff00 >> len | ch) & 0xff;
	return len;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_utf8_encode);
