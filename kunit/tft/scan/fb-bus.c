// SPDX-License-Identifier: GPL-2.0-only
/* The bus's true clock, and the other devices on it. */

#include <sys/wait.h>

#include "scanfixture.h"

#define NEIGHBOUR	"compatible = \"auxlcd,sim-neighbour\";"
#define TOUCH		"/sys/bus/spi/devices/spi7.2/touch"
#define MAX_HOLD	(5 * MS)

static int add_device(const char *props)
{
	int overlay = overlay_apply("&tft_spi { other@2 { reg = <%d>; %s %s }; };", TFT_OTHER_CS,
				    "spi-max-frequency = <2000000>;", props);

	must(overlay > 0);
	return overlay;
}

/* The time for one whole frame, and its transfers. */
static __u64 frame_ns(struct stage *s, __u64 *transfers)
{
	struct panel *p = &s->card.p;
	__u64 before = panel_count(p, transfers), start;

	change_whole(s);
	start = now_ns();
	stage_show(s);
	*transfers = panel_count(p, transfers) - before;
	return panel_count(p, last_ns) - start;
}

TEST(the_model_divides_the_clock_as_a_pi_does)
{
	static const struct { double asked, core, idle, real; } cases[] = {
		{ 15, 400, 0, 14.286 }, { 62.5, 400, 0, 50 }, { 62.5, 400, 250, 31.25 },
		{ 32, 500, 200, 12.5 }, { 32, 200, 0, 25 },
	};
	struct stage s = {};
	__u64 transfers;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		__u64 wire = FRAME_BYTES * 8000.0 / cases[i].real, taken;

		start(&s, (struct panel){
			.hz = cases[i].asked * MHZ,
			.setup.bus_core_hz = cases[i].core * MHZ,
			.setup.bus_idle_hz = cases[i].idle * MHZ,
		});
		taken = frame_ns(&s, &transfers);
		EXPECT_LE(wire, taken);
		EXPECT_GE(wire + 2 * MS * slowdown(), taken);
	}
	stage_close(&s);
}

/* The longest poll of the other device, while whole frames go out. */
static __u64 longest_poll(struct stage *s)
{
	pid_t finger = fork();
	char text[32];
	int status;

	if (!finger)
		_exit(!!file_write(TOUCH, "250"));
	change_whole(s);
	while (!waitpid(finger, &status, WNOHANG))
		stage_show(s);
	must(!status && file_read(TOUCH, text, sizeof(text)) > 0);
	return atoll(text);
}

TEST_F(scan, another_device_waits_5_ms_at_most)
{
	static const struct panel panels[] = {
		{ .hz = 15 * MHZ },
		{ .hz = 62500000, .rotate = 90,
		  .setup = { .bus_core_hz = 400 * MHZ, .te_wired = 1 } },
		{ .hz = 32 * MHZ, .setup = { .bus_core_hz = 200 * MHZ, .three_wire = 1 } },
		{ .hz = 25 * MHZ, .setup.bus_hides_speed = 1 },
	};
	int other = add_device(NEIGHBOUR);
	struct stage *s = &self->s;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		__u64 poll;

		start(s, panels[i]);
		poll = longest_poll(s);
		EXPECT_GE(MAX_HOLD, panel_count(&s->card.p, longest_message_ns));
		/* A poll takes some time of its own. */
		EXPECT_GE(MAX_HOLD + MS / 10 * slowdown(), poll);
		EXPECT_TRUE(stage_is_right(s));
	}
	stage_close(s);
	close(other);
}

TEST_F(scan, a_panel_that_is_alone_loses_nothing)
{
	static const struct panel slow = { .hz = 15 * MHZ };
	static const char *const nobody[] = {
		"compatible = \"spidev\";", NEIGHBOUR "status = \"disabled\";",
	};
	struct stage *s = &self->s;
	__u64 alone, alone_ns, transfers, taken;

	start(s, slow);
	alone_ns = frame_ns(s, &alone);
	EXPECT_LT(MAX_HOLD, panel_count(&s->card.p, longest_message_ns));
	stage_close(s);

	for (size_t i = 0; i < ARRAY_SIZE(nobody); i++) {
		int other = add_device(nobody[i]);

		start(s, slow);
		taken = frame_ns(s, &transfers);
		EXPECT_GE(alone_ns + MS / 10 * slowdown(), taken);
		EXPECT_EQ(alone, transfers);
		stage_close(s);
		close(other);
	}
}

TEST_HARNESS_MAIN
