/* SPDX-License-Identifier: GPL-2.0-only */
/* A fixture whose tests run once with each of our modules. */
#ifndef SCANFIXTURE_H
#define SCANFIXTURE_H

#include <kselftest_harness.h>

#include "tears.h"

#define MS	1000000ULL
#define MHZ	1000000

/* Write every line in turn, and the scan meets the writer inside at most this many. */
#define MAX_SPLIT_LINES	8

FIXTURE(scan) { struct stage s; };
FIXTURE_VARIANT(scan) { const char *compatible; };
FIXTURE_VARIANT_ADD(scan, fbdev) { NULL };
FIXTURE_VARIANT_ADD(scan, drm) { KMS_COMPATIBLE };

FIXTURE_SETUP(scan)
{
	self->s.card.p.compatible = variant->compatible;
}

FIXTURE_TEARDOWN(scan)
{
	card_remove(&self->s.card);
}

/* Put @panel in the place of the one before. Its clock is a Pi's that can make @panel.hz. */
static inline void start(struct stage *s, struct panel panel)
{
	if (s->card.p.overlay)
		stage_close(s);
	panel.sim = s->card.p.sim;
	panel.compatible = s->card.p.compatible;
	panel.hz = panel.hz ?: 50 * MHZ;
	if (!panel.setup.bus_core_hz)
		panel.setup.bus_core_hz = 250 * MHZ % panel.hz ? 400 * MHZ : 500 * MHZ;
	s->card.p = panel;

	panel_add(&s->card.p);
	must(panel.compatible || panel_open(&s->card.p));
	stage_open(s);
}

/* Leave the RAM scrolled by an odd number of rows, and at rest. */
static inline void scroll(struct stage *s)
{
	buffer_copy(&s->next, &s->shown);
	draw_scroll(&s->next.canvas, 9, &s->seed);
	stage_show(s);
	sleep_ms(100);
}

static inline bool complain(const struct stage *s, const char *kind, struct tearing t)
{
	const struct panel *p = &s->card.p;

	printf("# %s, %ux%u, rotate %d%s, %g MHz, oscillator %+d%%: ", kind, p->var.xres,
	       p->var.yres, p->rotate, p->mirror ? " mirrored" : "", p->hz / 1e6,
	       p->setup.oscillator);
	printf("%u updates tore; at worst %u scans, %u split lines, %u edges\n", t.torn_updates,
	       t.torn_scans, t.split_lines, t.edges);
	return false;
}

/* Does each scan of some whole frames have one straight tear at most? */
static inline bool tears_straight(struct stage *s, unsigned int updates, unsigned int max_scans)
{
	struct tearing t = stage_updates(s, change_whole, updates);

	if (t.split_lines > MAX_SPLIT_LINES || t.edges > 1 || t.torn_scans > max_scans)
		return complain(s, "whole frames", t);
	return stage_is_right(s);
}

#endif
