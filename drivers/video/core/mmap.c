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

#include "compat.h"
#include "mmap.h"

/**
 * struct st7789v_mapping - what came of one call of mmap()
 * @node: in the memory's list
 * @vram: the memory
 * @space: that of the device node, which each area's file keeps alive
 * @areas: fork() and partial unmapping make more of them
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

	if (!refcount_dec_and_test(&mapping->areas))
		return;

	scoped_guard(mutex, &mapping->vram->mappings_lock)
		list_del(&mapping->node);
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
	scoped_guard(spinlock, &vram->lock)
		st7789v_range_add(&vram->written, vmf->pgoff, vmf->pgoff + 1);
	vram->stored(vram);
	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct st7789v_vm_ops = {
	.open = st7789v_vm_open,
	.close = st7789v_vm_close,
	.fault = st7789v_vm_fault,
	.page_mkwrite = st7789v_vm_page_mkwrite,
};

void st7789v_mmap_init(struct st7789v_vram *vram, void *start, size_t size,
		       void (*stored)(struct st7789v_vram *vram))
{
	*vram = (struct st7789v_vram){ .start = start, .size = size, .stored = stored };
	spin_lock_init(&vram->lock);
	mutex_init(&vram->mappings_lock);
	INIT_LIST_HEAD(&vram->mappings);
}
EXPORT_SYMBOL_GPL(st7789v_mmap_init);

int st7789v_mmap_add(struct st7789v_vram *vram, struct vm_area_struct *vma)
{
	unsigned long pages = PFN_UP(vram->size);
	struct st7789v_mapping *mapping;

	/* With VM_DONTEXPAND, this keeps every fault inside the video memory. */
	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;
	mapping->vram = vram;
	mapping->space = vma->vm_file->f_mapping;
	refcount_set(&mapping->areas, 1);
	scoped_guard(mutex, &vram->mappings_lock)
		list_add(&mapping->node, &vram->mappings);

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
