// SPDX-License-Identifier: GPL-2.0-only
/* Notes what was drawn, and hands it to the core once the drawing seems finished. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include "../../visibility.h"
#include "fbdev.h"

/* A program that writes a frame in pieces has finished once it is quiet for this long. */
#define ST7789V_QUIET_US	400

/* The console is scrolling if it draws more rows than a line of the largest font has. */
#define ST7789V_LINE_ROWS	32

/* Mark the rows of the screen that lie in a range of the video memory. */
static bool st7789v_mark(struct st7789v_fb *fb, size_t offset, size_t len)
{
	size_t top = fb->view.pixels - (void *)fb->info->screen_buffer;
	unsigned int pitch = fb->view.pitch;
	size_t start = max(offset, top);
	size_t end = min_t(size_t, offset + len, top + fb->core->height * pitch);

	lockdep_assert_held(&fb->lock);
	if (start >= end)
		return false;

	st7789v_range_add(&fb->damage.rows, (start - top) / pitch, DIV_ROUND_UP(end - top, pitch));
	return true;
}

/* Call this after drawing. fbcon does so in atomic context. */
void st7789v_damage(struct st7789v_fb *fb, size_t offset, size_t len, enum st7789v_stroke stroke)
{
	scoped_guard(spinlock_irqsave, &fb->lock) {
		if (!st7789v_mark(fb, offset, len))
			return;
		fb->damage.strokes++;
		fb->damage.last = stroke;
	}
	st7789v_schedule(fb->core);
}
EXPORT_SYMBOL_IF_KUNIT(st7789v_damage);

void st7789v_pages_written(struct st7789v_vram *vram)
{
	st7789v_schedule(container_of(vram, struct st7789v_fb, vram)->core);
}

void st7789v_set_view(struct st7789v_fb *fb, struct st7789v_picture view)
{
	scoped_guard(spinlock_irqsave, &fb->lock) {
		if (fb->view.pixels == view.pixels && fb->view.depth == view.depth)
			return;
		fb->view = view;
	}
	st7789v_damage(fb, 0, fb->info->fix.smem_len, ST7789V_WHOLE);
}

static struct st7789v_damage st7789v_peek_damage(struct st7789v_fb *fb)
{
	struct st7789v_damage damage;

	spin_lock_irq(&fb->lock);
	damage = fb->damage;
	spin_unlock_irq(&fb->lock);
	return damage;
}

/* Whether there is a redraw under way, and time to wait for it. */
static bool st7789v_may_linger(struct st7789v_fb *fb, ktime_t limit)
{
	return st7789v_peek_damage(fb).last != ST7789V_WHOLE && ktime_before(ktime_get(), limit) &&
	       !st7789v_is_urgent(fb->core);
}

/* Half a drawing costs more to send than all of it, so it is worth a short wait. */
static void st7789v_await_redraw(struct st7789v_fb *fb, ktime_t limit)
{
	while (st7789v_may_linger(fb, limit)) {
		struct st7789v_damage before = st7789v_peek_damage(fb);
		unsigned int rows = before.rows.end - before.rows.first;

		if (before.last == ST7789V_CONSOLE) {
			st7789v_await_console(fb->core, rows > ST7789V_LINE_ROWS, limit);
			return;
		}
		usleep_range(ST7789V_QUIET_US, ST7789V_QUIET_US * 5 / 4);
		if (st7789v_peek_damage(fb).strokes == before.strokes)
			return;
	}
}

static void st7789v_load_damage(struct st7789v_fb *fb)
{
	struct st7789v_range pages = st7789v_mmap_collect(&fb->vram), rows;
	struct st7789v_picture view;

	scoped_guard(spinlock_irq, &fb->lock) {
		if (pages.end)
			st7789v_mark(fb, pages.first * PAGE_SIZE,
				     (pages.end - pages.first) * PAGE_SIZE);
		view = fb->view;
		rows = fb->damage.rows;
		fb->damage.rows.end = 0;
		fb->damage.last = ST7789V_WHOLE;
	}
	if (rows.end)
		st7789v_load(fb->core, &view, rows.first, rows.end);
}

void st7789v_fetch(struct st7789v *core)
{
	ktime_t limit = ktime_add_ms(ktime_get(), ST7789V_REDRAW_LIMIT_MS);
	struct st7789v_fb *fb = core->front;

	/* Another CPU may start a redraw while we copy. */
	do {
		st7789v_await_redraw(fb, limit);
		st7789v_load_damage(fb);
	} while (st7789v_may_linger(fb, limit));
}
