// SPDX-License-Identifier: GPL-2.0-only
/* Start-up, blanking, backlights, supplies and suspend. */

#include "fbfixture.h"

#define BACKLIGHT_NODE \
	"light: light { compatible = \"gpio-backlight\"; gpios = <&tft_gpio 2 0>; };"
#define SUPPLY_NODE							\
	"vcc: vcc { compatible = \"regulator-fixed\"; regulator-name = \"vcc\";"	\
	"gpio = <&tft_gpio 4 0>; enable-active-high; };"

/* The call does not wait for the panel to go dark; fsync does. */
static int blank(struct panel *p, int level)
{
	return error_of(ioctl(p->fd, FBIOBLANK, level)) ?: level ? error_of(fsync(p->fd)) : 0;
}

/* The devices suspend and resume; the CPU stays on. */
static int sleep_and_wake(void)
{
	return file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
	       file_write("/sys/power/pm_test", "devices") ?:
	       file_write("/sys/power/state", "freeze");
}

TEST_F(fb, probe_does_not_wait_for_the_panel)
{
	struct panel *p = &self->p;

	panel_add(p);
	EXPECT_FALSE(panel_state(p).display_on);
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_TRUE(panel_open(p));
	draw_rect(p, 0, 0, 10, 10, 0x1234);
	EXPECT_TRUE(panel_becomes_right(p, 1000));

	/* The active-low reset pulsed once and ended high. */
	EXPECT_EQ(1, panel_count(p, resets));
	EXPECT_FALSE(panel_state(p).in_reset);
}

TEST_F(fb, a_panel_that_is_blanked_while_it_starts_never_lights)
{
	struct panel *p = &self->p;

	panel_add(p);
	ASSERT_TRUE(panel_open(p));
	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_EQ(0, panel_count(p, flashes));
}

TEST_F(fb, each_blanking_level_is_dark_and_keeps_the_picture)
{
	struct panel *p = &self->p;
	struct tft_state state;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		ASSERT_EQ(0, blank(p, level));
		state = panel_state(p);
		EXPECT_FALSE(state.lit || state.display_on);
		EXPECT_EQ(level != FB_BLANK_POWERDOWN, state.awake);

		draw_noise(p, 3, level, 20, 20, &self->seed);
		EXPECT_EQ(0, fsync(p->fd));
		EXPECT_EQ(state.count.bytes, panel_count(p, bytes));
		ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
		EXPECT_TRUE(panel_becomes_right(p, 500));
	}
}

/* fbcon, if it is bound, follows the call with a lighter level of its own. */
TEST_F(fb, power_down_is_quick_and_lasts)
{
	struct panel *p = &self->p;
	__u64 start;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	for (int i = 0; i < 2; i++) {
		if (i)
			ASSERT_EQ(0, blank(p, FB_BLANK_NORMAL));
		start = now_ns();
		ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
		EXPECT_GE(15 * MS * slowdown(), now_ns() - start);
		ASSERT_EQ(0, blank(p, FB_BLANK_NORMAL));
		sleep_ms(300);
		EXPECT_TRUE(panel_is_dark_and_asleep(p));

		ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
		sleep_ms(100);
		EXPECT_FALSE(panel_state(p).lit);
		EXPECT_TRUE(panel_syncs(p));
	}
}

TEST_F(fb, a_panel_that_is_blanked_while_it_wakes_never_lights)
{
	struct panel *p = &self->p;
	__u64 flashes;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	flashes = panel_count(p, flashes);
	ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
	sleep_ms(50);
	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_EQ(flashes, panel_count(p, flashes));
}

TEST_F(fb, quick_changes_of_level_keep_the_sleep_timing)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->no_reset = true;
	ASSERT_TRUE(panel_start(p));
	for (int i = 0; i < 40; i++) {
		ASSERT_EQ(0, blank(p, random_below(&self->seed, FB_BLANK_POWERDOWN + 1)));
		sleep_ms(random_below(&self->seed, 3));
	}
	ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, led_gpios_is_a_backlight_device)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, file_write(TFT_BACKLIGHT "/brightness", "0"));
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_EQ(0, file_write(TFT_BACKLIGHT "/brightness", "1"));
	EXPECT_TRUE(panel_state(p).lit);

	/* The user's choice outlives blanking, and does not override it. */
	ASSERT_EQ(0, file_write(TFT_BACKLIGHT "/bl_power", "1"));
	ASSERT_EQ(0, blank(p, FB_BLANK_NORMAL) || blank(p, FB_BLANK_UNBLANK) || fsync(p->fd));
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_EQ(0, blank(p, FB_BLANK_NORMAL));
	ASSERT_EQ(0, file_write(TFT_BACKLIGHT "/bl_power", "0"));
	EXPECT_FALSE(panel_state(p).lit);
	ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, a_backlight_and_a_supply_follow_the_panel)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.switched_power = 1;
	p->no_led = true;
	p->nodes = BACKLIGHT_NODE SUPPLY_NODE;
	p->props = "backlight = <&light>; power-supply = <&vcc>;";
	/* gpio-backlight comes on as it probes. */
	p->excused = 1U << TFT_LIT_EARLY;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	EXPECT_TRUE(panel_state(p).lit);
	EXPECT_GE(1, panel_count(p, faults[TFT_LIT_EARLY]));

	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_syncs(p) && panel_state(p).lit);

	/* The RAM is lost with the power. */
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_TRUE(panel_becomes_right(p, 1000) && panel_state(p).lit);
	EXPECT_LE(2 * 48 * 64, panel_count(p, pixels_changed));

	ASSERT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_FALSE(panel_state(p).powered);
	EXPECT_TRUE(panel_state(p).in_reset);
	EXPECT_GE(1, panel_count(p, faults[TFT_LIT_EARLY]));
}

/* The model's check can fail. */
TEST_F(fb, a_reset_line_of_the_wrong_polarity_would_feed_the_panel)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.switched_power = 1;
	p->nodes = SUPPLY_NODE;
	p->props = "power-supply = <&vcc>; reset-gpios = <&tft_gpio 1 0>;";
	ASSERT_TRUE(panel_start(p));
	EXPECT_LT(0, panel_count(p, faults[TFT_BACK_POWERED]));
}

/* D/C is high after data, and stays so if the last commands cannot lower it. */
TEST_F(fb, the_lines_go_low_even_if_the_last_commands_fail)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	p->setup.switched_power = 1;
	p->no_led = true;
	p->nodes = SUPPLY_NODE;
	p->props = "power-supply = <&vcc>;";
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	panel_fail(p, (struct tft_failure){ .count = 3, .gpio = 1 });
	ASSERT_EQ(0, panel_driver(p, "unbind"));
	EXPECT_FALSE(panel_state(p).powered);
	EXPECT_EQ(0, panel_count(p, faults[TFT_BACK_POWERED]));
}

TEST_F(fb, suspend_puts_the_panel_to_sleep_and_resume_repaints)
{
	struct panel *p = &self->p;

	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	draw_scroll(p, 16, &self->seed);
	ASSERT_TRUE(panel_syncs(p));
	draw_rect(p, 0, 0, 10, 10, 0x1234);

	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_TRUE(panel_becomes_right(p, 1000));

	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	ASSERT_EQ(0, sleep_and_wake() || fsync(p->fd));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	ASSERT_EQ(0, blank(p, FB_BLANK_UNBLANK));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, two_panels_are_independent)
{
	struct panel *p = &self->p, *second = &self->second;

	p->setup.te_wired = 1;
	second->setup = (struct tft_setup){ 135, 240, 52, 40, .bgr = 1, .te_wired = 1 };
	second->rotate = 90;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(panel_start(second));
	for (int i = 0; i < 10; i++) {
		draw_something(p, &self->seed);
		draw_something(second, &self->seed);
	}
	EXPECT_TRUE(panel_syncs(p));
	EXPECT_TRUE(panel_syncs(second));

	EXPECT_EQ(0, access("/sys/class/backlight/spi7.1", F_OK));
	ASSERT_EQ(0, blank(p, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	EXPECT_TRUE(fill_and_sync(second, &self->seed));
	panel_remove(p);
	EXPECT_TRUE(fill_and_sync(second, &self->seed));
}

TEST_HARNESS_MAIN
