// SPDX-License-Identifier: GPL-2.0-only

#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "wires.h"

#define CYCLE_NS	66

/* Boards get away with a faster clock for pixels and their windows, which are soon replaced. */
static void check_haste(struct tft_panel *panel)
{
	u8 command = panel->chip.command;

	if (panel->hasty && command != NOP && command != CASET && command != RASET &&
	    command != RAMWR && command != WRMEMC)
		tft_chip_fault(&panel->chip, TFT_HASTY_SETUP);
}

static void take_word(struct tft_panel *panel, unsigned int word, u64 now)
{
	u8 byte = word;

	if (word & BIT(8)) {
		if (panel->chip.watch)
			tft_chip_run(&panel->chip, now);
		tft_chip_data(&panel->chip, &byte, 1);
		check_haste(panel);
		return;
	}
	tft_chip_command(&panel->chip, byte, now);
	check_haste(panel);
	if (byte == RAMWR)
		panel->chip.state.count.te_ns = now - tft_te_last_rise(&panel->te, now);
}

/* Bits that are left over when chip select rises are dropped. */
static void take_bits(struct tft_panel *panel, const struct spi_transfer *transfer, size_t len,
		      u64 start, u64 end)
{
	unsigned int width = transfer->bits_per_word, bits = 0, held = 0;
	unsigned int word = panel->chip.setup.three_wire ? 9 : 8;
	unsigned int dc = word == 8 && panel->levels[TFT_DC] ? BIT(8) : 0;
	const u16 *wide = transfer->tx_buf;
	const u8 *narrow = transfer->tx_buf;
	size_t i, count = width == 8 ? len : len / 2;
	u64 now, step;

	if (width == 8 && dc) {
		tft_chip_stream(&panel->chip, narrow, len, start, end);
		check_haste(panel);
		return;
	}

	step = div_u64(end - start, count ?: 1);
	for (i = 0; i < count; i++) {
		now = end - (count - 1 - i) * step;
		bits = bits << width | (width == 8 ? narrow[i] : wide[i] & 0x1ff);
		for (held += width; held >= word; held -= word)
			take_word(panel, (bits >> (held - word) & (BIT(word) - 1)) | dc, now);
	}
}

static void check_transfer(struct tft_panel *panel, struct spi_device *spi,
			   const struct spi_transfer *transfer)
{
	unsigned int mode = spi->mode & SPI_MODE_X_MASK;

	if (mode != SPI_MODE_3 && (mode != SPI_MODE_0 || panel->chip.setup.no_cs))
		tft_chip_fault(&panel->chip, TFT_BAD_MODE);
	if (transfer->rx_buf || !virt_addr_valid(transfer->tx_buf) ||
	    object_is_on_stack(transfer->tx_buf) ||
	    spi->controller->cur_msg->frame_length > spi_max_message_size(spi))
		tft_chip_fault(&panel->chip, TFT_BAD_TRANSFER);
}

static bool should_fail(struct tft_failure *failure)
{
	if (!failure->count)
		return false;
	if (failure->after) {
		failure->after--;
		return false;
	}
	failure->count--;
	return true;
}

/* Call this and the next two with the panel's lock held. */
int tft_panel_deliver(struct tft_panel *panel, struct spi_device *spi,
		      const struct spi_transfer *transfer, u32 hz, u64 start, u64 end)
{
	struct tft_counters *count = &panel->chip.state.count;
	bool fails = !panel->failure.gpio && should_fail(&panel->failure);
	size_t len = fails ? transfer->len * panel->failure.percent / 100 : transfer->len;

	check_transfer(panel, spi, transfer);
	panel->hasty = hz > NSEC_PER_SEC / CYCLE_NS;
	/* With no chip select, the clock's first rise is one bit too many. */
	panel->chip.slipped |= !panel->clocked && panel->chip.setup.no_cs;
	panel->clocked = true;
	if (panel->chip.setup.gpio_cs && panel->levels[TFT_CS])
		tft_chip_fault(&panel->chip, TFT_DEAF);
	else if (transfer->tx_buf && !panel->chip.slipped && !panel->unplugged)
		take_bits(panel, transfer, len, start, end);
	count->bytes += len;
	count->transfers++;
	count->last_ns = end;
	tft_te_follow(&panel->te, &panel->chip);
	if (!fails)
		return 0;

	count->failed++;
	count->failed_ns = end;
	panel->chip.excused = true;
	panel->chip.slipped |= panel->chip.setup.no_cs && len != transfer->len;
	if (panel->failure.power_cycle)
		tft_chip_brown_out(&panel->chip);
	tft_te_follow(&panel->te, &panel->chip);
	return -ETIMEDOUT;
}

int tft_panel_set_line(struct tft_panel *panel, unsigned int line, bool high)
{
	struct tft_chip *chip = &panel->chip;

	if (panel->failure.gpio && should_fail(&panel->failure)) {
		chip->state.count.failed++;
		chip->excused = true;
		return -EIO;
	}
	if (line == TFT_DC && chip->state.busy && panel->levels[line] != high)
		tft_chip_fault(chip, TFT_BAD_TRANSFER);
	panel->levels[line] = high;

	if (line == TFT_RESET)
		tft_chip_reset_line(chip, high, ktime_get_ns());
	else if (line == TFT_LED)
		tft_chip_backlight(chip, high == !chip->setup.led_active_low);
	else if (line == TFT_POWER && chip->setup.switched_power)
		tft_chip_power(chip, high, ktime_get_ns());

	tft_chip_inputs(chip, panel->levels[TFT_DC] || panel->levels[TFT_RESET] ||
			panel->levels[TFT_CS]);
	if (line != TFT_DC)
		tft_te_follow(&panel->te, chip);
	return 0;
}

void tft_panel_fit(struct tft_panel *panel, const struct tft_setup *setup)
{
	struct tft_board *board = panel->board;

	tft_chip_fit(&panel->chip, setup);
	if (setup->switched_power) {
		memset(panel->levels, 0, sizeof(panel->levels));
		panel->chip.state.in_reset = true;
	}
	panel->clocked = !setup->bus_clock_late;
	panel->unplugged = false;
	panel->failure.count = 0;
	board->bus = *setup;
	board->spi->bits_per_word_mask = SPI_BPW_MASK(8);
	if (setup->bus_has_9_bits)
		board->spi->bits_per_word_mask |= SPI_BPW_MASK(9);
	tft_te_follow(&panel->te, &panel->chip);
}

void tft_panel_init(struct tft_panel *panel, struct tft_board *board)
{
	static const struct tft_setup standard;

	panel->board = board;
	mutex_init(&panel->lock);
	tft_te_init(&panel->te, board->irqs, panel - board->panels);
	tft_panel_fit(panel, &standard);
}

void tft_panel_exit(struct tft_panel *panel)
{
	tft_te_exit(&panel->te);
	vfree(panel->watch);
}
