/* SPDX-License-Identifier: GPL-2.0-only */
/* A thousand of what usually comes once. */
#ifndef CROWD_H
#define CROWD_H

#include <linux/types.h>
#include <stdbool.h>
#include <sys/types.h>

/*
 * Print what @run takes for 100, 1,000 and 10,000. True if none takes over 15 times
 * the one before, and a tick for others to run.
 */
bool grows_linearly(const char *what, __u64 (*run)(int count));

/* The time for @count threads to call @call once each, all at once. */
__u64 crowd_once(int count, void (*call)(void));

/* A process whose @count threads call @call without end. It is under way on return. */
pid_t crowd_start(int count, void (*call)(void));

/* Send SIGKILL, and return how long the process took to go. */
__u64 time_to_kill(pid_t pid);

#define time_of(...) ({ __u64 start_ = now_ns(); __VA_ARGS__; now_ns() - start_; })

#endif
