// SPDX-License-Identifier: GPL-2.0-only
/* The same workloads through our modules and mainline's two, on the same simulated bus. */

#include <linux/kd.h>
#include <math.h>
#include <time.h>

#include "bench.h"
#include "cpu.h"
#include "peers.h"

#define JIFFY_NS		ON_ZERO(10000000, 4000000)
#define GAME_NS			8000000
#define WIRE_MS_PER_BYTE	(8e3 / SPI_HZ)
#define RUNS			4
#define STREAM_FRAMES		120
#define TICK_NS			(1000000000 / 60)

/* Fast motion's second pass begins no sooner than this after an update has. */
#define FIRST_PASS_MS		80

/* How a workload draws, and how our driver is set up for it. */
enum { FLIP = 1, CONSOLE = 2, LOG = 4, ON_DRM = 8, FAST = 16, GAME = 32 };

/**
 * struct result - the worst of a workload's runs
 * @bytes: on the bus
 * @ms: from the program's first store or call to the last byte
 * @cpu_ms: of the program and the kernel together
 * @least_cpu_ms: the best run's, for the floor, as the kernel's other work falls into some
 * @later_bytes: of fast motion's second pass, which @bytes and @ms leave out
 */
struct result {
	double bytes, ms, cpu_ms, least_cpu_ms, later_bytes;
};

/**
 * struct workload - one row of the table
 * @name: for the table
 * @prepare: changes the frame in memory, untimed; or NULL
 * @run: hands it to the driver
 * @pixels: how many are new, which sets the wire's limit
 * @goal_bytes: or -1 for no goal
 * @goal_ms: or 0 for none
 * @flags: see above
 * @rotate: for the panel
 * @height: of its glass, or 0 for 320
 * @results: by driver
 */
struct workload {
	const char *name;
	void (*prepare)(void);
	void (*run)(void);
	int pixels, goal_bytes;
	double goal_ms;
	int flags, rotate;
	unsigned int height;
	struct result results[DRIVERS];
};

/**
 * struct video - frames that differ in every pixel, offered at up to 60 Hz
 * @name: for the table
 * @flags: as a workload's
 * @goal_fps: for our driver
 * @rotate: for the panel
 * @fps: shown, by driver
 * @writer_s: the time that the program took, by driver
 */
struct video {
	const char *name;
	int flags;
	double goal_fps;
	int rotate;
	double fps[DRIVERS], writer_s[DRIVERS];
};

static __u16 frame[TFT_ROWS][TFT_COLS];
static struct card card;
static struct panel *const panel = &card.p;
static struct buffer front, back;
static __u64 seed;
static int tty;

static void change(int x, int y, int width, int height)
{
	for (int j = y; j < y + height; j++)
		for (int i = x; i < x + width; i++)
			frame[j][i] += 0x0841;
}

static void change_patch(void)
{
	change(101, 150, 48, 24);
}

static void change_corners(void)
{
	change(0, 0, 16, 16);
	change(TFT_COLS - 16, TFT_ROWS - 16, 16, 16);
}

static void change_all(void)
{
	change(0, 0, TFT_COLS, TFT_ROWS);
}

static void change_dots(void)
{
	for (int i = 0; i < 3000; i++)
		change(random_below(&seed, TFT_COLS), random_below(&seed, TFT_ROWS), 1, 1);
}

static void copy_frame(void)
{
	memcpy(panel->map, frame, sizeof(frame));
}

static void write_frame(void)
{
	must(pwrite(panel->fd, frame, sizeof(frame), 0) == sizeof(frame));
}

static void clear_cell(void)
{
	must(dprintf(tty, "\r\033[m \r\033[7m") > 0);
}

static void print_character(void)
{
	must(write(tty, "A", 1) == 1);
}

static void print_line(void)
{
	console_lines(panel, tty, 1, &seed);
}

static void print_log_line(void)
{
	char text[40] = "\n";
	int len = 5 + random_below(&seed, 35);

	for (int i = 1; i <= len; i++)
		text[i] = '!' + random_below(&seed, '~' - '!' + 1);
	must(write(tty, text, len + 1) == len + 1);
}

static void render_same(void)
{
	buffer_copy(&back, &front);
}

static void render_patch(void)
{
	render_same();
	draw_noise(&back.canvas, 101, 150, 48, 24, &seed);
}

static void render_scroll(void)
{
	render_same();
	draw_scroll(&back.canvas, 8, &seed);
}

static void render_all(void)
{
	draw_noise(&back.canvas, 0, 0, panel->var.xres, panel->var.yres, &seed);
}

static void flip(void)
{
	struct buffer next = back;

	must(!card_flip(&card, &next));
	back = front;
	front = next;
}

static struct workload workloads[] = {
	{ "mmap, 48x24 differ", change_patch, copy_frame, 48 * 24, 2600, ON_ZERO(6, 10) },
	{ "write, 48x24 differ", change_patch, write_frame, 48 * 24, 2600, 2 },
	{ "mmap, two 16x16 corners", change_corners, copy_frame, 2 * 16 * 16, 1200, 10 },
	{ "mmap, identical frame", NULL, copy_frame, 0, 0 },
	{ "mmap, 3000 random dots", change_dots, copy_frame, 3000, FRAME_BYTES },
	{ "mmap, every pixel differs", change_all, copy_frame, 240 * 320, -1, ON_ZERO(31, 48) },
	{ "mmap, all, rotate 90", change_all, copy_frame, 240 * 320, -1, 0, 0, 90 },
	{ "flip, 48x24 differ", render_patch, flip, 48 * 24, 2600, 3, FLIP | ON_DRM },
	{ "flip, identical frame", render_same, flip, 0, 0, 0, FLIP | ON_DRM },
	{ "flip, moved up 8 rows", render_scroll, flip, 240 * 8, 4200, 4, FLIP | ON_DRM },
	{ "flip, every pixel differs", render_all, flip, 240 * 320, -1, ON_ZERO(26, 41),
	  FLIP | ON_DRM },
	{ "flip, all, rotate 90", render_all, flip, 240 * 320, -1, 0, FLIP | ON_DRM, 90 },
	{ "fbcon, one character", clear_cell, print_character, 8 * 16, 267, 0.3, CONSOLE },
	{ "fbcon, scroll, rotate 0", NULL, print_line, 240 * 16, 9000, 10, CONSOLE },
	{ "fbcon, scroll, rotate 180", NULL, print_line, 240 * 16, 9000, 10, CONSOLE, 180 },
	{ "fbcon, scroll, rotate 90", NULL, print_line, 320 * 16, -1, 0, CONSOLE, 90 },
	{ "fbcon, scroll, 240x240", NULL, print_line, 240 * 16, 9000, 10, CONSOLE, 0, 240 },
	{ "fbcon, scroll, 240x280", NULL, print_line, 240 * 16, 9000, 10, CONSOLE, 0, 280 },
	{ "fbcon on DRM, one character", clear_cell, print_character, 8 * 16, -1, 0,
	  CONSOLE | ON_DRM },
	{ "fbcon on DRM, scroll", NULL, print_line, 240 * 16, 9000, 10, CONSOLE | ON_DRM },
	{ "fbcon, log, rotate 90", NULL, print_log_line, 22 * 8 * 16, -1, 0, CONSOLE | LOG, 90 },
	{ "fbcon, log, 90, fast-motion", NULL, print_log_line, 22 * 8 * 16, -1, 21,
	  CONSOLE | LOG | FAST, 90 },
};

static struct video videos[] = {
	{ "Video by mmap, fps", 0, ON_ZERO(40, 25) },
	{ "Video by mmap, fast-motion, fps", FAST, ON_ZERO(52.5, 33) },
	{ "Video by mmap, rotate 90, fps", 0, 0, 90 },
	{ "Video by flips, fps", FLIP | ON_DRM, ON_ZERO(40, 25) },
	{ "Video by flips, fast-motion, fps", FLIP | ON_DRM | FAST, ON_ZERO(52.5, 33) },
	{ "Video by flips, rotate 90, fps", FLIP | ON_DRM, 0, 90 },
	{ "Game, 8 ms a frame, fps", FLIP | ON_DRM | GAME, ON_ZERO(29, 0) },
	{ "Game, fast-motion, fps", FLIP | ON_DRM | GAME | FAST, ON_ZERO(52.5, 0) },
};

static const struct workload *const full_frame = &workloads[5], *const full_flip = &workloads[10];
static double memory_kib[DRIVERS], drm_memory_kib[DRIVERS];

static void start_panel(int driver, int flags, int rotate, unsigned int height)
{
	card_remove(&card);
	*panel = (struct panel){
		.sim = panel->sim, .rotate = rotate, .hz = ASKED_HZ,
		.setup = { .height = height, .bus_core_hz = CORE_HZ },
		.compatible = flags & ON_DRM ? KMS_COMPATIBLE : NULL,
		.props = flags & FAST ? "sitronix,fast-motion;" : NULL,
	};
	driver_start(driver, panel);

	/* Every driver gets the same pictures and the same text. */
	seed = 1;
	draw_noise(panel, 0, 0, panel->var.xres, panel->var.yres, &seed);
	memcpy(frame, panel->map, panel->var.yres * panel->fix.line_length);
}

static void start_console(int flags)
{
	must(!ioctl(tty, KDSETMODE, KD_TEXT));
	close(console_fill(panel, &seed));
	for (unsigned int i = 0; flags & LOG && i < panel->var.yres / 16; i++)
		print_log_line();
}

static void start_flips(void)
{
	must(card_open(&card));
	front = buffer_new(&card, 32, &seed);
	back = buffer_new(&card, 32, &seed);
	must(!card_set_mode(&card, &front));
}

static void stop_flips(void)
{
	buffer_free(&card, &front);
	buffer_free(&card, &back);
}

static bool glass_is_right(int flags)
{
	if (flags & FLIP)
		return card_shows(&card, &front);
	return panel_is_right(panel);
}

/* Is the framebuffer on the glass, but for the bits that fast motion leaves out? */
static bool glass_is_close(void)
{
	const __u16 *glass = panel_glass(panel), *wanted = (const __u16 *)panel->map;

	for (int i = 0; i < TFT_COLS * TFT_ROWS; i++) {
		int red = (glass[i] >> 11) - (wanted[i] >> 11);
		int green = (glass[i] >> 5 & 63) - (wanted[i] >> 5 & 63);
		int blue = (glass[i] & 31) - (wanted[i] & 31);

		if (abs(red) > 1 || abs(green) > 3 || abs(blue) > 1)
			return false;
	}
	return true;
}

/* Sleep until @ns on the monotonic clock. */
static void sleep_until(__u64 ns)
{
	struct timespec time = { ns / 1000000000, ns % 1000000000 };

	must(!clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL));
}

static void measure(struct workload *workload, int driver)
{
	bool two_passes = driver == OURS && workload->flags & FAST;
	struct result *worst = &workload->results[driver];
	struct tft_counters before, after;
	__u64 start, cpu_ns;

	for (int run = 0; run < RUNS; run++) {
		if (workload->prepare)
			workload->prepare();
		sleep_ms(300);
		before = panel_state(panel).count;
		cpu_start();
		/* Deferred I/O counts in ticks, so start at each phase of one. */
		sleep_until((now_ns() / JIFFY_NS + 1) * JIFFY_NS + run * JIFFY_NS / RUNS);
		start = now_ns();
		workload->run();
		sleep_ms(two_passes ? FIRST_PASS_MS : 200);
		cpu_ns = cpu_stop().ns;
		after = panel_state(panel).count;
		if (two_passes) {
			must(glass_is_close());
			sleep_ms(200);
		}
		must(glass_is_right(workload->flags));

		worst->bytes = fmax(worst->bytes, after.bytes - before.bytes);
		worst->later_bytes = fmax(worst->later_bytes,
					  panel_count(panel, bytes) - after.bytes);
		cpu_ns -= after.model_ns - before.model_ns;
		worst->cpu_ms = fmax(worst->cpu_ms, cpu_ns / 1e6);
		worst->least_cpu_ms = fmin(run ? worst->least_cpu_ms : INFINITY, cpu_ns / 1e6);
		if (after.bytes != before.bytes)
			worst->ms = fmax(worst->ms, (after.last_ns - start) / 1e6);
	}
}

/* A frame in 12 bits counts as one; the commands add next to nothing. */
static double frames_sent(const struct tft_counters *count)
{
	return (count->bytes + count->coarse_pixels / 2.0) / FRAME_BYTES;
}

/* Keep the CPU busy for @ns of this thread's own time. */
static void compute(long long ns)
{
	struct timespec start, now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
	do {
		for (int i = 0; i < 2000; i++)
			asm volatile("");
		clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	} while ((now.tv_sec - start.tv_sec) * 1000000000LL + now.tv_nsec - start.tv_nsec < ns);
}

static void play(struct video *video, int driver)
{
	struct tft_counters before, after;
	__u64 start;

	sleep_ms(300);
	before = panel_state(panel).count;
	start = now_ns();
	for (int i = 0; i < STREAM_FRAMES; i++) {
		/* A player has its next frame ready by the time that the event comes. */
		if (video->flags & FLIP) {
			if (i && video->flags & GAME)
				compute(GAME_NS);
			flip();
			continue;
		}
		change_all();
		/* As with vsync, a frame that is late waits for the next tick. */
		if (i)
			sleep_until(start + ((now_ns() - start) / TICK_NS + 1) * TICK_NS);
		copy_frame();
	}
	video->writer_s[driver] = (now_ns() - start) / 1e9;
	sleep_ms(driver == OURS && video->flags & FAST ? FIRST_PASS_MS : 300);
	after = panel_state(panel).count;
	video->fps[driver] = (frames_sent(&after) - frames_sent(&before)) * 1e9 /
			     (after.last_ns - start);

	sleep_ms(300);
	must(glass_is_right(video->flags));
	must(video->flags & FLIP || !memcmp(panel_glass(panel), frame, sizeof(frame)));
}

static bool can_run(int driver, int flags, const char *name)
{
	if (!bench_runs(name) || (driver != OURS && !bench_runs_peers()))
		return false;
	return driver != FBTFT || !(flags & FLIP);
}

static long memory(int driver, int flags)
{
	start_panel(driver, flags, 0, 0);
	panel_close(panel);
	return panel_memory(panel);
}

static void run_driver(int driver)
{
	driver_load(driver);
	for (struct workload *w = workloads; w < workloads + ARRAY_SIZE(workloads); w++) {
		if (!can_run(driver, w->flags, w->name))
			continue;
		start_panel(driver, w->flags, w->rotate, w->height);
		if (w->flags & CONSOLE)
			start_console(w->flags);
		if (w->flags & FLIP)
			start_flips();
		measure(w, driver);
		if (w->flags & FLIP)
			stop_flips();
	}

	for (struct video *v = videos; v < videos + ARRAY_SIZE(videos); v++) {
		if (!can_run(driver, v->flags, v->name))
			continue;
		start_panel(driver, v->flags, v->rotate, 0);
		if (v->flags & FLIP)
			start_flips();
		play(v, driver);
		if (v->flags & FLIP)
			stop_flips();
	}

	if (can_run(driver, 0, "Memory")) {
		memory_kib[driver] = memory(driver, 0);
		drm_memory_kib[driver] = driver ? memory_kib[driver] : memory(driver, ON_DRM);
	}
	card_remove(&card);
	driver_unload(driver);
}

static void print_ratio(double a, double b)
{
	if (a && b)
		printf(" %8.2fx", a / b);
	else
		printf(" %9s", "-");
}

static void judge_workload(const struct workload *w)
{
	const struct result *r = &w->results[OURS];

	bench_figure(r->bytes, "%s, B", w->name);
	bench_figure(r->ms, "%s, ms", w->name);
	bench_figure(r->least_cpu_ms, "%s, least CPU ms", w->name);
	if (w->goal_bytes >= 0)
		printf("  %d B: %s", w->goal_bytes,
		       bench_goal(r->bytes <= w->goal_bytes, "%s: %.0f B for %d", w->name, r->bytes,
				  w->goal_bytes));
	if (w->goal_ms)
		printf("  %g ms: %s", w->goal_ms,
		       bench_goal(r->ms <= w->goal_ms, "%s: %.2f ms for %g", w->name, r->ms,
				  w->goal_ms));
}

static void print_workload(const struct workload *w)
{
	double peer_ms = fmin(w->results[FBTFT].ms ?: INFINITY, w->results[DBI].ms);

	for (int driver = 0; driver < DRIVERS; driver++) {
		const struct result *r = &w->results[driver];
		bool on_our_drm = driver == OURS && w->flags & ON_DRM;

		if (!can_run(driver, w->flags, w->name))
			continue;
		printf("@table %-27s %-18s %7.0f %6.2f %6.2f", driver ? "" : w->name,
		       on_our_drm ? DRM_MODULE : driver_modules[driver], r->bytes, r->ms,
		       r->cpu_ms);
		print_ratio(peer_ms, r->ms);
		print_ratio(r->ms, w->pixels * 2 * WIRE_MS_PER_BYTE);
		if (driver == OURS)
			judge_workload(w);
		printf("\n");
		if (r->later_bytes)
			printf("@table %-27s %-18s %7.0f\n", "", "  later, at rest",
			       r->later_bytes);
	}
}

/* @goal is the least for our driver if @more is better, else the most; or 0. */
static void print_figure(const char *name, const double *values, int digits, bool more,
			 double goal)
{
	bool met = more ? values[OURS] >= goal : values[OURS] <= goal;

	if (!values[OURS])
		return;
	/* The workloads have floors for their CPU times. */
	if (strncmp(name, "CPU", 3))
		bench_figure(values[OURS], "%s", name);
	printf("@table %-34s", name);
	for (int driver = 0; driver < DRIVERS; driver++)
		if (values[driver])
			printf(" %14.*f", digits, values[driver]);
		else
			printf(" %14s", "-");
	if (goal)
		printf("  %.*f: %s", digits, goal,
		       bench_goal(met, "%s: %.2f for %.*f", name, values[OURS], digits, goal));
	printf("\n");
}

static void print_table(void)
{
	const struct result *full = full_frame->results;
	double cpu[] = { full[OURS].cpu_ms, full[FBTFT].cpu_ms, full[DBI].cpu_ms };
	double flip_cpu[] = { full_flip->results[OURS].cpu_ms, 0, full_flip->results[DBI].cpu_ms };

	printf("@table ST7789V, 240x320, SPI at %g MHz for %g; simulated, the worst of %d runs\n",
	       SPI_HZ / 1e6, ASKED_HZ / 1e6, RUNS);
	printf("@table %-27s %-18s %7s %6s %6s %9s %9s  %s\n", "Workload", "Driver", "Bytes", "ms",
	       "CPU ms", "Peer/this", "This/wire", "Goal");
	for (size_t i = 0; i < ARRAY_SIZE(workloads); i++)
		print_workload(&workloads[i]);

	printf("@table\n@table %-34s %14s %14s %14s  Goal\n", "", "auxlcd",
	       driver_modules[FBTFT], driver_modules[DBI]);
	for (size_t i = 0; i < ARRAY_SIZE(videos); i++)
		print_figure(videos[i].name, videos[i].fps, 1, true, videos[i].goal_fps);
	print_figure("Video by mmap, the writer's s", videos[0].writer_s, 2, false, 2.1);
	print_figure("CPU for a full frame, ms", cpu, 2, false, 1.5 * fmin(cpu[FBTFT], cpu[DBI]));
	print_figure("CPU for a full flip, ms", flip_cpu, 2, false, ON_ZERO(2.8, 0));
	print_figure("Memory, KiB", memory_kib, 0, false, 1024);
	print_figure("Memory with our DRM module, KiB", drm_memory_kib, 0, false, 0);
}

int main(void)
{
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	must(tty >= 0);
	for (int driver = 0; driver < DRIVERS; driver++)
		run_driver(driver);
	print_table();
	return 0;
}
