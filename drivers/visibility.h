/* SPDX-License-Identifier: GPL-2.0-only */
/* KUnit's way to reach a module's insides, on kernels that have it and on a host. */
#ifndef AUXLCD_VISIBILITY_H
#define AUXLCD_VISIBILITY_H

#if defined(CONFIG_KUNIT) || defined(CONFIG_KUNIT_MODULE)
#include <linux/export.h>
#include <linux/version.h>
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 2, 0)
#include <kunit/visibility.h>
#define AUXLCD_KUNIT
#endif
#endif

#ifndef AUXLCD_KUNIT
#define VISIBLE_IF_KUNIT	static
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#endif

#endif
