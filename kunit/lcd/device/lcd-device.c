// SPDX-License-Identifier: GPL-2.0-only
/* The device node and its sysfs attributes. */
#include <sys/ioctl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <sys/utsname.h>
#include <sys/wait.h>

#include "lcd-test.h"

static const char *const settings[] = {
	"utf8", "wrap", "scroll", "backlight_timeout_ms", "refresh_interval_ms", "replace",
	"marquee", "scroll_step_ms", "heal", "encoding", "refresh",
};

LCD_TEST(echo_works)
{
	struct stat node;

	ASSERT_EQ(0, stat("/dev/lcd", &node));
	EXPECT_EQ(makedev(10, 156), node.st_rdev);
	EXPECT_EQ(0, shell("echo text >/dev/lcd"));
	SHOWS("text");
}

LCD_TEST(appending_works)
{
	FILE *file = fopen("/dev/lcd", "a");

	ASSERT_NE(NULL, file);
	fputs("stdio\n", file);
	EXPECT_EQ(0, fclose(file));
	EXPECT_EQ(0, shell("echo tee | tee -a /dev/lcd >/dev/null && echo shell >>/dev/lcd"));
	SHOWS("stdio|tee|shell");
}

LCD_TEST(the_end_is_that_of_the_text, MODULE(8, 2))
{
	int fd = lcd_open(lcd, O_RDWR | O_APPEND);
	char text[8] = "";

	EXPECT_EQ(18, lseek(fd, 0, SEEK_END));
	EXPECT_EQ(0, read(fd, text, sizeof(text)));
	ASSERT_EQ(0, lcd_puts(fd, "\e%G\n      °C"));
	EXPECT_EQ(15, lseek(fd, -4, SEEK_END));
	EXPECT_EQ(4, read(fd, text, sizeof(text)));
	EXPECT_STREQ("°C\n", text);
}

LCD_TEST(sendfile_works)
{
	int file;

	ASSERT_EQ(0, file_write("/tmp/sent", "%*s\fsent\nwhole", 4093, "across two pages"));
	file = open("/tmp/sent", O_RDONLY);
	EXPECT_EQ(4104, sendfile(lcd->fd, file, NULL, 1 << 20));
	SHOWS("sent|whole");
}

LCD_TEST(the_size_is_told_as_by_a_terminal, MODULE(16, 2))
{
	struct winsize size = { 1, 1, 1, 1 };

	ASSERT_EQ(0, ioctl(lcd->fd, TIOCGWINSZ, &size));
	EXPECT_EQ(0, memcmp(&size, &(struct winsize){ .ws_row = 2, .ws_col = 16 }, sizeof(size)));
	EXPECT_EQ(EFAULT, ioctl(lcd->fd, TIOCGWINSZ, NULL) ? errno : 0);
	EXPECT_EQ(ENOTTY, ioctl(lcd->fd, TIOCSWINSZ, &size) ? errno : 0);
	ASSERT_EQ(0, lcd_unbind(lcd));
	EXPECT_EQ(ENODEV, ioctl(lcd->fd, TIOCGWINSZ, &size) ? errno : 0);
}

/* This bus is so slow that clearing the boot message takes 150 ms. */
TEST(a_slow_bus_does_not_hold_up_the_watchdog)
{
	struct lcd display, *lcd = &display;
	__u64 start;
	int watchdog, status;

	SH("modprobe softdog");
	ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){ .rig = "i2c10k", .props = "hit,replace;"
		"hit,boot-message = \"00000000000000000000\\n11111111111111111111\";" }));
	if (!fork())
		_exit(lcd_puts(lcd_open(lcd, O_WRONLY | O_TRUNC), "text"));
	sleep_ms(20);

	start = now_ns();
	watchdog = open("/dev/watchdog", O_WRONLY);
	lcd->fd = lcd_open(lcd, O_WRONLY | O_TRUNC);
	EXPECT_LT(now_ns() - start, 5 * MS * slowdown());
	EXPECT_EQ(0, lcd_puts(watchdog, "V"));
	close(watchdog);

	EXPECT_EQ(0, waitpid(-1, NULL, WNOHANG));
	wait(&status);
	EXPECT_EQ(0, status);
	lcd_remove(lcd);
}

TEST(the_boot_message_stays_until_a_writer_opens)
{
	struct lcd display, *lcd = &display;
	struct utsname kernel;
	char message[21];

	uname(&kernel);
	snprintf(message, sizeof(message), "Linux-%.14s", kernel.release);
	ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){ }));
	SHOWS(message);
	CURSOR("");
	LIGHT(255);
	EXPECT_EQ(0, strncmp(message, lcd_read(lcd), strlen(message)));
	SHOWS(message);

	lcd->fd = lcd_open(lcd, O_WRONLY);
	EXPECT_TRUE(lcd_shows_within(lcd, "", 20 * slowdown()));
	PUT("kept");
	close(lcd_open(lcd, O_WRONLY));
	SHOWS("kept");

	ASSERT_EQ(0, lcd_unbind(lcd));
	SHOWS("LCD driver unloaded.");
	LIGHT(0);
	RECOUNT();
	lcd_remove(lcd);
}

TEST(a_node_can_set_the_boot_message)
{
	static const char *const cases[][2] = {
		{ ROM_A00 "hit,boot-message = \"18°C\\n\\x1b[3Cwait\";", "18<df>C|   wait" },
		{ "hit,boot-message = \"\";", "" },
	};
	struct lcd display, *lcd = &display;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_TRUE(lcd_add(lcd, &(struct lcd_setup){ .props = cases[i][0] }));
		SHOWS(cases[i][1]);
		lcd->fd = lcd_open(lcd, O_WRONLY);
		PUT("x");
		SHOWS("x");
		RECOUNT();
		lcd_remove(lcd);
	}
}

LCD_TEST(a_daemon_and_a_script_both_write)
{
	PUT("daemon\e[3");
	EXPECT_EQ(0, shell("printf '\\033[2;1Hscript' >/dev/lcd"));
	PUT(";1Hagain");
	SHOWS("daemon|script|again");
}

LCD_TEST(a_writer_that_dies_in_a_sequence_harms_no_other)
{
	static const char *const stumps[] = { "\e", "\e[1;", "\e]0;", "\e[LG0", "\e[Lx" };

	for (int i = 0; i < ARRAY_SIZE(stumps); i++) {
		shell("exec >/dev/lcd; printf '%s'; kill -9 $$", stumps[i]);
		EXPECT_EQ(0, shell("printf %d >/dev/lcd", i));
	}
	SHOWS("01234");
}

LCD_TEST(o_excl_keeps_other_writers_out)
{
	int reader = lcd_open(lcd, O_RDONLY);

	EXPECT_EQ(-EBUSY, lcd_open(lcd, O_WRONLY | O_EXCL));
	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_RDWR | O_EXCL);
	PUT("mine");
	close(reader);
	EXPECT_EQ(-EBUSY, lcd_open(lcd, O_WRONLY));
	EXPECT_EQ(-EBUSY, lcd_open(lcd, O_WRONLY | O_EXCL));
	EXPECT_EQ(0, strncmp("mine", lcd_read(lcd), 4));

	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	EXPECT_EQ(0, shell("printf ! >/dev/lcd"));
	SHOWS("mine!");
}

LCD_TEST(nonblocking_writes_return_at_once_and_merge, .rig = "i2c")
{
	int fd = lcd_open(lcd, O_WRONLY | O_NONBLOCK);
	char stream[LCD_PAGE], glass[LCD_PAGE];

	RECOUNT();
	for (int round = 0; round < 20; round++) {
		lcd_page(lcd, round, stream, glass);
		ASSERT_EQ(0, lcd_puts(fd, stream));
	}
	EXPECT_STRNE(glass, lcd_glass(lcd));
	EXPECT_EQ(0, fsync(fd));
	SHOWS(glass);
	EXPECT_LE(COUNT(data), 5 * 80);

	/* Nobody need wait for it. */
	ASSERT_EQ(0, lcd_puts(fd, "\fbye"));
	close(fd);
	EXPECT_TRUE(lcd_shows_within(lcd, "bye", 1000));
}

LCD_TEST(writev_is_one_update)
{
	struct iovec parts[] = { { "\f", 1 }, { "", 0 }, { "same", 4 } };

	PUT("same");
	RECOUNT();
	EXPECT_EQ(5, writev(lcd->fd, parts, 3));
	EXPECT_EQ(0, write(lcd->fd, "", 0));
	EXPECT_EQ(0, COUNT(transfers));
}

LCD_TEST(reading, MODULE(8, 2))
{
	int fd = lcd_open(lcd, O_RDONLY);
	char text[32] = "";

	PUT("ab\e[8G.\n\xdf\e[8G.");
	EXPECT_EQ(0, shell("cat /dev/lcd >/tmp/rows"));
	file_read("/tmp/rows", text, sizeof(text));
	EXPECT_STREQ("ab     .\n\xdf      .\n", text);

	/* A reader in the middle keeps its picture. */
	EXPECT_EQ(9, read(fd, text, 9));
	PUT("\e[Hnew\e[2;1H-");
	EXPECT_EQ(9, read(fd, text, sizeof(text)));
	EXPECT_EQ(0xdf, (__u8)text[0]);
	EXPECT_EQ(0, read(fd, text, sizeof(text)));
	EXPECT_EQ(0, lseek(fd, 0, SEEK_SET));
	EXPECT_EQ(18, read(fd, text, sizeof(text)));
	EXPECT_STREQ("new    .\n-      .\n", text);

	EXPECT_EQ(0, pread(fd, text, sizeof(text), 1LL << 40));
	EXPECT_EQ(-EBADF, lcd_puts(fd, "x"));
	EXPECT_FALSE(isatty(fd));
}

LCD_TEST(sysfs_describes_a_stock_node, MODULE(16, 2))
{
	EXPECT_STREQ("16", lcd_get(lcd, "columns"));
	EXPECT_STREQ("2", lcd_get(lcd, "rows"));
	EXPECT_STREQ("a00", lcd_get(lcd, "rom"));
	EXPECT_STREQ("", lcd_get(lcd, "label"));
	for (int i = 0; i < 7; i++)
		EXPECT_STREQ("0", lcd_get(lcd, settings[i]));
	EXPECT_STREQ("500", lcd_get(lcd, "scroll_step_ms"));
	EXPECT_STREQ("1", lcd_get(lcd, "heal"));
	EXPECT_STREQ("utf-8", lcd_get(lcd, "encoding"));
	EXPECT_STREQ("ENOENT", lcd_get(lcd, "contrast"));
	EXPECT_EQ(-EACCES, lcd_set(lcd, "columns", "8"));
}

LCD_TEST(sysfs_sets_the_modes, MODULE(8, 2))
{
	SET("utf8", "1");
	SET("wrap", "1");
	SET("scroll", "1");
	PUT("\ecgone\n°2345678more");
	SHOWS("<df>2345678|more");

	PUT("\e%@\e[?7l\e[Ls");
	for (int i = 0; i < 3; i++)
		EXPECT_STREQ("0", lcd_get(lcd, settings[i]));
	PUT("\ec");
	for (int i = 0; i < 3; i++) {
		EXPECT_STREQ("1", lcd_get(lcd, settings[i]));
		SET(settings[i], "0");
	}
	PUT("\ec°345678cut\nb\nc\n");
	SHOWS("c|b");
}

LCD_TEST(sysfs_sets_the_encoding)
{
	SET("encoding", "windows-1252");
	PUT("\ec");
	EXPECT_STREQ("windows-1252", lcd_get(lcd, "encoding"));
	EXPECT_STREQ("1", lcd_get(lcd, "utf8"));
	SET("encoding", "utf-8");
	PUT("\ec");
	EXPECT_STREQ("utf-8", lcd_get(lcd, "encoding"));
}

LCD_TEST(text_that_is_not_utf8_is_logged_once)
{
	klog_mark();
	PUT("21\xdf");
	SET("utf8", "1");
	PUT("\xff\xfe\x7f\x01 21°C");
	EXPECT_EQ(0, klog_count("encoding"));
	PUT("\x80 ");
	EXPECT_EQ(1, klog_count("hit,encoding"));
	PUT("Caf\xe9 ");
	EXPECT_EQ(1, klog_count("hit,encoding"));
}

LCD_TEST(sysfs_refuses_nonsense,
	 .props = "hit,backlight-timeout-ms = <7000>; hit,refresh-interval-ms = <9000>;")
{
	static const char *const nonsense[] = { "", "x", "-1", "86400001", "4294967296" };

	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		for (int j = 0; j < ARRAY_SIZE(nonsense); j++) {
			EXPECT_GT(0, lcd_set(lcd, settings[i], nonsense[j])) {
				TH_LOG("%s took \"%s\"", settings[i], nonsense[j]);
			}
		}
	}
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "refresh_interval_ms", "99"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "scroll_step_ms", "49"));
	EXPECT_STREQ("7000", lcd_get(lcd, "backlight_timeout_ms"));
	EXPECT_STREQ("9000", lcd_get(lcd, "refresh_interval_ms"));
	SET("scroll_step_ms", "50");
	SET("scroll_step_ms", "86400000");
}

LCD_TEST(others_than_root_are_kept_out)
{
	struct stat node;

	ASSERT_EQ(0, stat("/dev/lcd", &node));
	EXPECT_EQ(0, node.st_mode & 0007);

	ASSERT_EQ(0, setegid(1000) ?: seteuid(1000));
	EXPECT_EQ(-EACCES, lcd_open(lcd, O_WRONLY));
	EXPECT_EQ(-EACCES, lcd_open(lcd, O_RDONLY));
	EXPECT_STREQ("20", lcd_get(lcd, "columns"));
	for (int i = 0; i < ARRAY_SIZE(settings); i++)
		EXPECT_EQ(-EACCES, lcd_set(lcd, settings[i], "100"));
	ASSERT_EQ(0, seteuid(0));
}

LCD_TEST(several_displays, .props = "label = \"front\";")
{
	struct lcd back, side;

	ASSERT_TRUE(lcd_start(&back, &(struct lcd_setup){
		.rig = "i2c", MODULE(16, 2), .props = "label = \"back\";" }));
	ASSERT_TRUE(lcd_start(&side, &(struct lcd_setup){ .rig = "gpio2" }));
	EXPECT_EQ(0, shell("echo 0 >/dev/lcd; echo 1 >/dev/lcd1; echo 2 >/dev/lcd2"));
	SHOWS("0");
	EXPECT_STREQ("1", lcd_glass(&back));
	EXPECT_STREQ("2", lcd_glass(&side));

	/* The numbers follow the order of binding; the label stays with the display. */
	ASSERT_EQ(0, lcd_unbind(lcd) ?: lcd_unbind(&back) ?: lcd_bind(&back) ?: lcd_bind(lcd));
	EXPECT_STREQ("lcd", back.node);
	EXPECT_STREQ("back", lcd_get(&back, "label"));
	EXPECT_STREQ("lcd1", lcd->node);
	EXPECT_STREQ("front", lcd_get(lcd, "label"));
	EXPECT_EQ(-ENODEV, lcd_puts(lcd->fd, "stale"));
	EXPECT_EQ(0, lcd_puts(side.fd, "on"));
	EXPECT_STREQ("2|on", lcd_glass(&side));

	EXPECT_STREQ("", lcd_violations(&back));
	EXPECT_STREQ("", lcd_violations(&side));
	lcd_remove(&side);
	lcd_remove(&back);
}

TEST_HARNESS_MAIN
