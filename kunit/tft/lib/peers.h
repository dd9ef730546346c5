/* SPDX-License-Identifier: GPL-2.0-only */
/* The same panel under our modules and under mainline's two drivers, for the benchmarks. */
#ifndef PEERS_H
#define PEERS_H

#include "kms.h"

/* The only 32-bit machine is the Pi Zero. The other has a Pi 4's core clock. */
#define ON_ZERO(zero, other)	(sizeof(long) == 4 ? (zero) : (other))
#define ASKED_HZ		ON_ZERO(62500000, 32000000)
#define CORE_HZ			ON_ZERO(400000000, 500000000)
#define SPI_HZ			ON_ZERO(50000000, 31250000)

#define DRM_MODULE		"auxlcd_st7789v_drm"

enum { OURS, FBTFT, DBI, DRIVERS };

extern const char *const driver_modules[DRIVERS];

void driver_load(int driver);
void driver_unload(int driver);
/* Bind @driver to @p, which has what all three understand, and leave the console off it. */
void driver_start(int driver, struct panel *p);

#endif
