// SPDX-License-Identifier: GPL-2.0-only
/* What is special to each of the other displays. lcd-wiring has what they share. */
#include <glob.h>
#include <linux/input.h>
#include <poll.h>

#include "lcd-test.h"

#define CHIP(what)	(lcd_look(lcd)->chip[0].what)
#define SIZE_16X2	.module.cols = 16, .module.rows = 2
#define REFUSES(words, ...) refuses(_metadata, words, &(struct lcd_setup){ __VA_ARGS__ })

const char *lcd_common_props = "hit,no-heal;";

static void refuses(struct __test_metadata *_metadata, const char *words,
		    const struct lcd_setup *setup)
{
	struct lcd lcd;

	klog_mark();
	EXPECT_FALSE(lcd_add(&lcd, setup));
	EXPECT_EQ(1, klog_count(words)) {
		TH_LOG("\"%s\"", words);
	}
	EXPECT_EQ(0, lcd_look(&lcd)->counts.instructions);
	lcd_remove(&lcd);
}

TEST(bad_nodes)
{
	REFUSES("hit,rs-pin and hit,enable-pins must not share pin 2", LCD_MCP23008("i2c"),
		.props = "hit,rs-pin = <2>;");
	REFUSES("cannot read a register", LCD_MCP23008("smbyte"));
	REFUSES("cannot write a 1-byte message", .rig = "smread");
	REFUSES("cannot write a 2-byte message", LCD_AIP31068("smbyte"));
	REFUSES("at most 20 with 4 rows", LCD_AIP31068("i2c"),
		.props = "display-width-chars = <40>;");
	EXPECT_EQ(0, klog_count("null"));
	REFUSES("from 0 to 63", LCD_ST7032("i2c"), .props = "sitronix,contrast = <64>;");
	REFUSES("from 0 to 63", LCD_ST7032("i2c"), .props = "sitronix,contrast = <1 2>;");
	REFUSES("\"hd44780\" or \"ws0010\"", .props = "hit,controller = \"ws0011\";");
	REFUSES("needs hit,controller", .props = "hit,rom = \"ws0010-russian\";");
	REFUSES("module with pins", LCD_ST7032("i2c"), .props = "hit,controller = \"ws0010\";");
	REFUSES("needs 8 data lines", LCD_WS0010("gpio"),
		.props = "hit,rom = \"ws0010-european1\";");
	REFUSES("needs 8 data lines", LCD_WS0010("i2c"),
		.props = "hit,rom = \"ws0010-european2\";");
}

#define ON_ADAPTER(line)	SH("cd /sys/bus/platform/devices/lcd_i2c/i2c-*; %s", line)
#define PARAMETERS		"cd /sys/module/auxlcd_hd44780_i2c/parameters; "

static void add_by_name(struct __test_metadata *_metadata, const char *name,
			struct sim_lcd_config module, const char *facts)
{
	struct lcd display = { .sim = lcd_sim_open("i2c"), .node = "lcd" }, *lcd = &display;
	char line[64];

	for (int round = 0; round < 2; round++) {
		lcd_sim(lcd, SIM_LCD_FIT, (unsigned long)&module);
		sprintf(line, "echo %s %u >new_device", name, sim_lcd_address(&module));
		ON_ADAPTER(line);
		SH("cd /sys/class/misc/lcd; test \"$(echo $(cat columns rows rom utf8))\" = '%s 1'",
		   facts);
		if (round)
			ON_ADAPTER("set -- *-00*; cd -P $1/driver; echo $1 >unbind; echo $1 >bind");
		SH("echo 'Hello\nworld' >/dev/lcd");
		SHOWS("Hello|world");
		EXPECT_STREQ("", lcd_violations(lcd));

		sprintf(line, "echo %u >delete_device", sim_lcd_address(&module));
		ON_ADAPTER(line);
		EXPECT_NE(0, access("/dev/lcd", F_OK));
	}
}

#define BY_NAME(name, facts, ...) \
	add_by_name(_metadata, name, (struct sim_lcd_config){ __VA_ARGS__ }, facts)

TEST(a_display_needs_no_devicetree)
{
	BY_NAME("hd44780-pcf8574", "20 4 a00", 20, 4);
	BY_NAME("hd44780-mcp23008", "20 4 a00", 20, 4, .expander = SIM_LCD_MCP23008,
		.wiring = SIM_LCD_ADAFRUIT);
	BY_NAME("aip31068", "16 2 a00", 16, 2, .profile = SIM_LCD_AIP31068);
	BY_NAME("st7032", "16 2 st7032", 16, 2, .profile = SIM_LCD_ST7032);

	SH(PARAMETERS "echo 8 >columns; echo 2 >rows; echo a02 >rom");
	BY_NAME("hd44780-pcf8574", "8 2 a02", 8, 2);

	klog_mark();
	SH(PARAMETERS "echo 5 >rows");
	ON_ADAPTER("echo hd44780-pcf8574 0x27 >new_device; echo 0x27 >delete_device");
	EXPECT_EQ(1, klog_count("display-height-chars must be one number from 1 to 4"));
	SH(PARAMETERS "echo 0 >columns; echo 0 >rows; echo >rom");
	BY_NAME("hd44780-pcf8574", "20 4 a00", 20, 4);
}

TEST(another_vendor_s_node_of_the_same_name_is_left_alone)
{
	struct lcd lcd = { .sim = lcd_sim_open("i2c") };

	lcd_sim(&lcd, SIM_LCD_RECOUNT, 0);
	klog_mark();
	ASSERT_LE(0, overlay_apply("&lcd_i2c_bus { lcd@3e { %s reg = <0x3e>; }; };",
				   "compatible = \"acme,st7032\";"));
	EXPECT_NE(0, access("/dev/lcd", F_OK));
	EXPECT_EQ(0, klog_count("auxlcd-hd44780"));
	EXPECT_EQ(0, lcd_look(&lcd)->counts.transfers);
}

LCD_TEST(mcp23008_recovers_within_the_write_after_a_dip, LCD_MCP23008("i2c"))
{
	PUT("old\n");
	klog_mark();
	lcd_sim(lcd, SIM_LCD_DIP, 0);
	SHOWS("");
	PUT("new");
	SHOWS("old|new");
	LIGHT(255);
	EXPECT_EQ(0, klog_count("auxlcd"));
}

LCD_TEST(mcp23008_healing_waits_for_a_module_that_has_just_got_power, LCD_MCP23008("i2c"))
{
	SET("heal", "1");
	PUT("text");
	sleep_ms(290);
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	lcd_sim(lcd, SIM_LCD_PLUG, 1);
	EXPECT_TRUE(lcd_shows_within(lcd, "text", 6000));
}

/* The nodes of the plate's overlay. */
#define KEY(name, pin, code)	"key-" name " { gpios = <&port_i2c " #pin " 1>;"	\
				"linux,code = <" #code ">; };"
#define LED(name, pin, colour)	"led-" name " { gpios = <&port_i2c " #pin " 1>;"	\
				"color = <" #colour ">; function = \"backlight\";"	\
				"default-state = \"on\"; };"
#define PLATE	LCD_PLATE("i2c"), SIZE_16X2, .nodes =					\
	"keys { compatible = \"auxlcd,plate-keys\"; poll-interval = <20>; autorepeat;"	\
	"pinctrl-names = \"default\"; pinctrl-0 = <&pullups>;"				\
	KEY("select", 0, 28) KEY("right", 1, 106) KEY("down", 2, 108) KEY("up", 3, 103)	\
	KEY("left", 4, 105) "}; rgb { compatible = \"gpio-leds\";"			\
	LED("red", 6, 1) LED("green", 7, 2) LED("blue", 8, 3) "};"

static int open_keys(void)
{
	char path[32];
	glob_t found;

	for (int tries = 0; tries < 100; tries++, sleep_ms(20)) {
		if (glob("/sys/devices/platform/keys/input/*/event*", 0, NULL, &found))
			continue;
		sprintf(path, "/dev/input/%s", basename(found.gl_pathv[0]));
		globfree(&found);
		return open(path, O_RDONLY);
	}
	return -1;
}

#define REPEAT	2

/* The next key's code, negative for a release, or 0 if none comes. */
static int next_key(int keys)
{
	struct input_event event;

	while (poll(&(struct pollfd){ keys, POLLIN }, 1, 300) == 1 &&
	       read(keys, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY && event.value != REPEAT)
			return event.value ? event.code : -event.code;
	return 0;
}

LCD_TEST(the_plate_has_five_keys, PLATE)
{
	static const int codes[SIM_LCD_KEYS] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	int keys = open_keys();

	ASSERT_LE(0, keys);
	EXPECT_EQ(0, next_key(keys));
	for (int key = 0; key < SIM_LCD_KEYS; key++) {
		lcd_sim(lcd, SIM_LCD_PRESS, 1 << key);
		PAGE(key);
		EXPECT_EQ(codes[key], next_key(keys));
		lcd_sim(lcd, SIM_LCD_PRESS, 0);
		EXPECT_EQ(-codes[key], next_key(keys));
	}
	close(keys);
}

static int count_key_events(int keys, int value)
{
	struct input_event event;
	int count = 0;

	while (poll(&(struct pollfd){ keys, POLLIN }, 1, 0) == 1 &&
	       read(keys, &event, sizeof(event)) == sizeof(event))
		count += event.type == EV_KEY && event.code == KEY_UP && event.value == value;
	return count;
}

LCD_TEST(a_held_key_repeats_and_no_tap_is_missed, PLATE)
{
	int keys = open_keys(), repeats = 0, taps = 0;

	lcd_sim(lcd, SIM_LCD_PRESS, 1 << SIM_LCD_UP);
	for (int i = 0; i < 30; i++) {
		sleep_ms(100);
		repeats += count_key_events(keys, REPEAT);
	}
	EXPECT_LT(50, repeats);

	for (int i = 0; i < 20; i++) {
		lcd_sim(lcd, SIM_LCD_PRESS, 0);
		sleep_ms(100 + 3 * i);
		lcd_sim(lcd, SIM_LCD_PRESS, 1 << SIM_LCD_UP);
		sleep_ms(40);
		taps += count_key_events(keys, 1);
	}
	EXPECT_EQ(20, taps);
	close(keys);
}

TEST(bad_keys_are_refused)
{
	static const char *const cases[][2] = {
		{ "", "poll-interval must be given" },
		{ "poll-interval = <50>; a { };", "each with a linux,code" },
		{ "poll-interval = <50>; a { linux,code = <768>; };", "each with a linux,code" },
		{ "poll-interval = <50>; a { linux,code = <1>; };", "cannot get the gpios of a" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		klog_mark();
		close(overlay_apply("&{/} { keys { compatible = \"auxlcd,plate-keys\"; %s }; };",
				    cases[i][0]));
		EXPECT_EQ(1, klog_count(cases[i][1]));
	}
}

LCD_TEST(the_plate_has_three_colours, PLATE)
{
	static const char *const colours[] = { "red", "green", "blue" };
	int quick = lcd_open(lcd, O_WRONLY | O_NONBLOCK);
	char stream[LCD_PAGE], glass[LCD_PAGE], path[64];

	sleep_ms(500);
	EXPECT_EQ(7, lcd_look(lcd)->colours);
	for (int mix = 0; mix < 8; mix++) {
		/* Blue shares a port with the text that is on its way. */
		lcd_page(lcd, mix, stream, glass);
		ASSERT_EQ(0, lcd_puts(quick, stream));
		for (int i = 0; i < 3; i++) {
			sprintf(path, "/sys/class/leds/%s:backlight/brightness", colours[i]);
			ASSERT_EQ(0, file_write(path, "%d", mix >> i & 1));
			sleep_ms(5);
		}
		EXPECT_TRUE(lcd_shows_within(lcd, glass, 1000));
		EXPECT_EQ(mix, lcd_look(lcd)->colours);
	}
	close(quick);
}

static LCD_BODY(ws0010_restarts_warm_with_half_a_byte_pending)
{
	for (unsigned int nibble = 0; nibble <= 16; nibble++) {
		close(lcd->fd);
		ASSERT_EQ(0, lcd_unbind(lcd));
		if (nibble < 16)
			lcd_sim(lcd, SIM_LCD_STRAY, nibble << 4);
		ASSERT_EQ(0, lcd_bind(lcd));
		lcd->fd = lcd_open(lcd, O_WRONLY);
		PUT("clean\ntext");
		SHOWS("clean|text");
		/* The first zero cannot but complete these two as function sets. */
		if (nibble == 2 || nibble == 3)
			EXPECT_STREQ("", lcd_violations_but(lcd, SIM_LCD_FORBIDDEN));
		RECOUNT();
	}
}

TEST_ON(ws0010_restarts_warm_with_half_a_byte_pending, gpio, LCD_WS0010("gpio"));
TEST_ON(ws0010_restarts_warm_with_half_a_byte_pending, backpack, LCD_WS0010("i2c400k"));

LCD_TEST(ws0010_needs_its_property, LCD_WS0010("gpio"), .module.flags = SIM_LCD_WARM,
	 .props = "hit,controller = \"hd44780\";")
{
	PUT("text");
	SHOWS("");
	EXPECT_LT(0, COUNT(violations[SIM_LCD_BUSY]));
	FORGIVE();
}

static LCD_BODY(ws0010_selects_the_table)
{
	static const char *const tables[] = {
		"ws0010-japanese", "ws0010-european1", "ws0010-russian", "ws0010-european2",
	};
	unsigned int table = CHIP(font_table);

	EXPECT_STREQ(tables[table], lcd_get(lcd, "rom"));
	PUT("\e[Ln\e[LI");
	SET("refresh", "1");
	EXPECT_EQ(table, CHIP(font_table));
}

#define TABLE(name)	.props = "hit,rom = \"ws0010-" name "\";"

TEST_ON(ws0010_selects_the_table, by_default, LCD_WS0010("gpio"));
TEST_ON(ws0010_selects_the_table, russian, LCD_WS0010("i2c"), TABLE("russian"));
TEST_ON(ws0010_selects_the_table, 1, LCD_WS0010("gpio"), .eight_bit = true, TABLE("european1"));
TEST_ON(ws0010_selects_the_table, 2, LCD_WS0010("gpio"), .eight_bit = true, TABLE("european2"));

/* Shifts, modes and the cursor, beside an HD44780 that is given the same. */
static LCD_BODY(looks_like_an_hd44780)
{
	static const char *const steps[] = {
		"\e[LL", "\e[LL\e[LL\e[LL\e[LL\e[LL\e[LL\e[LL", "\e[LR\e[LR", "\e[2;3H", "\e[LF",
		"\e[1;9H", "\e[Lf", "\e[LL\e[LL\e[LL\e[LL\e[LL", "\e[Ld", "\e[LD\e[LB",
	};
	struct lcd_setup setup = { .rig = "gpio2", MODULE(lcd->setup.module.cols,
							   lcd->setup.module.rows) };
	char stream[LCD_PAGE], glass[LCD_PAGE];
	struct lcd plain;

	ASSERT_TRUE(lcd_start(&plain, &setup));
	lcd_page(lcd, 0, stream, glass);
	strcat(stream, "\e[LC");
	for (int i = 0; i < 100; i++) {
		const char *text = i ? steps[i % ARRAY_SIZE(steps)] : stream;

		if (i == 50)
			text = "\e[H\e[Ln";
		PUT(text);
		ASSERT_EQ(0, lcd_puts(plain.fd, text));
		ASSERT_STREQ(lcd_glass(&plain), lcd_glass(lcd));
		ASSERT_STREQ(lcd_cursor(&plain), lcd_cursor(lcd));
	}
	lcd_remove(&plain);
}

TEST_ON(looks_like_an_hd44780, ws0010, LCD_WS0010("gpio"));
TEST_ON(looks_like_an_hd44780, ws0010_16x2, LCD_WS0010("gpio"), SIZE_16X2, .eight_bit = true);
TEST_ON(looks_like_an_hd44780, aip31068, LCD_AIP31068("i2c"), SIZE_16X2);
TEST_ON(looks_like_an_hd44780, st7032, LCD_ST7032("i2c"), SIZE_16X2);

static LCD_BODY(sleeps_without_power)
{
	PUT("text");
	ASSERT_EQ(0, suspend_awhile());
	lcd_sim(lcd, SIM_LCD_ASLEEP, (unsigned long)&lcd->seen);
	EXPECT_FALSE(lcd->seen.powered);
	EXPECT_EQ(0, fsync(lcd->fd));
	SHOWS("text");
	ASSERT_EQ(0, lcd_unbind(lcd));
	EXPECT_FALSE(lcd_look(lcd)->powered);
}

#define SUPPLIED(rig)	.module.flags = SIM_LCD_SWITCHED, .nodes = LCD_SUPPLY(rig),	\
			.props = "power-supply = <&vdd>;"

TEST_ON(sleeps_without_power, mcp23008, LCD_MCP23008("i2c"), SUPPLIED("i2c"));
TEST_ON(sleeps_without_power, ws0010, LCD_WS0010("gpio"), SUPPLIED("gpio"));
TEST_ON(sleeps_without_power, st7032, LCD_ST7032("i2c"), SUPPLIED("i2c"));

static LCD_BODY(a_row_is_one_run)
{
	PAGE(0);
	RECOUNT();
	PAGE(1);
	EXPECT_EQ(2, COUNT(transfers));
	EXPECT_EQ(2 * (4 + 16), COUNT(wire_bytes));
}

TEST_ON(a_row_is_one_run, aip31068, LCD_AIP31068("i2c"), SIZE_16X2);
TEST_ON(a_row_is_one_run, st7032, LCD_ST7032("i2c"), SIZE_16X2);

LCD_TEST(st7032_takes_pairs_at_400_khz, LCD_ST7032("i2c400k"), SIZE_16X2)
{
	PAGE(0);
	RECOUNT();
	PAGE(1);
	EXPECT_EQ(1 + 2 * 34, COUNT(wire_bytes));
}

LCD_TEST(aip31068_needs_no_wake_up_and_has_no_contrast, LCD_AIP31068("i2c"), SIZE_16X2)
{
	RECOUNT();
	SET("refresh", "1");
	/* Function set, entry mode, home, one address and display control. */
	EXPECT_EQ(5, COUNT(instructions));
	EXPECT_STREQ("ENOENT", lcd_get(lcd, "contrast"));
}

LCD_TEST(st7032_contrast_is_a_setting, LCD_ST7032("i2c"), SIZE_16X2)
{
	__u64 start;

	EXPECT_STREQ("st7032", lcd_get(lcd, "rom"));
	EXPECT_STREQ("32", lcd_get(lcd, "contrast"));
	EXPECT_EQ(32, CHIP(contrast));
	/* As in the module makers' examples. */
	EXPECT_EQ(0x4, CHIP(bias));
	EXPECT_EQ(0xc, CHIP(follower));
	EXPECT_FALSE(CHIP(icons));

	PUT("text");
	lcd_sim(lcd, SIM_LCD_WATCH, 0);
	start = now_ns();
	SET("contrast", "63");
	EXPECT_LT(now_ns() - start, 100 * MS);
	EXPECT_EQ(63, CHIP(contrast));
	SET("contrast", "0");
	EXPECT_EQ(0, CHIP(contrast));
	SET("contrast", "21");
	EXPECT_EQ(0, COUNT(flickers));

	EXPECT_EQ(-EINVAL, lcd_set(lcd, "contrast", "64"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "contrast", "dark"));
	PUT("\e[LI");
	EXPECT_EQ(21, CHIP(contrast));
	EXPECT_STREQ("21", lcd_get(lcd, "contrast"));
}

LCD_TEST(st7032_at_5_volts_has_its_own_contrast, LCD_ST7032("i2c"),
	 .module.flags = SIM_LCD_5_VOLTS)
{
	EXPECT_EQ(9, CHIP(contrast));
}

LCD_TEST(st7032_takes_its_contrast_from_the_node, LCD_ST7032("i2c"),
	 .props = "sitronix,contrast = <63>;")
{
	EXPECT_EQ(63, CHIP(contrast));
}

LCD_TEST(st7032_at_3_volts_needs_its_booster, LCD_ST7032("i2c"), .without = "sitronix,booster")
{
	PUT("text");
	SHOWS("");
}

TEST_HARNESS_MAIN
