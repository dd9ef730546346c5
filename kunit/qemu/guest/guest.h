/* SPDX-License-Identifier: GPL-2.0-only */
/* What every guest program needs, whichever panel it drives. */
#ifndef GUEST_H
#define GUEST_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "kselftest.h"

/*
 * Compile and apply the body of an overlay, such as "&{/} { node { ... }; };".
 * Returns a descriptor whose closing removes the overlay, or -errno.
 */
__printf(1, 2) int overlay_apply(const char *fmt, ...);

/* Whole small files. Both return -errno on failure; file_read() adds a NUL. */
__printf(2, 3) int file_write(const char *path, const char *fmt, ...);
ssize_t file_read(const char *path, void *buf, size_t size);

/* Suspend for 2 s. Without a clock to wake it, the machine stops short of idling. */
int suspend_awhile(void);

/* Run a shell command and return its exit status. */
__printf(1, 2) int shell(const char *fmt, ...);

/* Count the kernel's messages since klog_mark() that hold @text. */
void klog_mark(void);
int klog_count(const char *text);

/* What kmalloc() has handed out, in all. */
long kernel_bytes(void);
/* The same, for finding leaks: without what is about to be freed. */
long kernel_bytes_kept(void);
/* Given that before, between and after two runs of @cycles: did each cycle keep something? */
bool kernel_leaks(const long kept[3], int cycles);
/* In KiB. */
long vmalloc_used(void);
/* Make this thread's @nth allocation fail, or none for 0. True if the last such failure came. */
bool fail_allocation(unsigned int nth);

/* How many times slower than usual this kernel may be. Scale bounds by it. */
unsigned int slowdown(void);

unsigned long long now_ns(void);
void sleep_ms(unsigned int ms);

/* A repeatable sequence: a number below @limit, from any seed. */
unsigned int random_below(__u64 *seed, unsigned int limit);

#endif
