// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>
#include <time.h>

#include "tears.h"

static struct buffer new_picture(struct stage *s)
{
	struct panel *p = &s->card.p;
	struct buffer b = { .canvas = *p, .size = p->var.yres * p->fix.line_length };

	if (s->card.fd)
		return buffer_new(&s->card, 16, &s->seed);
	b.canvas.map = calloc(1, b.size);
	draw_noise(&b.canvas, 0, 0, p->var.xres, p->var.yres, &s->seed);
	return b;
}

void stage_open(struct stage *s)
{
	card_open(&s->card);
	s->shown = new_picture(s);
	s->next = new_picture(s);
	must(!s->card.fd || !card_set_mode(&s->card, &s->shown));
	stage_show(s);
	sleep_ms(300);
}

void stage_close(struct stage *s)
{
	if (s->card.fd) {
		buffer_free(&s->card, &s->shown);
		buffer_free(&s->card, &s->next);
	} else {
		free(s->shown.canvas.map);
		free(s->next.canvas.map);
	}
	card_remove(&s->card);
	s->shown = (struct buffer){};
	s->next = s->shown;
}

void stage_show(struct stage *s)
{
	struct buffer b = s->next;
	int fd = s->card.p.fd;

	if (s->card.fd)
		must(!card_flip(&s->card, &b));
	else
		must(pwrite(fd, b.canvas.map, b.size, 0) == b.size && !fsync(fd));
	s->next = s->shown;
	s->shown = b;
}

bool stage_is_right(struct stage *s)
{
	return s->card.fd ? card_shows(&s->card, &s->shown) : panel_is_right(&s->card.p);
}

void change_whole(struct stage *s)
{
	struct panel *c = &s->next.canvas;

	draw_noise(c, 0, 0, c->var.xres, c->var.yres, &s->seed);
}

/* One to three rectangles of any size. */
void change_part(struct stage *s)
{
	struct panel *c = &s->next.canvas;

	for (int n = random_below(&s->seed, 3); n >= 0; n--) {
		int x = random_below(&s->seed, c->var.xres);
		int y = random_below(&s->seed, c->var.yres);
		int width = 1 + random_below(&s->seed, c->var.xres - x);

		draw_noise(c, x, y, width, 1 + random_below(&s->seed, c->var.yres - y), &s->seed);
	}
}

/* Up or down, by up to 32 rows. */
void change_scroll(struct stage *s)
{
	int rows = 1 + random_below(&s->seed, 32);

	draw_scroll(&s->next.canvas, random_below(&s->seed, 2) ? rows : -rows, &s->seed);
}

void watch_start(struct panel *p, struct tft_watching how)
{
	must(!ioctl(p->sim, TFT_WATCH, &how));
}

struct tft_tears watch_end(struct panel *p)
{
	struct tft_tears tears;

	must(!ioctl(p->sim, TFT_GET_TEARS, &tears));
	return tears;
}

struct tft_tears stage_update(struct stage *s, stage_change *change, unsigned int phase)
{
	struct panel *p = &s->card.p;
	__u64 scan = panel_state(p).scan_ns, start;

	buffer_copy(&s->next, &s->shown);
	change(s);
	watch_start(p, s->how);
	start = (now_ns() / scan + 1) * scan + scan * phase / 1000;
	must(!clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
			      &(struct timespec){ start / 1000000000, start % 1000000000 }, NULL));
	stage_show(s);
	/* A driver may be done with a picture before the bus is. */
	sleep_ms(70);
	while (panel_state(p).busy)
		sleep_ms(10);
	return watch_end(p);
}

struct tearing stage_updates(struct stage *s, stage_change *change, unsigned int count)
{
	unsigned int offset = random_below(&s->seed, 1000);
	struct tearing all = {};

	for (unsigned int i = 0; i < count; i++) {
		struct tft_tears one = stage_update(s, change, (1000 * i + offset) / count);

		/* A watch that saw no new picture would prove nothing. */
		must(one.changed_lines && one.swaps);
		all.torn_updates += !!one.torn_scans;
		all.torn_scans = MAX(all.torn_scans, one.torn_scans);
		all.split_lines = MAX(all.split_lines, one.split_lines);
		all.edges = MAX(all.edges, one.edges);
	}
	return all;
}
