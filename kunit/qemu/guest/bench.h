/* SPDX-License-Identifier: GPL-2.0-only */
/* What a benchmark tells bench.sh beside its tables. All of it is printed at exit. */
#ifndef BENCH_H
#define BENCH_H

#include "guest.h"

/* A figure of our drivers that has a floor. The name ends with its unit. */
__printf(2, 3) void bench_figure(double value, const char *name, ...);
/* Returns "met" or "MISSED" for a table, and lists a missed goal. */
__printf(2, 3) const char *bench_goal(bool met, const char *what, ...);

/* Has the user left this workload in, and mainline's drivers? */
bool bench_runs(const char *workload);
bool bench_runs_peers(void);

#endif
