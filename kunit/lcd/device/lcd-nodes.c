// SPDX-License-Identifier: GPL-2.0-only
/* Bad nodes, and probes that fail or must wait. */
#include "lcd-test.h"

/**
 * struct refusal - a node that must fail probe
 * @setup: the node
 * @words: what its one message must hold
 */
struct refusal {
	struct lcd_setup setup;
	const char *words[2];
};

#define REFUSES(...) refuses(_metadata, (const struct refusal[]){ __VA_ARGS__, { } })
#define PIN(line)	"<&lcd_gpio " #line " 0>"

static void refuses(struct __test_metadata *_metadata, const struct refusal *cases)
{
	for (const struct refusal *bad = cases; bad->words[0]; bad++) {
		struct lcd lcd;

		klog_mark();
		EXPECT_FALSE(lcd_add(&lcd, &bad->setup)) {
			TH_LOG("case %td was bound", bad - cases);
		}
		for (int i = 0; i < 2 && bad->words[i]; i++) {
			EXPECT_EQ(1, klog_count(bad->words[i])) {
				TH_LOG("case %td: \"%s\"", bad - cases, bad->words[i]);
			}
		}
		EXPECT_EQ(-1, access("/dev/lcd", F_OK));
		EXPECT_EQ(0, lcd_look(&lcd)->counts.instructions);
		lcd_remove(&lcd);
	}
}

TEST(bad_sizes)
{
	REFUSES({ { .without = "display-width-chars" }, { "display-width-chars", "1 to 40" } },
		{ { .without = "display-height-chars" }, { "display-height-chars", "1 to 4" } },
		{ { .props = "display-width-chars = <0>;" }, { "display-width-chars", "1 to 40" } },
		{ { .props = "display-width-chars = <21>;" }, { "display-width-chars", "20" } },
		{ { .props = "display-width-chars = <20 4>;" }, { "display-width-chars" } },
		{ { .props = "display-width-chars = [14];" }, { "display-width-chars" } },
		{ { MODULE(20, 2), .props = "display-width-chars = <41>;" },
		  { "display-width-chars", "1 to 40" } },
		{ { .props = "display-height-chars = <0xffffffff>;" }, { "display-height-chars" } },
		{ { .props = "display-height-chars = <5>;", .rig = "i2c" },
		  { "display-height-chars", "1 to 4" } },
		{ { .props = "internal-buffer-width = <0>;" }, { "internal-buffer-width" } },
		{ { .props = "internal-buffer-width = <21>;" }, { "internal-buffer-width", "20" } },
		{ { .props = "hit,split-row;" }, { "hit,split-row", "one row" } },
		{ { MODULE(15, 1), .props = "hit,split-row;" }, { "hit,split-row", "even" } });
}

TEST(bad_settings)
{
	REFUSES({ { .props = "hit,rom = \"a01\";" }, { "hit,rom", "\"a00\" \"a02\"" } },
		{ { .props = "hit,rom;" }, { "hit,rom" } },
		{ { .props = "hit,boot-message = [41 42];" }, { "hit,boot-message", "string" } },
		{ { .props = "label = \"a\", \"b\";" }, { "label", "one string" } },
		{ { .props = "hit,delay-percent = <99>;" }, { "delay-percent", "100 to 1000" } },
		{ { .props = "hit,delay-percent = <1001>;" }, { "delay-percent", "100 to 1000" } },
		{ { .props = "hit,refresh-interval-ms = <99>;" }, { "interval-ms", "100" } },
		{ { .props = "hit,scroll-step-ms = <49>;" }, { "step-ms", "from 50" } },
		{ { .props = "hit,encoding = \"latin1\";" }, { "hit,encoding", "windows-1252" } },
		{ { .props = "hit,encoding = <1>;" }, { "hit,encoding", "one string" } },
		{ { .props = "hit,rom = \"\";" }, { "hit,rom", "\"st7032\"" } },
		{ { .props = "hit,backlight-timeout-ms = <86400001>;" }, { "timeout-ms" } },
		{ { .props = "backlight = <0x7fffffff>;" }, { "backlight must" } },
		{ { .props = "power-supply = <0x7fffffff>;" }, { "power-supply must" } });
}

TEST(bad_gpios)
{
	REFUSES({ { .without = "data-gpios" }, { "data-gpios", "4 or 8" } },
		{ { .props = "data-gpios = " PIN(4) "," PIN(5) ";" }, { "data-gpios", "4 or 8" } },
		{ { .without = "enable-gpios" }, { "enable-gpios", "1 or 2" } },
		{ { .without = "rs-gpios" }, { "rs-gpios must" } },
		{ { .props = "rw-gpios = <0x7fffffff>;" }, { "rw-gpios must" } },
		{ { MODULE(20, 2), .props = "enable-gpios = " PIN(10) "," PIN(11) ";" },
		  { "enable-gpios", "display-height-chars" } },
		{ { .without = "rw-gpios", .props = BUSY_POLL }, { "hit,busy-poll", "rw-gpios" } });
}

/* To gpiolib, this is a provider that has yet to come. */
TEST(a_pin_that_does_not_exist_is_named)
{
	struct lcd lcd;

	EXPECT_FALSE(lcd_add(&lcd, &(struct lcd_setup){ .props = "rs-gpios = " PIN(99) ";" }));
	EXPECT_EQ(0, shell("grep -q 'display-gpio.*rs-gpios' /sys/kernel/debug/devices_deferred"));
	lcd_remove(&lcd);
}

TEST(bad_pin_maps)
{
	REFUSES({ { .rig = "i2c", .props = "hit,rs-pin = <8>;" }, { "hit,rs-pin", "0 to 7" } },
		{ { .rig = "i2c", .props = "hit,data-pins = <4 5 6>;" }, { "hit,data-pins" } },
		{ { .rig = "i2c", .props = "hit,enable-pins = <1 2 3>;" }, { "hit,enable-pins" } },
		{ { .rig = "i2c", .props = "hit,rw-pin;" }, { "hit,rw-pin" } },
		{ { .rig = "i2c", .props = "display-width-chars = <40>;" },
		  { "display-width-chars", "hit,enable-pins" } });
}

TEST(one_pin_for_two_signals_names_both)
{
	REFUSES({ { .props = "rs-gpios = " PIN(10) ";" }, { "rs-gpios", "enable-gpios" } },
		{ { .props = "backlight-gpios = <&lcd_gpio 5 1>;" },
		  { "backlight-gpios", "data-gpios[1]" } },
		{ { .props = "data-gpios = " PIN(4) "," PIN(5) "," PIN(6) "," PIN(4) ";" },
		  { "data-gpios[0]", "data-gpios[3]" } },
		{ { .rig = "i2c", .props = "hit,rs-pin = <2>;" }, { "rs-pin", "enable-pins" } },
		{ { .rig = "i2c", .props = "hit,backlight-pin = <4>;" },
		  { "backlight-pin", "data-pins" } });
}

/* Whatever the values, the node is refused with a message or gives a display that works. */
TEST(random_values)
{
	static const char *const names[] = {
		"display-width-chars", "display-height-chars", "internal-buffer-width", "label",
		"hit,delay-percent", "hit,backlight-timeout-ms", "hit,refresh-interval-ms",
		"hit,boot-message", "hit,rom", "hit,split-row", "hit,enable-pins", "hit,data-pins",
	};
	static const char *const values[] = {
		"<0>", "<1>", "<2>", "<3>", "<7>", "<19>", "<64>", "<100>", "<0x80000000>",
		"<0xffffffff>", "<1 2>", "[]", "[01]", "\"\"", "\"text\"",
	};
	unsigned int bound = 0;
	__u64 seed = 1;

	for (int i = 0; i < 60; i++) {
		struct lcd display, *lcd = &display;
		char props[96], stream[LCD_PAGE], glass[LCD_PAGE];
		const char *name = names[i % ARRAY_SIZE(names)];
		struct lcd_setup setup = { .rig = "i2c1m", .props = props };

		sprintf(props, "%s = %s;", name, values[random_below(&seed, ARRAY_SIZE(values))]);
		klog_mark();
		if (lcd_start(lcd, &setup)) {
			lcd_page(lcd, 0, stream, glass);
			PUT(stream);
			PUT("\e[99;99H\e[LC!\n\e[Lx63y3;!\b\e[J");
			bound++;
		} else {
			/* Newer kernels also warn of a flag that has a value. */
			EXPECT_EQ(1, klog_count(name) - klog_count("Read of boolean")) {
				TH_LOG("with %s", props);
			}
		}
		lcd_remove(lcd);
	}
	EXPECT_GT(bound, 0);
}

#define EVERYTHING(where)	.rig = #where, MODULE(.flags = SIM_LCD_SWITCHED),	\
				.nodes = LCD_SUPPLY(#where) LCD_PWM_BACKLIGHT,		\
				.props = ROM_A00 "power-supply = <&vdd>; backlight = <&light>;"

static void expect_unwound(struct __test_metadata *_metadata, struct lcd *lcd)
{
	EXPECT_EQ(-ENODEV, lcd_unbind(lcd));
	EXPECT_EQ(-1, access("/sys/class/misc/lcd", F_OK));
	EXPECT_FALSE(lcd_look(lcd)->powered);
}

static LCD_BODY(each_allocation_of_probe_may_fail)
{
	unsigned int nth = 0, refused = 0;
	bool failed;

	close(lcd->fd);
	do {
		lcd_unbind(lcd);
		expect_unwound(_metadata, lcd);
		fail_allocation(++nth);
		refused += lcd_bind(lcd) == -ENOMEM;
		failed = fail_allocation(0);
	} while (failed);
	EXPECT_GT(refused, 10);

	EXPECT_STREQ("lcd", lcd->node);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	PAGE(0);
}

TEST_ON(each_allocation_of_probe_may_fail, gpio, EVERYTHING(gpio));
TEST_ON(each_allocation_of_probe_may_fail, backpack, EVERYTHING(i2c1m));

LCD_TEST(each_gpio_request_of_probe_may_fail, EVERYTHING(gpio))
{
	close(lcd->fd);
	ASSERT_EQ(0, lcd_unbind(lcd));
	/* Four data lines, E, RS, RW and the backlight. */
	for (int line = 0; line < 8; line++) {
		lcd_fail(lcd, line, 1, 0);
		EXPECT_EQ(-EIO, lcd_bind(lcd));
		expect_unwound(_metadata, lcd);
	}
	ASSERT_EQ(0, lcd_bind(lcd));
	lcd->fd = lcd_open(lcd, O_WRONLY);
	PAGE(0);
}

LCD_TEST(each_allocation_of_open_may_fail)
{
	unsigned int nth = 0;
	int fd;

	close(lcd->fd);
	do {
		fail_allocation(++nth);
		fd = lcd_open(lcd, O_WRONLY | O_EXCL);
		close(fd);
		ASSERT_NE(-EBUSY, fd);
	} while (fail_allocation(0));
	EXPECT_GT(nth, 2);
	EXPECT_GE(fd, 0);
}

static void waits_for(struct __test_metadata *_metadata, struct lcd *lcd, const char *driver,
		      const char *device)
{
	ASSERT_EQ(0, lcd_unbind(lcd));
	ASSERT_EQ(0, shell("echo %s >/sys/bus/%s/unbind", device, driver));
	EXPECT_NE(0, lcd_bind(lcd));
	EXPECT_EQ(-1, access("/dev/lcd", F_OK));

	ASSERT_EQ(0, shell("echo %s >/sys/bus/%s/bind", device, driver));
	sleep_ms(1000);
	ASSERT_TRUE(lcd_is_bound(lcd));
	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	PAGE(0);
}

LCD_TEST(probe_waits_for_its_providers, EVERYTHING(gpio))
{
	waits_for(_metadata, lcd, "platform/drivers/reg-fixed-voltage", "vdd");
	waits_for(_metadata, lcd, "platform/drivers/pwm-backlight", "light");
}

LCD_TEST(probe_waits_for_its_expander, .rig = "i2c", .expander = true)
{
	waits_for(_metadata, lcd, "i2c/drivers/pcf857x", "$(cd /sys/bus/i2c/devices; echo *-0027)");
}

TEST_HARNESS_MAIN
