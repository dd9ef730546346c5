// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command files of panel-mipi-dbi. After a header, each command is its code,
 * the number of its parameters, and those. A NOP with one parameter is a wait of
 * that many milliseconds.
 */

#include <linux/string.h>

#include "commands.h"

static const u8 st7789v_file_header[16] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I', [15] = 1 };

/* @cells has room for @size. Returns NULL, or what is wrong with the file. */
const char *st7789v_parse_commands(const u8 *file, size_t size, u32 *cells, unsigned int *count)
{
	size_t at = sizeof(st7789v_file_header);

	*count = 0;
	if (size < at || memcmp(file, st7789v_file_header, at))
		return "is not a MIPI DBI command file of version 1";
	if (size == at)
		return "has no commands";

	while (at < size) {
		u8 command = file[at++], params;

		if (at == size || file[at] >= size - at)
			return "ends in the middle of a command";
		params = file[at++];
		if (params > ST7789V_MAX_PARAMS)
			return "has a command with over 64 parameters";

		if (!command && params == 1) {
			cells[(*count)++] = ST7789V_INIT_DELAY | file[at++];
			continue;
		}
		cells[(*count)++] = ST7789V_INIT_COMMAND | command;
		while (params--)
			cells[(*count)++] = file[at++];
	}
	return NULL;
}
