// SPDX-License-Identifier: GPL-2.0-only
/* Every glass, wiring and bus shows the framebuffer, pixel for pixel. */

#include <kselftest_harness.h>

#include "fbtest.h"

FIXTURE(glass) { struct panel p; };
FIXTURE_VARIANT(glass) { struct panel p; };

#define PANEL(name, ...) FIXTURE_VARIANT_ADD(glass, name) { { __VA_ARGS__ } }
#define TURNED(name, degrees, ...) \
	PANEL(name##_##degrees, .rotate = degrees, .setup = { __VA_ARGS__ })
#define SIZE(name, ...)					\
	TURNED(name, 0, __VA_ARGS__); TURNED(name, 90, __VA_ARGS__);	\
	TURNED(name, 180, __VA_ARGS__); TURNED(name, 270, __VA_ARGS__)

SIZE(240x320, 240, 320, 0, 0);
SIZE(240x280, 240, 280, 0, 20);
SIZE(170x320, 170, 320, 35, 0);
SIZE(240x240, 240, 240, 0, 0);
SIZE(135x240, 135, 240, 52, 40);

#define SMALL 135, 64, 52, 40

PANEL(smallest, .setup = { 32, 32, 208, 288 }, .rotate = 180);
PANEL(bgr, .setup = { SMALL, .bgr = 1 });
PANEL(no_inversion, .setup = { SMALL, .no_inversion = 1 });
PANEL(mode_3_without_cs_or_reset, .setup = { SMALL, .no_cs = 1 }, .no_reset = true);
PANEL(led_active_low, .setup = { SMALL, .led_active_low = 1 });
PANEL(no_led, .setup = { SMALL }, .no_led = true);
PANEL(nine_bit_words, .setup = { SMALL, .three_wire = 1, .bus_has_9_bits = 1 });
PANEL(nine_bit_words_in_short_transfers,
      .setup = { SMALL, .three_wire = 1, .bus_has_9_bits = 1, .bus_max_transfer = 255 });
PANEL(nine_bits_on_an_8_bit_bus, .setup = { SMALL, .three_wire = 1 });
PANEL(nine_bits_in_short_transfers, .setup = { SMALL, .three_wire = 1, .bus_max_transfer = 250 });
PANEL(odd_transfer_limit, .setup = { SMALL, .bus_max_transfer = 255 });
PANEL(transfers_shorter_than_gamma, .setup = { 32, 32, .bus_max_transfer = 13 });
PANEL(te, .setup = { SMALL, .te_wired = 1 });
PANEL(fbtft_extras, .setup = { SMALL },
      .props = "txbuflen = <32768>; debug = <7>; fps = <30>; regwidth = <8>; backlight = <1>;");

FIXTURE_SETUP(glass)
{
	self->p = variant->p;
	ASSERT_TRUE(panel_start(&self->p));
}

FIXTURE_TEARDOWN(glass)
{
	panel_remove(&self->p);
	EXPECT_TRUE(panel_is_dark_and_asleep(&self->p));
}

TEST_F(glass, shows_a_border_colours_and_scrolling)
{
	struct panel *p = &self->p;
	int width = p->var.xres, height = p->var.yres;
	uint64_t seed = 1, before;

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
		draw_scroll(p, rows, &seed);
		ASSERT_TRUE(panel_syncs(p));
		if (p->rotate % 180 == 0 && !p->setup.three_wire)
			EXPECT_GE(abs(rows) * width * 2 + 2 * WINDOW_BYTES + 3,
				  panel_count(p, bytes) - before);
	}
}

TEST_HARNESS_MAIN
