/* SPDX-License-Identifier: GPL-2.0-only */
/* A fixture for tests of the DRM module. */
#ifndef KMSFIXTURE_H
#define KMSFIXTURE_H

#include <kselftest_harness.h>

#include "kms.h"

#define MS		1000000ULL
#define KMS_DRIVER	"/sys/bus/spi/drivers/auxlcd-st7789v-drm"

/* For tests that do not depend on the size and would be slow on a large glass. */
#define SMALL_GLASS	((struct tft_setup){ 48, 64, 52, 40 })

FIXTURE(drm)
{
	struct card c;
	struct buffer front, back;
	__u64 seed;
};

FIXTURE_SETUP(drm)
{
	klog_mark();
}

FIXTURE_TEARDOWN(drm)
{
	card_remove(&self->c);
}

/* Make two buffers of noise, and show the front one. */
static inline bool show_noise(FIXTURE_DATA(drm) * self, int depth)
{
	self->front = buffer_new(&self->c, depth, &self->seed);
	self->back = buffer_new(&self->c, depth, &self->seed);
	return !card_set_mode(&self->c, &self->front) && card_shows(&self->c, &self->front);
}

static inline bool start_with_noise(FIXTURE_DATA(drm) * self)
{
	return card_start(&self->c) && show_noise(self, 32);
}

#endif
