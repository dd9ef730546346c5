// SPDX-License-Identifier: GPL-2.0-only
/* The controller's commands, and the rules about their order and timing. */

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chip.h"
#include "ram.h"
#include "scan.h"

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
	[STE] = TAKES(2, 2), [RAMCTRL] = TAKES(2, 2), [PORCTRL] = TAKES(5, 5),
	[0xb7] = TAKES(1, 1), [0xbb] = TAKES(1, 1),
	[0xc0] = TAKES(1, 1), [0xc2] = TAKES(1, 2), [0xc3 ... 0xc6] = TAKES(1, 1),
	[0xd0] = TAKES(2, 2), [0xd6] = TAKES(1, 1), [0xe0 ... 0xe1] = TAKES(14, 14),
};

static bool writes_memory(u8 command)
{
	return command == RAMWR || command == WRMEMC;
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
		[RAMCTRL] = { 0x00, 0xf0 },
		[PORCTRL] = { 0x0c, 0x0c, 0x00, 0x33, 0x33 },
		[FRCTRL2] = { 0x0f },
	};

	chip->state.count.flashes += tft_chip_shows(chip);
	memset(chip->state.params, 0, sizeof(chip->state.params));
	memcpy(chip->state.params, defaults, sizeof(defaults));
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
	tft_scan_set_rate(chip);
}

static void start_waits(struct tft_chip *chip, u64 now)
{
	chip->ready_ns = now + BUSY_NS;
	chip->sleep_ns = now + SLEEP_NS;
}

/* Everything is lost. The sender cannot know when, so no wait follows. */
void tft_chip_brown_out(struct tft_chip *chip)
{
	reset_registers(chip);
	chip->excused = true;
	tft_ram_scramble(chip);
}
EXPORT_SYMBOL_GPL(tft_chip_brown_out);

/* A panel that, unless its power is switched, has been on for a long time. */
void tft_chip_fit(struct tft_chip *chip, const struct tft_setup *setup)
{
	memset(&chip->state, 0, sizeof(chip->state));
	memset(&chip->beam, 0, sizeof(chip->beam));
	chip->watch = NULL;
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
	if (lit && !chip->state.lit && !tft_chip_shows(chip))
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
	tft_scan_restart(chip);
	start_waits(chip, now);
}

static void execute(struct tft_chip *chip, u8 command, u64 now)
{
	switch (command) {
	case SWRESET:
		soft_reset(chip, now);
		break;
	case SLPIN ... SLPOUT:
		chip->state.count.sleep_outs += command == SLPOUT;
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
		tft_ram_open(chip);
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
	bool showed = tft_chip_shows(chip), inverted = chip->inverted, idle = chip->idle;

	if (!chip->state.powered || chip->state.in_reset) {
		tft_chip_fault(chip, TFT_DEAF);
		return;
	}
	tft_chip_run(chip, now);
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
	    (!tft_chip_shows(chip) || inverted != chip->inverted || idle != chip->idle))
		chip->state.count.flashes++;
	if (!showed && tft_chip_shows(chip) && tft_glass_has_noise(chip))
		tft_chip_fault(chip, TFT_NOISE);
}
EXPORT_SYMBOL_GPL(tft_chip_command);

static void check_scroll(struct tft_chip *chip)
{
	unsigned int top = tft_param16(chip, VSCRDEF, 0), area = tft_param16(chip, VSCRDEF, 1);
	unsigned int start = tft_param16(chip, VSCSAD, 0);

	if (top + area + tft_param16(chip, VSCRDEF, 2) != TFT_ROWS ||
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

	if (command == PORCTRL || command == FRCTRL2)
		tft_scan_set_rate(chip);
	if (command == STE)
		chip->te_on = true;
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
		tft_ram_write(chip, bytes, len);
	else
		while (len--)
			take_parameter(chip, *bytes++);
}
EXPORT_SYMBOL_GPL(tft_chip_data);

/* The same for bytes that arrive at an even pace. Only a watch can tell when each one did. */
void tft_chip_stream(struct tft_chip *chip, const u8 *bytes, size_t len, u64 start, u64 end)
{
	size_t done = 0, arrived;
	u64 line;

	if (chip->watch && chip->state.awake && writes_memory(chip->command)) {
		tft_chip_run(chip, start);
		while ((line = tft_scan_next_line(chip)) < end) {
			arrived = div64_u64((line - start) * len, end - start);
			tft_chip_data(chip, bytes + done, arrived - done);
			done = arrived;
			tft_chip_run(chip, line);
		}
	}
	tft_chip_run(chip, end);
	tft_chip_data(chip, bytes + done, len - done);
}
EXPORT_SYMBOL_GPL(tft_chip_stream);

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

MODULE_DESCRIPTION("Model of the ST7789V");
MODULE_LICENSE("GPL");
