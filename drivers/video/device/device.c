// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probing, suspend, stopping, and the references that outlast it. */

#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "device.h"

/* Drawing goes on in memory, so the front end need not know. */
static int st7789v_suspend(struct device *dev)
{
	struct st7789v_device *d = to_st7789v_device(dev_get_drvdata(dev));

	WRITE_ONCE(d->suspended, true);
	/* A panel that cannot be reached must not keep the system awake, so this never fails. */
	st7789v_await_off(d);
	return 0;
}

static int st7789v_resume(struct device *dev)
{
	struct st7789v_device *d = to_st7789v_device(dev_get_drvdata(dev));

	WRITE_ONCE(d->suspended, false);
	st7789v_request(d, ST7789V_HURRY);
	return 0;
}

const struct dev_pm_ops st7789v_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(st7789v_suspend, st7789v_resume)
};
EXPORT_SYMBOL_GPL(st7789v_pm_ops);

/* Callers only ever leave requests for the worker, so nothing runs once that has ended. */
void st7789v_stop(struct spi_device *spi)
{
	struct st7789v_device *d = to_st7789v_device(spi_get_drvdata(spi));

	if (!d->worker)
		return;

	WRITE_ONCE(d->st.gone, true);
	wake_up(&d->caller_wait);
	/* Stopping a thread looks like a signal to it, which could fail its last commands. */
	st7789v_await_off(d);
	kthread_stop(d->worker);
	d->worker = NULL;
}
EXPORT_SYMBOL_GPL(st7789v_stop);

static void st7789v_free(struct kref *ref)
{
	struct st7789v_device *d = container_of(ref, struct st7789v_device, ref);

	st7789v_frames_free(d->frames);
	kfree(d->motion);
	kfree(d);
}

struct st7789v *st7789v_get(struct st7789v *st)
{
	kref_get(&to_st7789v_device(st)->ref);
	return st;
}
EXPORT_SYMBOL_GPL(st7789v_get);

void st7789v_put(struct st7789v *st)
{
	kref_put(&to_st7789v_device(st)->ref, st7789v_free);
}
EXPORT_SYMBOL_GPL(st7789v_put);

static void st7789v_put_action(void *st)
{
	st7789v_put(st);
}

static void st7789v_stop_action(void *spi)
{
	st7789v_stop(spi);
}

static void st7789v_describe(struct st7789v_device *d)
{
	const struct st7789v_config *config = &d->panel.config;
	unsigned int scan_hz = DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, config->scan_ns);
	struct st7789v *st = &d->st;

	st->width = config->width;
	st->height = config->height;
	st->width_mm = config->width_mm;
	st->height_mm = config->height_mm;
	if (st7789v_is_landscape(config)) {
		swap(st->width, st->height);
		swap(st->width_mm, st->height_mm);
	}

	st->fps = config->fps;
	if (d->panel.te.irq && (!st->fps || st->fps >= scan_hz))
		st->scan_hz = scan_hz;
	st->backlight = d->light.device;
	st->foreign_light = d->light.device && !d->light.gpio;

	d->scan = (struct st7789v_scan){
		.sideways = st7789v_is_landscape(config),
		.backwards = st7789v_mirrors_rows(config),
		.first = config->row_offset,
		.lines = config->height,
		.shift = config->fixed_scroll,
		.porch = config->porch,
	};
}

static int st7789v_alloc_pictures(struct st7789v_device *d)
{
	const struct st7789v_config *config = &d->panel.config;

	if (config->fast_motion) {
		d->motion = kzalloc(sizeof(*d->motion), GFP_KERNEL);
		if (!d->motion)
			return -ENOMEM;
	}
	d->frames = st7789v_frames_alloc(d->st.width, d->st.height, st7789v_can_scroll(config));
	return d->frames ? 0 : -ENOMEM;
}

static int st7789v_start(struct st7789v_device *d, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct task_struct *worker;
	int ret;

	worker = kthread_run(st7789v_worker, d, "st7789v/%s", dev_name(dev));
	if (IS_ERR(worker))
		return PTR_ERR(worker);
	/* While it waits for a CPU, the bus stands still and the scan does not. */
	sched_set_fifo_low(worker);
	d->worker = worker;

	/* After all that the worker uses, so that it ends before any of that goes. */
	spi_set_drvdata(spi, &d->st);
	ret = devm_add_action_or_reset(dev, st7789v_stop_action, spi);

	/*
	 * The driver core would remove dev_groups before it lets us stop the worker, and
	 * so wait for a refresh, which may take seconds.
	 */
	return ret ?: devm_device_add_group(dev, &st7789v_attribute_group);
}

struct st7789v *devm_st7789v_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7789v_device *d;
	int ret;

	d = kzalloc(sizeof(*d), GFP_KERNEL);
	if (!d)
		return ERR_PTR(-ENOMEM);

	d->dev = dev;
	kref_init(&d->ref);
	spin_lock_init(&d->lock);
	mutex_init(&d->picture_lock);
	init_waitqueue_head(&d->worker_wait);
	init_waitqueue_head(&d->caller_wait);
	ret = devm_add_action_or_reset(dev, st7789v_put_action, &d->st);
	if (ret)
		return ERR_PTR(ret);

	ret = st7789v_panel_init(&d->panel, spi) ?: st7789v_backlight_init(&d->light, dev);
	if (ret)
		return ERR_PTR(ret);

	st7789v_describe(d);
	ret = st7789v_alloc_pictures(d) ?: st7789v_start(d, spi);
	return ret ? ERR_PTR(ret) : &d->st;
}
EXPORT_SYMBOL_GPL(devm_st7789v_probe);

MODULE_DESCRIPTION("Core of the drivers for ST7789V panels on SPI");
MODULE_LICENSE("GPL");
