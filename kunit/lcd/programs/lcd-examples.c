// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/examples' charlcd.py and menu.py, run by a user who is not root. */
#include <linux/input.h>

#include "lcd-test.h"

#define AS_PI(command)	SH("udevadm settle && su -p pi -c \"PATH=$PATH \"'%s'", command)
#define PYTHON(code)	AS_PI("python3 -c \"from charlcd import CharLCD; " code "\"")
#define COMES(glass)	EXPECT_TRUE(lcd_shows_within(lcd, glass, 20000 * slowdown()))

static LCD_BODY(text_goes_where_rplcd_puts_it)
{
	PUT("\fold\ntext\nin all\nrows");
	AS_PI("python3 hello.py");
	SHOWS("Kitchen|21.5<df>C      open");

	/* Its newline keeps the column, and blanks nothing. */
	PYTHON("l = CharLCD(); l.write_string(\\\"abcdef\\rX\\nY\\r\\nZ\\\")");
	SHOWS("Xbcdef| Y|Z");
	PYTHON("l = CharLCD(); l.write_string(22 * chr(97) + chr(13) + chr(10) + 40 * chr(98))");
	SHOWS("aaaaaaaaaaaaaaaaaaaa|aa|bbbbbbbbbbbbbbbbbbbb|bbbbbbbbbbbbbbbbbbbb");
	PYTHON("CharLCD(auto_linebreaks=False).write_string(22 * chr(97))");
	SHOWS("aaaaaaaaaaaaaaaaaaaa");
}

TEST_ON(text_goes_where_rplcd_puts_it, plain, .props = ROM_A00)
TEST_ON(text_goes_where_rplcd_puts_it, replace, .props = ROM_A00 "hit,replace;")

LCD_TEST(glyphs_and_the_light, .props = ROM_A00)
{
	static const __u8 wanted[8] = { 0, 10, 31, 31, 14, 4, 0, 1 };
	__u8 dots[8];

	AS_PI("python3 -c \"from charlcd import CharLCD; l = CharLCD()\n"
	      "l.write_string(str(1234)); l.clear(); l.backlight_enabled = False\n"
	      "l.create_char(0, (0, 10, 31, 31, 14, 4, 0, 1))\n"
	      "l.cursor_pos = (3, 2); l.write_string(2 * chr(0))\"");
	SHOWS("|||  <00><00>");
	lcd_dots(lcd_look(lcd), 3, 3, dots);
	EXPECT_EQ(0, memcmp(wanted, dots, sizeof(dots)));
	LIGHT(0);
	PYTHON("CharLCD().backlight_enabled = True");
	LIGHT(255);
}

static void press(struct lcd *lcd, enum sim_lcd_key key)
{
	lcd_sim(lcd, SIM_LCD_PRESS, 1 << key);
	sleep_ms(600);
	lcd_sim(lcd, SIM_LCD_PRESS, 0);
	sleep_ms(200);
}

TEST(the_menu)
{
	struct sim_lcd_config plate = {
		16, 2, .expander = SIM_LCD_MCP23017, .wiring = SIM_LCD_PLATE,
	};
	struct lcd display = { .sim = lcd_sim_open("i2c") }, *lcd = &display;
	int overlay = open("/sys/kernel/debug/auxlcd-overlay", O_WRONLY | O_CLOEXEC), other;
	static char blob[65536];
	struct input_event event;

	lcd_sim(lcd, SIM_LCD_FIT, (unsigned long)&plate);
	ASSERT_LT(0, write(overlay, blob, file_read("/tmp/plate", blob, sizeof(blob))));
	ASSERT_EQ(0, sethostname("kiosk", 5));
	SH("sleep 1; udevadm settle; su -p pi -c \"PATH=$PATH sh /bench/recipes/run-menu\" &");
	COMES("> Host name");
	other = open("/dev/input/event0", O_RDONLY | O_NONBLOCK);

	press(lcd, SIM_LCD_SELECT);
	COMES("> Host name|kiosk");
	press(lcd, SIM_LCD_LEFT);
	SHOWS("> Host name|kiosk");
	press(lcd, SIM_LCD_UP);
	COMES("> Time");
	press(lcd, SIM_LCD_SELECT);
	EXPECT_EQ(strlen("> Time|12:34:56"), strlen(lcd_glass(lcd)));
	press(lcd, SIM_LCD_DOWN);
	COMES("> Host name");
	press(lcd, SIM_LCD_DOWN);
	COMES("> Load");
	press(lcd, SIM_LCD_SELECT);
	EXPECT_EQ(strlen("> Load|0.00 0.00 0.00"), strlen(lcd_glass(lcd)));

	/* Nobody else has heard the keys. */
	EXPECT_EQ(-1, read(other, &event, sizeof(event)));
	EXPECT_EQ(EAGAIN, errno);
	EXPECT_STREQ("", lcd_violations(lcd));
	SH("kill $(pidof python3); sleep 1");
}

TEST_HARNESS_MAIN
