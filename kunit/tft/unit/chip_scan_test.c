// SPDX-License-Identifier: GPL-2.0-only
/* The model's scan and its tears, against figures worked out from the datasheet. */

#include <linux/math64.h>
#include <linux/string.h>

#include "../model/watch.h"
#include "chip_test.h"

/* With the HT020SQV003NS's registers */
#define LINE_NS		52200ULL
#define SCAN_NS		(330 * LINE_NS)

#define WHITE		0xff
#define BLACK		0x00

static struct tft_chip chip;
static struct tft_watch watch;
static u64 now, woke;

/* Fill a window with one byte at @mhz, and let that time pass. */
static void fill(unsigned int width, unsigned int y, unsigned int height, u8 byte, unsigned int mhz)
{
	static u8 data[TFT_ROWS * TFT_COLS * 2];
	u64 len = width * height * 2, start = now;

	memset(data, byte, len);
	send(CASET, 0, 0, (width - 1) >> 8, (u8)(width - 1));
	send(RASET, y >> 8, (u8)y, (y + height - 1) >> 8, (u8)(y + height - 1));
	send(RAMWR);
	now += div_u64(len * 8000, mhz);
	tft_chip_stream(&chip, data, len, start, now);
}

/* A black panel under a watch, whose scan is about to read its first line. */
static void start(struct tft_setup setup, u8 madctl, struct tft_watching how)
{
	now = 1000 * MS;
	tft_chip_fit(&chip, &setup);
	send(COLMOD, 0x55);
	send(INVON);
	send(PORCTRL, 5, 5, 0, 0x33, 0x33);
	send(FRCTRL2, 0x11);
	fill(TFT_COLS, 0, TFT_ROWS, BLACK, 50);
	send(MADCTL, madctl);
	send(SLPOUT);
	woke = now;
	now += 10 * chip.state.scan_ns - 1;
	send(DISPON);
	tft_chip_run(&chip, ++now);
	tft_watch_start(&chip, &watch, &how);
}

static void start_plain(u8 madctl)
{
	start((struct tft_setup){}, madctl, (struct tft_watching){});
}

static struct tft_tears end(struct kunit *test)
{
	struct tft_tears tears;

	KUNIT_ASSERT_EQ(test, tft_watch_end(&chip, &tears), 0);
	return tears;
}

#define EXPECT_TEARS(torn, split, most_edges) do {		\
	struct tft_tears tears = end(test);			\
								\
	KUNIT_EXPECT_EQ(test, tears.torn_scans, torn);		\
	KUNIT_EXPECT_EQ(test, tears.split_lines, split);	\
	KUNIT_EXPECT_EQ(test, tears.edges, most_edges);		\
} while (0)

static unsigned int hertz(void)
{
	return div64_u64(NSEC_PER_SEC + chip.state.scan_ns / 2, chip.state.scan_ns);
}

static void the_rate_follows_the_registers(struct kunit *test)
{
	start_plain(0);
	KUNIT_EXPECT_EQ(test, chip.state.scan_ns, SCAN_NS);
	send(SWRESET);
	KUNIT_EXPECT_EQ(test, chip.state.scan_ns, 344 * 49000);
	send(FRCTRL2, 0x1f);
	KUNIT_EXPECT_EQ(test, hertz(), 39);
	send(FRCTRL2, 0x00);
	send(PORCTRL, 8, 8, 0, 0x33, 0x33);
	KUNIT_EXPECT_EQ(test, hertz(), 119);

	start((struct tft_setup){ .oscillator = 10 }, 0, (struct tft_watching){});
	KUNIT_EXPECT_EQ(test, hertz(), 64);
	start((struct tft_setup){ .oscillator = -10 }, 0, (struct tft_watching){});
	KUNIT_EXPECT_EQ(test, hertz(), 52);
}

static void te_rises_with_the_porches(struct kunit *test)
{
	u64 porches;

	start_plain(0);
	porches = woke + 10 * SCAN_NS + 320 * LINE_NS;
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, 0);
	send(TEON, 0);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, SCAN_NS);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).rise_ns, porches);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).high_ns, 10 * LINE_NS);
	send(STE, 0, 100);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).rise_ns, porches + 100 * LINE_NS);
	send(TEON, 1);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, LINE_NS);
}

static void te_is_silent_in_sleep_and_after_a_loss_of_power(struct kunit *test)
{
	start_plain(0);
	send(TEON, 0);
	send(SLPIN);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, 0);
	send(SLPOUT);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, SCAN_NS);

	tft_chip_brown_out(&chip);
	KUNIT_EXPECT_FALSE(test, chip.state.awake || chip.state.display_on);
	send(SLPOUT);
	KUNIT_EXPECT_EQ(test, tft_chip_te(&chip).period_ns, 0);
}

/* Section 8.15.4. A row takes 76.8 us at 50 MHz, and a frame less than two scans. */
static void a_slow_writer_behind_the_scan_does_not_tear(struct kunit *test)
{
	struct tft_tears tears;

	start_plain(0);
	fill(TFT_COLS, 0, TFT_ROWS, WHITE, 50);
	tears = end(test);
	KUNIT_EXPECT_EQ(test, tears.torn_scans, 0);
	KUNIT_EXPECT_EQ(test, tears.changed_lines, TFT_ROWS);
	KUNIT_EXPECT_EQ(test, tears.swaps, 1);
	KUNIT_EXPECT_EQ(test, tears.first_swap_ns, woke + 11 * SCAN_NS);
}

/* The scan gains 24.6 us a line, so it is inside the row being written at lines 19 to 21. */
static void a_slow_writer_that_starts_at_te_is_overtaken(struct kunit *test)
{
	start_plain(0);
	now += 320 * LINE_NS;
	fill(TFT_COLS, 0, TFT_ROWS, WHITE, 50);
	EXPECT_TEARS(1, 3, 1);
}

/* Section 8.15.3 */
static void a_fast_writer_that_starts_at_te_does_not_tear(struct kunit *test)
{
	start_plain(0);
	now += 320 * LINE_NS;
	fill(TFT_COLS, 0, TFT_ROWS, WHITE, 80);
	EXPECT_TEARS(0, 0, 0);
}

static void a_frame_of_82_ms_is_overtaken_three_times(struct kunit *test)
{
	start_plain(0);
	fill(TFT_COLS, 0, TFT_ROWS, WHITE, 15);
	KUNIT_EXPECT_EQ(test, end(test).torn_scans, 3);
}

static void writing_across_the_scan_tears_diagonally(struct kunit *test)
{
	start((struct tft_setup){}, MADCTL_MV, (struct tft_watching){ .keep = 1 });
	fill(TFT_ROWS, 0, TFT_COLS, WHITE, 50);
	KUNIT_EXPECT_EQ(test, end(test).split_lines, TFT_ROWS);

	/* By line 200 of the first scan, 10.44 ms have passed, for 102 columns. */
	KUNIT_ASSERT_NOT_NULL(test, watch.kept);
	KUNIT_EXPECT_EQ(test, watch.kept->pixels[200][100], 0xffff);
	KUNIT_EXPECT_EQ(test, watch.kept->pixels[200][103], 0);
	KUNIT_EXPECT_EQ(test, watch.kept->pixels[100][49], 0xffff);
	KUNIT_EXPECT_EQ(test, watch.kept->pixels[100][52], 0);
}

static void only_ml_turns_the_scan(struct kunit *test)
{
	static const struct { u8 madctl; bool tears; } modes[] = {
		{ MADCTL_MX, false }, { MADCTL_MY, true }, { MADCTL_ML, true },
		{ MADCTL_MY | MADCTL_ML, false },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		start_plain(modes[i].madctl);
		fill(TFT_COLS, 0, TFT_ROWS, WHITE, 50);
		KUNIT_EXPECT_EQ(test, end(test).torn_scans > 0, modes[i].tears);
	}
}

static void ml_counts_the_scroll_from_the_last_row(struct kunit *test)
{
	u16 pixels[TFT_COLS];

	start_plain(MADCTL_ML);
	for (unsigned int row = 0; row < TFT_ROWS; row++)
		chip.ram[row][0] = row;
	send(VSCRDEF, 0, 80, 0, 240, 0, 0);
	send(VSCSAD, 0, 83);
	tft_chip_scan(&chip, 240, pixels);
	KUNIT_EXPECT_EQ(test, pixels[0], 240);
	tft_chip_scan(&chip, 239, pixels);
	KUNIT_EXPECT_EQ(test, pixels[0], 236);
}

static void a_scroll_waits_for_the_next_scan(struct kunit *test)
{
	start_plain(0);
	now += 100 * LINE_NS;
	send(VSCSAD, 0, 16);
	fill(TFT_COLS, 0, 16, WHITE, 50);
	EXPECT_TEARS(0, 0, 0);

	/* The new rows show at the top for two scans, before they move to the bottom. */
	start_plain(0);
	now += 100 * LINE_NS;
	fill(TFT_COLS, 0, 16, WHITE, 50);
	now += 2 * SCAN_NS;
	send(VSCSAD, 0, 16);
	EXPECT_TEARS(2, 16, 0);
}

static void windows_out_of_order_give_more_edges(struct kunit *test)
{
	start_plain(0);
	now += 200 * LINE_NS;
	fill(TFT_COLS, 50, 10, WHITE, 50);
	now += 5 * SCAN_NS;
	fill(TFT_COLS, 0, 10, WHITE, 50);
	fill(TFT_COLS, 100, 10, WHITE, 50);
	EXPECT_TEARS(5, 0, 2);
}

static void what_cannot_be_seen_does_not_tear(struct kunit *test)
{
	start((struct tft_setup){ 40, 100, 200, 0 }, 0, (struct tft_watching){});
	fill(200, 0, 100, WHITE, 1);
	fill(TFT_COLS, 100, 220, WHITE, 1);
	EXPECT_TEARS(0, 0, 0);

	start_plain(0);
	send(DISPOFF);
	fill(TFT_COLS, 0, TFT_ROWS, WHITE, 1);
	send(DISPON);
	EXPECT_TEARS(0, 0, 0);

	start((struct tft_setup){}, 0, (struct tft_watching){ .ignored = 0x0101 });
	fill(TFT_COLS, 0, TFT_ROWS, 0x01, 1);
	EXPECT_TEARS(0, 0, 0);
}

static void a_stream_is_counted_in_swaps(struct kunit *test)
{
	struct tft_tears tears;

	start_plain(0);
	for (unsigned int i = 0; i < 5; i++) {
		now = woke + (10 + 2 * i) * SCAN_NS;
		fill(TFT_COLS, 0, TFT_ROWS, i % 2 ? BLACK : WHITE, 50);
	}
	tears = end(test);
	KUNIT_EXPECT_EQ(test, tears.torn_scans, 0);
	KUNIT_EXPECT_EQ(test, tears.swaps, 5);
	KUNIT_EXPECT_EQ(test, tears.last_swap_ns - tears.first_swap_ns, 8 * SCAN_NS);

	start_plain(0);
	for (unsigned int i = 0; i <= TFT_WATCH_SCANS; i++, now += SCAN_NS)
		fill(1, 0, 1, i % 2 ? BLACK : WHITE, 50);
	KUNIT_EXPECT_EQ(test, tft_watch_end(&chip, &tears), -ENOSPC);
}

static struct kunit_case scan_cases[] = {
	KUNIT_CASE(the_rate_follows_the_registers),
	KUNIT_CASE(te_rises_with_the_porches),
	KUNIT_CASE(te_is_silent_in_sleep_and_after_a_loss_of_power),
	KUNIT_CASE(a_slow_writer_behind_the_scan_does_not_tear),
	KUNIT_CASE(a_slow_writer_that_starts_at_te_is_overtaken),
	KUNIT_CASE(a_fast_writer_that_starts_at_te_does_not_tear),
	KUNIT_CASE(a_frame_of_82_ms_is_overtaken_three_times),
	KUNIT_CASE(writing_across_the_scan_tears_diagonally),
	KUNIT_CASE(only_ml_turns_the_scan),
	KUNIT_CASE(ml_counts_the_scroll_from_the_last_row),
	KUNIT_CASE(a_scroll_waits_for_the_next_scan),
	KUNIT_CASE(windows_out_of_order_give_more_edges),
	KUNIT_CASE(what_cannot_be_seen_does_not_tear),
	KUNIT_CASE(a_stream_is_counted_in_swaps),
	{}
};

static struct kunit_suite scan_suite = {
	.name = "st7789v_model_scan",
	.test_cases = scan_cases,
};

kunit_test_suite(scan_suite);
