// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtshow DTB: a Raspberry Pi's displays as one fact a line, with phandles
 * followed. A GPIO is its number, with "!" if it is active low, and a bus is its
 * label. An expander's GPIO starts with "x". A pin with two users is "contested",
 * and one that a device has twice in its pin groups is "claimed-twice".
 */
#include "blob.h"

static const void *tree;
static int header;
static __u64 used, contested;

static __u32 cell(int node, const char *name, int index)
{
	int length;
	const fdt32_t *cells = fdt_getprop(tree, node, name, &length);

	if (length < 4 * (index + 1))
		errx(1, "%s ends before index %d", name, index);
	return fdt32_ld(&cells[index]);
}

static int cell_count(int node, const char *name)
{
	int length;

	return fdt_getprop(tree, node, name, &length) ? length / 4 : 0;
}

static int follow(int node, const char *name, int index)
{
	return must(fdt_node_offset_by_phandle(tree, cell(node, name, index)), name);
}

static const char *name_of(int node)
{
	return fdt_get_name(tree, node, NULL);
}

static bool enabled(int node)
{
	const char *status = fdt_getprop(tree, node, "status", NULL);

	return !status || !strcmp(status, "okay");
}

static bool compatible(int node, const char *with)
{
	return !fdt_node_check_compatible(tree, node, with);
}

static int labelled(const char *label)
{
	const char *path = fdt_getprop(tree, fdt_path_offset(tree, "/__symbols__"), label, NULL);

	return path ? fdt_path_offset(tree, path) : -1;
}

static const char *bus_of(int node)
{
	static const char *const labels[] = { "spi0", "spi1", "spi2", "i2c_arm", "i2c0", NULL };
	int parent = fdt_parent_offset(tree, node);

	for (const char *const *label = labels; *label; label++)
		if (labelled(*label) == parent)
			return *label;
	return name_of(parent);
}

static void claim(__u64 *pins, unsigned int pin)
{
	if (*pins >> pin & 1)
		printf("claimed-twice=%u\n", pin);
	*pins |= 1ULL << pin;
}

/* The Pi 5's own groups have pins like "gpio9", but "brcm,pins" comes first there too. */
static __u64 claims(int node)
{
	__u64 pins = 0;

	if (fdt_stringlist_search(tree, node, "pinctrl-names", "default"))
		return 0;
	for (int i = 0; i < cell_count(node, "pinctrl-0"); i++) {
		int group = follow(node, "pinctrl-0", i), count = cell_count(group, "brcm,pins");

		if (fdt_parent_offset(tree, group) != header)
			continue;
		for (int j = 0; j < count; j++)
			claim(&pins, cell(group, "brcm,pins", j));
		for (int j = 0; !count && j < fdt_stringlist_count(tree, group, "pins"); j++)
			claim(&pins, atoi(fdt_stringlist_get(tree, group, "pins", j, NULL) + 4));
	}
	return pins;
}

static void use_pin(unsigned int pin)
{
	contested |= used & 1ULL << pin;
	used |= 1ULL << pin;
}

static void show_gpios(int node, const char *name)
{
	for (int i = 0; i < cell_count(node, name); i += 3) {
		__u32 pin = cell(node, name, i + 1), flags = cell(node, name, i + 2);

		int chip = follow(node, name, i);

		if ((chip != header && !compatible(chip, "microchip,mcp23017")) || flags > 1)
			errx(1, "%s is no pin of the header or the plate", name);
		printf("%c%s%u%s", i ? ',' : '=', chip == header ? "" : "x", pin, flags ? "!" : "");
		if (chip == header)
			use_pin(pin);
	}
}

static void show_backlight(int light)
{
	int group = follow(light, "pinctrl-0", 0), pwm = follow(light, "pwms", 0);

	printf("=%s", name_of(light));
	if (compatible(pwm, "pwm-gpio")) {
		printf(":timer");
		show_gpios(pwm, "gpios");
	} else {
		printf(":pin%u:function%u", cell(group, "brcm,pins", 0),
		       cell(group, "brcm,function", 0));
	}
	printf(":channel%u:%uHz%s%s", cell(light, "pwms", 1), 1000000000 / cell(light, "pwms", 2),
	       cell(light, "pwms", 3) ? ":inverted" : "", enabled(pwm) ? "" : ":off");
	if (cell(light, "default-brightness-level", 0) != 255)
		printf(":level%u", cell(light, "default-brightness-level", 0));
	if (compatible(pwm, "pwm-gpio") ? claims(light) : !claims(light))
		printf(":wrong-pin-group");
	/* Needlessly on, it would take the clock of the headphone jack. */
	if (pwm != labelled("pwm") && enabled(labelled("pwm")))
		printf(":block-on");
}

static bool is_text(const char *data, int length)
{
	return length && (int)strnlen(data, length) == length - 1 &&
	       (length != 4 || data[0] >= ' ');
}

static void show_text(const char *text)
{
	printf("='");
	for (; *text; text++)
		printf(*text > ' ' ? "%c" : "<%02x>", *text & 0xff);
	putchar('\'');
}

static void show_display(int node)
{
	int at, length, parent = fdt_parent_offset(tree, node);

	printf("node=%s/%s\n", bus_of(node), name_of(node));
	if (!enabled(parent))
		puts("bus-disabled");
	fdt_for_each_property_offset(at, tree, node) {
		const char *name, *data = fdt_getprop_by_offset(tree, at, &name, &length);

		if (!strcmp(name, "phandle"))
			continue;
		printf("%s", name);
		if (strstr(name, "-gpios")) {
			show_gpios(node, name);
		} else if (!strcmp(name, "backlight")) {
			show_backlight(follow(node, name, 0));
		} else if (!strcmp(name, "power-supply")) {
			printf("=%s", name_of(follow(node, name, 0)));
			show_gpios(follow(node, name, 0), "gpio");
		} else if (is_text(data, length)) {
			show_text(data);
		} else {
			for (int i = 0; i < length / 4; i++)
				printf("%c%u", i ? ',' : '=', cell(node, name, i));
		}
		putchar('\n');
	}
}

static bool is_display(int node)
{
	static const char *const kinds[] = {
		"hit,hd44780", "hit,hd44780-pcf8574", "hit,hd44780-mcp23008", "icore,aip31068",
		"sitronix,st7032", "sitronix,st7789v", "auxlcd,st7789v-drm", NULL
	};

	for (const char *const *kind = kinds; *kind; kind++)
		if (compatible(node, *kind))
			return true;
	return false;
}

int main(int argc, char **argv)
{
	__u64 claimed = 0;

	if (argc != 2)
		errx(2, "usage: dtshow DTB");
	tree = blob_load(argv[1]);
	header = must(labelled("gpio"), "gpio");
	for (int node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		if (!enabled(node)) {
			if (compatible(node, "spidev"))
				printf("released=%s/%s\n", bus_of(node), name_of(node));
			continue;
		}
		if (is_display(node))
			show_display(node);
		else if (compatible(node, "microchip,mcp23017"))
			printf("expander=%s/%s\n", bus_of(node), name_of(node));
		else if (!strncmp(name_of(node), "auxlcd-plate-", 13))
			printf("%s\n", name_of(node));
		else if (!strcmp(name_of(node), "auxdisplay") && cell_count(node, "compatible"))
			printf("size-node=%ux%u\n", cell(node, "display-width-chars", 0),
			       cell(node, "display-height-chars", 0));
		claimed |= claims(node);
	}
	for (int pin = 0; pin < 64; pin++)
		if ((contested | (used & claimed)) >> pin & 1)
			printf("contested=%d\n", pin);
	return 0;
}
