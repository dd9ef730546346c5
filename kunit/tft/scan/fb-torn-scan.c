// SPDX-License-Identifier: GPL-2.0-only
/*
 * fb-torn-scan mainline|ours|te FILE: show some whole landscape frames at 50 MHz, and
 * save the most torn of their scans as a PPM.
 */

#include "peers.h"
#include "tears.h"

#define UPDATES	8
#define WIDTH	TFT_ROWS
#define HEIGHT	TFT_COLS

static const __u16 backgrounds[] = { 0x1a51, 0xfcc4 };

/* A ball that falls, on a background that changes so that every pixel does. */
static void draw(struct stage *s, int frame)
{
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++) {
			int dx = x - WIDTH / 2, dy = y - HEIGHT / 2 + 20 - 40 * frame;
			bool ball = dx * dx + dy * dy < 85 * 85;

			draw_rect(&s->next.canvas, x, y, 1, 1,
				  ball ? 0xffff - frame : backgrounds[frame]);
		}
}

static void draw_new(struct stage *s)
{
	draw(s, 1);
}

/* The pixels of the background that there is less of. */
static int mixture(const __u16 *scan)
{
	int old = 0, new = 0;

	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		old += scan[i] == backgrounds[0];
		new += scan[i] == backgrounds[1];
	}
	return old < new ? old : new;
}

static void save(const char *path, const __u16 *scan)
{
	FILE *out = fopen(path, "w");

	must(out && fprintf(out, "P6\n%d %d\n255\n", WIDTH, HEIGHT) > 0);
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++) {
			__u16 pixel = scan[(WIDTH - 1 - x) * TFT_COLS + y];

			putc((pixel >> 11) * 255 / 31, out);
			putc((pixel >> 5 & 63) * 255 / 63, out);
			putc((pixel & 31) * 255 / 31, out);
		}
	must(!fclose(out));
}

int main(int argc, char **argv)
{
	struct stage s = { .card.p = { .rotate = 90, .hz = 50000000 }, .how.keep = 1 };
	static __u16 scan[WIDTH * HEIGHT + 1];
	int driver, worst = -1;

	must(argc == 3);
	driver = strcmp(argv[1], "mainline") ? OURS : FBTFT;
	s.card.p.setup.te_wired = !strcmp(argv[1], "te");
	driver_load(driver);
	driver_start(driver, &s.card.p);
	stage_open(&s);

	for (int i = 0; i < UPDATES; i++) {
		draw(&s, 0);
		stage_show(&s);
		sleep_ms(100);
		stage_update(&s, draw_new, 1000 * i / UPDATES);
		must(file_read("/sys/kernel/debug/auxlcd-st7789v/0-scan", scan, sizeof(scan)) ==
		     2 * WIDTH * HEIGHT);
		if (mixture(scan) > worst) {
			worst = mixture(scan);
			save(argv[2], scan);
		}
	}
	must(stage_is_right(&s));
	stage_close(&s);
	driver_unload(driver);
	return 0;
}
