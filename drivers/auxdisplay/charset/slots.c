// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which characters get a slot of CGRAM. Every glyph that the screen wants is a
 * candidate, and the one that is least missed is dropped until the rest fit.
 *
 * The choice depends on the screen alone, never on what it showed before, so
 * the picture is the same however a stream is split.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "slots.h"

#define DRAWING_FIRST	0x2500
#define FULL_BLOCK	0x2588
#define DRAWING_LAST	0x2593

/**
 * struct lcd_kind - characters that look wrong unless all or none are drawn
 * @members: the characters; if they are levels, in order and up to the full block
 * @reach: how many levels away a member may be shown, to share a glyph
 * @loss: what is lost when none is drawn
 */
struct lcd_kind {
	const LCD_WCHAR *members;
	unsigned int reach;
	enum lcd_loss loss;
};

static const struct lcd_kind lcd_kinds[] = {
	{ L"─│┌┐└┘├┤┬┴┼", 0, LCD_STYLE_LOSS },
	{ L"▁▂▃▄▅▆▇█", 2, LCD_GREAT_LOSS },
	{ L"▏▍▌▊█", 1, LCD_GREAT_LOSS },
	{ L"░▒▓█", 1, LCD_FAIR_LOSS },
};

/**
 * struct lcd_outcome - how a character is shown
 * @code: a ROM code, LCD_CHOSEN plus an index, or -1 if its kind has to go
 * @loss: enum lcd_loss, summed
 * @drift: how many levels away it is
 */
struct lcd_outcome {
	int code;
	unsigned int loss, drift;
};

/* The index of the kind of @ch, or -1. Its place there goes to @level. */
static int auxlcd_kind_of(u32 ch, int *level)
{
	if (ch < DRAWING_FIRST || ch > DRAWING_LAST)
		return -1;
	ch = auxlcd_char_twin(ch) ?: ch;
	for (size_t i = 0; ch != FULL_BLOCK && i < ARRAY_SIZE(lcd_kinds); i++) {
		*level = auxlcd_char_index(lcd_kinds[i].members, ch);
		if (*level >= 0)
			return i;
	}
	return -1;
}

static bool auxlcd_is_given_up(const struct lcd_choice *choice, u32 ch)
{
	int level, kind = auxlcd_kind_of(ch, &level);

	return kind >= 0 && choice->given_up & BIT(kind);
}

/* The code that shows @ch itself, or -1. The glyph @without counts as dropped. */
static int auxlcd_exact_code(const struct lcd_choice *choice, u32 ch, const u8 *without)
{
	int code = auxlcd_rom_code(choice->rom, ch);
	const u8 *dots;

	if (code >= 0)
		return code;
	dots = auxlcd_font_glyph(ch);
	for (unsigned int i = 0; dots != without && i < choice->count; i++)
		if (choice->glyphs[i].dots == dots)
			return LCD_CHOSEN + i;
	return -1;
}

/* The nearest level that can be shown; of two, the higher. */
static struct lcd_outcome auxlcd_nearest(const struct lcd_choice *choice,
					 const struct lcd_kind *kind, int level)
{
	struct lcd_outcome best = { .code = -1 };

	for (int i = 0; kind->members[i]; i++) {
		int code = auxlcd_exact_code(choice, kind->members[i], NULL);
		unsigned int distance = abs(i - level);

		if (distance && code >= 0 && (best.code < 0 || distance <= best.drift))
			best = (struct lcd_outcome){ code, distance * LCD_SLIGHT_LOSS, distance };
	}
	return best;
}

static struct lcd_outcome auxlcd_show(const struct lcd_choice *choice, u32 ch, const u8 *without)
{
	struct lcd_outcome outcome = { };
	int kind, level;

	for (; ch; ch = auxlcd_char_fallback(ch)) {
		outcome.code = auxlcd_exact_code(choice, ch, without);
		if (outcome.code >= 0)
			return outcome;
		kind = auxlcd_kind_of(ch, &level);
		if (kind >= 0 && !(choice->given_up & BIT(kind))) {
			struct lcd_outcome near = auxlcd_nearest(choice, &lcd_kinds[kind], level);

			if (near.code >= 0)
				return near;
		}
		outcome.loss += auxlcd_char_loss(ch);
	}
	outcome.code = '?';
	return outcome;
}

static struct lcd_outcome auxlcd_if_dropped(const struct lcd_choice *choice,
					    const struct lcd_candidate *glyph)
{
	int level, kind = auxlcd_kind_of(glyph->ch, &level);
	struct lcd_outcome near;

	if (kind < 0)
		return auxlcd_show(choice, glyph->ch, glyph->dots);
	near = auxlcd_nearest(choice, &lcd_kinds[kind], level);
	near.drift += glyph->drift;
	if (near.code >= 0 && near.drift <= lcd_kinds[kind].reach)
		return near;
	return (struct lcd_outcome){ .code = -1, .loss = lcd_kinds[kind].loss };
}

/*
 * Drop the glyph that loses least; of equals, the one in the fewest cells, and
 * then the last. Returns false if its whole kind went, and so made other room.
 */
static bool auxlcd_drop_one(struct lcd_choice *choice)
{
	struct lcd_candidate *glyph, *worst = choice->glyphs + choice->kept;
	struct lcd_outcome least = auxlcd_if_dropped(choice, worst);
	struct lcd_candidate *end = choice->glyphs + choice->count;
	int level;

	for (glyph = worst + 1; glyph < end; glyph++) {
		struct lcd_outcome outcome = auxlcd_if_dropped(choice, glyph);

		if (outcome.loss < least.loss ||
		    (outcome.loss == least.loss && glyph->cells <= worst->cells)) {
			least = outcome;
			worst = glyph;
		}
	}

	if (least.code < 0) {
		choice->given_up |= BIT(auxlcd_kind_of(worst->ch, &level));
		return false;
	}
	if (least.code >= LCD_CHOSEN) {
		glyph = &choice->glyphs[least.code - LCD_CHOSEN];
		glyph->cells += worst->cells;
		glyph->drift = max_t(unsigned int, glyph->drift, least.drift);
	}
	memmove(worst, worst + 1, (end - worst - 1) * sizeof(*worst));
	choice->count--;
	return true;
}

/* Count a cell towards the first glyph that it could use. */
static void auxlcd_add_cell(struct lcd_choice *choice, u32 ch)
{
	for (; ch; ch = auxlcd_char_fallback(ch)) {
		int code = auxlcd_exact_code(choice, ch, NULL);
		const u8 *dots;

		if (code >= LCD_CHOSEN)
			choice->glyphs[code - LCD_CHOSEN].cells++;
		if (code >= 0)
			return;
		dots = auxlcd_font_glyph(ch);
		if (dots && !auxlcd_is_given_up(choice, ch)) {
			choice->glyphs[choice->count++] = (struct lcd_candidate){ dots, ch, 1 };
			return;
		}
	}
}

static bool auxlcd_try_to_choose(struct lcd_choice *choice, const u32 *cells,
				 const unsigned long *which, unsigned int count, unsigned int room)
{
	choice->count = choice->kept;
	for (unsigned int i = 0; i < count; i++) {
		if (choice->count == LCD_CANDIDATES && !auxlcd_drop_one(choice))
			return false;
		if (!(cells[i] & LCD_RAW) && test_bit(i, which))
			auxlcd_add_cell(choice, cells[i]);
	}
	while (choice->count > room)
		if (!auxlcd_drop_one(choice))
			return false;
	return true;
}

/* Add glyphs for those of @count @cells that are in the bitmap @which, to at most @room. */
void auxlcd_choose(struct lcd_choice *choice, const u32 *cells, const unsigned long *which,
		   unsigned int count, unsigned int room)
{
	choice->kept = choice->count;
	/* Each failure gives up another kind. */
	while (!auxlcd_try_to_choose(choice, cells, which, count, room))
		;
}

/* The ROM code for one of those cells, or LCD_CHOSEN plus the index of its glyph. */
unsigned int auxlcd_choice_code(const struct lcd_choice *choice, u32 cell)
{
	return cell & LCD_RAW ? cell & 0xff : (unsigned int)auxlcd_show(choice, cell, NULL).code;
}
