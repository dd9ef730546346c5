// SPDX-License-Identifier: GPL-2.0-only
/* The model must pass the datasheets' own examples, and catch a sender that breaks their rules. */

#include <kunit/test.h>

#include "../model/chip.h"
#include "../model/expander.h"
#include "../model/panel.h"
#include "../model/pins.h"
#include "../model/variants.h"

/**
 * struct sender - a host with a clock of its own; times are in nanoseconds
 * @panel: what it drives
 * @state: the latest look at that
 * @now: its clock
 * @four_bit: it sends a byte as two nibbles
 * @setup: from RS to the rise of E
 * @data_lag: from the rise of E to the data
 * @high: E high
 * @rest: from the fall of E to the next change
 * @wait: after a byte
 */
struct sender {
	struct hd_panel panel;
	struct sim_lcd_state state;
	s64 now;
	bool four_bit;
	u32 setup, data_lag, high, rest, wait;
};

/* As fast as the worst profile allows at 190 kHz. */
static struct sender *power_up(struct kunit *test, struct sim_lcd_config config)
{
	struct sender *s = kunit_kzalloc(test, sizeof(*s), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, s);
	config.cols = config.cols ?: 20;
	config.rows = config.rows ?: 4;
	KUNIT_ASSERT_EQ(test, hd_panel_fit(&s->panel, &config), 0);
	hd_panel_power(&s->panel, 0, true);
	s->now = 40 * NSEC_PER_MSEC;
	s->setup = 60;
	s->data_lag = 255;
	s->high = 450;
	s->rest = 690;
	s->wait = 56843 - s->rest - s->setup;
	return s;
}

static void drive(struct sender *s, u16 levels, u32 then)
{
	hd_panel_set(&s->panel, s->now, levels, levels & HD_RW ? 0 : HD_DATA);
	s->now += then;
}

static void strobe(struct sender *s, u16 levels)
{
	u16 early = (levels & ~HD_DATA) | (s->panel.levels & HD_DATA);

	drive(s, early, s->setup);
	drive(s, early | HD_E, s->data_lag);
	drive(s, levels | HD_E, s->high - s->data_lag);
	drive(s, levels, s->rest);
}

static void send(struct sender *s, u16 word)
{
	strobe(s, word);
	if (s->four_bit)
		strobe(s, (word & HD_RS) | (word << 4 & HD_DATA));
	s->now += s->wait;
}

static void send_all(struct sender *s, u16 rs, const char *bytes)
{
	while (*bytes)
		send(s, rs | (u8)*bytes++);
}

static u8 receive(struct sender *s, u16 rs, u32 delay)
{
	u8 byte = 0;

	for (int i = 0; i <= s->four_bit; i++) {
		drive(s, rs | HD_RW | HD_DATA, s->setup);
		drive(s, rs | HD_RW | HD_DATA | HD_E, delay);
		byte |= (hd_panel_get(&s->panel, s->now) & (s->four_bit ? 0xf0 : 0xff)) >> 4 * i;
		s->now += s->high;
		drive(s, rs | HD_RW | HD_DATA, s->rest);
	}
	return byte;
}

static void wake(struct sender *s, u32 first_us, u32 second_us)
{
	strobe(s, 0x30);
	s->now += first_us * NSEC_PER_USEC;
	strobe(s, 0x30);
	s->now += second_us * NSEC_PER_USEC;
	send(s, 0x30);
}

static struct sender *ready(struct kunit *test, struct sim_lcd_config config)
{
	struct sender *s = power_up(test, config);

	wake(s, 4100, 100);
	send(s, 0x20);
	s->four_bit = true;
	send_all(s, 0, "\x28\x08\x01");
	s->now += 2400 * NSEC_PER_USEC;
	send_all(s, 0, "\x06\x0c");
	return s;
}

#define READY(test, ...) ready(test, (struct sim_lcd_config){ __VA_ARGS__ })
#define POWER_UP(test, ...) power_up(test, (struct sim_lcd_config){ __VA_ARGS__ })

static const char *row_text(struct sender *s, unsigned int row)
{
	char *text = s->state.glass[row];

	hd_panel_look(&s->panel, &s->state);
	for (int col = s->panel.config.cols - 1; col >= 0 && text[col] == ' '; col--)
		text[col] = '\0';
	return text;
}

/* A bit for each limit that was violated. */
static unsigned long violated(struct sender *s)
{
	unsigned long limits = 0;

	for (int i = 0; i < SIM_LCD_LIMITS; i++)
		limits |= s->panel.counts.violations[i] ? BIT(i) : 0;
	return limits;
}

static void cs2004c_8_bit_example(struct kunit *test)
{
	struct sender *s = POWER_UP(test, .profile = SIM_LCD_CS2004C,
				    .flags = SIM_LCD_RESETS_ITSELF);

	/* As printed, the "2 line" function set has N = 0, and the second line stays dark. */
	send_all(s, 0, "\x30\x08\x0e\x06");
	send_all(s, HD_RS, "ORIENT");
	send(s, 0xc0);
	send_all(s, HD_RS, "DS");
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "ORIENT");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "");

	s = POWER_UP(test, .profile = SIM_LCD_CS2004C, .flags = SIM_LCD_RESETS_ITSELF);
	send_all(s, 0, "\x38\x08\x0e\x06");
	send_all(s, HD_RS, "ORIENT");
	send(s, 0xc0);
	send_all(s, HD_RS, "DS");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "DS");
	send(s, 0x10);
	send_all(s, HD_RS, "ISPLAY");
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "ORIENT");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "DISPLAY");
	KUNIT_EXPECT_EQ(test, s->state.marks[1][7], SIM_LCD_UNDERLINE);
	KUNIT_EXPECT_EQ(test, violated(s), 0);
}

static void sbf02002_8_bit_example(struct kunit *test)
{
	struct sender *s = POWER_UP(test, .rows = 2, .profile = SIM_LCD_SBF02002,
				    .flags = SIM_LCD_RESETS_ITSELF);

	send_all(s, 0, "\x38\x08\x0e\x06");
	send_all(s, HD_RS, "SDEC");
	send(s, 0xc0);
	send_all(s, HD_RS, "CR");
	send(s, 0x10);
	send_all(s, HD_RS, "O., LTD.");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "CO., LTD.");
	send(s, 0x07);
	send(s, HD_RS | 'x');
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "DEC");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "O., LTD.x");
	send(s, 0x02);
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "SDEC");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "CO., LTD.x");
	KUNIT_EXPECT_EQ(test, s->state.marks[0][0], SIM_LCD_UNDERLINE);
	KUNIT_EXPECT_EQ(test, violated(s), 0);
}

static void four_bit_example(struct kunit *test, u32 profile, const char *letter)
{
	struct sender *s = POWER_UP(test, .profile = profile, .flags = SIM_LCD_RESETS_ITSELF);

	send(s, 0x20);
	s->four_bit = true;
	send_all(s, 0, "\x20\x0e\x06");
	send_all(s, HD_RS, letter);
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), letter);
	KUNIT_EXPECT_EQ(test, s->state.marks[0][1], SIM_LCD_UNDERLINE);
	KUNIT_EXPECT_EQ(test, violated(s), 0);
}

static void both_4_bit_examples(struct kunit *test)
{
	four_bit_example(test, SIM_LCD_CS2004C, "O");
	four_bit_example(test, SIM_LCD_SBF02002, "S");
}

static void address_runs_through_rows_0_2_1_3(struct kunit *test)
{
	struct sender *s = READY(test);

	for (int i = 0; i <= 80; i++)
		send(s, HD_RS | (i % 20 ? ' ' : 'a' + i / 20));
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "e");
	KUNIT_EXPECT_STREQ(test, row_text(s, 1), "c");
	KUNIT_EXPECT_STREQ(test, row_text(s, 2), "b");
	KUNIT_EXPECT_STREQ(test, row_text(s, 3), "d");
	KUNIT_EXPECT_EQ(test, violated(s), 0);

	send(s, 0x80 | 0x28);
	send(s, HD_RS | 'x');
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_NO_SUCH_CELL));
}

static void one_nanosecond_too_fast_is_caught(struct kunit *test)
{
	static const struct {
		int setup, data_lag, high, rest, wait;
		unsigned long limits;
	} cases[] = {
		{ },
		{ .rest = -1, .wait = 1, .limits = BIT(SIM_LCD_CYCLE) },
		{ .high = -1, .data_lag = -1, .rest = 1, .limits = BIT(SIM_LCD_PULSE) },
		{ .setup = -1, .rest = 1, .limits = BIT(SIM_LCD_ADDRESS_SETUP) },
		{ .data_lag = 1, .limits = BIT(SIM_LCD_DATA_SETUP) },
		{ .wait = -1, .limits = BIT(SIM_LCD_BUSY) },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct sender *s = READY(test);

		s->now += NSEC_PER_USEC;
		s->setup += cases[i].setup;
		s->data_lag += cases[i].data_lag;
		s->high += cases[i].high;
		s->rest += cases[i].rest;
		s->wait += cases[i].wait;
		send_all(s, HD_RS, "ab");
		KUNIT_EXPECT_EQ_MSG(test, violated(s), cases[i].limits, "case %d", i);
		/* A byte that comes while the controller is busy is lost. */
		KUNIT_EXPECT_EQ(test, strlen(row_text(s, 0)), 2 - (cases[i].wait < 0));
	}
}

static void short_holds_are_caught(struct kunit *test)
{
	struct sender *s = READY(test);

	s->now += s->setup;
	drive(s, HD_E, 500);
	drive(s, 0, 9);
	drive(s, 0xf0, 10);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_DATA_HOLD));
	drive(s, 0xf0 | HD_RS, 0);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_DATA_HOLD) | BIT(SIM_LCD_ADDRESS_HOLD));
}

static void clear_takes_longer_on_a_slower_clock(struct kunit *test)
{
	for (int khz = 190; khz <= 270; khz += 80) {
		struct sender *s = READY(test, .profile = SIM_LCD_HITACHI, .osc_khz = khz);

		send(s, 0x01);
		s->now += 2 * NSEC_PER_MSEC;
		send(s, HD_RS | 'a');
		KUNIT_EXPECT_EQ(test, violated(s), khz == 190 ? BIT(SIM_LCD_BUSY) : 0);
	}
}

static void wrong_initialisation_is_caught(struct kunit *test)
{
	struct sender *s = POWER_UP(test);

	s->now -= NSEC_PER_USEC;
	send(s, 0x30);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_POWER_UP));

	s = POWER_UP(test);
	wake(s, 4099, 100);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_BUSY));

	s = POWER_UP(test);
	wake(s, 4100, 99);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_BUSY));

	s = POWER_UP(test);
	send(s, 0x20);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_SEQUENCE));

	s = POWER_UP(test);
	receive(s, 0, 360);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_SEQUENCE));
}

static void a_lone_nibble_garbles_what_follows(struct kunit *test)
{
	struct sender *s = READY(test);

	strobe(s, 0x40);
	send(s, HD_RS | 'a');
	KUNIT_EXPECT_TRUE(test, violated(s) & BIT(SIM_LCD_SEQUENCE));
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "F");
}

static void reads_give_busy_flag_address_and_data(struct kunit *test)
{
	struct sender *s = READY(test);
	u32 wait = s->wait;

	send(s, 0xc5);
	s->wait = 0;
	send(s, HD_RS | 'q');
	KUNIT_EXPECT_EQ(test, receive(s, 0, 360), 0x80 | 0x46);
	s->now += wait;
	KUNIT_EXPECT_EQ(test, receive(s, 0, 360), 0x46);
	s->wait = wait;
	send(s, 0xc5);
	KUNIT_EXPECT_EQ(test, receive(s, HD_RS, 360), 'q');
	KUNIT_EXPECT_EQ(test, violated(s), 0);

	receive(s, 0, 359);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_READ_DELAY));
	hd_panel_set(&s->panel, s->now + 1000, HD_RW | HD_E, HD_DATA);
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_READ_DELAY) | BIT(SIM_LCD_CONTENTION));
}

static void a_clone_keeps_its_address_on_clear(struct kunit *test)
{
	struct sender *s = READY(test, .flags = SIM_LCD_KEEPS_ADDRESS);

	send_all(s, 0, "\x83\x01");
	s->now += 2400 * NSEC_PER_USEC;
	send(s, HD_RS | 'X');
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "   X");
}

static void clearing_and_redrawing_is_a_flicker(struct kunit *test)
{
	struct sender *s = READY(test);

	send(s, HD_RS | 'a');
	hd_panel_watch(&s->panel);
	send(s, 0x80);
	send(s, HD_RS | 'a');
	KUNIT_EXPECT_EQ(test, s->panel.counts.flickers, 0);

	send(s, 0x01);
	s->now += 2400 * NSEC_PER_USEC;
	send(s, HD_RS | 'a');
	KUNIT_EXPECT_EQ(test, s->panel.counts.flickers, 1);
	KUNIT_EXPECT_EQ(test, s->panel.counts.blanks, 1);
	KUNIT_EXPECT_GT(test, s->panel.counts.flicker_ns, 2400 * NSEC_PER_USEC);
}

static void nibbles(struct sender *s, const char *digits)
{
	for (; *digits; digits++) {
		if (*digits != ' ')
			strobe(s, (*digits > '9' ? *digits - 'a' + 10 : *digits - '0') << 4);
		s->now += s->wait;
	}
}

/* The datasheet's 4-bit flow, with the supply switched on and the display last. */
static struct sender *ws0010(struct kunit *test)
{
	struct sender *s = POWER_UP(test, .profile = SIM_LCD_WS0010, .osc_khz = 250);

	s->now = 500 * NSEC_PER_MSEC;
	/* Long enough for home, but not for clear. */
	s->wait = 1700 * NSEC_PER_USEC;
	nibbles(s, "22a 08 01");
	s->now += 6200 * NSEC_PER_USEC;
	nibbles(s, "02 06 17 0c");
	s->four_bit = true;
	return s;
}

static void ws0010_synchronises_from_either_nibble(struct kunit *test)
{
	static const char *const noise[] = { "", "8" };

	for (int i = 0; i < ARRAY_SIZE(noise); i++) {
		struct sender *s = ws0010(test);

		nibbles(s, noise[i]);
		nibbles(s, "00000 22a");
		send_all(s, HD_RS, "ab");
		KUNIT_EXPECT_STREQ(test, row_text(s, 0), "ab");
		KUNIT_EXPECT_EQ(test, s->state.chip[0].font_table, 2);
		KUNIT_EXPECT_EQ(test, violated(s), 0);
	}
}

static void ws0010_is_no_hd44780(struct kunit *test)
{
	static const struct {
		const char *nibbles;
		enum sim_lcd_limit limit;
	} cases[] = {
		{ "3332", SIM_LCD_FORBIDDEN },
		{ "03", SIM_LCD_FORBIDDEN },
		{ "22", SIM_LCD_FORBIDDEN },
		{ "08 29", SIM_LCD_FORBIDDEN },
		{ "01 80", SIM_LCD_BUSY },
	};
	struct sender *s;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		s = ws0010(test);
		nibbles(s, cases[i].nibbles);
		KUNIT_EXPECT_EQ_MSG(test, violated(s), BIT(cases[i].limit), "case %d", i);
	}

	/* Text that is shifted out does not come round after 40 cells. */
	s = ws0010(test);
	send(s, HD_RS | 'a');
	for (int i = 1; i <= 64; i++) {
		send(s, 0x18);
		if (i == 40 || i == 64)
			KUNIT_EXPECT_STREQ(test, row_text(s, 0), i == 64 ? "a" : "");
	}
	send(s, 0xa7);
	send_all(s, HD_RS, "xy");
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_NO_SUCH_CELL));
}

static void send_serially(struct sender *s, bool rs, const char *bytes, u32 wait_ns)
{
	for (; *bytes; s->now += wait_ns)
		hd_panel_write(&s->panel, s->now, rs, *bytes++);
}

static void st7032_serial_example(struct kunit *test)
{
	for (int ms = 199; ms <= 200; ms++) {
		struct sender *s = POWER_UP(test, .rows = 2, .profile = SIM_LCD_ST7032);

		send_serially(s, false, "\x38\x39\x14\x78\x5e\x6a", 30000);
		s->now += ms * NSEC_PER_MSEC;
		send_serially(s, false, "\x0c\x01\x06", 2000000);
		send_serially(s, true, "ab", 30000);
		KUNIT_EXPECT_STREQ(test, row_text(s, 0), "ab");
		KUNIT_EXPECT_EQ(test, s->state.chip[0].contrast, 0x28);
		KUNIT_EXPECT_EQ(test, violated(s), ms < 200 ? BIT(SIM_LCD_UNSETTLED) : 0);
	}
}

static void aip31068_serial_example(struct kunit *test)
{
	struct sender *s = POWER_UP(test, .rows = 2, .profile = SIM_LCD_AIP31068, .osc_khz = 270);

	s->now = 50 * NSEC_PER_MSEC;
	send_serially(s, false, "\x28\x0c", 39000);
	send_serially(s, false, "\x01", 1530000);
	send_serially(s, false, "\x06", 39000);
	send_serially(s, true, "ab", 43000);
	KUNIT_EXPECT_EQ(test, violated(s), 0);
	send_serially(s, true, "cd", 42999);
	KUNIT_EXPECT_STREQ(test, row_text(s, 0), "abc");
	KUNIT_EXPECT_EQ(test, violated(s), BIT(SIM_LCD_BUSY));
}

static void write_message(struct hd_expander *chip, const char *bytes, int len)
{
	hd_expander_start(chip);
	while (len--)
		hd_expander_write(chip, *bytes++);
}

static void mcp23008_streams_in_byte_mode_only(struct kunit *test)
{
	struct hd_expander chip;

	/* After the latch, the pointer rolls over to the direction register. */
	hd_expander_reset(&chip, SIM_LCD_MCP23008);
	write_message(&chip, "\x0a\x55\xf0", 3);
	KUNIT_EXPECT_EQ(test, hd_expander_high(&chip), 0x05);

	write_message(&chip, "\x05\x20", 2);
	write_message(&chip, "\x0a\x55\x33", 3);
	KUNIT_EXPECT_EQ(test, hd_expander_high(&chip), 0x03);
	KUNIT_EXPECT_EQ(test, hd_expander_low(&chip), 0x0c);
}

static void no_instruction_takes_no_time(struct kunit *test)
{
	for (int i = 0; i < SIM_LCD_PROFILES; i++) {
		const struct hd_timing *timing = &hd_timings[i];

		KUNIT_EXPECT_TRUE(test, timing->execute && timing->store && timing->home);
		KUNIT_EXPECT_GE(test, timing->clear, timing->home);
	}
}

static struct kunit_case hd_model_cases[] = {
	KUNIT_CASE(no_instruction_takes_no_time),
	KUNIT_CASE(cs2004c_8_bit_example),
	KUNIT_CASE(sbf02002_8_bit_example),
	KUNIT_CASE(both_4_bit_examples),
	KUNIT_CASE(address_runs_through_rows_0_2_1_3),
	KUNIT_CASE(one_nanosecond_too_fast_is_caught),
	KUNIT_CASE(short_holds_are_caught),
	KUNIT_CASE(clear_takes_longer_on_a_slower_clock),
	KUNIT_CASE(wrong_initialisation_is_caught),
	KUNIT_CASE(a_lone_nibble_garbles_what_follows),
	KUNIT_CASE(reads_give_busy_flag_address_and_data),
	KUNIT_CASE(a_clone_keeps_its_address_on_clear),
	KUNIT_CASE(clearing_and_redrawing_is_a_flicker),
	KUNIT_CASE(ws0010_synchronises_from_either_nibble),
	KUNIT_CASE(ws0010_is_no_hd44780),
	KUNIT_CASE(st7032_serial_example),
	KUNIT_CASE(aip31068_serial_example),
	KUNIT_CASE(mcp23008_streams_in_byte_mode_only),
	{ }
};

static struct kunit_suite hd_model_suite = {
	.name = "hd44780_model",
	.test_cases = hd_model_cases,
};

kunit_test_suite(hd_model_suite);

MODULE_DESCRIPTION("Tests of the simulated HD44780");
MODULE_LICENSE("GPL");
