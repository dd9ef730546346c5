// SPDX-License-Identifier: GPL-2.0-only
/* A loss of power that the bus does not see, and a silent TE pin that is not one. */

#include "crowd.h"
#include "scanfixture.h"

/* The driver looks about once a second, and a set-up takes a third of one. */
#define COMEBACK_MS	2500

static const struct panel with_te = { .setup = { 48, 64, 52, 40, .te_wired = 1 } };
static const struct panel without_te = { .setup = { 48, 64, 52, 40 } };
static const struct panel never_wired = {
	.setup = { 48, 64, 52, 40 }, .props = "te-gpios = <&tft_gpio 3 0>;"
};

static void lose_power(struct stage *s)
{
	must(!ioctl(s->card.p.sim, TFT_POWER_CYCLE));
}

static void draw_for(struct stage *s, unsigned int ms)
{
	for (__u64 end = now_ns() + ms * MS; now_ns() < end; sleep_ms(100)) {
		change_whole(s);
		stage_show(s);
	}
}

TEST_F(scan, with_te_an_idle_panel_comes_back_each_time)
{
	struct stage *s = &self->s;

	start(s, with_te);
	for (int i = 0; i < 4; i++) {
		sleep_ms(1300 * i);
		lose_power(s);
		sleep_ms(COMEBACK_MS);
		EXPECT_TRUE(stage_is_right(s));
		scroll(s);
	}
}

TEST_F(scan, with_te_a_busy_panel_comes_back_and_stops_tearing)
{
	struct stage *s = &self->s;

	start(s, (struct panel){ .setup = { 240, 120, .te_wired = 1 }, .hz = 25 * MHZ });
	draw_for(s, 300);
	lose_power(s);
	draw_for(s, COMEBACK_MS);
	EXPECT_TRUE(stage_is_right(s));
	EXPECT_EQ(0, stage_updates(s, change_whole, 6).torn_updates);
}

TEST_F(scan, a_healthy_or_sleeping_panel_is_left_alone)
{
	struct stage *s = &self->s;
	struct panel *p = &s->card.p;
	__u64 bytes;

	start(s, with_te);
	bytes = panel_count(p, bytes);
	sleep_ms(5000);
	EXPECT_EQ(bytes, panel_count(p, bytes));

	ASSERT_EQ(0, s->card.fd ? card_dpms(&s->card, DRM_MODE_DPMS_OFF) :
				  ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	sleep_ms(500);
	bytes = panel_count(p, bytes);
	sleep_ms(5000);
	EXPECT_EQ(bytes, panel_count(p, bytes));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
}

/* The set-ups in 24 s, of which some are busy; -1 if they can be seen. */
static int set_ups_in_24_s(struct stage *s)
{
	struct tft_counters before = panel_state(&s->card.p).count, after;

	draw_for(s, 3000);
	sleep_ms(18000);
	draw_for(s, 3000);
	sleep_ms(400);
	after = panel_state(&s->card.p).count;
	if (after.flashes != before.flashes || !stage_is_right(s))
		return -1;
	return after.sleep_outs - before.sleep_outs;
}

/* The worst of some, from handing a picture over to its last byte. */
static __u64 update_ns(struct stage *s)
{
	__u64 worst = 0, start;

	for (int i = 0; i < 12; i++) {
		change_whole(s);
		sleep_ms(i % 3 ? 50 + i : 1100);
		start = now_ns();
		stage_show(s);
		if (worst < panel_count(&s->card.p, last_ns) - start)
			worst = panel_count(&s->card.p, last_ns) - start;
	}
	return worst;
}

TEST_F_TIMEOUT(scan, a_pin_that_was_never_wired_costs_nothing, 100)
{
	struct stage *s = &self->s;
	__u64 usual, taken;

	start(s, without_te);
	usual = update_ns(s);
	start(s, never_wired);
	/* It may take one wait to find that out. */
	draw_for(s, 1);
	taken = update_ns(s);
	EXPECT_GE(usual + MS / 5 * slowdown(), taken);
	EXPECT_EQ(0, set_ups_in_24_s(s));
	EXPECT_EQ(1, panel_count(&s->card.p, sleep_outs));
}

/* That cannot be told from a power that stays off, so the driver must keep trying. */
TEST_F_TIMEOUT(scan, a_wire_that_comes_off_costs_a_set_up_in_12_s, 100)
{
	struct stage *s = &self->s;
	int set_ups;

	start(s, with_te);
	ASSERT_EQ(0, ioctl(s->card.p.sim, TFT_CUT_TE));
	sleep_ms(30000);
	set_ups = set_ups_in_24_s(s);
	EXPECT_LE(0, set_ups);
	EXPECT_GE(2, set_ups);
	EXPECT_EQ(0, panel_count(&s->card.p, flashes));
}

TEST_F_TIMEOUT(scan, with_te_a_panel_comes_back_after_a_long_time_without_power, 200)
{
	struct stage *s = &self->s;

	start(s, with_te);
	for (int seconds = 5; seconds <= 60; seconds += 55) {
		ASSERT_EQ(0, ioctl(s->card.p.sim, TFT_UNPLUG));
		draw_for(s, 500);
		sleep_ms(1000 * seconds - 500);
		ASSERT_EQ(0, ioctl(s->card.p.sim, TFT_PLUG_IN));
		sleep_ms(14000);
		EXPECT_TRUE(stage_is_right(s));
	}

	/* The next short loss is mended as quickly as ever. */
	lose_power(s);
	sleep_ms(COMEBACK_MS);
	EXPECT_TRUE(stage_is_right(s));
}

TEST_F(scan, refresh_cannot_be_seen_on_a_healthy_panel)
{
	struct stage *s = &self->s;
	struct panel *p = &s->card.p, panel = without_te;

	/* On a slow bus, so that a scan falls between any two commands. */
	panel.hz = 100000;
	for (panel.rotate = 0; panel.rotate <= 180; panel.rotate += 90) {
		start(s, panel);
		scroll(s);
		watch_start(p, s->how);
		for (int i = 0; i < 4; i++)
			ASSERT_EQ(0, panel_refresh(p));
		EXPECT_EQ(0, watch_end(p).torn_scans);
		EXPECT_EQ(0, panel_count(p, flashes));
		EXPECT_TRUE(stage_is_right(s));
	}
}

/* The controller's waits of 120 ms are the caller's. A flip itself takes a 60th of a second. */
TEST_F(scan, refresh_does_not_pause_the_drawing)
{
	struct stage *s = &self->s;
	__u64 worst = 0, taken;
	int status;

	start(s, without_te);
	if (!fork())
		_exit(panel_refresh(&s->card.p));
	while (!waitpid(-1, &status, WNOHANG)) {
		change_whole(s);
		taken = time_of(stage_show(s));
		if (worst < taken)
			worst = taken;
	}
	EXPECT_EQ(0, status);
	EXPECT_LT(0, worst);
	EXPECT_GE(25 * MS * slowdown(), worst);
	EXPECT_TRUE(stage_is_right(s));
}

TEST_F(scan, refresh_brings_back_a_panel_that_lost_its_power)
{
	struct stage *s = &self->s;

	start(s, without_te);
	scroll(s);
	lose_power(s);
	ASSERT_EQ(0, panel_refresh(&s->card.p));
	EXPECT_TRUE(stage_is_right(s));
}

TEST_HARNESS_MAIN
