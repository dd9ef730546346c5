// SPDX-License-Identifier: GPL-2.0-only
/*
 * glass-panel FILE WIDTH HEIGHT ROTATE pin|pwm|always [mirror]: save what the
 * simulated panel shows as a PPM. On a terminal, draw a small copy too.
 */
#include <err.h>
#include <sys/param.h>

#include "fbtest.h"
#include "lcd.h"

/* The rows of the terminal that the character LCD and the prompt take */
#define OTHER_ROWS 10

static __u8 picture[TFT_ROWS * TFT_COLS][3];
static unsigned int width, height;

/* From 0 to 255 */
static unsigned int light(struct panel *p, const char *source)
{
	struct tft_state state = panel_state(p);
	struct lcd dimmer = { .sim = lcd_sim_open("gpio2") };

	if (!state.awake || !state.display_on)
		return 0;
	if (!strcmp(source, "pwm"))
		return lcd_look(&dimmer)->light;
	return state.lit || strcmp(source, "pin") ? 255 : 0;
}

/* Give the terminal's foreground (38) or background (48) the mean colour of a square. */
static void set_colour(int ground, unsigned int left, unsigned int top, unsigned int side)
{
	unsigned int sum[3] = {}, count = 0;

	for (unsigned int y = top; y < MIN(top + side, height); y++)
		for (unsigned int x = left; x < MIN(left + side, width); x++, count++)
			for (int c = 0; c < 3; c++)
				sum[c] += picture[y * width + x][c];
	if (count)
		printf("\033[%d;2;%u;%u;%um", ground, sum[0] / count, sum[1] / count,
		       sum[2] / count);
}

/* A character holds two squares, one above the other. */
static void draw(const struct winsize *size)
{
	unsigned int rows = MAX(size->ws_row - OTHER_ROWS, 20), cols = MAX(size->ws_col, 40);
	unsigned int side = MAX(howmany(width, cols), howmany(height, 2 * rows));

	for (unsigned int y = 0; y < height; y += 2 * side) {
		for (unsigned int x = 0; x < width; x += side) {
			set_colour(38, x, y, side);
			set_colour(48, x, y + side, side);
			fputs("▀", stdout);
		}
		puts("\033[m");
	}
}

static void look(struct panel *p, unsigned int level)
{
	const __u16 *glass = panel_glass(p);

	for (unsigned int i = 0; i < width * height; i++) {
		picture[i][0] = (glass[i] >> 11) * level / 31;
		picture[i][1] = (glass[i] >> 5 & 63) * level / 63;
		picture[i][2] = (glass[i] & 31) * level / 31;
	}
}

int main(int argc, char **argv)
{
	struct panel p = { .sim = open("/sys/kernel/debug/auxlcd-st7789v/0", O_RDONLY) };
	struct winsize size;
	FILE *file;

	if (argc < 6)
		errx(2, "usage: glass-panel FILE WIDTH HEIGHT ROTATE LIGHT [mirror]");
	p.setup.width = atoi(argv[2]);
	p.setup.height = atoi(argv[3]);
	p.rotate = atoi(argv[4]);
	p.mirror = argv[6];
	width = p.rotate % 180 ? p.setup.height : p.setup.width;
	height = p.rotate % 180 ? p.setup.width : p.setup.height;
	p.var.xres = width;
	p.var.yres = height;
	look(&p, light(&p, argv[5]));

	file = fopen(argv[1], "w");
	if (!file || fprintf(file, "P6\n%u %u\n255\n", width, height) < 0 ||
	    !fwrite(picture, 3 * width * height, 1, file) || fclose(file))
		err(1, "%s", argv[1]);
	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size))
		draw(&size);
	return !!panel_faults(&p);
}
