// SPDX-License-Identifier: GPL-2.0-only
/*
 * fsync and close.
 *
 * The framebuffer core has no hook for either: its fsync cannot fail, and its
 * last close waits for the bus. In the kernel's tree the core would gain those
 * hooks. Here, a file that draws has its operations replaced, as a hung-up
 * tty's are, by a table that differs in those two.
 */

#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "st7789v.h"

static const struct file_operations *st7789v_core_fops;
static DEFINE_SPINLOCK(st7789v_claim_lock);

/* With an opener on the books that never leaves, no close is the last. */
int st7789v_never_wait_at_close(struct st7789v *st)
{
	struct {
		struct inode inode;
		struct file file;
	} *opener = kzalloc(sizeof(*opener), GFP_KERNEL);

	if (!opener)
		return -ENOMEM;

	/* The core may note the mapping, but the first real open replaces it. */
	opener->file.f_mapping = &opener->inode.i_data;
	fb_deferred_io_open(st->info, &opener->inode, &opener->file);
	kfree(opener);
	return 0;
}

static ssize_t st7789v_file_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	return st7789v_core_fops->read(file, buf, len, pos);
}

static ssize_t st7789v_file_write(struct file *file, const char __user *buf, size_t len,
				  loff_t *pos)
{
	return st7789v_core_fops->write(file, buf, len, pos);
}

static long st7789v_file_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	return st7789v_core_fops->unlocked_ioctl(file, cmd, arg);
}

static long st7789v_file_compat_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	return st7789v_core_fops->compat_ioctl(file, cmd, arg);
}

static int st7789v_file_mmap(struct file *file, struct vm_area_struct *vma)
{
	return st7789v_core_fops->mmap(file, vma);
}

/* As on a disk, a failure is reported once even if a retry has made up for it. */
static int st7789v_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;
	struct st7789v *st = info->par;
	int ret = st7789v_wait(st), earlier;

	spin_lock(&file->f_lock);
	earlier = errseq_check_and_advance(&st->errors, &file->f_wb_err);
	spin_unlock(&file->f_lock);
	return ret ?: earlier;
}

static int st7789v_file_release(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;
	struct st7789v *st = info->par;

	/* The core's last close would see to the written pages while the inode lives. */
	st->collect_pages(&info->deferred_work.work);
	return st7789v_core_fops->release(inode, file);
}

static const struct file_operations st7789v_fops = {
	.owner = THIS_MODULE,
	.llseek = default_llseek,
	.read = st7789v_file_read,
	.write = st7789v_file_write,
	.unlocked_ioctl = st7789v_file_ioctl,
	.compat_ioctl = PTR_IF(IS_ENABLED(CONFIG_COMPAT), st7789v_file_compat_ioctl),
	.mmap = st7789v_file_mmap,
	.fsync = st7789v_file_fsync,
	.release = st7789v_file_release,
};

static void st7789v_replace_fops(struct st7789v *st, struct file *file)
{
	const struct file_operations *core = file->f_op;

	/* A kernel that has moved on to other operations keeps its files. */
	if (core == &st7789v_fops || !core->read || !core->write || !core->mmap)
		return;

	st7789v_core_fops = core;
	errseq_check_and_advance(&st->errors, &file->f_wb_err);
	__module_get(THIS_MODULE);
	/* Another thread may call through the new table at once. */
	smp_store_release(&file->f_op, &st7789v_fops);
	/* This module's use of the core's symbols keeps the core loaded. */
	fops_put(core);
}

void st7789v_claim_file(struct st7789v *st, struct file *file)
{
	spin_lock(&st7789v_claim_lock);
	st7789v_replace_fops(st, file);
	spin_unlock(&st7789v_claim_lock);
}

static int st7789v_claim_if_ours(const void *data, struct file *file, unsigned int fd)
{
	const struct fb_info *info = data;
	struct inode *inode = file_inode(file);

	if (file->private_data == info && S_ISCHR(inode->i_mode) && imajor(inode) == FB_MAJOR)
		st7789v_claim_file(info->par, file);
	return 0;
}

/* The core does not tell a driver which file is being written. */
void st7789v_claim_own_files(struct st7789v *st)
{
	iterate_fd(current->files, 0, st7789v_claim_if_ours, st->info);
}
