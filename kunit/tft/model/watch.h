/* SPDX-License-Identifier: GPL-2.0-only */
/* Records what each scan shows, and then finds the tears. */
#ifndef SIM_ST7789V_WATCH_H
#define SIM_ST7789V_WATCH_H

#include "chip.h"

#define TFT_WATCH_SCANS		512
#define TFT_WATCH_PICTURES	4

/**
 * struct tft_sight - a scan, and those like it that followed
 * @lines: a checksum of each line of the glass, and 0 for the others
 * @count: how many scans
 * @start_ns: when the first began
 */
struct tft_sight {
	u32 lines[TFT_ROWS];
	u32 count;
	u64 start_ns;
};

struct tft_picture {
	u16 pixels[TFT_ROWS][TFT_COLS];
};

/**
 * struct tft_watch - the record
 * @how: as the test asked
 * @weights: for each column in a checksum; 0 beside the glass
 * @sums: the checksum of each RAM row, which every store keeps up to date
 * @dark: the display was off for some of the scan under way
 * @full: a scan found no room
 * @count: of finished @sights; the next is the scan under way
 * @sights: the first is the picture at the start
 * @pictures: of the sights after the first, if they are to be kept
 * @kept: one of those, once the watch has ended; or NULL
 */
struct tft_watch {
	struct tft_watching how;
	u32 weights[TFT_COLS], sums[TFT_ROWS];
	bool dark, full;
	unsigned int count;
	struct tft_sight sights[TFT_WATCH_SCANS + 1];
	struct tft_picture pictures[TFT_WATCH_PICTURES], *kept;
};

void tft_watch_start(struct tft_chip *chip, struct tft_watch *watch,
		     const struct tft_watching *how);
int tft_watch_end(struct tft_chip *chip, struct tft_tears *tears);

/* For the RAM and the scan. */
void tft_watch_sum_rows(struct tft_chip *chip);
void tft_watch_store(struct tft_chip *chip, unsigned int x, unsigned int y, int step,
		     const u16 *pixels, unsigned int count);
void tft_watch_line(struct tft_chip *chip, unsigned int line);
void tft_watch_scans(struct tft_chip *chip, unsigned int count);

#endif
