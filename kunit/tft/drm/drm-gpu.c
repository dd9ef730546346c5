// SPDX-License-Identifier: GPL-2.0-only
/* A GPU renders into a dumb buffer of the card, as Mesa has it do. */

#include "kmsfixture.h"

#define FILL(byte)	_IO('g', byte)

static int export(struct card *c, struct buffer *b)
{
	struct drm_prime_handle prime = { b->handle, DRM_RDWR };

	must(!ioctl(c->fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	return prime.fd;
}

TEST_F(drm, what_the_gpu_rendered_is_not_read_from_a_stale_cache)
{
	int gpu = open("/sys/kernel/debug/auxlcd-gpu", O_RDWR), shared;
	struct buffer *b = &self->back;
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	shared = export(c, b);
	for (int grey = 0x40; grey <= 0x80; grey += 0x40) {
		ASSERT_EQ(0, ioctl(gpu, FILL(grey), shared));
		ASSERT_NE(0, memcmp(b->canvas.map, (__u8[]){ grey, grey, grey }, 3));
		ASSERT_EQ(0, card_flip(c, b));
		EXPECT_EQ(0x4208 * grey / 0x40, panel_glass(&c->p)[0]);
		EXPECT_EQ(0x4208 * grey / 0x40, panel_glass(&c->p)[48 * 64 - 1]);
	}

	/* The GPU lets go first, and then the card. */
	close(gpu);
	close(shared);
	draw_noise(&b->canvas, 0, 0, 48, 64, &self->seed);
	ASSERT_EQ(0, card_flip(c, b));
	EXPECT_TRUE(card_shows(c, b));
	buffer_free(c, b);
}

TEST_F(drm, what_the_cpu_draws_over_the_gpu_s_work_is_not_lost)
{
	int gpu = open("/sys/kernel/debug/auxlcd-gpu", O_RDWR);
	struct buffer *b = &self->back;
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, ioctl(gpu, FILL(0x40), export(c, b)));
	ASSERT_EQ(0, card_flip(c, b));
	draw_rect(&b->canvas, 0, 0, 8, 8, 0xffffff);
	ASSERT_EQ(0, card_flip(c, b));
	EXPECT_EQ(0xffff, panel_glass(&c->p)[0]);
	EXPECT_EQ(0x4208, panel_glass(&c->p)[8]);
}

/* Compositors export buffers that only the CPU draws into. */
TEST_F(drm, a_buffer_that_no_device_has_taken_is_not_synced)
{
	static const char hits[] = "/sys/module/auxlcd_sim_gpu/parameters/invalidations";
	struct card *c = &self->c;
	char count[16];

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	export(c, &self->back);
	ASSERT_EQ(0, file_write(hits, "0"));
	ASSERT_EQ(0, card_flip(c, &self->back));
	EXPECT_TRUE(card_shows(c, &self->back));
	ASSERT_LT(0, file_read(hits, count, sizeof(count)));
	EXPECT_STREQ("0\n", count);
}

TEST_HARNESS_MAIN
