// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to characters: ROM codes, UTF-8, Windows-1252 and UTF-16.
 *
 * A write may end before it is clear what its last bytes are. Where they are
 * likely to be whole characters, they are shown at once and retracted if not.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "decode.h"

#define BYTE_ORDER_MARK		0xfeff
#define REPLACEMENT_CHARACTER	0xfffd
#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define SURROGATE_BITS		0x3ff
/* In UTF-8, the usual combining accents start with this. */
#define ACCENT_LEAD		0xcc

/* How many bytes of a write decide whether it is UTF-16. */
#define SAMPLE			128

/* From 0x80. Latin-1 has controls here, which are kept in the five gaps. */
static const u16 lcd_cp1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static bool auxlcd_is_cp1252(const struct lcd_decoder *decoder)
{
	return decoder->modes & LCD_UTF8 && decoder->modes & LCD_CP1252;
}

/* The character for a @byte that is not part of UTF-8. */
static u32 auxlcd_single(const struct lcd_decoder *decoder, u8 byte)
{
	if (byte < 0x80)
		return byte;
	if (!auxlcd_is_cp1252(decoder))
		return LCD_RAW | byte;
	return byte < 0xa0 ? lcd_cp1252[byte - 0x80] : byte;
}

/* Give out the bytes of the character in progress as they are. They may be retracted. */
unsigned int auxlcd_decode_guess(struct lcd_decoder *decoder, u32 *out)
{
	unsigned int n = 0;

	while (decoder->guessed < decoder->utf8.len)
		out[n++] = auxlcd_single(decoder, decoder->utf8.bytes[decoder->guessed++]);
	return n;
}

/* The character in progress is no UTF-8 after all, so its bytes stand alone. */
static unsigned int auxlcd_give_up_utf8(struct lcd_decoder *decoder, u32 *out)
{
	unsigned int n = auxlcd_decode_guess(decoder, out);

	decoder->utf8.len = 0;
	decoder->guessed = 0;
	decoder->evidence = LCD_SAW_OTHER;
	return n;
}

/*
 * An accented letter and then punctuation, in Windows-1252, can be valid UTF-8 by
 * chance. Assume so if the UTF-8 character cannot be shown, and either the line has
 * had other Windows-1252 or the letter is É or ß, in which many words end.
 */
static bool auxlcd_is_by_chance(const struct lcd_decoder *decoder, u32 ch)
{
	u8 lead = decoder->utf8.bytes[0];

	if (lead == 0xdf)
		return true;
	return (lead == 0xc9 || decoder->evidence == LCD_SAW_OTHER) &&
	       !auxlcd_char_fallback(ch) && !auxlcd_char_is_zero_width(ch);
}

static unsigned int auxlcd_decode_utf8(struct lcd_decoder *decoder, u8 byte, bool last, u32 *out)
{
	unsigned int len = decoder->utf8.len + 1, n = 0;
	u32 ch;

	while (decoder->guessed)
		out[n++] = LCD_RETRACT |
			   auxlcd_single(decoder, decoder->utf8.bytes[--decoder->guessed]);
	ch = auxlcd_utf8_push(&decoder->utf8, byte);

	/* In Windows-1252 such a byte is a letter, which should not wait at the end of a write. */
	if (auxlcd_is_cp1252(decoder) && last && len == 1 && byte != ACCENT_LEAD &&
	    decoder->evidence != LCD_SAW_UTF8)
		n += auxlcd_decode_guess(decoder, out + n);
	if (!ch)
		return n;

	if (auxlcd_is_cp1252(decoder) && auxlcd_is_by_chance(decoder, ch)) {
		decoder->utf8.len = len;
		return n + auxlcd_give_up_utf8(decoder, out + n);
	}
	decoder->evidence = LCD_SAW_UTF8;
	out[n] = ch;
	return n + 1;
}

static unsigned int auxlcd_decode_8_bit(struct lcd_decoder *decoder, u8 byte, bool last, u32 *out)
{
	bool utf8 = decoder->modes & LCD_UTF8;
	unsigned int n = 0;

	if (decoder->utf8.len && !(utf8 && auxlcd_utf8_accepts(&decoder->utf8, byte)))
		n = auxlcd_give_up_utf8(decoder, out);
	if (utf8 && auxlcd_utf8_accepts(&decoder->utf8, byte))
		return n + auxlcd_decode_utf8(decoder, byte, last, out + n);

	if (byte < ' ')
		decoder->evidence = LCD_SAW_ASCII;
	if (byte >= 0x80)
		decoder->evidence = LCD_SAW_OTHER;
	out[n] = auxlcd_single(decoder, byte);
	return n + 1;
}

static u16 auxlcd_unit_of(enum lcd_form form, u8 first, u8 second)
{
	return form == LCD_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static unsigned int auxlcd_decode_utf16(struct lcd_decoder *decoder, u8 byte, u32 *out)
{
	u16 high = decoder->surrogate, unit;
	unsigned int n = 0;

	decoder->head_len = !decoder->head_len;
	if (decoder->head_len) {
		decoder->head[0] = byte;
		return 0;
	}

	unit = auxlcd_unit_of(decoder->form, decoder->head[0], byte);
	decoder->surrogate = (unit & ~SURROGATE_BITS) == HIGH_SURROGATE ? unit : 0;
	if ((unit & ~SURROGATE_BITS) == LOW_SURROGATE) {
		*out = high ? 0x10000 + ((high & SURROGATE_BITS) << 10 | (unit & SURROGATE_BITS)) :
			      REPLACEMENT_CHARACTER;
		return 1;
	}
	if (high)
		out[n++] = REPLACEMENT_CHARACTER;
	if (!decoder->surrogate)
		out[n++] = unit;
	return n;
}

/* What bar graphs and big digits are made of: glyphs, and ROM A00's blank and block. */
static bool auxlcd_is_picture(u8 byte)
{
	return byte < LCD_GLYPHS || byte == '\n' || byte == ' ' || byte >= 0xfe;
}

static bool auxlcd_is_label(u8 byte)
{
	return auxlcd_is_picture(byte) || byte == '\e' || (byte > ' ' && byte <= '~');
}

/* Units that suggest text: the alphabets up to Arabic, kana, and the start of most emoji. */
static bool auxlcd_is_telling(u16 unit)
{
	return unit < 0x800 || (unit >= 0x3041 && unit <= 0x30fc) ||
	       (unit >= 0xd83c && unit <= 0xd83e);
}

/* Whether the units after a byte order mark are more like text than like ROM codes. */
static bool auxlcd_reads_as_utf16(enum lcd_form form, const u8 *bytes, size_t len)
{
	bool picture = false, line_end = false;
	int votes = 0;

	for (size_t i = 0; i + 1 < len; i += 2) {
		u8 first = bytes[i], second = bytes[i + 1];
		u16 unit = auxlcd_unit_of(form, first, second);

		if (first >= 0xfe && second >= 0xfe && unit != BYTE_ORDER_MARK)
			return false;
		line_end = unit == '\n' || unit == '\r';
		if (unit == ' ' || line_end) {
			line_end = line_end && i;
			votes += line_end;
		} else if (auxlcd_is_picture(first) && auxlcd_is_picture(second)) {
			picture = true;
			votes--;
		} else if (auxlcd_is_telling(unit)) {
			votes++;
		} else if (auxlcd_is_label(first) && auxlcd_is_label(second)) {
			votes--;
		}
	}
	/* Chinese characters cast no votes, so a line end has to do. */
	return votes > 0 || (line_end && !picture);
}

static enum lcd_form auxlcd_form_of(const u8 *bytes, size_t len)
{
	enum lcd_form form = bytes[0] == 0xff ? LCD_UTF16_LE : LCD_UTF16_BE;

	if (bytes[0] < 0xfe ||
	    (len > 1 && auxlcd_unit_of(form, bytes[0], bytes[1]) != BYTE_ORDER_MARK))
		return LCD_8_BIT;
	/* What a control character has done cannot be retracted. */
	if (len == 3 && bytes[2] >= '\b' && bytes[2] <= '\r')
		return LCD_8_BIT;
	if (len < 4)
		return LCD_UNDECIDED;
	return auxlcd_reads_as_utf16(form, bytes + 2, len - 2) ? form : LCD_8_BIT;
}

/* Decide the form, if there is enough to go by. Returns the number put in @out. */
static unsigned int auxlcd_decide(struct lcd_decoder *decoder, const u8 *bytes, size_t len,
				  u32 *out)
{
	unsigned int seen = decoder->head_len, n = 0, i;
	u8 sample[SAMPLE];

	len = min(len, sizeof(sample) - seen);
	memcpy(sample, decoder->head, seen);
	memcpy(sample + seen, bytes, len);
	decoder->form = decoder->modes & LCD_UTF8 ? auxlcd_form_of(sample, seen + len) : LCD_8_BIT;
	if (decoder->form == LCD_UNDECIDED)
		decoder->head[decoder->head_len++] = *bytes;
	if (decoder->form == LCD_UNDECIDED || decoder->form == LCD_8_BIT)
		return 0;

	/* A third byte may have been held, as the start of a UTF-8 character. */
	for (i = seen - (decoder->utf8.len && !decoder->guessed); i--;)
		out[n++] = LCD_RETRACT | auxlcd_single(decoder, sample[i]);
	decoder->utf8.len = 0;
	decoder->head_len = 0;
	for (i = 0; i < seen; i++)
		n += auxlcd_decode_utf16(decoder, sample[i], out + n);
	return n;
}

/* Take the first of @bytes, which are the @len that are left of a write. */
unsigned int auxlcd_decode(struct lcd_decoder *decoder, const u8 *bytes, size_t len,
			   unsigned int modes, u32 *out)
{
	unsigned int n = 0;

	decoder->modes = modes;
	if (decoder->form == LCD_UNDECIDED)
		n = auxlcd_decide(decoder, bytes, len, out);
	if (decoder->form == LCD_UTF16_LE || decoder->form == LCD_UTF16_BE)
		return n + auxlcd_decode_utf16(decoder, *bytes, out + n);
	return auxlcd_decode_8_bit(decoder, *bytes, len == 1, out);
}
