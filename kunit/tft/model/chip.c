// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bits.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chip.h"

#define RAMCTRL_RM	BIT(4)
#define FORMAT_12_BITS	3
#define FORMAT_16_BITS	5
#define UNWRITTEN	BIT(16)

#define RESET_PULSE_NS	(10 * NSEC_PER_USEC)
#define BUSY_NS		(5 * NSEC_PER_MSEC)
#define SLEEP_NS	(120 * NSEC_PER_MSEC)

#define TAKES(least, most) { true, least, most }

/* The write commands and their numbers of parameters. */
static const struct {
	bool known;
	u8 least, most;
} syntax[256] = {
	[NOP] = TAKES(0, 0), [SWRESET] = TAKES(0, 0), [SLPIN ... NORON] = TAKES(0, 0),
	[INVOFF ... INVON] = TAKES(0, 0), [GAMSET] = TAKES(1, 1),
	[DISPOFF ... DISPON] = TAKES(0, 0), [CASET ... RASET] = TAKES(4, 4),
	[RAMWR] = TAKES(0, 0), [PTLAR] = TAKES(4, 4), [VSCRDEF] = TAKES(6, 6),
	[TEOFF] = TAKES(0, 0), [TEON ... MADCTL] = TAKES(1, 1), [VSCSAD] = TAKES(2, 2),
	[IDMOFF ... IDMON] = TAKES(0, 0), [COLMOD] = TAKES(1, 1), [WRMEMC] = TAKES(0, 0),
	[RAMCTRL] = TAKES(2, 2), [0xb2] = TAKES(5, 5), [0xb7] = TAKES(1, 1), [0xbb] = TAKES(1, 1),
	[0xc0] = TAKES(1, 1), [0xc2] = TAKES(1, 2), [0xc3 ... 0xc6] = TAKES(1, 1),
	[0xd0] = TAKES(2, 2), [0xd6] = TAKES(1, 1), [0xe0 ... 0xe1] = TAKES(14, 14),
};

/* The @n-th 16-bit parameter of a command. */
static unsigned int param16(const struct tft_chip *chip, u8 command, unsigned int n)
{
	return chip->state.params[command][2 * n] << 8 | chip->state.params[command][2 * n + 1];
}

static bool is_showing(const struct tft_chip *chip)
{
	return chip->state.powered && chip->state.awake && chip->state.display_on;
}

static bool writes_memory(u8 command)
{
	return command == RAMWR || command == WRMEMC;
}

/* The RAM row that a line of the panel shows. */
static unsigned int scanned_row(const struct tft_chip *chip, unsigned int line)
{
	unsigned int top = param16(chip, VSCRDEF, 0), area = param16(chip, VSCRDEF, 1);

	if (!chip->scrolling || line < top || line >= top + area)
		return line;
	return (top + (line - top + param16(chip, VSCSAD, 0) - top) % area) % TFT_ROWS;
}

static bool shows_noise(const struct tft_chip *chip)
{
	const struct tft_setup *glass = &chip->setup;
	unsigned int x, y;
	u32 all = 0;

	for (y = glass->row; y < glass->row + glass->height; y++) {
		const u32 *row = chip->ram[scanned_row(chip, y)];

		for (x = glass->col; x < glass->col + glass->width; x++)
			all |= row[x];
	}
	return all & UNWRITTEN;
}

static void reset_registers(struct tft_chip *chip)
{
	static const u8 defaults[][TFT_MAX_PARAMS] = {
		[GAMSET] = { 0x01 },
		[CASET] = { 0x00, 0x00, 0x00, 0xef },
		[RASET] = { 0x00, 0x00, 0x01, 0x3f },
		[PTLAR] = { 0x00, 0x00, 0x01, 0x3f },
		[VSCRDEF] = { 0x00, 0x00, 0x01, 0x40, 0x00, 0x00 },
		[COLMOD] = { 0x66 },
	};

	chip->state.count.flashes += is_showing(chip);
	memset(chip->state.params, 0, sizeof(chip->state.params));
	memcpy(chip->state.params, defaults, sizeof(defaults));
	chip->state.params[RAMCTRL][1] = 0xf0;
	chip->state.awake = false;
	chip->state.display_on = false;
	chip->inverted = false;
	chip->idle = false;
	chip->partial = false;
	chip->scrolling = false;
	chip->te_on = false;
	chip->slipped = false;
	chip->command = NOP;
	chip->received = 0;
}

static void start_waits(struct tft_chip *chip, u64 now)
{
	chip->ready_ns = now + BUSY_NS;
	chip->sleep_ns = now + SLEEP_NS;
}

/* Everything is lost. The sender cannot know when, so no wait follows. */
void tft_chip_brown_out(struct tft_chip *chip)
{
	u32 *pixel = &chip->ram[0][0], *end = pixel + TFT_ROWS * TFT_COLS, seed = chip->seed;

	reset_registers(chip);
	chip->excused = true;
	while (pixel < end) {
		seed = seed * 1664525 + 1013904223;
		*pixel++ = seed >> 16 | UNWRITTEN;
	}
	chip->seed = seed;
}
EXPORT_SYMBOL_GPL(tft_chip_brown_out);

/* A panel that, unless its power is switched, has been on for a long time. */
void tft_chip_fit(struct tft_chip *chip, const struct tft_setup *setup)
{
	memset(&chip->state, 0, sizeof(chip->state));
	chip->setup = *setup;
	chip->setup.width = setup->width ?: TFT_COLS;
	chip->setup.height = setup->height ?: TFT_ROWS;
	chip->ready_ns = 0;
	chip->sleep_ns = 0;
	tft_chip_brown_out(chip);
	chip->excused = false;
	chip->state.powered = !setup->switched_power;
}
EXPORT_SYMBOL_GPL(tft_chip_fit);

void tft_chip_power(struct tft_chip *chip, bool on, u64 now)
{
	if (on == chip->state.powered)
		return;
	if (!on && (chip->state.awake || now < chip->sleep_ns))
		tft_chip_fault(chip, TFT_EARLY_POWER_OFF);
	tft_chip_brown_out(chip);
	chip->state.powered = on;
	start_waits(chip, now);
}
EXPORT_SYMBOL_GPL(tft_chip_power);

void tft_chip_reset_line(struct tft_chip *chip, bool high, u64 now)
{
	if (high != chip->state.in_reset)
		return;
	chip->state.in_reset = !high;

	if (!high) {
		chip->reset_ns = now;
	} else if (now - chip->reset_ns < RESET_PULSE_NS) {
		tft_chip_fault(chip, TFT_SHORT_RESET);
	} else {
		chip->state.count.resets++;
		reset_registers(chip);
		start_waits(chip, now);
	}
}
EXPORT_SYMBOL_GPL(tft_chip_reset_line);

/* Section 7.1: no input may be more than 0.5 V above the supply. */
void tft_chip_inputs(struct tft_chip *chip, bool any_high)
{
	if (any_high && !chip->state.powered)
		tft_chip_fault(chip, TFT_BACK_POWERED);
}
EXPORT_SYMBOL_GPL(tft_chip_inputs);

void tft_chip_backlight(struct tft_chip *chip, bool lit)
{
	if (lit && !chip->state.lit && !is_showing(chip))
		tft_chip_fault(chip, TFT_LIT_EARLY);
	chip->state.lit = lit;
}
EXPORT_SYMBOL_GPL(tft_chip_backlight);

static void soft_reset(struct tft_chip *chip, u64 now)
{
	u8 madctl = chip->state.params[MADCTL][0], colmod = chip->state.params[COLMOD][0];

	reset_registers(chip);
	chip->state.params[MADCTL][0] = madctl;
	chip->state.params[COLMOD][0] = colmod;
	start_waits(chip, now);
}

/* Either command does nothing to a controller that is already in that mode. */
static void change_sleep(struct tft_chip *chip, bool awake, u64 now)
{
	if (awake == chip->state.awake)
		return;
	if (now < chip->sleep_ns)
		tft_chip_fault(chip, TFT_EARLY_SLEEP);
	chip->state.awake = awake;
	start_waits(chip, now);
}

static void open_window(struct tft_chip *chip)
{
	bool swapped = chip->state.params[MADCTL][0] & MADCTL_MV;

	chip->column = param16(chip, CASET, 0);
	chip->page = param16(chip, RASET, 0);
	chip->wrapped = false;
	chip->state.count.windows++;
	if (chip->column > param16(chip, CASET, 1) || chip->page > param16(chip, RASET, 1) ||
	    param16(chip, CASET, 1) >= (swapped ? TFT_ROWS : TFT_COLS) ||
	    param16(chip, RASET, 1) >= (swapped ? TFT_COLS : TFT_ROWS))
		tft_chip_fault(chip, TFT_BAD_WINDOW);
}

static void execute(struct tft_chip *chip, u8 command, u64 now)
{
	switch (command) {
	case SWRESET:
		soft_reset(chip, now);
		break;
	case SLPIN ... SLPOUT:
		change_sleep(chip, command == SLPOUT, now);
		break;
	case PTLON ... NORON:
		chip->partial = command == PTLON;
		chip->scrolling = false;
		break;
	case INVOFF ... INVON:
		chip->inverted = command == INVON;
		break;
	case DISPOFF ... DISPON:
		chip->state.display_on = command == DISPON;
		/* The wait is from section 8.2 of the module's datasheet. */
		if (command == DISPON && (!chip->state.awake || now < chip->sleep_ns))
			tft_chip_fault(chip, TFT_EARLY_DISPLAY);
		break;
	case IDMOFF ... IDMON:
		chip->idle = command == IDMON;
		break;
	case TEOFF ... TEON:
		chip->te_on = command == TEON;
		break;
	case RAMWR:
		open_window(chip);
		break;
	}
}

static bool is_cut_short(const struct tft_chip *chip)
{
	if (writes_memory(chip->command))
		return chip->received;
	return chip->received < syntax[chip->command].least;
}

void tft_chip_command(struct tft_chip *chip, u8 command, u64 now)
{
	bool showed = is_showing(chip), inverted = chip->inverted, idle = chip->idle;

	if (!chip->state.powered || chip->state.in_reset) {
		tft_chip_fault(chip, TFT_DEAF);
		return;
	}
	if (now < chip->ready_ns)
		tft_chip_fault(chip, TFT_BUSY);
	if (is_cut_short(chip) && !chip->excused)
		tft_chip_fault(chip, TFT_BAD_LENGTH);
	if (!syntax[command].known)
		tft_chip_fault(chip, TFT_BAD_COMMAND);

	chip->command = command;
	chip->received = 0;
	chip->excused = false;
	execute(chip, command, now);

	if (showed && command != SWRESET &&
	    (!is_showing(chip) || inverted != chip->inverted || idle != chip->idle))
		chip->state.count.flashes++;
	if (!showed && is_showing(chip) && shows_noise(chip))
		tft_chip_fault(chip, TFT_NOISE);
}
EXPORT_SYMBOL_GPL(tft_chip_command);

/* Store @count pixels along the page, from the address counter on. */
static void store_run(struct tft_chip *chip, const u16 *pixels, unsigned int count)
{
	u8 madctl = chip->state.params[MADCTL][0];
	unsigned int x = madctl & MADCTL_MV ? chip->page : chip->column;
	unsigned int y = madctl & MADCTL_MV ? chip->column : chip->page;
	int step = madctl & MADCTL_MX ? -1 : 1, changed = 0;
	u32 *cell;

	if (x >= TFT_COLS || y >= TFT_ROWS)
		return;
	count = min(count, madctl & MADCTL_MV ? TFT_ROWS - y : TFT_COLS - x);
	if (madctl & MADCTL_MV)
		step = madctl & MADCTL_MY ? -TFT_COLS : TFT_COLS;
	cell = &chip->ram[madctl & MADCTL_MY ? TFT_ROWS - 1 - y : y]
			 [madctl & MADCTL_MX ? TFT_COLS - 1 - x : x];

	for (; count--; cell += step, pixels++) {
		changed += *cell != *pixels;
		*cell = *pixels;
	}
	chip->state.count.pixels_changed += changed;
}

/* The address counter runs through the window. True if it had been through once before. */
static bool store_pixels(struct tft_chip *chip, const u16 *pixels, unsigned int count)
{
	unsigned int right = param16(chip, CASET, 1), run;
	bool overfilled = false;

	for (; count; count -= run, pixels += run) {
		run = chip->column <= right ? min(count, right + 1 - chip->column) : 1;
		overfilled |= chip->wrapped;
		store_run(chip, pixels, run);
		chip->column += run;
		if (chip->column <= right)
			continue;
		chip->column = param16(chip, CASET, 0);
		if (chip->page++ < param16(chip, RASET, 1))
			continue;
		chip->page = param16(chip, RASET, 0);
		chip->wrapped = true;
	}
	return overfilled;
}

/* How the controller widens four bits is not known, so nothing may rely on this way. */
static u16 widen(unsigned int rgb)
{
	/* Each colour's top bits are repeated below it. */
	unsigned int high = (rgb & 0xf00) << 4 | (rgb & 0xf0) << 3 | (rgb & 0xf) << 1;

	return high | (high >> 4 & 0x0861);
}

static __always_inline unsigned int decode(unsigned int format, const u8 *p, u16 *pixels)
{
	if (format == FORMAT_12_BITS) {
		pixels[0] = widen(p[0] << 4 | p[1] >> 4);
		pixels[1] = widen(p[1] << 8 | p[2]);
		return 2;
	}
	pixels[0] = format == FORMAT_16_BITS ? p[0] << 8 | p[1] :
		    (p[0] >> 3) << 11 | (p[1] >> 2) << 5 | p[2] >> 3;
	return 1;
}

/* The time that this takes is missing from the guest's only CPU, so it works in batches. */
static void write_memory(struct tft_chip *chip, const u8 *bytes, size_t len)
{
	unsigned int format = chip->state.params[COLMOD][0] & 7, count;
	unsigned int size = format == FORMAT_16_BITS ? 2 : 3;
	const u8 *end = bytes + len;
	bool overfilled = false;
	u16 pixels[256];

	/* The RAM belongs to the RGB interface. */
	if (chip->state.params[RAMCTRL][0] & RAMCTRL_RM)
		return;

	while (bytes < end) {
		if (!chip->received && end - bytes >= size) {
			const u8 *last = min(end, bytes + ARRAY_SIZE(pixels)) - size;

			count = 0;
			if (format == FORMAT_16_BITS)
				for (; bytes <= last; bytes += size)
					count += decode(FORMAT_16_BITS, bytes, pixels + count);
			if (format == FORMAT_12_BITS)
				for (; bytes <= last; bytes += size)
					count += decode(FORMAT_12_BITS, bytes, pixels + count);
			for (; bytes <= last; bytes += size)
				count += decode(format, bytes, pixels + count);
		} else {
			chip->pending[chip->received++] = *bytes++;
			if (chip->received < size)
				continue;
			chip->received = 0;
			count = decode(format, chip->pending, pixels);
		}

		if (format == FORMAT_12_BITS)
			chip->state.count.coarse_pixels += count;
		overfilled |= store_pixels(chip, pixels, count);
	}
	if (overfilled)
		tft_chip_fault(chip, TFT_BAD_WINDOW);
}

static void check_scroll(struct tft_chip *chip)
{
	unsigned int top = param16(chip, VSCRDEF, 0), area = param16(chip, VSCRDEF, 1);
	unsigned int start = param16(chip, VSCSAD, 0);

	if (top + area + param16(chip, VSCRDEF, 2) != TFT_ROWS ||
	    (chip->command == VSCSAD && (start < top || start >= top + area)))
		tft_chip_fault(chip, TFT_BAD_SCROLL);
}

static void take_parameter(struct tft_chip *chip, u8 byte)
{
	u8 command = chip->command;

	if (chip->received >= syntax[command].most) {
		if (!chip->excused)
			tft_chip_fault(chip, TFT_BAD_LENGTH);
		return;
	}

	chip->pending[chip->received++] = byte;
	if (chip->received < syntax[command].least)
		return;
	memcpy(chip->state.params[command], chip->pending, chip->received);

	if (command == VSCSAD) {
		chip->scrolling = true;
		chip->state.count.scrolls++;
	}
	if (command == VSCSAD || command == VSCRDEF)
		check_scroll(chip);
	/* Section 9.1.25. */
	if ((command == VSCSAD || command == MADCTL) && chip->scrolling &&
	    (chip->state.params[MADCTL][0] & MADCTL_MV))
		tft_chip_fault(chip, TFT_SCROLL_TURNED);
}

void tft_chip_data(struct tft_chip *chip, const u8 *bytes, size_t len)
{
	if (!chip->state.powered || chip->state.in_reset)
		tft_chip_fault(chip, TFT_DEAF);
	else if (writes_memory(chip->command))
		write_memory(chip, bytes, len);
	else
		while (len--)
			take_parameter(chip, *bytes++);
}
EXPORT_SYMBOL_GPL(tft_chip_data);

void tft_chip_noise(struct tft_chip *chip, const u8 *bytes, size_t len)
{
	struct tft_counters count = chip->state.count;
	u64 ready_ns = chip->ready_ns, sleep_ns = chip->sleep_ns;

	tft_chip_command(chip, bytes[0], 0);
	tft_chip_data(chip, bytes + 1, len - 1);
	chip->excused = true;
	chip->state.count = count;
	chip->ready_ns = ready_ns;
	chip->sleep_ns = sleep_ns;
}
EXPORT_SYMBOL_GPL(tft_chip_noise);

/* The colours on one line of the panel, were the display on. */
void tft_chip_scan(const struct tft_chip *chip, unsigned int row, u16 *pixels)
{
	bool swapped = !(chip->state.params[MADCTL][0] & MADCTL_RGB) != !chip->setup.bgr;
	u16 flip = chip->inverted == !!chip->setup.no_inversion ? 0xffff : 0;
	const u32 *ram = chip->ram[scanned_row(chip, row)];
	u16 keep = chip->idle ? 0x8410 : 0xffff;
	unsigned int x;

	if (chip->partial && (row < param16(chip, PTLAR, 0) || row > param16(chip, PTLAR, 1)))
		keep = 0;

	for (x = 0; x < TFT_COLS; x++) {
		u16 pixel = (ram[x] ^ flip) & keep;

		pixels[x] = swapped ? pixel << 11 | (pixel & 0x07e0) | pixel >> 11 : pixel;
	}
}
EXPORT_SYMBOL_GPL(tft_chip_scan);

MODULE_DESCRIPTION("Model of the ST7789V");
MODULE_LICENSE("GPL");
