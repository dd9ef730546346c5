// SPDX-License-Identifier: GPL-2.0-only
/* The grid of cells and its cursor, with no thought of controllers or buses. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

#define REPLACEMENT_CHARACTER	0xfffd

static int cell_count(const struct lcd_screen *screen)
{
	return screen->layout.columns * screen->layout.rows;
}

static void blank(struct lcd_screen *screen, int from, int to)
{
	for (to = min(to, cell_count(screen)); from < to; from++)
		screen->cells[from] = ' ';
}

static void go(struct lcd_screen *screen, int x, int y)
{
	screen->x = x;
	screen->y = y;
	screen->parked = false;
}

static void go_within(struct lcd_screen *screen, int x, int y)
{
	go(screen, clamp(x, 0, screen->layout.columns - 1), clamp(y, 0, screen->layout.rows - 1));
}

static void clear(struct lcd_screen *screen)
{
	blank(screen, 0, LCD_MAX_CELLS);
	go(screen, 0, 0);
	screen->shift = 0;
}

static void erase(struct lcd_screen *screen, enum lcd_extent extent, bool other_rows)
{
	int columns = screen->layout.columns, row = screen->y * columns;
	int from = other_rows ? 0 : row;
	int to = other_rows ? LCD_MAX_CELLS : row + columns;

	if (extent == LCD_TO_END)
		from = row + min(screen->x, columns);
	if (extent == LCD_FROM_START)
		to = row + min(screen->x + 1, columns);
	blank(screen, from, to);
}

static void scroll(struct lcd_screen *screen, bool up)
{
	int columns = screen->layout.columns, kept = cell_count(screen) - columns;
	int fresh = up ? kept : 0;

	memmove(screen->cells + (up ? 0 : columns), screen->cells + (up ? columns : 0),
		kept * sizeof(*screen->cells));
	blank(screen, fresh, fresh + columns);
}

/*
 * A newline on the last row leaves the cursor below the glass. The screen
 * scrolls only once that row is needed, so a final newline wastes none.
 */
static void make_room(struct lcd_screen *screen)
{
	if (screen->modes & LCD_SCROLL && screen->y >= screen->layout.rows) {
		scroll(screen, true);
		screen->y = screen->layout.rows - 1;
	}
}

static void next_row(struct lcd_screen *screen)
{
	make_room(screen);
	if (screen->modes & LCD_SCROLL)
		go(screen, 0, screen->y + 1);
	else
		go(screen, 0, (screen->y + 1) % screen->layout.rows);
}

static void put(struct lcd_screen *screen, u32 cell)
{
	int columns = screen->layout.columns;

	screen->joinable = LCD_KEEP;
	if (screen->x >= columns) {
		if (!(screen->modes & LCD_WRAP))
			return;
		next_row(screen);
	}

	make_room(screen);
	if (screen->y < screen->layout.rows) {
		screen->joinable = screen->y * columns + screen->x;
		screen->cells[screen->joinable] = cell;
	}
	screen->parked = ++screen->x == columns;
}

static void join(struct lcd_screen *screen, u32 mark)
{
	u32 *cell;

	if (screen->joinable == LCD_KEEP)
		return;
	cell = &screen->cells[screen->joinable];
	if (!(*cell & LCD_RAW))
		*cell = lcd_char_compose(*cell, mark) ?: *cell;
}

static void print(struct lcd_screen *screen, u32 cell)
{
	unsigned int i, n;
	u32 cells[2];

	if (cell & LCD_RAW || cell < 0x80) {
		put(screen, cell);
	} else if (lcd_char_is_zero_width(cell)) {
		join(screen, cell);
	} else {
		n = lcd_char_cells(cell, cells);
		for (i = 0; i < n; i++)
			put(screen, cells[i]);
	}
}

static void backspace(struct lcd_screen *screen)
{
	int x = max(screen->x - 1, 0), cell = screen->y * screen->layout.columns + x;

	if (x < screen->layout.columns)
		blank(screen, cell, cell + 1);
	else
		x--;	/* as charlcd does, when there is nothing to erase */
	go(screen, x, screen->y);
}

static void move(struct lcd_screen *screen, int dx, int dy)
{
	/* After a full row, the cursor is where it shows: on the last cell. */
	go_within(screen, min(screen->x, screen->layout.columns - 1) + dx, screen->y + dy);
}

static void index_row(struct lcd_screen *screen, int dx, int dy)
{
	int y;

	if (dy > 0)
		make_room(screen);
	y = screen->y + dy;
	if (screen->modes & LCD_SCROLL && (y < 0 || y >= screen->layout.rows))
		scroll(screen, dy > 0);
	move(screen, dx, dy);
}

static void set_modes(struct lcd_screen *screen, unsigned int set, unsigned int unset)
{
	/* Without scrolling, that last newline would have led to the first row. */
	if (screen->modes & unset & LCD_SCROLL && screen->y >= screen->layout.rows)
		screen->y = 0;
	/* As on a VT100, which ncurses counts on for the bottom right cell. */
	if ((set | unset) & LCD_WRAP && screen->parked)
		go(screen, screen->x - 1, screen->y);
	screen->modes = (screen->modes & ~unset) | set;
}

static void reset(struct lcd_screen *screen)
{
	clear(screen);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->defined = 0;
	screen->modes = screen->defaults;
	screen->saved_x = 0;
	screen->saved_y = 0;
}

/* charlcd's re-initialisation, which shows both cursors. */
static void reinit(struct lcd_screen *screen)
{
	clear(screen);
	screen->modes &= ~(LCD_TALL_FONT | LCD_TWO_LINES);
	screen->modes |= LCD_DISPLAY | LCD_CURSOR | LCD_BLINK | (screen->defaults & LCD_TWO_LINES);
	screen->events |= LCD_WANTS_INIT;
}

static int given_or(int given, int kept)
{
	return given == LCD_KEEP ? kept : given;
}

/* @modes: those of LCD_WRAP, LCD_SCROLL and LCD_UTF8 that start on. */
void lcd_screen_init(struct lcd_screen *screen, const struct lcd_layout *layout,
		     unsigned int modes)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	screen->defaults = modes | LCD_DISPLAY | LCD_BACKLIGHT;
	if (layout->rows > 1 || layout->split)
		screen->defaults |= LCD_TWO_LINES;
	screen->line_end = LCD_KEEP;
	screen->joinable = LCD_KEEP;
	reset(screen);
}

void lcd_screen_apply(struct lcd_screen *screen, const struct lcd_action *action)
{
	int line_end = given_or(screen->line_end, screen->x);

	if (action->verb != LCD_TERMINAL_MODES)
		screen->line_end = LCD_KEEP;
	if (action->verb != LCD_PRINT)
		screen->joinable = LCD_KEEP;

	switch (action->verb) {
	case LCD_PRINT:
		print(screen, action->cell);
		break;
	case LCD_BACKSPACE:
		backspace(screen);
		break;
	case LCD_NEWLINE:
		/* CR LF must blank from where the text ended, not the whole row. */
		screen->x = line_end;
		erase(screen, LCD_TO_END, false);
		next_row(screen);
		break;
	case LCD_RETURN:
		screen->line_end = line_end;
		go(screen, 0, screen->y);
		break;
	case LCD_CLEAR:
		clear(screen);
		break;
	case LCD_GOTO:
		/* charlcd looks at the row's low two bits only. */
		go(screen, given_or(action->x, screen->x),
		   action->y == LCD_KEEP ? screen->y : action->y % LCD_MAX_ROWS);
		break;
	case LCD_STEP:
		if (action->x < 0 ? screen->x > 0 : screen->x < screen->layout.columns)
			go(screen, screen->x + action->x, screen->y);
		break;
	case LCD_POSITION:
		if (action->y == LCD_KEEP)
			go(screen, min(action->x, screen->layout.columns - 1), screen->y);
		else
			go_within(screen, given_or(action->x, screen->x), action->y);
		break;
	case LCD_MOVE:
		if (action->y >= 0)
			make_room(screen);
		move(screen, action->x, action->y);
		break;
	case LCD_INDEX:
		index_row(screen, action->x, action->y);
		break;
	case LCD_SAVE:
		make_room(screen);
		screen->saved_x = screen->x;
		screen->saved_y = screen->y;
		break;
	case LCD_RESTORE:
		go(screen, screen->saved_x, screen->saved_y);
		break;
	case LCD_ERASE_LINE:
	case LCD_ERASE_DISPLAY:
		erase(screen, action->extent, action->verb == LCD_ERASE_DISPLAY);
		break;
	case LCD_MODES:
	case LCD_TERMINAL_MODES:
		set_modes(screen, action->set, action->clear);
		break;
	case LCD_SHIFT:
		screen->shift = (screen->shift - action->x + LCD_SHIFT_PERIOD) % LCD_SHIFT_PERIOD;
		break;
	case LCD_FLASH:
		screen->events |= LCD_WANTS_FLASH;
		break;
	case LCD_GLYPH:
		memcpy(screen->glyphs[action->slot], action->rows, action->height);
		screen->defined |= BIT(action->slot);
		break;
	case LCD_INIT:
		reinit(screen);
		break;
	case LCD_RESET:
		reset(screen);
		break;
	}
}

static void apply_all(struct lcd_screen *screen, const struct lcd_action *actions, unsigned int n)
{
	while (n--)
		lcd_screen_apply(screen, actions++);
}

void lcd_screen_write(struct lcd_screen *screen, struct lcd_parser *parser,
		      const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	while (len--)
		apply_all(screen, actions,
			  lcd_parse(parser, *bytes++, screen->modes & LCD_UTF8, actions));
}

/* @parser's stream is over. */
void lcd_screen_end(struct lcd_screen *screen, struct lcd_parser *parser)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	apply_all(screen, actions, lcd_parse_end(parser, actions));
}

/* Write a whole stream. */
void lcd_screen_puts(struct lcd_screen *screen, const char *text)
{
	struct lcd_parser parser = { };

	lcd_screen_write(screen, &parser, (const u8 *)text, strlen(text));
	lcd_screen_end(screen, &parser);
}

static unsigned int cell_text(const struct lcd_screen *screen, u32 cell, u8 *text)
{
	const struct lcd_rom *rom = screen->layout.rom;
	int code;

	if (screen->modes & LCD_UTF8) {
		if (cell & LCD_RAW)
			cell = lcd_rom_char(rom, cell & 0xff) ?: REPLACEMENT_CHARACTER;
		return lcd_utf8_encode(cell, text);
	}

	code = cell & LCD_RAW ? (int)(cell & 0xff) : lcd_rom_code(rom, cell);
	*text = code < 0 ? '?' : code;
	return 1;
}

/* The rows as lines, in the encoding in force. @text has room for LCD_TEXT_MAX. */
size_t lcd_screen_text(const struct lcd_screen *screen, u8 *text)
{
	size_t len = 0;
	int i;

	for (i = 0; i < cell_count(screen); i++) {
		len += cell_text(screen, screen->cells[i], text + len);
		if ((i + 1) % screen->layout.columns == 0)
			text[len++] = '\n';
	}
	return len;
}
