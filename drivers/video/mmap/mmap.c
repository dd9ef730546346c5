// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mappings. The first store to a page faults and is noted. Before an update
 * reads the page, it is taken out of every mapping, so that the next store
 * faults again. Deferred I/O would do the same, but for one device node only,
 * and it holds up faults while a frame is on the bus.
 */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/pagemap.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../../compat.h"
#include "mmap.h"

/* Time for a program to finish copying its frame. */
#define ST7789V_STORE_DELAY_MS	4

/**
 * struct st7789v_mapping - all that is mapped through one device node
 * @node: in the memory's list
 * @vram: the memory
 * @space: that of the device node, which each area's file keeps alive
 * @areas: in all processes
 */
struct st7789v_mapping {
	struct list_head node;
	struct st7789v_vram *vram;
	struct address_space *space;
	refcount_t areas;
};

static struct page *st7789v_page(struct st7789v_vram *vram, pgoff_t index)
{
	return vmalloc_to_page(vram->start + index * PAGE_SIZE);
}

static void st7789v_vm_open(struct vm_area_struct *vma)
{
	struct st7789v_mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->areas);
}

static void st7789v_vm_close(struct vm_area_struct *vma)
{
	struct st7789v_mapping *mapping = vma->vm_private_data;

	if (!refcount_dec_and_mutex_lock(&mapping->areas, &mapping->vram->mappings_lock))
		return;

	list_del(&mapping->node);
	mutex_unlock(&mapping->vram->mappings_lock);
	kfree(mapping);
}

static vm_fault_t st7789v_vm_fault(struct vm_fault *vmf)
{
	struct st7789v_mapping *mapping = vmf->vma->vm_private_data;

	vmf->page = st7789v_page(mapping->vram, vmf->pgoff);
	get_page(vmf->page);
	return 0;
}

/* The page stays locked until it has been made writable. */
static vm_fault_t st7789v_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct st7789v_mapping *mapping = vmf->vma->vm_private_data;
	struct st7789v_vram *vram = mapping->vram;

	lock_page(vmf->page);
	spin_lock(&vram->lock);
	if (!vram->written.end)
		hrtimer_start(&vram->timer, ms_to_ktime(ST7789V_STORE_DELAY_MS), HRTIMER_MODE_REL);
	st7789v_range_add(&vram->written, vmf->pgoff, vmf->pgoff + 1);
	spin_unlock(&vram->lock);
	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct st7789v_vm_ops = {
	.open = st7789v_vm_open,
	.close = st7789v_vm_close,
	.fault = st7789v_vm_fault,
	.page_mkwrite = st7789v_vm_page_mkwrite,
};

static enum hrtimer_restart st7789v_mmap_report(struct hrtimer *timer)
{
	struct st7789v_vram *vram = container_of(timer, struct st7789v_vram, timer);

	vram->stored(vram);
	return HRTIMER_NORESTART;
}

void st7789v_mmap_init(struct st7789v_vram *vram, void *start, size_t size,
		       void (*stored)(struct st7789v_vram *vram))
{
	*vram = (struct st7789v_vram){ .start = start, .size = size, .stored = stored };
	hrtimer_setup(&vram->timer, st7789v_mmap_report, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	spin_lock_init(&vram->lock);
	mutex_init(&vram->mappings_lock);
	INIT_LIST_HEAD(&vram->mappings);
}
EXPORT_SYMBOL_GPL(st7789v_mmap_init);

/* Once nothing is mapped. */
void st7789v_mmap_exit(struct st7789v_vram *vram)
{
	hrtimer_cancel(&vram->timer);
}
EXPORT_SYMBOL_GPL(st7789v_mmap_exit);

/* Unmapping visits every area of a node, so each node is listed once. */
static struct st7789v_mapping *st7789v_mapping_get(struct st7789v_vram *vram,
						   struct address_space *space)
{
	struct st7789v_mapping *mapping;

	guard(mutex)(&vram->mappings_lock);
	list_for_each_entry(mapping, &vram->mappings, node) {
		if (mapping->space == space) {
			refcount_inc(&mapping->areas);
			return mapping;
		}
	}

	mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return NULL;
	mapping->vram = vram;
	mapping->space = space;
	refcount_set(&mapping->areas, 1);
	list_add(&mapping->node, &vram->mappings);
	return mapping;
}

int st7789v_mmap_add(struct st7789v_vram *vram, struct vm_area_struct *vma)
{
	unsigned long pages = PFN_UP(vram->size);
	struct st7789v_mapping *mapping;

	/* With VM_DONTEXPAND, this keeps every fault inside the video memory. */
	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	mapping = st7789v_mapping_get(vram, vma->vm_file->f_mapping);
	if (!mapping)
		return -ENOMEM;

	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_ops = &st7789v_vm_ops;
	vma->vm_private_data = mapping;
	return 0;
}
EXPORT_SYMBOL_GPL(st7789v_mmap_add);

struct st7789v_range st7789v_mmap_collect(struct st7789v_vram *vram)
{
	struct st7789v_mapping *mapping;
	struct st7789v_range pages;
	pgoff_t index;

	scoped_guard(spinlock, &vram->lock) {
		pages = vram->written;
		vram->written.end = 0;
	}
	if (!pages.end)
		return pages;

	/* A fault that has been noted must not finish after the unmapping. */
	for (index = pages.first; index < pages.end; index++) {
		struct page *page = st7789v_page(vram, index);

		lock_page(page);
		unlock_page(page);
	}

	scoped_guard(mutex, &vram->mappings_lock)
		list_for_each_entry(mapping, &vram->mappings, node)
			unmap_mapping_pages(mapping->space, pages.first, pages.end - pages.first,
					    false);
	return pages;
}
EXPORT_SYMBOL_GPL(st7789v_mmap_collect);
