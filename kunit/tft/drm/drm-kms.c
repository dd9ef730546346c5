// SPDX-License-Identifier: GPL-2.0-only
/* What a KMS client sees: the mode, buffers, flips, damage and refusals. */

#include <drm/vgem_drm.h>
#include <linux/udmabuf.h>
#include <sys/mman.h>

#include "crowd.h"
#include "kmsfixture.h"

TEST_F(drm, the_card_has_one_mode_and_five_formats_and_starts_dark)
{
	struct drm_get_cap depth = { DRM_CAP_DUMB_PREFERRED_DEPTH };
	struct drm_mode_card_res limits = {};
	struct card *c = &self->c;
	__u32 formats[5];
	struct drm_mode_get_plane plane = {
		.count_format_types = 5, .format_type_ptr = (uintptr_t)formats
	};

	c->p.rotate = 90;
	c->p.props = "width-mm = <31>; height-mm = <41>;";
	ASSERT_TRUE(card_start(c));
	EXPECT_EQ(DRM_MODE_CONNECTOR_SPI, c->info.connector_type);
	EXPECT_EQ(1, c->info.connection);
	EXPECT_EQ(1, c->info.count_modes);
	EXPECT_STREQ("320x240", c->mode.name);
	EXPECT_EQ(60, c->mode.vrefresh);
	EXPECT_EQ(41, c->info.mm_width);
	EXPECT_EQ(31, c->info.mm_height);

	plane.plane_id = c->plane;
	ASSERT_EQ(0, ioctl(c->fd, DRM_IOCTL_MODE_GETPLANE, &plane));
	ASSERT_EQ(5, plane.count_format_types);
	EXPECT_EQ(DRM_FORMAT_RGB565, formats[0]);
	EXPECT_EQ(DRM_FORMAT_XRGB8888, formats[1]);
	ASSERT_EQ(0, ioctl(c->fd, DRM_IOCTL_GET_CAP, &depth));
	EXPECT_EQ(24, depth.value);
	ASSERT_EQ(0, ioctl(c->fd, DRM_IOCTL_MODE_GETRESOURCES, &limits));
	EXPECT_EQ(320, limits.min_width);
	EXPECT_EQ(240, limits.min_height);

	sleep_ms(500);
	EXPECT_TRUE(panel_is_dark_and_asleep(&c->p));
}

TEST_F_TIMEOUT(drm, every_glass_is_right_at_every_rotation_and_depth, 300)
{
	static const struct tft_setup glasses[] = {
		{ 240, 320 }, { 240, 240 }, { 240, 280, 0, 20 }, { 170, 320, 35, 0 },
		{ 172, 320, 34, 0 }, { 135, 240, 52, 40 }, { 76, 284, 82, 18 },
		{ 33, 47, 9, 100, .bgr = 1, .three_wire = 1, .te_wired = 1 },
	};
	struct card *c = &self->c;

	for (size_t i = 0; i < 4 * ARRAY_SIZE(glasses); i++) {
		struct buffer *b = &self->back;

		c->p.setup = glasses[i / 4];
		c->p.rotate = i % 4 * 90;
		ASSERT_TRUE(card_start(c));
		self->front = buffer_new(c, 32, &self->seed);
		*b = buffer_new(c, 16, &self->seed);
		ASSERT_EQ(0, card_set_mode(c, &self->front));
		ASSERT_TRUE(card_shows(c, &self->front));
		ASSERT_EQ(0, card_commit(c, { c->plane, "FB_ID", b->fb }));
		draw_scroll(&b->canvas, 7, &self->seed);
		ASSERT_EQ(0, card_flip(c, b));
		ASSERT_TRUE(card_shows(c, b));
		card_remove(c);
	}
}

/* The noise has any alpha. An odd width leaves pixels over that are converted one by one. */
TEST_F(drm, alpha_is_ignored_and_either_order_is_as_fast)
{
	static const __u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888,
	};
	struct card *c = &self->c;
	__u64 usual = 0, ns;

	c->p.setup = (struct tft_setup){ 135, 240, 52, 40 };
	ASSERT_TRUE(start_with_noise(self));
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct buffer b = buffer_dumb(c->fd, 135, 240, 32);

		b.format = formats[i];
		ASSERT_EQ(0, buffer_add(c, &b, 0));
		for (size_t at = 0; at < b.size; at++)
			b.canvas.map[at] = random_below(&self->seed, 256);
		ASSERT_EQ(0, card_set_mode(c, &b));
		EXPECT_TRUE(card_shows(c, &b));

		sleep_ms(50);
		ns = time_of(must(!card_flip(c, &b)));
		usual = usual ?: ns;
		EXPECT_GT(usual + usual / 20 * slowdown(), ns);
	}
}

static bool vblank_timer_runs(void)
{
	return !shell("grep -q 'auxlcd_st7789v_drm]' /proc/timer_list");
}

TEST_F(drm, vblank_ticks_at_the_mode_s_rate_while_it_is_used)
{
	struct drm_wait_vblank_reply first, last;
	struct card *c = &self->c;
	long long us;
	pid_t user;

	c->p.props = "fps = <50>;";
	ASSERT_TRUE(start_with_noise(self));
	first = card_vblank(c, 1);
	last = card_vblank(c, 10);
	us = (last.tval_sec - first.tval_sec) * 1000000LL + last.tval_usec - first.tval_usec;
	EXPECT_EQ(first.sequence + 10, last.sequence);
	EXPECT_EQ(200000, us);
	EXPECT_GT(MS * slowdown(), now_ns() - last.tval_sec * 1000 * MS - last.tval_usec * 1000ULL);

	/* It is counted, but wakes nobody, while only flips go on. */
	sleep_ms(1010);
	ASSERT_EQ(0, card_flip(c, &self->front));
	EXPECT_EQ(last.sequence + 50, c->sequence);
	EXPECT_FALSE(vblank_timer_runs());
	user = fork();
	while (!user)
		card_vblank(c, 100);
	EXPECT_TRUE(vblank_timer_runs());
	time_to_kill(user);

	ASSERT_EQ(0, card_dpms(c, DRM_MODE_DPMS_OFF));
	EXPECT_EQ(0xff, card_vblank(c, 1).type);
	EXPECT_FALSE(vblank_timer_runs());
}

TEST_F(drm, a_program_s_own_timing_does_not_change_the_vblank)
{
	static const __u32 clocks[] = { 1000000, 1 };
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		__u64 ns;

		c->mode.clock = clocks[i];
		ASSERT_EQ(0, card_set_mode(c, &self->front));
		card_vblank(c, 1);
		ns = time_of(card_vblank(c, 6));
		EXPECT_LT(95 * MS, ns);
		EXPECT_GT(105 * MS, ns);
	}
	c->mode.clock = INT32_MAX;
	EXPECT_EQ(-EINVAL, card_set_mode(c, &self->front));
}

TEST_F(drm, the_first_frame_is_sent_once)
{
	ASSERT_TRUE(start_with_noise(self));
	EXPECT_GT(FRAME_BYTES + 200, panel_count(&self->c.p, bytes));
}

TEST_F(drm, the_event_comes_when_the_frame_is_on_the_glass)
{
	struct card *c = &self->c;
	__u64 start, event;

	ASSERT_TRUE(start_with_noise(self));
	start = now_ns();
	ASSERT_EQ(0, card_flip_start(c, &self->back));
	EXPECT_GT(start + 3 * MS * slowdown(), now_ns());
	EXPECT_EQ(-EBUSY, card_flip_start(c, &self->front));

	event = card_event(c, 1000);
	EXPECT_TRUE(card_shows(c, &self->back));
	EXPECT_LE(panel_count(&c->p, last_ns), event);
	EXPECT_GT(panel_count(&c->p, last_ns) + MS * slowdown(), event);
}

/* The time from the first to the last of eleven events, with a dot drawn for each. */
static __u64 ten_frames(FIXTURE_DATA(drm) * self)
{
	__u64 first = 0, last = 0;

	for (int i = 0; i <= 10; i++) {
		draw_noise(&self->front.canvas, i, i, 1, 1, &self->seed);
		must(!card_flip_start(&self->c, &self->front));
		last = card_event(&self->c, 1000);
		first = first ?: last;
	}
	return last - first;
}

TEST_F(drm, events_come_at_the_rate_of_the_mode)
{
	static const struct { const char *props; int hz; } cases[] = {
		{ "", 60 }, { "fps = <0>;", 60 }, { "fps = <61>;", 60 }, { "fps = <20>;", 20 },
	};
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		__u64 due = 10000 * MS / cases[i].hz, took;

		c->p.props = cases[i].props;
		ASSERT_TRUE(start_with_noise(self));
		EXPECT_EQ(cases[i].hz, c->mode.vrefresh);
		/* A pause earns no credit. */
		sleep_ms(500);
		took = ten_frames(self);
		EXPECT_LT(due - MS / 10 * slowdown(), took);
		EXPECT_GT(due + MS / 2 * slowdown(), took);
		card_remove(c);
	}
}

TEST_F(drm, only_the_event_waits_for_its_turn)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	c->p.props = "fps = <5>;";
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, card_flip_start(c, &self->back));
	EXPECT_EQ(0, card_event(c, 50));
	EXPECT_TRUE(card_shows(c, &self->back));
	EXPECT_NE(0, card_event(c, 200));
}

static __u64 bytes_to_flip(struct card *c, struct buffer *b)
{
	__u64 before = panel_count(&c->p, bytes);

	must(!card_flip(c, b) && card_shows(c, b));
	return panel_count(&c->p, bytes) - before;
}

TEST_F(drm, a_flip_sends_only_what_differs)
{
	struct card *c = &self->c;

	ASSERT_TRUE(start_with_noise(self));
	buffer_copy(&self->back, &self->front);
	EXPECT_EQ(0, bytes_to_flip(c, &self->back));

	draw_rect(&self->front.canvas, 101, 150, 48, 24, 0x123456);
	EXPECT_EQ(WINDOW_BYTES + 48 * 24 * 2, bytes_to_flip(c, &self->front));

	buffer_copy(&self->back, &self->front);
	draw_scroll(&self->back.canvas, 8, &self->seed);
	EXPECT_GE(4200, bytes_to_flip(c, &self->back));
}

TEST_F(drm, a_new_picture_takes_little_more_than_its_time_on_the_wire)
{
	struct card *c = &self->c;
	__u64 windows, same_ns, start;

	c->p.hz = 62500000;
	ASSERT_TRUE(start_with_noise(self));
	sleep_ms(50);
	same_ns = time_of(must(!card_flip(c, &self->front)));
	sleep_ms(50);
	windows = panel_count(&c->p, windows);
	start = now_ns();
	EXPECT_EQ(FRAME_BYTES, bytes_to_flip(c, &self->back));
	EXPECT_EQ(windows + 1, panel_count(&c->p, windows));
	EXPECT_GT(start + same_ns + 20 * MS * slowdown(), panel_count(&c->p, last_ns));

	/* After a scroll down, the top is as new as that. */
	for (int rows = 40; rows <= 280; rows += 80) {
		draw_scroll(&self->back.canvas, -rows, &self->seed);
		EXPECT_GE(rows * 480 + 100, bytes_to_flip(c, &self->back));
	}
}

/* As modetest's. Every row is like the others, and yet there is no scroll. */
TEST_F(drm, flips_between_plain_pictures_take_a_frame_each)
{
	struct card *c = &self->c;

	ASSERT_TRUE(start_with_noise(self));
	draw_rect(&self->front.canvas, 0, 0, 240, 320, 0x777777);
	for (int i = 0; i < 6; i++)
		draw_rect(&self->back.canvas, i * 40, 0, 40, 320, i * 0x2b1d09);
	for (int i = 0; i < 4; i++) {
		__u64 start = now_ns();

		bytes_to_flip(c, i % 2 ? &self->back : &self->front);
		EXPECT_GT(start + 39 * MS + MS * slowdown(), panel_count(&c->p, last_ns));
	}
}

static int flip_with_damage(struct card *c, struct buffer *b, struct drm_mode_rect clip)
{
	return card_commit(c, { c->plane, "FB_ID", b->fb },
			   { c->plane, "FB_DAMAGE_CLIPS", card_blob(c, &clip, sizeof(clip)) });
}

/* Make rows @first up to @end of @to as they are in @from. */
static void copy_rows(struct buffer *to, const struct buffer *from, int first, int end)
{
	size_t pitch = to->canvas.fix.line_length;

	memcpy(to->canvas.map + first * pitch, from->canvas.map + first * pitch,
	       (end - first) * pitch);
}

TEST_F(drm, damage_limits_the_rows_that_are_looked_at)
{
	struct drm_clip_rect clips[] = { { 0, 40, 48, 42 }, { 0, 42, 48, 45 } };
	struct buffer *shown = &self->front, *b = &self->back;
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, flip_with_damage(c, b, (struct drm_mode_rect){ 0, 10, 48, 20 }));
	copy_rows(shown, b, 10, 20);
	EXPECT_TRUE(card_shows(c, shown));

	ASSERT_EQ(0, card_dirty(c, b, clips, 2));
	sleep_ms(10 * slowdown());
	copy_rows(shown, b, 40, 45);
	EXPECT_TRUE(card_shows(c, shown));

	ASSERT_EQ(0, card_dirty(c, b, NULL, 0));
	sleep_ms(10 * slowdown());
	EXPECT_TRUE(card_shows(c, b));
}

TEST_F(drm, any_part_of_a_larger_buffer_can_be_shown)
{
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(card_start(c));
	for (int depth = 16; depth <= 32; depth += 16) {
		struct buffer b = buffer_dumb(c->fd, 101, 100, depth), before;

		b.canvas.var.yres = 99;
		ASSERT_EQ(0, buffer_add(c, &b, 3 * depth / 8));
		b.canvas.map += 3 * depth / 8;
		draw_noise(&b.canvas, 0, 0, 101, 99, &self->seed);
		b.x = 13;
		b.y = 21;
		ASSERT_EQ(0, card_set_mode(c, &b));
		EXPECT_TRUE(card_shows(c, &b));

		draw_noise(&b.canvas, 20, 30, 5, 5, &self->seed);
		ASSERT_EQ(0, flip_with_damage(c, &b, (struct drm_mode_rect){ 20, 30, 25, 35 }));
		EXPECT_TRUE(card_shows(c, &b));

		/* A start between two pixels touches one more row than the screen has. */
		ASSERT_EQ(0, card_commit(c, { c->plane, "SRC_Y", (30 << 16) + 0x8000 }));
		b.y = 30;
		EXPECT_TRUE(card_shows(c, &b));

		before = b;
		b = buffer_dumb(c->fd, 101, 99, depth);
		ASSERT_EQ(0, buffer_add(c, &b, 0));
		ASSERT_EQ(0, flip_with_damage(c, &b, (struct drm_mode_rect){ 0, 0, 101, 30 }));
		ASSERT_EQ(0, flip_with_damage(c, &b, (struct drm_mode_rect){ 0, 94, 101, 95 }));
		ASSERT_EQ(0, flip_with_damage(c, &b, (struct drm_mode_rect){ 61, 0, 62, 99 }));
		EXPECT_TRUE(card_shows(c, &before));
	}
}

TEST_F(drm, what_the_panel_cannot_show_is_refused)
{
	struct card *c = &self->c;
	struct buffer b;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	EXPECT_EQ(-ERANGE, card_commit(c, { c->plane, "SRC_W", 24 << 16 }));
	EXPECT_EQ(-EINVAL, card_commit(c, { c->plane, "CRTC_X", 1 }));
	EXPECT_EQ(-EINVAL, card_commit(c, { c->plane, "CRTC_Y", 64 }));
	EXPECT_EQ(-EINVAL, card_commit(c, { c->plane, "FB_ID", 0 }, { c->plane, "CRTC_ID", 0 }));

	c->mode.vdisplay--;
	EXPECT_EQ(-EINVAL, card_set_mode(c, &self->back));
	c->mode.vdisplay++;

	for (int depth = 16; depth <= 32; depth += 16) {
		b = buffer_dumb(c->fd, 48, 70, depth);
		b.canvas.var.yres = 64;
		EXPECT_EQ(-EINVAL, buffer_add(c, &b, depth / 16));
		b.canvas.fix.line_length += depth / 16;
		EXPECT_EQ(-EINVAL, buffer_add(c, &b, 0));
	}
	EXPECT_TRUE(card_shows(c, &self->front));
}

TEST_F(drm, rows_are_padded_to_words_where_that_cannot_overflow)
{
	static const __u32 cases[][4] = {
		{ 135, 240, 16, 272 }, { 135, 240, 32, 540 }, { 240, 320, 16, 480 },
		{ 1, 1 << 30, 16, 2 }, { (1 << 19) - 1, 4096, 16, (1 << 20) - 2 },
	};
	/* Some kernels' helper pads every row further; a row of one byte tells by how much. */
	struct drm_mode_create_dumb unit = { .width = 1, .height = 1, .bpp = 8 };

	ASSERT_TRUE(card_start(&self->c));
	ASSERT_EQ(0, ioctl(self->c.fd, DRM_IOCTL_MODE_CREATE_DUMB, &unit));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		__u64 pitch = (cases[i][3] + unit.pitch - 1) / unit.pitch * unit.pitch;
		struct drm_mode_create_dumb dumb = {
			.width = cases[i][0], .height = cases[i][1], .bpp = cases[i][2]
		};

		/* DRM refuses a size that, in whole pages, is past 32 bits. */
		if (pitch * dumb.height > (1ULL << 32) - getpagesize()) {
			EXPECT_EQ(-1, ioctl(self->c.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
			continue;
		}
		/* With 32 bits, it has no room for the offsets of one that just fits. */
		if (sizeof(long) == 4 && pitch * dumb.height > 3ULL << 30) {
			EXPECT_EQ(ENOSPC,
				  error_of(ioctl(self->c.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb)));
			continue;
		}
		ASSERT_EQ(0, ioctl(self->c.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
		EXPECT_EQ(cases[i][0], dumb.width);
		EXPECT_EQ(pitch, dumb.pitch);
		EXPECT_LE((__u64)dumb.pitch * dumb.height, dumb.size);
	}
}

/* The suite loads vgem first, so it is card 0. */
TEST_F(drm, a_buffer_of_the_gpu_is_shown_once_it_is_rendered)
{
	int gpu = open("/dev/dri/card0", O_RDWR);
	struct buffer b = buffer_dumb(gpu, 48, 64, 32);
	struct drm_prime_handle prime = { b.handle };
	struct drm_vgem_fence_attach fence = { b.handle, VGEM_FENCE_WRITE };
	struct drm_vgem_fence_signal done = {};
	struct card *c = &self->c;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	ASSERT_EQ(0, buffer_import(c, &b, prime.fd));

	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_ATTACH, &fence));
	ASSERT_EQ(0, card_flip_start(c, &b));
	EXPECT_EQ(0, card_event(c, 200));
	EXPECT_TRUE(card_shows(c, &self->front));

	draw_noise(&b.canvas, 0, 0, 48, 64, &self->seed);
	done.fence = fence.out_fence;
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_SIGNAL, &done));
	EXPECT_NE(0, card_event(c, 200));
	EXPECT_TRUE(card_shows(c, &b));
}

static void ignore(int signal)
{
}

/* An explicit fence stands in for the buffer's own, so the commit is past refusing by then. */
TEST_F(drm, a_signal_during_a_wait_for_the_gpu_loses_no_frame)
{
	int gpu = open("/dev/dri/card0", O_RDWR);
	struct buffer b = buffer_dumb(gpu, 48, 64, 32);
	struct drm_prime_handle prime = { b.handle };
	struct drm_vgem_fence_attach fence = { b.handle, VGEM_FENCE_WRITE };
	struct drm_vgem_fence_signal done = {};
	struct card *c = &self->c;
	int ready = -1;

	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	ASSERT_EQ(0, buffer_import(c, &b, prime.fd));
	ASSERT_EQ(0, card_commit(c, { c->crtc, "OUT_FENCE_PTR", (uintptr_t)&ready }));
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_ATTACH, &fence));

	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL);
	if (!fork()) {
		sleep_ms(100);
		_exit(kill(getppid(), SIGUSR1));
	}
	ASSERT_EQ(0, card_commit(c, { c->plane, "FB_ID", b.fb },
				 { c->plane, "IN_FENCE_FD", ready }));
	wait(NULL);

	draw_noise(&b.canvas, 0, 0, 48, 64, &self->seed);
	done.fence = fence.out_fence;
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_SIGNAL, &done));
	sleep_ms(100);
	EXPECT_TRUE(card_shows(c, &b));
}

/* Give @b the highest memory. The kernel hands out low pages first, so those are used up. */
static void fault_in_high(struct buffer *b)
{
	off_t low = (off_t)sysconf(_SC_AVPHYS_PAGES) * getpagesize() - (256 << 20);
	int pagemap = open("/proc/self/pagemap", O_RDONLY);
	__u64 entry;

	/* The Zero and the debug kernel's machine have none that high. */
	if (sysconf(_SC_PHYS_PAGES) < (2U << 30) / getpagesize())
		return;
	must(!posix_fallocate(memfd_create("low", 0), 0, low));
	memset(b->canvas.map, 0, b->size);
	must(pread(pagemap, &entry, 8, (uintptr_t)b->canvas.map / getpagesize() * 8) == 8);
	must((entry & ((1ULL << 55) - 1)) * getpagesize() >= 1ULL << 32);
}

/* The suite has memory above 4 GiB, which a 32-bit DMA mask would refuse or bounce. */
TEST_F(drm, a_udmabuf_is_shown)
{
	struct udmabuf_create create = { memfd_create("frame", MFD_ALLOW_SEALING) };
	int maker = open("/dev/udmabuf", O_RDWR);
	struct card *c = &self->c;
	struct buffer b;

	ASSERT_TRUE(start_with_noise(self));
	b = self->back;
	create.size = b.size;
	ASSERT_EQ(0, ftruncate(create.memfd, b.size));
	ASSERT_EQ(0, fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	b.canvas.map = mmap(NULL, b.size, PROT_READ | PROT_WRITE, MAP_SHARED, create.memfd, 0);
	fault_in_high(&b);
	ASSERT_EQ(0, buffer_import(c, &b, ioctl(maker, UDMABUF_CREATE, &create)));

	draw_noise(&b.canvas, 0, 0, 240, 320, &self->seed);
	ASSERT_EQ(0, card_flip(c, &b));
	EXPECT_TRUE(card_shows(c, &b));
}

TEST_F(drm, fast_motion_sends_12_bits_and_is_exact_at_rest)
{
	struct card *c = &self->c;
	__u64 bytes;

	c->p.props = "sitronix,fast-motion;";
	ASSERT_TRUE(card_start(c));
	self->front = buffer_new(c, 32, &self->seed);
	self->back = buffer_new(c, 32, &self->seed);
	ASSERT_EQ(0, card_set_mode(c, &self->front));
	sleep_ms(400);

	bytes = panel_count(&c->p, bytes);
	ASSERT_EQ(0, card_flip(c, &self->back));
	sleep_ms(60);
	EXPECT_GT(bytes + FRAME_BYTES * 3 / 4 + 20, panel_count(&c->p, bytes));
	sleep_ms(400);
	EXPECT_TRUE(card_shows(c, &self->back));
}

TEST_F(drm, with_fast_motion_an_event_comes_once_its_frame_is_next_on_the_bus)
{
	struct card *c = &self->c;
	struct tft_counters before;

	c->p.props = "sitronix,fast-motion;";
	ASSERT_TRUE(start_with_noise(self));
	sleep_ms(400);
	before = panel_state(&c->p).count;
	ASSERT_EQ(0, card_flip(c, &self->back));
	EXPECT_GT(before.bytes + FRAME_BYTES / 2, panel_count(&c->p, bytes));

	/* The driver has its copy, and the next event waits for this frame. */
	memset(self->back.canvas.map, 0, self->back.size);
	ASSERT_EQ(0, card_flip(c, &self->front));
	EXPECT_LE(before.coarse_pixels + 240 * 320, panel_count(&c->p, coarse_pixels));
	EXPECT_LT(before.pixels_changed + 240 * 320 * 9 / 10, panel_count(&c->p, pixels_changed));
	sleep_ms(400);
	EXPECT_TRUE(card_shows(c, &self->front));
}

TEST_HARNESS_MAIN
