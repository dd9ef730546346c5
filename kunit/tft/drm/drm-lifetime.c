// SPDX-License-Identifier: GPL-2.0-only
/* Power, bus errors, and a card that goes while it is used. */

#include <sys/mman.h>

#include "kmsfixture.h"

#define SUPPLY_NODE							\
	"vcc: vcc { compatible = \"regulator-fixed\"; regulator-name = \"vcc\";"	\
	"gpio = <&tft_gpio 4 0>; enable-active-high; };"

/* The devices suspend and resume; the CPU stays on. */
static int sleep_and_wake(void)
{
	return file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
	       file_write("/sys/power/pm_test", "devices") ?:
	       file_write("/sys/power/state", "freeze");
}

TEST_F(drm, dpms_puts_the_panel_to_sleep_and_wakes_it_with_the_newest_picture)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	for (int level = DRM_MODE_DPMS_STANDBY; level <= DRM_MODE_DPMS_OFF; level++) {
		ASSERT_EQ(0, card_dpms(c, level));
		EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
		ASSERT_EQ(0, card_commit(c, { c->plane, "FB_ID", self->back.fb }));
		EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));

		draw_noise(&self->back.canvas, 0, 0, 20, 20, &self->seed);
		ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_ON));
		EXPECT_TRUE(card_shows(c, &self->back));
	}
	EXPECT_EQ(1, panel_count(&c->p, resets));
}

TEST_F(drm, removing_the_shown_buffer_turns_the_panel_off)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	buffer_free(c, &self->front);
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
	ASSERT_EQ(0, card_set_mode(c, &self->back));
	EXPECT_TRUE(card_shows(c, &self->back));
}

TEST_F(drm, suspend_cuts_the_power_in_mid_flip_and_resume_repaints)
{
	struct card *c = &self->c;

	c->p.setup.switched_power = 1;
	c->p.nodes = SUPPLY_NODE;
	c->p.props = "power-supply = <&vcc>;";
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, card_flip_start(c, &self->back));
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
	EXPECT_NE(0, card_event(c, 1000));
	sleep_ms(1000);
	EXPECT_TRUE(card_shows(c, &self->back));

	ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_OFF));
	ASSERT_EQ(0, sleep_and_wake());
	sleep_ms(1000);
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
	ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_ON));
	EXPECT_TRUE(card_shows(c, &self->back));
}

TEST_F(drm, a_flip_on_a_failing_bus_ends_and_is_made_up_for)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	for (int after = 0; after < 6; after++) {
		__u64 failed = panel_count(&c->p, failed);

		draw_noise(&self->back.canvas, after, after, 30, 30, &self->seed);
		panel_fail(&c->p, (struct tft_failure){ after, 2, 50, after % 2 });
		ASSERT_EQ(0, card_flip(c, &self->back));
		sleep_ms(1500);
		EXPECT_EQ(failed + 2, panel_count(&c->p, failed));
		ASSERT_TRUE(card_shows(c, &self->back));
	}
}

TEST_F(drm, clients_go_on_while_the_bus_is_dead)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	panel_fail(&c->p, (struct tft_failure){ .count = 1000000 });
	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(0, card_flip_start(c, i % 2 ? &self->back : &self->front));
		ASSERT_NE(0, card_event(c, 1500));
	}
	ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_OFF));
	ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_ON));
	panel_fail(&c->p, (struct tft_failure){});
	sleep_ms(2000);
	EXPECT_TRUE(card_shows(c, &self->back));
}

TEST_F(drm, refresh_mends_a_panel_that_lost_its_power)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, ioctl(c->p.sim, TFT_POWER_CYCLE));
	sleep_ms(200);
	ASSERT_EQ(0, file_write("/sys/bus/spi/devices/spi7.0/refresh", "reset"));
	EXPECT_TRUE(card_shows(c, &self->front));
}

TEST_F(drm, unbinding_in_mid_flip_leaves_files_and_mappings_harmless)
{
	struct card *c = &self->c, old;
	struct buffer stale;
	__u64 transfers;

	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, card_flip_start(c, &self->back));
	sleep_ms(20);
	ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
	EXPECT_NE(0, card_event(c, 0));

	transfers = panel_count(&c->p, transfers);
	EXPECT_EQ(-ENODEV, card_flip_start(c, &self->front));
	memset(self->back.canvas.map, 1, self->back.size);
	sleep_ms(100);
	EXPECT_EQ(transfers, panel_count(&c->p, transfers));

	/* The next card has nothing in common with the one that is still open. */
	old = *c;
	stale = self->back;
	ASSERT_EQ(0, file_write(KMS_DRIVER "/bind", "spi7.0"));
	ASSERT_TRUE(card_open(c));
	ASSERT_TRUE(show_noise(self, 16));
	EXPECT_EQ(-ENODEV, card_set_mode(&old, &stale));
	card_close(&old);
	sleep_ms(100);
	EXPECT_TRUE(card_shows(c, &self->front));
}

TEST_F(drm, a_mapping_outlives_its_file_and_the_node_and_pins_the_module)
{
	struct card *c = &self->c;
	struct buffer b;

	ASSERT_TRUE(card_start(c));
	b = buffer_new(c, 32, &self->seed);
	ASSERT_EQ(0, card_set_mode(c, &b));
	card_remove(c);
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));

	EXPECT_NE(0, shell("rmmod auxlcd_st7789v_drm 2>/dev/null"));
	memset(b.canvas.map, 1, b.size);
	munmap(b.canvas.map, b.size);
	EXPECT_EQ(0, shell("rmmod auxlcd_st7789v_drm && modprobe auxlcd_st7789v_drm"));
}

TEST_F(drm, a_bad_node_is_refused)
{
	self->c.p.props = "width = <241>;";
	EXPECT_FALSE(card_start(&self->c));
	EXPECT_EQ(1, klog_count("width"));
}

TEST_F(drm, two_cards_are_independent)
{
	struct card second = { .p = { .cs = 1, .rotate = 90, .setup = SMALL_GLASS } };
	struct buffer b;

	ASSERT_TRUE(start_with_noise(self));
	ASSERT_TRUE(card_start(&second));
	b = buffer_new(&second, 16, &self->seed);
	ASSERT_EQ(0, card_flip_start(&self->c, &self->back));
	ASSERT_EQ(0, card_set_mode(&second, &b));
	EXPECT_TRUE(card_shows(&second, &b));
	card_remove(&second);
	EXPECT_TRUE(card_shows(&self->c, &self->back));
}

TEST_F_TIMEOUT(drm, unbinding_at_any_moment_of_a_flip_leaks_nothing, 120)
{
	struct card *c = &self->c;
	long before = 0;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(card_start(c));
	for (int i = 0; i < 20; i++) {
		ASSERT_TRUE(show_noise(self, 32));
		munmap(self->front.canvas.map, self->front.size);
		munmap(self->back.canvas.map, self->back.size);
		ASSERT_EQ(0, card_flip_start(c, &self->back));
		usleep(i * i * 40);
		ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
		ASSERT_TRUE(panel_is_dark_and_asleep(&c->p));
		card_close(c);
		ASSERT_EQ(0, file_write(KMS_DRIVER "/bind", "spi7.0"));
		ASSERT_TRUE(card_open(c));
		before = before ?: vmalloc_used();
	}
	EXPECT_GE(before + 64, vmalloc_used());
}

TEST_F_TIMEOUT(drm, a_hundred_binds_with_a_mapped_framebuffer_leak_nothing, 600)
{
	struct panel *p = &self->c.p;
	long before, slab[3];

	p->setup = (struct tft_setup){ 32, 32 };
	p->compatible = KMS_COMPATIBLE;
	ASSERT_TRUE(panel_start(p));
	before = vmalloc_used();
	slab[0] = kernel_bytes_kept();
	for (int i = 1; i <= 100; i++) {
		p->map[0] = i;
		panel_close(p);
		ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
		ASSERT_EQ(0, file_write(KMS_DRIVER "/bind", "spi7.0"));
		ASSERT_TRUE(panel_open(p));
		if (i % 50 == 0)
			slab[i / 50] = kernel_bytes_kept();
	}
	EXPECT_GE(before + 16, vmalloc_used());
	EXPECT_FALSE(kernel_leaks(slab, 50));
}

/* Bind with the @nth allocation failing. Returns the error. */
static int bind_failing(int nth)
{
	int bind = open(KMS_DRIVER "/bind", O_WRONLY);
	int error;

	klog_mark();
	fail_allocation(nth);
	error = error_of(write(bind, "spi7.0", 6));
	fail_allocation(0);
	close(bind);
	must(error || !file_write(KMS_DRIVER "/unbind", "spi7.0"));
	return error;
}

/* One of the allocations for the pipeline, which follow each other. */
#define IN_THE_PIPELINE	170

/*
 * fb-lifetime has the core's. Linux 6.12 does not survive every failure in
 * drm_dev_init(), drm_dev_register() or the set-up of fbdev emulation, so this
 * goes each way only as far as the first refusal by one of those.
 */
TEST_F_TIMEOUT(drm, each_allocation_for_the_card_fails_in_turn, 600)
{
	struct card *c = &self->c;
	int refused = 0;

	c->p.setup = (struct tft_setup){ 32, 32 };
	ASSERT_TRUE(card_start(c));
	card_close(c);
	ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
	ASSERT_EQ(0, file_write("/sys/module/drm_kms_helper/parameters/fbdev_emulation", "0"));
	ASSERT_EQ(0, shell("cd /sys/kernel/debug; echo 0 | tee %s >/dev/null",
			   "failslab/verbose failslab/ignore-gfp-wait"));

	for (int step = -1; step <= 1; step += 2) {
		for (int nth = IN_THE_PIPELINE;; nth += step) {
			int error = bind_failing(nth);

			ASSERT_TRUE(panel_is_dark_and_asleep(&c->p));
			ASSERT_FALSE(card_open(c));
			if (error && !klog_count("cannot set up the pipeline"))
				break;
			refused += !!error;
		}
	}
	EXPECT_EQ(1, klog_count("cannot register the card"));
	EXPECT_LE(20, refused);
	ASSERT_EQ(0, file_write(KMS_DRIVER "/bind", "spi7.0"));
	ASSERT_TRUE(card_open(c));
	EXPECT_TRUE(show_noise(self, 32));
}

TEST_HARNESS_MAIN
