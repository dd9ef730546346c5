// SPDX-License-Identifier: GPL-2.0-only
/* A command file is refused, or its cells say just what it did. */
#include <assert.h>

#include "../../../drivers/video/config/commands.h"

#define HEADER	16

static void check_cells(const u8 *file, size_t size, const u32 *cell, unsigned int count)
{
	const u32 *end = cell + count;
	size_t at = HEADER;

	while (cell < end) {
		u32 head = *cell++;
		unsigned int params = 0;

		if (head & ST7789V_INIT_DELAY) {
			assert(!file[at] && file[at + 1] == 1);
			assert(head == (ST7789V_INIT_DELAY | file[at + 2]));
			at += 3;
			continue;
		}
		assert(head == (ST7789V_INIT_COMMAND | file[at]));
		while (cell < end && *cell <= 0xff)
			assert(*cell++ == file[at + 2 + params++]);
		assert(params == file[at + 1] && params <= ST7789V_MAX_PARAMS);
		at += 2 + params;
	}
	assert(count && at == size);
}

static void try_file(const u8 *file, size_t size)
{
	u32 *cells = malloc(size * sizeof(*cells));
	unsigned int count;

	if (!st7789v_parse_commands(file, size, cells, &count))
		check_cells(file, size, cells, count);
	free(cells);
}

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *data, size_t size)
{
	u8 *file = malloc(HEADER + size);

	try_file(data, size);
	memcpy(file, "MIPI DBI\0\0\0\0\0\0\0\1", HEADER);
	memcpy(file + HEADER, data, size);
	try_file(file, HEADER + size);
	free(file);
	return 0;
}
