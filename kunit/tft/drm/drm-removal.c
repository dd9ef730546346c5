// SPDX-License-Identifier: GPL-2.0-only
/* A commit that is overtaken by the removal of its card, staged on two CPUs. */

#include <drm/vgem_drm.h>
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>

#include "crowd.h"
#include "kmsfixture.h"

static int gpu;

/* A buffer that the GPU is rendering into, until its fence is signalled. */
static struct buffer busy_buffer(struct card *c, struct drm_vgem_fence_signal *done)
{
	struct buffer b = buffer_dumb(gpu, 48, 64, 32);
	struct drm_prime_handle prime = { b.handle };
	struct drm_vgem_fence_attach fence = { b.handle, VGEM_FENCE_WRITE };

	must(!ioctl(gpu, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime) && !buffer_import(c, &b, prime.fd));
	must(!ioctl(gpu, DRM_IOCTL_VGEM_FENCE_ATTACH, &fence));
	done->fence = fence.out_fence;
	return b;
}

static void run_on(int cpu)
{
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	must(!sched_setaffinity(0, sizeof(set), &set));
}

/* Does a thread sleep in a function of this name? @who is a glob of process numbers. */
static bool sleeps_in(const char *who, const char *function)
{
	return !shell("grep -qs %s /proc/%s/wchan", function, who);
}

static bool comes_to_sleep_in(pid_t pid, const char *function)
{
	char who[16];

	sprintf(who, "%d", pid);
	for (int i = 0; i < 100; i++, sleep_ms(10))
		if (sleeps_in(who, function))
			return true;
	return false;
}

/* With a fence of its own, a commit meets the buffer's only once it can fail no more. */
static pid_t prepare_commit(struct card *c, struct buffer *b, int fence, int cpu)
{
	__u32 mode = card_blob(c, &c->mode, sizeof(c->mode));
	pid_t pid = fork();

	if (pid) {
		must(waitpid(pid, NULL, WUNTRACED) == pid);
		return pid;
	}
	run_on(cpu);
	c->stop_before_commit = true;
	_exit(!!card_commit(c, { c->plane, "FB_ID", b->fb }, { c->plane, "IN_FENCE_FD", fence },
			    { c->plane, "CRTC_ID", c->crtc }, { c->plane, "SRC_W", 48 << 16 },
			    { c->plane, "SRC_H", 64 << 16 }, { c->plane, "CRTC_W", 48 },
			    { c->plane, "CRTC_H", 64 }, { c->connector, "CRTC_ID", c->crtc },
			    { c->crtc, "MODE_ID", mode }, { c->crtc, "ACTIVE", 0 }));
}

static pid_t occupy(int cpu)
{
	pid_t pid = fork();

	if (pid) {
		sleep_ms(10);
		return pid;
	}
	run_on(cpu);
	must(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 99 }));
	for (;;)
		;
}

TEST_F_TIMEOUT(drm, a_commit_that_outlasts_the_card_leaves_no_work_behind, 100)
{
	struct drm_vgem_fence_signal first_done = {}, second_done = {};
	struct buffer first, second;
	struct card *c = &self->c;
	pid_t holder, late, hog;
	int ready;

	gpu = open("/dev/dri/card0", O_RDWR);
	run_on(0);
	c->p.setup = SMALL_GLASS;
	ASSERT_TRUE(start_with_noise(self));
	ASSERT_EQ(0, card_commit(c, { c->crtc, "OUT_FENCE_PTR", (uintptr_t)&ready }));
	first = busy_buffer(c, &first_done);
	second = busy_buffer(c, &second_done);
	holder = prepare_commit(c, &first, ready, 0);
	late = prepare_commit(c, &second, ready, 1);

	/* One commit holds DRM's locks, and the other waits for them. */
	kill(holder, SIGCONT);
	ASSERT_TRUE(comes_to_sleep_in(holder, "dma_fence"));
	kill(late, SIGCONT);
	ASSERT_TRUE(comes_to_sleep_in(late, "modeset_lock"));

	/* The late one gets no CPU until the card has gone. */
	hog = occupy(1);
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_SIGNAL, &first_done));
	waitpid(holder, NULL, 0);
	ASSERT_EQ(0, file_write(KMS_DRIVER "/unbind", "spi7.0"));
	time_to_kill(hog);
	ASSERT_TRUE(comes_to_sleep_in(late, "dma_fence"));
	time_to_kill(late);

	/* Work that was queued now would wait for the buffer, and outlive the card's memory. */
	sleep_ms(100);
	EXPECT_FALSE(sleeps_in("[0-9]*", "dma_fence"));
	card_close(c);
	ASSERT_EQ(0, ioctl(gpu, DRM_IOCTL_VGEM_FENCE_SIGNAL, &second_done));
	sleep_ms(100);
}

TEST_HARNESS_MAIN
