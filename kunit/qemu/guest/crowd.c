// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "crowd.h"
#include "guest.h"

static pthread_barrier_t gate;
static bool endless;
static atomic_int calling;
static __u64 finish;

bool grows_linearly(const char *what, __u64 (*run)(int count))
{
	bool linear = true;
	__u64 last = 0;

	for (int count = 100; count <= 10000; count *= 10) {
		__u64 ns = run(count / slowdown());

		printf("# %s, %d: %.1f ms\n", what, count / slowdown(), ns / 1e6);
		linear &= !last || ns <= 15 * last + 5000000;
		last = ns;
	}
	return linear;
}

static void *member(void *call)
{
	pthread_barrier_wait(&gate);
	do
		((void (*)(void))call)();
	while (endless);
	/* Exits stay out of the time: under KASAN, they alone grow faster than their count. */
	if (atomic_fetch_sub(&calling, 1) == 1)
		finish = now_ns();
	pthread_barrier_wait(&gate);
	return NULL;
}

/* They wait at the gate for the caller. */
static pthread_t *gather(int count, void (*call)(void))
{
	pthread_t *threads = calloc(count, sizeof(*threads));
	pthread_attr_t small;

	file_write("/proc/sys/kernel/threads-max", "30000");
	setrlimit(RLIMIT_NPROC, &(struct rlimit){ RLIM_INFINITY, RLIM_INFINITY });
	pthread_barrier_init(&gate, NULL, count + 1);
	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, PTHREAD_STACK_MIN);
	pthread_attr_setguardsize(&small, 0);
	for (int i = 0; i < count; i++)
		if (pthread_create(&threads[i], &small, member, call))
			errx(1, "no room for thread %d", i);
	return threads;
}

__u64 crowd_once(int count, void (*call)(void))
{
	pthread_t *threads = gather(count, call);
	__u64 start = now_ns();

	calling = count;
	pthread_barrier_wait(&gate);
	pthread_barrier_wait(&gate);
	while (count--)
		pthread_join(threads[count], NULL);
	free(threads);
	return finish - start;
}

pid_t crowd_start(int count, void (*call)(void))
{
	int ready[2];
	pid_t pid;
	char byte;

	if (pipe(ready))
		err(1, "pipe");
	pid = fork();
	if (!pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		/* Others are to wait for the driver alone, and not for the processor. */
		setpriority(PRIO_PROCESS, 0, 19);
		endless = true;
		gather(count, call);
		pthread_barrier_wait(&gate);
		if (write(ready[1], "", 1) == 1)
			pause();
	}
	close(ready[1]);
	if (read(ready[0], &byte, 1) != 1)
		errx(1, "the crowd did not start");
	close(ready[0]);
	sleep_ms(100);
	return pid;
}

__u64 time_to_kill(pid_t pid)
{
	return time_of(kill(pid, SIGKILL), waitpid(pid, NULL, 0));
}
