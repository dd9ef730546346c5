// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of how the Raspberry Pi firmware applies __overrides__, for the forms
 * that our overlays use. An entry is a list of targets: a phandle, then a string.
 *
 *   "prop"    string        "prop:4"  the cell at byte 4     "prop?"  flag; "!" inverts
 *   "prop["   hex bytes     "...=v"   v replaces the value   "...="   so does the next cell
 *   "...{a=b,=c}" look-up, with a default last; a cell may stand for b or c
 *   phandle 0 with "+1-2=3!4": switch fragments
 *
 * A string may hold \n and \xHH. The model is stricter than the firmware: a cell
 * must exist or come next.
 */
#include "blob.h"

#define TEXT_SIZE 256

static __u32 number(const char *value)
{
	char *end;
	__u32 result = strtoul(value, &end, 0);

	if (!*end)
		return result;
	if (!strcmp(value, "true") || !strcmp(value, "on"))
		return 1;
	if (strcmp(value, "false") && strcmp(value, "off"))
		errx(1, "'%s' is no integer", value);
	return 0;
}

static void switch_fragments(void *overlay, const char *list, const char *value)
{
	while (*list) {
		bool on = *list == '+' || (*list == (number(value) ? '=' : '!'));
		char path[TEXT_SIZE], *end;
		int fragment;

		if (!strchr("+-=!", *list))
			errx(1, "bad fragment list '%s'", list);
		sprintf(path, "/fragment@%lu", strtoul(list + 1, &end, 10));
		fragment = must(fdt_path_offset(overlay, path), path);
		must(fdt_set_name(overlay, fdt_first_subnode(overlay, fragment),
				  on ? "__overlay__" : "__dormant__"), path);
		list = end;
	}
}

/* @entry follows the "{". Returns what follows the table. */
static char *look_up(char *entry, char *value)
{
	char result[TEXT_SIZE] = "";

	while (*entry != '}') {
		size_t length = strcspn(entry, "=");
		bool same = length == strlen(value) && !strncmp(entry, value, length);
		bool match = !*result && (same || !length);

		entry += length + 1;
		length = strcspn(entry, ",}");
		if (match && length)
			sprintf(result, "%.*s", (int)length, entry);
		else if (match)
			sprintf(result, "%u", fdt32_ld((void *)(entry + 1)));
		entry += length ? length + (entry[length] == ',') : 1 + sizeof(fdt32_t);
	}
	if (!*result)
		errx(1, "no match for '%s'", value);
	sprintf(value, "%s", result);
	return entry + sizeof("}");
}

static void set_cell(void *overlay, int node, const char *name, int offset, __u32 value)
{
	char data[TEXT_SIZE];
	int length;
	const void *old = fdt_getprop(overlay, node, name, &length);
	bool reg = !strcmp(name, "reg");

	if (old)
		memcpy(data, old, length);
	else
		length = 0;
	if (offset % 4 || offset > length)
		errx(1, "%s has no cell at byte %d", name, offset);
	fdt32_st((void *)&data[offset], value);
	if (old || !reg)
		must(fdt_setprop(overlay, node, name, data, offset == length ? length + 4 : length),
		     name);
	if (reg) {
		const char *was = fdt_get_name(overlay, node, NULL);

		sprintf(data, "%.*s@%x", (int)strcspn(was, "@"), was, value);
		must(fdt_set_name(overlay, node, data), data);
	}
}

static void set_bytes(void *overlay, int node, const char *name, const char *value)
{
	unsigned char bytes[TEXT_SIZE];
	size_t count = strlen(value) / 2;

	for (size_t i = 0; i < count; i++)
		if (sscanf(value + 2 * i, "%2hhx", &bytes[i]) != 1)
			errx(1, "'%s' is not hexadecimal", value);
	must(fdt_setprop(overlay, node, name, bytes, count), name);
}

static void set_text(void *overlay, int node, const char *name, const char *value)
{
	unsigned char text[TEXT_SIZE], *next = text;

	for (; *value; next++) {
		if (*value != '\\') {
			*next = *value++;
		} else if (value[1] == 'n') {
			*next = '\n';
			value += 2;
		} else if (sscanf(value, "\\x%2hhx", next) == 1 && value[3]) {
			value += 4;
		} else {
			errx(1, "invalid escape in '%s'", value);
		}
	}
	*next++ = '\0';
	must(fdt_setprop(overlay, node, name, text, next - text), name);
}

static void set_target(void *overlay, int node, const char *target, const char *value)
{
	int length = strcspn(target, ".;:#?![{=");
	char name[TEXT_SIZE];

	sprintf(name, "%.*s", length, target);
	switch (target[length]) {
	case ':':
		set_cell(overlay, node, name, atoi(target + length + 1), number(value));
		break;
	case '?':
	case '!':
		if (!number(value) == (target[length] == '!'))
			must(fdt_setprop_empty(overlay, node, name), name);
		else
			fdt_delprop(overlay, node, name);
		break;
	case '[':
		set_bytes(overlay, node, name, value);
		break;
	case '\0':
	case '=':
	case '{':
		if (!strcmp(name, "name"))
			must(fdt_set_name(overlay, node, value), value);
		else if (!strcmp(name, "status"))
			set_text(overlay, node, name, number(value) ? "okay" : "disabled");
		else
			set_text(overlay, node, name, value);
		break;
	default:
		errx(1, "'%s' is not modelled", target);
	}
}

void param_apply(void *overlay, const char *name, const char *given)
{
	int length, overrides = must(fdt_path_offset(overlay, "/__overrides__"), "overrides");
	const void *entry = fdt_getprop(overlay, overrides, name, &length);
	char *copy, *next;

	if (!entry)
		errx(1, "unknown parameter '%s'", name);
	/* The blob moves as it changes. */
	copy = memcpy(calloc(1, length + 8), entry, length);

	for (next = copy; next < copy + length;) {
		__u32 phandle = fdt32_ld((void *)next);
		char *target = next + 4, *literal = strpbrk(target, "={");
		char value[TEXT_SIZE];

		next += 4 + strlen(target) + 1;
		if (!phandle) {
			switch_fragments(overlay, target, given);
			continue;
		}
		snprintf(value, sizeof(value), "%s", given);
		if (literal && *literal == '{') {
			next = look_up(literal + 1, value);
		} else if (literal && literal[1]) {
			snprintf(value, sizeof(value), "%s", literal + 1);
		} else if (literal) {
			sprintf(value, "%u", fdt32_ld((void *)next));
			next += 4;
		}
		set_target(overlay, must(fdt_node_offset_by_phandle(overlay, phandle), target),
			   target, value);
	}
	if (next != copy + length)
		errx(1, "'%s' ends inside a target", name);
	free(copy);
}
