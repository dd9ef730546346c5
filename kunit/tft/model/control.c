// SPDX-License-Identifier: GPL-2.0-only

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "control.h"
#include "watch.h"

/* Whole rows only. */
static ssize_t control_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct tft_panel *panel = file->private_data;
	u16 pixels[TFT_COLS];
	size_t done;

	guard(mutex)(&panel->lock);
	for (done = 0; len - done >= sizeof(pixels) && *pos < TFT_ROWS * sizeof(pixels);
	     done += sizeof(pixels), *pos += sizeof(pixels)) {
		tft_chip_scan(&panel->chip, (size_t)*pos / sizeof(pixels), pixels);
		if (copy_to_user(buf + done, pixels, sizeof(pixels)))
			return -EFAULT;
	}
	return done;
}

static ssize_t kept_scan_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct tft_panel *panel = file->private_data;
	struct tft_watch *watch;

	guard(mutex)(&panel->lock);
	watch = panel->watch;
	if (!watch || !watch->kept)
		return -ENODATA;
	return simple_read_from_buffer(buf, len, pos, watch->kept, sizeof(*watch->kept));
}

union control_arg {
	struct tft_setup setup;
	struct tft_state state;
	struct tft_failure failure;
	struct tft_noise noise;
	struct tft_watching watching;
	struct tft_tears tears;
};

static bool can_be_built(const struct tft_setup *setup)
{
	return (u64)setup->col + (setup->width ?: TFT_COLS) <= TFT_COLS &&
	       (u64)setup->row + (setup->height ?: TFT_ROWS) <= TFT_ROWS &&
	       setup->oscillator >= -10 && setup->oscillator <= 10 &&
	       setup->bus_idle_hz <= setup->bus_core_hz;
}

static int start_watch(struct tft_panel *panel, const struct tft_watching *how)
{
	if (!panel->watch)
		panel->watch = vmalloc(sizeof(*panel->watch));
	if (!panel->watch)
		return -ENOMEM;
	tft_watch_start(&panel->chip, panel->watch, how);
	return 0;
}

static void lose_power(struct tft_panel *panel, bool stays_off)
{
	tft_chip_brown_out(&panel->chip);
	panel->unplugged = stays_off;
}

static int control(struct tft_panel *panel, unsigned int cmd, union control_arg *arg)
{
	struct tft_chip *chip = &panel->chip;

	guard(mutex)(&panel->lock);
	tft_chip_run(chip, ktime_get_ns());
	chip->state.te_rose_ns = tft_te_last_rise(&panel->te, ktime_get_ns());

	if (cmd == TFT_WATCH)
		return start_watch(panel, &arg->watching);
	if (cmd == TFT_GET_TEARS && chip->watch)
		return tft_watch_end(chip, &arg->tears);

	if (cmd == TFT_SET_UP && can_be_built(&arg->setup))
		tft_panel_fit(panel, &arg->setup);
	else if (cmd == TFT_GET_STATE)
		arg->state = chip->state;
	else if (cmd == TFT_FAIL && arg->failure.percent <= 100)
		panel->failure = arg->failure;
	else if (cmd == TFT_ADD_NOISE && arg->noise.len - 1U < sizeof(arg->noise.bytes))
		tft_chip_noise(chip, arg->noise.bytes, arg->noise.len);
	else if (cmd == TFT_POWER_CYCLE || cmd == TFT_UNPLUG || cmd == TFT_PLUG_IN)
		lose_power(panel, cmd == TFT_UNPLUG);
	else if (cmd == TFT_CUT_TE)
		chip->setup.te_wired = false;
	else
		return -EINVAL;
	tft_te_follow(&panel->te, chip);
	return 0;
}

static long control_ioctl(struct file *file, unsigned int cmd, unsigned long address)
{
	union control_arg *arg __free(kfree) = kzalloc(sizeof(*arg), GFP_KERNEL);
	size_t size = min_t(size_t, _IOC_SIZE(cmd), sizeof(*arg));
	void __user *user = (void __user *)address;
	int ret;

	if (!arg)
		return -ENOMEM;
	if ((cmd & IOC_IN) && copy_from_user(arg, user, size))
		return -EFAULT;
	ret = control(file->private_data, cmd, arg);
	if (!ret && (cmd & IOC_OUT) && copy_to_user(user, arg, size))
		return -EFAULT;
	return ret;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = control_read,
	.unlocked_ioctl = control_ioctl,
	.llseek = default_llseek,
};

static const struct file_operations kept_scan_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = kept_scan_read,
	.llseek = default_llseek,
};

static void control_remove(void *dir)
{
	debugfs_remove(dir);
}

int devm_tft_control_add(struct device *dev, struct tft_board *board)
{
	struct dentry *dir = debugfs_create_dir("auxlcd-st7789v", NULL);
	char name[] = "0", scan[] = "0-scan";
	unsigned int i;

	for (i = 0; i < TFT_PANELS; i++, name[0]++, scan[0]++) {
		debugfs_create_file(name, 0600, dir, &board->panels[i], &control_fops);
		debugfs_create_file(scan, 0400, dir, &board->panels[i], &kept_scan_fops);
	}
	return devm_add_action_or_reset(dev, control_remove, dir);
}
