// SPDX-License-Identifier: GPL-2.0-only
/*
 * An fsync that can fail, and the last close, which waits as it does.
 *
 * The framebuffer core's fsync cannot, and it has no hook for one; in the
 * kernel's tree it would gain that. Here, a file that draws has its operations
 * replaced, as a hung-up tty's are, by a table that differs in fsync alone.
 * Without that, fsync would wait just the same and always return 0.
 */

#include <linux/cleanup.h>
#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "fbdev.h"

static const struct file_operations *st7789v_core_fops;
static DEFINE_SPINLOCK(st7789v_claim_lock);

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

static int st7789v_file_release(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;
	struct st7789v_fb *fb = info->par;

	/* st7789v_fsync_release() follows, and counts every file as an unclaimed one. */
	atomic_inc(&fb->unclaimed);
	return st7789v_core_fops->release(inode, file);
}

/* As on a disk, a failure is reported once even if a retry has made up for it. */
static int st7789v_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;
	struct st7789v_fb *fb = info->par;
	int ret = st7789v_sync(fb->core), earlier;

	spin_lock(&file->f_lock);
	earlier = errseq_check_and_advance(&fb->core->errors, &file->f_wb_err);
	spin_unlock(&file->f_lock);
	return ret ?: earlier;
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

static bool st7789v_replace_fops(struct st7789v_fb *fb, struct file *file)
{
	const struct file_operations *core = file->f_op;

	/* A later kernel may use other operations, which ours could not pass on. */
	if (core == &st7789v_fops || !core->read || !core->write || !core->mmap)
		return false;

	st7789v_core_fops = core;
	errseq_check_and_advance(&fb->core->errors, &file->f_wb_err);
	atomic_dec(&fb->unclaimed);
	__module_get(THIS_MODULE);
	/* Another thread may call through the new table at once. */
	smp_store_release(&file->f_op, &st7789v_fops);
	/* This module's use of the core's symbols keeps the core loaded. */
	fops_put(core);
	return true;
}

/* True if it had not been claimed before. */
bool st7789v_fsync_claim(struct st7789v_fb *fb, struct file *file)
{
	bool claimed;

	spin_lock(&st7789v_claim_lock);
	claimed = st7789v_replace_fops(fb, file);
	spin_unlock(&st7789v_claim_lock);
	return claimed;
}

/**
 * struct st7789v_search - a walk through a process's files
 * @fb: whose it looks for
 * @left: how many more it expects
 */
struct st7789v_search {
	struct st7789v_fb *fb;
	int left;
};

static int st7789v_claim_if_ours(const void *data, struct file *file, unsigned int fd)
{
	struct st7789v_search *search = (struct st7789v_search *)data;
	struct inode *inode = file_inode(file);

	if (file->private_data != search->fb->info || !S_ISCHR(inode->i_mode) ||
	    imajor(inode) != FB_MAJOR || !st7789v_fsync_claim(search->fb, file))
		return 0;
	WRITE_ONCE(search->fb->found, fd);
	return !--search->left;
}

/*
 * The core does not tell which file is being written, so the writer's are
 * searched while any is unclaimed. That one may be another program's and stay
 * so, which is why a thread searches them all only once a tick. In between, it
 * looks for those just opened, which tend to follow the last.
 */
void st7789v_fsync_claim_own(struct st7789v_fb *fb)
{
	struct st7789v_search search = { fb, atomic_read(&fb->unclaimed) };
	unsigned long now = jiffies;
	int opened;

	if (!search.left)
		return;

	opened = atomic_xchg(&fb->opened, 0);
	if (READ_ONCE(fb->searcher) == current->pid && READ_ONCE(fb->searched) == now) {
		search.left = opened;
		if (!opened ||
		    iterate_fd(current->files, READ_ONCE(fb->found), st7789v_claim_if_ours,
			       &search))
			return;
	}

	WRITE_ONCE(fb->searcher, current->pid);
	WRITE_ONCE(fb->searched, now);
	iterate_fd(current->files, 0, st7789v_claim_if_ours, &search);
}

int st7789v_fsync_open(struct fb_info *info, int user)
{
	struct st7789v_fb *fb = info->par;

	WRITE_ONCE(fb->files, fb->files + user);
	atomic_add(user, &fb->unclaimed);
	atomic_add(user, &fb->opened);
	return 0;
}

int st7789v_fsync_release(struct fb_info *info, int user)
{
	struct st7789v_fb *fb = info->par;

	atomic_sub(user, &fb->unclaimed);
	WRITE_ONCE(fb->files, fb->files - user);
	if (!user || fb->files)
		return 0;

	/* Every open waits for this lock, and so does the console. */
	unlock_fb_info(info);
	st7789v_sync(fb->core);
	lock_fb_info(info);
	return 0;
}
