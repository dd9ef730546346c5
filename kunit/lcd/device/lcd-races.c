// SPDX-License-Identifier: GPL-2.0-only
/* Everything at once, on two processors, and a display that goes away under its users. */
#include <pthread.h>
#include <stdatomic.h>

#include "lcd-test.h"

#define WRITERS	8
#define FIELD	10

/**
 * struct user - a thread that works on the display
 * @thread: itself
 * @lcd: its own copy of the handle, whose buffers it may use
 * @number: which of its kind it is
 * @rounds: what it has got done
 * @wrong: the first thing that it saw go wrong
 */
struct user {
	pthread_t thread;
	struct lcd lcd;
	unsigned int number;
	atomic_uint rounds;
	const char *wrong;
};

static atomic_bool stop;

static void start(struct user *user, struct lcd *lcd, void *(*work)(void *), unsigned int number)
{
	*user = (struct user){ .lcd = *lcd, .number = number };
	if (pthread_create(&user->thread, NULL, work, user))
		abort();
}

static void finish(struct __test_metadata *_metadata, struct user *users, unsigned int count)
{
	stop = true;
	for (struct user *user = users; user < users + count; user++) {
		pthread_join(user->thread, NULL);
		EXPECT_STREQ("", user->wrong ?: "");
		EXPECT_NE(0, (unsigned int)user->rounds);
	}
}

/* Long colour codes spread the letters over the write, so that another could come between. */
static int fill_field(int fd, unsigned int field, char letter)
{
	char stream[1024], *end = stream;

	end += sprintf(end, "\e[%u;%uH", field / 2 + 1, field % 2 * FIELD + 1);
	for (int i = 0; i < FIELD; i++)
		end += sprintf(end, "%c\e[%060dm", letter, 0);
	return lcd_puts(fd, stream);
}

static void *writer(void *arg)
{
	struct user *user = arg;
	int fd = lcd_open(&user->lcd, O_WRONLY | (user->number % 2 ? O_NONBLOCK : 0)), ret = 0;

	while (!stop && !ret) {
		ret = fill_field(fd, user->number, 'a' + user->rounds++ % 26);
		sleep_ms(user->number);
	}
	ret = ret ?: fill_field(fd, user->number, '0' + user->number);
	if (ret)
		user->wrong = strerrorname_np(-ret);
	close(fd);
	return NULL;
}

static void *reader(void *arg)
{
	struct user *user = arg;

	for (; !stop; sleep_ms(1)) {
		const char *text = lcd_read(&user->lcd);

		for (int field = 0; field < WRITERS; field++) {
			const char *cells = text + field * FIELD + field / 2;

			if (strlen(text) != 84 || memcmp(cells, cells + 1, FIELD - 1))
				user->wrong = "half a write was read";
		}
		user->rounds++;
	}
	return NULL;
}

static void *administrator(void *arg)
{
	static const char *const changes[][2] = {
		{ "utf8", "1" }, { "refresh_interval_ms", "100" }, { "backlight_timeout_ms", "1" },
		{ "wrap", "1" }, { "scroll", "1" }, { "refresh", "1" }, { "utf8", "0" },
		{ "wrap", "0" }, { "scroll", "0" }, { "backlight_timeout_ms", "0" },
		{ "refresh_interval_ms", "0" }, { "marquee", "1" }, { "replace", "1" },
		{ "heal", "0" }, { "scroll_step_ms", "50" }, { "marquee", "0" }, { "heal", "1" },
	};
	struct user *user = arg;

	for (; !stop; user->rounds++) {
		for (int i = 0; i < ARRAY_SIZE(changes); i++)
			if (lcd_set(&user->lcd, changes[i][0], changes[i][1]))
				user->wrong = changes[i][0];
		if (lcd_puts(user->lcd.fd, "\e[Ld\e[L-\e[LL\e[Ln\e[LC") ||
		    lcd_puts(user->lcd.fd, "\e[LD\e[L+\e[LR\e[LN\e[Lc\e[L*"))
			user->wrong = "mode change";
	}
	return NULL;
}

static LCD_BODY(everything_at_once)
{
	struct user users[WRITERS + 2];

	for (int i = 0; i < WRITERS; i++)
		start(&users[i], lcd, writer, i);
	start(&users[WRITERS], lcd, reader, 0);
	start(&users[WRITERS + 1], lcd, administrator, 0);

	/* Suspend every device, and resume at once. */
	ASSERT_EQ(0, file_write("/sys/module/suspend/parameters/pm_test_delay", "0"));
	ASSERT_EQ(0, file_write("/sys/power/pm_test", "devices"));
	for (int i = 0; i < 4; i++) {
		sleep_ms(200);
		EXPECT_EQ(0, file_write("/sys/power/state", "freeze"));
	}
	finish(_metadata, users, ARRAY_SIZE(users));

	EXPECT_EQ(0, fsync(lcd->fd));
	lcd_look(lcd);
	for (int cell = 0; cell < WRITERS * FIELD; cell++)
		EXPECT_EQ('0' + cell / FIELD, lcd->seen.glass[cell / 20][cell % 20]);
	LIGHT(255);
	CURSOR("");
	EXPECT_EQ(5, COUNT(power_ups));
}

TEST_ON(everything_at_once, gpio, MODULE(.flags = SIM_LCD_OFF_IN_SUSPEND));
TEST_ON(everything_at_once, backpack, .rig = "i2c400k", MODULE(.flags = SIM_LCD_OFF_IN_SUSPEND));

static void expect_gone(struct __test_metadata *_metadata, int fd)
{
	char byte;

	EXPECT_EQ(-ENODEV, lcd_puts(fd, "late"));
	EXPECT_EQ(ENODEV, read(fd, &byte, 1) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, fsync(fd) ? errno : 0);
	EXPECT_EQ(0, close(fd));
}

/* Writes until the display goes. */
static void *doomed_writer(void *arg)
{
	struct user *user = arg;
	int ret;

	while (!(ret = fill_field(user->lcd.fd, user->number, 'a' + user->rounds++ % 26)))
		continue;
	if (ret != -ENODEV)
		user->wrong = strerrorname_np(-ret);
	return NULL;
}

static LCD_BODY(open_files_outlive_the_display)
{
	int quick = lcd_open(lcd, O_RDWR | O_NONBLOCK), slow = lcd_open(lcd, O_RDWR);
	struct user user;
	int renewer;

	/* With every timer running, and a character half written. */
	SET("refresh_interval_ms", "100");
	SET("backlight_timeout_ms", "200");
	SET("marquee", "1");
	SET("scroll_step_ms", "50");
	SET("replace", "1");
	renewer = lcd_open(lcd, O_RDWR | O_TRUNC);
	ASSERT_EQ(0, lcd_puts(renewer, "\n\nA row that is longer than the glass"));
	ASSERT_EQ(0, lcd_puts(slow, "\e%G\e[L*\xc2"));
	start(&user, lcd, doomed_writer, 0);
	sleep_ms(30);
	ASSERT_EQ(0, lcd_puts(quick, "text"));
	if (lcd->setup.eight_bit) {
		ASSERT_EQ(0, lcd_unbind(lcd));
	} else {
		close(lcd->overlay);
		lcd->overlay = -1;
	}
	finish(_metadata, &user, 1);

	RECOUNT();
	expect_gone(_metadata, quick);
	expect_gone(_metadata, slow);
	expect_gone(_metadata, renewer);
	EXPECT_FALSE(lcd_timer_runs());
	EXPECT_EQ(-ENOENT, lcd_open(lcd, O_WRONLY));
	sleep_ms(300);
	EXPECT_EQ(0, COUNT(transfers));
	SHOWS("LCD driver unloaded.");
}

TEST_ON(open_files_outlive_the_display, unbound, .eight_bit = true);
TEST_ON(open_files_outlive_the_display, overlay_removed);
TEST_ON(open_files_outlive_the_display, backpack_removed, .rig = "i2c");

LCD_TEST(open_files_outlive_their_module)
{
	int fd = lcd_open(lcd, O_RDWR);

	ASSERT_EQ(0, shell("rmmod auxlcd_hd44780_gpio"));
	expect_gone(_metadata, fd);
	ASSERT_EQ(0, shell("modprobe auxlcd_hd44780_gpio"));
}

TEST_HARNESS_MAIN
