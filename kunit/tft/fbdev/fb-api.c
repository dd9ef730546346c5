// SPDX-License-Identifier: GPL-2.0-only
/* What programs do with /dev/fbN. */

#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "fbfixture.h"

static __u8 frame[4 * TFT_COLS * TFT_ROWS * 2];

TEST_F(fb, starts_as_a_black_rgb565_screen)
{
	struct panel *p = &self->p;

	p->props = "width-mm = <31>; height-mm = <41>;";
	p->rotate = 90;
	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(panel_is_right(p));
	EXPECT_EQ(16, p->var.bits_per_pixel);
	EXPECT_EQ(0, memcmp(&p->var.red, (struct fb_bitfield[]){ { 11, 5 }, { 5, 6 }, { 0, 5 } },
			    3 * sizeof(p->var.red)));
	EXPECT_STREQ("fb_st7789v", p->fix.id);
	EXPECT_EQ(640, p->fix.line_length);
	EXPECT_EQ(41, p->var.width);
	EXPECT_EQ(31, p->var.height);

	/* No memory of the kernel's shows through, not even at the end of the last page. */
	EXPECT_EQ(640 * 240, read(p->fd, frame, sizeof(frame)));
	for (size_t i = 0; i < ((p->fix.smem_len - 1) | (getpagesize() - 1)) + 1; i++)
		if (p->map[i])
			ASSERT_EQ(0, p->map[i]);
}

TEST_F(fb, reads_and_writes_end_with_the_screen)
{
	struct panel *p = &self->p;
	size_t size = 272 * 240;
	char back[5];

	p->setup = (struct tft_setup){ 135, 240, 52, 40 };
	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(272, p->fix.line_length);
	EXPECT_EQ(136, p->var.xres_virtual);
	EXPECT_EQ(5, pwrite(p->fd, "hello", 5, 269));
	EXPECT_EQ(5, pread(p->fd, back, 5, 269));
	EXPECT_EQ(0, memcmp(back, "hello", 5));
	EXPECT_EQ(3, pwrite(p->fd, "world", 5, size - 3));
	EXPECT_EQ(ENOSPC, error_of(pwrite(p->fd, "!", 1, size)));
	EXPECT_EQ(EFBIG, error_of(pwrite(p->fd, "!", 1, 1LL << 32)));
	EXPECT_EQ(0, pread(p->fd, back, 5, size));
	EXPECT_EQ(0, pread(p->fd, back, 5, 1LL << 32));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, bad_pointers_give_efault_or_a_short_count)
{
	size_t page = getpagesize();
	struct panel *p = &self->p;
	__u8 *edge = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);

	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	ASSERT_EQ(0, mprotect(edge + page, page, PROT_NONE));

	EXPECT_EQ(EFAULT, error_of(pread(p->fd, edge + page, 1000, 0)));
	EXPECT_EQ(EFAULT, error_of(ioctl(p->fd, FBIOPUT_VSCREENINFO, edge + page)));
	EXPECT_EQ(EFAULT, error_of(pwrite(p->fd, edge + page, 1000, 0)));
	EXPECT_TRUE(panel_syncs(p));
	/* The copy may stop up to one block short of the fault. */
	EXPECT_GT(128, page - pwrite(p->fd, edge, 2 * page, 50000));
	EXPECT_TRUE(panel_syncs(p));
}

TEST_F(fb, a_mapping_past_the_end_is_refused)
{
	struct panel *p = &self->p;
	size_t page = getpagesize();

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(EINVAL, error_of(mmap(NULL, p->fix.smem_len + page, PROT_READ, MAP_SHARED,
					p->fd, 0)));
	EXPECT_EQ(EINVAL, error_of(mmap(NULL, page, PROT_READ, MAP_SHARED, p->fd, 1 << 30)));
}

TEST_F(fb, the_mode_can_be_put_back_unchanged)
{
	struct panel *p = &self->p;
	struct fb_var_screeninfo var;

	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(fill_and_sync(p, &self->seed));
	for (int force = 0; force <= FB_ACTIVATE_FORCE; force += FB_ACTIVATE_FORCE) {
		var = p->var;
		var.activate |= force;
		EXPECT_EQ(0, ioctl(p->fd, FBIOPUT_VSCREENINFO, &var));
		var.activate &= ~force;
		EXPECT_EQ(0, memcmp(&var, &p->var, sizeof(var)));
	}
	EXPECT_NE(0, *(__u64 *)p->map);
}

TEST_F(fb, modes_are_rounded_up_or_refused)
{
	struct panel *p = &self->p;
	struct fb_var_screeninfo var = { .xres = 100, .yres = 100, .bits_per_pixel = 8 };

	ASSERT_TRUE(panel_start(p));
	EXPECT_EQ(0, ioctl(p->fd, FBIOPUT_VSCREENINFO, &var));
	EXPECT_EQ(0, memcmp(&var, &p->var, sizeof(var)));
	var.xres++;
	EXPECT_EQ(EINVAL, error_of(ioctl(p->fd, FBIOPUT_VSCREENINFO, &var)));

	EXPECT_EQ(-EINVAL, panel_set_mode(p, 33, 1));
	EXPECT_EQ(-EINVAL, panel_set_mode(p, 16, 3));
	EXPECT_EQ(-EINVAL, panel_pan(p, 1));
	memset(p->map, 0x5a, 1000);
	EXPECT_EQ(0, panel_set_mode(p, 24, 2));
	EXPECT_EQ(32, p->var.bits_per_pixel);
	EXPECT_EQ(0, memcmp(&p->var.red, (struct fb_bitfield[]){ { 16, 8 }, { 8, 8 }, { 0, 8 } },
			    3 * sizeof(p->var.red)));
	EXPECT_EQ(0, p->map[0]);
	EXPECT_EQ(960 * 640, read(p->fd, frame, sizeof(frame)));
	EXPECT_EQ(0, panel_pan(p, 320));
	EXPECT_EQ(-EINVAL, panel_pan(p, 321));
	EXPECT_EQ(ENOTTY, error_of(ioctl(p->fd, FBIOGET_VBLANK, frame)));
}

TEST_F(fb, the_hidden_page_shows_only_after_a_pan)
{
	struct panel *p = &self->p;
	__u64 bytes;

	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, panel_set_mode(p, 16, 2));
	bytes = panel_count(p, bytes);
	draw_rect(p, 10, 320, 20, 20, 0x1234);
	ASSERT_TRUE(panel_syncs(p));
	EXPECT_EQ(bytes, panel_count(p, bytes));

	ASSERT_EQ(0, panel_pan(p, 320));
	EXPECT_TRUE(panel_becomes_right(p, 100));
	EXPECT_EQ(0x1234, panel_glass(p)[10]);
}

static bool random_drawing_shows(struct panel *p, int depth, __u64 seed)
{
	must(panel_start(p) && !panel_set_mode(p, depth, 2));
	for (int round = 0; round < 30; round++) {
		for (int i = random_below(&seed, 3); i >= 0; i--)
			draw_something(p, &seed);
		if (!random_below(&seed, 5))
			must(!panel_pan(p, random_below(&seed, p->var.yres + 1)));
		if (!panel_syncs(p))
			return false;
	}
	return p->rotate % 180 || panel_count(p, scrolls) > 2;
}

TEST_F(fb, random_drawing_in_rgb565)
{
	EXPECT_TRUE(random_drawing_shows(&self->p, 16, 1));
}

TEST_F(fb, random_drawing_in_xrgb8888_upside_down)
{
	self->p = (struct panel){ .setup = { 135, 240, 52, 40 }, .rotate = 180 };
	EXPECT_TRUE(random_drawing_shows(&self->p, 32, 2));
}

TEST_F(fb, random_drawing_in_landscape)
{
	self->p = (struct panel){ .setup = { 170, 320, 35, 0 }, .rotate = 270 };
	EXPECT_TRUE(random_drawing_shows(&self->p, 16, 3));
}

TEST_F(fb, only_the_last_close_waits_for_the_frame)
{
	struct panel *p = &self->p;
	__u64 bytes;
	int fd;

	ASSERT_TRUE(panel_start(p));
	bytes = panel_count(p, bytes);
	memset(frame, 0x11, sizeof(frame));
	fd = open(p->path, O_WRONLY);
	ASSERT_EQ(480 * 320, write(fd, frame, 480 * 320));
	close(fd);
	EXPECT_GT(FRAME_BYTES, panel_count(p, bytes) - bytes);
	EXPECT_TRUE(panel_becomes_right(p, 500));
	EXPECT_EQ(FRAME_BYTES, panel_count(p, bytes) - bytes);

	memset(p->map, 0x22, 480 * 320);
	panel_close(p);
	EXPECT_FALSE(panel_state(p).busy);
	EXPECT_EQ(0x2222, panel_glass(p)[240 * 320 - 1]);
}

TEST_F(fb, fsync_waits_for_what_others_drew)
{
	struct panel *p = &self->p;
	int other;

	ASSERT_TRUE(panel_start(p));
	other = open(p->path, O_RDONLY);
	for (int i = 0; i < 2; i++) {
		draw_noise(p, 0, 0, 240, 320, &self->seed);
		EXPECT_EQ(0, fsync(other));
		EXPECT_TRUE(panel_is_right(p));
	}
	close(other);
}

TEST_F(fb, waiting_for_vsync_flushes_and_paces)
{
	struct panel *p = &self->p;
	__u32 crtc = 0;
	__u64 start;

	ASSERT_TRUE(panel_start(p));
	draw_noise(p, 0, 0, 240, 320, &self->seed);
	EXPECT_EQ(0, ioctl(p->fd, FBIO_WAITFORVSYNC, &crtc));
	EXPECT_TRUE(panel_is_right(p));

	start = now_ns();
	for (int i = 0; i <= 6; i++)
		EXPECT_EQ(0, ioctl(p->fd, FBIO_WAITFORVSYNC, NULL));
	EXPECT_LE(99 * MS, now_ns() - start);
	EXPECT_GE(120 * MS * slowdown(), now_ns() - start);
}

TEST_F(fb, a_vsync_loop_holds_others_up_for_one_frame_at_most)
{
	struct panel *p = &self->p;
	__u64 start;
	pid_t pacer;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	pacer = fork();
	while (!pacer)
		ioctl(p->fd, FBIO_WAITFORVSYNC, NULL);

	for (int i = 0; i < 10; i++) {
		sleep_ms(23);
		start = now_ns();
		EXPECT_EQ(0, ioctl(p->fd, FBIOPAN_DISPLAY, &p->var));
		EXPECT_GE(35 * MS * slowdown(), now_ns() - start);
	}
	kill(pacer, SIGKILL);
	wait(NULL);
}

/* The mode outlives its program, as on any framebuffer. Putting it back is the cure. */
TEST_F(fb, the_depth_that_a_killed_player_left_can_be_put_back)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	panel_close(p);
	if (!fork()) {
		must(panel_open(p) && !panel_set_mode(p, 32, 1));
		draw_noise(p, 0, 0, 48, 64, &self->seed);
		raise(SIGKILL);
	}
	wait(NULL);

	ASSERT_TRUE(panel_open(p));
	EXPECT_EQ(32, p->var.bits_per_pixel);
	ASSERT_EQ(0, panel_set_mode(p, 16, 1));
	draw_rect(p, 0, 0, 48, 64, 0xf800);
	EXPECT_TRUE(panel_syncs(p));
	EXPECT_EQ(0xf800, panel_glass(p)[48 * 64 - 1]);
}

/* One call with made-up arguments, most of them near a limit. */
static void random_call(struct panel *p, __u64 *seed)
{
	static const __u32 values[] = { 0, 1, 7, 16, 32, 48, 49, 64, 65, 128, 129, 255, 256,
					   1U << 16, 1U << 31, UINT32_MAX };
	static __u16 colours[1 << 16];
	__u32 value = values[random_below(seed, ARRAY_SIZE(values))];
	struct fb_cmap cmap = { random_below(seed, 300), value, colours, colours, colours };
	struct fb_var_screeninfo var;

	must(!ioctl(p->fd, FBIOGET_VSCREENINFO, &var));
	for (int i = random_below(seed, 6); i >= 0; i--)
		((__u32 *)&var)[random_below(seed, i % 2 ? 8 : sizeof(var) / 4)] =
			values[random_below(seed, ARRAY_SIZE(values))];

	switch (random_below(seed, 8)) {
	case 0 ... 2:
		must(!ioctl(p->fd, FBIOPUT_VSCREENINFO, &var) || errno == EINVAL);
		break;
	case 3:
		must(!ioctl(p->fd, FBIOPAN_DISPLAY, &var) || errno == EINVAL);
		break;
	case 4:
		must(!ioctl(p->fd, value & 1 ? FBIOPUTCMAP : FBIOGETCMAP, &cmap) ||
		     errno == EINVAL || errno == E2BIG || errno == ENOMEM);
		break;
	case 5:
		must(!ioctl(p->fd, FBIOBLANK, value) || errno == EINVAL);
		break;
	case 6:
		must(ioctl(p->fd, FBIO_CURSOR + 0x20 + random_below(seed, 200), &var) &&
		     errno == ENOTTY);
		break;
	default:
		memset(frame, value, 1000);
		must(pwrite(p->fd, frame, 1000, value + random_below(seed, 30000)) > 0 ||
		     errno == EFBIG || errno == ENOSPC);
	}
}

TEST_F(fb, random_calls_are_obeyed_or_refused)
{
	struct panel *p = &self->p;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	for (int round = 0; round < 20; round++) {
		for (int i = 0; i < 100; i++)
			random_call(p, &self->seed);
		ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_UNBLANK));
		ASSERT_TRUE(panel_syncs(p));
		ASSERT_GE(p->fix.smem_len, p->fix.line_length * p->var.yres_virtual);
	}
}

TEST_F(fb, only_root_has_access)
{
	struct panel *p = &self->p;
	struct stat node;
	int status;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	ASSERT_EQ(0, stat(p->path, &node));
	EXPECT_EQ(0, node.st_mode & 0007);

	if (!fork())
		_exit(setuid(1000) || panel_refresh(p) != -EACCES ||
		      error_of(open(p->path, O_RDONLY)) != EACCES ||
		      file_write(TFT_BACKLIGHT "/bl_power", "1") != -EACCES);
	wait(&status);
	EXPECT_EQ(0, status);
	EXPECT_EQ(0, panel_refresh(p));
}

TEST_HARNESS_MAIN
