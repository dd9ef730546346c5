// SPDX-License-Identifier: GPL-2.0-only
/* Counts the kernel's allocations, and makes them fail. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "guest.h"

static void reread(int fd, char *text, size_t size)
{
	ssize_t len = 0, got;

	while ((got = pread(fd, text + len, size - 1 - len, len)) > 0)
		len += got;
	text[len] = '\0';
}

long kernel_bytes(void)
{
	long total, objects, size, pages, slabs;
	static char caches[65536];
	char text[4096], name[64];
	int slabinfo, meminfo, refresh;

	if (file_read("/sys/kernel/slab/kmalloc-64/sanity_checks", text, 2) != 1 || *text != '1')
		errx(1, "boot with slab_debug=F,kmalloc-*, or spare objects count as used");
	/* Let deferred frees happen, and empty KASAN's quarantine. */
	file_write("/proc/sys/vm/drop_caches", "2");
	sleep_ms(6000);
	shell("for cache in /sys/kernel/slab/kmalloc-*; do echo 1 >$cache/shrink; done");
	sleep_ms(1000);

	refresh = open("/proc/sys/vm/stat_refresh", O_WRONLY);
	slabinfo = open("/proc/slabinfo", O_RDONLY);
	meminfo = open("/proc/meminfo", O_RDONLY);
	/* The first reading allocates buffers, which must not come between the two. */
	for (int pass = 0; pass < 2; pass++) {
		reread(slabinfo, caches, sizeof(caches));
		/* A kernel for one CPU has no counts to gather. */
		if (refresh >= 0 && pwrite(refresh, "1", 1, 0) < 0)
			err(1, "stat_refresh");
		reread(meminfo, text, sizeof(text));
	}
	close(refresh);
	close(slabinfo);
	close(meminfo);

	/* What Slab has beyond the caches' own pages is kmalloc()'s large blocks. */
	total = atol(strstr(text, "Slab:") + strlen("Slab:")) * 1024;
	for (char *line = strtok(caches, "\n"); line; line = strtok(NULL, "\n")) {
		if (sscanf(line, "%63s %ld %*d %ld %*d %ld : %*[^:]: slabdata %*d %ld",
			   name, &objects, &size, &pages, &slabs) != 5)
			continue;
		total -= slabs * pages * getpagesize();
		/* The reclaimable caches are shared with dentries. */
		if (strstr(name, "kmalloc-") && !strstr(name, "-rcl-"))
			total += objects * size;
	}
	return total;
}

/* A leak shows in every reading; a buffer that is about to be freed does not. */
long kernel_bytes_kept(void)
{
	long first = kernel_bytes(), second = kernel_bytes();

	return first < second ? first : second;
}

/* A leak shows in both runs, and a new worker thread in one. No object is under 8 bytes. */
bool kernel_leaks(const long kept[3], int cycles)
{
	long first = kept[1] - kept[0], second = kept[2] - kept[1];

	printf("# the kernel kept %ld bytes, then %ld\n", first, second);
	return first >= cycles * 8 && second >= cycles * 8;
}

long vmalloc_used(void)
{
	char text[4096];

	sleep_ms(1000);
	if (file_read("/proc/meminfo", text, sizeof(text)) <= 0)
		errx(1, "cannot read /proc/meminfo");
	return atol(strstr(text, "VmallocUsed:") + strlen("VmallocUsed:"));
}

bool fail_allocation(unsigned int nth)
{
	char left[16] = "", text[16];
	int len = sprintf(text, "%u", nth);
	static int fd = -1;

	if (fd < 0) {
		file_write("/sys/kernel/debug/failslab/ignore-gfp-wait", "0");
		file_write("/sys/kernel/debug/failslab/verbose", "0");
		file_write("/sys/kernel/debug/fail_page_alloc/verbose", "0");
		fd = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	}
	if (pread(fd, left, sizeof(left) - 1, 0) < 0 || write(fd, text, len) < 0)
		err(1, "fail-nth");
	return !atoi(left);
}
