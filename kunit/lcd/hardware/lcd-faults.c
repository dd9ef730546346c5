// SPDX-License-Identifier: GPL-2.0-only
/* Failed transfers: the glass must always end right. */
#include "lcd-test.h"

/* Healing would cover for a recovery that does not work. */
const char *lcd_common_props = "hit,no-heal;";

/* Time for a retry at the longest back-off, and for the repaint. */
#define RECOVERY_MS	1250

/* Each of these needs a glyph, text, the cursor and the backlight to be sent. */
static const char *const scenes[] = {
	"\e[LG00102030405060708;\e[Hab\e[L+\e[LC\e[Lb\e[2;1H\bc",
	"\e[LG01f02030405060700;\e[HxY\e[L-\e[Lc\e[LB\e[4;1Hz\e[2;1H\e[K",
};

static bool comes_to(struct lcd *lcd, const struct sim_lcd_state *right)
{
	for (int ms = 0; ms < RECOVERY_MS; ms += 25) {
		sleep_ms(25);
		if (lcd_same_picture(right, lcd_look(lcd)))
			return true;
	}
	return false;
}

/* Fail one transfer of the way from the first scene to the second. False if there is no such. */
static bool survives(struct __test_metadata *_metadata, struct lcd *lcd,
		     const struct sim_lcd_state *right, unsigned int nth, unsigned int bytes)
{
	int ret;

	PUT(scenes[0]);
	FORGIVE();
	lcd_fail(lcd, nth, 1, bytes);
	ret = lcd_puts(lcd->fd, scenes[1]);
	if (!COUNT(failures)) {
		lcd_fail(lcd, 0, 0, 0);
		EXPECT_EQ(0, ret);
		return false;
	}

	EXPECT_TRUE(ret == -EIO || ret == -EREMOTEIO);
	ASSERT_TRUE(comes_to(lcd, right)) {
		TH_LOG("after transfer %u failed at byte %u: %s", nth, bytes, lcd_glass(lcd));
	}
	/* The glass may have been right before the repair began. */
	EXPECT_EQ(0, fsync(lcd->fd));
	ASSERT_TRUE(lcd_same_picture(right, lcd_look(lcd)));
	EXPECT_EQ(0, COUNT(violations[SIM_LCD_CONTENTION]));
	return true;
}

static struct sim_lcd_state rehearse(struct __test_metadata *_metadata, struct lcd *lcd)
{
	ASSERT_EQ(3, write(lcd->fd, "\n\n\0", 3));
	PUT(scenes[0]);
	PUT(scenes[1]);
	PUT(scenes[0]);
	RECOUNT();
	PUT(scenes[1]);
	SHOWS("xY||<00>|z");
	return lcd->seen;
}

static LCD_BODY(each_transfer_may_fail)
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);
	unsigned int nth = 0;

	/* Before or after it has reached the pins. */
	while (survives(_metadata, lcd, &right, nth, nth % 3 == 1))
		nth++;
	EXPECT_EQ(right.counts.transfers, nth);
}

TEST_ON(each_transfer_may_fail, gpio);
TEST_ON(each_transfer_may_fail, 8_bit, .eight_bit = true);
TEST_ON(each_transfer_may_fail, gpio_pcf857x, .rig = "i2c1m", .expander = true);
TEST_ON(each_transfer_may_fail, short_messages, .rig = "short");
TEST_ON(each_transfer_may_fail, smbus_blocks, .rig = "smbus");
TEST_ON(each_transfer_may_fail, mcp23008, LCD_MCP23008("short"));
TEST_ON(each_transfer_may_fail, ws0010, LCD_WS0010("short"));
TEST_ON(each_transfer_may_fail, aip31068, LCD_AIP31068("i2c400k"));
TEST_ON(each_transfer_may_fail, st7032, LCD_ST7032("short"));

LCD_TEST(each_transfer_of_a_poll_may_fail, .props = BUSY_POLL, MODULE(.osc_khz = 350))
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);

	/* As far as the second instruction. */
	for (unsigned int nth = 0; nth < 40; nth++)
		EXPECT_TRUE(survives(_metadata, lcd, &right, nth, nth % 2));
	FORGIVE();
}

static LCD_BODY(a_message_may_be_cut_at_each_byte)
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);
	/* An MCP23008's first two are the read that checks it. */
	unsigned int first = lcd->setup.module.expander == SIM_LCD_MCP23008 ? 2 : 0;

	for (unsigned int bytes = 0; bytes < right.counts.wire_bytes && bytes < 64; bytes++) {
		EXPECT_TRUE(survives(_metadata, lcd, &right, first, bytes));
		/* A pending nibble of data cannot but pair with one of an instruction. */
		EXPECT_GE(1, COUNT(violations[SIM_LCD_SEQUENCE]));
		EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_SEQUENCE));
	}
}

TEST_ON(a_message_may_be_cut_at_each_byte, backpack, .rig = "i2c");
TEST_ON(a_message_may_be_cut_at_each_byte, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(a_message_may_be_cut_at_each_byte, st7032, LCD_ST7032("i2c"));

/* Each transfer of a refresh in turn, which changes nothing that shows. */
static LCD_BODY(one_failure_does_not_blank_the_glass)
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);
	unsigned int nth = 0;

	do {
		FORGIVE();
		lcd_sim(lcd, SIM_LCD_WATCH, 0);
		lcd_fail(lcd, nth, 1, nth % 4 * 3);
		lcd_set(lcd, "refresh", "1");
		sleep_ms(RECOVERY_MS);
		ASSERT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
		EXPECT_EQ(0, COUNT(clears));
		EXPECT_EQ(0, COUNT(blanks));
		nth++;
	} while (COUNT(failures));
	EXPECT_GT(nth, 3);
	lcd_fail(lcd, 0, 0, 0);
}

TEST_ON(one_failure_does_not_blank_the_glass, backpack, .rig = "smbus");
TEST_ON(one_failure_does_not_blank_the_glass, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(one_failure_does_not_blank_the_glass, ws0010, LCD_WS0010("i2c"));
TEST_ON(one_failure_does_not_blank_the_glass, st7032, LCD_ST7032("i2c"));

/* The first retry cannot know that the power went. */
static LCD_BODY(one_failure_may_have_been_a_loss_of_power)
{
	PUT("old\n");
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	EXPECT_GT(0, lcd_puts(lcd->fd, "new"));
	lcd_sim(lcd, SIM_LCD_PLUG, 1);
	EXPECT_TRUE(lcd_shows_within(lcd, "old|new", RECOVERY_MS));
	EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_UNSETTLED));
}

TEST_ON(one_failure_may_have_been_a_loss_of_power, backpack, .rig = "i2c");
TEST_ON(one_failure_may_have_been_a_loss_of_power, aip31068, LCD_AIP31068("i2c"));
TEST_ON(one_failure_may_have_been_a_loss_of_power, st7032, LCD_ST7032("i2c"));

static LCD_BODY(the_repair_may_fail_too)
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);
	unsigned int nth = 0;

	do {
		PUT(scenes[0]);
		lcd_fail(lcd, 0, 1, 5);
		EXPECT_GT(0, lcd_puts(lcd->fd, scenes[1]));
		FORGIVE();
		lcd_fail(lcd, nth, 1, nth % 4);
		ASSERT_TRUE(comes_to(lcd, &right));
		nth++;
	} while (fsync(lcd->fd) || COUNT(failures));
	EXPECT_GT(nth, 5);
	lcd_fail(lcd, 0, 0, 0);
}

TEST_ON(the_repair_may_fail_too, backpack, .rig = "smbus");
TEST_ON(the_repair_may_fail_too, mcp23008, LCD_MCP23008("smbus"));
TEST_ON(the_repair_may_fail_too, st7032, LCD_ST7032("short"));

/* In some kernels, the expander's driver keeps its errors to itself. */
LCD_TEST(healing_mends_a_failure_on_the_plate, LCD_PLATE("i2c400k"))
{
	struct sim_lcd_state right = rehearse(_metadata, lcd);

	SET("heal", "1");
	for (unsigned int nth = 0; nth < right.counts.transfers; nth += 7) {
		PUT(scenes[0]);
		FORGIVE();
		lcd_fail(lcd, nth, 1, 0);
		lcd_puts(lcd->fd, scenes[1]);
		ASSERT_EQ(1, COUNT(failures));
		sleep_ms(6000);
		ASSERT_TRUE(lcd_same_picture(&right, lcd_look(lcd)));
	}
	FORGIVE();
}

static LCD_BODY(the_text_returns_after_unplugging)
{
	unsigned int tries;

	PUT("old\n");
	klog_mark();
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	EXPECT_EQ(-ENXIO, lcd_puts(lcd->fd, "new"));
	EXPECT_EQ(ENXIO, fsync(lcd->fd) ? errno : 0);
	EXPECT_EQ(-ENXIO, lcd_set(lcd, "refresh", "1"));

	/* It neither gives up nor hammers the bus. */
	sleep_ms(5000);
	tries = COUNT(transfers);
	for (int second = 0; second < 30; second++) {
		unsigned int before = COUNT(transfers);

		sleep_ms(1000);
		EXPECT_GT(COUNT(transfers), before);
	}
	EXPECT_LE(COUNT(transfers) - tries, 30 * 4);
	EXPECT_LE(klog_count("auxlcd-hd44780"), 1);

	/* Plug it in at all distances before a retry. */
	for (int ms = 0; ms < 700; ms += 35) {
		sleep_ms(ms);
		lcd_sim(lcd, SIM_LCD_PLUG, 1);
		ASSERT_TRUE(lcd_shows_within(lcd, "old|new", RECOVERY_MS));
		fsync(lcd->fd);
		LIGHT(sim_lcd_speaks_i2c(&lcd->setup.module) ? 0 : 255);
		lcd_sim(lcd, SIM_LCD_PLUG, 0);
		EXPECT_EQ(-ENXIO, lcd_puts(lcd->fd, ms % 2 ? "\e[Lc" : "\e[LC"));
		sleep_ms(1500);
	}
}

TEST_ON(the_text_returns_after_unplugging, backpack, .rig = "i2c");
TEST_ON(the_text_returns_after_unplugging, gpio_pcf857x, .rig = "i2c400k", .expander = true);
TEST_ON(the_text_returns_after_unplugging, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(the_text_returns_after_unplugging, aip31068, LCD_AIP31068("i2c"));
TEST_ON(the_text_returns_after_unplugging, st7032, LCD_ST7032("i2c"));

LCD_TEST(a_backpack_may_be_plugged_in_after_boot, .rig = "i2c",
	 .props = "hit,boot-message = \"boot\";")
{
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	ASSERT_EQ(0, lcd_unbind(lcd) ?: lcd_bind(lcd));
	sleep_ms(3000);
	lcd_sim(lcd, SIM_LCD_PLUG, 1);
	EXPECT_TRUE(lcd_shows_within(lcd, "boot", RECOVERY_MS));
}

LCD_TEST(fsync_tells_each_file_of_a_failure_once, .rig = "i2c")
{
	int quick = lcd_open(lcd, O_WRONLY | O_NONBLOCK), late;

	lcd_fail(lcd, 0, 1, 0);
	EXPECT_EQ(0, lcd_puts(quick, "text"));
	EXPECT_TRUE(lcd_shows_within(lcd, "text", RECOVERY_MS));
	late = lcd_open(lcd, O_WRONLY);
	EXPECT_EQ(0, fsync(late));
	ASSERT_EQ(-1, fsync(quick));
	EXPECT_EQ(EREMOTEIO, errno);
	EXPECT_EQ(0, fsync(quick));
	EXPECT_EQ(-1, fsync(lcd->fd));
}

LCD_TEST(a_flaky_bus_does_not_flood_the_log, .rig = "i2c1m")
{
	sleep_ms(6000);
	klog_mark();
	for (int i = 0; i < 40; i++) {
		lcd_fail(lcd, 0, 1, 0);
		EXPECT_GT(0, lcd_puts(lcd->fd, i % 2 ? "\ra" : "\rb"));
		EXPECT_EQ(0, fsync(lcd->fd));
	}
	EXPECT_GE(klog_count("failed"), 1);
	EXPECT_LE(klog_count("failed"), 20);
}

TEST_HARNESS_MAIN
