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

/* A write is taken whole up to here. Past it, it yields to any signal, and to others. */
#define WHOLE_WRITE	SZ_1M

/**
 * struct lcd_file - one opener
 * @lcd: its display
 * @parser: its place in its stream, under the display's text_lock
 * @writes_seen: the display's count of writes, if all since it was opened were its own
 * @errors_seen: failed flushes that it has been told of
 * @read_lock: protects @len and @text
 * @len: bytes in @text
 * @text: the screen as it was when reading began
 */
struct lcd_file {
	struct lcd_display *lcd;
	struct lcd_parser parser;
	unsigned long writes_seen;
	errseq_t errors_seen;
	struct mutex read_lock;		/* taken before text_lock */
	size_t len;
	u8 text[LCD_TEXT_MAX];
};

/* Drop text_lock, and get what was drawn under it to the glass. */
static int unlock_and_flush(struct file *file)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;

	auxlcd_publish(lcd);
	mutex_unlock(&lcd->text_lock);

	/* A process that was killed may have any number of files to close. */
	if (!(file->f_flags & O_NONBLOCK) && !(current->flags & PF_SIGNALED))
		return auxlcd_flush(lcd);
	auxlcd_flush_soon(lcd);
	return READ_ONCE(lcd->gone) ? -ENODEV : 0;
}

/* Returns the error of any flush that failed since the last call. */
static int take_errors(struct file *file)
{
	struct lcd_file *opener = file->private_data;

	guard(mutex)(&opener->lcd->state_lock);
	return errseq_check_and_advance(&opener->lcd->errors, &opener->errors_seen);
}

static bool must_yield(struct lcd_display *lcd, size_t done)
{
	if (READ_ONCE(lcd->gone) || fatal_signal_pending(current))
		return true;
	return done >= WHOLE_WRITE && (signal_pending(current) || atomic_read(&lcd->text_waiters));
}

/* Its new screen is complete, be it empty. Returns true if there is one to show. */
static bool end_screen(struct lcd_file *opener)
{
	struct lcd_parser *parser = &opener->parser;
	struct lcd_display *lcd = opener->lcd;

	if (parser->renew && !parser->adjusted && opener->writes_seen == lcd->writes) {
		WRITE_ONCE(parser->renew, false);
		WRITE_ONCE(lcd->writes, lcd->writes + 1);
		auxlcd_screen_renew(&lcd->screen);
		auxlcd_drew(lcd, opener);
	}
	if (lcd->renewer != opener)
		return false;
	auxlcd_sweep(lcd);
	return true;
}

static bool has_new_screen(const struct lcd_file *opener)
{
	return READ_ONCE(opener->parser.renew) || READ_ONCE(opener->lcd->renewer) == opener;
}

/* Stops at a page that is not there: a fault could hold text_lock for ever. */
static size_t draw(struct lcd_file *opener, struct iov_iter *from)
{
	struct lcd_display *lcd = opener->lcd;
	size_t done = 0, len;
	u8 chunk[256];

	do {
		pagefault_disable();
		len = copy_from_iter(chunk, sizeof(chunk), from);
		pagefault_enable();
		auxlcd_screen_write(&lcd->screen, &opener->parser, chunk, len);
		done += len;
		cond_resched();
	} while (len == sizeof(chunk) && !must_yield(lcd, done));
	return done;
}

static ssize_t lcd_write(struct kiocb *iocb, struct iov_iter *from)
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
		auxlcd_writing(lcd);
		opener->writes_seen++;
		WRITE_ONCE(lcd->writes, lcd->writes + 1);
		done = draw(opener, from);
		auxlcd_drew(lcd, opener);
		if (done)
			break;

		/* The first page was reclaimed in between. */
		mutex_unlock(&lcd->text_lock);
		if (fatal_signal_pending(current))
			return -EINTR;
	}

	ret = unlock_and_flush(file);
	auxlcd_wrote(lcd);
	if (!ret)
		return done;
	take_errors(file);
	return ret;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;
	int ret, earlier;

	if (has_new_screen(opener)) {
		ret = auxlcd_lock_text(lcd);
		if (ret)
			return ret;
		if (end_screen(opener))
			auxlcd_publish(lcd);
		mutex_unlock(&lcd->text_lock);
	}

	ret = auxlcd_flush(lcd);
	earlier = take_errors(file);
	return ret ?: earlier;
}

static int copy_screen(struct lcd_file *opener)
{
	struct lcd_display *lcd = opener->lcd;
	int ret = auxlcd_lock_text(lcd);

	if (ret)
		return ret;
	opener->len = auxlcd_screen_text(&lcd->screen, opener->text);
	mutex_unlock(&lcd->text_lock);
	return 0;
}

static ssize_t lcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct lcd_file *opener = file->private_data;
	ssize_t ret;

	if (READ_ONCE(opener->lcd->gone))
		return -ENODEV;
	ret = mutex_lock_killable(&opener->read_lock);
	if (ret)
		return ret;
	if (!*pos || !opener->len)
		ret = copy_screen(opener);
	if (!ret)
		ret = simple_read_from_buffer(buf, count, pos, opener->text, opener->len);
	mutex_unlock(&opener->read_lock);
	return ret;
}

/* Returns 1 for the display's first writer ever. */
static int admit(struct lcd_display *lcd, const struct file *file)
{
	bool exclusive = file->f_flags & O_EXCL, fresh;

	guard(mutex)(&lcd->state_lock);
	if (lcd->gone)
		return -ENODEV;
	if (!(file->f_mode & FMODE_WRITE))
		return 0;
	if (lcd->exclusive || (exclusive && lcd->writers))
		return -EBUSY;

	lcd->writers++;
	lcd->exclusive = exclusive;
	fresh = lcd->fresh;
	lcd->fresh = false;
	return fresh;
}

/*
 * The misc core runs no open once the node is removed. It holds one lock for the
 * opens of all its devices, the watchdog among them, so wait for no bus or writer.
 */
static int lcd_open(struct inode *inode, struct file *file)
{
	struct lcd_display *lcd = container_of(file->private_data, struct lcd_display, misc);
	struct lcd_file *opener;
	int ret;

	opener = kzalloc(sizeof(*opener), GFP_KERNEL_ACCOUNT);
	if (!opener)
		return -ENOMEM;
	ret = admit(lcd, file);
	if (ret < 0) {
		kfree(opener);
		return ret;
	}

	kref_get(&lcd->ref);
	opener->lcd = lcd;
	/*
	 * Not yet: the old screen stays while a slow command works out the new one,
	 * and of two that were opened together, the last to write has the glass.
	 */
	opener->parser.renew = file->f_mode & FMODE_WRITE && file->f_flags & O_TRUNC &&
			       READ_ONCE(lcd->screen.modes) & LCD_REPLACE;
	opener->writes_seen = READ_ONCE(lcd->writes);
	mutex_init(&opener->read_lock);
	file->private_data = opener;

	if (ret) {
		scoped_guard(mutex, &lcd->text_lock) {
			auxlcd_screen_puts(&lcd->screen, "\f");
			auxlcd_publish(lcd);
		}
		auxlcd_flush_soon(lcd);
	}
	take_errors(file);
	return 0;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct lcd_file *opener = file->private_data;
	struct lcd_display *lcd = opener->lcd;
	/* A last ROM code may have looked like the start of a UTF-8 character. */
	bool unfinished = auxlcd_parse_pending(&opener->parser);

	if ((unfinished || has_new_screen(opener)) && !auxlcd_lock_text(lcd)) {
		auxlcd_screen_end(&lcd->screen, &opener->parser);
		auxlcd_drew(lcd, opener);
		if (end_screen(opener) || unfinished)
			unlock_and_flush(file);
		else
			mutex_unlock(&lcd->text_lock);
	}

	if (file->f_mode & FMODE_WRITE) {
		guard(mutex)(&lcd->state_lock);
		lcd->writers--;
		lcd->exclusive = false;
	}
	kfree(opener);
	auxlcd_put(lcd);
	return 0;
}

/* The position is for reading. Libraries seek to the end before they append. */
static loff_t lcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd_file *opener = file->private_data;
	loff_t ret;

	if (whence != SEEK_END)
		return no_seek_end_llseek(file, offset, whence);
	ret = mutex_lock_killable(&opener->read_lock);
	if (ret)
		return ret;
	ret = copy_screen(opener) ?:
	      generic_file_llseek_size(file, offset, whence, OFFSET_MAX, opener->len);
	mutex_unlock(&opener->read_lock);
	return ret;
}

static long lcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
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
	.open = lcd_open,
	.release = lcd_release,
	.read = lcd_read,
	.write_iter = lcd_write,
	.splice_write = iter_file_splice_write,
	.fsync = lcd_fsync,
	.llseek = lcd_llseek,
	.unlocked_ioctl = lcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
