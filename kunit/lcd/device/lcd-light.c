// SPDX-License-Identifier: GPL-2.0-only
/* The backlight as an LED, and at the end. */
#include "lcd-test.h"

#define LED	"/sys/class/leds/lcd::backlight/"

static int brightness(void)
{
	char text[8];

	return file_read(LED "brightness", text, sizeof(text)) > 0 ? atoi(text) : -1;
}

static void set_brightness(struct __test_metadata *_metadata, int level)
{
	ASSERT_EQ(0, file_write(LED "brightness", "%d", level));
	sleep_ms(20);
}

static LCD_BODY(the_led_and_the_escapes_agree)
{
	PUT("text\r");
	EXPECT_EQ(1, brightness());
	set_brightness(_metadata, 0);
	LIGHT(0);
	PUT("\n");
	SHOWS("text");
	LIGHT(0);
	PUT("\e[L+");
	EXPECT_EQ(1, brightness());
	PUT("\e[L-");
	EXPECT_EQ(0, brightness());
	set_brightness(_metadata, 255);
	LIGHT(255);
}

TEST_ON(the_led_and_the_escapes_agree, gpio);
TEST_ON(the_led_and_the_escapes_agree, backpack, .rig = "i2c");
TEST_ON(the_led_and_the_escapes_agree, dimmer, MODULE(.flags = SIM_LCD_PWM_LIGHT),
	.nodes = LCD_PWM_BACKLIGHT, .props = "backlight = <&light>;", .without = "backlight-gpios");

LCD_TEST(it_follows_the_time_out, .props = "hit,backlight-timeout-ms = <500>;")
{
	sleep_ms(600);
	EXPECT_EQ(0, brightness());
	set_brightness(_metadata, 1);
	LIGHT(255);
	sleep_ms(600);
	LIGHT(0);
}

LCD_TEST(a_timer_blinks_it_until_the_display_goes, .rig = "i2c")
{
	PUT("Alarm");
	ASSERT_EQ(0, file_write(LED "trigger", "timer"));
	RECOUNT();
	sleep_ms(5250);
	EXPECT_LE(9, COUNT(light_changes));
	EXPECT_GE(11, COUNT(light_changes));
	SHOWS("Alarm");

	ASSERT_EQ(0, lcd_unbind(lcd));
	EXPECT_EQ(-1, brightness());
	sleep_ms(1000);
	LIGHT(0);
}

LCD_TEST(a_brief_outage_clears_nothing_however_fast_it_blinks, .rig = "i2c")
{
	PUT("Alarm");
	for (int round = 0; round < 5; round++) {
		FORGIVE();
		lcd_fail(lcd, 0, 1000, 0);
		for (int blink = 0; blink < 4; blink++, sleep_ms(2))
			ASSERT_EQ(0, file_write(LED "brightness", "%d", blink % 2));
		lcd_fail(lcd, 0, 0, 0);
		sleep_ms(1000);
		EXPECT_LE(2, COUNT(failures));
		EXPECT_EQ(0, COUNT(clears));
		SHOWS("Alarm");
	}
}

LCD_TEST(each_display_with_a_light_has_its_own, .without = "backlight-gpios")
{
	struct lcd second;

	EXPECT_EQ(-1, brightness());
	ASSERT_TRUE(lcd_start(&second, &(struct lcd_setup){ .rig = "i2c" }));
	ASSERT_EQ(0, file_write("/sys/class/leds/lcd1::backlight/brightness", "0"));
	sleep_ms(20);
	EXPECT_EQ(0, lcd_look(&second)->light);
	lcd_remove(&second);
}

LCD_TEST(blank_at_exit_leaves_no_message, .props = "hit,blank-at-exit;")
{
	PUT("text\e[LC");
	ASSERT_EQ(0, lcd_unbind(lcd));
	SHOWS("");
	CURSOR("");
	LIGHT(0);
}

TEST_HARNESS_MAIN
