/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated ST7789V panel, and the framebuffer of whichever driver binds it. */
#ifndef FBTEST_H
#define FBTEST_H

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "guest.h"
#include "../model/sim.h"

#define TFT_DRIVER	"/sys/bus/spi/drivers/auxlcd-st7789v"
#define TFT_BACKLIGHT	"/sys/class/backlight/fb_st7789v"
/* A window's commands, and a whole 240x320 frame. */
#define WINDOW_BYTES	11
#define FRAME_BYTES	(WINDOW_BYTES + TFT_COLS * TFT_ROWS * 2)

/**
 * struct panel - all 0 is the standard module on chip select 0
 * @cs: chip select
 * @setup: the hardware, which the node will describe
 * @rotate: for the node
 * @hz: likewise, if not 32 MHz
 * @mirror: it is seen in a mirror
 * @no_reset: leave reset-gpios out of the node
 * @no_led: leave led-gpios out of it
 * @no_offsets: leave the offsets out of it
 * @props: more properties, which replace those of the same name
 * @nodes: more nodes for the root
 * @compatible: if not "sitronix,st7789v"
 * @excused: a bit for each enum tft_fault that is not to count
 * @sim: the model's control file
 * @overlay: keeps the node
 * @fd: the framebuffer
 * @path: its name
 * @var: its mode
 * @fix: its layout
 * @map: its memory
 */
struct panel {
	int cs;
	struct tft_setup setup;
	int rotate;
	unsigned int hz;
	bool mirror, no_reset, no_led, no_offsets;
	const char *props, *nodes, *compatible;
	unsigned int excused;
	int sim, overlay, fd;
	char path[16];
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	__u8 *map;
};

/* Fit the hardware and add its node. This and the rest abort if the bench fails. */
void panel_add(struct panel *p);
/* Write a command file into /lib/firmware: the header, and then @commands. */
void panel_firmware(const char *name, const __u8 *commands, size_t size);
/* Open and map its framebuffer; false if it has none. */
bool panel_open(struct panel *p);
/* Both, and wait for the first picture. */
bool panel_start(struct panel *p);
void panel_close(struct panel *p);
void panel_remove(struct panel *p);

/* Write the device's name to the driver's "bind" or "unbind"; 1 to its "refresh". */
int panel_driver(struct panel *p, const char *file);
int panel_refresh(struct panel *p);
/* These return 0 or -errno, and keep @var and @fix up to date. */
int panel_set_mode(struct panel *p, int depth, int pages);
int panel_pan(struct panel *p, int y);

struct tft_state panel_state(struct panel *p);
#define panel_count(p, what) (panel_state(p).count.what)
void panel_fail(struct panel *p, struct tft_failure failure);
/* Prints and counts the rules that were broken. */
unsigned int panel_faults(struct panel *p);

/* The glass as its user sees it, @var.xres by @var.yres; valid until the next call. */
const __u16 *panel_glass(struct panel *p);
/* Is it lit and at rest, with the framebuffer on it pixel for pixel and no rule broken? */
bool panel_is_right(struct panel *p);
/* The same after fsync, or within some time with no help. */
bool panel_syncs(struct panel *p);
bool panel_becomes_right(struct panel *p, unsigned int ms);
bool panel_is_dark_and_asleep(struct panel *p);

/* The memory that its driver takes to bind, in KiB. Its framebuffer must be closed. */
long panel_memory(struct panel *p);
/* The machine's free pages, once what is about to be freed has been. */
long settled_free_pages(void);

/* Draw into the mapping, in either depth; @colour is cut to fit. */
void draw_rect(struct panel *p, int x, int y, int width, int height, __u32 colour);
void draw_noise(struct panel *p, int x, int y, int width, int height, __u64 *seed);
/* Move the visible rows up by @rows, or down, with new ones coming in. */
void draw_scroll(struct panel *p, int rows, __u64 *seed);
/* One of the above, or a few dots, or a write(). */
void draw_something(struct panel *p, __u64 *seed);

/* A console on the panel: no cursor, and every line full of text. Returns the tty. */
int console_fill(struct panel *p, __u64 *seed);
/* Start @count new lines and fill them, in one write. */
void console_lines(struct panel *p, int tty, int count, __u64 *seed);

/* Abort with a message unless @condition holds. */
#define must(condition) do {							\
	if (!(condition)) {							\
		printf("# %s:%d: %s: %m\n", __FILE__, __LINE__, #condition);	\
		fflush(stdout);							\
		abort();							\
	}									\
} while (0)

/* The errno of a call, or 0 if it worked. */
#define error_of(call) ((long)(call) == -1 ? errno : 0)

#endif
