// SPDX-License-Identifier: GPL-2.0-only
/* The grid of cells and its cursor, with no thought of controllers or buses. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "screen.h"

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

static void set_cell(struct lcd_screen *screen, int x, int y, u32 cell)
{
	int index = y * row_cells(screen) + x;

	canvas(screen)[index] = cell;
	__clear_bit(index, screen->leftovers);
	screen->drawn[y] = max(screen->drawn[y], x + 1);
}

/*
 * Leftovers outlast this, since many a new screen begins with a clear. It costs
 * no more than the drawing did, however long the row and however often it comes.
 */
static void wipe(struct lcd_screen *screen, int y, int from, int to)
{
	int row = y * row_cells(screen), x;

	for (x = from; x < min(to, screen->drawn[y]); x++)
		if (!test_bit(row + x, screen->leftovers))
			canvas(screen)[row + x] = ' ';
	if (to >= screen->drawn[y])
		screen->drawn[y] = min(screen->drawn[y], from);
}

static void sweep(struct lcd_screen *screen, unsigned int from, unsigned int to)
{
	for_each_set_bit_from(from, screen->leftovers, to) {
		canvas(screen)[from] = ' ';
		__clear_bit(from, screen->leftovers);
	}
}

static void blank(struct lcd_screen *screen, int y, int from, int to)
{
	if (y >= screen->layout.rows)
		return;
	wipe(screen, y, from, to);
	sweep(screen, y * row_cells(screen) + from, y * row_cells(screen) + to);
}

void auxlcd_screen_sweep(struct lcd_screen *screen)
{
	sweep(screen, 0, cell_count(screen));
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_sweep);

/* Sweep the rows in which old text and new would read as one. */
void auxlcd_screen_tidy(struct lcd_screen *screen)
{
	int width = row_cells(screen), y;

	for (y = 0; y < screen->layout.rows; y++)
		if (screen->drawn[y])
			sweep(screen, y * width, (y + 1) * width);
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
	int y;

	for (y = 0; y < screen->layout.rows; y++)
		wipe(screen, y, 0, row_cells(screen));
	go(screen, 0, 0);
	screen->shift = 0;
}

static void erase(struct lcd_screen *screen, enum lcd_extent extent, bool other_rows)
{
	int width = row_cells(screen), y;
	int from = extent == LCD_TO_END ? min(screen->x, width) : 0;
	int to = extent == LCD_FROM_START ? min(screen->x + 1, width) : width;

	if (!other_rows) {
		blank(screen, screen->y, from, to);
		return;
	}
	for (y = 0; y < screen->layout.rows; y++) {
		if (y == screen->y)
			wipe(screen, y, from, to);
		else if (extent != (y < screen->y ? LCD_TO_END : LCD_FROM_START))
			wipe(screen, y, 0, width);
	}
}

static void scroll(struct lcd_screen *screen, bool up)
{
	int width = row_cells(screen), step = up ? 1 : -1, last = screen->layout.rows - 1;
	u32 *cells = canvas(screen);
	int y;

	auxlcd_screen_sweep(screen);
	for (y = up ? 0 : last; y != (up ? last : 0); y += step) {
		memcpy(cells + y * width, cells + (y + step) * width,
		       max(screen->drawn[y], screen->drawn[y + step]) * sizeof(*cells));
		screen->drawn[y] = screen->drawn[y + step];
	}
	wipe(screen, y, 0, width);
}

/* For a canvas that may hold anything. */
static void prime(struct lcd_screen *screen)
{
	int i;

	for (i = 0; i < cell_count(screen); i++)
		canvas(screen)[i] = ' ';
	memset(screen->drawn, 0, sizeof(screen->drawn));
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
static void make_room(struct lcd_screen *screen, bool for_text)
{
	bool log = for_text && screen->modes & LCD_REPLACE && screen->flow == LCD_FLOW_LOG;

	if ((log || screen->modes & LCD_SCROLL) && screen->y >= screen->layout.rows) {
		scroll(screen, true);
		screen->y = screen->layout.rows - 1;
	}
}

static void next_row(struct lcd_screen *screen)
{
	make_room(screen, true);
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

	if (screen->flow == LCD_FLOW_PLACED) {
		screen->flow = LCD_FLOW_PAGE;
		screen->events |= LCD_PAGE_BEGUN;
	}
	make_room(screen, true);
	if (screen->y < screen->layout.rows) {
		screen->joinable = screen->y * width + screen->x;
		set_cell(screen, screen->x, screen->y, cell);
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
		*cell = auxlcd_char_compose(*cell, mark) ?: *cell;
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

	n = auxlcd_rom_cells(screen->layout.rom, cell, cells);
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
	int x = max(screen->x - 1, 0);

	if (x < row_cells(screen))
		blank(screen, screen->y, x, x + 1);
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
		make_room(screen, false);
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

/* Unlike an action, this may come anywhere in a writer's text. */
void auxlcd_screen_set_light(struct lcd_screen *screen, bool on)
{
	set_modes(screen, on ? LCD_BACKLIGHT : 0, LCD_BACKLIGHT);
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

static int shifted(int shift, const struct lcd_action *action)
{
	return (shift - action->x + LCD_SHIFT_PERIOD) % LCD_SHIFT_PERIOD;
}

static int given_or(int given, int kept)
{
	return given == LCD_KEEP ? kept : given;
}

/* @modes: those that start on, beside the display and its backlight. */
void auxlcd_screen_init(struct lcd_screen *screen, const struct lcd_layout *layout,
			unsigned int modes)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	screen->defaults = modes | LCD_DISPLAY | LCD_BACKLIGHT;
	if (layout->rows > 1 || layout->split)
		screen->defaults |= LCD_TWO_LINES;
	screen->line_end = LCD_KEEP;
	screen->joinable = LCD_KEEP;
	prime(screen);
	reset(screen);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_init);

/* Draw on @long_rows from now on, or for NULL, on the cells again. The text is kept. */
void auxlcd_screen_set_long_rows(struct lcd_screen *screen, u32 *long_rows)
{
	int columns = screen->layout.columns, width = row_cells(screen), y;
	const u32 *old = canvas(screen);

	auxlcd_screen_sweep(screen);
	screen->long_rows = long_rows;
	screen->moving = 0;
	prime(screen);
	for (y = 0; y < screen->layout.rows; y++) {
		memcpy(canvas(screen) + y * row_cells(screen), old + y * width,
		       columns * sizeof(*old));
		screen->drawn[y] = columns;
	}
	screen->joinable = LCD_KEEP;
}

/* Clear, but leave the text showing as leftovers. */
void auxlcd_screen_renew(struct lcd_screen *screen)
{
	bitmap_set(screen->leftovers, 0, cell_count(screen));
	screen->events |= LCD_RENEWED;
	auxlcd_screen_apply(screen, &(struct lcd_action){ .verb = LCD_CLEAR });
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_renew);

/* Whether it takes the cursor to a row of its own choosing. */
static bool places(const struct lcd_action *action)
{
	switch (action->verb) {
	case LCD_GOTO:
	case LCD_POSITION:
		return action->y != LCD_KEEP;
	case LCD_MOVE:
	case LCD_INDEX:
		return action->y < 0;
	case LCD_CLEAR:
	case LCD_RESTORE:
	case LCD_INIT:
	case LCD_RESET:
		return true;
	default:
		return false;
	}
}

void auxlcd_screen_apply(struct lcd_screen *screen, const struct lcd_action *action)
{
	int line_end = given_or(screen->line_end, screen->x);

	if (action->verb != LCD_TERMINAL_MODES)
		screen->line_end = LCD_KEEP;
	if (action->verb != LCD_PRINT)
		screen->joinable = LCD_KEEP;

	if (places(action))
		screen->flow = LCD_FLOW_PLACED;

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
			make_room(screen, false);
		move(screen, action->x, action->y);
		break;
	case LCD_INDEX:
		index_row(screen, action->x, action->y);
		break;
	case LCD_SAVE:
		make_room(screen, false);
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
		screen->shift = shifted(screen->shift, action);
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

/* A writer's own shifts belong to its new screen, though they came first. */
static void renew_for(struct lcd_screen *screen, struct lcd_parser *parser)
{
	if (!parser->renew)
		return;
	parser->renew = false;
	auxlcd_screen_renew(screen);
	screen->shift = parser->shift;
}

static void apply_all(struct lcd_screen *screen, struct lcd_parser *parser,
		      const struct lcd_action *action, unsigned int n)
{
	for (; n--; action++) {
		switch (action->verb) {
		case LCD_SHIFT:
			parser->shift = shifted(parser->shift, action);
			fallthrough;
		case LCD_MODES:
		case LCD_TERMINAL_MODES:
		case LCD_FLASH:
		case LCD_GLYPH:
			parser->adjusted = true;
			break;
		default:
			renew_for(screen, parser);
		}
		auxlcd_screen_apply(screen, action);
	}
}

/* What an LCD_PRINT of each would do. */
static void put_ascii(struct lcd_screen *screen, const u8 *bytes, size_t len)
{
	u32 raw = screen->modes & LCD_UTF8 ? 0 : LCD_RAW;

	screen->line_end = LCD_KEEP;
	while (len--) {
		put(screen, raw | *bytes++);
		if (screen->joinable == LCD_KEEP)
			continue;
		/* Only the ends of a run within a row need more than a store. */
		for (; len > 1 && screen->x < screen->layout.columns - 1; len--)
			set_cell(screen, screen->x++, screen->y, raw | *bytes++);
	}
}

void auxlcd_screen_write(struct lcd_screen *screen, struct lcd_parser *parser,
			 const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	while (len) {
		size_t plain = auxlcd_parse_plain(parser, bytes, len);

		if (plain) {
			renew_for(screen, parser);
			put_ascii(screen, bytes, plain);
		} else {
			apply_all(screen, parser, actions,
				  auxlcd_parse_first(parser, bytes, len, screen->modes,
						     screen->defined, actions));
		}
		bytes += plain ?: 1;
		len -= plain ?: 1;
	}
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_write);

/* @parser's stream is over. */
void auxlcd_screen_end(struct lcd_screen *screen, struct lcd_parser *parser)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	apply_all(screen, parser, actions, auxlcd_parse_end(parser, actions));
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_end);

/* Write a whole stream. */
void auxlcd_screen_puts(struct lcd_screen *screen, const char *text)
{
	struct lcd_parser parser = { };

	auxlcd_screen_write(screen, &parser, (const u8 *)text, strlen(text));
	auxlcd_screen_end(screen, &parser);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_puts);

/* Print on @screen, if not NULL. False if there is more than a line, or than text. */
static bool print_line(struct lcd_screen *screen, unsigned int modes, unsigned int defined,
		       const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];
	struct lcd_parser parser = { };
	bool ended = false;
	unsigned int i, n;
	size_t at;

	for (at = 0; at <= len; at++) {
		n = at < len ? auxlcd_parse_first(&parser, bytes + at, len - at, modes, defined,
						  actions) :
			       auxlcd_parse_end(&parser, actions);
		for (i = 0; i < n; i++) {
			enum lcd_verb verb = actions[i].verb;

			/* Programs that colour their text also erase to the end of the line. */
			if (verb == LCD_NEWLINE || verb == LCD_RETURN)
				ended = true;
			else if (verb == LCD_ERASE_LINE)
				continue;
			else if (ended || (verb != LCD_PRINT && verb != LCD_BACKSPACE))
				return false;
			else if (screen)
				auxlcd_screen_apply(screen, &actions[i]);
		}
	}
	return true;
}

/* Replace the text of row @y, and nothing else. */
int auxlcd_screen_set_row(struct lcd_screen *screen, int y, const u8 *bytes, size_t len)
{
	int old_x = screen->x, old_y = screen->y, line_end = screen->line_end;
	int joinable = screen->joinable / row_cells(screen) == y ? LCD_KEEP : screen->joinable;
	enum lcd_flow flow = screen->flow;
	unsigned int modes = screen->modes;
	bool parked = screen->parked;

	if (!print_line(NULL, modes, screen->defined, bytes, len))
		return -EINVAL;

	screen->modes &= ~LCD_WRAP;
	screen->flow = LCD_FLOW_LOG;
	screen->joinable = LCD_KEEP;
	blank(screen, y, 0, row_cells(screen));
	go(screen, 0, y);
	print_line(screen, modes, screen->defined, bytes, len);

	go(screen, old_x, old_y);
	screen->parked = parked;
	screen->line_end = line_end;
	screen->joinable = joinable;
	screen->flow = flow;
	screen->modes = modes;
	return 0;
}
