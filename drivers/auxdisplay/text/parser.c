// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters to actions: text, ECMA-48 sequences, and charlcd's "\e[L" codes.
 *
 * Each state's function takes a byte and returns true if it put an action in
 * seq->action.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>

#include "../../visibility.h"
#include "../../compat.h"
#include "parser.h"

#define ESC	0x1b
#define SI	0x0f
#define CAN	0x18
#define SUB	0x1a
#define DEL	0x7f

/* Like charlcd, give up on a code that has no ';' within this many bytes. */
#define CODE_MAX	24

/* More NULs than a row holds are no bar of glyph 0. vt100's clear has 53 at 9600 baud. */
#define LONGEST_BAR	40

static bool auxlcd_act(struct lcd_sequence *seq, enum lcd_verb verb)
{
	seq->action.verb = verb;
	return true;
}

static bool auxlcd_act_at(struct lcd_sequence *seq, enum lcd_verb verb, int x, int y)
{
	seq->action.x = x;
	seq->action.y = y;
	return auxlcd_act(seq, verb);
}

static bool auxlcd_act_modes(struct lcd_sequence *seq, unsigned int modes, bool on)
{
	seq->action.set = on ? modes : 0;
	seq->action.clear = on ? 0 : modes;
	return auxlcd_act(seq, LCD_MODES);
}

static bool auxlcd_enter(struct lcd_sequence *seq, enum lcd_parser_state state)
{
	seq->state = state;
	return false;
}

static void auxlcd_add_digit(struct lcd_sequence *seq, u8 byte)
{
	seq->number = min(seq->number * 10 + byte - '0', LCD_FAR);
}

static u32 auxlcd_cell_of(u32 ch, bool utf8)
{
	return ch > DEL || (utf8 && ch >= ' ' && ch < DEL) ? ch : LCD_RAW | ch;
}

static bool auxlcd_in_text(struct lcd_sequence *seq, u8 byte, bool utf8)
{
	switch (byte) {
	case ESC:
		*seq = (struct lcd_sequence){ .state = LCD_IN_ESCAPE };
		return false;
	case '\b':
		seq->action.cell = 0;
		return auxlcd_act(seq, LCD_BACKSPACE);
	case '\f':
		return auxlcd_act(seq, LCD_CLEAR);
	case '\n':
		return auxlcd_act(seq, LCD_NEWLINE);
	case '\r':
		return auxlcd_act(seq, LCD_RETURN);
	case '\t':
		byte = ' ';
		break;
	}

	seq->action.cell = auxlcd_cell_of(byte, utf8);
	return auxlcd_act(seq, LCD_PRINT);
}

static bool auxlcd_in_escape(struct lcd_sequence *seq, u8 byte)
{
	if (byte < '0') {
		seq->ignored = seq->marker || byte != '%';
		seq->marker = byte;
		return false;
	}

	seq->state = LCD_IN_TEXT;
	if (seq->marker)
		return !seq->ignored && (byte == 'G' || byte == '@') &&
		       auxlcd_act_modes(seq, LCD_UTF8, byte == 'G');

	switch (byte) {
	case '[':
		return auxlcd_enter(seq, LCD_IN_CSI);
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		return auxlcd_enter(seq, LCD_IN_STRING);
	case '7':
		return auxlcd_act(seq, LCD_SAVE);
	case '8':
		return auxlcd_act(seq, LCD_RESTORE);
	case 'D':
		return auxlcd_act_at(seq, LCD_INDEX, 0, 1);
	case 'E':
		return auxlcd_act_at(seq, LCD_INDEX, -LCD_FAR, 1);
	case 'M':
		return auxlcd_act_at(seq, LCD_INDEX, 0, -1);
	case 'c':
		return auxlcd_act(seq, LCD_RESET);
	}
	return false;
}

/* Modes 7 and 25 are noted here, as they may come after the two parameters that are kept. */
static void auxlcd_end_param(struct lcd_sequence *seq)
{
	if (seq->param < ARRAY_SIZE(seq->params))
		seq->params[seq->param++] = seq->number;
	if (seq->number == 7)
		seq->action.set |= LCD_WRAP;
	if (seq->number == 25)
		seq->action.set |= LCD_CURSOR;
	seq->number = 0;
}

static bool auxlcd_end_private_csi(struct lcd_sequence *seq, u8 final)
{
	unsigned int modes = seq->action.set;

	if (seq->marker != '?' || !modes || (final != 'h' && final != 'l'))
		return false;
	/* The blinking block is a cursor too. */
	if (final == 'l' && modes & LCD_CURSOR)
		modes |= LCD_BLINK;
	return auxlcd_act_modes(seq, modes, final == 'h') && auxlcd_act(seq, LCD_TERMINAL_MODES);
}

static bool auxlcd_end_csi(struct lcd_sequence *seq, u8 final)
{
	int first = seq->params[0], n = max(first, 1);
	bool bare = seq->len == 2;

	switch (final) {
	case 'A':
		return auxlcd_act_at(seq, LCD_MOVE, 0, -n);
	case 'B':
	case 'e':
		return auxlcd_act_at(seq, LCD_MOVE, 0, n);
	case 'C':
	case 'a':
		return auxlcd_act_at(seq, LCD_MOVE, n, 0);
	case 'D':
		return auxlcd_act_at(seq, LCD_MOVE, -n, 0);
	case 'E':
		return auxlcd_act_at(seq, LCD_MOVE, -LCD_FAR, n);
	case 'F':
		return auxlcd_act_at(seq, LCD_MOVE, -LCD_FAR, -n);
	case 'G':
	case '`':
		if (n == 1)
			return auxlcd_act(seq, LCD_RETURN);
		return auxlcd_act_at(seq, LCD_POSITION, n - 1, LCD_KEEP);
	case 'd':
		return auxlcd_act_at(seq, LCD_POSITION, LCD_KEEP, n - 1);
	case 'H':
	case 'f':
		return auxlcd_act_at(seq, LCD_POSITION, max(seq->params[1], 1) - 1, n - 1);
	case 'J':
	case 'K':
		if (first > LCD_WHOLE)
			return false;
		/* charlcd's "\e[2J" homes the cursor, unlike ECMA-48's. */
		if (final == 'J' && first == LCD_WHOLE)
			return auxlcd_act(seq, LCD_CLEAR);
		seq->action.extent = first;
		return auxlcd_act(seq, final == 'J' ? LCD_ERASE_DISPLAY : LCD_ERASE_LINE);
	case 's':
		return bare && auxlcd_act(seq, LCD_SAVE);
	case 'u':
		return bare && auxlcd_act(seq, LCD_RESTORE);
	case 'L':
		return bare && auxlcd_enter(seq, LCD_IN_CODE);
	case 'm':
		return auxlcd_enter(seq, LCD_AFTER_COLOUR);
	}
	return false;
}

static bool auxlcd_in_csi(struct lcd_sequence *seq, u8 byte)
{
	if (byte >= '@') {
		seq->state = LCD_IN_TEXT;
		auxlcd_end_param(seq);
		if (seq->ignored)
			return false;
		return seq->marker ? auxlcd_end_private_csi(seq, byte) : auxlcd_end_csi(seq, byte);
	}

	if (isdigit(byte))
		auxlcd_add_digit(seq, byte);
	else if (byte == ';')
		auxlcd_end_param(seq);
	else if (byte >= '<' && seq->len == 2)
		seq->marker = byte;
	else
		seq->ignored = true;
	return false;
}

static bool auxlcd_in_code(struct lcd_sequence *seq, u8 byte)
{
	seq->state = LCD_IN_TEXT;

	switch (byte) {
	case 'D':
	case 'd':
		return auxlcd_act_modes(seq, LCD_DISPLAY, byte == 'D');
	case 'C':
	case 'c':
		return auxlcd_act_modes(seq, LCD_CURSOR, byte == 'C');
	case 'B':
	case 'b':
		return auxlcd_act_modes(seq, LCD_BLINK, byte == 'B');
	case '+':
	case '-':
		return auxlcd_act_modes(seq, LCD_BACKLIGHT, byte == '+');
	case 'F':
	case 'f':
		return auxlcd_act_modes(seq, LCD_TALL_FONT, byte == 'F');
	case 'N':
	case 'n':
		return auxlcd_act_modes(seq, LCD_TWO_LINES, byte == 'N');
	case 'S':
	case 's':
		return auxlcd_act_modes(seq, LCD_SCROLL, byte == 'S');
	case 'l':
	case 'r':
		return auxlcd_act_at(seq, LCD_STEP, byte == 'r' ? 1 : -1, 0);
	case 'L':
	case 'R':
		return auxlcd_act_at(seq, LCD_SHIFT, byte == 'R' ? 1 : -1, 0);
	case '*':
		return auxlcd_act(seq, LCD_FLASH);
	case 'I':
		return auxlcd_act(seq, LCD_INIT);
	case 'k':
		seq->action.extent = LCD_TO_END;
		return auxlcd_act(seq, LCD_ERASE_LINE);
	case 'x':
	case 'y':
		auxlcd_act_at(seq, LCD_GOTO, LCD_KEEP, LCD_KEEP);
		seq->marker = byte;
		seq->param = 0;
		return auxlcd_enter(seq, LCD_IN_GOTO);
	case 'G':
		seq->param = 0;
		return auxlcd_enter(seq, LCD_IN_GLYPH);
	}
	return false;
}

/* The rest of a code, up to its ';', counts for nothing. */
static bool auxlcd_in_junk(struct lcd_sequence *seq, u8 byte)
{
	seq->state = byte == ';' || seq->len >= CODE_MAX ? LCD_IN_TEXT : LCD_IN_JUNK;
	return byte == ';' && !seq->ignored;
}

static bool auxlcd_malformed(struct lcd_sequence *seq, u8 byte)
{
	seq->ignored = true;
	return auxlcd_in_junk(seq, byte);
}

/* Any run of "x<number>" and "y<number>", then ';'. */
static bool auxlcd_in_goto(struct lcd_sequence *seq, u8 byte)
{
	if (isdigit(byte)) {
		auxlcd_add_digit(seq, byte);
		*(seq->marker == 'x' ? &seq->action.x : &seq->action.y) = seq->number;
		seq->param = 1;
		return false;
	}
	if (!seq->param || (byte != 'x' && byte != 'y' && byte != ';'))
		return auxlcd_malformed(seq, byte);
	if (byte == ';')
		return auxlcd_in_junk(seq, byte);

	seq->marker = byte;
	seq->number = 0;
	seq->param = 0;
	return false;
}

/* A slot from 0 to 7, up to eight rows in hex, then ';'. */
static bool auxlcd_in_glyph(struct lcd_sequence *seq, u8 byte)
{
	struct lcd_action *glyph = &seq->action;
	int digit = hex_to_bin(byte);

	if (!seq->param++) {
		if (digit < 0 || digit >= LCD_GLYPHS)
			return auxlcd_malformed(seq, byte);
		*glyph = (struct lcd_action){ .verb = LCD_GLYPH, .slot = digit };
		return false;
	}
	if (digit < 0 || glyph->height == LCD_GLYPH_ROWS)
		return auxlcd_in_junk(seq, byte);

	if (seq->param % 2)
		glyph->rows[glyph->height++] = seq->number << 4 | digit;
	seq->number = digit;
	return false;
}

/*
 * Whether @byte cannot be part of the sequence. It then acts as it would in
 * text, so that a broken sequence does not take a line end or a letter with it.
 */
static bool auxlcd_breaks_sequence(const struct lcd_sequence *seq, u8 byte)
{
	if (seq->state == LCD_IN_STRING)
		return byte == ESC || byte == '\n';
	return byte < ' ' || byte == DEL;
}

static bool auxlcd_in_sequence(struct lcd_sequence *seq, u8 byte, bool utf8)
{
	/* The Linux console's and tmux's "attributes off" is "\e[m" and SI. */
	if (seq->state == LCD_AFTER_COLOUR) {
		seq->state = LCD_IN_TEXT;
		return byte != SI && auxlcd_in_text(seq, byte, utf8);
	}

	if (byte == CAN || byte == SUB)
		return auxlcd_enter(seq, LCD_IN_TEXT);
	if (auxlcd_breaks_sequence(seq, byte))
		seq->state = LCD_IN_TEXT;
	if (seq->len < CODE_MAX)
		seq->len++;

	switch (seq->state) {
	case LCD_IN_TEXT:
	case LCD_AFTER_COLOUR:
		break;
	case LCD_IN_ESCAPE:
		return auxlcd_in_escape(seq, byte);
	case LCD_IN_CSI:
		return auxlcd_in_csi(seq, byte);
	case LCD_IN_STRING:
		return byte == '\a' && auxlcd_enter(seq, LCD_IN_TEXT);
	case LCD_IN_CODE:
		return auxlcd_in_code(seq, byte);
	case LCD_IN_GOTO:
		return auxlcd_in_goto(seq, byte);
	case LCD_IN_GLYPH:
		return auxlcd_in_glyph(seq, byte);
	case LCD_IN_JUNK:
		return auxlcd_in_junk(seq, byte);
	}
	return auxlcd_in_text(seq, byte, utf8);
}

static unsigned int auxlcd_print(struct lcd_action *out, u32 cell)
{
	*out = (struct lcd_action){ .verb = LCD_PRINT, .cell = cell };
	return 1;
}

/*
 * Programs follow a slow terminal's sequences with NULs, which are also glyph 0.
 * They are padding if they come several at a time and there is no such glyph, or
 * if they fill more than a row of a screen that vt100's clear has just blanked.
 */
static unsigned int auxlcd_take_nul(struct lcd_parser *parser, bool glyph, struct lcd_action *out)
{
	parser->seq.state = LCD_IN_TEXT;
	parser->nul_held = !glyph && !parser->nuls;
	if (parser->nuls > LONGEST_BAR)
		return 0;
	if (parser->preceding == LCD_AFTER_HOME_AND_ERASE || !parser->nuls)
		parser->nuls++;
	if (!glyph)
		return 0;
	if (parser->nuls <= LONGEST_BAR)
		return auxlcd_print(out, LCD_RAW);

	out[0] = (struct lcd_action){ .verb = LCD_POSITION };
	out[1] = (struct lcd_action){ .verb = LCD_ERASE_DISPLAY, .extent = LCD_WHOLE };
	return 2;
}

static unsigned int auxlcd_end_nuls(struct lcd_parser *parser, struct lcd_action *out)
{
	bool held = parser->nul_held;

	parser->nuls = 0;
	parser->nul_held = false;
	return held ? auxlcd_print(out, LCD_RAW) : 0;
}

/* @byte has just been taken in state @from. No sequence that charlcd knows is padded. */
static enum lcd_preceding auxlcd_preceding(const struct lcd_parser *parser,
					   enum lcd_parser_state from, u8 byte)
{
	const struct lcd_sequence *seq = &parser->seq;
	bool bare = from == LCD_IN_CSI && seq->len == 2;

	if (seq->state == LCD_IN_ESCAPE || seq->state == LCD_IN_CSI ||
	    (from == LCD_AFTER_COLOUR && byte == SI))
		return parser->preceding;
	if ((from != LCD_IN_ESCAPE && from != LCD_IN_CSI) || byte < ' ' || byte == DEL ||
	    (seq->state != LCD_IN_TEXT && seq->state != LCD_AFTER_COLOUR) ||
	    seq->action.verb == LCD_CLEAR)
		return LCD_AFTER_TEXT;
	if (bare && byte == 'H')
		return LCD_AFTER_HOME;
	if (bare && byte == 'J' && parser->preceding == LCD_AFTER_HOME)
		return LCD_AFTER_HOME_AND_ERASE;
	return LCD_AFTER_TERMINAL_SEQUENCE;
}

static unsigned int auxlcd_take_ascii(struct lcd_parser *parser, u8 byte, bool utf8,
				      struct lcd_action *out)
{
	struct lcd_sequence *seq = &parser->seq;
	enum lcd_parser_state from = seq->state;
	bool acts = from == LCD_IN_TEXT ? auxlcd_in_text(seq, byte, utf8) :
					  auxlcd_in_sequence(seq, byte, utf8);

	parser->cluster = LCD_CLOSED;
	parser->preceding = auxlcd_preceding(parser, from, byte);
	*out = seq->action;
	return acts;
}

/* What is not ASCII ends any sequence but a string. */
static unsigned int auxlcd_take_other(struct lcd_parser *parser, u32 ch, struct lcd_action *out)
{
	if (parser->seq.state == LCD_IN_STRING)
		return 0;
	parser->seq.state = LCD_IN_TEXT;
	parser->preceding = LCD_AFTER_TEXT;

	if (ch & LCD_RETRACT) {
		out->verb = LCD_BACKSPACE;
		out->cell = auxlcd_cell_of(ch & ~LCD_RETRACT, true);
		return 1;
	}
	return auxlcd_cluster_absorbs(&parser->cluster, ch) ? 0 : auxlcd_print(out, ch);
}

VISIBLE_IF_KUNIT bool auxlcd_may_be_padded(const struct lcd_parser *parser)
{
	return parser->preceding >= LCD_AFTER_TERMINAL_SEQUENCE &&
	       (parser->seq.state == LCD_IN_TEXT || parser->seq.state == LCD_AFTER_COLOUR);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_may_be_padded);

/**
 * auxlcd_parse_first() - take one byte
 * @parser: the writer's
 * @bytes: the byte, and the rest of its write
 * @len: number of @bytes
 * @modes: the screen's
 * @defined: bitmap of the glyphs that users have defined
 * @out: for the actions
 *
 * Return: the number of actions.
 */
unsigned int auxlcd_parse_first(struct lcd_parser *parser, const u8 *bytes, size_t len,
				unsigned int modes, unsigned int defined, struct lcd_action *out)
{
	u32 chars[LCD_MAX_DECODED];
	unsigned int count = auxlcd_decode(&parser->decoder, bytes, len, modes, chars), n = 0, i;

	for (i = 0; i < count; i++) {
		if (!chars[i] && auxlcd_may_be_padded(parser)) {
			n += auxlcd_take_nul(parser, defined & BIT(0), out + n);
			continue;
		}
		n += auxlcd_end_nuls(parser, out + n);
		if (chars[i] <= DEL)
			n += auxlcd_take_ascii(parser, chars[i], modes & LCD_UTF8, out + n);
		else
			n += auxlcd_take_other(parser, chars[i], out + n);
	}
	return n;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_parse_first);

/*
 * A short cut for most of most text: take the printable ASCII at the start of
 * @bytes, if auxlcd_parse_first() would just print each. Returns how many there are.
 */
size_t auxlcd_parse_plain(struct lcd_parser *parser, const u8 *bytes, size_t len)
{
	size_t n = 0;

	if (parser->decoder.form != LCD_8_BIT || parser->seq.state != LCD_IN_TEXT ||
	    auxlcd_parse_pending(parser))
		return 0;
	while (n < len && bytes[n] >= ' ' && bytes[n] < DEL)
		n++;
	if (n) {
		parser->cluster = LCD_CLOSED;
		parser->preceding = LCD_AFTER_TEXT;
		parser->nuls = 0;
	}
	return n;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_parse_plain);

/* The writer has paused: show an unfinished character's bytes, until more of it comes. */
unsigned int auxlcd_parse_pause(struct lcd_parser *parser, struct lcd_action *out)
{
	enum lcd_cluster cluster = parser->cluster;
	u32 chars[LCD_MAX_DECODED];
	unsigned int count, n, i;

	count = auxlcd_decode_guess(&parser->decoder, chars);
	n = count ? auxlcd_end_nuls(parser, out) : 0;
	for (i = 0; i < count; i++)
		n += auxlcd_take_other(parser, chars[i], out + n);
	/* The finished character may yet continue the cluster. */
	parser->cluster = cluster;
	return n;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_parse_pause);

/* The stream is over. */
unsigned int auxlcd_parse_end(struct lcd_parser *parser, struct lcd_action *out)
{
	unsigned int n = auxlcd_parse_pause(parser, out);

	return n + auxlcd_end_nuls(parser, out + n);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_parse_end);

/* Whether auxlcd_parse_end() may have anything to give. */
bool auxlcd_parse_pending(const struct lcd_parser *parser)
{
	return parser->decoder.utf8.len || parser->nul_held;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_parse_pending);
