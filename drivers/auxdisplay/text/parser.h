/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_PARSER_H
#define AUXLCD_PARSER_H

#include "../../visibility.h"
#include "decode.h"

/* A NUL that was held back may come before the characters. */
#define LCD_MAX_ACTIONS	(LCD_MAX_DECODED + 1)

enum lcd_parser_state {
	LCD_IN_TEXT,
	LCD_IN_ESCAPE,
	LCD_IN_CSI,
	LCD_IN_STRING,
	LCD_IN_CODE,
	LCD_IN_GOTO,
	LCD_IN_GLYPH,
	LCD_IN_JUNK,
	LCD_AFTER_COLOUR,
};

/**
 * struct lcd_sequence - the escape sequence in progress
 * @state: kind of sequence
 * @len: bytes of it so far, saturating
 * @marker: CSI's private marker, ESC's intermediate byte, or the current axis
 * @ignored: well-formed so far, but not one of ours
 * @param: index of the parameter being read, or number of digits read
 * @number: value being read
 * @params: the first two parameters
 * @action: what the sequence will do, as far as it is known
 */
struct lcd_sequence {
	enum lcd_parser_state state;
	u8 len;
	u8 marker;
	bool ignored;
	u8 param;
	int number;
	int params[2];
	struct lcd_action action;
};

/* What came last, for telling a terminal program's padding from glyph 0. */
enum lcd_preceding {
	LCD_AFTER_TEXT,
	LCD_AFTER_HOME,
	LCD_AFTER_TERMINAL_SEQUENCE,
	LCD_AFTER_HOME_AND_ERASE,
};

/**
 * struct lcd_parser - one writer's place in its stream; starts as all zeroes
 * @decoder: unfinished character
 * @cluster: unfinished cluster
 * @seq: unfinished sequence
 * @preceding: what came before the last @nuls
 * @nuls: number of NULs that may be padding, saturating
 * @nul_held: the only one so far has been neither printed nor dropped
 */
struct lcd_parser {
	struct lcd_decoder decoder;
	enum lcd_cluster cluster;
	struct lcd_sequence seq;
	enum lcd_preceding preceding;
	u8 nuls;
	bool nul_held;
};

/* These three return the number of actions put in @out, at most LCD_MAX_ACTIONS. */
unsigned int auxlcd_parse_first(struct lcd_parser *parser, const u8 *bytes, size_t len,
				unsigned int modes, unsigned int defined, struct lcd_action *out);
unsigned int auxlcd_parse_pause(struct lcd_parser *parser, struct lcd_action *out);
unsigned int auxlcd_parse_end(struct lcd_parser *parser, struct lcd_action *out);

size_t auxlcd_parse_plain(struct lcd_parser *parser, const u8 *bytes, size_t len);
bool auxlcd_parse_pending(const struct lcd_parser *parser);

#ifdef AUXLCD_KUNIT
bool auxlcd_may_be_padded(const struct lcd_parser *parser);
#endif

#endif
