// SPDX-License-Identifier: GPL-2.0-only
/* What ST7789V front ends share: a panel's lifetime, its sysfs file and suspend. */

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "worker.h"

/* Unbound, so that a real-time program that keeps its CPU busy does not starve the worker. */
static struct workqueue_struct *st7789v_queue;

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct st7789v *st = dev_get_drvdata(dev);

	if (sysfs_streq(buf, "1"))
		st7789v_request(to_worker(st), ST7789V_REFRESH);
	else if (sysfs_streq(buf, "reset"))
		st7789v_request(to_worker(st), ST7789V_RESET);
	else
		return -EINVAL;

	return st7789v_flush(st) ?: len;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *st7789v_attrs[] = {
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group st7789v_group = {
	.attrs = st7789v_attrs,
};

const struct attribute_group *st7789v_groups[] = {
	&st7789v_group,
	NULL
};
EXPORT_SYMBOL_GPL(st7789v_groups);

/* Drawing goes on in memory, so the front end need not know. */
static int st7789v_suspend(struct device *dev)
{
	struct st7789v *st = dev_get_drvdata(dev);
	struct st7789v_worker *w = to_worker(st);

	WRITE_ONCE(w->suspended, true);
	/* A panel that cannot be reached must not keep the system awake. */
	st7789v_follow(w);
	return 0;
}

static int st7789v_resume(struct device *dev)
{
	struct st7789v *st = dev_get_drvdata(dev);
	struct st7789v_worker *w = to_worker(st);

	WRITE_ONCE(w->suspended, false);
	st7789v_request(w, 0);
	return 0;
}

const struct dev_pm_ops st7789v_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(st7789v_suspend, st7789v_resume)
};
EXPORT_SYMBOL_GPL(st7789v_pm_ops);

/* The worker never touches the device or the front end again. */
void st7789v_stop(struct spi_device *spi)
{
	struct st7789v *st = spi_get_drvdata(spi);

	WRITE_ONCE(st->gone, true);
	st7789v_follow(to_worker(st));
}
EXPORT_SYMBOL_GPL(st7789v_stop);

static void st7789v_free(struct kref *ref)
{
	struct st7789v_worker *w = container_of(ref, struct st7789v_worker, ref);

	cancel_delayed_work_sync(&w->rest);
	cancel_work_sync(&w->work);
	st7789v_frames_free(w->frames);
	kfree(w->motion);
	kfree(w);
}

struct st7789v *st7789v_get(struct st7789v *st)
{
	kref_get(&to_worker(st)->ref);
	return st;
}
EXPORT_SYMBOL_GPL(st7789v_get);

void st7789v_put(struct st7789v *st)
{
	kref_put(&to_worker(st)->ref, st7789v_free);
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

static int st7789v_init_picture(struct st7789v_worker *w)
{
	const struct st7789v_config *config = &w->panel.config;

	w->st.fps = config->fps;
	w->st.width = config->width;
	w->st.height = config->height;
	w->st.width_mm = config->width_mm;
	w->st.height_mm = config->height_mm;
	if (st7789v_is_landscape(config)) {
		swap(w->st.width, w->st.height);
		swap(w->st.width_mm, w->st.height_mm);
	}

	if (config->fast_motion) {
		w->motion = kzalloc(sizeof(*w->motion), GFP_KERNEL);
		if (!w->motion)
			return -ENOMEM;
	}
	w->frames = st7789v_frames_alloc(w->st.width, w->st.height, st7789v_can_scroll(config),
					 st7789v_bus_window_cost(&w->panel.bus));
	return w->frames ? 0 : -ENOMEM;
}

struct st7789v *devm_st7789v_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7789v_worker *w;
	struct st7789v *st;
	int ret;

	w = kzalloc(sizeof(*w), GFP_KERNEL);
	if (!w)
		return ERR_PTR(-ENOMEM);

	st = &w->st;
	w->dev = dev;
	w->queue = st7789v_queue;
	kref_init(&w->ref);
	st7789v_worker_init(w);
	ret = devm_add_action_or_reset(dev, st7789v_put_action, st);
	if (ret)
		return ERR_PTR(ret);

	ret = st7789v_panel_init(&w->panel, spi) ?:
	      st7789v_backlight_init(&w->light, dev) ?:
	      st7789v_init_picture(w);
	if (ret)
		return ERR_PTR(ret);

	st->backlight = w->light.device;
	st->foreign_light = w->light.device && !w->light.gpio;

	/* Last, so that it runs while the worker still has its lines. */
	spi_set_drvdata(spi, st);
	ret = devm_add_action_or_reset(dev, st7789v_stop_action, spi);
	return ret ? ERR_PTR(ret) : st;
}
EXPORT_SYMBOL_GPL(devm_st7789v_probe);

static int __init st7789v_core_init(void)
{
	/* The bus stands still while the worker waits for a CPU. */
	st7789v_queue = alloc_workqueue("st7789v", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return st7789v_queue ? 0 : -ENOMEM;
}
module_init(st7789v_core_init);

static void __exit st7789v_core_exit(void)
{
	destroy_workqueue(st7789v_queue);
}
module_exit(st7789v_core_exit);

MODULE_DESCRIPTION("Core of the drivers for ST7789V panels on SPI");
MODULE_LICENSE("GPL");
