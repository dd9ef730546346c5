// SPDX-License-Identifier: GPL-2.0-only
/* Every glass, wiring and bus shows the framebuffer, pixel for pixel. */

#include <kselftest_harness.h>

#include "fbtest.h"

FIXTURE(glass) { struct panel p; };
FIXTURE_VARIANT(glass) { struct panel p; };

FIXTURE_VARIANT_ADD(glass, 240x320_0) { { .setup = { 240, 320 }, .rotate = 0 } };
FIXTURE_VARIANT_ADD(glass, 240x320_90) { { .setup = { 240, 320 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(glass, 240x320_180) { { .setup = { 240, 320 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(glass, 240x320_270) { { .setup = { 240, 320 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(glass, 240x280_0) { { .setup = { 240, 280, 0, 20 }, .rotate = 0 } };
FIXTURE_VARIANT_ADD(glass, 240x280_90) { { .setup = { 240, 280, 0, 20 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(glass, 240x280_180) { { .setup = { 240, 280, 0, 20 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(glass, 240x280_270) { { .setup = { 240, 280, 0, 20 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(glass, 170x320_0) { { .setup = { 170, 320, 35, 0 }, .rotate = 0 } };
FIXTURE_VARIANT_ADD(glass, 170x320_90) { { .setup = { 170, 320, 35, 0 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(glass, 170x320_180) { { .setup = { 170, 320, 35, 0 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(glass, 170x320_270) { { .setup = { 170, 320, 35, 0 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(glass, 240x240_0) { { .setup = { 240, 240 }, .rotate = 0 } };
FIXTURE_VARIANT_ADD(glass, 240x240_90) { { .setup = { 240, 240 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(glass, 240x240_180) { { .setup = { 240, 240 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(glass, 240x240_270) { { .setup = { 240, 240 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(glass, 135x240_0) { { .setup = { 135, 240, 52, 40 }, .rotate = 0 } };
FIXTURE_VARIANT_ADD(glass, 135x240_90) { { .setup = { 135, 240, 52, 40 }, .rotate = 90 } };
FIXTURE_VARIANT_ADD(glass, 135x240_180) { { .setup = { 135, 240, 52, 40 }, .rotate = 180 } };
FIXTURE_VARIANT_ADD(glass, 135x240_270) { { .setup = { 135, 240, 52, 40 }, .rotate = 270 } };
FIXTURE_VARIANT_ADD(glass, smallest) { { .setup = { 32, 32, 208, 288 }, .rotate = 180 } };

/* These get a small glass. */
FIXTURE_VARIANT_ADD(glass, bgr) { { .setup.bgr = 1 } };
FIXTURE_VARIANT_ADD(glass, no_inversion) { { .setup.no_inversion = 1 } };
FIXTURE_VARIANT_ADD(glass, mode_3_no_reset) { { .setup.no_cs = 1, .no_reset = true } };
FIXTURE_VARIANT_ADD(glass, led_active_low) { { .setup.led_active_low = 1 } };
FIXTURE_VARIANT_ADD(glass, no_led) { { .no_led = true } };
FIXTURE_VARIANT_ADD(glass, te) { { .setup.te_wired = 1 } };
FIXTURE_VARIANT_ADD(glass, odd_transfer_limit) { { .setup.bus_max_transfer = 255 } };
FIXTURE_VARIANT_ADD(glass, tiny_transfers) { { .setup.bus_max_transfer = 13 } };
FIXTURE_VARIANT_ADD(glass, nine_bits_packed) { { .setup.three_wire = 1 } };

FIXTURE_VARIANT_ADD(glass, nine_bits_packed_short) {
	{ .setup = { .three_wire = 1, .bus_max_transfer = 250 } }
};

FIXTURE_VARIANT_ADD(glass, nine_bit_words) {
	{ .setup = { .three_wire = 1, .bus_has_9_bits = 1 } }
};

FIXTURE_VARIANT_ADD(glass, nine_bit_words_short) {
	{ .setup = { .three_wire = 1, .bus_has_9_bits = 1, .bus_max_transfer = 255 } }
};

/* Read as a phandle, fbtft's flag "backlight = <1>" names some node that is no backlight. */
FIXTURE_VARIANT_ADD(glass, fbtft_extras) {
	{ .props = "txbuflen = <32768>; debug = <7>; fps = <30>; regwidth = <8>;"
		   "backlight = <&tft_gpio>;" }
};

FIXTURE_SETUP(glass)
{
	self->p = variant->p;
	if (!self->p.setup.width) {
		self->p.setup.width = 135;
		self->p.setup.height = 41;
	}
	ASSERT_TRUE(panel_start(&self->p));
}

FIXTURE_TEARDOWN(glass)
{
	panel_remove(&self->p);
	EXPECT_TRUE(panel_is_dark_and_asleep(&self->p));
}

/* In one write: through the mapping, a slow CPU could be caught half way. */
static void scroll_at_once(struct panel *p, int rows, __u64 *seed)
{
	static __u8 frame[TFT_COLS * TFT_ROWS * 2];
	ssize_t size = p->var.yres * p->fix.line_length;
	struct panel copy = *p;

	copy.map = memcpy(frame, p->map, size);
	draw_scroll(&copy, rows, seed);
	must(pwrite(p->fd, frame, size, 0) == size);
}

TEST_F(glass, shows_a_border_colours_and_scrolling)
{
	struct panel *p = &self->p;
	int width = p->var.xres, height = p->var.yres;
	__u64 before;
	__u64 seed = 1;

	draw_rect(p, 0, 0, width, height, 0xffff);
	draw_rect(p, 1, 1, width - 2, height - 2, 0);
	draw_rect(p, 2, 2, 7, 3, 0xf800);
	draw_rect(p, 2, 9, 3, 7, 0x001f);
	ASSERT_TRUE(panel_syncs(p));

	draw_noise(p, 0, 0, width, height, &seed);
	ASSERT_TRUE(panel_syncs(p));

	/* Up, and then down past where it started. */
	for (int rows = 5; rows >= -9; rows -= 14) {
		before = panel_count(p, bytes);
		scroll_at_once(p, rows, &seed);
		ASSERT_TRUE(panel_syncs(p));
		if (p->rotate % 180 == 0 && !p->setup.three_wire)
			EXPECT_GE(abs(rows) * width * 2 + 2 * WINDOW_BYTES + 3,
				  panel_count(p, bytes) - before);
	}
}

TEST_HARNESS_MAIN
