// SPDX-License-Identifier: GPL-2.0-only
/* The grid of cells and its cursor, with no thought of controllers or buses. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "screen.h"

#define REPLACEMENT_CHARACTER	0xfffd

/* The rows that writers draw on, and the cells in each. */
static u32 *canvas(struct lcd_screen *screen)
{
	return screen->long_rows ?: screen->cells;
}

static int row_cells(const struct lcd_screen *screen)
{
	return screen->long_rows ? LCD_LONG_ROW : screen->layout.columns;
}

static int cell_count(const struct lcd_screen *screen)
{
	return row_cells(screen) * screen->layout.rows;
}

static void set_cell(struct lcd_screen *screen, int index, u32 cell)
{
	canvas(screen)[index] = cell;
	__clear_bit(index, screen->leftovers);
}

static void blank(struct lcd_screen *screen, int from, int to)
{
	for (to = min(to, cell_count(screen)); from < to; from++)
		set_cell(screen, from, ' ');
}

/* Leftovers outlast a clear, which is how many a new screen begins. */
static void wipe(struct lcd_screen *screen, int from, int to)
{
	for (to = min(to, cell_count(screen)); from < to; from++)
		if (!test_bit(from, screen->leftovers))
			canvas(screen)[from] = ' ';
}

void lcd_screen_sweep(struct lcd_screen *screen)
{
	unsigned int i;

	for_each_set_bit(i, screen->leftovers, cell_count(screen))
		set_cell(screen, i, ' ');
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_sweep);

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
	wipe(screen, 0, cell_count(screen));
	go(screen, 0, 0);
	screen->shift = 0;
}

static void erase(struct lcd_screen *screen, enum lcd_extent extent, bool other_rows)
{
	int width = row_cells(screen), row = screen->y * width;
	int from = other_rows ? 0 : row;
	int to = other_rows ? cell_count(screen) : row + width;

	if (extent == LCD_TO_END)
		from = row + min(screen->x, width);
	if (extent == LCD_FROM_START)
		to = row + min(screen->x + 1, width);
	if (other_rows)
		wipe(screen, from, to);
	else
		blank(screen, from, to);
}

static void scroll(struct lcd_screen *screen, bool up)
{
	int width = row_cells(screen), kept = cell_count(screen) - width;
	int fresh = up ? kept : 0;
	u32 *cells = canvas(screen);

	lcd_screen_sweep(screen);
	memmove(cells + (up ? 0 : width), cells + (up ? width : 0), kept * sizeof(*cells));
	blank(screen, fresh, fresh + width);
}

/* Otherwise the first row comes after the last. */
static bool runs_off_the_bottom(const struct lcd_screen *screen)
{
	return screen->modes & (LCD_SCROLL | LCD_REPLACE);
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
	if (runs_off_the_bottom(screen))
		go(screen, 0, min_t(int, screen->y + 1, screen->layout.rows));
	else
		go(screen, 0, (screen->y + 1) % screen->layout.rows);
}

static void put(struct lcd_screen *screen, u32 cell)
{
	int columns = screen->layout.columns, width = row_cells(screen);

	screen->joinable = LCD_KEEP;
	if (screen->modes & LCD_WRAP && screen->x >= columns)
		next_row(screen);
	if (screen->x >= width)
		return;

	make_room(screen);
	if (screen->y < screen->layout.rows) {
		screen->joinable = screen->y * width + screen->x;
		set_cell(screen, screen->joinable, cell);
	}
	screen->parked = ++screen->x == columns;
}

static void join(struct lcd_screen *screen, u32 mark)
{
	u32 *cell;

	if (screen->joinable == LCD_KEEP)
		return;
	cell = &canvas(screen)[screen->joinable];
	if (!(*cell & LCD_RAW))
		*cell = lcd_char_compose(*cell, mark) ?: *cell;
}

static void print(struct lcd_screen *screen, u32 cell)
{
	unsigned int i, n;
	u32 cells[2];

	/* 0xFE and 0xFF are a bar graph's, in text of any encoding. */
	if (screen->modes & LCD_UTF8 && cell >= (LCD_RAW | 0x80) && cell < (LCD_RAW | 0xfe))
		screen->events |= LCD_SAW_BAD_UTF8;
	if (cell & LCD_RAW || cell < 0x80) {
		put(screen, cell);
		return;
	}

	n = lcd_rom_cells(screen->layout.rom, cell, cells);
	if (!n)
		join(screen, cell);
	for (i = 0; i < n; i++)
		put(screen, cells[i]);
}

static bool follows(struct lcd_screen *screen, u32 cell)
{
	return screen->x > 0 && screen->x <= row_cells(screen) && screen->y < screen->layout.rows &&
	       canvas(screen)[screen->y * row_cells(screen) + screen->x - 1] == cell;
}

static void backspace(struct lcd_screen *screen)
{
	int x = max(screen->x - 1, 0), cell = screen->y * row_cells(screen) + x;

	if (x < row_cells(screen))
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
	bool below = runs_off_the_bottom(screen) && screen->y >= screen->layout.rows;

	screen->modes = (screen->modes & ~unset) | set;
	/* That last newline would have led to the first row. */
	if (below && !runs_off_the_bottom(screen))
		screen->y = 0;
	/* As on a VT100, which ncurses counts on for the bottom right cell. */
	if ((set | unset) & LCD_WRAP && screen->parked)
		go(screen, screen->x - 1, screen->y);
	if (set & LCD_BACKLIGHT)
		screen->events |= LCD_WANTS_LIGHT;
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

/* @modes: those that start on, beside the display and its backlight. */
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
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_init);

/* Draw on @long_rows from now on, or for NULL, on the cells again. The text is kept. */
void lcd_screen_set_long_rows(struct lcd_screen *screen, u32 *long_rows)
{
	int columns = screen->layout.columns, width = row_cells(screen), y;
	const u32 *old = canvas(screen);

	lcd_screen_sweep(screen);
	screen->long_rows = long_rows;
	blank(screen, 0, cell_count(screen));
	for (y = 0; y < screen->layout.rows; y++)
		memcpy(canvas(screen) + y * row_cells(screen), old + y * width,
		       columns * sizeof(*old));
	screen->joinable = LCD_KEEP;
}

/* Clear, but leave the text showing as leftovers. */
void lcd_screen_renew(struct lcd_screen *screen)
{
	bitmap_set(screen->leftovers, 0, cell_count(screen));
	lcd_screen_apply(screen, &(struct lcd_action){ .verb = LCD_CLEAR });
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_renew);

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
		if (!action->cell || follows(screen, action->cell))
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
		if (action->x < 0 ? screen->x > 0 : screen->x < row_cells(screen))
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

/* What an LCD_PRINT of each would do. */
static void put_ascii(struct lcd_screen *screen, const u8 *bytes, size_t len)
{
	u32 raw = screen->modes & LCD_UTF8 ? 0 : LCD_RAW;

	screen->line_end = LCD_KEEP;
	while (len--)
		put(screen, raw | *bytes++);
}

void lcd_screen_write(struct lcd_screen *screen, struct lcd_parser *parser,
		      const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	while (len) {
		size_t plain = lcd_parse_plain(parser, bytes, len);

		if (plain)
			put_ascii(screen, bytes, plain);
		else
			apply_all(screen, actions,
				  lcd_parse_first(parser, bytes, len, screen->modes,
						  screen->defined, actions));
		bytes += plain ?: 1;
		len -= plain ?: 1;
	}
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_write);

/* @parser's stream is over. */
void lcd_screen_end(struct lcd_screen *screen, struct lcd_parser *parser)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	apply_all(screen, actions, lcd_parse_end(parser, actions));
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_end);

/* Write a whole stream. */
void lcd_screen_puts(struct lcd_screen *screen, const char *text)
{
	struct lcd_parser parser = { };

	lcd_screen_write(screen, &parser, (const u8 *)text, strlen(text));
	lcd_screen_end(screen, &parser);
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_puts);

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

	for (i = 0; i < screen->layout.columns * screen->layout.rows; i++) {
		len += cell_text(screen, screen->cells[i], text + len);
		if ((i + 1) % screen->layout.columns == 0)
			text[len++] = '\n';
	}
	return len;
}
EXPORT_SYMBOL_IF_KUNIT(lcd_screen_text);
