// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer's target: the driver's own way from bytes to controller
 * instructions. The first four bytes choose a module, its modes, where writes
 * end, and what else happens between them.
 */

#include <assert.h>
#include <iconv.h>

#include "controller/plan.h"
#include "text/marquee.h"
#include "text/readback.h"
#include "text/replace.h"

static const struct lcd_layout layouts[] = {
	{ 20, 4, 20, 1 }, { 16, 2, 40, 1 }, { 40, 4, 40, 2 }, { 16, 1, 40, 1, true },
	{ 64, 1, 64, 1 }, { 1, 1, 1, 1 }, { 16, 3, 24, 1 }, { 40, 2, 64, 1 },
};

/* Just enough of a controller to replay a plan. */
struct chip {
	u8 ddram[128], cgram[64];
	unsigned int address, shift, function, control;
	bool in_cgram;
};

static void chip_write(struct chip *chip, u8 value)
{
	bool two_lines = chip->function & 0x08;

	if (chip->in_cgram) {
		chip->cgram[chip->address++ % 64] = value;
		return;
	}
	assert(two_lines ? chip->address % 0x40 < 40 : chip->address < 80);
	chip->ddram[chip->address++] = value;
	if (two_lines && chip->address == 40)
		chip->address = 0x40;
}

static void chip_command(struct chip *chip, u8 value)
{
	if (value >= 0x40) {
		chip->in_cgram = value < 0x80;
		chip->address = value & (chip->in_cgram ? 0x3f : 0x7f);
	} else if (value >= 0x20) {
		chip->function = value & 0x0f;
	} else if (value >= 0x18) {
		chip->shift = (chip->shift + (value & 0x04 ? 79 : 1)) % 80;
	} else if (value >= 0x08 && value < 0x10) {
		chip->control = value & 0x07;
	} else if (value < 0x04) {
		chip->shift = 0;
		if (value == 0x01)
			memset(chip->ddram, ' ', sizeof(chip->ddram));
	}
}

static void check_chip(const struct chip *chip, const struct lcd_frame *frame, unsigned int n)
{
	bool two_lines = frame->function & 0x08;
	unsigned int i, period = two_lines ? 40 : 80;

	for (i = 0; i < HD44780_ADDRESSES; i++)
		if (auxlcd_address_exists(i, two_lines))
			assert(chip->ddram[i] == frame->ddram[n][i]);
	for (i = 0; i < LCD_GLYPHS; i++)
		if (frame->glyphs & BIT(i))
			assert(!memcmp(chip->cgram + 8 * i, frame->cgram[i], 8));
	assert(chip->function == frame->function);
	assert(chip->control == frame->control[n]);
	assert(chip->shift % period == frame->shift % period);
	if (chip->control & 0x03)
		assert(!chip->in_cgram && chip->address == frame->cursor);
}

static void replay(const struct lcd_plan *plan, const struct lcd_frame *frame, struct chip *chips)
{
	const struct hd44780_op *op;
	unsigned int i;

	for (op = plan->ops; op < plan->ops + plan->count; op++) {
		struct chip *chip = &chips[!!(op->flags & HD44780_OP_SECOND)];

		if (op->flags & HD44780_OP_DATA)
			chip_write(chip, op->value);
		else if (!(op->flags & HD44780_OP_HALF))
			chip_command(chip, op->value);
	}
	for (i = 0; i < plan->controllers; i++)
		check_chip(&chips[i], frame, i);
}

/* Slots may be numbered differently; the dots may not differ. */
static void check_same_picture(const struct lcd_frame *a, const struct lcd_frame *b)
{
	unsigned int n, i;

	for (n = 0; n < HD44780_MAX_CONTROLLERS; n++) {
		for (i = 0; i < HD44780_ADDRESSES; i++) {
			u8 x = a->ddram[n][i], y = b->ddram[n][i];

			if (x < 16 && y < 16)
				assert(!memcmp(a->cgram[x % 8], b->cgram[y % 8], 8));
			else
				assert(x == y);
		}
		assert(a->control[n] == b->control[n]);
	}
	assert(a->cursor == b->cursor && a->shift == b->shift && a->function == b->function);
}

/* The decoder must agree with the C library on the first character of @data. */
static void check_utf8(const u8 *data, size_t size)
{
	static iconv_t converter;
	char *in = (char *)data, *out;
	size_t in_left = size, out_left = sizeof(u32), len = 0;
	struct lcd_utf8 utf8 = { };
	u32 theirs = 0, ours = 0;
	u8 again[LCD_UTF8_MAX];

	if (!converter)
		converter = iconv_open("UTF-32LE", "UTF-8");
	out = (char *)&theirs;
	iconv(converter, &in, &in_left, &out, &out_left);

	while (!ours && len < size && auxlcd_utf8_accepts(&utf8, data[len]))
		ours = auxlcd_utf8_push(&utf8, data[len++]);
	assert(ours == (theirs < 0x80 ? 0 : theirs));
	if (ours)
		assert(auxlcd_utf8_encode(ours, again) == len && !memcmp(again, data, len));
}

/**
 * struct display - what the driver's core keeps around the pure parts
 * @screen: as there, like the next four
 * @long_rows: for a marquee
 * @marquee: its state
 * @replace: the new screen
 * @writer: the one open file
 * @frame: last rendered
 * @now: in milliseconds
 */
struct display {
	struct lcd_screen screen;
	u32 long_rows[LCD_MAX_ROWS * LCD_LONG_ROW];
	struct lcd_marquee marquee;
	struct lcd_replace replace;
	struct lcd_writer writer;
	struct lcd_frame frame;
	ktime_t now;
};

/* The first row's cells are at addresses from 0. */
static void check_slots(const struct lcd_screen *screen, const struct lcd_frame *frame)
{
	const struct lcd_layout *layout = &screen->layout;
	unsigned int x;

	for (x = 0; x < layout->columns / (1 + layout->split); x++) {
		u32 cell = screen->cells[x];
		u8 code = frame->ddram[0][x];

		if (cell & LCD_RAW)
			assert(code == (u8)cell);
		else if (auxlcd_rom_code(layout->rom, cell) >= 0)
			assert(code == auxlcd_rom_code(layout->rom, cell));
		if (code >= 2 * LCD_GLYPHS)
			continue;
		assert(frame->glyphs & BIT(code % LCD_GLYPHS));
		if (cell & LCD_RAW)
			assert(!memcmp(frame->cgram[code % 8], screen->glyphs[code % 8], 8));
		else
			assert(code < auxlcd_rom_slots(layout->rom));
	}
}

static void publish(struct display *lcd)
{
	assert(auxlcd_replace_update(&lcd->replace, lcd->now) > lcd->now);
	if (lcd->screen.long_rows)
		assert(auxlcd_marquee_update(&lcd->marquee, &lcd->screen, lcd->now) > lcd->now);
	auxlcd_render(&lcd->screen, &lcd->frame);
	check_slots(&lcd->screen, &lcd->frame);
}

static void write_part(struct display *lcd, const u8 *data, size_t size)
{
	auxlcd_replace_begin_write(&lcd->replace, &lcd->writer, 1, lcd->now);
	auxlcd_replace_write(&lcd->replace, &lcd->writer, data, size, lcd->now);
}

static void close_file(struct display *lcd)
{
	bool pending = auxlcd_parse_pending(&lcd->writer.parser);
	struct lcd_action actions[LCD_MAX_ACTIONS];
	unsigned int count = auxlcd_parse_end(&lcd->writer.parser, actions);

	assert(pending || !count);
	auxlcd_replace_apply(&lcd->replace, &lcd->writer, actions, count, lcd->now);
	auxlcd_replace_finish(&lcd->replace, &lcd->writer, lcd->now);
	memset(&lcd->writer, 0, sizeof(lcd->writer));
}

static void start(struct display *lcd, const u8 *setup)
{
	struct lcd_layout layout = layouts[setup[0] % ARRAY_SIZE(layouts)];

	memset(lcd, 0, sizeof(*lcd));
	layout.rom = auxlcd_rom_at(setup[0] / ARRAY_SIZE(layouts) % 16) ?: auxlcd_rom_at(0);
	auxlcd_screen_init(&lcd->screen, &layout, setup[1] % 32 * LCD_WRAP);
	auxlcd_marquee_restart(&lcd->marquee, 300);
	if (setup[1] & BIT(5))
		auxlcd_screen_set_long_rows(&lcd->screen, lcd->long_rows);
	lcd->now = 1;
	lcd->replace.screen = &lcd->screen;
	auxlcd_replace_truncate(&lcd->replace, &lcd->writer);
}

/* Returns false for a file of escapes alone. */
static bool write_file(struct display *lcd, const u8 *data, size_t size)
{
	bool drew;

	auxlcd_replace_truncate(&lcd->replace, &lcd->writer);
	write_part(lcd, data, size);
	drew = !lcd->writer.waiting || !lcd->writer.adjusted;
	close_file(lcd);
	auxlcd_marquee_restart(&lcd->marquee, 300);
	publish(lcd);
	return drew;
}

/* With replace, nothing is left of the last text. */
static void check_replace(const u8 *setup, const u8 *data, size_t size, const struct display *whole)
{
	static struct display lcd;

	start(&lcd, setup);
	write_file(&lcd, (const u8 *)"An older text, \xe2\x99\xaa too long\nin\nfour\nrows", 39);
	if (write_file(&lcd, data, size))
		check_same_picture(&lcd.frame, &whole->frame);
}

/* The C library's UTF-16 of a text must give what the text does. */
static void check_utf16(const u8 *setup, const u8 *data, size_t size)
{
	static struct display eight, sixteen;
	static iconv_t converters[2];
	char text[1024], wide[2048], *in = text, *out = wide;
	size_t in_left, out_left = sizeof(wide), len;
	unsigned int order = setup[2] % 2;

	if (!converters[order])
		converters[order] = iconv_open(order ? "UTF-16BE" : "UTF-16LE", "UTF-8");
	/* A start that leaves no doubt. */
	memcpy(text, "\xef\xbb\xbf", 3);
	memset(text + 3, '\r', 64);
	size = min(size, sizeof(text) - 67);
	memcpy(text + 67, data, size);
	in_left = 67 + size;
	iconv(converters[order], &in, &in_left, &out, &out_left);
	len = in - text;
	/* After this, UTF-8 is ROM codes. */
	if (memchr(text, '@', len))
		return;

	start(&eight, setup);
	write_file(&eight, (u8 *)text, len);
	start(&sixteen, setup);
	write_file(&sixteen, (u8 *)wide, out - wide);
	check_same_picture(&eight.frame, &sixteen.frame);
}

/* Time passes, settings change and files come and go. */
static void disturb(struct display *lcd, unsigned int what, const u8 *bytes, size_t len)
{
	struct lcd_action toggle = { .verb = LCD_MODES };
	struct lcd_action actions[LCD_MAX_ACTIONS];
	unsigned int mode = LCD_WRAP << what / 8 % 5;

	switch (what % 8) {
	case 0:
		close_file(lcd);
		break;
	case 1:
		auxlcd_replace_truncate(&lcd->replace, &lcd->writer);
		break;
	case 2:
		auxlcd_screen_set_long_rows(&lcd->screen,
					    lcd->screen.long_rows ? NULL : lcd->long_rows);
		auxlcd_marquee_restart(&lcd->marquee, what / 8 % 4 * 150);
		break;
	case 3:
		*(lcd->screen.modes & mode ? &toggle.clear : &toggle.set) = mode;
		auxlcd_screen_apply(&lcd->screen, &toggle);
		break;
	case 4:
		auxlcd_replace_apply(&lcd->replace, &lcd->writer, actions,
				     auxlcd_parse_pause(&lcd->writer.parser, actions), lcd->now);
		break;
	case 5:
		auxlcd_screen_set_row(&lcd->screen, what / 8 % lcd->screen.layout.rows, bytes, len);
		break;
	default:
		lcd->now += what % 256 * 10;
	}
}

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *data, size_t size)
{
	struct chip chips[HD44780_MAX_CONTROLLERS] = { };
	unsigned int part = 0, writes = 0;
	static struct display whole, lcd;
	struct lcd_plan plan = { };
	const u8 *setup = data;
	u8 text[LCD_TEXT_MAX];
	size_t at, step;
	bool comparable;

	if (size < 5)
		return 0;
	step = setup[2] + 1;
	data += 4;
	size -= 4;

	start(&whole, setup);
	write_file(&whole, data, size);
	assert(auxlcd_screen_text(&whole.screen, text) > whole.screen.layout.rows);
	if (whole.screen.defaults & LCD_REPLACE)
		check_replace(setup, data, size, &whole);
	if ((whole.screen.defaults & (LCD_UTF8 | LCD_CP1252)) == LCD_UTF8)
		check_utf16(setup, data, size);

	/* What may be a byte order mark is judged by its own write. */
	comparable = setup[3] < 128 && data[0] < 0xfe;
	start(&lcd, setup);
	plan.controllers = lcd.screen.layout.controllers;
	plan.ws0010 = setup[0] >= 128;
	for (at = 0; at < size; at += step, writes++) {
		check_utf8(data + at, size - at);
		write_part(&lcd, data + at, min(step, size - at));
		/* Retracting a guess may leave its cell blank. */
		if (lcd.writer.parser.decoder.guessed)
			comparable = false;
		if (setup[3] >= 128)
			disturb(&lcd, setup[3] + writes * data[at], data + at,
				min(step, size - at));
		publish(&lcd);

		if (writes % 7 == 0)
			auxlcd_plan(&plan, &lcd.frame, at ? LCD_DOUBTED : LCD_LOST);
		else if (writes % 2)
			auxlcd_plan(&plan, &lcd.frame, LCD_TRUSTED);
		else
			part = auxlcd_plan_part(&plan, &lcd.frame, part);
		replay(&plan, &lcd.frame, chips);
	}
	close_file(&lcd);
	auxlcd_marquee_restart(&lcd.marquee, 300);
	publish(&lcd);
	if (comparable)
		check_same_picture(&lcd.frame, &whole.frame);
	return 0;
}
