// SPDX-License-Identifier: GPL-2.0-only
/* Finds what changed, and whether scrolling explains it. No lock, no device. */

#include <linux/bitmap.h>
#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "../../visibility.h"
#include "frames.h"
#include "pixels.h"

struct st7789v_frames *st7789v_frames_alloc(unsigned int width, unsigned int height,
					    bool can_scroll)
{
	unsigned int stride = round_up(width, ST7789V_CELL);
	struct st7789v_frames *frames;
	size_t head = round_up(sizeof(*frames), sizeof(u64));

	frames = __vmalloc(head + 2 * stride * height * sizeof(u16),
			   GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!frames)
		return NULL;

	frames->width = width;
	frames->height = height;
	frames->stride = stride;
	frames->can_scroll = can_scroll;
	frames->wanted = (void *)frames + head;
	frames->sent = frames->wanted + stride * height;
	return frames;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_alloc);

void st7789v_frames_free(struct st7789v_frames *frames)
{
	vfree(frames);
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_free);

/* The pixels that belong in @line at position @scroll. */
const u16 *st7789v_frames_line(const struct st7789v_frames *frames, unsigned int scroll,
			       unsigned int line)
{
	return frames->wanted + st7789v_ring_sub(line, scroll, frames->height) * frames->stride;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_line);

static unsigned int st7789v_line_of(const struct st7789v_frames *frames, unsigned int scroll,
				    unsigned int y)
{
	return y + scroll < frames->height ? y + scroll : y + scroll - frames->height;
}

static u32 st7789v_compare_row(const struct st7789v_frames *frames, unsigned int scroll,
			       unsigned int y, struct st7789v_changes *changes, bool hashed)
{
	unsigned int line = st7789v_line_of(frames, scroll, y), stride = frames->stride;

	return st7789v_pixels_compare(frames->wanted + y * stride, frames->sent + line * stride,
				      stride, changes->rows[line], hashed);
}

/* Copy rows @first up to @end, and compare each while it is in the cache. */
void st7789v_frames_load(struct st7789v_frames *frames, const struct st7789v_picture *picture,
			 unsigned int first, unsigned int end)
{
	unsigned int y;

	for (y = first; y < end; y++) {
		st7789v_pixels_load(frames->wanted + y * frames->stride, picture, y,
				    frames->width);
		frames->wanted_hash[y] = st7789v_compare_row(frames, frames->scroll, y,
							     &frames->changes, frames->can_scroll);
		/* On a Pi Zero, the bus would stand still until the worker gets the one CPU. */
		cond_resched();
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_load);

static bool st7789v_column_differs(const struct st7789v_frames *frames, unsigned int scroll,
				   const struct st7789v_rect *window, unsigned int x)
{
	unsigned int line;

	for (line = window->y0; line < window->y1; line++)
		if (st7789v_frames_line(frames, scroll, line)[x] !=
		    frames->sent[line * frames->stride + x])
			return true;
	return false;
}

static void st7789v_plan_at(const struct st7789v_frames *frames, struct st7789v_plan *plan,
			    unsigned int scroll, const struct st7789v_changes *changes)
{
	struct st7789v_rect *window;

	plan->scroll = scroll;
	st7789v_plan_cover(plan, changes, frames->width, frames->height);

	/* Trim the columns that did not change. Every window holds one that did. */
	for (window = plan->windows; window < plan->windows + plan->count; window++) {
		while (!st7789v_column_differs(frames, scroll, window, window->x0))
			window->x0++;
		while (!st7789v_column_differs(frames, scroll, window, window->x1 - 1))
			window->x1--;
	}
}

/* The scroll position at which the controller seems to hold the most rows already. */
static unsigned int st7789v_guess_scroll(struct st7789v_frames *frames)
{
	unsigned int y, link, best = frames->scroll;

	memset(frames->bucket, 0, sizeof(frames->bucket));
	memset(frames->votes, 0, sizeof(frames->votes));

	for (y = 0; y < frames->height; y++) {
		u16 *bucket = &frames->bucket[hash_32(frames->sent_hash[y], ST7789V_HASH_BITS)];

		frames->chain[y] = *bucket;
		*bucket = y + 1;
	}

	for (y = 0; y < frames->height; y++) {
		u32 hash = frames->wanted_hash[y];

		link = frames->bucket[hash_32(hash, ST7789V_HASH_BITS)];
		for (; link; link = frames->chain[link - 1])
			if (frames->sent_hash[link - 1] == hash)
				frames->votes[st7789v_ring_sub(link - 1, y, frames->height)]++;
	}

	for (y = 0; y < frames->height; y++)
		if (frames->votes[y] > frames->votes[best])
			best = y;
	return best;
}

/* The cheapest way found from the sent picture to the wanted one. */
struct st7789v_plan *st7789v_frames_plan(struct st7789v_frames *frames, unsigned int window_cost)
{
	struct st7789v_plan *still = &frames->still, *scrolled = &frames->scrolled;
	unsigned int cost, scroll, y;

	still->window_cost = window_cost;
	scrolled->window_cost = window_cost;
	if (!frames->known) {
		still->scroll = frames->scroll;
		still->windows[0] = (struct st7789v_rect){ 0, 0, frames->width, frames->height };
		still->count = 1;
		still->coarse = false;
		still->scan_order_from = UINT_MAX;
		return still;
	}

	st7789v_plan_at(frames, still, frames->scroll, &frames->changes);
	cost = st7789v_plan_cost(still);
	if (!frames->can_scroll || cost <= 4 * window_cost)
		return still;

	scroll = st7789v_guess_scroll(frames);
	if (scroll == frames->scroll)
		return still;

	/* Hashes only suggest the position: the windows come from comparing pixels. */
	for (y = 0; y < frames->height; y++)
		st7789v_compare_row(frames, scroll, y, &frames->scratch, false);
	st7789v_plan_at(frames, scrolled, scroll, &frames->scratch);
	return st7789v_plan_cost(scrolled) + window_cost < cost ? scrolled : still;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_plan);

/* @plan is about to be sent. If that fails, the frames must be forgotten. */
void st7789v_frames_commit(struct st7789v_frames *frames, const struct st7789v_plan *plan)
{
	const struct st7789v_rect *window;
	unsigned int line;

	for (window = plan->windows; window < plan->windows + plan->count; window++)
		for (line = window->y0; line < window->y1; line++)
			memcpy(frames->sent + line * frames->stride + window->x0,
			       st7789v_frames_line(frames, plan->scroll, line) + window->x0,
			       (window->x1 - window->x0) * sizeof(u16));

	for (line = 0; line < frames->height; line++)
		frames->sent_hash[line] =
			frames->wanted_hash[st7789v_ring_sub(line, plan->scroll, frames->height)];

	frames->scroll = plan->scroll;
	memset(&frames->changes, 0, sizeof(frames->changes));
	frames->known = true;
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_frames_commit);
