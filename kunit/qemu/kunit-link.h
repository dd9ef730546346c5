/* SPDX-License-Identifier: GPL-2.0-only */
/* Lets a test's module link against what the drivers export for KUnit. */
#ifndef AUXLCD_KUNIT_LINK_H
#define AUXLCD_KUNIT_LINK_H

#include <linux/module.h>

/* This is MODULE_IMPORT_NS(), which wants quotes in some kernels and none in others. */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");

#endif
