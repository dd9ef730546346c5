/* SPDX-License-Identifier: GPL-2.0-only */
/* Show pictures through a framebuffer or through flips, and see what the scans make of them. */
#ifndef TEARS_H
#define TEARS_H

#include "kms.h"

/**
 * struct stage - a panel, and two pictures for it in RGB565
 * @card: the panel, and its card if it has one
 * @shown: the picture that was handed over last
 * @next: the one to draw in
 * @how: to watch
 * @seed: for the noise in the pictures
 */
struct stage {
	struct card card;
	struct buffer shown, next;
	struct tft_watching how;
	__u64 seed;
};

/**
 * struct tearing - what some updates did
 * @torn_updates: how many of them tore
 * @torn_scans: the most for one
 * @split_lines: likewise
 * @edges: likewise
 */
struct tearing {
	unsigned int torn_updates, torn_scans, split_lines, edges;
};

/* Given a bound panel with its framebuffer open, show noise: by flips if it has a card. */
void stage_open(struct stage *s);
/* Removes the panel too. */
void stage_close(struct stage *s);
/* Hand @next over and wait until the driver is done with it. It then swaps with @shown. */
void stage_show(struct stage *s);
bool stage_is_right(struct stage *s);

/* Ways to change @next, which starts as a copy of @shown. */
typedef void stage_change(struct stage *s);
stage_change change_whole, change_part, change_scroll;

void watch_start(struct panel *p, struct tft_watching how);
struct tft_tears watch_end(struct panel *p);
/* One update, which starts @phase thousandths into a period as long as a scan. */
struct tft_tears stage_update(struct stage *s, stage_change *change, unsigned int phase);
/* Some, spread evenly over that period. */
struct tearing stage_updates(struct stage *s, stage_change *change, unsigned int count);

#endif
