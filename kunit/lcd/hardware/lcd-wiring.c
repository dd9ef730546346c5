// SPDX-License-Identifier: GPL-2.0-only
/* Every size, bus and module, with the oscillator at its slowest. */
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "lcd-test.h"

/* Healing would be counted, and move the cursor while a test looks. */
const char *lcd_common_props = "hit,no-heal;";

static LCD_BODY(works)
{
	unsigned int last_row = lcd->setup.module.rows - 1, last_col = lcd->setup.module.cols - 1;
	bool i2c = sim_lcd_speaks_i2c(&lcd->setup.module);
	char text[64];
	__u8 dots[8];

	SHOWS("");
	LIGHT(i2c || lcd->setup.module.wiring == SIM_LCD_PLATE ? 0 : 255);
	PAGE(0);
	PAGE(1);

	/* The far corner is the second controller's, if there is one. */
	sprintf(text, "\f\e[LG31f11110a041b0015;\e[Lx%uy%u;\3\e[LC", last_col, last_row);
	PUT(text);
	sprintf(text, "%u,%u_", last_row, last_col);
	CURSOR(text);
	lcd_dots(lcd_look(lcd), last_row, last_col, dots);
	EXPECT_EQ(0, memcmp(dots, "\x1f\x11\x11\x0a\x04\x1b\x00\x15", 8));

	PUT("\fab\e[LR\e[L-");
	SHOWS(" ab");
	CURSOR("0,3_");
	LIGHT(0);
	PUT("\e[LIc");
	SHOWS("c");
	EXPECT_EQ(lcd->setup.eight_bit || i2c, lcd->seen.chip[0].eight_bit);
}

TEST_ON(works, 8x1, MODULE(8, 1));
TEST_ON(works, 8x2, MODULE(8, 2));
TEST_ON(works, 16x1, MODULE(16, 1));
TEST_ON(works, 16x1_as_8x2, MODULE(16, 1, .flags = SIM_LCD_SPLIT_ROW), .props = "hit,split-row;");
TEST_ON(works, 16x2, MODULE(16, 2));
TEST_ON(works, 16x4, MODULE(16, 4));
TEST_ON(works, 16x4_rows_20_apart, MODULE(16, 4, 20), .props = "internal-buffer-width = <20>;");
TEST_ON(works, 20x4);
TEST_ON(works, 24x2, MODULE(24, 2));
TEST_ON(works, 40x1, MODULE(40, 1));
TEST_ON(works, 64x1, MODULE(64, 1));
TEST_ON(works, 40x2, MODULE(40, 2));
TEST_ON(works, 40x4, MODULE(40, 4));
TEST_ON(works, 40x4_8_bit, MODULE(40, 4), .eight_bit = true);
TEST_ON(works, 40x4_polled, MODULE(40, 4), .props = BUSY_POLL);
TEST_ON(works, 40x4_backpack, MODULE(40, 4, .wiring = SIM_LCD_TWO_ENABLES), .rig = "i2c1m",
	.props = "hit,enable-pins = <2 1>;");

TEST_ON(works, sc2004cswb, MODULE(20, 4, .profile = SIM_LCD_SC2004CSWB));
TEST_ON(works, cs2004c, MODULE(20, 4, .profile = SIM_LCD_CS2004C));
TEST_ON(works, sc2004001, MODULE(20, 4, .profile = SIM_LCD_SC2004001));
TEST_ON(works, sbf02002, MODULE(20, 2, .profile = SIM_LCD_SBF02002));
TEST_ON(works, hitachi, MODULE(16, 2, .profile = SIM_LCD_HITACHI, .flags = SIM_LCD_RESETS_ITSELF));

TEST_ON(works, 8_bit, .eight_bit = true);
TEST_ON(works, without_rw, .without = "rw-gpios");
TEST_ON(works, sleeping_gpios, .rig = "sleepy");
TEST_ON(works, posted_writes, MODULE(.flags = SIM_LCD_POSTED));
TEST_ON(works, posted_writes_8_bit, MODULE(.flags = SIM_LCD_POSTED), .eight_bit = true);
TEST_ON(works, posted_writes_polled, MODULE(.flags = SIM_LCD_POSTED), .props = BUSY_POLL);
TEST_ON(works, polled, .props = BUSY_POLL);
TEST_ON(works, polled_8_bit, .eight_bit = true, .props = BUSY_POLL);
TEST_ON(works, gpio_pcf857x, .rig = "i2c", .expander = true);
TEST_ON(works, gpio_pcf857x_1_mhz, .rig = "i2c1m", .expander = true);
TEST_ON(works, gpio_pcf857x_polled, .rig = "i2c400k", .expander = true, .props = BUSY_POLL);
TEST_ON(works, backpack, .rig = "i2c");
TEST_ON(works, backpack_400_khz, .rig = "i2c400k");
TEST_ON(works, backpack_1_mhz, .rig = "i2c1m");
TEST_ON(works, backpack_of_unknown_speed, .rig = "unrated");
TEST_ON(works, backpack_short_messages, .rig = "short");
TEST_ON(works, backpack_smbus_blocks, .rig = "smbus");
TEST_ON(works, backpack_smbus_bytes, .rig = "smbyte");
TEST_ON(works, backpack_other_wiring, MODULE(.wiring = SIM_LCD_OTHER), .rig = "i2c",
	.props = OTHER_WIRING);

TEST_ON(works, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(works, mcp23008_1_mhz, LCD_MCP23008("i2c1m"));
TEST_ON(works, mcp23008_short_messages, LCD_MCP23008("short"));
TEST_ON(works, mcp23008_smbus_blocks, LCD_MCP23008("smbus"));
TEST_ON(works, mcp23008_other_wiring, .rig = "i2c", .props = OTHER_WIRING,
	MODULE(.wiring = SIM_LCD_OTHER, .expander = SIM_LCD_MCP23008));
TEST_ON(works, pinctrl_mcp23008, LCD_MCP23008("i2c400k"), .expander = true);
TEST_ON(works, plate, LCD_PLATE("i2c"), .module.cols = 16, .module.rows = 2);

TEST_ON(works, ws0010, LCD_WS0010("gpio"));
TEST_ON(works, ws0010_8_bit, LCD_WS0010("gpio"), .eight_bit = true);
TEST_ON(works, ws0010_polled, LCD_WS0010("gpio"), .props = BUSY_POLL);
TEST_ON(works, ws0010_40x2, LCD_WS0010("gpio"), .module.cols = 40, .module.rows = 2);
TEST_ON(works, ws0010_backpack, LCD_WS0010("i2c1m"));
TEST_ON(works, ws0010_mcp23008, LCD_MCP23008("i2c"), .module.profile = SIM_LCD_WS0010);

TEST_ON(works, aip31068, LCD_AIP31068("i2c"));
TEST_ON(works, aip31068_10_khz, LCD_AIP31068("i2c10k"));
TEST_ON(works, aip31068_400_khz, LCD_AIP31068("i2c400k"));
TEST_ON(works, aip31068_of_unknown_speed, LCD_AIP31068("unrated"));
TEST_ON(works, aip31068_smbus_blocks, LCD_AIP31068("smbus"));
TEST_ON(works, st7032, LCD_ST7032("i2c"), .module.cols = 8, .module.rows = 2);
TEST_ON(works, st7032_5_volts, LCD_ST7032("i2c"), .module.flags = SIM_LCD_5_VOLTS);
TEST_ON(works, st7032_400_khz, LCD_ST7032("i2c400k"));
TEST_ON(works, st7032_short_messages, LCD_ST7032("short"));
TEST_ON(works, st7032_of_unknown_speed, LCD_ST7032("unrated"));

#define SLOW_CLONE	MODULE(.osc_khz = 64)
#define STRETCHED	"hit,delay-percent = <300>;"

TEST_ON(works, slow_clone_stretched, SLOW_CLONE, .props = STRETCHED);
TEST_ON(works, slow_clone_stretched_backpack, SLOW_CLONE, .rig = "i2c1m", .props = STRETCHED);
TEST_ON(works, slow_clone_stretched_polled, SLOW_CLONE, .props = STRETCHED BUSY_POLL);
TEST_ON(works, slow_clone_stretched_aip31068, LCD_AIP31068("i2c"), .module.osc_khz = 64,
	.props = STRETCHED);
TEST_ON(works, slow_clone_polled, MODULE(.osc_khz = 95), .props = BUSY_POLL);

TEST_ON(works, long_wires_stretched, MODULE(.flags = SIM_LCD_LONG_WIRES),
	.props = "hit,delay-percent = <1000>;");

LCD_TEST(slow_clone_needs_its_property, SLOW_CLONE)
{
	PUT("\e[Habcdef");
	EXPECT_GT(COUNT(violations[SIM_LCD_BUSY]), 0);
	FORGIVE();
}

static LCD_BODY(clear_homes_a_clone_that_keeps_its_address)
{
	PUT("abc");
	PUT("\fX");
	SHOWS("X");

	/* With this much to erase, the clear instruction is the quicker way. */
	PAGE(0);
	PUT("\e[2;4H!");
	RECOUNT();
	PUT("\fx\e[LC");
	SHOWS("x");
	CURSOR("0,1_");
	EXPECT_EQ(1, COUNT(clears));
}

TEST_ON(clear_homes_a_clone_that_keeps_its_address, gpio, MODULE(.flags = SIM_LCD_KEEPS_ADDRESS));

static atomic_int signals;

static void count_signal(int number)
{
	signals++;
}

static LCD_BODY(signals_shorten_no_wait)
{
	/* Signals must not come faster than the kernel can deliver them. */
	struct timeval period = { .tv_usec = 250 * slowdown() };
	struct itimerval often = { period, period }, never = { };

	/* The first comes early in each write, and stays pending for the rest. */
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = count_signal }, NULL);
	setitimer(ITIMER_REAL, &often, NULL);
	for (int round = 0; round < 6; round++) {
		PUT(round % 3 ? "\f" : "\e[LI");
		SHOWS("");
		PAGE(round);
	}
	setitimer(ITIMER_REAL, &never, NULL);
	EXPECT_GE((int)signals, 12);
}

TEST_ON(signals_shorten_no_wait, gpio);
TEST_ON(signals_shorten_no_wait, polled, .props = BUSY_POLL);
TEST_ON(signals_shorten_no_wait, backpack, .rig = "i2c1m");

LCD_TEST(a_killed_writer_shortens_no_wait)
{
	for (int ms = 1; ms < 80; ms += 11) {
		pid_t writer = fork();

		while (!writer)
			lcd_puts(lcd->fd, "\e[LIsome text to keep it busy");
		sleep_ms(ms);
		kill(writer, SIGKILL);
		waitpid(writer, NULL, 0);
		PAGE(ms);
	}
}

static LCD_BODY(binds_with_half_a_byte_pending)
{
	/* The driver's first nibble then completes "return home", among others. */
	for (unsigned int nibble = 0; nibble < 16; nibble++) {
		ASSERT_EQ(0, lcd_unbind(lcd));
		lcd_sim(lcd, SIM_LCD_STRAY, nibble << 4);
		ASSERT_TRUE(lcd_look(lcd)->chip[0].half);
		close(lcd->fd);
		ASSERT_EQ(0, lcd_bind(lcd));
		lcd->fd = lcd_open(lcd, O_WRONLY);
		PUT("clean\ntext");
		SHOWS("clean|text");
	}
}

TEST_ON(binds_with_half_a_byte_pending, gpio);
TEST_ON(binds_with_half_a_byte_pending, backpack, .rig = "i2c1m");
TEST_ON(binds_with_half_a_byte_pending, mcp23008, LCD_MCP23008("i2c400k"));

static LCD_BODY(waits_for_power_up)
{
	/* Here, unlike with an overlay to compile, probe follows power at once. */
	ASSERT_TRUE(lcd_restart(lcd));
	PAGE(0);
}

TEST_ON(waits_for_power_up, gpio);
TEST_ON(waits_for_power_up, backpack, .rig = "i2c1m");
TEST_ON(waits_for_power_up, mcp23008, LCD_MCP23008("i2c400k"));
TEST_ON(waits_for_power_up, ws0010, LCD_WS0010("gpio"));
TEST_ON(waits_for_power_up, aip31068, LCD_AIP31068("i2c400k"));

static LCD_BODY(rw_never_goes_high)
{
	PAGE(0);
	PUT("\e[LI\e[LG0ff;");
	SET("refresh", "1");
	ASSERT_EQ(0, lcd_unbind(lcd));
	EXPECT_EQ(0, COUNT(rw_rises));
	EXPECT_EQ(0, COUNT(reads));
	EXPECT_EQ(0, lcd->seen.lines & 1 << SIM_LCD_RW);
}

TEST_ON(rw_never_goes_high, gpio);
TEST_ON(rw_never_goes_high, backpack, .rig = "i2c");

LCD_TEST(polling_reads_the_busy_flag, MODULE(.osc_khz = 350), .props = BUSY_POLL)
{
	RECOUNT();
	PAGE(0);
	EXPECT_GE(COUNT(reads), 80);
}

LCD_TEST(a_stuck_busy_flag_times_out, MODULE(.flags = SIM_LCD_BUSY_STUCK), .props = BUSY_POLL)
{
	EXPECT_EQ(-ETIMEDOUT, lcd_puts(lcd->fd, "a"));
	EXPECT_EQ(0, lcd_unbind(lcd));
}

static void expect_messages(struct __test_metadata *_metadata, struct lcd *lcd,
			    unsigned int longest)
{
	unsigned int messages, payload;

	PAGE(0);
	RECOUNT();
	PAGE(1);
	messages = COUNT(transfers);
	payload = COUNT(wire_bytes) - messages;
	EXPECT_EQ((payload + longest - 1) / longest, messages);
}

LCD_TEST(an_update_fills_messages_of_6_ms, .rig = "i2c")
{
	expect_messages(_metadata, lcd, 63);
	/* Six addresses; four bytes for each of 80 cells and one instruction; RS twice. */
	EXPECT_EQ(6 + 4 * 81 + 2, COUNT(wire_bytes));
}

LCD_TEST(an_update_fills_the_buffer_at_1_mhz, .rig = "i2c1m")
{
	expect_messages(_metadata, lcd, 256);
}

LCD_TEST(a_bus_of_unknown_speed_may_be_slow, .rig = "unrated")
{
	expect_messages(_metadata, lcd, 63);
}

LCD_TEST(an_update_fills_short_messages, .rig = "short")
{
	expect_messages(_metadata, lcd, 7);
}

LCD_TEST(an_update_fills_smbus_blocks, .rig = "smbus")
{
	expect_messages(_metadata, lcd, 33);
}

static LCD_BODY(other_devices_get_their_turn)
{
	char stream[LCD_PAGE], glass[LCD_PAGE];
	__u64 wait;

	lcd_page(lcd, 0, stream, glass);
	wait = lcd_neighbour_wait_ns(lcd, stream);
	EXPECT_GT(wait, 4 * MS);
	EXPECT_LT(wait, 6 * MS + (slowdown() - 1) * MS / 4);
	SHOWS(glass);
}

TEST_ON(other_devices_get_their_turn, backpack, .rig = "i2c");
TEST_ON(other_devices_get_their_turn, backpack_10_khz, .rig = "i2c10k");
TEST_ON(other_devices_get_their_turn, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(other_devices_get_their_turn, aip31068, LCD_AIP31068("i2c"));

LCD_TEST(two_controllers_work_at_once, MODULE(40, 4), .props = "hit,delay-percent = <1000>;")
{
	char stream[LCD_PAGE], glass[LCD_PAGE];
	__u64 start;

	lcd_page(lcd, 0, stream, glass);
	start = now_ns();
	PUT(stream);
	/* One after the other, their 162 waits alone would take 92 ms. */
	EXPECT_LT(now_ns() - start, 70 * MS);
	SHOWS(glass);
}

LCD_TEST(no_message_outlasts_the_adapters_time_out, .rig = "i2c10k",
	 MODULE(40, 4, .wiring = SIM_LCD_TWO_ENABLES), .props = "hit,enable-pins = <2 1>;" ROM_A00)
{
	struct sim_lcd_state before;

	PAGE(0);
	PUT("\e[Hàáâãèéêë");
	before = *lcd_look(lcd);
	RECOUNT();
	SET("refresh", "1");
	EXPECT_TRUE(lcd_same_picture(&before, lcd_look(lcd)));
	EXPECT_EQ(0, COUNT(failures));
	/* More than a second's worth. */
	EXPECT_GT(COUNT(wire_bytes), 10000 / 9);
}

static LCD_BODY(only_differences_are_sent)
{
	char stream[LCD_PAGE + 1] = "\f", glass[LCD_PAGE];

	PAGE(0);
	RECOUNT();
	lcd_sim(lcd, SIM_LCD_WATCH, 0);
	lcd_page(lcd, 0, stream + 1, glass);
	PUT(stream);
	EXPECT_EQ(0, COUNT(transfers));
	EXPECT_EQ(0, COUNT(flickers));

	stream[30] = '!';
	PUT(stream);
	EXPECT_EQ(1, COUNT(data));
	EXPECT_EQ(1, COUNT(instructions));

	RECOUNT();
	sleep_ms(60000);
	EXPECT_EQ(0, COUNT(transfers));
}

TEST_ON(only_differences_are_sent, gpio);
TEST_ON(only_differences_are_sent, backpack, .rig = "i2c");
TEST_ON(only_differences_are_sent, mcp23008, LCD_MCP23008("i2c"));
TEST_ON(only_differences_are_sent, st7032, LCD_ST7032("i2c"));

LCD_TEST(text_that_stays_does_not_flicker)
{
	PAGE(0);
	RECOUNT();
	PUT("\f0");
	SHOWS("0");
	EXPECT_EQ(0, COUNT(clears));
}

/* Slower than any datasheet allows, as some real glass is. */
static LCD_BODY(a_slow_clone_is_right_after_a_clear)
{
	for (int round = 0; round < 3; round++) {
		PAGE(round);
		RECOUNT();
		PUT("\fa");
		EXPECT_EQ(1, COUNT(clears));
		SHOWS("a");
	}
}

TEST_ON(a_slow_clone_is_right_after_a_clear, gpio,
	MODULE(.profile = SIM_LCD_HITACHI, .osc_khz = 175));
TEST_ON(a_slow_clone_is_right_after_a_clear, backpack, .rig = "i2c", MODULE(.osc_khz = 175));

TEST_HARNESS_MAIN
