// SPDX-License-Identifier: GPL-2.0-only
/* The refresh that follows writes, on nodes that say nothing about it. */
#include <sys/param.h>

#include "lcd-test.h"

#define BACKPACK	.rig = "i2c"
#define EXPANDER	.rig = "i2c", .expander = true

/* Let the refresh that earlier writes have caused pass, and the time that must follow it. */
static LCD_BODY(rest)
{
	sleep_ms(10500);
	RECOUNT();
}

static void damage_cell(struct lcd *lcd, unsigned int cell)
{
	struct sim_lcd_state *seen = lcd_look(lcd);

	seen->chip[0].ddram[cell] = 'X';
	lcd_sim(lcd, SIM_LCD_UPSET, (unsigned long)seen->chip);
}

static LCD_BODY(a_damaged_cell_is_mended)
{
	PUT("\fBoiler\nTemp 21");
	rest(_metadata, lcd);
	damage_cell(lcd, 2);
	PUT("\fBoiler\nTemp 23");
	SHOWS("BoXler|Temp 23");
	EXPECT_TRUE(lcd_shows_within(lcd, "Boiler|Temp 23", 500));

	/* Even by a write that changes nothing, right after a refresh. */
	sleep_ms(120);
	damage_cell(lcd, 0);
	PUT("\fBoiler\nTemp 23");
	EXPECT_TRUE(lcd_shows_within(lcd, "Boiler|Temp 23", 5000));
}

TEST_ON(a_damaged_cell_is_mended, gpio);
TEST_ON(a_damaged_cell_is_mended, backpack, BACKPACK);
TEST_ON(a_damaged_cell_is_mended, gpio_pcf857x, EXPANDER);

LCD_TEST(a_cleared_glass_is_mended)
{
	PUT("\fBoiler\nTemp 25");
	rest(_metadata, lcd);
	lcd_sim(lcd, SIM_LCD_STRAY, 0x00);
	lcd_sim(lcd, SIM_LCD_STRAY, 0x10);
	sleep_ms(10);
	SHOWS("");
	PUT("\e[HBoiler\nTemp 26");
	SHOWS("|      6");
	EXPECT_TRUE(lcd_shows_within(lcd, "Boiler|Temp 26", 500));
}

static struct sim_lcd_state draw(struct __test_metadata *_metadata, struct lcd *lcd)
{
	PAGE(0);
	PUT("\e%G\e[LG0150a150a150a150a;\e[H\bé\e[99;99Hł\e[LC");
	ASSERT_EQ(1, write(lcd->fd, "\b", 1));
	ASSERT_EQ(1, write(lcd->fd, "", 1));
	return *lcd_look(lcd);
}

static LCD_BODY(any_state_is_mended)
{
	struct sim_lcd_state right = draw(_metadata, lcd), wrong;
	__u64 seed = 1;

	/* A pending nibble of each value, then 4-bit mode in step, then 8-bit mode. */
	for (unsigned int phase = 0; phase < 18; phase++) {
		PUT(phase % 2 ? "\e[LL" : "\e[LR");
		right = *lcd_look(lcd);
		wrong = right;
		for (struct sim_lcd_regs *chip = wrong.chip; chip < wrong.chip + 2; chip++) {
			for (__u8 *byte = chip->ddram; byte <= &chip->upper; byte++)
				*byte = random_below(&seed, byte < &chip->address ? 256 : 2);
			chip->shift = random_below(&seed, 80);
			chip->half = phase < 16;
			chip->upper = phase << 4;
			chip->eight_bit = phase == 17;
		}
		lcd_sim(lcd, SIM_LCD_UPSET, (unsigned long)wrong.chip);
		ASSERT_FALSE(lcd_same_picture(&right, lcd_look(lcd)));

		sleep_ms(5500);
		ASSERT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
		for (int i = 0; i <= sim_lcd_chip_of(&right.config, right.config.rows - 1); i++)
			EXPECT_EQ(0, memcmp(right.chip[i].ddram, lcd->seen.chip[i].ddram, 80));
	}
}

TEST_ON(any_state_is_mended, gpio);
TEST_ON(any_state_is_mended, 16x1, MODULE(16, 1), .eight_bit = true);
TEST_ON(any_state_is_mended, 40x4, MODULE(40, 4));
TEST_ON(any_state_is_mended, backpack, BACKPACK);

LCD_TEST(a_replayed_message_is_mended, BACKPACK)
{
	unsigned int garbled = 0;

	for (unsigned int bytes = 1; bytes < 34; bytes++) {
		PUT("\f");
		rest(_metadata, lcd);
		lcd_sim(lcd, SIM_LCD_REPLAY, (unsigned long)&(struct sim_lcd_fault){ 0, 1, bytes });
		PUT("T=21.5 C");
		ASSERT_EQ(1, COUNT(replays));
		garbled += !!strcmp("T=21.5 C", lcd_glass(lcd));
		sleep_ms(500);
		SHOWS("T=21.5 C");
		FORGIVE();
	}
	EXPECT_GT(garbled, 0);
}

static LCD_BODY(a_loss_of_power_between_writes_is_mended)
{
	struct sim_lcd_state right = draw(_metadata, lcd);

	PUT("\e7\e[2Hx\e8");
	rest(_metadata, lcd);
	lcd_sim(lcd, SIM_LCD_DIP, 0);
	PUT("\e7\e[2H;\e8");
	sleep_ms(600);
	EXPECT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
	FORGIVE();
}

TEST_ON(a_loss_of_power_between_writes_is_mended, gpio);
TEST_ON(a_loss_of_power_between_writes_is_mended, backpack, BACKPACK);
TEST_ON(a_loss_of_power_between_writes_is_mended, with_reset, BACKPACK,
	MODULE(.flags = SIM_LCD_RESETS_ITSELF));
TEST_ON(a_loss_of_power_between_writes_is_mended, gpio_pcf857x, EXPANDER);

static LCD_BODY(a_healthy_display_shows_nothing_of_it_and_then_rests)
{
	struct sim_lcd_state right = draw(_metadata, lcd);

	RECOUNT();
	lcd_sim(lcd, SIM_LCD_WATCH, 0);
	EXPECT_TRUE(lcd_timer_runs());
	sleep_ms(5000);
	EXPECT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
	EXPECT_GE(COUNT(data), 80);
	EXPECT_EQ(0, COUNT(blanks));
	EXPECT_EQ(0, COUNT(clears));
	EXPECT_EQ(0, COUNT(light_changes));
	EXPECT_LT(COUNT(flicker_ns), 2 * MS * slowdown());

	EXPECT_FALSE(lcd_timer_runs());
	RECOUNT();
	EXPECT_EQ(0, fsync(lcd->fd));
	lcd_read(lcd);
	sleep_ms(60000);
	EXPECT_EQ(0, COUNT(transfers));
}

TEST_ON(a_healthy_display_shows_nothing_of_it_and_then_rests, gpio);
TEST_ON(a_healthy_display_shows_nothing_of_it_and_then_rests, 40x4, MODULE(40, 4));
TEST_ON(a_healthy_display_shows_nothing_of_it_and_then_rests, backpack, BACKPACK);

/* Write every @period_ms, what sends nothing. Note when refreshes begin, from the first write. */
static void time_refreshes(struct __test_metadata *_metadata, struct lcd *lcd, int period_ms,
			   const int expected_ms[3])
{
	__u64 start;
	int seen = 0, ms;

	rest(_metadata, lcd);
	start = now_ns();
	for (int tick = 0; seen < 3 && tick < 2000; tick++) {
		if (tick * 10 % period_ms == 0)
			PUT("\e[H");
		sleep_ms(10);
		/* Each has nine instructions. */
		if (COUNT(instructions) <= seen * 9)
			continue;
		ms = (now_ns() - start) / MS;
		EXPECT_GE(ms, expected_ms[seen]);
		EXPECT_LE(ms, expected_ms[seen] + 30);
		seen++;
	}
	EXPECT_EQ(3, seen);
}

LCD_TEST(it_comes_in_a_pause_or_after_4_s_and_then_every_5_s)
{
	time_refreshes(_metadata, lcd, 100, (int[]){ 4000, 9000, 14000 });
	time_refreshes(_metadata, lcd, 1400, (int[]){ 300, 5300, 10300 });
}

/* The longest wait is for the controller's wake-up, which nothing may come between. */
static void time_writes(struct __test_metadata *_metadata, struct lcd *lcd, unsigned int limit_us)
{
	__u64 alone = 0, worst = 0, start;
	unsigned int met = 0;

	PAGE(0);
	for (int i = 0; i < 40; i++) {
		rest(_metadata, lcd);
		start = now_ns();
		PUT("\e[2;5Ha");
		alone = MAX(alone, now_ns() - start);
		EXPECT_LE(COUNT(instructions) + COUNT(data), 2);

		usleep(298000 + i * 700);
		met += COUNT(instructions) > 1 && COUNT(data) < 80;
		start = now_ns();
		PUT("\e[2;5Hb");
		worst = MAX(worst, now_ns() - start);
		EXPECT_EQ('b', lcd_look(lcd)->glass[1][4]);
	}
	TH_LOG("a write takes %lu us alone, and at most %lu during a refresh", alone / 1000,
	       worst / 1000);
	EXPECT_GT(met, 20);
	EXPECT_LT(worst - alone, limit_us * 1000 * slowdown());
}

LCD_TEST(a_write_waits_for_one_part_at_most_on_gpio)
{
	time_writes(_metadata, lcd, 7000);
}

LCD_TEST(a_write_waits_for_one_part_at_most_on_a_backpack, BACKPACK)
{
	time_writes(_metadata, lcd, 10000);
}

LCD_TEST(writes_without_pause_do_not_hold_up_its_parts)
{
	__u64 start;

	rest(_metadata, lcd);
	PUT("\e[4Hstays");
	damage_cell(lcd, 60);
	sleep_ms(302);
	EXPECT_EQ('X', lcd_look(lcd)->chip[0].ddram[60]);
	start = now_ns();
	for (int i = 0; lcd_look(lcd)->glass[3][0] != 's'; i++) {
		ASSERT_LT(now_ns() - start, 60 * MS * slowdown());
		PUT(i % 2 ? "\e[H0" : "\e[H1");
	}
}

static LCD_BODY(expect_no_healing)
{
	EXPECT_STREQ("0", lcd_get(lcd, "heal"));
	PUT("\fBoiler");
	damage_cell(lcd, 2);
	PUT("\fBoiler");
	EXPECT_FALSE(lcd_timer_runs());
	sleep_ms(20000);
	SHOWS("BoXler");
}

LCD_TEST(it_can_be_turned_off, .props = "hit,no-heal;")
{
	expect_no_healing(_metadata, lcd);
	SET("heal", "1");
	EXPECT_TRUE(lcd_shows_within(lcd, "Boiler", 100));
	SET("heal", "0");
	sleep_ms(100);
	expect_no_healing(_metadata, lcd);
}

LCD_TEST(a_failure_in_any_part_is_retried_and_told, BACKPACK)
{
	struct sim_lcd_state right = draw(_metadata, lcd);
	unsigned int nth = 0;

	do {
		rest(_metadata, lcd);
		lcd_fail(lcd, nth, 1, nth % 5);
		PUT("\e[LC");
		sleep_ms(1000);
		ASSERT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
		EXPECT_EQ(-lcd->seen.counts.failures, fsync(lcd->fd));
		nth++;
		FORGIVE();
	} while (lcd->seen.counts.failures);
	EXPECT_GT(nth, 14);
	lcd_fail(lcd, 0, 0, 0);
}

LCD_TEST(the_last_message_is_right_after_noise)
{
	PUT("text");
	lcd_sim(lcd, SIM_LCD_STRAY, 0x80);
	ASSERT_EQ(0, lcd_unbind(lcd));
	SHOWS("LCD driver unloaded.");
}

TEST_HARNESS_MAIN
