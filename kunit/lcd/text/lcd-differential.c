// SPDX-License-Identifier: GPL-2.0-only
/*
 * The same seeded streams through mainline's driver and ours. What the streams
 * avoid is in Documentation/differences.rst, under the heading that is quoted.
 */
#include "lcd-test.h"

#define STEPS	500

/**
 * struct stream - just enough of the display's state to steer round the differences
 * @seed: of the choices
 * @module: the display
 * @x: the cursor's column
 * @y: its row
 * @full: text has just filled the row
 * @returned: the last byte was a carriage return
 * @one_line: the controller of a display with more rows is in one-line mode
 */
struct stream {
	__u64 seed;
	const struct sim_lcd_config *module;
	unsigned int x, y;
	bool full, returned, one_line;
};

static unsigned int pick(struct stream *s, unsigned int limit)
{
	return random_below(&s->seed, limit);
}

static void move_to(struct stream *s, unsigned int x, unsigned int y)
{
	s->x = x;
	s->y = y;
	s->full = false;
}

static int text(struct stream *s, char *out)
{
	int len = 1 + pick(s, pick(s, 4) ? 6 : 30);

	for (int i = 0; i < len; i++) {
		do {
			out[i] = pick(s, 4) ? ' ' + pick(s, 95) : pick(s, 256);
		} while (out[i] && strchr("\b\n\f\r\e", out[i]));
		if (s->x < s->module->cols)
			s->full = ++s->x == s->module->cols;
	}
	return len;
}

static int go_to(struct stream *s, char *out)
{
	/* "Cells that do not exist" */
	unsigned int y = s->one_line ? 0 : pick(s, s->module->rows);
	unsigned int x = pick(s, s->module->cols + 3);
	unsigned int form = pick(s, 4);

	move_to(s, form == 0 ? s->x : x, form == 1 ? s->y : y);
	if (form < 2)
		return sprintf(out, "\e[L%c%u;", "yx"[form], form ? x : y);
	return form == 2 ? sprintf(out, "\e[Lx%uy%u;", x, y) : sprintf(out, "\e[Ly%03ux%u;", y, x);
}

static int glyph(struct stream *s, char *out, unsigned int slot, unsigned int rows)
{
	int len = sprintf(out, "\e[LG%u", slot);

	while (rows--)
		len += sprintf(out + len, rows % 2 ? "%02x" : "%02X", pick(s, 32));
	return len + sprintf(out + len, ";");
}

/* These edit beside the cursor. "After a full row" */
static int edit(struct stream *s, char *out)
{
	unsigned int cols = s->module->cols;

	if (s->full || s->x >= cols)
		return 0;
	switch (pick(s, 5)) {
	case 0:
		s->x -= s->x > 0;
		return sprintf(out, "\b");
	case 1:
		s->x -= s->x > 0;
		return sprintf(out, "\e[Ll");
	case 2:
		s->x++;
		return sprintf(out, "\e[Lr");
	case 3:
		return sprintf(out, "\e[Lk");
	}
	return glyph(s, out, pick(s, 8), pick(s, 9));
}

static int restart(struct stream *s, char *out)
{
	unsigned int kind = pick(s, 8);

	move_to(s, 0, 0);
	if (kind < 5)
		return sprintf(out, "%s", kind < 3 ? "\e[H" : kind == 3 ? "\f" : "\e[2J");
	s->one_line = kind == 5;
	/* "A change of line mode repaints" */
	if (kind < 7)
		return sprintf(out, "\e[L%c\f", "nN"[kind - 5]);
	/* "Backlight", "Initialising" */
	return sprintf(out, "\e[LI\e[L+\e[H");
}

static int next_piece(struct stream *s, char *out)
{
	unsigned int kind = pick(s, 16);

	if (kind < 5)
		return text(s, out);
	if (kind < 8)
		return edit(s, out);
	if (kind < 10)
		return go_to(s, out);
	if (kind < 13)
		return sprintf(out, "\e[L%c", "DDDDdCCCcBb+-fFLR"[pick(s, 17)]);
	if (kind == 13)
		return restart(s, out);
	if (kind == 14) {
		move_to(s, 0, s->y);
		return sprintf(out, "\r");
	}
	/* "\r\n" */
	if (s->returned || (s->one_line && s->module->rows > 1))
		return 0;
	move_to(s, 0, (s->y + 1) % s->module->rows);
	return sprintf(out, "\n");
}

static bool same(struct lcd *ours, struct lcd *theirs)
{
	const struct sim_lcd_state *a = lcd_look(ours), *b = lcd_look(theirs);
	const struct sim_lcd_regs *x = a->chip, *y = b->chip;

	return a->light == b->light && x->shift % 40 == y->shift % 40 &&
	       !memcmp(a->glass, b->glass, sizeof(a->glass)) &&
	       !memcmp(a->marks, b->marks, sizeof(a->marks)) &&
	       !memcmp(x->ddram, y->ddram, sizeof(x->ddram)) &&
	       !memcmp(x->cgram, y->cgram, sizeof(x->cgram)) &&
	       !memcmp(&x->eight_bit, &y->eight_bit, &x->upper - &x->eight_bit);
}

static void report(struct __test_metadata *_metadata, const char *who, struct lcd *lcd)
{
	const struct sim_lcd_regs *regs = lcd_look(lcd)->chip;

	TH_LOG("%s: %s", who, lcd_glass(lcd));
	TH_LOG("%s: cursor %s, address %#x, shift %u, light %u, DCB %u%u%u, NF %u%u", who,
	       lcd_cursor(lcd), regs->address, regs->shift, lcd->seen.light, regs->display,
	       regs->cursor, regs->blink, regs->two_lines, regs->tall_font);
}

static LCD_BODY(streams_leave_the_same_state)
{
	struct lcd_setup setup = lcd->setup;
	struct stream s = { .seed = setup.module.cols * 100 + setup.module.rows, &setup.module };
	struct lcd *theirs = &(struct lcd){ };
	char bytes[512];
	int len = 0;

	/* Only mainline must have /dev/lcd. Its waits are not on trial, so its module is quick. */
	setup.rig = "gpio2";
	setup.module.osc_khz = 1000000;
	setup.module.flags = SIM_LCD_WARM;
	setup.driver = LCD_MAINLINE;
	ASSERT_TRUE(lcd_start(theirs, &setup));
	sleep_ms(4500);

	/* "Backlight", "Glyphs" */
	len = sprintf(bytes, "\e[L+");
	for (int slot = 0; slot < 8; slot++)
		len += glyph(&s, bytes + len, slot, 8);

	for (int step = 0; step < STEPS; step++, len = 0) {
		for (int pieces = 1 + pick(&s, 3); pieces; pieces--) {
			len += next_piece(&s, bytes + len);
			s.returned = len ? bytes[len - 1] == '\r' : s.returned;
		}
		ASSERT_EQ(len, write(lcd->fd, bytes, len));
		ASSERT_EQ(len, write(theirs->fd, bytes, len));
		ASSERT_TRUE(same(lcd, theirs)) {
			for (int i = 0; i < len; i++)
				bytes[i] = bytes[i] < ' ' || bytes[i] > '~' ? '^' : bytes[i];
			TH_LOG("step %d ends at %u,%u: %.*s", step, s.y, s.x, len, bytes);
			report(_metadata, "ours", lcd);
			report(_metadata, "mainline", theirs);
			lcd_remove(theirs);
		}
	}
	lcd_remove(theirs);
}

/* Ours becomes /dev/lcd1, by binding while another display has the first name. */
static LCD_BODY(same_as_mainline)
{
	struct lcd_setup setup = lcd->setup;
	struct lcd first;

	ASSERT_EQ(0, lcd_unbind(lcd));
	setup.rig = "gpio2";
	ASSERT_TRUE(lcd_add(&first, &setup));
	ASSERT_TRUE(lcd_restart(lcd));
	/* A look must not fall in the middle of a refresh. */
	SET("heal", "0");
	lcd_remove(&first);
	streams_leave_the_same_state(_metadata, lcd);
}

TEST_ON(same_as_mainline, 20x4);
TEST_ON(same_as_mainline, 16x4, MODULE(16, 4), .eight_bit = true);
TEST_ON(same_as_mainline, 16x2, MODULE(16, 2));
TEST_ON(same_as_mainline, 40x2, MODULE(40, 2));
TEST_ON(same_as_mainline, 8x1, MODULE(8, 1));

TEST_HARNESS_MAIN
