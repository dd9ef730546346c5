// SPDX-License-Identifier: GPL-2.0-only
/* The difference between a frame and the glass, as controller instructions. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "plan.h"

#define UNKNOWN	(-1)

/* A refresh in parts sends about this many bytes in each. */
#define PART_CELLS	8

/* The parts of one controller's refresh. */
enum part {
	PART_NONE = -1,
	PART_INTERFACE,
	PART_SHIFT,
	PART_FIRST_GLYPH,
	PART_FIRST_CELLS = PART_FIRST_GLYPH + LCD_GLYPHS,
	PART_CONTROL = PART_FIRST_CELLS + HD44780_CELLS / PART_CELLS,
	PARTS,
};

/**
 * struct job - the planning for one controller
 * @plan: where the bytes go
 * @glass: its record
 * @frame: the goal
 * @ddram: its part of @frame
 * @function: the function set that @frame needs
 * @control: the display control that @frame needs
 * @flags: those that each of its bytes has
 */
struct job {
	struct lcd_plan *plan;
	struct lcd_glass *glass;
	const struct lcd_frame *frame;
	const u8 *ddram;
	u8 function, control;
	u8 flags;
};

static void auxlcd_emit(struct job *job, u8 value, u8 flags, u16 wait_us)
{
	job->plan->ops[job->plan->count++] = (struct hd44780_op){
		.value = value,
		.flags = job->flags | flags,
		.wait_us = wait_us,
	};
}

static void auxlcd_command(struct job *job, u8 value)
{
	auxlcd_emit(job, value, 0, HD44780_EXEC_US);
}

/* Send an instruction unless it is the one in force. */
static void auxlcd_ensure(struct job *job, int *in_force, u8 value)
{
	if (*in_force != value)
		auxlcd_command(job, value);
	*in_force = value;
}

/* One pulse of E, to a controller whose interface may be in any state. */
static void auxlcd_pulse(struct job *job, u8 value, u16 wait_us)
{
	auxlcd_emit(job, value, HD44780_OP_HALF | HD44780_OP_BLIND, wait_us);
}

static bool auxlcd_two_lines(const struct job *job)
{
	return job->function & HD44780_TWO_LINES;
}

/* The address of the nth cell, in the order in which the address counter runs. */
static unsigned int auxlcd_nth_address(const struct job *job, unsigned int n)
{
	if (auxlcd_two_lines(job) && n >= HD44780_LINE_CELLS)
		return HD44780_SECOND_LINE + n - HD44780_LINE_CELLS;
	return n;
}

/* The set-address instruction for where the counter goes after the nth cell. */
static int auxlcd_after_nth(const struct job *job, unsigned int n)
{
	/* A WS0010's counter does not run on from the first line to the second. */
	if (n == HD44780_CELLS - 1 || (job->plan->ws0010 && n == HD44780_LINE_CELLS - 1))
		return UNKNOWN;
	return HD44780_SET_DDRAM | auxlcd_nth_address(job, n + 1);
}

static u16 auxlcd_clear_us(const struct job *job)
{
	return job->plan->ws0010 ? WS0010_CLEAR_US : HD44780_HOME_US;
}

static void auxlcd_clear_glass(struct job *job)
{
	auxlcd_emit(job, HD44780_CLEAR, 0, auxlcd_clear_us(job));
	memset(job->glass->ddram, ' ', sizeof(job->glass->ddram));
	job->glass->ddram_known = true;
	job->glass->shift = 0;
	/* Some clones leave the address counter alone. */
	job->glass->address = UNKNOWN;
}

/* Bring the interface in step and to its width, from any state. */
static void auxlcd_wake(struct job *job)
{
	u8 eight_bits = job->function | HD44780_8_BITS;
	unsigned int i;

	if (job->plan->ws0010 && !job->plan->wide) {
		/* Zeroes make the next nibble a low one, so the 2 is "home" or "4 bits". */
		for (i = 0; i < WS0010_SYNC_PULSES; i++)
			auxlcd_pulse(job, 0, HD44780_WAKE2_US);
		auxlcd_pulse(job, HD44780_FUNCTION, HD44780_HOME_US);
		return;
	}

	auxlcd_pulse(job, eight_bits, HD44780_WAKE1_US);
	auxlcd_pulse(job, eight_bits, HD44780_WAKE2_US);
	/* These cannot be polled for, so they leave room for a slow clone. */
	auxlcd_pulse(job, eight_bits, HD44780_WAKE2_US);
	if (!job->plan->wide)
		auxlcd_pulse(job, HD44780_FUNCTION, HD44780_WAKE2_US);
}

/*
 * The datasheets' initialisation by instruction, from any state of the
 * interface. Only a lost controller gets the steps that blank the glass. On a
 * 4-bit bus a healthy one passes through one-line mode, too briefly to show.
 */
static void auxlcd_recover(struct job *job, enum lcd_trust trust)
{
	struct lcd_glass *glass = job->glass;

	glass->function = UNKNOWN;
	glass->address = UNKNOWN;

	auxlcd_wake(job);
	auxlcd_ensure(job, &glass->function, job->function);
	if (trust == LCD_LOST)
		auxlcd_ensure(job, &glass->control, HD44780_CONTROL);
	if (job->plan->ws0010)
		auxlcd_command(job, WS0010_TEXT_MODE);
	if (trust == LCD_LOST)
		auxlcd_clear_glass(job);
	auxlcd_command(job, HD44780_ENTRY | HD44780_INCREMENT);
}

static void auxlcd_plan_function(struct job *job)
{
	struct lcd_glass *glass = job->glass;

	/* No datasheet says where the cells of one line mode land in the other. */
	if ((glass->function ^ job->function) & HD44780_TWO_LINES) {
		glass->ddram_known = false;
		glass->shift = UNKNOWN;
		glass->address = UNKNOWN;
	}
	/* A WS0010 takes a new function set only while its display is off. */
	if (job->plan->ws0010 && glass->function != job->function)
		auxlcd_ensure(job, &glass->control, HD44780_CONTROL);
	auxlcd_ensure(job, &glass->function, job->function);
}

/* Clearing beats writing many spaces, but would make text that stays flicker. */
static bool auxlcd_clearing_pays(const struct job *job)
{
	unsigned int spaces = 0, n;

	if (!job->glass->ddram_known)
		return false;

	for (n = 0; n < HD44780_CELLS; n++) {
		unsigned int address = auxlcd_nth_address(job, n);

		if (job->glass->ddram[address] == ' ')
			continue;
		if (job->glass->ddram[address] == job->ddram[address])
			return false;
		spaces += job->ddram[address] == ' ';
	}
	return spaces > auxlcd_clear_us(job) / HD44780_EXEC_US + 1;
}

static void auxlcd_plan_shift(struct job *job)
{
	int period = auxlcd_two_lines(job) ? HD44780_LINE_CELLS : HD44780_CELLS;
	struct lcd_glass *glass = job->glass;
	int left;

	if (glass->shift == UNKNOWN) {
		auxlcd_emit(job, HD44780_HOME, 0, HD44780_HOME_US);
		glass->shift = 0;
		glass->address = UNKNOWN;
	}

	left = (job->frame->shift - glass->shift + LCD_SHIFT_PERIOD) % period;
	if (left > period / 2)
		left -= period;
	for (; left > 0; left--)
		auxlcd_command(job, HD44780_SHIFT_LEFT);
	for (; left < 0; left++)
		auxlcd_command(job, HD44780_SHIFT_RIGHT);
	glass->shift = job->frame->shift;
}

/* Write @value where the set-address instruction @at points; the counter goes to @next. */
static void auxlcd_store(struct job *job, u8 at, u8 value, int next)
{
	auxlcd_ensure(job, &job->glass->address, at);
	auxlcd_emit(job, value, HD44780_OP_DATA, HD44780_EXEC_US);
	job->glass->address = next;
}

static void auxlcd_plan_glyphs(struct job *job)
{
	struct lcd_glass *glass = job->glass;
	unsigned int slot, row, at;

	for (slot = 0; slot < LCD_GLYPHS; slot++) {
		if (!(job->frame->glyphs & BIT(slot)))
			continue;
		for (row = 0; row < LCD_GLYPH_ROWS; row++) {
			u8 dots = job->frame->cgram[slot][row];

			if (glass->glyphs & BIT(slot) && glass->cgram[slot][row] == dots)
				continue;
			at = HD44780_SET_CGRAM + slot * LCD_GLYPH_ROWS + row;
			auxlcd_store(job, at, dots, at + 1 < HD44780_SET_DDRAM ? at + 1 : UNKNOWN);
			glass->cgram[slot][row] = dots;
		}
		glass->glyphs |= BIT(slot);
	}
}

static bool auxlcd_differs(const struct job *job, unsigned int n)
{
	unsigned int address = auxlcd_nth_address(job, n);

	return !job->glass->ddram_known || job->glass->ddram[address] != job->ddram[address];
}

static void auxlcd_plan_cells(struct job *job)
{
	struct lcd_glass *glass = job->glass;
	bool running = false;
	unsigned int n;

	for (n = 0; n < HD44780_CELLS; n++) {
		unsigned int address = auxlcd_nth_address(job, n);
		bool last = n == HD44780_CELLS - 1;

		/* Writing one cell again costs what an address does, and RS stays put. */
		running = auxlcd_differs(job, n) ||
			  (running && !last && auxlcd_differs(job, n + 1));
		if (!running)
			continue;
		auxlcd_store(job, HD44780_SET_DDRAM | address, job->ddram[address],
			     auxlcd_after_nth(job, n));
		glass->ddram[address] = job->ddram[address];
	}
	glass->ddram_known = true;
}

/* Make the record of @part differ from the frame, so that it is sent again. */
static void auxlcd_doubt(struct job *job, enum part part)
{
	struct lcd_glass *glass = job->glass;
	unsigned int first, n, address;

	if (part == PART_INTERFACE) {
		auxlcd_recover(job, LCD_DOUBTED);
	} else if (part == PART_SHIFT) {
		glass->shift = UNKNOWN;
	} else if (part < PART_FIRST_CELLS) {
		glass->glyphs &= ~BIT(part - PART_FIRST_GLYPH);
	} else if (part < PART_CONTROL) {
		first = (part - PART_FIRST_CELLS) * PART_CELLS;
		for (n = first; n < first + PART_CELLS; n++) {
			address = auxlcd_nth_address(job, n);
			glass->ddram[address] = ~job->ddram[address];
		}
	} else {
		glass->control = UNKNOWN;
	}
}

static void auxlcd_plan_controller(struct job *job, enum lcd_trust trust, enum part part)
{
	struct lcd_glass *glass = job->glass;

	if (trust != LCD_TRUSTED) {
		*glass = (struct lcd_glass){ .control = UNKNOWN, .shift = UNKNOWN };
		auxlcd_recover(job, trust);
	}

	/* Hide before drawing and show after it, so that neither is seen half done. */
	if (glass->control != UNKNOWN)
		auxlcd_ensure(job, &glass->control, glass->control & job->control);
	auxlcd_plan_function(job);
	if (auxlcd_clearing_pays(job))
		auxlcd_clear_glass(job);
	if (part != PART_NONE)
		auxlcd_doubt(job, part);
	auxlcd_plan_shift(job);
	auxlcd_plan_glyphs(job);
	auxlcd_plan_cells(job);
	if (job->control & (HD44780_CURSOR | HD44780_BLINK))
		auxlcd_ensure(job, &glass->address, HD44780_SET_DDRAM | job->frame->cursor);
	auxlcd_ensure(job, &glass->control, job->control);
}

/* @part counts on from the first controller's to the second's. */
static void auxlcd_plan_all(struct lcd_plan *plan, const struct lcd_frame *frame,
			    enum lcd_trust trust, unsigned int part)
{
	unsigned int i;

	plan->count = 0;
	for (i = 0; i < plan->controllers; i++) {
		struct job job = {
			.plan = plan,
			.glass = &plan->glass[i],
			.frame = frame,
			.ddram = frame->ddram[i],
			.function = HD44780_FUNCTION | frame->function |
				    (plan->wide ? HD44780_8_BITS : 0),
			.control = HD44780_CONTROL | frame->control[i],
			.flags = i ? HD44780_OP_SECOND : 0,
		};

		auxlcd_plan_controller(&job, trust,
				       part / PARTS == i ? (int)(part % PARTS) : PART_NONE);
	}
}

/*
 * The first plan must not be LCD_TRUSTED, nor may one that follows a plan that
 * was not sent whole.
 */
void auxlcd_plan(struct lcd_plan *plan, const struct lcd_frame *frame, enum lcd_trust trust)
{
	auxlcd_plan_all(plan, frame, trust, PART_NONE);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_plan);

/*
 * An LCD_TRUSTED plan that also holds a part of a refresh, starting from 0. All
 * the parts do what one LCD_DOUBTED plan does, and other plans may come between.
 * Returns the next part, or 0 after the last.
 */
unsigned int auxlcd_plan_part(struct lcd_plan *plan, const struct lcd_frame *frame,
			      unsigned int part)
{
	/* A glyph's part is empty if its slot is not in use. */
	do
		auxlcd_plan_all(plan, frame, LCD_TRUSTED, part++);
	while (!plan->count);
	return part % (plan->controllers * PARTS);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_plan_part);
