/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory that programs map, and which of its pages they have stored to. */
#ifndef ST7789V_MMAP_H
#define ST7789V_MMAP_H

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

struct vm_area_struct;

/**
 * struct st7789v_range - rows or pages
 * @first: the first of them
 * @end: the one after the last, or 0 if there are none
 */
struct st7789v_range {
	unsigned int first, end;
};

static inline void st7789v_range_add(struct st7789v_range *range, unsigned int first,
				     unsigned int end)
{
	range->first = range->end ? min(range->first, first) : first;
	range->end = max(range->end, end);
}

/**
 * struct st7789v_vram - video memory, which must last as long as a file that maps it
 * @start: from vmalloc() or vmap()
 * @size: in bytes
 * @stored: called, in an interrupt, soon after a store that st7789v_mmap_collect() will report
 * @timer: for that
 * @lock: guards @written
 * @written: the pages that a mapping may store to without a fault
 * @mappings_lock: guards @mappings
 * @mappings: one for each device node that is mapped
 */
struct st7789v_vram {
	void *start;
	size_t size;
	void (*stored)(struct st7789v_vram *vram);
	struct hrtimer timer;

	spinlock_t lock; /* see above */
	struct st7789v_range written;

	struct mutex mappings_lock; /* see above */
	struct list_head mappings;
};

void st7789v_mmap_init(struct st7789v_vram *vram, void *start, size_t size,
		       void (*stored)(struct st7789v_vram *vram));
void st7789v_mmap_exit(struct st7789v_vram *vram);
int st7789v_mmap_add(struct st7789v_vram *vram, struct vm_area_struct *vma);

/* The pages that were stored to. Any later store will be in a later result. */
struct st7789v_range st7789v_mmap_collect(struct st7789v_vram *vram);

#endif
