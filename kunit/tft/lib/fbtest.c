// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "fbtest.h"

static void describe(const struct panel *p, FILE *out)
{
	const struct tft_setup *s = &p->setup;
	int line = p->cs * TFT_LINES;

	fprintf(out, "compatible = \"%s\"; reg = <%d>; spi-max-frequency = <%u>;",
		p->compatible ?: "sitronix,st7789v", p->cs, p->hz ?: 32000000);
	fprintf(out, "buswidth = <%d>; rotate = <%d>;", s->three_wire ? 9 : 8, p->rotate);
	if (!s->three_wire)
		fprintf(out, "dc-gpios = <&tft_gpio %d 0>;", line + TFT_DC);
	if (!p->no_reset)
		fprintf(out, "reset-gpios = <&tft_gpio %d 1>;", line + TFT_RESET);
	if (!p->no_led)
		fprintf(out, "led-gpios = <&tft_gpio %d %u>;", line + TFT_LED, s->led_active_low);
	if (s->te_wired)
		fprintf(out, "te-gpios = <&tft_gpio %d 0>;", line + TFT_TE);
	if (s->width)
		fprintf(out, "width = <%u>; height = <%u>;", s->width, s->height);
	if (s->width && !p->no_offsets)
		fprintf(out, "sitronix,col-offset = <%u>; sitronix,row-offset = <%u>;", s->col,
			s->row);
	fprintf(out, "%s%s%s", s->bgr ? "bgr;" : "", s->no_cs ? "spi-cpol; spi-cpha;" : "",
		s->no_inversion ? "sitronix,no-inversion;" : "");
}

static void open_model(struct panel *p)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/kernel/debug/auxlcd-st7789v/%d", p->cs);
	p->sim = p->sim ?: open(path, O_RDONLY | O_CLOEXEC);
	must(p->sim > 0);
}

void panel_add(struct panel *p)
{
	char node[1024];
	FILE *out = fmemopen(node, sizeof(node), "w");

	describe(p, out);
	fclose(out);
	open_model(p);
	must(!ioctl(p->sim, TFT_SET_UP, &p->setup));
	p->overlay = overlay_apply("%s%s%s &tft_spi { node: display@%d { %s }; }; &node { %s };",
				   p->nodes ? "&{/} {" : "", p->nodes ?: "", p->nodes ? "};" : "",
				   p->cs, node, p->props ?: "");
	must(p->overlay > 0);
}

void panel_firmware(const char *name, const __u8 *commands, size_t size)
{
	char path[64];
	FILE *file;

	mkdir("/lib/firmware", 0755);
	snprintf(path, sizeof(path), "/lib/firmware/%s", name);
	file = fopen(path, "w");
	must(file && fwrite("MIPI DBI\0\0\0\0\0\0\0\1", 16, 1, file) &&
	     fwrite(commands, 1, size, file) == size && !fclose(file));
}

static void read_mode(struct panel *p)
{
	must(!ioctl(p->fd, FBIOGET_VSCREENINFO, &p->var));
	must(!ioctl(p->fd, FBIOGET_FSCREENINFO, &p->fix));
}

bool panel_open(struct panel *p)
{
	char pattern[64];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/bus/spi/devices/spi7.%d/graphics/fb*", p->cs);
	if (glob(pattern, 0, NULL, &found))
		return false;
	snprintf(p->path, sizeof(p->path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	open_model(p);
	p->fd = open(p->path, O_RDWR | O_CLOEXEC);
	must(p->fd > 0);
	read_mode(p);
	p->map = mmap(NULL, p->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, p->fd, 0);
	must(p->map != MAP_FAILED);
	return true;
}

bool panel_start(struct panel *p)
{
	panel_add(p);
	/* Suppliers probe in the background. Asking for a probe also waits for one under way. */
	if (p->nodes) {
		sleep_ms(1000);
		must(!file_write("/sys/bus/spi/drivers_probe", "spi7.%d", p->cs));
	}
	return panel_open(p) && !fsync(p->fd);
}

void panel_close(struct panel *p)
{
	if (p->map)
		munmap(p->map, p->fix.smem_len);
	if (p->fd)
		close(p->fd);
	p->map = NULL;
	p->fd = 0;
}

void panel_remove(struct panel *p)
{
	panel_close(p);
	if (p->overlay)
		close(p->overlay);
	p->overlay = 0;
}

int panel_driver(struct panel *p, const char *file)
{
	char path[64];

	snprintf(path, sizeof(path), TFT_DRIVER "/%s", file);
	return file_write(path, "spi7.%d", p->cs);
}

int panel_refresh(struct panel *p)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/bus/spi/devices/spi7.%d/refresh", p->cs);
	return file_write(path, "1\n");
}

int panel_set_mode(struct panel *p, int depth, int pages)
{
	struct fb_var_screeninfo var = p->var;
	int error;

	var.bits_per_pixel = depth;
	var.yres_virtual = pages * var.yres;
	var.yoffset = 0;
	error = error_of(ioctl(p->fd, FBIOPUT_VSCREENINFO, &var));
	read_mode(p);
	return -error;
}

int panel_pan(struct panel *p, int y)
{
	struct fb_var_screeninfo var = p->var;
	int error;

	var.yoffset = y;
	error = error_of(ioctl(p->fd, FBIOPAN_DISPLAY, &var));
	read_mode(p);
	return -error;
}

struct tft_state panel_state(struct panel *p)
{
	struct tft_state state;

	must(!ioctl(p->sim, TFT_GET_STATE, &state));
	return state;
}

void panel_fail(struct panel *p, struct tft_failure failure)
{
	must(!ioctl(p->sim, TFT_FAIL, &failure));
}

unsigned int panel_faults(struct panel *p)
{
	struct tft_state state = panel_state(p);
	unsigned int kind, sum = 0;

	for (kind = 0; kind < TFT_FAULTS; kind++) {
		if (!state.count.faults[kind] || p->excused & 1U << kind)
			continue;
		printf("# enum tft_fault %u: %u times\n", kind, state.count.faults[kind]);
		sum += state.count.faults[kind];
	}
	return sum;
}

const __u16 *panel_glass(struct panel *p)
{
	static __u16 scanned[TFT_ROWS * TFT_COLS], upright[TFT_ROWS * TFT_COLS];
	int width = p->setup.width ?: TFT_COLS, height = p->setup.height ?: TFT_ROWS;
	int right = width - 1, bottom = (height - 1) * TFT_COLS;
	/* The picture turns counter-clockwise: where its origin is, and its two axes. */
	const int turns[][3] = {
		{ 0, 1, TFT_COLS },
		{ bottom, -TFT_COLS, 1 },
		{ bottom + right, -1, -TFT_COLS },
		{ right, TFT_COLS, -1 },
	};
	const int *turn = turns[p->rotate / 90];
	const __u16 *origin = scanned + p->setup.col + turn[0];
	int x, y, xres = p->var.xres, yres = p->var.yres, pitch = 2 * TFT_COLS;

	must(xres == (p->rotate % 180 ? height : width) && xres * yres == width * height);
	must(pread(p->sim, scanned, height * pitch, p->setup.row * pitch) == height * pitch);
	for (y = 0; y < yres; y++)
		for (x = 0; x < xres; x++)
			upright[y * xres + (p->mirror ? xres - 1 - x : x)] =
				origin[x * turn[1] + y * turn[2]];
	return upright;
}

/* The index of the first pixel that the glass has wrong, or -1. */
static int first_wrong(struct panel *p)
{
	const __u16 *glass = panel_glass(p);
	unsigned int x, y;

	for (y = 0; y < p->var.yres; y++, glass += p->var.xres) {
		const __u8 *row = p->map + (p->var.yoffset + y) * p->fix.line_length;

		if (p->var.bits_per_pixel == 16 && !memcmp(row, glass, 2 * p->var.xres))
			continue;
		for (x = 0; x < p->var.xres; x++) {
			const __u8 *bgr = row + 4 * x;

			if (glass[x] != (p->var.bits_per_pixel == 16 ? ((__u16 *)row)[x] :
					 bgr[2] / 8 * 2048 + bgr[1] / 4 * 32 + bgr[0] / 8))
				return y * p->var.xres + x;
		}
	}
	return -1;
}

static bool is_showing(struct panel *p)
{
	struct tft_state s = panel_state(p);

	return s.powered && !s.in_reset && s.awake && s.display_on && !s.busy &&
	       (s.lit || p->no_led);
}

bool panel_is_right(struct panel *p)
{
	bool showing = is_showing(p);
	int wrong;

	read_mode(p);
	wrong = first_wrong(p);
	if (!showing)
		printf("# the panel is dark, or still being sent to\n");
	if (wrong >= 0)
		printf("# the glass is wrong at %d, %d\n", wrong % p->var.xres,
		       wrong / p->var.xres);
	return !panel_faults(p) && showing && wrong < 0;
}

bool panel_syncs(struct panel *p)
{
	int error = error_of(fsync(p->fd));

	if (error)
		printf("# fsync: %s\n", strerror(error));
	return panel_is_right(p) && !error;
}

bool panel_becomes_right(struct panel *p, unsigned int ms)
{
	__u64 end = now_ns() + ms * 1000000ULL, seen = 0, transfers;

	/* Looking is slow, so look only when the bus has been used and is quiet again. */
	while (now_ns() < end) {
		transfers = panel_count(p, transfers);
		sleep_ms(20);
		if (transfers == seen || transfers != panel_count(p, transfers) || !is_showing(p))
			continue;
		seen = transfers;
		if (first_wrong(p) < 0)
			return !panel_faults(p);
	}
	return panel_is_right(p);
}

bool panel_is_dark_and_asleep(struct panel *p)
{
	struct tft_state state = panel_state(p);

	return !panel_faults(p) && !state.lit && !state.display_on && !state.awake;
}

/* Free pages, with those that wait on each CPU's own list. */
static long free_pages(void)
{
	FILE *zones = fopen("/proc/zoneinfo", "r");
	long sum = 0, pages;
	char line[128];

	while (fgets(line, sizeof(line), zones))
		if (sscanf(line, " pages free %ld", &pages) == 1 ||
		    sscanf(line, " count: %ld", &pages) == 1)
			sum += pages;
	fclose(zones);
	return sum;
}

long settled_free_pages(void)
{
	sleep_ms(2000);
	must(!file_write("/proc/sys/vm/stat_refresh", "1") || errno == ENOENT);
	return free_pages();
}

long panel_memory(struct panel *p)
{
	char unbind[64];
	long before;

	snprintf(unbind, sizeof(unbind), "/sys/bus/spi/devices/spi7.%d/driver/unbind", p->cs);
	must(!file_write(unbind, "spi7.%d", p->cs));
	before = settled_free_pages();
	must(!file_write("/sys/bus/spi/drivers_probe", "spi7.%d", p->cs));
	return (before - settled_free_pages()) * (getpagesize() / 1024);
}
