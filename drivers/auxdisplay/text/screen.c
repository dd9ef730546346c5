// SPDX-License-Identifier: GPL-2.0-only
/* The grid of cells and its cursor, and what each action does to them. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "screen.h"

/* The rows that writers draw on, and the cells in each. */
static u32 *auxlcd_canvas(struct lcd_screen *screen)
{
	return screen->long_rows ?: screen->cells;
}

static int auxlcd_row_cells(const struct lcd_screen *screen)
{
	return screen->long_rows ? LCD_LONG_ROW : screen->layout.columns;
}

static int auxlcd_cell_count(const struct lcd_screen *screen)
{
	return auxlcd_row_cells(screen) * screen->layout.rows;
}

static void auxlcd_set_cell(struct lcd_screen *screen, int x, int y, u32 cell)
{
	int index = y * auxlcd_row_cells(screen) + x;

	auxlcd_canvas(screen)[index] = cell;
	__clear_bit(index, screen->leftovers);
	screen->drawn[y] = max(screen->drawn[y], x + 1);
}

/*
 * Blank the drawn cells, but spare leftovers: a new screen that begins with a clear
 * would flicker otherwise. Stopping at @drawn keeps repeated clears of long rows cheap.
 */
static void auxlcd_wipe(struct lcd_screen *screen, int y, int from, int to)
{
	int row = y * auxlcd_row_cells(screen), x;

	for (x = from; x < min(to, screen->drawn[y]); x++)
		if (!test_bit(row + x, screen->leftovers))
			auxlcd_canvas(screen)[row + x] = ' ';
	if (to >= screen->drawn[y])
		screen->drawn[y] = min(screen->drawn[y], from);
}

static void auxlcd_sweep(struct lcd_screen *screen, unsigned int from, unsigned int to)
{
	for_each_set_bit_from(from, screen->leftovers, to) {
		auxlcd_canvas(screen)[from] = ' ';
		__clear_bit(from, screen->leftovers);
	}
}

static void auxlcd_blank(struct lcd_screen *screen, int y, int from, int to)
{
	int row = y * auxlcd_row_cells(screen);

	if (y >= screen->layout.rows)
		return;
	auxlcd_wipe(screen, y, from, to);
	auxlcd_sweep(screen, row + from, row + to);
}

void auxlcd_screen_sweep(struct lcd_screen *screen)
{
	auxlcd_sweep(screen, 0, auxlcd_cell_count(screen));
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_sweep);

/* Sweep the rows in which old text and new would read as one. */
void auxlcd_screen_tidy(struct lcd_screen *screen)
{
	int width = auxlcd_row_cells(screen), y;

	for (y = 0; y < screen->layout.rows; y++)
		if (screen->drawn[y])
			auxlcd_sweep(screen, y * width, (y + 1) * width);
}

static void auxlcd_go(struct lcd_screen *screen, int x, int y)
{
	screen->x = x;
	screen->y = y;
	screen->parked = false;
}

static void auxlcd_go_within(struct lcd_screen *screen, int x, int y)
{
	auxlcd_go(screen, clamp(x, 0, screen->layout.columns - 1),
		  clamp(y, 0, screen->layout.rows - 1));
}

static void auxlcd_clear(struct lcd_screen *screen)
{
	int y;

	for (y = 0; y < screen->layout.rows; y++)
		auxlcd_wipe(screen, y, 0, auxlcd_row_cells(screen));
	auxlcd_go(screen, 0, 0);
	screen->shift = 0;
}

static void auxlcd_erase(struct lcd_screen *screen, enum lcd_extent extent, bool other_rows)
{
	int width = auxlcd_row_cells(screen), y;
	int from = extent == LCD_TO_END ? min(screen->x, width) : 0;
	int to = extent == LCD_FROM_START ? min(screen->x + 1, width) : width;

	if (!other_rows) {
		auxlcd_blank(screen, screen->y, from, to);
		return;
	}
	for (y = 0; y < screen->layout.rows; y++) {
		if (y == screen->y)
			auxlcd_wipe(screen, y, from, to);
		else if (extent != (y < screen->y ? LCD_TO_END : LCD_FROM_START))
			auxlcd_wipe(screen, y, 0, width);
	}
}

static void auxlcd_scroll(struct lcd_screen *screen, bool up)
{
	int width = auxlcd_row_cells(screen), step = up ? 1 : -1, last = screen->layout.rows - 1;
	u32 *cells = auxlcd_canvas(screen);
	int y;

	auxlcd_screen_sweep(screen);
	for (y = up ? 0 : last; y != (up ? last : 0); y += step) {
		memcpy(cells + y * width, cells + (y + step) * width,
		       max(screen->drawn[y], screen->drawn[y + step]) * sizeof(*cells));
		screen->drawn[y] = screen->drawn[y + step];
	}
	auxlcd_wipe(screen, y, 0, width);
}

/* Blank every cell, whatever @drawn says. */
static void auxlcd_blank_canvas(struct lcd_screen *screen)
{
	int i;

	for (i = 0; i < auxlcd_cell_count(screen); i++)
		auxlcd_canvas(screen)[i] = ' ';
	memset(screen->drawn, 0, sizeof(screen->drawn));
}

/* Whether the cursor goes below the last row, rather than round to the first. */
static bool auxlcd_runs_off_the_bottom(const struct lcd_screen *screen)
{
	return screen->modes & (LCD_SCROLL | LCD_REPLACE);
}

/*
 * A newline on the last row leaves the cursor below the glass. The screen
 * scrolls only once that row is needed, so a final newline wastes none.
 */
static void auxlcd_make_room(struct lcd_screen *screen, bool for_text)
{
	bool log = for_text && screen->modes & LCD_REPLACE && screen->flow == LCD_FLOW_LOG;

	if ((log || screen->modes & LCD_SCROLL) && screen->y >= screen->layout.rows) {
		auxlcd_scroll(screen, true);
		screen->y = screen->layout.rows - 1;
	}
}

static void auxlcd_next_row(struct lcd_screen *screen)
{
	auxlcd_make_room(screen, true);
	if (auxlcd_runs_off_the_bottom(screen))
		auxlcd_go(screen, 0, min_t(int, screen->y + 1, screen->layout.rows));
	else
		auxlcd_go(screen, 0, (screen->y + 1) % screen->layout.rows);
}

static void auxlcd_put(struct lcd_screen *screen, u32 cell)
{
	int columns = screen->layout.columns, width = auxlcd_row_cells(screen);

	screen->joinable = LCD_KEEP;
	if (screen->modes & LCD_WRAP && screen->x >= columns)
		auxlcd_next_row(screen);
	if (screen->x >= width)
		return;

	if (screen->flow == LCD_FLOW_PLACED)
		screen->flow = LCD_FLOW_NEW_PAGE;
	auxlcd_make_room(screen, true);
	if (screen->y < screen->layout.rows) {
		screen->joinable = screen->y * width + screen->x;
		auxlcd_set_cell(screen, screen->x, screen->y, cell);
	}
	screen->parked = ++screen->x == columns;
}

static void auxlcd_join(struct lcd_screen *screen, u32 mark)
{
	u32 *cell;

	if (screen->joinable == LCD_KEEP)
		return;
	cell = &auxlcd_canvas(screen)[screen->joinable];
	if (!(*cell & LCD_RAW))
		*cell = auxlcd_char_compose(*cell, mark) ?: *cell;
}

static void auxlcd_print(struct lcd_screen *screen, u32 cell)
{
	unsigned int i, n;
	u32 cells[2];

	/* Bar graphs use 0xFE and 0xFF on purpose, so those get no hint in the log. */
	if (screen->modes & LCD_UTF8 && cell >= (LCD_RAW | 0x80) && cell < (LCD_RAW | 0xfe))
		screen->events |= LCD_SAW_BAD_UTF8;
	if (cell & LCD_RAW || cell < 0x80) {
		auxlcd_put(screen, cell);
		return;
	}

	n = auxlcd_rom_cells(screen->layout.rom, cell, cells);
	if (!n)
		auxlcd_join(screen, cell);
	for (i = 0; i < n; i++)
		auxlcd_put(screen, cells[i]);
}

static void auxlcd_backspace(struct lcd_screen *screen)
{
	int x = max(screen->x - 1, 0);

	if (x < auxlcd_row_cells(screen))
		auxlcd_blank(screen, screen->y, x, x + 1);
	else
		x--;	/* as charlcd does, when there is nothing to erase */
	auxlcd_go(screen, x, screen->y);
}

/* Take back @cell, which the decoder gave too early, if it is still before the cursor. */
static void auxlcd_retract(struct lcd_screen *screen, u32 cell)
{
	bool wrapped = screen->modes & LCD_WRAP && !screen->x && screen->y;
	int x = (wrapped ? screen->layout.columns : screen->x) - 1, y = screen->y - wrapped;
	int index = y * auxlcd_row_cells(screen) + x;

	if (x < 0 || x >= auxlcd_row_cells(screen) || y >= screen->layout.rows ||
	    auxlcd_canvas(screen)[index] != cell)
		return;
	auxlcd_blank(screen, y, x, x + 1);
	auxlcd_go(screen, x, y);
	/* The character that takes its place may be the accent of the letter before. */
	if (x)
		screen->joinable = index - 1;
}

static void auxlcd_move(struct lcd_screen *screen, int dx, int dy)
{
	/* After a full row, the cursor is where it shows: on the last cell. */
	auxlcd_go_within(screen, min(screen->x, screen->layout.columns - 1) + dx, screen->y + dy);
}

static void auxlcd_index_row(struct lcd_screen *screen, int dx, int dy)
{
	int y;

	if (dy > 0)
		auxlcd_make_room(screen, false);
	y = screen->y + dy;
	if (screen->modes & LCD_SCROLL && (y < 0 || y >= screen->layout.rows))
		auxlcd_scroll(screen, dy > 0);
	auxlcd_move(screen, dx, dy);
}

static void auxlcd_set_modes(struct lcd_screen *screen, unsigned int set, unsigned int unset)
{
	bool below = auxlcd_runs_off_the_bottom(screen) && screen->y >= screen->layout.rows;

	screen->modes = (screen->modes & ~unset) | set;
	/* In the new mode, the newline that took the cursor below leads to the first row. */
	if (below && !auxlcd_runs_off_the_bottom(screen))
		screen->y = 0;
	/* As on a VT100, which ncurses counts on for the bottom right cell. */
	if ((set | unset) & LCD_WRAP && screen->parked)
		auxlcd_go(screen, screen->x - 1, screen->y);
	if (set & LCD_BACKLIGHT)
		screen->events |= LCD_WANTS_LIGHT;
}

/* Not an action, which would part a writer's CR from its LF, or a letter from its accent. */
void auxlcd_screen_set_light(struct lcd_screen *screen, bool on)
{
	auxlcd_set_modes(screen, on ? LCD_BACKLIGHT : 0, LCD_BACKLIGHT);
}

static void auxlcd_reset(struct lcd_screen *screen)
{
	auxlcd_clear(screen);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->defined = 0;
	screen->modes = screen->defaults;
	screen->saved_x = 0;
	screen->saved_y = 0;
}

/* charlcd's re-initialisation, which shows both cursors. */
static void auxlcd_reinit(struct lcd_screen *screen)
{
	auxlcd_clear(screen);
	screen->modes &= ~(LCD_TALL_FONT | LCD_TWO_LINES);
	screen->modes |= LCD_DISPLAY | LCD_CURSOR | LCD_BLINK | (screen->defaults & LCD_TWO_LINES);
	screen->events |= LCD_WANTS_INIT;
}

static int auxlcd_given_or(int given, int kept)
{
	return given == LCD_KEEP ? kept : given;
}

/* The display and its backlight start on, and so do @modes. */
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
	auxlcd_blank_canvas(screen);
	auxlcd_reset(screen);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_init);

/* Draw on @long_rows from now on, or for NULL, on the cells again. The text is kept. */
void auxlcd_screen_set_long_rows(struct lcd_screen *screen, u32 *long_rows)
{
	int columns = screen->layout.columns, width = auxlcd_row_cells(screen), y;
	const u32 *old = auxlcd_canvas(screen);

	auxlcd_screen_sweep(screen);
	screen->long_rows = long_rows;
	screen->moving = 0;
	auxlcd_blank_canvas(screen);
	for (y = 0; y < screen->layout.rows; y++) {
		memcpy(auxlcd_canvas(screen) + y * auxlcd_row_cells(screen), old + y * width,
		       columns * sizeof(*old));
		screen->drawn[y] = columns;
	}
	screen->joinable = LCD_KEEP;
}

/* Clear, but leave the text showing as leftovers. */
void auxlcd_screen_renew(struct lcd_screen *screen)
{
	bitmap_set(screen->leftovers, 0, auxlcd_cell_count(screen));
	auxlcd_screen_apply(screen, &(struct lcd_action){ .verb = LCD_CLEAR });
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_renew);

/* Whether @action sends the cursor to a given row or upwards, which starts a page. */
static bool auxlcd_places(const struct lcd_action *action)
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
	int line_end = auxlcd_given_or(screen->line_end, screen->x);

	if (action->verb != LCD_TERMINAL_MODES)
		screen->line_end = LCD_KEEP;
	if (action->verb != LCD_PRINT)
		screen->joinable = LCD_KEEP;

	if (auxlcd_places(action))
		screen->flow = LCD_FLOW_PLACED;

	switch (action->verb) {
	case LCD_PRINT:
		auxlcd_print(screen, action->cell);
		break;
	case LCD_BACKSPACE:
		if (action->cell)
			auxlcd_retract(screen, action->cell);
		else
			auxlcd_backspace(screen);
		break;
	case LCD_NEWLINE:
		/* CR LF must blank from where the text ended, not the whole row. */
		screen->x = line_end;
		auxlcd_erase(screen, LCD_TO_END, false);
		auxlcd_next_row(screen);
		break;
	case LCD_RETURN:
		screen->line_end = line_end;
		auxlcd_go(screen, 0, screen->y);
		break;
	case LCD_CLEAR:
		auxlcd_clear(screen);
		break;
	case LCD_GOTO:
		/* charlcd looks at the row's low two bits only. */
		auxlcd_go(screen, auxlcd_given_or(action->x, screen->x),
			  action->y == LCD_KEEP ? screen->y : action->y % LCD_MAX_ROWS);
		break;
	case LCD_STEP:
		if (action->x < 0 ? screen->x > 0 : screen->x < auxlcd_row_cells(screen))
			auxlcd_go(screen, screen->x + action->x, screen->y);
		break;
	case LCD_POSITION:
		if (action->y == LCD_KEEP)
			auxlcd_go(screen, min(action->x, screen->layout.columns - 1), screen->y);
		else
			auxlcd_go_within(screen, auxlcd_given_or(action->x, screen->x), action->y);
		break;
	case LCD_MOVE:
		if (action->y >= 0)
			auxlcd_make_room(screen, false);
		auxlcd_move(screen, action->x, action->y);
		break;
	case LCD_INDEX:
		auxlcd_index_row(screen, action->x, action->y);
		break;
	case LCD_SAVE:
		auxlcd_make_room(screen, false);
		screen->saved_x = screen->x;
		screen->saved_y = screen->y;
		break;
	case LCD_RESTORE:
		auxlcd_go(screen, screen->saved_x, screen->saved_y);
		break;
	case LCD_ERASE_LINE:
	case LCD_ERASE_DISPLAY:
		auxlcd_erase(screen, action->extent, action->verb == LCD_ERASE_DISPLAY);
		break;
	case LCD_MODES:
	case LCD_TERMINAL_MODES:
		auxlcd_set_modes(screen, action->set, action->clear);
		break;
	case LCD_SHIFT:
		screen->shift = auxlcd_shifted(screen->shift, action);
		break;
	case LCD_FLASH:
		screen->events |= LCD_WANTS_FLASH;
		break;
	case LCD_GLYPH:
		memcpy(screen->glyphs[action->slot], action->rows, action->height);
		screen->defined |= BIT(action->slot);
		break;
	case LCD_INIT:
		auxlcd_reinit(screen);
		break;
	case LCD_RESET:
		auxlcd_reset(screen);
		break;
	}
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_apply);

static void auxlcd_apply_all(struct lcd_screen *screen, const struct lcd_action *actions,
			     unsigned int count)
{
	while (count--)
		auxlcd_screen_apply(screen, actions++);
}

/* The same as an LCD_PRINT for each byte, but faster. */
static void auxlcd_put_ascii(struct lcd_screen *screen, const u8 *bytes, size_t len)
{
	u32 raw = screen->modes & LCD_UTF8 ? 0 : LCD_RAW;

	screen->line_end = LCD_KEEP;
	while (len--) {
		auxlcd_put(screen, raw | *bytes++);
		if (screen->joinable == LCD_KEEP)
			continue;
		/* Only the ends of a run within a row need more than a store. */
		for (; len > 1 && screen->x < screen->layout.columns - 1; len--)
			auxlcd_set_cell(screen, screen->x++, screen->y, raw | *bytes++);
	}
}

void auxlcd_screen_write(struct lcd_screen *screen, struct lcd_parser *parser,
			 const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	while (len) {
		size_t plain = auxlcd_parse_plain(parser, bytes, len);

		if (plain)
			auxlcd_put_ascii(screen, bytes, plain);
		else
			auxlcd_apply_all(screen, actions,
					 auxlcd_parse_first(parser, bytes, len, screen->modes,
							    screen->defined, actions));
		bytes += plain ?: 1;
		len -= plain ?: 1;
	}
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_write);

/* @parser's stream is over. */
void auxlcd_screen_end(struct lcd_screen *screen, struct lcd_parser *parser)
{
	struct lcd_action actions[LCD_MAX_ACTIONS];

	auxlcd_apply_all(screen, actions, auxlcd_parse_end(parser, actions));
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

static void auxlcd_start_row(struct lcd_screen *screen, int y)
{
	auxlcd_blank(screen, y, 0, auxlcd_row_cells(screen));
	auxlcd_go(screen, 0, y);
	screen->joinable = LCD_KEEP;
}

/* Each line of @bytes that has text replaces the cursor's row of @target, unless that is NULL. */
static ssize_t auxlcd_print_lines(const struct lcd_screen *screen, struct lcd_screen *target,
				  const u8 *bytes, size_t len)
{
	struct lcd_action actions[LCD_MAX_ACTIONS], *action;
	struct lcd_parser parser = { };
	bool line_start = false;
	size_t at, ended = 0;
	unsigned int count;

	for (at = 0; at <= len; at++) {
		if (at < len)
			count = auxlcd_parse_first(&parser, bytes + at, len - at, screen->modes,
						   screen->defined, actions);
		else
			count = auxlcd_parse_end(&parser, actions);

		for (action = actions; action < actions + count; action++) {
			switch (action->verb) {
			case LCD_NEWLINE:
				ended = at + 1;
				fallthrough;
			case LCD_RETURN:
				line_start = true;
				break;
			case LCD_ERASE_LINE:
				/* Programs that colour their text send this with it. */
				break;
			case LCD_PRINT:
			case LCD_BACKSPACE:
				if (target && line_start)
					auxlcd_start_row(target, target->y);
				if (target)
					auxlcd_screen_apply(target, action);
				line_start = false;
				break;
			default:
				return -EINVAL;
			}
		}
	}
	return ended;
}

/* Returns how many of @bytes are whole lines, or -EINVAL if they hold more than text. */
ssize_t auxlcd_screen_check_row(const struct lcd_screen *screen, const u8 *bytes, size_t len)
{
	return auxlcd_print_lines(screen, NULL, bytes, len);
}

/* Replace row @y with the last line of @bytes that has text, and change nothing else. */
void auxlcd_screen_set_row(struct lcd_screen *screen, int y, const u8 *bytes, size_t len)
{
	int old_x = screen->x, old_y = screen->y, line_end = screen->line_end;
	int width = auxlcd_row_cells(screen);
	int joinable = screen->joinable / width == y ? LCD_KEEP : screen->joinable;
	enum lcd_flow flow = screen->flow;
	unsigned int modes = screen->modes;
	bool parked = screen->parked;

	screen->modes &= ~LCD_WRAP;
	auxlcd_start_row(screen, y);
	auxlcd_print_lines(screen, screen, bytes, len);

	auxlcd_go(screen, old_x, old_y);
	screen->parked = parked;
	screen->line_end = line_end;
	screen->joinable = joinable;
	screen->flow = flow;
	screen->modes = modes;
}
