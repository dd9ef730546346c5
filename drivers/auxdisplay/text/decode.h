/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_DECODE_H
#define AUXLCD_DECODE_H

#include "action.h"
#include "utf8.h"

/*
 * The decoder gives out ASCII, other Unicode characters, and LCD_RAW with a byte
 * from 0x80. With this flag added, it takes one back, the latest first.
 */
#define LCD_RETRACT	0x40000000U

/* At worst it retracts three bytes, and then gives all four of a false UTF-8 character. */
#define LCD_MAX_DECODED	7

enum lcd_form {
	LCD_UNDECIDED,
	LCD_8_BIT,
	LCD_UTF16_LE,
	LCD_UTF16_BE,
};

/* What the high bytes since the last control character have proved to be. */
enum lcd_evidence {
	LCD_SAW_ASCII,
	LCD_SAW_UTF8,
	LCD_SAW_OTHER,
};

/**
 * struct lcd_decoder - one writer's place in its text; starts as all zeroes
 * @modes: the screen's, at the last byte
 * @form: what the stream's first bytes have shown it to be
 * @head: those bytes, until @form is decided; in UTF-16, a unit's first byte
 * @head_len: number of bytes in @head
 * @surrogate: unfinished character of UTF-16, or 0
 * @utf8: unfinished character of UTF-8
 * @guessed: how many of its bytes have been given out as characters of their own
 * @evidence: for bytes that read well as either
 */
struct lcd_decoder {
	unsigned int modes;
	enum lcd_form form;
	u8 head[3], head_len;
	u16 surrogate;
	struct lcd_utf8 utf8;
	u8 guessed;
	enum lcd_evidence evidence;
};

/* Both return the number of characters put in @out, at most LCD_MAX_DECODED. */
unsigned int auxlcd_decode(struct lcd_decoder *decoder, const u8 *bytes, size_t len,
			   unsigned int modes, u32 *out);
unsigned int auxlcd_decode_guess(struct lcd_decoder *decoder, u32 *out);

#endif
