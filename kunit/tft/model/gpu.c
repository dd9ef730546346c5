// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPU that is not coherent with the CPU's cache. QEMU has no cache, so what it
 * renders is held back until the kernel invalidates that memory.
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

static struct platform_device *gpu;
static struct dentry *control;
static struct dma_buf_attachment *target;
static struct sg_table *pages;
static int pending = -1;

static unsigned int invalidations;
module_param(invalidations, uint, 0600);

static int invalidated(struct kprobe *probe, struct pt_regs *regs)
{
	phys_addr_t start = regs_get_register(regs, 0);
	size_t size = regs_get_register(regs, sizeof(long));
	struct scatterlist *part;
	int i;

	invalidations++;
	if (pending < 0)
		return 0;
	for_each_sgtable_sg(pages, part, i)
		if (sg_phys(part) >= start && sg_phys(part) + part->length <= start + size)
			memset(sg_virt(part), pending, part->length);
	return 0;
}

static struct kprobe probe = { .symbol_name = "arch_sync_dma_for_cpu", .pre_handler = invalidated };

static int attach(int fd)
{
	struct dma_buf *buffer = dma_buf_get(fd);

	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	target = dma_buf_attach(buffer, &gpu->dev);
	if (WARN_ON(IS_ERR(target)))
		return PTR_ERR(target);
	pages = dma_buf_map_attachment_unlocked(target, DMA_BIDIRECTIONAL);
	return WARN_ON(IS_ERR(pages)) ? PTR_ERR(pages) : 0;
}

static long render(struct file *file, unsigned int cmd, unsigned long fd)
{
	int ret = target ? 0 : attach(fd);

	if (!ret)
		pending = cmd & 0xff;
	return ret;
}

static int detach(struct inode *inode, struct file *file)
{
	struct dma_buf *buffer;

	pending = -1;
	if (!target)
		return 0;
	buffer = target->dmabuf;
	dma_buf_unmap_attachment_unlocked(target, pages, DMA_BIDIRECTIONAL);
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
	ret = register_kprobe(&probe);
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
	unregister_kprobe(&probe);
	platform_device_unregister(gpu);
}
module_exit(gpu_exit);

/* This is MODULE_IMPORT_NS(), which wants quotes in some kernels and none in others. */
MODULE_INFO(import_ns, "DMA_BUF");
MODULE_DESCRIPTION("A simulated GPU that goes past the cache");
MODULE_LICENSE("GPL");
