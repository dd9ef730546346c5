// SPDX-License-Identifier: GPL-2.0-only
/*
 * Buffers, which the CPU reads through its cache. Mesa has a GPU render into the
 * dumb buffers of a card like this one. A Raspberry Pi's GPU goes past the cache,
 * and DRM's helpers sync only what was imported.
 */

#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_gem_shmem_helper.h>

#include "card.h"

/**
 * struct st7789v_gem - a buffer
 * @shmem: its memory
 * @shared: its DMA mapping, which syncing needs; NULL until another device imports it
 */
struct st7789v_gem {
	struct drm_gem_shmem_object shmem;
	struct sg_table *shared;
};

static struct st7789v_gem *to_st7789v_gem(struct drm_gem_object *obj)
{
	return container_of(obj, struct st7789v_gem, shmem.base);
}

static void st7789v_free_table(struct sg_table *table)
{
	sg_free_table(table);
	kfree(table);
}

/* Mapping also writes back what the CPU has stored, which could land on the GPU's work later. */
static int st7789v_gem_share(struct drm_gem_object *obj)
{
	struct sg_table *table = drm_gem_shmem_object_get_sg_table(obj);
	int ret;

	if (IS_ERR(table))
		return PTR_ERR(table);

	ret = dma_map_sgtable(obj->dev->dev, table, DMA_BIDIRECTIONAL, 0);
	if (ret) {
		st7789v_free_table(table);
		return ret;
	}
	/* The mapping outlasts the importer's pin, so it needs one of its own. */
	drm_gem_shmem_object_pin(obj);
	/* Pairs with st7789v_gem_sync(), which takes no lock. */
	smp_store_release(&to_st7789v_gem(obj)->shared, table);
	return 0;
}

/* Only an importer asks for this, with the buffer pinned and its reservation locked. */
static struct sg_table *st7789v_gem_get_sg_table(struct drm_gem_object *obj)
{
	int ret = to_st7789v_gem(obj)->shared ? 0 : st7789v_gem_share(obj);

	return ret ? ERR_PTR(ret) : drm_gem_shmem_object_get_sg_table(obj);
}

/* Call this before reading. The CPU may have drawn too, so the cache is written back first. */
void st7789v_gem_sync(struct drm_gem_object *obj)
{
	/* Pairs with st7789v_gem_share(). */
	struct sg_table *table = smp_load_acquire(&to_st7789v_gem(obj)->shared);

	if (!table)
		return;
	dma_sync_sgtable_for_device(obj->dev->dev, table, DMA_BIDIRECTIONAL);
	dma_sync_sgtable_for_cpu(obj->dev->dev, table, DMA_BIDIRECTIONAL);
}

static void st7789v_gem_free(struct drm_gem_object *obj)
{
	struct st7789v_gem *gem = to_st7789v_gem(obj);

	if (gem->shared) {
		dma_unmap_sgtable(obj->dev->dev, gem->shared, DMA_BIDIRECTIONAL,
				  DMA_ATTR_SKIP_CPU_SYNC);
		st7789v_free_table(gem->shared);
		drm_gem_shmem_unpin(&gem->shmem);
	}
	drm_gem_shmem_object_free(obj);
}

static const struct drm_gem_object_funcs st7789v_gem_funcs = {
	.free = st7789v_gem_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = st7789v_gem_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *st7789v_gem_create(struct drm_device *drm, size_t size)
{
	struct st7789v_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);
	gem->shmem.base.funcs = &st7789v_gem_funcs;
	return &gem->shmem.base;
}

/* The console's drawing helpers overrun a buffer whose rows are not whole words. */
int st7789v_dumb_create(struct drm_file *file, struct drm_device *drm,
			struct drm_mode_create_dumb *args)
{
	u32 width = args->width;
	int ret;

	/* DRM has checked that the size fits in 32 bits, but not with the padding. */
	if (args->bpp == 16 && width <= drm->mode_config.max_width &&
	    args->height <= drm->mode_config.max_height)
		args->width = round_up(width, 2);
	ret = drm_gem_shmem_dumb_create(file, drm, args);
	args->width = width;
	return ret;
}
