// SPDX-License-Identifier: GPL-2.0-only
/* Backlights, supplies and suspend. */
#include "fbtest.h"
#include "lcd-test.h"

#define PWM_LIGHT	MODULE(.flags = SIM_LCD_PWM_LIGHT), .without = "backlight-gpios",	\
			.nodes = LCD_PWM_BACKLIGHT, .props = "backlight = <&light>;"
#define GPIO_LIGHT	.without = "backlight-gpios", .props = "backlight = <&light>;",		\
			.nodes = "light: light { compatible = \"gpio-backlight\";"		\
				 "gpios = <&lcd_gpio 12 0>; };"
#define SUPPLIED(where)	.rig = #where, MODULE(.flags = SIM_LCD_SWITCHED),			\
			.nodes = LCD_SUPPLY(#where), .props = "power-supply = <&vdd>;"
#define BRIGHTNESS	"/sys/class/backlight/light/brightness"

static LCD_BODY(the_backlight_obeys)
{
	LIGHT(255);
	RECOUNT();
	PUT("\e[LI\ftext");
	EXPECT_EQ(0, COUNT(light_changes));
	PUT("\e[L-");
	PUT("\e[LItext");
	SET("refresh", "1");
	LIGHT(0);
	EXPECT_EQ(1, COUNT(light_changes));

	PUT("\e[L*");
	sleep_ms(3800);
	LIGHT(255);
	sleep_ms(500);
	LIGHT(0);

	PUT("\e[L*\e[L+");
	sleep_ms(5000);
	LIGHT(255);
	ASSERT_EQ(0, lcd_unbind(lcd));
	LIGHT(0);
}

TEST_ON(the_backlight_obeys, gpio);
TEST_ON(the_backlight_obeys, backpack, .rig = "i2c");
TEST_ON(the_backlight_obeys, active_low, MODULE(.wiring = SIM_LCD_OTHER), .rig = "i2c",
	.props = OTHER_WIRING);
TEST_ON(the_backlight_obeys, pwm, PWM_LIGHT);
TEST_ON(the_backlight_obeys, gpio_backlight, GPIO_LIGHT);

LCD_TEST(an_active_low_gpio_is_honoured, .props = "backlight-gpios = <&lcd_gpio 12 1>;")
{
	EXPECT_FALSE(lcd_look(lcd)->lines & 1 << SIM_LCD_LIGHT);
	PUT("\e[L-");
	EXPECT_TRUE(lcd_look(lcd)->lines & 1 << SIM_LCD_LIGHT);
}

LCD_TEST(no_backlight_is_needed, .without = "backlight-gpios")
{
	PUT("a\e[L-b\e[L*c\e[L+");
	SHOWS("abc");
}

LCD_TEST(pwm_dims, PWM_LIGHT)
{
	ASSERT_EQ(0, file_write(BRIGHTNESS, "64"));
	PUT("text");
	LIGHT(64);
	PUT("\e[L-");
	LIGHT(0);
	PUT("\e[L+");
	LIGHT(64);
}

LCD_TEST(light_returns_after_others_turned_it_off, PWM_LIGHT)
{
	static const char *const relighting[] = { "\e[L+", "\e[L*" };
	struct panel other = { .no_led = true };

	SET("heal", "0");
	for (int i = 0; i < ARRAY_SIZE(relighting); i++) {
		ASSERT_EQ(0, file_write("/sys/class/backlight/light/bl_power", "4"));
		PUT("text leaves it as its owner set it");
		LIGHT(0);
		PUT(relighting[i]);
		LIGHT(255);
	}

	/* A framebuffer with no backlight of its own switches them all. */
	SH("modprobe -a auxlcd_sim_st7789v auxlcd_st7789v");
	ASSERT_TRUE(panel_start(&other));
	for (int i = 0; i < 2; i++) {
		SH("cd /sys/class/graphics/fb0; echo 0 >blank; echo 4 >blank");
		LIGHT(0);
		PUT(i ? "text" : "\e[L+");
		LIGHT(255);
	}
	PUT("\e[L-");
	sleep_ms(4100);
	SH("echo 0 >/sys/class/graphics/fb0/blank");
	LIGHT(0);
	panel_remove(&other);
}

LCD_TEST(an_idle_backlight_goes_off, .props = "hit,backlight-timeout-ms = <2000>;")
{
	sleep_ms(1500);
	PUT("a");
	sleep_ms(1800);
	LIGHT(255);
	/* Neither a refresh nor a reader is activity. */
	SET("refresh_interval_ms", "100");
	lcd_read(lcd);
	sleep_ms(500);
	LIGHT(0);
	SHOWS("a");
	SET("refresh_interval_ms", "0");

	PUT("b");
	LIGHT(255);
	SET("backlight_timeout_ms", "0");
	sleep_ms(5000);
	LIGHT(255);
	SET("backlight_timeout_ms", "100");
	sleep_ms(300);
	LIGHT(0);
	PUT("\e[L-c");
	LIGHT(0);
}

/* An input above VDD + 0.3 V is outside the absolute maximum ratings. */
static void expect_off(struct __test_metadata *_metadata, struct lcd *lcd)
{
	EXPECT_FALSE(lcd->seen.powered);
	if (!strcmp(lcd->setup.rig, "gpio"))
		EXPECT_EQ(0, lcd->seen.lines);
}

static LCD_BODY(the_supply_is_on_while_bound)
{
	PAGE(0);
	EXPECT_EQ(1, COUNT(power_ups));
	ASSERT_EQ(0, lcd_unbind(lcd));
	lcd_look(lcd);
	expect_off(_metadata, lcd);
	ASSERT_EQ(0, lcd_bind(lcd));
	EXPECT_EQ(0, strncmp("Linux-", lcd_glass(lcd), 6));
	EXPECT_EQ(0, COUNT(failures));
}

TEST_ON(the_supply_is_on_while_bound, gpio, SUPPLIED(gpio));
TEST_ON(the_supply_is_on_while_bound, backpack, SUPPLIED(i2c));

static LCD_BODY(is_dark_in_suspend_and_right_after)
{
	struct sim_lcd_state before;

	PAGE(0);
	PUT("\e%G\e[LG1150a150a150a150a;\e[2;2H\1é\e[LL\e[LC");
	before = *lcd_look(lcd);
	ASSERT_EQ(0, suspend_awhile());

	lcd_sim(lcd, SIM_LCD_ASLEEP, (unsigned long)&lcd->seen);
	EXPECT_EQ(0, lcd->seen.light);
	EXPECT_FALSE(lcd->seen.chip[0].display);
	if (lcd->setup.module.flags & SIM_LCD_SWITCHED)
		expect_off(_metadata, lcd);

	EXPECT_EQ(0, fsync(lcd->fd));
	EXPECT_TRUE(lcd_same_picture(&before, lcd_look(lcd)));
	PUT("\f");
	PAGE(1);
}

TEST_ON(is_dark_in_suspend_and_right_after, gpio);
TEST_ON(is_dark_in_suspend_and_right_after, pwm, PWM_LIGHT);
TEST_ON(is_dark_in_suspend_and_right_after, supplied, SUPPLIED(gpio));
TEST_ON(is_dark_in_suspend_and_right_after, supplied_backpack, SUPPLIED(i2c));
TEST_ON(is_dark_in_suspend_and_right_after, power_lost, MODULE(.flags = SIM_LCD_OFF_IN_SUSPEND));
TEST_ON(is_dark_in_suspend_and_right_after, power_lost_backpack, .rig = "i2c",
	MODULE(.flags = SIM_LCD_OFF_IN_SUSPEND));
TEST_ON(is_dark_in_suspend_and_right_after, gpio_pcf857x, .rig = "i2c", .expander = true);

/* Healing would repaint too. */
LCD_TEST(resume_repaints_unasked_and_keeps_the_light_off, MODULE(.flags = SIM_LCD_OFF_IN_SUSPEND),
	 .props = "hit,no-heal;")
{
	PUT("text\e[L-");
	ASSERT_EQ(0, suspend_awhile());
	EXPECT_TRUE(lcd_shows_within(lcd, "text", 500));
	LIGHT(0);
}

LCD_TEST(a_missing_backpack_does_not_stop_suspend, .rig = "i2c")
{
	SET("refresh_interval_ms", "100");
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	EXPECT_GT(0, lcd_puts(lcd->fd, "text"));
	EXPECT_EQ(0, suspend_awhile());
	lcd_sim(lcd, SIM_LCD_PLUG, 1);
	EXPECT_TRUE(lcd_shows_within(lcd, "text", 1200));
}

TEST_HARNESS_MAIN
