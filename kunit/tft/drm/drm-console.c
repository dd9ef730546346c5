// SPDX-License-Identifier: GPL-2.0-only
/* The emulated framebuffer, and the console on it. */

#include "kmsfixture.h"

static bool settles(struct panel *p)
{
	sleep_ms(150 * slowdown());
	return panel_is_right(p);
}

static int start_console(FIXTURE_DATA(drm) * self)
{
	struct panel *p = &self->c.p;
	int tty;

	p->compatible = KMS_COMPATIBLE;
	must(panel_start(p) && panel_becomes_right(p, 1000));
	tty = console_fill(p, &self->seed);
	must(settles(p));
	return tty;
}

TEST_F(drm, a_scrolled_line_costs_a_line)
{
	struct panel *p = &self->c.p;
	int tty = start_console(self);

	EXPECT_EQ(16, p->var.bits_per_pixel);
	for (int i = 0; i < 5; i++) {
		__u64 bytes = panel_count(p, bytes), start = now_ns();

		console_lines(p, tty, 1, &self->seed);
		ASSERT_TRUE(settles(p));
		EXPECT_GE(bytes + 9000, panel_count(p, bytes));
		EXPECT_GT(start + 10 * MS * slowdown(), panel_count(p, last_ns));
	}
}

/* One write that keeps the console locked for far longer than the driver waits. */
TEST_F(drm, a_console_that_is_never_idle_is_still_shown)
{
	struct panel *p = &self->c.p;
	int tty = start_console(self);
	char text[600];
	__u64 windows = panel_count(p, windows);

	for (size_t i = 0; i < sizeof(text); i++)
		text[i] = i % 2 ? '\v' : 'a' + i % 23;
	ASSERT_EQ(sizeof(text), write(tty, text, sizeof(text)));
	EXPECT_LT(windows, panel_count(p, windows));
	EXPECT_TRUE(settles(p));
}

TEST_F(drm, text_is_in_its_place_on_glass_of_odd_width)
{
	struct panel *p = &self->c.p;
	const __u16 *glass;
	int tty;

	p->setup = (struct tft_setup){ 135, 240, 52, 40 };
	tty = start_console(self);
	EXPECT_EQ(272, p->fix.line_length);

	/* The last cell, in white. */
	ASSERT_LT(0, dprintf(tty, "\033[2J\033[15;16H\033[47m \033[m"));
	ASSERT_TRUE(settles(p));
	glass = panel_glass(p);
	for (int i = 0; i < 135 * 240; i++)
		ASSERT_EQ(i / 135 >= 224 && i % 135 / 8 == 15, !!glass[i]);
}

TEST_F(drm, the_console_gives_way_to_a_client_and_comes_back)
{
	struct card *c = &self->c;
	int tty = start_console(self);

	ASSERT_TRUE(card_open(c));
	ASSERT_TRUE(show_noise(self, 32));
	console_lines(&c->p, tty, 3, &self->seed);
	sleep_ms(200);
	EXPECT_TRUE(card_shows(c, &self->front));

	buffer_free(c, &self->front);
	buffer_free(c, &self->back);
	card_close(c);
	/* The panel has fallen asleep, and the console does not wait for it to wake. */
	EXPECT_TRUE(panel_becomes_right(&c->p, 400 * slowdown()));
}

TEST_F(drm, the_framebuffer_can_be_written_and_blanked)
{
	struct panel *p = &self->c.p;

	p->setup = SMALL_GLASS;
	start_console(self);
	ASSERT_EQ(4, pwrite(p->fd, "abcd", 4, 10 * p->fix.line_length));
	ASSERT_TRUE(settles(p));
	EXPECT_EQ('a' | 'b' << 8, panel_glass(p)[10 * 48]);
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	sleep_ms(150);
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(settles(p));
}

TEST_F(drm, unbinding_under_the_console_and_an_open_file_is_harmless)
{
	struct panel *p = &self->c.p;
	int tty = start_console(self);

	console_lines(p, tty, 5, &self->seed);
	ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
	console_lines(p, tty, 5, &self->seed);
	sleep_ms(200);
	EXPECT_EQ(ENODEV, error_of(pwrite(p->fd, "ab", 2, 0)));
	EXPECT_TRUE(panel_is_dark_and_asleep(p));
}

TEST_F(drm, stores_through_a_mapping_show)
{
	struct panel *p = &self->c.p;

	p->setup = SMALL_GLASS;
	start_console(self);
	for (int i = 0; i < 10; i++) {
		draw_noise(p, i, 6 * i, 30, 10, &self->seed);
		sleep_ms(100);
		ASSERT_TRUE(panel_is_right(p));
	}
}

/* Pages that were only read, pages that were stored to, and a store not yet shown. */
TEST_F(drm, a_mapped_framebuffer_is_freed_with_its_card)
{
	struct panel *p = &self->c.p;

	start_console(self);
	for (int i = 0; i < 2; i++) {
		draw_noise(p, 0, 0, 30, 10, &self->seed);
		ASSERT_TRUE(settles(p));
		draw_noise(p, 0, 100, 30, 10, &self->seed);
		panel_close(p);
		ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
		EXPECT_TRUE(panel_is_dark_and_asleep(p));
		ASSERT_EQ(0, file_write(KMS_DRIVER "/bind", "spi7.0"));
		ASSERT_TRUE(panel_open(p) && panel_becomes_right(p, 400 * slowdown()));
	}
}

TEST_F(drm, an_unknown_ioctl_is_not_taken_for_a_wait)
{
	struct fb_vblank vblank;

	self->c.p.setup = SMALL_GLASS;
	start_console(self);
	EXPECT_EQ(ENOTTY, error_of(ioctl(self->c.p.fd, FBIOGET_VBLANK, &vblank)));
}

TEST_F(drm, a_mapping_pins_the_module_and_the_console_does_not)
{
	struct panel *p = &self->c.p;
	__u64 transfers;

	p->setup = SMALL_GLASS;
	start_console(self);
	EXPECT_NE(0, shell("rmmod auxlcd_st7789v_drm 2>/dev/null"));
	panel_close(p);
	ASSERT_EQ(0, shell("rmmod auxlcd_st7789v_drm && modprobe auxlcd_st7789v_drm"));

	ASSERT_TRUE(panel_open(p));
	ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
	transfers = panel_count(p, transfers);
	/* Some kernels end a program that touches the mapping now. */
	if (!fork()) {
		memset(p->map, 1, p->fix.smem_len);
		_exit(0);
	}
	wait(NULL);
	sleep_ms(200);
	EXPECT_EQ(transfers, panel_count(p, transfers));
	EXPECT_NE(0, shell("rmmod auxlcd_st7789v_drm 2>/dev/null"));
	panel_close(p);
	EXPECT_EQ(0, shell("rmmod auxlcd_st7789v_drm && modprobe auxlcd_st7789v_drm"));
}

TEST_HARNESS_MAIN
