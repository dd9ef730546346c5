// SPDX-License-Identifier: GPL-2.0-only
/* A refresh must bring the controller back from any state, and not disturb a healthy one. */
#include "lcd-test.h"

/* Healing would cover for a refresh that does not work. */
const char *lcd_common_props = "hit,no-heal;";

#define EVERY_SECOND	"hit,refresh-interval-ms = <1000>;"

static struct sim_lcd_state draw(struct __test_metadata *_metadata, struct lcd *lcd)
{
	PAGE(0);
	PUT("\e%G\e[LG1150a150a150a150a;\e[H\1é\e[99H\1ł\e[LC");
	return *lcd_look(lcd);
}

static void expect_restored(struct __test_metadata *_metadata, struct lcd *lcd,
			    const struct sim_lcd_state *right)
{
	EXPECT_TRUE(lcd_same_picture(right, lcd_look(lcd))) {
		TH_LOG("the glass shows %s", lcd_glass(lcd));
	}
	for (int i = 0; i < SIM_LCD_CHIPS; i++) {
		const struct sim_lcd_regs *want = &right->chip[i], *have = &lcd->seen.chip[i];

		/* Cells off the glass too, as a shift may bring them on. */
		EXPECT_EQ(0, memcmp(want->ddram, have->ddram, sizeof(want->ddram)));
		ASSERT_EQ(0, memcmp(&want->eight_bit, &have->eight_bit,
				    &want->upper - &want->eight_bit));
		EXPECT_EQ(0, memcmp(&want->font_table, &have->font_table,
				    &want->contrast + 1 - &want->font_table));
	}
}

/*
 * A refresh does not know what it undoes, and must not blank a healthy glass. So
 * it cannot switch a WS0010 off to correct its function set, or wait for an ST7032.
 */
static LCD_BODY(excuse_the_variant)
{
	if (lcd->setup.module.profile == SIM_LCD_WS0010)
		EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_FORBIDDEN));
	if (lcd->setup.module.profile == SIM_LCD_ST7032)
		EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_UNSETTLED));
}

static void upset_the_variant(struct sim_lcd_regs *chip, __u32 profile, __u64 *seed)
{
	if (profile == SIM_LCD_WS0010) {
		chip->font_table = random_below(seed, 4);
		chip->graphic = random_below(seed, 2);
		chip->converter = random_below(seed, 2);
	} else if (profile == SIM_LCD_ST7032) {
		chip->converter = random_below(seed, 2);
		chip->extended = random_below(seed, 2);
		chip->follower = random_below(seed, 16);
		chip->bias = random_below(seed, 16);
		chip->icons = random_below(seed, 2);
		chip->contrast = random_below(seed, 64);
	}
}

static void upset(struct lcd *lcd, __u64 *seed, unsigned int phase)
{
	struct sim_lcd_regs regs[SIM_LCD_CHIPS] = { };

	for (struct sim_lcd_regs *chip = regs; chip < regs + SIM_LCD_CHIPS; chip++) {
		for (__u8 *byte = chip->ddram; byte <= &chip->upper; byte++)
			*byte = random_below(seed, byte < &chip->address ? 256 : 2);
		chip->address = random_below(seed, chip->in_cgram ? 64 : 128);
		chip->shift = random_below(seed, 80);
		chip->half = phase < 16;
		chip->upper = phase << 4;
		chip->eight_bit = phase == 17;
		if (chip == regs)
			upset_the_variant(chip, lcd->setup.module.profile, seed);
	}
	lcd_sim(lcd, SIM_LCD_UPSET, (unsigned long)regs);
}

static LCD_BODY(a_refresh_undoes_any_state)
{
	struct sim_lcd_state right = draw(_metadata, lcd);
	__u64 seed = 1;

	/* Each of the 16 pending nibbles, then 4-bit mode in step, then 8-bit mode. */
	for (unsigned int phase = 0; phase < 18; phase++) {
		upset(lcd, &seed, phase);
		ASSERT_FALSE(lcd_same_picture(&right, lcd_look(lcd)));
		SET("refresh", "1");
		expect_restored(_metadata, lcd, &right);
		excuse_the_variant(_metadata, lcd);
		if (phase % 6 == 0) {
			PUT("\e[LL");
			right = *lcd_look(lcd);
		}
	}
}

TEST_ON(a_refresh_undoes_any_state, gpio);
TEST_ON(a_refresh_undoes_any_state, 8_bit, .eight_bit = true);
TEST_ON(a_refresh_undoes_any_state, 16x1, MODULE(16, 1));
TEST_ON(a_refresh_undoes_any_state, 40x4, MODULE(40, 4));
TEST_ON(a_refresh_undoes_any_state, polled, MODULE(16, 2, .osc_khz = 350), .props = BUSY_POLL);
TEST_ON(a_refresh_undoes_any_state, backpack, .rig = "i2c1m");
TEST_ON(a_refresh_undoes_any_state, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(a_refresh_undoes_any_state, plate, LCD_PLATE("i2c1m"));
TEST_ON(a_refresh_undoes_any_state, ws0010, LCD_WS0010("gpio"));
TEST_ON(a_refresh_undoes_any_state, ws0010_8_bit, LCD_WS0010("gpio"), .eight_bit = true);
TEST_ON(a_refresh_undoes_any_state, aip31068, LCD_AIP31068("i2c"));
TEST_ON(a_refresh_undoes_any_state, st7032, LCD_ST7032("i2c"));

static LCD_BODY(a_refresh_undoes_a_power_cut)
{
	struct sim_lcd_state right = draw(_metadata, lcd);

	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	lcd_sim(lcd, SIM_LCD_PLUG, 1);
	SET("refresh", "1");
	expect_restored(_metadata, lcd, &right);
	EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_UNSETTLED));
}

/* But for the first, the dip is too short for the controller's own reset. */
TEST_ON(a_refresh_undoes_a_power_cut, with_reset, MODULE(.flags = SIM_LCD_RESETS_ITSELF));
TEST_ON(a_refresh_undoes_a_power_cut, gpio);
TEST_ON(a_refresh_undoes_a_power_cut, 8_bit, .eight_bit = true);
TEST_ON(a_refresh_undoes_a_power_cut, polled, .props = BUSY_POLL);
TEST_ON(a_refresh_undoes_a_power_cut, backpack, .rig = "i2c");
TEST_ON(a_refresh_undoes_a_power_cut, gpio_pcf857x, .rig = "i2c", .expander = true);
TEST_ON(a_refresh_undoes_a_power_cut, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(a_refresh_undoes_a_power_cut, ws0010, LCD_WS0010("gpio"));
TEST_ON(a_refresh_undoes_a_power_cut, ws0010_8_bit, LCD_WS0010("gpio"), .eight_bit = true);
TEST_ON(a_refresh_undoes_a_power_cut, ws0010_backpack, LCD_WS0010("i2c"));
TEST_ON(a_refresh_undoes_a_power_cut, aip31068, LCD_AIP31068("i2c"));
TEST_ON(a_refresh_undoes_a_power_cut, st7032, LCD_ST7032("i2c"));

static LCD_BODY(a_refresh_leaves_a_healthy_display_alone)
{
	struct sim_lcd_state right = draw(_metadata, lcd);

	RECOUNT();
	lcd_sim(lcd, SIM_LCD_WATCH, 0);
	SET("refresh", "1");
	expect_restored(_metadata, lcd, &right);
	EXPECT_GE(COUNT(data), 80);
	EXPECT_EQ(0, COUNT(blanks));
	EXPECT_EQ(0, COUNT(clears));
	EXPECT_EQ(0, COUNT(light_changes));
	/* The glass is scanned every 14 ms, and takes 100 ms to respond. */
	EXPECT_LT(COUNT(flicker_ns), 2 * MS);
}

TEST_ON(a_refresh_leaves_a_healthy_display_alone, gpio);
TEST_ON(a_refresh_leaves_a_healthy_display_alone, 8_bit, .eight_bit = true);
TEST_ON(a_refresh_leaves_a_healthy_display_alone, 16x1, MODULE(16, 1));
TEST_ON(a_refresh_leaves_a_healthy_display_alone, 40x4, MODULE(40, 4));
TEST_ON(a_refresh_leaves_a_healthy_display_alone, backpack, .rig = "i2c");
TEST_ON(a_refresh_leaves_a_healthy_display_alone, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(a_refresh_leaves_a_healthy_display_alone, ws0010, LCD_WS0010("gpio"));
TEST_ON(a_refresh_leaves_a_healthy_display_alone, ws0010_8_bit, LCD_WS0010("gpio"),
	.eight_bit = true);
TEST_ON(a_refresh_leaves_a_healthy_display_alone, aip31068, LCD_AIP31068("i2c"));
TEST_ON(a_refresh_leaves_a_healthy_display_alone, st7032, LCD_ST7032("i2c"));

/* The manual gives these times. Twenty cells is the furthest that a display can be from home. */
static void jumps_for(struct __test_metadata *_metadata, struct lcd *lcd, unsigned int most_ms)
{
	PAGE(0);
	for (int i = 0; i < 20; i++)
		PUT("\e[LL");
	RECOUNT();
	lcd_sim(lcd, SIM_LCD_WATCH, 0);
	SET("heal", "1");
	sleep_ms(6000);
	printf("# it jumps for %.1f ms\n", COUNT(flicker_ns) / 1e6);
	EXPECT_GT(COUNT(flicker_ns), most_ms * MS * 2 / 3);
	EXPECT_LT(COUNT(flicker_ns), most_ms * MS * slowdown());
}

LCD_TEST(healing_a_shifted_display_on_gpios)
{
	jumps_for(_metadata, lcd, 5);
}

LCD_TEST(healing_a_shifted_display_on_a_backpack, .rig = "i2c")
{
	jumps_for(_metadata, lcd, 11);
}

LCD_TEST(healing_a_shifted_display_on_the_plate, LCD_PLATE("i2c"))
{
	jumps_for(_metadata, lcd, 36);
}

static LCD_BODY(the_periodic_refresh_undoes_a_stray_pulse)
{
	struct sim_lcd_state right = draw(_metadata, lcd);

	lcd_sim(lcd, SIM_LCD_STRAY, 0x10);
	/* What is written meanwhile is garbled, and must not be lost. */
	PUT("\e7\e[2;1Hxx\e8");
	PUT("\e7\e[2;1H;<\e8");
	ASSERT_FALSE(lcd_same_picture(&right, lcd_look(lcd)));
	FORGIVE();
	sleep_ms(1200);
	expect_restored(_metadata, lcd, &right);

	RECOUNT();
	sleep_ms(10000);
	EXPECT_GE(COUNT(data), 9 * 80);
	EXPECT_LE(COUNT(data), 11 * (80 + 64));
	SET("refresh_interval_ms", "0");
	EXPECT_EQ(0, fsync(lcd->fd));
	RECOUNT();
	sleep_ms(5000);
	EXPECT_EQ(0, COUNT(transfers));
}

TEST_ON(the_periodic_refresh_undoes_a_stray_pulse, gpio, .props = EVERY_SECOND);
TEST_ON(the_periodic_refresh_undoes_a_stray_pulse, backpack, .rig = "i2c", .props = EVERY_SECOND);

static LCD_BODY(healing_follows_a_replay_or_a_dip)
{
	struct sim_lcd_fault replay = { .count = 1, .bytes = 9 };
	struct sim_lcd_state right = draw(_metadata, lcd);

	/* An MCP23008's first two messages are the read that checks it. */
	replay.after = lcd->setup.module.expander == SIM_LCD_MCP23008 ? 2 : 0;
	SET("heal", "1");
	PUT("\e7\e[2;1Hxxxxxxxx\e8");
	lcd_sim(lcd, SIM_LCD_REPLAY, (unsigned long)&replay);
	PUT("\e7\e[2;1H;<=>?@AB\e8");
	EXPECT_EQ(1, COUNT(replays));
	sleep_ms(6000);
	expect_restored(_metadata, lcd, &right);

	lcd_sim(lcd, SIM_LCD_DIP, 0);
	ASSERT_FALSE(lcd_same_picture(&right, lcd_look(lcd)));
	PUT("\e7\e[2;1Hx\e8");
	PUT("\e7\e[2;1H;\e8");
	sleep_ms(6000);
	expect_restored(_metadata, lcd, &right);
	FORGIVE();
}

TEST_ON(healing_follows_a_replay_or_a_dip, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(healing_follows_a_replay_or_a_dip, ws0010, LCD_WS0010("i2c"));
TEST_ON(healing_follows_a_replay_or_a_dip, aip31068, LCD_AIP31068("i2c"));
TEST_ON(healing_follows_a_replay_or_a_dip, st7032, LCD_ST7032("i2c"));

LCD_TEST(a_busy_writer_does_not_put_off_the_refresh)
{
	PUT("\nstays");
	SET("refresh_interval_ms", "500");
	/* Shift the display. */
	lcd_sim(lcd, SIM_LCD_STRAY, 0x10);
	lcd_sim(lcd, SIM_LCD_STRAY, 0x80);
	SHOWS("|tays||                   s");
	for (int i = 0; i < 10; i++) {
		sleep_ms(70);
		PUT(i % 2 ? "\e[Ha" : "\e[Hb");
	}
	SHOWS("a|stays");
}

TEST_HARNESS_MAIN
