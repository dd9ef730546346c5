// SPDX-License-Identifier: GPL-2.0-only
/* Without TE, a frame is written in the order of the scan, so that its tear is straight. */

#include <limits.h>

#include "scanfixture.h"

#define UPDATES		3
/* The inversion that the glass needs, and the start of an address mode or a frame rate. */
#define INIT		"init = <0x1000021 "
#define MADCTL		"0x1000036 "
#define FRAME_RATE	"0x10000c6 "

static bool is_straight(struct stage *s, struct panel panel)
{
	start(s, panel);
	return tears_straight(s, UPDATES, UINT_MAX);
}

TEST_F(scan, at_every_rotation_and_mirror)
{
	for (int i = 0; i < 8; i++)
		EXPECT_TRUE(is_straight(&self->s, (struct panel){
			.rotate = i / 2 * 90, .mirror = i % 2,
			.props = i % 2 ? "sitronix,mirror;" : NULL,
		}));
}

TEST_F(scan, at_other_clocks_and_on_other_glass)
{
	static const struct panel panels[] = {
		{ .rotate = 90, .hz = 15 * MHZ, .setup = { 240, 280, 0, 20 } },
		{ .rotate = 270, .hz = 31250000, .setup = { 135, 240, 52, 40 } },
		{ .rotate = 180, .hz = 62500000, .setup = { 240, 240 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_TRUE(is_straight(&self->s, panels[i]));
}

/* The scan then meets the RAM's rows in another order. */
TEST_F(scan, after_a_scroll)
{
	struct stage *s = &self->s;

	for (int rotate = 0; rotate <= 180; rotate += 180) {
		start(s, (struct panel){ .rotate = rotate });
		buffer_copy(&s->next, &s->shown);
		draw_scroll(&s->next.canvas, 100, &s->seed);
		stage_show(s);
		sleep_ms(50);
		EXPECT_TRUE(tears_straight(s, 2 * UPDATES, UINT_MAX));
	}
}

TEST_F(scan, with_an_init_sequence)
{
	static const struct panel panels[] = {
		{ .rotate = 0, .props = INIT MADCTL "0x10>;" },
		{ .rotate = 90, .props = INIT MADCTL "0x70 " FRAME_RATE "0x05>;" },
		{ .rotate = 270, .props = INIT FRAME_RATE "0x1f>;", .hz = 31250000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_TRUE(is_straight(&self->s, panels[i]));
}

TEST_F(scan, with_a_command_file)
{
	/* The first two have ML set. */
	static const struct { __u8 madctl; int rotate; } modes[] = {
		{ 0x70, 270 }, { 0x10, 0 }, { 0xa0, 90 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		const __u8 commands[] = { 0x11, 0, 0x36, 1, modes[i].madctl, 0x21, 0, 0x29, 0 };

		panel_firmware("a.bin", commands, sizeof(commands));
		EXPECT_TRUE(is_straight(&self->s, (struct panel){
			.rotate = modes[i].rotate,
			.props = "/delete-property/ rotate; firmware-name = \"a.bin\";",
		}));
	}
}

TEST_HARNESS_MAIN
