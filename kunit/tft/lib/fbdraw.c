// SPDX-License-Identifier: GPL-2.0-only
#include "fbtest.h"

static void put_pixel(struct panel *p, int x, int y, __u32 colour)
{
	__u8 *row = p->map + y * p->fix.line_length;

	if (p->var.bits_per_pixel == 16)
		((__u16 *)row)[x] = colour;
	else
		((__u32 *)row)[x] = colour;
}

void draw_rect(struct panel *p, int x, int y, int width, int height, __u32 colour)
{
	for (int j = y; j < y + height; j++)
		for (int i = x; i < x + width; i++)
			put_pixel(p, i, j, colour);
}

void draw_noise(struct panel *p, int x, int y, int width, int height, __u64 *seed)
{
	for (int j = y; j < y + height; j++) {
		__u32 colour = random_below(seed, UINT32_MAX);

		for (int i = x; i < x + width; i++) {
			colour = colour * 1664525 + 1013904223;
			put_pixel(p, i, j, colour >> 8);
		}
	}
}

void draw_scroll(struct panel *p, int rows, __u64 *seed)
{
	int pitch = p->fix.line_length, kept = p->var.yres - abs(rows);
	__u8 *top = p->map + p->var.yoffset * pitch;

	memmove(top + (rows < 0 ? -rows * pitch : 0), top + (rows > 0 ? rows * pitch : 0),
		kept * pitch);
	draw_noise(p, 0, p->var.yoffset + (rows > 0 ? kept : 0), p->var.xres, abs(rows), seed);
}

static void write_something(struct panel *p, __u64 *seed)
{
	__u32 size = p->var.yres_virtual * p->fix.line_length;
	__u8 bytes[3000];
	size_t len = 1 + random_below(seed, sizeof(bytes));

	for (size_t i = 0; i < len; i++)
		bytes[i] = random_below(seed, 256);
	must(pwrite(p->fd, bytes, len, random_below(seed, size)) > 0);
}

void draw_something(struct panel *p, __u64 *seed)
{
	int x = random_below(seed, p->var.xres), y = random_below(seed, p->var.yres_virtual);
	int width = 1 + random_below(seed, p->var.xres - x);
	int height = 1 + random_below(seed, p->var.yres_virtual - y) / 4;

	switch (random_below(seed, 5)) {
	case 0:
		draw_rect(p, x, y, width, height, random_below(seed, UINT32_MAX));
		break;
	case 1:
		draw_noise(p, x, y, width, height, seed);
		break;
	case 2:
		draw_scroll(p, (int)random_below(seed, 61) - 30, seed);
		break;
	case 3:
		for (int dots = random_below(seed, 20); dots >= 0; dots--)
			draw_noise(p, random_below(seed, p->var.xres),
				   random_below(seed, p->var.yres_virtual), 1, 1, seed);
		break;
	default:
		write_something(p, seed);
	}
}

/* The suites give fbcon the 8x16 font. */
void console_lines(struct panel *p, int tty, int count, __u64 *seed)
{
	char text[2048], *end = text;

	while (count--) {
		*end++ = '\n';
		for (unsigned int i = 0; i < p->var.xres / 8; i++)
			*end++ = '!' + random_below(seed, '~' - '!' + 1);
	}
	must(write(tty, text, end - text) == end - text);
}

int console_fill(struct panel *p, __u64 *seed)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC);

	must(tty >= 0 && dprintf(tty, "\033c\033[?25l") > 0);
	console_lines(p, tty, p->var.yres / 16, seed);
	return tty;
}
