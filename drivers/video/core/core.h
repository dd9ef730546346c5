/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's life, for the front end's driver. */
#ifndef ST7789V_CORE_H
#define ST7789V_CORE_H

#include "display.h"

struct attribute_group;
struct spi_device;

/*
 * Probing takes the resources, sets the driver data and sends nothing:
 * the state is ST7789V_OFF and the picture black. The device holds a reference,
 * and stops the panel when it lets go.
 */
struct st7789v *devm_auxlcd_tft_probe(struct spi_device *spi);
struct st7789v *auxlcd_tft_get(struct st7789v *st);
void auxlcd_tft_put(struct st7789v *st);

/* Leaves the panel dark and asleep for good. Every call stays safe afterwards. */
void auxlcd_tft_stop(struct spi_device *spi);

/* For the front end's struct device_driver. Suspend keeps the picture and the state. */
extern const struct attribute_group *auxlcd_tft_groups[];
extern const struct dev_pm_ops auxlcd_tft_pm_ops;

#endif
