// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line is known by a weighted sum of its pixels. A store can correct that sum, so
 * reading a line takes next to none of the guest's time.
 */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "scan.h"
#include "watch.h"

void tft_watch_sum_rows(struct tft_chip *chip)
{
	struct tft_watch *watch = chip->watch;
	u16 mask = ~watch->how.ignored;
	unsigned int x, y;

	for (y = 0; y < TFT_ROWS; y++) {
		u32 sum = 0;

		for (x = 0; x < TFT_COLS; x++)
			sum += (chip->ram[y][x] & mask) * watch->weights[x];
		watch->sums[y] = sum;
	}
}

/* @pixels are about to be stored from @x, @y on, @step cells apart. */
void tft_watch_store(struct tft_chip *chip, unsigned int x, unsigned int y, int step,
		     const u16 *pixels, unsigned int count)
{
	int dx = step % TFT_COLS, dy = step / TFT_COLS;
	struct tft_watch *watch = chip->watch;
	const u32 *cell = &chip->ram[y][x], *weight = &watch->weights[x];
	u16 mask = ~watch->how.ignored;
	u32 *sum = &watch->sums[y];

	for (; count--; cell += step, weight += dx, sum += dy)
		*sum += ((*pixels++ & mask) - (*cell & mask)) * *weight;
}

static u32 line_sum(const struct tft_chip *chip, const struct tft_order *order, unsigned int line)
{
	if (line < chip->setup.row || line >= chip->setup.row + chip->setup.height)
		return 0;
	return chip->watch->sums[tft_scan_row(order, line)];
}

/* The scan reads a line. */
void tft_watch_line(struct tft_chip *chip, unsigned int line)
{
	struct tft_watch *watch = chip->watch;

	watch->dark |= !tft_chip_shows(chip);
	watch->sights[watch->count].lines[line] = line_sum(chip, &chip->beam.order, line);
	if (watch->how.keep && watch->count <= TFT_WATCH_PICTURES)
		tft_glass_line(chip, &chip->beam.order, line,
			       watch->pictures[watch->count - 1].pixels[line]);
}

/* The scan has ended, and is the last of @count that were alike. */
void tft_watch_scans(struct tft_chip *chip, unsigned int count)
{
	struct tft_watch *watch = chip->watch;
	struct tft_sight *sight = &watch->sights[watch->count], *before = sight - 1;

	sight->count = count;
	sight->start_ns = chip->beam.start_ns - (count - 1) * chip->state.scan_ns;
	if (watch->dark)
		watch->dark = false;
	else if (!memcmp(sight->lines, before->lines, sizeof(sight->lines)))
		before->count += count;
	else if (watch->count < TFT_WATCH_SCANS)
		watch->count++;
	else
		watch->full = true;
}

/* Whatever came before is taken to be on the glass already. */
void tft_watch_start(struct tft_chip *chip, struct tft_watch *watch,
		     const struct tft_watching *how)
{
	unsigned int i;

	chip->watch = watch;
	watch->how = *how;
	watch->dark = false;
	watch->full = false;
	watch->kept = NULL;
	memset(watch->weights, 0, sizeof(watch->weights));
	for (i = 0; i < chip->setup.width; i++)
		watch->weights[chip->setup.col + i] = jhash_1word(i, 0) | 1;
	tft_watch_sum_rows(chip);

	chip->beam.order = tft_scan_order(chip);
	for (i = 0; i < TFT_ROWS; i++)
		watch->sights[0].lines[i] = line_sum(chip, &chip->beam.order, i);
	watch->count = 1;
	chip->beam.next = 0;
	tft_chip_run(chip, 0);
}
EXPORT_SYMBOL_GPL(tft_watch_start);

enum age { NEITHER, OLD, NEW, AGES };

/* Count a sight's lines of each age, mark those that are split, and return its edges. */
static unsigned int sort_lines(const u32 *seen, const u32 *old, const u32 *new,
			       unsigned int ages[AGES], unsigned long *split)
{
	enum age age, last = NEITHER;
	unsigned int line, edges = 0;

	for (line = 0; line < TFT_ROWS; line++) {
		if (seen[line] != old[line] && seen[line] != new[line]) {
			ages[NEITHER]++;
			__set_bit(line, split);
		} else if (old[line] != new[line]) {
			age = seen[line] == old[line] ? OLD : NEW;
			ages[age]++;
			edges += last != NEITHER && age != last;
			last = age;
		}
	}
	return edges;
}

static void judge(struct tft_watch *watch, struct tft_tears *tears)
{
	const u32 *old = watch->sights[0].lines, *new = watch->sights[watch->count - 1].lines;
	DECLARE_BITMAP(split, TFT_ROWS) = {};
	unsigned int i, worst = 0;
	enum age shown = OLD;

	for (i = 1; i < watch->count; i++) {
		const struct tft_sight *sight = &watch->sights[i];
		unsigned int ages[AGES] = {}, edges, wrong;

		edges = sort_lines(sight->lines, old, new, ages, split);
		wrong = ages[NEITHER] + min(ages[OLD], ages[NEW]);
		tears->edges = max(tears->edges, edges);
		if (wrong) {
			tears->torn_scans += sight->count;
		} else if (!ages[shown] && ages[OLD] + ages[NEW]) {
			shown = ages[OLD] ? OLD : NEW;
			if (!tears->swaps++)
				tears->first_swap_ns = sight->start_ns;
			tears->last_swap_ns = sight->start_ns;
		}
		if (watch->how.keep && i <= TFT_WATCH_PICTURES && (i == 1 || wrong > worst)) {
			watch->kept = &watch->pictures[i - 1];
			worst = wrong;
		}
	}

	tears->split_lines = bitmap_weight(split, TFT_ROWS);
	for (i = 0; i < TFT_ROWS; i++)
		tears->changed_lines += old[i] != new[i];
}

int tft_watch_end(struct tft_chip *chip, struct tft_tears *tears)
{
	struct tft_watch *watch = chip->watch;
	struct tft_beam beam = chip->beam;

	/* Look ahead to the end of this scan and of the next, which shows the new picture. */
	tft_chip_run(chip, beam.start_ns + 2 * chip->state.scan_ns);
	chip->beam = beam;
	chip->watch = NULL;

	*tears = (struct tft_tears){};
	judge(watch, tears);
	return watch->full ? -ENOSPC : 0;
}
EXPORT_SYMBOL_GPL(tft_watch_end);
