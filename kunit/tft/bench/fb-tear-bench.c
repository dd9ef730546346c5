// SPDX-License-Identifier: GPL-2.0-only
/* How whole frames tear, with our modules and mainline's two. */

#include "bench.h"
#include "peers.h"
#include "tears.h"

#define UPDATES	15

/**
 * struct workload - one row of the table
 * @name: for the table
 * @rotate: for the panel
 * @te: its TE pin is wired
 * @results: by driver, and then for our DRM module
 */
struct workload {
	const char *name;
	int rotate;
	bool te;
	struct tearing results[DRIVERS + 1];
};

static struct workload workloads[] = {
	{ "tears, rotate 0", 0 },
	{ "tears, rotate 90", 90 },
	{ "tears, rotate 180", 180 },
	{ "tears with TE, rotate 0", 0, true },
	{ "tears with TE, rotate 90", 90, true },
	{ "tears with TE, rotate 180", 180, true },
};

static struct tearing measure(const struct workload *w, int driver, const char *compatible)
{
	struct stage s = { .card.p = {
		.rotate = w->rotate, .hz = ASKED_HZ, .compatible = compatible,
		.setup = { .bus_core_hz = CORE_HZ, .te_wired = w->te },
	} };
	struct tearing result;

	driver_start(driver, &s.card.p);
	stage_open(&s);
	result = stage_updates(&s, change_whole, UPDATES);
	must(stage_is_right(&s));
	stage_close(&s);
	return result;
}

static void print_row(const char *name, const char *module, const struct tearing *t)
{
	printf("@table %-27s %-18s %12u %10u %11u\n", name, module, t->torn_updates, t->torn_scans,
	       t->split_lines);
}

static void judge(const struct workload *w, const char *module, const struct tearing *t)
{
	/* A frame fits between two scans only on the Zero's bus. */
	bool fits = w->te && ON_ZERO(true, false);

	bench_figure(t->torn_scans, "%s, %s, scans", w->name, module);
	bench_figure(t->split_lines, "%s, %s, lines", w->name, module);
	bench_goal(t->split_lines <= 8, "%s, %s: 8 split lines", w->name, module);
	bench_goal(!fits || !t->torn_scans, "%s, %s: no torn scan", w->name, module);
}

int main(void)
{
	int drivers = bench_runs_peers() ? DRIVERS : OURS + 1;
	bool any = false;

	for (int driver = 0; driver < drivers; driver++) {
		driver_load(driver);
		for (struct workload *w = workloads; w < workloads + ARRAY_SIZE(workloads); w++) {
			if (!bench_runs(w->name))
				continue;
			w->results[driver] = measure(w, driver, NULL);
			if (driver == OURS)
				w->results[DRIVERS] = measure(w, driver, KMS_COMPATIBLE);
			any = true;
		}
		driver_unload(driver);
	}
	if (!any)
		return 0;

	printf("@table ST7789V, %d whole frames at %g MHz; simulated, the worst of them\n",
	       UPDATES, SPI_HZ / 1e6);
	printf("@table %-27s %-18s %12s %10s %11s\n", "Workload", "Driver", "Torn frames",
	       "Torn scans", "Split lines");
	for (struct workload *w = workloads; w < workloads + ARRAY_SIZE(workloads); w++) {
		if (!bench_runs(w->name))
			continue;
		print_row(w->name, driver_modules[OURS], &w->results[OURS]);
		print_row("", DRM_MODULE, &w->results[DRIVERS]);
		for (int driver = OURS + 1; driver < drivers; driver++)
			print_row("", driver_modules[driver], &w->results[driver]);
		judge(w, "fbdev", &w->results[OURS]);
		judge(w, "DRM", &w->results[DRIVERS]);
	}
	return 0;
}
