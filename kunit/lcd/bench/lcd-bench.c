// SPDX-License-Identifier: GPL-2.0-only
/* Our drivers against mainline's. See Documentation/performance-hd44780.rst. */
#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "bench.h"
#include "lcd.h"

#define ROUNDS		8
#define MEGABYTE	1000000

/* Microseconds: an instruction at 190 kHz; an I2C byte, and a one-byte message, at 100 kHz. */
#define EXECUTE_US	(40.0 * 270 / 190)
#define I2C_BYTE_US	90.0
#define I2C_MESSAGE_US	200.0

enum bus { GPIO, BACKPACK, EXPANDER, BUSES };
enum load { ALL_CELLS, ONE_CELL, SAME_TEXT, LOADS };

/**
 * struct result - the mean cost of one write
 * @bytes: instructions and data that the controller executed
 * @wire: I2C bytes
 * @us: from the call until the last byte was executed, or until it returned if there was none
 * @cpu_us: time that the processor had for nothing else
 * @flickers: times that the picture was disturbed
 */
struct result {
	double bytes, wire, us, cpu_us, flickers;
};

static unsigned int checks, failures;

static void check(struct lcd *lcd, const char *what, bool glass_right)
{
	bool good = glass_right && !*lcd_violations(lcd);

	failures += !good;
	printf("%sok %u %s on %s: %s%s\n", good ? "" : "not ", ++checks, basename(lcd->driver),
	       lcd->setup.rig, what, good ? "" : lcd->text);
}

static atomic_ulong spins;
static atomic_bool spinning;

/* Takes all the time that nothing else wants, so interrupts and kernel threads count too. */
static void *spin(void *unused)
{
	sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){ });
	for (unsigned long n = 0; atomic_load_explicit(&spinning, memory_order_relaxed); n++)
		atomic_store_explicit(&spins, n, memory_order_relaxed);
	return NULL;
}

static void put(struct lcd *lcd, const char *stream)
{
	if (lcd_puts(lcd->fd, stream))
		err(1, "write");
}

static double cpu_us(struct lcd *lcd, const char *stream)
{
	double ns_per_spin, busy;
	unsigned long first;
	pthread_t spinner;
	__u64 start;

	spinning = true;
	pthread_create(&spinner, NULL, spin, NULL);
	sleep_ms(1);
	first = spins;
	start = now_ns();
	sleep_ms(20);
	ns_per_spin = (double)(now_ns() - start) / (spins - first);

	first = spins;
	start = now_ns();
	put(lcd, stream);
	busy = now_ns() - start - (spins - first) * ns_per_spin;
	spinning = false;
	pthread_join(spinner, NULL);
	return busy / 1000;
}

static void timed_write(struct lcd *lcd, const char *stream, struct result *sum, double weight)
{
	const struct sim_lcd_counts *counts = &lcd->seen.counts;
	__u64 start, end;

	start = now_ns();
	put(lcd, stream);
	end = now_ns();
	lcd_look(lcd);
	sum->us += weight * ((counts->done_ns ?: end) - start) / 1000;
	sum->bytes += weight * (counts->instructions + counts->data);
	sum->wire += weight * counts->wire_bytes;
	sum->flickers += weight * counts->flickers;
}

/* Every load writes the whole screen. */
static void make_page(struct lcd *lcd, enum load load, int round, char *stream, char *glass)
{
	stream[0] = '\f';
	lcd_page(lcd, load == ALL_CELLS ? round : 0, stream + (load == SAME_TEXT), glass);
	if (load == ONE_CELL) {
		glass[30] = 'a' + round;
		stream[strlen("\e[H") + 30] = glass[30];
	}
}

static struct result measure(struct lcd *lcd, enum load load)
{
	static const char *const names[] = { "all cells", "one cell", "the same text" };
	char stream[LCD_PAGE], glass[LCD_PAGE];
	struct result mean = { };
	bool right = true;

	for (int round = 0; round <= ROUNDS + 1; round++) {
		make_page(lcd, load, round, stream, glass);
		/* From a tick, so that mainline's wait after a clear is a whole one. */
		sleep_ms(4 + 4 - now_ns() / 1000000 % 4);
		lcd_sim(lcd, SIM_LCD_RECOUNT, 0);
		if (load == SAME_TEXT && round % 2)
			lcd_sim(lcd, SIM_LCD_WATCH, 0);

		if (!round)
			put(lcd, stream);
		else if (round <= ROUNDS)
			timed_write(lcd, stream, &mean, 1.0 / ROUNDS);
		else
			mean.cpu_us = cpu_us(lcd, stream);
		right = right && !strcmp(glass, lcd_glass(lcd)) && !*lcd_violations(lcd);
	}
	check(lcd, names[load], right);
	return mean;
}

static struct result measure_megabyte(struct lcd *lcd)
{
	char *stream = malloc(MEGABYTE + LCD_PAGE), *end = stream, glass[LCD_PAGE];
	struct result result = { };

	for (int round = 1; end < stream + MEGABYTE; round++) {
		lcd_page(lcd, round, end, glass);
		end += strlen(end);
	}
	lcd_sim(lcd, SIM_LCD_RECOUNT, 0);
	timed_write(lcd, stream, &result, 1);
	check(lcd, "1 MB", !strcmp(glass, lcd_glass(lcd)));
	put(lcd, "\f");
	result.cpu_us = cpu_us(lcd, stream);
	free(stream);
	return result;
}

/* What a display with one opener takes from kmalloc(). */
static long memory_once(struct lcd *lcd)
{
	long unbound;

	close(lcd->fd);
	lcd->fd = -1;
	lcd_unbind(lcd);
	unbound = kernel_bytes();
	if (lcd_bind(lcd))
		errx(1, "cannot bind %s again", lcd->driver);
	lcd->fd = lcd_open(lcd, O_WRONLY);
	return kernel_bytes() - unbound;
}

/* The rest of the kernel allocates now and then too, so take the median. */
static long memory(struct lcd *lcd)
{
	long a = memory_once(lcd), b = memory_once(lcd), c = memory_once(lcd);

	printf("# bytes: %ld %ld %ld\n", a, b, c);
	return MAX(MIN(a, b), MIN(MAX(a, b), c));
}

/**
 * struct driver - one driver's figures
 * @load: for each bus and load
 * @megabyte: for a write of that size, on GPIO
 * @memory: bytes, for each bus
 */
struct driver {
	struct result load[BUSES][LOADS];
	struct result megabyte;
	long memory[BUSES];
};

static void run(struct driver *figures, enum bus bus, const char *driver)
{
	struct lcd_setup setup = {
		.rig = bus == GPIO ? "gpio" : "i2c",
		.module.flags = SIM_LCD_WARM,
		.expander = bus == EXPANDER,
		.driver = driver,
	};
	struct lcd lcd;

	if (!lcd_start(&lcd, &setup))
		errx(1, "cannot bind %s", lcd.driver);
	/* Mainline starts by flashing the backlight. */
	sleep_ms(4500);
	for (int load = 0; load < LOADS; load++)
		if (load != SAME_TEXT || bus == GPIO)
			figures->load[bus][load] = measure(&lcd, load);
	if (bus == GPIO && !driver)
		figures->megabyte = measure_megabyte(&lcd);
	if (bus != EXPANDER)
		figures->memory[bus] = memory(&lcd);
	lcd_remove(&lcd);
}

static void print_figures(const char *workload, const char *driver, const struct result *result)
{
	printf("@table %-26s %-8s %5.0f %5.0f %8.3f %8.3f", workload, driver, result->bytes,
	       result->wire, result->us / 1000, result->cpu_us / 1000);
}

static void report(const char *workload, const struct result *ours)
{
	bench_figure(round(ours->wire ?: ours->bytes), "%s, B", workload);
	bench_figure(ours->us / 1000, "%s, ms", workload);
	bench_figure(ours->cpu_us / 1000, "%s, CPU ms", workload);
}

static void print_pair(const char *workload, const struct result *ours, const struct result *peer,
		       double limit_us, double goal)
{
	print_figures(workload, "mainline", peer);
	printf(" %8s %6.2fx\n", "", peer->us / limit_us);
	print_figures("", "auxlcd", ours);
	printf(" %7.2fx %6.2fx", peer->us / ours->us, ours->us / limit_us);
	if (goal)
		printf("  %gx faster: %s", goal,
		       bench_goal(peer->us >= goal * ours->us, "%s: %gx faster", workload, goal));
	putchar('\n');
	report(workload, ours);
}

static void print_table(struct driver *ours, struct driver *peer)
{
	struct result *gpio = ours->load[GPIO], *peer_gpio = peer->load[GPIO];
	struct result *peer_i2c = peer->load[EXPANDER];
	long most = MAX(ours->memory[GPIO], ours->memory[BACKPACK]);

	puts("@table HD44780 20x4 at 190 kHz, 4-bit bus, I2C at 100 kHz (simulated)");
	printf("@table %-26s %-8s %5s %5s %8s %8s %8s %7s  %s\n", "workload", "driver", "bytes",
	       "I2C", "time/ms", "CPU/ms", "speed-up", "/limit", "goal");
	print_pair("GPIO, all cells", &gpio[ALL_CELLS], &peer_gpio[ALL_CELLS], 80 * EXECUTE_US, 3);
	print_pair("GPIO, one cell", &gpio[ONE_CELL], &peer_gpio[ONE_CELL], 2 * EXECUTE_US, 100);
	print_pair("backpack, all cells", &ours->load[BACKPACK][ALL_CELLS], &peer_i2c[ALL_CELLS],
		   80 * 4 * I2C_BYTE_US, 4);
	print_pair("backpack, one cell", &ours->load[BACKPACK][ONE_CELL], &peer_i2c[ONE_CELL],
		   2 * 4 * I2C_BYTE_US, 100);
	print_pair("gpio-pcf857x, all cells", &ours->load[EXPANDER][ALL_CELLS],
		   &peer_i2c[ALL_CELLS], 80 * 4 * I2C_MESSAGE_US, 1.7);
	print_pair("gpio-pcf857x, one cell", &ours->load[EXPANDER][ONE_CELL], &peer_i2c[ONE_CELL],
		   2 * 4 * I2C_MESSAGE_US, 0);

	print_figures("GPIO, \\f and the same text", "mainline", &peer_gpio[SAME_TEXT]);
	printf("%19s%s\n", "", peer_gpio[SAME_TEXT].flickers ? "(flickers)" : "");
	print_figures("", "auxlcd", &gpio[SAME_TEXT]);
	printf("%19sno flicker: %s\n", "",
	       bench_goal(!gpio[SAME_TEXT].flickers, "the same text: no flicker"));
	report("GPIO, the same text", &gpio[SAME_TEXT]);
	print_figures("GPIO, 1 MB in one write", "auxlcd", &ours->megabyte);
	printf("%19sone flush: %s\n", "",
	       bench_goal(ours->megabyte.bytes <= gpio[ALL_CELLS].bytes, "1 MB: one flush"));
	report("GPIO, 1 MB", &ours->megabyte);

	printf("@table CPU time for all cells on GPIO is 1/%.1f of mainline's. A tenth: %s\n",
	       peer_gpio[ALL_CELLS].cpu_us / gpio[ALL_CELLS].cpu_us,
	       bench_goal(peer_gpio[ALL_CELLS].cpu_us >= 10 * gpio[ALL_CELLS].cpu_us,
			  "GPIO, all cells: a tenth of mainline's CPU time"));
	printf("@table Memory with one opener: GPIO %ld B, backpack %ld B, mainline %ld B. ",
	       ours->memory[GPIO], ours->memory[BACKPACK], peer->memory[GPIO]);
	printf("16 KiB: %s\n", bench_goal(most <= 16384, "LCD memory: 16 KiB"));
	bench_figure(ours->memory[GPIO], "GPIO, memory, B");
	bench_figure(ours->memory[BACKPACK], "backpack, memory, B");
}

/* The mean time to change every cell, and for ours the longest wait of another device. */
static double all_cells_us(const struct lcd_setup *setup, double *wait_us)
{
	char stream[LCD_PAGE], glass[LCD_PAGE];
	struct lcd lcd;
	double us;

	if (!lcd_start(&lcd, setup))
		errx(1, "cannot bind %s", lcd.driver);
	sleep_ms(4500);
	us = measure(&lcd, ALL_CELLS).us;
	if (wait_us) {
		lcd_page(&lcd, 0, stream, glass);
		*wait_us = fmax(*wait_us, lcd_neighbour_wait_ns(&lcd, stream) / 1000.0);
		check(&lcd, "a shared bus", !strcmp(glass, lcd_glass(&lcd)));
	}
	lcd_remove(&lcd);
	return us;
}

#define ALL_CELLS_US(wait, ...)	\
	all_cells_us(&(struct lcd_setup){ .module.flags = SIM_LCD_WARM, __VA_ARGS__ }, wait)
#define SIZE(width, height)	.module.cols = (width), .module.rows = (height)

static void print_time(const char *name, double us)
{
	printf("@table %-34s %8.2f  ", name, us / 1000);
	bench_figure(us / 1000, "%s, ms", name);
}

static void print_other_displays(double gpio_20x4_us)
{
	/* Each row of 16: the address, an instruction and two control bytes; start and stop. */
	const double limit_us = 2 * ((4 + 16) * I2C_BYTE_US + 20), cells_us = 32 * I2C_BYTE_US;
	double wait = 0, mcp, mcp_peer, plate, plate_peer, aip, st, big;

	ALL_CELLS_US(&wait, .rig = "i2c");
	mcp = ALL_CELLS_US(&wait, LCD_MCP23008("i2c"));
	mcp_peer = ALL_CELLS_US(NULL, LCD_MCP23008("i2c"), .expander = true,
				.driver = LCD_MAINLINE);
	plate = ALL_CELLS_US(NULL, LCD_PLATE("i2c"), SIZE(16, 2));
	plate_peer = ALL_CELLS_US(NULL, LCD_PLATE("i2c"), SIZE(16, 2), .driver = LCD_MAINLINE);
	aip = ALL_CELLS_US(&wait, LCD_AIP31068("i2c"), SIZE(16, 2));
	st = ALL_CELLS_US(&wait, LCD_ST7032("i2c"), SIZE(16, 2));
	big = ALL_CELLS_US(NULL, SIZE(40, 4));

	printf("@table\n@table %-34s %8s\n", "Other displays, all cells", "time/ms");
	print_time("MCP23008 20x4", mcp);
	printf("mainline %.1f, %.2fx. 33 ms and 4x: %s\n", mcp_peer / 1000, mcp_peer / mcp,
	       bench_goal(mcp <= 33000 && mcp_peer >= 4 * mcp, "MCP23008: 33 ms and 4x"));
	print_time("MCP23017 plate 16x2", plate);
	printf("mainline %.1f, %.2fx\n", plate_peer / 1000, plate_peer / plate);
	for (int i = 0; i < 2; i++) {
		const char *name = i ? "ST7032 16x2" : "AIP31068 16x2";
		double us = i ? st : aip;

		print_time(name, us);
		printf("%.2fx the protocol's limit (%.2fx the cells alone). 1.15x: %s\n",
		       us / limit_us, us / cells_us,
		       bench_goal(us <= 1.15 * limit_us, "%s: 1.15x the limit", name));
	}
	print_time("40x4 on GPIO", big);
	printf("%.2fx a 20x4. 1.25x: %s\n", big / gpio_20x4_us,
	       bench_goal(big <= 1.25 * gpio_20x4_us, "40x4: 1.25x a 20x4"));
	print_time("Longest wait of another I2C device", wait);
	printf("6 ms: %s\n", bench_goal(wait <= 6000, "another I2C device: a wait of 6 ms"));
}

int main(void)
{
	static struct driver ours, mainline;

	for (int bus = 0; bus < BUSES; bus++) {
		run(&ours, bus, NULL);
		if (bus != BACKPACK)
			run(&mainline, bus, LCD_MAINLINE);
	}
	print_table(&ours, &mainline);
	print_other_displays(ours.load[GPIO][ALL_CELLS].us);
	printf("1..%u\n", checks);
	return !!failures;
}
