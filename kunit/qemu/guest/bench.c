// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

static FILE *notes;
static char *text;
static size_t size;

static void print_notes(void)
{
	fclose(notes);
	fputs(text, stdout);
}

static void note(const char *tag, const char *fmt, va_list args)
{
	if (!notes) {
		notes = open_memstream(&text, &size);
		atexit(print_notes);
	}
	fprintf(notes, "%s ", tag);
	vfprintf(notes, fmt, args);
	fputc('\n', notes);
}

void bench_figure(double value, const char *name, ...)
{
	char tag[64];
	va_list args;

	snprintf(tag, sizeof(tag), "@figure %.*f", value == (long)value ? 0 : 3, value);
	va_start(args, name);
	note(tag, name, args);
	va_end(args);
}

const char *bench_goal(bool met, const char *what, ...)
{
	va_list args;

	if (met)
		return "met";
	va_start(args, what);
	note("@missed", what, args);
	va_end(args);
	return "MISSED";
}

bool bench_runs(const char *workload)
{
	return strcasestr(workload, getenv("ONLY") ?: "");
}

bool bench_runs_peers(void)
{
	return strcmp(getenv("PEERS") ?: "", "no");
}
