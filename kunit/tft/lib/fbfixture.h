/* SPDX-License-Identifier: GPL-2.0-only */
/* A fixture for tests that bring up a panel or two in their own way. */
#ifndef FBFIXTURE_H
#define FBFIXTURE_H

#include <kselftest_harness.h>

#include "fbtest.h"

FIXTURE(fb)
{
	struct panel p, second;
	__u64 seed;
};

FIXTURE_SETUP(fb)
{
	self->second.cs = 1;
	klog_mark();
}

FIXTURE_TEARDOWN(fb)
{
	panel_remove(&self->p);
	panel_remove(&self->second);
}

#define MS	1000000ULL

/* Small glass, for tests that do not depend on the size and would be slow on a large one. */
#define SMALL_GLASS	((struct tft_setup){ 48, 64, 52, 40 })

static inline bool fill_and_sync(struct panel *p, __u64 *seed)
{
	draw_noise(p, 0, 0, p->var.xres, p->var.yres, seed);
	return panel_syncs(p);
}

#endif
