// SPDX-License-Identifier: GPL-2.0-only
/* Random streams, bad pointers and long writes. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "cpu.h"
#include "lcd-test.h"

#define MIB	(1024 * 1024)

/* Pieces of real streams, some with a byte changed, among random bytes. */
static size_t make_stream(__u64 *seed, char *stream, size_t size)
{
	static const char *const pieces[] = {
		"text ", "a longer run of plain text", "\n", "\r\n", "\r", "\b", "\t",
		"é", "e\u0301", "ガ", "°", "Жł€▄", "😀", "\ufeff",
		"\e[2;3H", "\e[4;19H", "\e[K", "\e[1J", "\e[2A", "\e[Lx7y2;",
		"\e[1;31m", "\e]0;title\a", "\e[?7h", "\e[?7l", "\e[LS", "\e[Ls", "\e%G", "\e%@",
		"\e7", "\e8", "\eM", "\e[LC", "\e[LB", "\e[LL", "\e[LR", "\e[Ll", "\e[Lk",
		"\e[LG3000a1f1f0e040000;\3", "\e[Ln", "\e[LN", "\e[LN", "\e[L-", "\e[L+",
	};
	size_t len = 0;

	while (len < size - 32) {
		size_t added = sprintf(stream + len, "%s",
				       pieces[random_below(seed, ARRAY_SIZE(pieces))]);

		if (!random_below(seed, 6))
			stream[len + random_below(seed, added)] = random_below(seed, 256);
		len += added;
		if (!random_below(seed, 6))
			stream[len++] = random_below(seed, 256);
	}
	return len;
}

static struct sim_lcd_state feed(struct __test_metadata *_metadata, struct lcd *lcd,
				 const char *stream, size_t len, size_t step, int flags)
{
	int fd = lcd_open(lcd, O_WRONLY | flags);

	PUT("\ec");
	for (size_t done = 0; done < len; done += step) {
		step = step < len - done ? step : len - done;
		ASSERT_EQ(step, write(fd, stream + done, step));
	}
	close(fd);
	EXPECT_EQ(0, fsync(lcd->fd));
	return *lcd_look(lcd);
}

static LCD_BODY(splitting_a_stream_changes_nothing)
{
	for (unsigned long first = 1; first <= 12; first++) {
		__u64 seed = first * lcd->setup.module.cols;
		struct sim_lcd_state whole, split;
		char stream[200];
		size_t len = make_stream(&seed, stream, sizeof(stream));

		whole = feed(_metadata, lcd, stream, len, len, 0);
		split = feed(_metadata, lcd, stream, len, 1, 0);
		EXPECT_TRUE(lcd_same_picture(&whole, &split)) {
			TH_LOG("stream %d, byte by byte", (int)first);
		}
		split = feed(_metadata, lcd, stream, len, 2 + first, O_NONBLOCK);
		EXPECT_TRUE(lcd_same_picture(&whole, &split)) {
			TH_LOG("stream %d, in pieces", (int)first);
		}
	}
}

TEST_ON(splitting_a_stream_changes_nothing, raw, MODULE(16, 2));
TEST_ON(splitting_a_stream_changes_nothing, utf8, .rig = "i2c1m", .props = ROM_A00);
TEST_ON(splitting_a_stream_changes_nothing, 40x4, MODULE(40, 4), .props = ROM_A00);

LCD_TEST(a_last_rom_code_does_not_wait_for_more, .props = ROM_A00 "hit,no-heal;")
{
	int closed = lcd_open(lcd, O_WRONLY);

	PUT("21\337");
	sleep_ms(199);
	SHOWS("21<df>");
	EXPECT_FALSE(lcd_timer_runs());

	/* UTF-8 that is split shows nothing wrong if the rest comes soon, and ends right if not. */
	PUT("C \xc3");
	sleep_ms(100);
	SHOWS("21<df>C");
	PUT("\xa4\xc3");
	sleep_ms(1000);
	PUT("\xb6");
	SHOWS("21<df>C <e1><ef>");

	ASSERT_EQ(0, lcd_puts(closed, "\337") ?: close(closed));
	sleep_ms(1000);
	SHOWS("21<df>C <e1><ef><df>");
}

static char *map(size_t size)
{
	return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

LCD_TEST(bad_pointers)
{
	size_t page = getpagesize();
	char *hole = map(2 * page) + page;
	int reader = lcd_open(lcd, O_RDONLY);
	ssize_t done;

	ASSERT_EQ(0, mprotect(hole, page, PROT_NONE));
	EXPECT_EQ(EFAULT, write(lcd->fd, hole, 5) < 0 ? errno : 0);
	EXPECT_EQ(EFAULT, read(reader, hole, 5) < 0 ? errno : 0);
	SHOWS("");

	/* What is counted is shown, and nothing more. */
	memcpy(hole - 4, "edge", 4);
	EXPECT_EQ(4, write(lcd->fd, hole - 4, 100));
	SHOWS("edge");
	done = read(reader, hole - 8, 100);
	EXPECT_TRUE(done < 0 ? errno == EFAULT : done <= 8);
}

LCD_TEST(pages_that_are_not_yet_mapped_are_taken_whole)
{
	int fd = open("/tmp/text", O_RDWR | O_CREAT | O_TRUNC, 0600);
	char *text;

	ASSERT_EQ(7, pwrite(fd, "start\e]", 7, 0));
	ASSERT_EQ(4, pwrite(fd, "\aend", 4, MIB / 4));
	text = mmap(NULL, MIB / 4 + 4, PROT_READ, MAP_PRIVATE, fd, 0);
	EXPECT_EQ(MIB / 4 + 4, write(lcd->fd, text, MIB / 4 + 4));
	SHOWS("startend");
}

LCD_TEST(a_reader_gets_no_kernel_memory)
{
	int fd = lcd_open(lcd, O_RDONLY);
	char text[4096];

	/* Not even if its first read does not start at 0. */
	ASSERT_EQ(4 * 21 - 1, pread(fd, text, sizeof(text) - 1, 1));
	text[4 * 21 - 1] = '\0';
	EXPECT_EQ(4 * 21 - 1, strspn(text, "\n "));

	PUT("\e[Lx0y0;\1\7");
	lcd_look(lcd);
	for (int i = 0; i < 8; i++)
		EXPECT_EQ(0, lcd->seen.chip[0].cgram[8 + i] | lcd->seen.chip[0].cgram[56 + i]);
}

static LCD_BODY(writing_allocates_nothing)
{
	char text[] = "\f18°C é\n\e[LG01f;\e[LC\e]0;title\a\e[L-";
	int quick = lcd_open(lcd, O_WRONLY | O_NONBLOCK);

	/* The text is on the stack, since a page fault would allocate. */
	fail_allocation(1);
	PUT(text);
	EXPECT_EQ(0, lcd_puts(quick, text + 1) ?: fsync(quick));
	EXPECT_FALSE(fail_allocation(0));
}

TEST_ON(writing_allocates_nothing, gpio, .props = ROM_A00);
TEST_ON(writing_allocates_nothing, backpack, .rig = "i2c", .props = ROM_A00);

/* The CPU time of one write. */
static __u64 cost(struct __test_metadata *_metadata, struct lcd *lcd, const char *bytes,
		  size_t len)
{
	cpu_start();
	ASSERT_EQ(len, write(lcd->fd, bytes, len));
	return cpu_stop().ns;
}

/* Where the write takes long, healing after the first would send cells too. */
LCD_TEST(a_megabyte_is_one_flush, .props = ROM_A00 "hit,line-wrap; hit,scroll; hit,no-heal;")
{
	char *text = map(MIB);
	__u64 short_ns;

	for (int i = 0; i < MIB; i++)
		text[i] = i % 64 == 63 ? '\n' : 'a' + i % 23;
	short_ns = cost(_metadata, lcd, text, MIB / 8);
	RECOUNT();
	EXPECT_LT(cost(_metadata, lcd, text, MIB), 10 * short_ns);
	EXPECT_LE(COUNT(data), 80);
}

LCD_TEST(an_endless_sequence_costs_no_memory)
{
	static const char *const starts[] = { "\e[", "\e]", "\e[Lx" };
	char *digits = memset(map(MIB / 8), '9', MIB / 8);

	for (int i = 0; i < ARRAY_SIZE(starts); i++) {
		PUT(starts[i]);
		fail_allocation(1);
		EXPECT_EQ(MIB / 8, write(lcd->fd, digits, MIB / 8));
		EXPECT_FALSE(fail_allocation(0));
		PUT("\x18.");
	}
	SHOWS("...");
}

#define HUGE	(100 * 1000 * 1000)

static void on_alarm(int number)
{
}

LCD_TEST(a_huge_write_can_be_interrupted)
{
	ssize_t done;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value.tv_usec = 20000 }, NULL);
	done = write(lcd->fd, map(HUGE), HUGE);
	EXPECT_GT(done, 0);
	EXPECT_LT(done, HUGE / 10);
}

LCD_TEST(a_huge_write_starves_no_other)
{
	pid_t hog = fork();

	if (!hog) {
		char *zeros = map(HUGE);

		for (ssize_t done = 0; done < HUGE;)
			done += write(lcd->fd, zeros + done, HUGE - done);
		_exit(0);
	}
	sleep_ms(20);
	EXPECT_EQ(0, shell("printf '\\033[2;1Hother\\033[1;20H' >/dev/lcd"));
	EXPECT_NE(NULL, strstr(lcd_glass(lcd), "|other"));
	EXPECT_EQ(0, waitpid(hog, NULL, WNOHANG));
	kill(hog, SIGKILL);
	waitpid(hog, NULL, 0);
}

static atomic_bool unbound;

static void *hog_the_processor(void *unused)
{
	while (!unbound)
		continue;
	return NULL;
}

/* Its close is the last, and frees the display. */
static void *write_and_close(void *arg)
{
	struct lcd *lcd = arg;
	int fd = lcd_open(lcd, O_WRONLY | O_NONBLOCK);
	long error;

	sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){ });
	error = write(fd, map(MIB), MIB) < 0 ? errno : 0;
	while (!unbound)
		sleep_ms(1);
	close(fd);
	return (void *)error;
}

/* On one processor, so that priorities fix the order. */
LCD_TEST(unbinding_cuts_short_a_starved_write)
{
	pthread_t writer, hog;
	void *error;

	close(lcd->fd);
	pthread_create(&writer, NULL, write_and_close, lcd);
	sleep_ms(20);
	pthread_create(&hog, NULL, hog_the_processor, NULL);
	sleep_ms(20);
	EXPECT_EQ(0, lcd_unbind(lcd));

	unbound = true;
	pthread_setschedparam(writer, SCHED_FIFO, &(struct sched_param){ 1 });
	pthread_join(writer, &error);
	pthread_join(hog, NULL);
	EXPECT_EQ(ENODEV, (long)error);
}

TEST_HARNESS_MAIN
