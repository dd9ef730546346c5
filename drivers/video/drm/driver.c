// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for ST7789V panels on SPI. */

#include <linux/dma-mapping.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "card.h"

DEFINE_DRM_GEM_FOPS(st7789v_fops);

static const struct drm_driver st7789v_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.name = "auxlcd-st7789v",
	.desc = "Sitronix ST7789V on SPI",
	.major = 1,
	.fops = &st7789v_fops,
	.gem_create_object = st7789v_gem_create,
	.dumb_create = st7789v_dumb_create,
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table,
	ST7789V_FBDEV_DRIVER_OPS
};

static void st7789v_drm_release(struct drm_device *drm, void *st)
{
	st7789v_put(st);
}

static int st7789v_drm_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7789v_drm *card;
	struct st7789v *st;
	int ret;

	/* Shared buffers are mapped for this device. The CPU reads them, so none may bounce. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return ret;

	st = devm_st7789v_probe(spi);
	if (IS_ERR(st))
		return PTR_ERR(st);

	card = devm_drm_dev_alloc(dev, &st7789v_drm_driver, struct st7789v_drm, drm);
	if (IS_ERR(card))
		return PTR_ERR(card);
	st->front = card;
	card->st = st7789v_get(st);

	ret = drmm_add_action_or_reset(&card->drm, st7789v_drm_release, st) ?:
	      st7789v_kms_init(card);
	if (ret) {
		dev_err(dev, "cannot set up the pipeline: error %d\n", ret);
		return ret;
	}

	ret = drm_dev_register(&card->drm, 0);
	if (ret) {
		dev_err(dev, "cannot register the card: error %d\n", ret);
		return ret;
	}

	st7789v_drm_client_setup(&card->drm);
	return 0;
}

static void st7789v_drm_remove(struct spi_device *spi)
{
	struct st7789v *st = spi_get_drvdata(spi);
	struct st7789v_drm *card = st->front;

	st7789v_stop(spi);
	drm_dev_unplug(&card->drm);
	drm_atomic_helper_shutdown(&card->drm);
	cancel_work_sync(&card->reload);
}

static const struct of_device_id st7789v_drm_of_ids[] = {
	{ .compatible = "auxlcd,st7789v-drm" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7789v_drm_of_ids);

static const struct spi_device_id st7789v_drm_spi_ids[] = {
	{ .name = "st7789v-drm" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7789v_drm_spi_ids);

static struct spi_driver st7789v_drm_spi_driver = {
	.driver = {
		.name = "auxlcd-st7789v-drm",
		.of_match_table = st7789v_drm_of_ids,
		/* The core keeps the picture and the state, so DRM's stay as they are. */
		.pm = pm_sleep_ptr(&st7789v_pm_ops),
	},
	.id_table = st7789v_drm_spi_ids,
	.probe = st7789v_drm_probe,
	.remove = st7789v_drm_remove,
	.shutdown = st7789v_stop,
};
module_spi_driver(st7789v_drm_spi_driver);

MODULE_DESCRIPTION("DRM driver for ST7789V panels on SPI");
MODULE_LICENSE("GPL");
