// SPDX-License-Identifier: GPL-2.0-only
/* What waiting for the scan may cost, at 50 MHz. */

#include <linux/kd.h>

#include "scanfixture.h"

#define FRAMES	15

static void set_console_mode(int mode)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	must(!ioctl(tty, KDSETMODE, mode) && !close(tty));
}

static void start_with_te(struct stage *s, int rotate, int oscillator)
{
	set_console_mode(KD_GRAPHICS);
	start(s, (struct panel){
		.rotate = rotate, .setup = { .te_wired = 1, .oscillator = oscillator },
	});
}

/* Alternate between the two pictures as fast as they are taken. */
static struct tft_tears stream(struct stage *s)
{
	struct tft_tears t;

	watch_start(&s->card.p, s->how);
	for (int i = 0; i < FRAMES; i++)
		stage_show(s);
	sleep_ms(70);
	t = watch_end(&s->card.p);
	printf("# rotate %d: %u of %d pictures in %.2f ms, %u torn scans\n", s->card.p.rotate,
	       t.swaps, FRAMES, (t.last_swap_ns - t.first_swap_ns) / 1e6, t.torn_scans);
	return t;
}

TEST_F(scan, whole_frames_reach_28_fps)
{
	for (int rotate = 0; rotate <= 90; rotate += 90) {
		struct tft_tears t;

		start_with_te(&self->s, rotate, 0);
		t = stream(&self->s);
		EXPECT_EQ(0, t.torn_scans);
		EXPECT_EQ(FRAMES, t.swaps);
		EXPECT_GE((FRAMES - 1) * 1000 * MS / 28, t.last_swap_ns - t.first_swap_ns);
	}
}

TEST_F(scan, a_quarter_of_the_screen_changes_in_every_scan)
{
	/* In eighths: the top, the bottom, the middle and the left. */
	static const struct { int x, y, width, height; } quarters[] = {
		{ 0, 0, 8, 2 }, { 0, 6, 8, 2 }, { 2, 2, 4, 4 }, { 0, 0, 2, 8 },
	};
	struct stage *s = &self->s;

	for (int rotate = 0; rotate <= 90; rotate += 90) {
		start_with_te(s, rotate, 0);
		for (size_t i = 0; i < ARRAY_SIZE(quarters); i++) {
			int dx = s->card.p.var.xres / 8, dy = s->card.p.var.yres / 8;
			struct tft_tears t;

			buffer_copy(&s->next, &s->shown);
			draw_noise(&s->next.canvas, quarters[i].x * dx, quarters[i].y * dy,
				   quarters[i].width * dx, quarters[i].height * dy, &s->seed);
			t = stream(s);
			EXPECT_EQ(0, t.torn_scans);
			EXPECT_EQ(FRAMES, t.swaps);
			/* The stream may take one scan to fall into step. */
			EXPECT_GE(FRAMES * panel_state(&s->card.p).scan_ns,
				  t.last_swap_ns - t.first_swap_ns);
		}
	}
}

TEST_F(scan, a_key_on_the_console_waits_one_scan_at_most)
{
	struct panel *p = &self->s.card.p;
	__u64 start, waited;
	int tty;

	p->hz = 50 * MHZ;
	p->rotate = 90;
	p->setup.te_wired = 1;
	set_console_mode(KD_TEXT);
	ASSERT_TRUE(panel_start(p));
	tty = console_fill(p, &self->s.seed);
	sleep_ms(300);

	for (int i = 0; i < 20; i++) {
		ASSERT_LT(0, dprintf(tty, "\033[%d;%dH\033[7m", 1 + i % 15, 1 + 2 * i));
		/* Some keys come after a rest, in which a driver may lose track of the scan. */
		sleep_ms(i % 4 ? 41 + i : 1500 + i);
		watch_start(p, self->s.how);
		start = now_ns();
		ASSERT_EQ(1, write(tty, "A", 1));
		sleep_ms(60);
		waited = panel_count(p, last_ns) - start;
		EXPECT_GE(panel_state(p).scan_ns + MS * slowdown(), waited);
		EXPECT_EQ(1, watch_end(p).swaps);
	}
	EXPECT_TRUE(panel_is_right(p));
}

static __u64 vblank_ns(struct drm_wait_vblank_reply reply)
{
	return reply.tval_sec * 1000 * MS + reply.tval_usec * 1000;
}

/* DRM dates a vblank between TE's rise and the first line, 10 lines later. */
static bool is_in_porches(struct panel *p, __u64 ns)
{
	struct tft_state state = panel_state(p);
	__u64 slack = MS / 10 * slowdown();

	return (ns + slack + 4 * state.scan_ns - state.te_rose_ns) % state.scan_ns <=
	       state.scan_ns / 33 + 2 * slack;
}

TEST(vblank_is_the_scan)
{
	struct stage s = { .card.p.compatible = KMS_COMPATIBLE };

	for (int oscillator = -10; oscillator <= 10; oscillator += 20) {
		struct drm_wait_vblank_reply first, last;
		__u64 scan;

		start_with_te(&s, 0, oscillator);
		scan = panel_state(&s.card.p).scan_ns;
		first = card_vblank(&s.card, 1);
		for (int i = 0; i < 20; i++) {
			/* It is counted while nobody waits, too. */
			if (i == 10)
				sleep_ms(2000);
			last = card_vblank(&s.card, 1);
			EXPECT_TRUE(is_in_porches(&s.card.p, vblank_ns(last)));
			EXPECT_GT(vblank_ns(last) + MS * slowdown(), now_ns());
			if (i < 10)
				EXPECT_EQ(first.sequence + i + 1, last.sequence);
		}
		EXPECT_EQ((vblank_ns(last) - vblank_ns(first) + scan / 2) / scan,
			  last.sequence - first.sequence);
	}
	stage_close(&s);
}

TEST_HARNESS_MAIN
