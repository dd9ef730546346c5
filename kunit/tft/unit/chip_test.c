// SPDX-License-Identifier: GPL-2.0-only
/* The model does what the datasheet says, and catches a sender that does not. */

#include "chip_test.h"

static struct tft_chip chip;
static u64 now;

/* The faults since the last call, a bit for each kind. */
static unsigned int faults(void)
{
	unsigned int kind, mask = 0;

	for (kind = 0; kind < TFT_FAULTS; kind++)
		mask |= chip.state.count.faults[kind] ? BIT(kind) : 0;
	memset(chip.state.count.faults, 0, sizeof(chip.state.count.faults));
	return mask;
}

static u16 seen(unsigned int x, unsigned int y)
{
	u16 pixels[TFT_COLS];

	tft_chip_scan(&chip, y, pixels);
	return pixels[x];
}

static void pulse_reset(u64 ns)
{
	tft_chip_reset_line(&chip, false, now);
	now += ns;
	tft_chip_reset_line(&chip, true, now);
}

static int chip_init(struct kunit *test)
{
	now = 1000 * MS;
	tft_chip_fit(&chip, &(struct tft_setup){ .width = 1, .height = 1 });
	send(COLMOD, 0x55);
	send(INVON);
	return 0;
}

static void reset_needs_10_us_and_then_5_ms(struct kunit *test)
{
	pulse_reset(9999);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_SHORT_RESET));
	pulse_reset(10000);
	KUNIT_EXPECT_EQ(test, chip.state.params[COLMOD][0], 0x66);
	now += 5 * MS - 1;
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BUSY));
	now++;
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), 0);

	tft_chip_reset_line(&chip, false, now);
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_DEAF));
}

static void sleep_changes_are_120_ms_apart(struct kunit *test)
{
	send(SWRESET);
	KUNIT_EXPECT_EQ(test, chip.state.params[COLMOD][0], 0x55);
	now += 120 * MS - 1;
	send(SLPOUT);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_EARLY_SLEEP));
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BUSY));
	now += 120 * MS;
	send(SLPIN);
	KUNIT_EXPECT_EQ(test, faults(), 0);
	now += 119 * MS;
	send(SLPOUT);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_EARLY_SLEEP));
	now += 200 * MS;
	tft_chip_power(&chip, false, now);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_EARLY_POWER_OFF));
}

static void noise_must_not_show(struct kunit *test)
{
	send(SLPOUT);
	now += 120 * MS;
	tft_chip_backlight(&chip, true);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_LIT_EARLY));
	send(DISPON);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_NOISE));

	send(DISPOFF);
	KUNIT_EXPECT_EQ(test, chip.state.count.flashes, 1);
	send(RAMWR, 0, 0);
	send(DISPON);
	KUNIT_EXPECT_EQ(test, faults(), 0);
}

static void display_on_waits_120_ms_after_sleep_out(struct kunit *test)
{
	send(RAMWR, 0, 0);
	send(DISPON);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_EARLY_DISPLAY));
	send(SLPOUT);
	now += 120 * MS - 1;
	send(DISPON);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_EARLY_DISPLAY));
	now++;
	send(DISPON);
	KUNIT_EXPECT_EQ(test, faults(), 0);
}

static void inputs_stay_low_without_power(struct kunit *test)
{
	tft_chip_inputs(&chip, true);
	tft_chip_power(&chip, false, now);
	tft_chip_inputs(&chip, false);
	KUNIT_EXPECT_EQ(test, faults(), 0);
	tft_chip_inputs(&chip, true);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BACK_POWERED));
}

static void scroll_mode_needs_mv_clear(struct kunit *test)
{
	send(MADCTL, MADCTL_MV);
	send(VSCSAD, 0, 0);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_SCROLL_TURNED));
	send(MADCTL, MADCTL_MY);
	KUNIT_EXPECT_EQ(test, faults(), 0);
	send(MADCTL, MADCTL_MV);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_SCROLL_TURNED));
	send(NORON);
	send(MADCTL, MADCTL_MV);
	KUNIT_EXPECT_EQ(test, faults(), 0);
}

static void twelve_bits_put_two_pixels_in_three_bytes(struct kunit *test)
{
	send(COLMOD, 0x53);
	send(RAMWR, 0xf0, 0x00, 0xf0, 0x00, 0xf8);
	tft_chip_data(&chip, (u8[]){ 0x41 }, 1);
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), 0);
	KUNIT_EXPECT_EQ(test, seen(0, 0), 0xf800);
	KUNIT_EXPECT_EQ(test, seen(1, 0), 0x07e0);
	KUNIT_EXPECT_EQ(test, seen(2, 0), 0x001f);
	KUNIT_EXPECT_EQ(test, seen(3, 0), 17 << 11 | 17 << 5 | 2);
	KUNIT_EXPECT_EQ(test, chip.state.count.coarse_pixels, 4);

	send(RAMWR, 0xf0, 0x00);
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_LENGTH));
}

static void malformed_commands_are_caught(struct kunit *test)
{
	send(CASET, 0, 0, 0);
	send(NOP);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_LENGTH));
	send(MADCTL, 0, 0);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_LENGTH));
	send(0x04);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_COMMAND));
	send(VSCRDEF, 0, 20, 1, 24, 0, 21);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_SCROLL));
	send(VSCRDEF, 0, 20, 1, 24, 0, 20);
	send(VSCSAD, 0, 19);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_SCROLL));
}

static void windows_stay_inside_the_ram(struct kunit *test)
{
	send(CASET, 0, 0, 0, 240);
	send(RAMWR);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_WINDOW));
	send(CASET, 0, 5, 0, 5);
	send(RASET, 0, 7, 0, 7);
	send(RAMWR, 0, 1);
	KUNIT_EXPECT_EQ(test, faults(), 0);
	send(WRMEMC, 0, 2);
	KUNIT_EXPECT_EQ(test, faults(), BIT(TFT_BAD_WINDOW));
	KUNIT_EXPECT_EQ(test, seen(5, 7), 2);
}

static void modes_change_the_colours(struct kunit *test)
{
	send(RAMWR, 0xf8);
	tft_chip_data(&chip, (u8[]){ 0x01 }, 1);
	KUNIT_EXPECT_EQ(test, seen(0, 0), 0xf801);
	send(MADCTL, MADCTL_RGB);
	KUNIT_EXPECT_EQ(test, seen(0, 0), 0x081f);
	send(INVOFF);
	KUNIT_EXPECT_EQ(test, seen(0, 0), 0xf7e0);

	send(INVON);
	send(MADCTL, 0);
	send(COLMOD, 0x66);
	send(RAMWR, 0x08, 0x04, 0xfc);
	KUNIT_EXPECT_EQ(test, seen(0, 0), 0x083f);
}

/* Vendors' libraries give 135x240 glass at 52, 40 these offsets for each mode. */
static void address_modes_match_known_offsets(struct kunit *test)
{
	static const struct { u8 madctl, x, y; u16 col, row; } corners[] = {
		{ 0x00, 52, 40, 52, 40 }, { 0x60, 40, 53, 186, 40 },
		{ 0xc0, 53, 40, 186, 279 }, { 0xa0, 40, 52, 52, 279 },
	};

	for (u8 i = 0; i < ARRAY_SIZE(corners); i++) {
		send(MADCTL, corners[i].madctl);
		send(CASET, 0, corners[i].x, 0, 200);
		send(RASET, 0, corners[i].y, 0, 200);
		send(RAMWR, 0x12, i);
		KUNIT_EXPECT_EQ(test, seen(corners[i].col, corners[i].row), 0x1200 + i);
	}
}

static void scrolling_turns_only_its_area(struct kunit *test)
{
	for (unsigned int row = 0; row < TFT_ROWS; row++)
		chip.ram[row][0] = row;
	send(VSCRDEF, 0, 20, 1, 24, 0, 20);
	send(VSCSAD, 0, 36);
	send(MADCTL, MADCTL_MV | MADCTL_MY);
	KUNIT_EXPECT_EQ(test, seen(0, 19), 19);
	KUNIT_EXPECT_EQ(test, seen(0, 20), 36);
	KUNIT_EXPECT_EQ(test, seen(0, 284), 20);
	KUNIT_EXPECT_EQ(test, seen(0, 300), 300);
	send(NORON);
	KUNIT_EXPECT_EQ(test, seen(0, 20), 20);
}

static struct kunit_case chip_cases[] = {
	KUNIT_CASE(reset_needs_10_us_and_then_5_ms),
	KUNIT_CASE(sleep_changes_are_120_ms_apart),
	KUNIT_CASE(noise_must_not_show),
	KUNIT_CASE(display_on_waits_120_ms_after_sleep_out),
	KUNIT_CASE(inputs_stay_low_without_power),
	KUNIT_CASE(scroll_mode_needs_mv_clear),
	KUNIT_CASE(twelve_bits_put_two_pixels_in_three_bytes),
	KUNIT_CASE(malformed_commands_are_caught),
	KUNIT_CASE(windows_stay_inside_the_ram),
	KUNIT_CASE(modes_change_the_colours),
	KUNIT_CASE(address_modes_match_known_offsets),
	KUNIT_CASE(scrolling_turns_only_its_area),
	{}
};

static struct kunit_suite chip_suite = {
	.name = "st7789v_model",
	.init = chip_init,
	.test_cases = chip_cases,
};

kunit_test_suite(chip_suite);
