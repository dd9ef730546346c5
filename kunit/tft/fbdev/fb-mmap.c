// SPDX-License-Identifier: GPL-2.0-only
/* Stores show, whatever is done with the mapping. */

#include <sched.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "fbfixture.h"

static __u8 *map(struct panel *p, int fd, int flags)
{
	__u8 *memory = mmap(NULL, p->fix.smem_len, PROT_READ | PROT_WRITE, flags, fd, 0);

	must(memory != MAP_FAILED);
	return memory;
}

/* Twice, since the second store is the one that finds its page mapped. */
static bool stores_show(struct panel *p, __u8 *byte)
{
	for (int i = 0; i < 2; i++) {
		++*byte;
		if (!panel_becomes_right(p, 200))
			return false;
	}
	++*byte;
	return panel_syncs(p);
}

/* As a container has: a node of its own, on a file system that may go. */
TEST_F(fb, a_second_device_node_takes_nothing_from_the_first)
{
	struct panel *p = &self->p;
	struct stat node;
	__u8 *other;
	int fd;

	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(stores_show(p, p->map));
	ASSERT_EQ(0, fstat(p->fd, &node));
	ASSERT_EQ(0, mkdir("/tmp/box", 0700) || mount("box", "/tmp/box", "tmpfs", 0, NULL));
	ASSERT_EQ(0, mknod("/tmp/box/fb", S_IFCHR | 0600, node.st_rdev));
	fd = open("/tmp/box/fb", O_RDWR);
	other = map(p, fd, MAP_SHARED);

	for (int i = 0; i < 2; i++) {
		EXPECT_TRUE(stores_show(p, other + 2));
		EXPECT_TRUE(stores_show(p, p->map));
	}

	/* The last store is still to be sent when all that it came through goes. */
	other[100000] = 1;
	ASSERT_EQ(0, munmap(other, p->fix.smem_len) || close(fd));
	ASSERT_EQ(0, umount("/tmp/box") || rmdir("/tmp/box"));
	EXPECT_TRUE(panel_becomes_right(p, 200));
	EXPECT_TRUE(stores_show(p, p->map));
	EXPECT_TRUE(stores_show(p, p->map + 100000));
}

TEST_F(fb, every_page_is_watched_to_its_first_and_last_byte)
{
	struct panel *p = &self->p;
	size_t page = getpagesize();

	ASSERT_TRUE(panel_start(p));
	EXPECT_TRUE(stores_show(p, p->map + 3 * page));
	EXPECT_TRUE(stores_show(p, p->map + 3 * page - 1));
	EXPECT_TRUE(stores_show(p, p->map + 480 * 320 - 1));

	/* Downwards and upwards, so that both ends of the range move. */
	for (int round = 0; round < 4; round++) {
		for (int i = 1; i < 4; i++)
			p->map[(round < 2 ? i : 4 - i) * page]++;
		EXPECT_TRUE(panel_becomes_right(p, 200));
	}
}

TEST_F(fb, a_mapping_may_be_split_moved_locked_and_inherited)
{
	struct panel *p = &self->p;
	/* ARMv6 moves a shared mapping only by whole colours of its cache. */
	size_t page = SHMLBA;
	__u8 *own, *moved;
	int status;

	ASSERT_TRUE(panel_start(p));
	own = map(p, p->fd, MAP_SHARED | MAP_POPULATE);
	ASSERT_EQ(0, mlock(own, p->fix.smem_len));
	ASSERT_EQ(0, munmap(own + page, page));
	EXPECT_TRUE(stores_show(p, own));
	ASSERT_EQ(0, munmap(own, page));
	EXPECT_TRUE(stores_show(p, own + 2 * page));

	moved = mremap(own + 2 * page, page, page, MREMAP_MAYMOVE | MREMAP_FIXED, own);
	ASSERT_EQ(own, moved);
	EXPECT_TRUE(stores_show(p, moved));
	EXPECT_EQ(EFAULT, error_of(mremap(moved, page, 2 * p->fix.smem_len, MREMAP_MAYMOVE)));

	if (!fork())
		_exit(!stores_show(p, moved));
	wait(&status);
	EXPECT_EQ(0, status);
	EXPECT_TRUE(stores_show(p, moved));
	EXPECT_EQ(12, p->map[2 * page]);
	munmap(own, p->fix.smem_len);
}

TEST_F(fb, a_private_mapping_keeps_its_stores)
{
	struct panel *p = &self->p;
	__u8 *own;

	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	own = map(p, p->fd, MAP_PRIVATE);
	own[0] = 0x55;
	EXPECT_TRUE(stores_show(p, p->map));
	EXPECT_EQ(3, panel_glass(p)[0]);
	EXPECT_EQ(0x55, own[0]);
	munmap(own, p->fix.smem_len);
}

TEST_F(fb, a_frame_that_is_stored_in_a_moment_goes_out_whole)
{
	struct panel *p = &self->p;
	__u64 windows;

	ASSERT_TRUE(panel_start(p));
	windows = panel_count(p, windows);
	p->map[0] = 1;
	usleep(1000);
	p->map[2] = 1;
	EXPECT_TRUE(panel_becomes_right(p, 200));
	EXPECT_GE(windows + slowdown(), panel_count(p, windows));
}

/* The next picture is fetched near the end of the one that is on the bus. */
TEST_F(fb, stores_at_any_moment_of_an_update_show)
{
	struct panel *p = &self->p;

	p->hz = 62500000;
	ASSERT_TRUE(panel_start(p));
	for (int ms = 18; ms < 28; ms++) {
		draw_noise(p, 0, 0, 240, 320, &self->seed);
		sleep_ms(ms);
		draw_noise(p, ms, 300, 8, 8, &self->seed);
		ASSERT_TRUE(ms % 2 ? panel_syncs(p) : panel_becomes_right(p, 200));
	}
}

/* Counting instructions, QEMU runs one CPU at a time. This hint passes the turn on. */
static void spin_until(__u64 ns)
{
	while (now_ns() < ns) {
#ifdef __aarch64__
		asm volatile("yield");
#endif
	}
}

TEST_F(fb, a_busy_real_time_writer_does_not_starve_the_panel)
{
	struct panel *p = &self->p;
	int shown = 0;
	cpu_set_t first;

	if (sysconf(_SC_NPROCESSORS_ONLN) < 2)
		SKIP(return, "needs two CPUs");
	p->setup = SMALL_GLASS;
	ASSERT_TRUE(panel_start(p));
	CPU_ZERO(&first);
	CPU_SET(0, &first);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(first), &first));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 50 }));

	for (int i = 1; i <= 8; i++) {
		__u64 end = now_ns() + 20 * MS * slowdown();
		__u64 changed = panel_count(p, pixels_changed);

		if (i % 2)
			p->map[0] = i;
		else
			ASSERT_EQ(1, pwrite(p->fd, &i, 1, 0));
		spin_until(end);
		/* Looking at the model may sleep, and so let the worker in, but only too late. */
		shown += panel_count(p, pixels_changed) > changed && panel_count(p, last_ns) < end;
	}
	EXPECT_EQ(8, shown);
}

TEST_HARNESS_MAIN
