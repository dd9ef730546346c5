// SPDX-License-Identifier: GPL-2.0-only
/* Where the picture goes when the node does not have our offsets. */

#include "fbfixture.h"

#define SCROLL_BY(high, low)	"init = <0x1000021 0x1000037 " #high " " #low ">;"

static bool is_in_place(struct panel *p, struct tft_setup glass, int rotate, const char *props)
{
	__u64 seed = 1;
	bool right;

	*p = (struct panel){ .setup = glass, .rotate = rotate, .props = props, .no_offsets = true,
			     .sim = p->sim };
	must(panel_start(p));
	draw_noise(p, 0, 0, p->var.xres, 8, &seed);
	right = panel_syncs(p);
	panel_remove(p);
	return right;
}

#define GLASS(...) ((struct tft_setup){ __VA_ARGS__ })

TEST_F(fb, a_known_glass_needs_no_offsets)
{
	static const struct tft_setup known[] = {
		{ 135, 240, 52, 40 }, { 170, 320, 35, 0 }, { 172, 320, 34, 0 },
		{ 240, 280, 0, 20 }, { 76, 284, 82, 18 }, { 240, 240, 0, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		EXPECT_TRUE(is_in_place(&self->p, known[i], (i + 1) % 4 * 90, NULL))
			TH_LOG("%ux%u", known[i].width, known[i].height);
	}
}

/* fb-mainline has fbtft drawing the first two in these places. */
TEST_F(fb, any_other_size_goes_where_fbtft_draws_it)
{
	EXPECT_TRUE(is_in_place(&self->p, GLASS(205, 320, 35, 0), 270, NULL));
	EXPECT_TRUE(is_in_place(&self->p, GLASS(240, 300, 0, 20), 90, NULL));
	EXPECT_TRUE(is_in_place(&self->p, GLASS(135, 40, 105, 280), 180, NULL));
	EXPECT_TRUE(is_in_place(&self->p, GLASS(40, 240, 0, 0), 0, NULL));
}

TEST_F(fb, rotation_is_rotate)
{
	EXPECT_TRUE(is_in_place(&self->p, GLASS(135, 240, 52, 40), 90,
				"/delete-property/ rotate; rotation = <90>;"));
}

TEST_F_TIMEOUT(fb, a_mirror_flips_the_picture_and_leaves_it_on_its_glass, 100)
{
	struct panel *p = &self->p;

	for (int i = 0; i < 8; i++) {
		/* A known glass, and one that is at address 0 of its rotation. */
		int rotate = i % 4 * 90, col = rotate >= 180 ? 192 : 0;

		*p = (struct panel){ .rotate = rotate, .mirror = true, .no_offsets = true,
				     .props = "sitronix,mirror;", .sim = p->sim };
		p->setup = i < 4 ? GLASS(135, 240, 52, 40) :
				   GLASS(48, 64, col, rotate == 90 || rotate == 180 ? 256 : 0);
		ASSERT_TRUE(panel_start(p));
		EXPECT_TRUE(fill_and_sync(p, &self->seed));
		draw_scroll(p, 9, &self->seed);
		EXPECT_TRUE(panel_syncs(p));
		panel_remove(p);
	}
}

TEST_F(fb, a_given_offset_wins_even_if_it_is_zero)
{
	EXPECT_TRUE(is_in_place(&self->p, GLASS(76, 284), 0, "sitronix,col-offset = <0>;"));
	EXPECT_TRUE(is_in_place(&self->p, GLASS(48, 64, 0, 7), 180,
				"sitronix,row-offset = <7>; x-offset = <9>;" SCROLL_BY(0, 20)));
}

TEST_F(fb, a_vendor_s_offsets_are_addresses_at_its_rotation)
{
	struct panel *p = &self->p;

	EXPECT_TRUE(is_in_place(p, GLASS(135, 240, 52, 40), 270,
				"x-offset = <40>; y-offset = <53>;"));
	EXPECT_TRUE(is_in_place(p, GLASS(76, 284, 0, 26), 90, "x-offset = <10>;"));
	EXPECT_TRUE(is_in_place(p, GLASS(48, 64, 0, 9), 0, "y-offset = <9>;"));
	EXPECT_TRUE(is_in_place(p, GLASS(48, 64, 192, 256), 0,
				"x-offset = <192>; y-offset = <256>;"));
	EXPECT_EQ(0, klog_count("x-offset"));

	EXPECT_TRUE(is_in_place(p, GLASS(48, 64), 0, "x-offset = <193>;"));
	EXPECT_TRUE(is_in_place(p, GLASS(48, 64), 0, "y-offset = <257>;"));
	EXPECT_EQ(2, klog_count("ignoring x-offset and y-offset"));
}

/* fb-mainline has fbtft drawing the first in this place. */
TEST_F(fb, a_scroll_in_init_moves_the_picture)
{
	struct panel *p = &self->p;

	EXPECT_TRUE(is_in_place(p, GLASS(240, 280, 0, 20), 0, SCROLL_BY(0x01, 0x2c)));
	EXPECT_TRUE(is_in_place(p, GLASS(240, 280, 0, 30), 90, SCROLL_BY(0, 10)));
	EXPECT_TRUE(is_in_place(p, GLASS(48, 64, 192, 256), 270, SCROLL_BY(0, 64)));
	EXPECT_TRUE(is_in_place(p, GLASS(48, 64, 0, 20), 0,
				"init = <0x1000021 0x1000033 0 0 1 64 0 0 0x1000037 1 44>;"));
}

TEST_F(fb, a_scroll_in_init_that_places_nothing_is_left_out)
{
	static const char *const inits[] = {
		SCROLL_BY(0, 0),
		SCROLL_BY(1, 64),
		"init = <0x1000021 0x1000037 1>;",
		"init = <0x1000021 0x1000037 0 20 0x1000013>;",
		"init = <0x1000021 0x1000037 0 20 0x1000033 0 20 1 24>;",
	};

	for (size_t i = 0; i < ARRAY_SIZE(inits); i++) {
		EXPECT_TRUE(is_in_place(&self->p, GLASS(76, 284, 82, 18), 90, inits[i]))
			TH_LOG("%s", inits[i]);
	}
}

/* No offset can do that, so the controller stays scrolled as the node says. */
TEST_F(fb, a_scroll_in_init_may_wrap_the_picture_around)
{
	struct panel *p = &self->p;

	p->setup = GLASS(32, 320);
	p->no_offsets = true;
	p->props = SCROLL_BY(0, 20);
	ASSERT_TRUE(panel_start(p));
	draw_noise(p, 0, 0, 32, 320, &self->seed);
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, fsync(p->fd));
		EXPECT_EQ(0, memcmp(panel_glass(p), p->map + 20 * 64, 300 * 64));
		EXPECT_EQ(0, memcmp(panel_glass(p) + 300 * 32, p->map, 20 * 64));
		draw_scroll(p, 16, &self->seed);
	}
	EXPECT_EQ(0, panel_faults(p));
}

TEST_HARNESS_MAIN
