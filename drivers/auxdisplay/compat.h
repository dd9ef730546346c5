/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between the kernels that we build on. Kbuild finds them out. */
#ifndef AUXLCD_COMPAT_H
#define AUXLCD_COMPAT_H

#ifdef HAVE_HEX_H
#include <linux/hex.h>
#endif

#ifdef HAVE_I2C_PROBE_NEW
#define I2C_PROBE probe_new
#else
#define I2C_PROBE probe
#endif

#endif
