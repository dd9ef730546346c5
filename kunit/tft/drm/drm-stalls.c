// SPDX-License-Identifier: GPL-2.0-only
/* What a KMS client can multiply. */

#include "crowd.h"
#include "kmsfixture.h"

static struct card *card;
static struct buffer *shown;

static void start(FIXTURE_DATA(drm) * self)
{
	card = &self->c;
	shown = &self->front;
	must(start_with_noise(self));
}

/* As Xorg does once it has more than DIRTYFB takes at a time. */
static __u64 report_squares(int count)
{
	static __u64 seed;
	__u64 start = now_ns();

	while (count--) {
		int x = random_below(&seed, 238), y = random_below(&seed, 318);

		draw_noise(&shown->canvas, x, y, 2, 2, &seed);
		must(!card_dirty(card, shown, &(struct drm_clip_rect){ x, y, x + 2, y + 2 }, 1));
	}
	return now_ns() - start;
}

TEST_F_TIMEOUT(drm, damage_reports_wait_for_neither_the_rate_nor_the_te_line, 300)
{
	self->c.p.setup.te_wired = 1;
	start(self);
	EXPECT_GT(200 * MS * slowdown(), report_squares(300));
	sleep_ms(200);
	EXPECT_TRUE(card_shows(card, shown));
	EXPECT_TRUE(grows_linearly("DIRTYFB calls", report_squares));
}

static __u64 commit_clips(int count)
{
	static struct drm_mode_rect clips[10000];
	__u32 blob;

	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){ i % 240, i % 320, i % 240 + 1, i % 320 + 1 };
	blob = card_blob(card, clips, count * sizeof(*clips));
	sleep_ms(20);
	return time_of(must(!card_commit(card, { card->plane, "FB_DAMAGE_CLIPS", blob })));
}

TEST_F(drm, clips_cost_in_proportion)
{
	start(self);
	EXPECT_TRUE(grows_linearly("clips in a commit", commit_clips));
}

static void wait_for_vblank(void)
{
	card_vblank(card, 1);
}

static __u64 threads_in_vblank(int count)
{
	return crowd_once(count, wait_for_vblank);
}

TEST_F_TIMEOUT(drm, waiters_share_a_vblank, 300)
{
	start(self);
	EXPECT_GT(50 * MS * slowdown(), threads_in_vblank(100));
	EXPECT_TRUE(grows_linearly("threads in WAIT_VBLANK", threads_in_vblank));
}

static void commit(void)
{
	card_set_mode(card, shown);
}

static __u64 threads_in_commits(int count)
{
	return crowd_once(count, commit);
}

/* Each blocking commit is a frame of its own, as on any card. */
TEST_F_TIMEOUT(drm, commits_cost_in_proportion, 3000)
{
	self->c.p.setup = (struct tft_setup){ 32, 32 };
	start(self);
	EXPECT_TRUE(grows_linearly("threads that commit", threads_in_commits));
}

TEST_F(drm, a_crowd_of_commits_can_be_killed_and_holds_up_no_console)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	pid_t crowd;

	start(self);
	crowd = crowd_start(300 / slowdown(), commit);
	EXPECT_GT(35 * MS * slowdown(), time_of(must(write(tty, "x", 1) == 1)));
	EXPECT_GT(200 * MS * slowdown(), time_to_kill(crowd));
}

static void flip_for_ever(FIXTURE_DATA(drm) * self, int ready)
{
	must(card_open(&self->c) && show_noise(self, 32) && write(ready, "", 1) == 1);
	for (int i = 0;; i++)
		card_flip(&self->c, i % 2 ? &self->front : &self->back);
}

/* At 1 MHz a frame takes 1.23 s. DRM waits for the one that is under way, and no other. */
TEST_F(drm, a_client_that_flips_is_killed_within_a_frame_and_holds_up_no_console)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY), ready[2];
	pid_t client;
	char byte;

	self->c.p.hz = 1000000;
	ASSERT_TRUE(card_start(&self->c));
	card_close(&self->c);
	ASSERT_EQ(0, pipe(ready));
	client = fork();
	if (!client)
		flip_for_ever(self, ready[1]);
	close(ready[1]);
	ASSERT_EQ(1, read(ready[0], &byte, 1));
	sleep_ms(300);

	kill(client, SIGKILL);
	sleep_ms(30);
	EXPECT_GT(10 * MS * slowdown(), time_of(must(write(tty, "x", 1) == 1)));
	EXPECT_GT((1230 - 330 + 50) * MS, time_to_kill(client));
}

TEST_HARNESS_MAIN
