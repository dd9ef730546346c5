// SPDX-License-Identifier: GPL-2.0-only
/* The model against mainline's fb_st7789v, which is known to work on real panels. */

#include <kselftest_harness.h>

#include "fbtest.h"

FIXTURE(mainline) { struct panel p; };
FIXTURE_VARIANT(mainline) { struct panel p; };
FIXTURE_VARIANT_ADD(mainline, rotate_0) { { .rotate = 0 } };
FIXTURE_VARIANT_ADD(mainline, rotate_90) { { .rotate = 90 } };
FIXTURE_VARIANT_ADD(mainline, rotate_180) { { .rotate = 180 } };
FIXTURE_VARIANT_ADD(mainline, rotate_270) { { .rotate = 270 } };
FIXTURE_VARIANT_ADD(mainline, bgr) { { .setup.bgr = 1 } };
FIXTURE_VARIANT_ADD(mainline, nine_bits) { { .setup = { .three_wire = 1, .bus_has_9_bits = 1 } } };

/* Nodes that are padded to reach their glass, or scroll to it. */
FIXTURE_VARIANT_ADD(mainline, padded_width) { { .setup = { 205, 320, 35, 0 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(mainline, padded_height) { { .setup = { 240, 300, 0, 20 }, .rotate = 90 } };

FIXTURE_VARIANT_ADD(mainline, scrolled) {
	{ .setup = { 240, 280, 0, 20 },
	  .props = "init = <0x1000011 0x2000078 0x100003a 5 0x1000021 0x1000037 1 44 0x1000029>;" }
};

FIXTURE_SETUP(mainline)
{
	self->p = variant->p;
	ASSERT_TRUE(panel_start(&self->p));
}

FIXTURE_TEARDOWN(mainline)
{
	panel_remove(&self->p);
}

/* fbtft leaves a page that is only read in a bad state, so tests write first. */
TEST_F(mainline, shows_its_framebuffer)
{
	struct panel *p = &self->p;
	__u64 seed = 1;

	draw_noise(p, 0, 0, p->var.xres, p->var.yres, &seed);
	ASSERT_EQ(0, fsync(p->fd));

	/* It turns the display on before it clears the RAM, and sets up at full speed. */
	EXPECT_EQ(1, panel_count(p, faults[TFT_NOISE]));
	EXPECT_LT(0, panel_count(p, faults[TFT_HASTY_SETUP]));
	p->excused = 1U << TFT_NOISE | 1U << TFT_HASTY_SETUP;
	EXPECT_TRUE(panel_is_right(p));

	/* The comparison can fail. */
	p->rotate = (p->rotate + 180) % 360;
	EXPECT_FALSE(panel_is_right(p));
}

/* fbtft sends "init" as it stands, so it can be made to misbehave on the real bus. */
TEST(a_careless_sender_is_caught)
{
	struct panel p = {
		.props = "init = <0x1000001 0x1000011 0x100002a 0 0 0x1000004>; spi-cpha;",
		.setup.bus_max_transfer = 1000,
	};
	struct tft_counters count;

	panel_add(&p);
	count = panel_state(&p).count;
	EXPECT_LT(0, count.faults[TFT_BUSY]);
	EXPECT_EQ(1, count.faults[TFT_EARLY_SLEEP]);
	EXPECT_EQ(1, count.faults[TFT_BAD_LENGTH]);
	EXPECT_EQ(1, count.faults[TFT_BAD_COMMAND]);
	EXPECT_EQ(count.transfers, count.faults[TFT_BAD_MODE]);
	EXPECT_LT(0, count.faults[TFT_BAD_TRANSFER]);
	EXPECT_EQ(1, count.faults[TFT_LIT_EARLY]);
	panel_remove(&p);
}

TEST_HARNESS_MAIN
