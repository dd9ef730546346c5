// SPDX-License-Identifier: GPL-2.0-only
/* Leave out each step in turn, and see that auxlcd-check names that one. */
#include <grp.h>
#include <kselftest_harness.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "fbtest.h"
#include "lcd.h"

#define CONFIG		"/boot/firmware/config.txt"
#define MODULES		"/lib/modules/$(uname -r)"
#define VIDEO		44
#define MEMBER		1000
#define STRANGER	1001
#define SECONDS		300

#define RULER	"...5...10...15....>"
#define WHITE	0xffff
#define YELLOW	0xffe0

static char said[16384];

/* Run it as @user, who is in @group too. True if it found just that many problems. */
static bool run_as(uid_t user, gid_t group, const char *command, int problems)
{
	int status, found = 0;

	if (!fork()) {
		must(!setgroups(1, &group) && !setgid(user) && !setuid(user));
		_exit(shell("%s >/tmp/said 2>&1", command));
	}
	wait(&status);
	must(file_read("/tmp/said", said, sizeof(said)) > 0 && !unlink("/tmp/said"));
	for (char *line = said; *line; line = strchr(line, '\n') + 1) {
		printf("# %.*s\n", (int)strcspn(line, "\n"), line);
		found += !strncmp(line, "  PROBLEM", 9);
	}
	fflush(stdout);
	return found == problems && WEXITSTATUS(status) == !!problems;
}

static bool finds(int problems)
{
	return run_as(0, 0, "auxlcd-check", problems);
}

static bool draws(void)
{
	return run_as(0, 0, "auxlcd-check --picture", 0);
}

#define EXPECT_SAID(text) EXPECT_TRUE(strstr(said, text))

FIXTURE(check)
{
	struct lcd lcd;
	struct panel panel;
};

FIXTURE_SETUP(check)
{
	file_write(CONFIG, "dtparam=audio=on\n");
	must(!shell("modprobe -a auxlcd_hd44780_gpio auxlcd_hd44780_i2c auxlcd_st7789v"));
}

/* The displays go with the test's process. */
FIXTURE_TEARDOWN(check)
{
}

/* As the firmware tells the kernel which Pi it is on */
#define ZERO_2	0x902120
#define PI_4	0xc03114
#define PI_5	0xd04170

static int be_a(unsigned int revision)
{
	int overlay = overlay_apply("&{/} { system { linux,revision = <%u>; }; };", revision);

	must(overlay >= 0);
	return overlay;
}

TEST_F_TIMEOUT(check, no_overlay, SECONDS)
{
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("No overlay is loaded, and config.txt names none");

	file_write(CONFIG, "[pi5]\r\ndtoverlay=auxlcd-st7789v,drm\r\n");
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("Its line is under [pi5].");

	unlink(CONFIG);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("there is no config.txt");
}

TEST_F_TIMEOUT(check, bad_lines, SECONDS)
{
	file_write(CONFIG, "# dtoverlay=auxlcd-none\n"
		   "dtoverlay=auxlcd-hd44780 # mine\n"
		   "dtoverlay=auxlcd-hd44780,label=%068d\n"
		   "dtoverlay=auxlcd-hd44780,label=%067d\n"
		   "dtoverlay=auxlcd-hd4478\n"
		   "dtoverlay=other\ndtparam=unknown\n"
		   "dtoverlay=auxlcd-st7789v,bgr\ndtparam=rotate=90,rotation=90", 0, 0);
	ASSERT_TRUE(finds(5));
	EXPECT_SAID("# mine\n  PROBLEM: The firmware reads that comment");
	EXPECT_SAID("only 98 characters");
	EXPECT_SAID("no /boot/firmware/overlays/auxlcd-hd4478.dtbo");
	EXPECT_SAID("auxlcd-st7789v has no parameter 'rotation'");
	EXPECT_SAID("config.txt has 5, and the kernel 0");
}

/* pi-config tries the reader alone, and pi-raspi3b the comparison with what runs. */
TEST_F_TIMEOUT(check, lines_in_other_forms, SECONDS)
{
	be_a(PI_4);
	file_write("/boot/firmware/lcd.txt", "dtoverlay=auxlcd-st7789v:rotate=90,bgr\n");
	file_write(CONFIG, "[pi5]\ndtoverlay=auxlcd-hd44780\n[pi4]\ninclude lcd.txt\n"
		   "dtoverlay=a-makers-own\n");
	must(!shell("cd /boot/firmware/overlays; cp auxlcd-st7032.dtbo a-makers-own.dtbo"));
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("[pi4] dtoverlay=auxlcd-st7789v:rotate=90,bgr   (in lcd.txt)\n");
	EXPECT_SAID("config.txt has 2, and the kernel 0");
}

TEST_F_TIMEOUT(check, the_stock_minipitft13, SECONDS)
{
	must(!shell("echo '/dts-v1/; / { };' | dtc -o /boot/firmware/overlays/minipitft13.dtbo"));
	file_write(CONFIG, "dtoverlay=minipitft13,rotate=90\n");
	self->panel.compatible = "fbtft,minipitft13";
	self->panel.rotate = 90;
	panel_add(&self->panel);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("[all] dtoverlay=minipitft13,rotate=90\n");
	EXPECT_SAID("\n    dtoverlay=auxlcd-st7789v,minipitft-1in3,rotate=90\n");
}

TEST_F_TIMEOUT(check, pwm_channel, SECONDS)
{
	struct lcd_setup setup = {
		.props = "backlight = <&light>;",
		.nodes = "light: auxlcd-backlight@12 { compatible = \"pwm-backlight\";"
			 "pinctrl-names = \"default\"; pwms = <&lcd_gpio 0 200000 0>; };",
	};
	int board = be_a(PI_4);

	ASSERT_TRUE(lcd_add(&self->lcd, &setup));
	ASSERT_TRUE(finds(0));
	close(board);
	be_a(PI_5);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("GPIO 18 is PWM channel 2, not 0");
	EXPECT_SAID("\n    dtparam=pwm_channel=2\n");
}

TEST_F_TIMEOUT(check, reset_flagged_active_high, SECONDS)
{
	self->panel.props = "reset-gpios = <&tft_gpio 1 0>;";
	panel_add(&self->panel);
	ASSERT_TRUE(finds(0));
	EXPECT_SAID("WARNING: reset-gpios is flagged active high");
	EXPECT_SAID("GPIO_ACTIVE_LOW");
	EXPECT_FALSE(strstr(said, "No problem found"));
}

TEST_F_TIMEOUT(check, spi_clock, SECONDS)
{
	int board = be_a(ZERO_2);

	self->panel.hz = 62500000;
	self->panel.setup.bus_core_hz = 400000000;
	ASSERT_TRUE(panel_start(&self->panel));
	ASSERT_TRUE(finds(0));
	EXPECT_SAID("SPI clock: 50 MHz, enough for 40.7 whole frames a second.\n    While");
	EXPECT_SAID("fall to 31.25 MHz, enough for 25.4 whole");
	EXPECT_SAID("core_freq_fixed=1");
	EXPECT_SAID("No problem found");

	file_write(CONFIG, "[pi0]\ncore_freq_fixed=1\n");
	ASSERT_TRUE(finds(0));
	EXPECT_FALSE(strstr(said, "core_freq_fixed"));

	close(board);
	be_a(PI_4);
	ASSERT_TRUE(finds(0));
	EXPECT_SAID("fall to 20 MHz");

	/* As if the module were an older one */
	must(!shell("mount --bind /dev/null " TFT_DRIVER "/spi*/effective_speed_hz"));
	EXPECT_TRUE(finds(0));
	EXPECT_SAID("62.5 MHz, enough for 50.9 whole frames a second.\n    That is what");
	must(!shell("umount " TFT_DRIVER "/spi*/effective_speed_hz"));
}

TEST_F_TIMEOUT(check, module_missing, SECONDS)
{
	must(!shell("rmmod auxlcd_hd44780_gpio"));
	lcd_add(&self->lcd, &(struct lcd_setup){});
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("sudo modprobe auxlcd_hd44780_gpio");

	must(!shell("mv " MODULES "/updates/auxlcd_hd44780*.ko /tmp; depmod"));
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("auxlcd_hd44780_gpio is not built for kernel");
	EXPECT_SAID("the headers of kernel");
	must(!shell("mv /tmp/*.ko " MODULES "/updates; depmod"));
}

TEST_F_TIMEOUT(check, kernel_without_drm, SECONDS)
{
	must(!shell("mv " MODULES "/updates/auxlcd_st7789v_drm.ko /tmp; depmod"));
	self->panel.compatible = "auxlcd,st7789v-drm";
	panel_add(&self->panel);
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("It needs Linux 6.12 or later, with DRM.");
	must(!shell("mv /tmp/*.ko " MODULES "/updates; depmod"));
}

TEST_F_TIMEOUT(check, drm_did_not_compile, SECONDS)
{
	file_write("/usr/local/bin/modinfo", "#!/bin/sh\necho Stand-in\n");
	must(!chmod("/usr/local/bin/modinfo", 0755));
	self->panel.compatible = "auxlcd,st7789v-drm";
	panel_add(&self->panel);
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("auxlcd_st7789v_drm did not compile");
	unlink("/usr/local/bin/modinfo");
}

TEST_F_TIMEOUT(check, in_tree_driver, SECONDS)
{
	must(!shell("modprobe hd44780"));
	EXPECT_TRUE(lcd_add(&self->lcd, &(struct lcd_setup){ .driver = LCD_MAINLINE }));
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("The in-tree driver hd44780 has the display");
	must(!shell("rmmod hd44780"));
}

TEST_F_TIMEOUT(check, bad_nodes, SECONDS)
{
	struct lcd_setup setup = { .props = "rs-gpios = <&lcd_gpio 4 0>;", .without = "rs-gpios" };

	lcd_add(&self->lcd, &setup);
	self->panel.props = "rotate = <45>;";
	panel_add(&self->panel);
	must(overlay_apply("&{/} { off { shelf { compatible = \"hit,hd44780\"; }; }; };") >= 0);
	ASSERT_TRUE(finds(4));
	EXPECT_SAID("GPIO 4 is both data-gpios and rs-gpios");
	EXPECT_SAID("The driver refused the display.\n    [");
	EXPECT_TRUE(strstr(said, "rotate is 45") < strstr(said, "Kernel log:"));
	EXPECT_SAID("The kernel made no device of this node");
}

TEST_F_TIMEOUT(check, missing_backlight, SECONDS)
{
	struct lcd_setup setup = { .props = "backlight = <&light>;", .nodes = "light: light { };" };

	lcd_add(&self->lcd, &setup);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("The driver waits for something");
	EXPECT_SAID("supplier light not ready");
}

TEST_F_TIMEOUT(check, wrong_address, SECONDS)
{
	ASSERT_TRUE(lcd_add(&self->lcd, &(struct lcd_setup){ .rig = "i2c" }));
	lcd_remove(&self->lcd);
	must(overlay_apply("&lcd_i2c_bus { lcd@3f { reg = <0x3f>; %s %s }; };",
			   "compatible = \"hit,hd44780-pcf8574\";",
			   "display-width-chars = <16>; display-height-chars = <2>;") >= 0);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("No answer at address 0x3f on I2C bus");
	EXPECT_SAID("try addr=0x27.");

	must(!chown("/dev/lcd", 0, VIDEO) && !chmod("/dev/lcd", 0660));
	ASSERT_TRUE(run_as(MEMBER, VIDEO, "auxlcd-check", 1));
	EXPECT_SAID("No answer at address 0x3f on I2C bus");
	EXPECT_SAID("sudo i2cdetect -y");
}

TEST_F_TIMEOUT(check, an_st7032_that_cannot_acknowledge, SECONDS)
{
	ASSERT_TRUE(lcd_add(&self->lcd, &(struct lcd_setup){ LCD_ST7032("i2c") }));
	lcd_sim(&self->lcd, SIM_LCD_PLUG, 0);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("AQM1602 or AQM0802 cannot pull SDA low");
	EXPECT_SAID("PCA9515");
}

TEST_F_TIMEOUT(check, a_node_of_ours_without_a_driver, SECONDS)
{
	ASSERT_TRUE(lcd_add(&self->lcd, &(struct lcd_setup){
		.nodes = "auxlcd-plate-keys { compatible = \"gpio-keys-polled\"; };" }));
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("/auxlcd-plate-keys (gpio-keys-polled):\n  PROBLEM: It has found no driver");
}

TEST_F_TIMEOUT(check, a_display_without_a_node, SECONDS)
{
	static const char adapter[] = "cd /sys/bus/platform/devices/lcd_i2c/i2c-*";

	self->lcd.sim = lcd_sim_open("i2c");
	lcd_sim(&self->lcd, SIM_LCD_FIT, (unsigned long)&(struct sim_lcd_config){ 20, 4 });
	ASSERT_EQ(0, shell("%s; echo hd44780-pcf8574 0x27 >new_device", adapter));
	EXPECT_TRUE(draws());
	EXPECT_SAID("-0027 (hd44780-pcf8574):");
	EXPECT_TRUE(strstr(lcd_glass(&self->lcd), RULER));
	ASSERT_EQ(0, shell("%s; echo 0x27 >delete_device", adapter));
}

/* pi-mipi-dbi compares the pictures. */
TEST_F_TIMEOUT(check, a_line_for_mipi_dbi_spi, SECONDS)
{
	panel_firmware("hat.bin", (__u8[]){ 0xb7, 1, 0x36, 0x36, 1, 0xa0 }, 6);
	file_write(CONFIG, "dtoverlay=mipi-dbi-spi,spi0-1,speed=70000000\n"
		   "dtparam=compatible=hat\\0panel-mipi-dbi-spi\n"
		   "dtparam=width=240,height=135,x-offset=40,y-offset=52,write-only\n"
		   "dtparam=dc-gpio=9,backlight-pwm,backlight-pwm-gpio=13,cpha=off\n"
		   "dtoverlay=mipi-dbi-spi\n"
		   "dtoverlay=other\ndtparam=width=1\n");
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("\n    dtoverlay=auxlcd-st7789v,drm,firmware=hat.bin,spi0-1,speed=70000000,");
	EXPECT_SAID(",width=135,height=240\n    dtparam=col_offset=52,row_offset=40,dc_pin=9,");
	EXPECT_SAID(",no_miso,no_reset,pwm_pin=13\n");
	EXPECT_SAID("cannot move to auxlcd. /lib/firmware/panel.bin is missing");
}

TEST_F_TIMEOUT(check, unplugged_while_idle, SECONDS)
{
	ASSERT_TRUE(lcd_start(&self->lcd, &(struct lcd_setup){ .rig = "i2c" }));
	ASSERT_TRUE(finds(0));
	EXPECT_SAID("No problem found");
	lcd_sim(&self->lcd, SIM_LCD_PLUG, 0);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("No answer at address 0x27");
	EXPECT_SAID("Nothing else answers");
}

/* As the stock hd44780-i2c-lcd and the RGB plate have it */
TEST_F_TIMEOUT(check, expander_missing_at_boot, SECONDS)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){ .rig = "i2c", .expander = true }));
	must(!shell("cd /sys/bus/i2c/drivers/pcf857x; echo *-0027 >unbind"));
	lcd_unbind(lcd);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("answers, but no driver has it");
	lcd_sim(lcd, SIM_LCD_PLUG, 0);
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("No answer at address 0x27");
}

TEST_F_TIMEOUT(check, access, SECONDS)
{
	ASSERT_TRUE(lcd_add(&self->lcd, &(struct lcd_setup){}));
	ASSERT_TRUE(run_as(MEMBER, VIDEO, "auxlcd-check", 1));
	EXPECT_SAID("udev's rule was not applied");

	must(!chown("/dev/lcd", 0, VIDEO) && !chmod("/dev/lcd", 0660));
	EXPECT_TRUE(run_as(MEMBER, VIDEO, "auxlcd-check", 0));
	EXPECT_TRUE(run_as(MEMBER, MEMBER, "auxlcd-check", 1));
	EXPECT_SAID("Log in again");
	EXPECT_TRUE(run_as(STRANGER, STRANGER, "auxlcd-check", 1));
	EXPECT_SAID("sudo adduser stranger video");
	EXPECT_TRUE(run_as(0, 0, "SUDO_USER=stranger auxlcd-check", 1));
	EXPECT_SAID("stranger is not in the group video");

	must(!shell("rm /dev/lcd; echo Hello >/dev/lcd"));
	EXPECT_TRUE(finds(1));
	EXPECT_SAID("/dev/lcd is not a device");
	unlink("/dev/lcd");
}

TEST_F_TIMEOUT(check, lcd_pictures, SECONDS)
{
	struct lcd *lcd = &self->lcd, second;

	ASSERT_TRUE(lcd_start(lcd, &(struct lcd_setup){
		.props = "hit,rom = \"a00\"; hit,encoding = \"windows-1252\"; hit,line-wrap;",
	}));
	ASSERT_TRUE(lcd_add(&second, &(struct lcd_setup){
		.rig = "i2c", .module = { 16, 2 }, .props = "hit,replace; hit,marquee;",
	}));
	lcd_puts(lcd->fd, "Old text\033[Ld\033[L-");
	ASSERT_TRUE(draws());
	EXPECT_STREQ("1 <b1><c7><e4> ..10...15....>|2" RULER "|3" RULER "|4" RULER, lcd_glass(lcd));
	EXPECT_TRUE(lcd->seen.light);
	EXPECT_STREQ("1 <b1><c7><e4> ..10...15>|2...5...10...15>", lcd_glass(&second));
	EXPECT_SAID("    1 ??? ..10...15>\n    2...5...10...15>\n");
	EXPECT_STREQ("1", lcd_get(lcd, "utf8"));
	EXPECT_STREQ("windows-1252", lcd_get(lcd, "encoding"));
	EXPECT_STREQ("0", lcd_get(&second, "utf8"));
}

/* The white dots of the red bar, shrunk by @scale, spell its name. */
static bool spells_red(const __u16 *glass, int width, int height, int scale)
{
	static const char name[5][18] = {
		"####  ##### #### ",
		"#   # #     #   #",
		"####  ####  #   #",
		"#  #  #     #   #",
		"#   # ##### #### ",
	};
	const __u16 *first = glass;

	while (*first != 0xf800 || first[1] != WHITE)
		if (++first == glass + width * height - 1)
			return false;
	for (int y = 0; y < 5 * scale; y++)
		for (int x = 0; x < 17 * scale; x++)
			if (first[1 + y * width + x] !=
			    (name[y / scale][x / scale] == '#' ? WHITE : 0xf800))
				return false;
	return true;
}

static void expect_picture(struct __test_metadata *_metadata, struct panel *p, int scale)
{
	static const __u16 bars[] = { 0, 0xf800, 0x07e0, 0x001f, WHITE, 0 };
	int width = p->var.xres, height = p->var.yres;
	const __u16 *glass;

	ASSERT_TRUE(panel_state(p).lit && panel_state(p).display_on && !panel_faults(p));
	glass = panel_glass(p);
	for (int i = 0; i < width * height; i++) {
		int x = i % width, y = i / width;
		bool edge = x == 0 || y == 0 || x == width - 1 || y == height - 1;
		bool gap = x == 1 || y == 1 || x == width - 2 || y == height - 2;

		ASSERT_TRUE(edge ? glass[i] == WHITE : !gap || !glass[i]);
		ASSERT_TRUE(glass[i] != YELLOW || (x < width / 4 && y < height / 4));
	}
	EXPECT_EQ(YELLOW, glass[4 * width + 4]);
	for (int i = 0; i < 6; i++)
		EXPECT_EQ(bars[i], glass[(2 * i + 1) * height / 12 * width + width - 5]);
	EXPECT_TRUE(spells_red(glass, width, height, scale));
}

TEST_F_TIMEOUT(check, panel_with_the_console, SECONDS)
{
	ASSERT_TRUE(panel_start(&self->panel));
	ASSERT_TRUE(draws());
	EXPECT_SAID("The console is on this panel");
	EXPECT_SAID("240x320 pixels");
	expect_picture(_metadata, &self->panel, 3);
}

TEST_F_TIMEOUT(check, console_unbound, SECONDS)
{
	ASSERT_TRUE(panel_start(&self->panel));
	ASSERT_EQ(0, file_write("/sys/class/vtconsole/vtcon1/bind", "0"));
	ASSERT_TRUE(finds(1));
	EXPECT_SAID("The console has left all screens");
	EXPECT_FALSE(strstr(said, "on this panel"));

	ASSERT_EQ(0, shell("auxlcd-check | sed -n 's/.*meant that: //p' | sed 's/sudo //' | sh"));
	ASSERT_TRUE(finds(0));
	EXPECT_SAID("The console is on this panel");
}

TEST_F_TIMEOUT(check, drm_panel, SECONDS)
{
	struct panel *p = &self->panel;

	must(!shell("modprobe auxlcd_st7789v_drm"));
	p->compatible = "auxlcd,st7789v-drm";
	p->setup = (struct tft_setup){ 76, 284, 82, 18 };
	p->rotate = 90;
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(draws());
	EXPECT_SAID("/dev/dri/card0");
	EXPECT_SAID("284x76 pixels");
	sleep_ms(200 * slowdown());
	expect_picture(_metadata, p, 1);
}

/* Padded rows, 32 bits and the second page, as a player may leave it */
TEST_F_TIMEOUT(check, panel_beside_hdmi, SECONDS)
{
	struct panel *p = &self->panel;

	must(!shell("modprobe vfb vfb_enable=1"));
	p->setup = (struct tft_setup){ 135, 240, 52, 40 };
	ASSERT_TRUE(panel_start(p));
	ASSERT_TRUE(draws());
	EXPECT_SAID("The console is on fb0 (Virtual FB), such as HDMI");
	EXPECT_SAID("fbcon=map:1");
	expect_picture(_metadata, p, 2);

	must(!shell("mv /usr/bin/con2fbmap /tmp"));
	EXPECT_TRUE(finds(0));
	EXPECT_SAID("The console may be on another screen");
	must(!shell("mv /tmp/con2fbmap /usr/bin"));

	ASSERT_EQ(0, panel_set_mode(p, 32, 2));
	ASSERT_EQ(0, panel_pan(p, 240));
	ASSERT_EQ(0, ioctl(p->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_TRUE(draws());
	expect_picture(_metadata, p, 2);
}

TEST_HARNESS_MAIN
