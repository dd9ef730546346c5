// SPDX-License-Identifier: GPL-2.0-only
#include "../../../drivers/auxdisplay/controller/plan.h"
#include "layouts.h"

#define FULL	"abcdefghijklmnopqrst\nabcdefghijklmnopqrst\n" \
		"abcdefghijklmnopqrst\nabcdefghijklmnopqrst\n"

struct fixture {
	struct lcd_screen *screen;
	struct lcd_frame frame;
	struct lcd_plan plan;
	char text[2048];
};

/* Instructions as "<hex>", half ones as "<digit>", and data as itself. */
static const char *planned(struct fixture *f)
{
	const struct hd44780_op *op;
	char *text = f->text;

	for (op = f->plan.ops; op < f->plan.ops + f->plan.count; op++) {
		if (op->flags & HD44780_OP_DATA)
			*text++ = op->value;
		else if (op->flags & HD44780_OP_HALF && !f->plan.wide)
			text += sprintf(text, "<%x>", op->value >> 4);
		else
			text += sprintf(text, "<%02x>", op->value);
	}
	*text = '\0';
	return f->text;
}

static const char *update(struct fixture *f, const char *stream, enum lcd_trust trust)
{
	auxlcd_screen_puts(f->screen, stream);
	auxlcd_render(f->screen, &f->frame);
	auxlcd_plan(&f->plan, &f->frame, trust);
	return planned(f);
}

static int plan_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->screen = new_screen(test, LAYOUT_20X4, 0);
	f->plan.controllers = 1;
	update(f, "", LCD_LOST);
	test->priv = f;
	return 0;
}

static const struct diff_case {
	const char *desc, *before, *after, *sent;
} diff_cases[] = {
	{ "the same text", FULL, "\f" FULL, "" },
	{ "one cell", FULL, "\e[2;3HX", "<c2>X" },
	{ "the counter is already there", "a", "b", "b" },
	{ "a gap of one is written over", FULL, "X\e[CY", "<80>XbY" },
	{ "a gap of two is jumped", FULL, "X\e[2CY", "<80>X<83>Y" },
	{ "rows 0, 2, 1, 3 run together", FULL, "\e[3;20HX\e[2;1HY", "<a7>XY" },
	{ "many spaces are a clear", FULL, "\fX", "<01><80>X" },
	{ "which moves the counter", FULL "\e[LC\e[1;2H", "\f X", "<01><81>X" },
	{ "few are not", "abc", "\fX", "<80>X  " },
	{ "a glyph, then back to the cursor", "\e[LC", "\e[LG14142434445464748;",
	  "<48>ABCDEFGH<80>" },
	{ "one row of a glyph", "\e[LG14142;", "\e[LG1415a;", "<49>Z" },
	{ "shift the short way", "", "\e[LR\e[LR", "<1c><1c>" },
	{ "hide before drawing", "a", "b\e[Ld", "<08>b" },
	{ "show after drawing", "a\e[Ld", "\e[LDb", "b<0c>" },
};

KUNIT_ARRAY_PARAM_DESC(diff, diff_cases, desc);

static void sends_the_difference(struct kunit *test)
{
	const struct diff_case *c = test->param_value;

	update(test->priv, c->before, LCD_TRUSTED);
	KUNIT_EXPECT_STREQ(test, update(test->priv, c->after, LCD_TRUSTED), c->sent);
}

static void one_address_serves_all_cells(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(f, FULL, LCD_TRUSTED);
	KUNIT_EXPECT_EQ(test, f->plan.count, 81);
}

static void text_that_stays_is_not_cleared(struct kunit *test)
{
	update(test->priv, FULL, LCD_TRUSTED);
	KUNIT_EXPECT_NULL(test, strstr(update(test->priv, "\fa", LCD_TRUSTED), "<01>"));
}

static void initialises_by_instruction(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_STREQ(test, update(f, "a", LCD_LOST),
			   "<3><3><3><2><28><08><01><06><80>a<0c>");
	f->plan.wide = true;
	KUNIT_EXPECT_STREQ(test, update(f, "", LCD_LOST), "<38><38><38><38><08><01><06><80>a<0c>");
}

static void a_refresh_never_blanks(struct kunit *test)
{
	static const char start[] = "<3><3><3><2><28><06><02><80>abc";
	const char *sent = update(test->priv, FULL, LCD_DOUBTED);

	KUNIT_EXPECT_MEMEQ(test, sent, start, strlen(start));
	KUNIT_EXPECT_STREQ(test, sent + strlen(start) + 75, "st<0c>");
}

static void a_refresh_comes_in_parts(struct kunit *test)
{
	static const char *const parts[] = {
		"<3><3><3><2><28><06>", "<02>", "<48>ABCDEFGH", "<80>\1bcdefgh", "ijklmnop",
		"qrstabcd", "efghijkl", "mnopqrst", "abcdefgh", "ijklmnop", "qrstabcd", "efghijkl",
		"mnopqrst", "<0c>",
	};
	struct fixture *f = test->priv;
	unsigned int part = 0, i;

	update(f, FULL "\e[LG14142434445464748;\1", LCD_TRUSTED);
	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		part = auxlcd_plan_part(&f->plan, &f->frame, part);
		KUNIT_EXPECT_STREQ(test, planned(f), parts[i]);
		KUNIT_EXPECT_EQ(test, !part, i == ARRAY_SIZE(parts) - 1);
		KUNIT_EXPECT_STREQ(test, update(f, "", LCD_TRUSTED), "");
	}
}

static void the_worst_update_fits(struct kunit *test)
{
	struct fixture *f = test->priv;
	char glyph[] = "\e[LG0;";
	int i;

	f->screen = new_screen(test, LAYOUT(40, 1, 40, 1), 0);
	for (i = 0; i < 40; i++) {
		glyph[4] = '0' + i % LCD_GLYPHS;
		auxlcd_screen_puts(f->screen, glyph);
		auxlcd_screen_puts(f->screen, "\e[LL");
	}
	update(f, "\e[LC", LCD_DOUBTED);
	KUNIT_EXPECT_EQ(test, f->plan.count, 7 + 40 + 65 + 81 + 2);
	KUNIT_EXPECT_LE(test, f->plan.count, LCD_CONTROLLER_OPS);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(sends_the_difference, diff_gen_params),
	KUNIT_CASE(one_address_serves_all_cells),
	KUNIT_CASE(text_that_stays_is_not_cleared),
	KUNIT_CASE(initialises_by_instruction),
	KUNIT_CASE(a_refresh_never_blanks),
	KUNIT_CASE(a_refresh_comes_in_parts),
	KUNIT_CASE(the_worst_update_fits),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "auxlcd-plan",
	.init = plan_init,
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
