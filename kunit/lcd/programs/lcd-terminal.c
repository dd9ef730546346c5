// SPDX-License-Identifier: GPL-2.0-only
/* The terminfo entries, with Debian's tput and with procps' watch, which uses ncurses. */
#include <signal.h>
#include <sys/wait.h>

#include "lcd-test.h"

#define TPUT(commands)									\
	ASSERT_EQ(0, shell("set -e; exec >/dev/lcd; t() { tput -T auxlcd \"$@\"; }; %s", commands))

LCD_TEST(tput)
{
	TPUT("printf junk; t clear; printf top; t cup 1 4; printf abcdef; t cub 3; t el");
	SHOWS("top|    abc");
	TPUT("t sc; t home; t cuf1; printf O; t cud 3; t hpa 19; printf Z; t rc; t cub1; t cnorm");
	SHOWS("tOp|    abc||                   Z");
	CURSOR("1,6_");
	TPUT("t civis; t cuu1; t cr; t el1; t vpa 2; t ed; t cud1; printf x");
	SHOWS(" Op|    abc||x");
	CURSOR("");
	TPUT("t cvvis");
	CURSOR("3,1_#");
	TPUT("t rs1; printf y");
	SHOWS("y");
	CURSOR("");
}

TEST(each_size_has_an_entry)
{
	static const char *const sizes[] = {
		"8x1", "8x2", "16x1", "16x2", "16x4", "20x2", "20x4", "24x2", "40x2", "40x4",
	};

	/* tput prefers the size of any terminal that it is connected to. */
	for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
		EXPECT_EQ(0, shell("set -- $(tput -T auxlcd-%s cols lines </dev/null 2>&1); "
				   "[ $1x$2 = %s ]",
				   sizes[i], sizes[i]));
	}
}

static void expect_watched(struct __test_metadata *_metadata, struct lcd *lcd, const char *glass)
{
	char *lines = strdupa(glass), *bar;

	while ((bar = strchr(lines, '|')))
		*bar = '\n';
	ASSERT_EQ(0, file_write("/tmp/next", "%s", lines) ?: rename("/tmp/next", "/tmp/watched"));
	EXPECT_TRUE(lcd_shows_within(lcd, glass, 20000)) {
		TH_LOG("%s, not %s", lcd_glass(lcd), glass);
	}
}

LCD_TEST(watch)
{
	pid_t watch = fork();

	if (!watch) {
		dup2(lcd->fd, STDOUT_FILENO);
		execle("/usr/bin/watch", "watch", "-t", "-x", "-n", "1", "/usr/sbin/cat",
		       "/tmp/watched", NULL,
		       (char *[]){ "TERM=auxlcd", "COLUMNS=20", "LINES=4", NULL });
		_exit(1);
	}
	expect_watched(_metadata, lcd, "one|two|three|four");
	expect_watched(_metadata, lcd, "two|three|four|five");
	/* A clock at the end of a row, then in the corner that cannot wrap. */
	expect_watched(_metadata, lcd, "t           12:00:01|a||b");
	expect_watched(_metadata, lcd, "t           12:00:02|a||b");
	expect_watched(_metadata, lcd, "x|||t           12:00:01");
	expect_watched(_metadata, lcd, "x|||t           12:00:02");
	expect_watched(_metadata, lcd, "x|||t           12:00:03");
	expect_watched(_metadata, lcd, "end");
	kill(watch, SIGTERM);
	waitpid(watch, NULL, 0);
	EXPECT_STREQ("0", lcd_get(lcd, "wrap"));
}

TEST_HARNESS_MAIN
