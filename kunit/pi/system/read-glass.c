// SPDX-License-Identifier: GPL-2.0-only
/*
 * fb-peek 0 | read-glass: print the text in a picture of the console, with a "?" for
 * each cell that is no character of the console's font.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#define WIDTH		8
/* The kernel gives each glyph this many bytes. */
#define GLYPH		32
#define MAX_SIDE	320

static unsigned char font[512][GLYPH];
static unsigned char dots[MAX_SIDE][MAX_SIDE / WIDTH];

static int read_cell(unsigned int row, unsigned int col, unsigned int lines)
{
	unsigned char cell[GLYPH];

	for (int y = 0; y < lines; y++)
		cell[y] = dots[row * lines + y][col];
	for (int c = ' '; c <= '~'; c++)
		if (!memcmp(cell, font[c], lines))
			return c;
	return '?';
}

int main(void)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET, .width = WIDTH, .height = GLYPH,
		.charcount = 512, .data = font[0],
	};
	unsigned int width, height;

	if (ioctl(open("/dev/tty1", O_RDONLY | O_NOCTTY), KDFONTOP, &op))
		err(1, "the console has no font");
	if (scanf("P6 %u %u 255%*c", &width, &height) != 2 || width > MAX_SIDE || height > MAX_SIDE)
		errx(1, "no picture");

	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			if (getchar() | getchar() | getchar())
				dots[y][x / WIDTH] |= 0x80 >> x % WIDTH;

	for (unsigned int row = 0; row < height / op.height; row++) {
		for (unsigned int col = 0; col < width / WIDTH; col++)
			putchar(read_cell(row, col, op.height));
		putchar('\n');
	}
	return 0;
}
