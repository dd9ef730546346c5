// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd */

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "../text/readback.h"
#include "display.h"

/* A write is never cut short before this. After it, a signal or a waiting task ends it. */
#define WHOLE_WRITE	SZ_1M

/* How long the rest of a UTF-8 character may take before its start is shown as it is. */
#define GUESS_MS	150

/**
 * struct lcd_file - one opener
 * @lcd: its display
 * @writer: its place in its stream, under the display's text_lock
 * @errors_seen: failed flushes that it has been told of
 * @read_lock: protects @len and @text
 * @len: bytes in @text
 * @text: the screen as it was when reading began
 */
struct lcd_file {
	struct lcd_display *lcd;
	struct lcd_writer writer;
	errseq_t errors_seen;
	struct mutex read_lock;		/* taken before text_lock */
	size_t len;
	u8 text[LCD_TEXT_MAX];
};

/* Drop text_lock, and get what was drawn under it to the glass. */
static int auxlcd_unlock_and_flush(struct file *file)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;

	auxlcd_publish_and_unlock(lcd);

	/* A killed process must not wait for the bus once for each file that it closes. */
	if (!(file->f_flags & O_NONBLOCK) && !(current->flags & PF_SIGNALED))
		return auxlcd_flush(lcd);
	auxlcd_flush_soon(lcd);
	return READ_ONCE(lcd->gone) ? -ENODEV : 0;
}

/* Returns the error of any flush that failed since the last call. */
static int auxlcd_take_errors(struct file *file)
{
	struct lcd_file *opener = file->private_data;

	guard(mutex)(&opener->lcd->state_lock);
	return errseq_check_and_advance(&opener->lcd->errors, &opener->errors_seen);
}

static bool auxlcd_must_yield(struct lcd_display *lcd, size_t done)
{
	if (READ_ONCE(lcd->gone) || fatal_signal_pending(current))
		return true;
	return done >= WHOLE_WRITE && (signal_pending(current) || atomic_read(&lcd->text_waiters));
}

/* Stops at a page that is not in memory, as a page fault could keep text_lock for ever. */
static size_t auxlcd_draw(struct lcd_file *opener, struct iov_iter *from)
{
	struct lcd_display *lcd = opener->lcd;
	size_t done = 0, len;
	u8 chunk[256];

	do {
		pagefault_disable();
		len = copy_from_iter(chunk, sizeof(chunk), from);
		pagefault_enable();
		auxlcd_replace_write(&lcd->replace, &opener->writer, chunk, len, ktime_get());
		done += len;
		cond_resched();
	} while (len == sizeof(chunk) && !auxlcd_must_yield(lcd, done));

	/* A last ROM code, such as the degree sign, may look like the start of a character. */
	if (opener->writer.parser.decoder.utf8.len) {
		guard(mutex)(&lcd->state_lock);
		lcd->halted = &opener->writer;
		lcd->guess_at = ktime_add_ms(ktime_get(), GUESS_MS);
	}
	return done;
}

static ssize_t auxlcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t whole = min_t(size_t, iov_iter_count(from), WHOLE_WRITE), done;
	struct file *file = iocb->ki_filp;
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;
	int ret;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (!whole)
		return 0;

	for (;;) {
		size_t missing = fault_in_iov_iter_readable(from, whole);

		if (missing == whole)
			return -EFAULT;
		/* On ARM, a copy that runs into a bad page may copy nothing, every time. */
		if (missing) {
			whole -= missing;
			iov_iter_truncate(from, whole);
		}
		ret = auxlcd_lock_text(lcd);
		if (ret)
			return ret;
		auxlcd_replace_begin_write(&lcd->replace, &opener->writer,
					   atomic64_read(&lcd->idle_since), ktime_get());
		done = auxlcd_draw(opener, from);
		if (done)
			break;

		/* The first page was reclaimed in between. */
		mutex_unlock(&lcd->text_lock);
		if (fatal_signal_pending(current))
			return -EINTR;
	}

	ret = auxlcd_unlock_and_flush(file);
	atomic64_set(&lcd->idle_since, ktime_get());
	if (!ret)
		return done;
	auxlcd_take_errors(file);
	return ret;
}

static int auxlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;
	int ret, earlier;

	if (auxlcd_replace_unfinished(&lcd->replace, &opener->writer)) {
		ret = auxlcd_lock_text(lcd);
		if (ret)
			return ret;
		if (auxlcd_replace_finish(&lcd->replace, &opener->writer, ktime_get()))
			auxlcd_publish_and_unlock(lcd);
		else
			mutex_unlock(&lcd->text_lock);
	}

	ret = auxlcd_flush(lcd);
	earlier = auxlcd_take_errors(file);
	return ret ?: earlier;
}

static int auxlcd_copy_screen(struct lcd_file *opener)
{
	struct lcd_display *lcd = opener->lcd;
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	opener->len = auxlcd_screen_text(&lcd->screen, opener->text);
	mutex_unlock(&lcd->text_lock);
	return 0;
}

static ssize_t auxlcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct lcd_file *opener = file->private_data;
	ssize_t ret;

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	ret = mutex_lock_killable(&opener->read_lock);
	if (ret)
		return ret;
	if (!*pos || !opener->len)
		ret = auxlcd_copy_screen(opener);
	if (!ret)
		ret = simple_read_from_buffer(buf, count, pos, opener->text, opener->len);
	mutex_unlock(&opener->read_lock);
	return ret;
}

static int auxlcd_admit(struct lcd_display *lcd, const struct file *file)
{
	bool exclusive = file->f_flags & O_EXCL;

	guard(mutex)(&lcd->state_lock);
	if (lcd->gone)
		return -ENODEV;
	if (!(file->f_mode & FMODE_WRITE))
		return 0;
	if (lcd->exclusive || (exclusive && lcd->writers))
		return -EBUSY;

	lcd->writers++;
	lcd->exclusive = exclusive;
	return 0;
}

/*
 * The misc core calls this under one lock for all its devices. That keeps the display
 * from going, but a wait for the bus or a writer would hold up even the watchdog's open.
 */
static int auxlcd_open(struct inode *inode, struct file *file)
{
	struct lcd_display *lcd = container_of(file->private_data, struct lcd_display, misc);
	struct lcd_file *opener;
	int ret;

	opener = kzalloc(sizeof(*opener), GFP_KERNEL_ACCOUNT);
	if (!opener)
		return -ENOMEM;
	ret = auxlcd_admit(lcd, file);
	if (ret) {
		kfree(opener);
		return ret;
	}

	kref_get(&lcd->ref);
	opener->lcd = lcd;
	mutex_init(&opener->read_lock);
	file->private_data = opener;
	auxlcd_take_errors(file);
	if (!(file->f_mode & FMODE_WRITE))
		return 0;

	if (file->f_flags & O_TRUNC)
		auxlcd_replace_truncate(&lcd->replace, &opener->writer);
	/* While the boot message shows, there is no writer to keep text_lock for long. */
	if (READ_ONCE(lcd->boot_message_shows)) {
		mutex_lock(&lcd->text_lock);
		auxlcd_clear_boot_message(lcd);
		auxlcd_publish_and_unlock(lcd);
		auxlcd_flush_soon(lcd);
	}
	return 0;
}

/* Show what the parser has held back, and complete the file's new screen. */
static void auxlcd_finish_writing(struct file *file)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_writer *writer = &opener->writer;
	struct lcd_action actions[LCD_MAX_ACTIONS];
	struct lcd_display *lcd = opener->lcd;
	ktime_t now = ktime_get();
	unsigned int count;

	if (!auxlcd_parse_pending(&writer->parser) &&
	    !auxlcd_replace_unfinished(&lcd->replace, writer))
		return;
	if (auxlcd_lock_text(lcd))
		return;

	count = auxlcd_parse_end(&writer->parser, actions);
	auxlcd_replace_apply(&lcd->replace, writer, actions, count, now);
	if (auxlcd_replace_finish(&lcd->replace, writer, now) || count)
		auxlcd_unlock_and_flush(file);
	else
		mutex_unlock(&lcd->text_lock);
}

static int auxlcd_release(struct inode *inode, struct file *file)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;

	if (file->f_mode & FMODE_WRITE) {
		auxlcd_finish_writing(file);

		guard(mutex)(&lcd->state_lock);
		if (lcd->halted == &opener->writer)
			lcd->halted = NULL;
		lcd->writers--;
		lcd->exclusive = false;
	}
	kfree(opener);
	auxlcd_put(lcd);
	return 0;
}

/* The position is for reading. Libraries seek to the end before they append. */
static loff_t auxlcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd_file *opener = file->private_data;
	loff_t ret;

	if (whence != SEEK_END)
		return no_seek_end_llseek(file, offset, whence);
	ret = mutex_lock_killable(&opener->read_lock);
	if (ret)
		return ret;
	ret = auxlcd_copy_screen(opener) ?:
	      generic_file_llseek_size(file, offset, whence, OFFSET_MAX, opener->len);
	mutex_unlock(&opener->read_lock);
	return ret;
}

static long auxlcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct lcd_file *opener = file->private_data;
	const struct lcd_layout *layout = &opener->lcd->config.layout;
	struct winsize size = { .ws_row = layout->rows, .ws_col = layout->columns };

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations auxlcd_fops = {
	.owner = THIS_MODULE,
	.open = auxlcd_open,
	.release = auxlcd_release,
	.read = auxlcd_read,
	.write_iter = auxlcd_write,
	.splice_write = iter_file_splice_write,
	.fsync = auxlcd_fsync,
	.llseek = auxlcd_llseek,
	.unlocked_ioctl = auxlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
