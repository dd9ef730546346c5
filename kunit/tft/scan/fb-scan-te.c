// SPDX-License-Identifier: GPL-2.0-only
/*
 * With TE, no update tears that can fit between two scans. This takes a sample of the panels.
 * "make test SUITE=fb-scan-te UPDATES=200 AUXLCD_TIMEOUT=0" gives all that many of each kind.
 */

#include <limits.h>

#include "scanfixture.h"

#define SAMPLE_UPDATES	3
#define A_DAY		86400

static const struct tft_setup glasses[] = {
	{ 240, 320 }, { 240, 280, 0, 20 }, { 170, 320, 35, 0 }, { 240, 240 }, { 135, 240, 52, 40 },
};

static const unsigned int clocks[] = { 40 * MHZ, 50 * MHZ, 62500000 };
static const int oscillators[] = { -10, 10, 0, 6, -4, 10, -10 };

/* Section 8.15.4: from one scan's first line to the next one's last, less 1 ms of latency. */
static bool frame_fits(struct panel *p)
{
	double line = panel_state(p).scan_ns / 330.0;
	double wire = p->setup.width * p->setup.height * 16e9 / p->hz;

	return wire + MS < (330 + p->setup.height) * line;
}

static bool never_tears(struct stage *s, const char *kind, stage_change *change, int updates)
{
	struct tearing t = stage_updates(s, change, updates);

	return !t.torn_updates || complain(s, kind, t);
}

static bool in_16_bits(struct stage *s, struct panel p, int updates)
{
	bool good;

	start(s, p);
	/* Of these panels, only the largest at 40 MHz with a fast oscillator. */
	if (!frame_fits(&s->card.p))
		return tears_straight(s, updates, 1);
	good = never_tears(s, "whole frames", change_whole, updates);
	good &= never_tears(s, "parts", change_part, updates);
	good &= never_tears(s, "scrolls", change_scroll, updates);
	return good && stage_is_right(s);
}

static bool in_12_bits(struct stage *s, struct panel p, int updates)
{
	bool good;

	p.props = "sitronix,fast-motion;";
	start(s, p);
	s->how.ignored = TFT_FINE_BITS;
	good = never_tears(s, "12 bits", change_whole, updates);
	sleep_ms(300);
	return good && panel_count(&s->card.p, coarse_pixels) && stage_is_right(s);
}

/* The sample is one in @every. Both modules together have each glass at each rotation. */
static int count_bad(struct stage *s, bool (*is_good)(struct stage *, struct panel, int), int every)
{
	int updates = atoi(getenv("UPDATES") ?: ""), drm = !!s->card.p.compatible, bad = 0;

	for (int i = 0; i < 4 * ARRAY_SIZE(glasses) * ARRAY_SIZE(clocks); i++) {
		int clock = i % 3, turn = i / 3 % 4, glass = i / 12;
		struct panel panel = {
			.setup = glasses[glass], .rotate = 90 * turn, .hz = clocks[clock],
		};

		if (!updates && (clock != (turn + 1 + glass) % 3 || (turn + glass) % every != drm))
			continue;
		panel.setup.te_wired = 1;
		panel.setup.oscillator = oscillators[i % ARRAY_SIZE(oscillators)];
		bad += !is_good(s, panel, updates ?: SAMPLE_UPDATES);
	}
	return bad;
}

TEST_F_TIMEOUT(scan, whole_frames_parts_and_scrolls_do_not_tear, A_DAY)
{
	int bad = count_bad(&self->s, in_16_bits, 2);

	EXPECT_EQ(0, bad);
}

TEST_F_TIMEOUT(scan, twelve_bits_do_not_tear, A_DAY)
{
	int bad = count_bad(&self->s, in_12_bits, 4);

	EXPECT_EQ(0, bad);
}

/* Both parts of the scrolled RAM then have an odd number of pixels, and 16 bits do not fit. */
TEST_F(scan, twelve_bits_do_not_tear_on_odd_glass_that_has_scrolled)
{
	struct stage *s = &self->s;

	for (int rotate = 0; rotate <= 180; rotate += 180) {
		start(s, (struct panel){
			.setup = { 135, 240, 52, 40, .te_wired = 1, .bus_core_hz = 400 * MHZ },
			.props = "sitronix,fast-motion;", .rotate = rotate, .hz = 17 * MHZ,
		});
		scroll(s);
		s->how.ignored = TFT_FINE_BITS;
		EXPECT_TRUE(never_tears(s, "12 bits", change_whole, SAMPLE_UPDATES));
		sleep_ms(300);
		EXPECT_TRUE(stage_is_right(s));
	}
}

TEST_F(scan, the_period_is_measured_whatever_the_registers_say)
{
	/* 41 Hz with porches of 40 lines, and 73 Hz with 2. */
	static const struct panel panels[] = {
		{ .props = "init = <0x1000021 0x10000c6 0x1a 0x10000b2 20 20 0 0x33 0x33>;",
		  .hz = 31250000, .rotate = 90, .setup = { .te_wired = 1, .oscillator = -2 } },
		{ .props = "init = <0x1000021 0x10000c6 0x0b 0x10000b2 1 1 0 0x33 0x33>;",
		  .hz = 62500000, .setup.te_wired = 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		start(&self->s, panels[i]);
		EXPECT_TRUE(never_tears(&self->s, "whole frames", change_whole, 5));
		EXPECT_TRUE(never_tears(&self->s, "parts", change_part, 5));
	}
}

static int band_lines;

static void change_band(struct stage *s)
{
	int y = random_below(&s->seed, TFT_ROWS - band_lines + 1);

	draw_noise(&s->next.canvas, 0, y, TFT_COLS, band_lines, &s->seed);
}

TEST_F(scan, what_the_manual_says_will_fit_does)
{
	static const struct { unsigned int hz, core_hz, lines; bool fast; } table[] = {
		{ 15 * MHZ, 400 * MHZ, 74 }, { 15 * MHZ, 400 * MHZ, 107, true },
		{ 32 * MHZ, 400 * MHZ, 193 }, { 32 * MHZ, 400 * MHZ, TFT_ROWS, true },
		{ 32 * MHZ, 500 * MHZ, 224 }, { 38 * MHZ, 380 * MHZ, TFT_ROWS },
	};
	struct stage *s = &self->s;

	for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
		start(s, (struct panel){
			.hz = table[i].hz, .props = table[i].fast ? "sitronix,fast-motion;" : NULL,
			.setup = { .te_wired = 1, .bus_core_hz = table[i].core_hz },
		});
		band_lines = table[i].lines;
		s->how.ignored = table[i].fast ? TFT_FINE_BITS : 0;
		EXPECT_TRUE(never_tears(s, "bands", change_band, SAMPLE_UPDATES));
	}
}

TEST_F(scan, a_frame_that_cannot_fit_gets_one_straight_tear)
{
	struct panel panel = { .rotate = 90, .hz = 31250000, .setup.te_wired = 1 };

	start(&self->s, panel);
	EXPECT_TRUE(tears_straight(&self->s, 4, 1));

	/* An idle Zero, whose driver believes in 50 MHz. */
	panel.hz = 50 * MHZ;
	panel.setup.bus_core_hz = 400 * MHZ;
	panel.setup.bus_idle_hz = 250 * MHZ;
	start(&self->s, panel);
	EXPECT_TRUE(tears_straight(&self->s, 4, UINT_MAX));
}

TEST_HARNESS_MAIN
