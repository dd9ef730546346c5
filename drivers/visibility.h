/* SPDX-License-Identifier: GPL-2.0-only */
/* KUnit's way to reach a module's insides, on kernels that have it and on a host. */
#ifndef AUXLCD_VISIBILITY_H
#define AUXLCD_VISIBILITY_H

#ifdef AUXLCD_KUNIT
#include <kunit/visibility.h>
#include <linux/export.h>
#else
#define AUXLCD_NOTHING(...)
#define EXPORT_SYMBOL_IF_KUNIT	AUXLCD_NOTHING
#define VISIBLE_IF_KUNIT	static
#endif

#endif
