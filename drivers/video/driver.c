// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer driver for ST7789V panels on SPI. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of_graph.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "st7789v.h"

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct st7789v *st = dev_get_drvdata(dev);

	if (sysfs_streq(buf, "1"))
		atomic_or(ST7789V_REFRESH, &st->refresh);
	else if (sysfs_streq(buf, "reset"))
		atomic_or(ST7789V_RESET, &st->refresh);
	else
		return -EINVAL;

	st7789v_hurry(st);
	return st7789v_wait(st) ?: len;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *st7789v_attrs[] = {
	&dev_attr_refresh.attr,
	NULL
};
ATTRIBUTE_GROUPS(st7789v);

/* Leaves the panel dark and asleep. The worker never touches the device again. */
static void st7789v_shutdown(struct spi_device *spi)
{
	struct st7789v *st = spi_get_drvdata(spi);

	WRITE_ONCE(st->gone, true);
	st7789v_hurry(st);
	st7789v_wait(st);
}

static int st7789v_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7789v *st;
	int ret;

	/* The same compatible with a port is a panel on the RGB interface, for DRM. */
	if (of_graph_is_present(dev->of_node))
		return -ENODEV;

	st = devm_st7789v_alloc(dev);
	if (!st)
		return -ENOMEM;
	spi_set_drvdata(spi, st);

	ret = st7789v_panel_init(&st->panel, spi) ?:
	      st7789v_backlight_init(&st->light, dev) ?:
	      st7789v_fbdev_init(st);
	if (ret)
		return ret;

	ret = st7789v_fbdev_register(st);
	if (ret) {
		st7789v_shutdown(spi);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	dev_info(dev, "fb%d: %ux%u at %u kHz\n", st->info->node, st->frames->width,
		 st->frames->height, spi->max_speed_hz / 1000);
	return 0;
}

static void st7789v_remove(struct spi_device *spi)
{
	struct st7789v *st = spi_get_drvdata(spi);

	st7789v_shutdown(spi);
	unregister_framebuffer(st->info);
}

/* Drawing goes on in memory, so neither fbcon nor programs need to know. */
static int st7789v_suspend(struct device *dev)
{
	struct st7789v *st = dev_get_drvdata(dev);

	WRITE_ONCE(st->suspended, true);
	st7789v_hurry(st);
	/* A panel that cannot be reached must not keep the system awake. */
	st7789v_wait(st);
	return 0;
}

static int st7789v_resume(struct device *dev)
{
	struct st7789v *st = dev_get_drvdata(dev);

	WRITE_ONCE(st->suspended, false);
	st7789v_hurry(st);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(st7789v_pm_ops, st7789v_suspend, st7789v_resume);

static const struct of_device_id st7789v_of_ids[] = {
	{ .compatible = "sitronix,st7789v" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7789v_of_ids);

static const struct spi_device_id st7789v_spi_ids[] = {
	{ .name = "st7789v" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7789v_spi_ids);

static struct spi_driver st7789v_driver = {
	.driver = {
		.name = "auxlcd-st7789v",
		.of_match_table = st7789v_of_ids,
		.dev_groups = st7789v_groups,
		.pm = pm_sleep_ptr(&st7789v_pm_ops),
	},
	.id_table = st7789v_spi_ids,
	.probe = st7789v_probe,
	.remove = st7789v_remove,
	.shutdown = st7789v_shutdown,
};
module_spi_driver(st7789v_driver);

MODULE_DESCRIPTION("Framebuffer driver for ST7789V panels on SPI");
MODULE_LICENSE("GPL");
