// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPU that is not coherent with the CPU's cache. QEMU has no cache, so what it
 * renders is held back until the kernel invalidates that memory, and what the CPU has
 * stored is lost then unless it was written back.
 *
 * The ioctl on debugfs' auxlcd-gpu takes a dma-buf, and fills it with the command's
 * low byte. The buffer stays attached while the file is open.
 */

#include <linux/debugfs.h>
#include <linux/dma-buf.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/scatterlist.h>
#include <linux/sizes.h>

static struct platform_device *gpu;
static struct dentry *control;
static struct dma_buf_attachment *target;
static struct sg_table *pages;

/* The buffer's own pages stand for the cache. A byte there is dirty if it is not as @loaded. */
static u8 ram[SZ_64K], loaded[SZ_64K];

static unsigned int invalidations;
module_param(invalidations, uint, 0600);

static void sync_range(struct pt_regs *regs, bool invalidate)
{
	phys_addr_t start = regs_get_register(regs, 0);
	size_t size = regs_get_register(regs, sizeof(long)), at = 0;
	struct scatterlist *part;
	int i;

	if (!pages)
		return;
	for_each_sgtable_sg(pages, part, i) {
		bool inside = sg_phys(part) >= start &&
			      sg_phys(part) + part->length <= start + size;
		u8 *cache = sg_virt(part);

		for (size_t n = 0; inside && n < part->length; n++) {
			if (invalidate)
				cache[n] = ram[at + n];
			else if (cache[n] != loaded[at + n])
				ram[at + n] = cache[n];
			loaded[at + n] = cache[n];
		}
		at += part->length;
	}
}

static int invalidated(struct kprobe *probe, struct pt_regs *regs)
{
	invalidations++;
	sync_range(regs, true);
	return 0;
}

static int written_back(struct kprobe *probe, struct pt_regs *regs)
{
	sync_range(regs, false);
	return 0;
}

static struct kprobe *probes[] = {
	&(struct kprobe){ .symbol_name = "arch_sync_dma_for_cpu", .pre_handler = invalidated },
	&(struct kprobe){ .symbol_name = "arch_sync_dma_for_device", .pre_handler = written_back },
};

static int attach(int fd)
{
	struct dma_buf *buffer = dma_buf_get(fd);
	struct sg_table *table;

	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	if (WARN_ON(buffer->size > sizeof(ram)))
		return -E2BIG;
	target = dma_buf_attach(buffer, &gpu->dev);
	if (WARN_ON(IS_ERR(target)))
		return PTR_ERR(target);
	table = dma_buf_map_attachment_unlocked(target, DMA_BIDIRECTIONAL);
	if (WARN_ON(IS_ERR(table)))
		return PTR_ERR(table);
	sg_copy_to_buffer(table->sgl, table->orig_nents, loaded, buffer->size);
	pages = table;
	return 0;
}

static long render(struct file *file, unsigned int cmd, unsigned long fd)
{
	int ret = target ? 0 : attach(fd);

	if (!ret)
		memset(ram, cmd & 0xff, sizeof(ram));
	return ret;
}

static int detach(struct inode *inode, struct file *file)
{
	struct sg_table *table = pages;
	struct dma_buf *buffer;

	pages = NULL;
	if (!target)
		return 0;
	buffer = target->dmabuf;
	dma_buf_unmap_attachment_unlocked(target, table, DMA_BIDIRECTIONAL);
	dma_buf_detach(buffer, target);
	dma_buf_put(buffer);
	target = NULL;
	return 0;
}

static const struct file_operations gpu_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = render,
	.release = detach,
};

static int __init gpu_init(void)
{
	int ret;

	gpu = platform_device_register_simple("auxlcd-sim-gpu", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(gpu))
		return PTR_ERR(gpu);
	ret = register_kprobes(probes, ARRAY_SIZE(probes));
	if (ret) {
		platform_device_unregister(gpu);
		return ret;
	}
	control = debugfs_create_file("auxlcd-gpu", 0600, NULL, NULL, &gpu_fops);
	return 0;
}
module_init(gpu_init);

static void __exit gpu_exit(void)
{
	debugfs_remove(control);
	unregister_kprobes(probes, ARRAY_SIZE(probes));
	platform_device_unregister(gpu);
}
module_exit(gpu_exit);

/* This is MODULE_IMPORT_NS(), which wants quotes in some kernels and none in others. */
MODULE_INFO(import_ns, "DMA_BUF");
MODULE_DESCRIPTION("A simulated GPU that goes past the cache");
MODULE_LICENSE("GPL");
