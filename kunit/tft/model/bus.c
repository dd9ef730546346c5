// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI controller behaves like a Raspberry Pi's: 8-bit words, a divided clock,
 * a gap before each transfer, and a CPU that spins through short ones and is free
 * during long ones.
 */

#include <linux/cleanup.h>
#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "bus.h"

#define GAP_NS		(10 * NSEC_PER_USEC)
#define SPIN_NS		(30 * NSEC_PER_USEC)
#define MAX_DIVIDER	65536U

/* Tell the sender the rate that the controller's driver knows of, and return the real one. */
static u32 set_clock(const struct tft_setup *bus, struct spi_transfer *transfer)
{
	u32 core = bus->bus_core_hz ?: transfer->speed_hz, divider = 1;

	if (bus->bus_core_hz)
		divider = min(round_up(DIV_ROUND_UP(core, transfer->speed_hz), 2), MAX_DIVIDER);
	if (!bus->bus_hides_speed)
		transfer->effective_speed_hz = core / divider;
	return (bus->bus_idle_hz ?: core) / divider ?: 1;
}

static void wait_until(ktime_t end, bool spin)
{
	while (ktime_before(ktime_get(), end)) {
		if (spin)
			continue;
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

/*
 * The panel takes all bytes at once, each with its time, but DMA would read them as it
 * goes. A few of them show whether the sender has reused the buffer meanwhile.
 */
static u32 sample(const struct spi_transfer *transfer)
{
	const u8 *bytes = transfer->tx_buf;
	u32 sum = 0;
	int i;

	for (i = transfer->len - 1; bytes && i >= 0; i -= transfer->len / 16 + 1)
		sum = sum * 257 + bytes[i];
	return sum;
}

static struct tft_panel *panel_of(struct tft_board *board, struct spi_device *spi)
{
	unsigned int cs = spi_get_chipselect(spi, 0);

	return cs < TFT_PANELS ? &board->panels[cs] : NULL;
}

static int tft_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	struct tft_board *board = spi_controller_get_devdata(controller);
	struct tft_panel *panel = panel_of(board, spi);
	u64 bits = transfer->bits_per_word == 8 ? transfer->len * 8 : transfer->len / 2 * 9;
	u64 start = ktime_get_ns(), wire, end;
	u32 hz = set_clock(&board->bus, transfer), sent = sample(transfer);
	int ret;

	wire = div_u64(bits * NSEC_PER_SEC, hz);
	end = start + GAP_NS + wire;
	if (!panel) {
		wait_until(end, wire < SPIN_NS);
		return 0;
	}

	scoped_guard(mutex, &panel->lock) {
		ret = tft_panel_deliver(panel, spi, transfer, hz, end - wire, end);
		panel->chip.state.busy = true;
		if (wire >= SPIN_NS)
			panel->chip.state.count.model_ns += ktime_get_ns() - start;
	}
	wait_until(end, wire < SPIN_NS);

	guard(mutex)(&panel->lock);
	panel->chip.state.busy = false;
	if (sample(transfer) != sent)
		tft_chip_fault(&panel->chip, TFT_BAD_TRANSFER);
	panel->chip.state.count.longest_message_ns =
		max(panel->chip.state.count.longest_message_ns, end - board->message_ns);
	return ret;
}

static int tft_prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	struct tft_board *board = spi_controller_get_devdata(controller);

	board->message_ns = ktime_get_ns();
	return 0;
}

static size_t tft_max_transfer_size(struct spi_device *spi)
{
	struct tft_board *board = spi_controller_get_devdata(spi->controller);

	return board->bus.bus_max_transfer ?: SIZE_MAX;
}

int devm_tft_bus_alloc(struct device *dev, struct tft_board *board)
{
	struct spi_controller *spi = devm_spi_alloc_host(dev, 0);

	if (!spi)
		return -ENOMEM;

	board->spi = spi;
	spi_controller_set_devdata(spi, board);
	device_set_node(&spi->dev, device_get_named_child_node(dev, "spi"));
	spi->bus_num = 7;
	spi->num_chipselect = TFT_OTHER_CS + 1;
	spi->mode_bits = SPI_CPOL | SPI_CPHA;
	spi->max_speed_hz = 125000000;
	spi->prepare_message = tft_prepare_message;
	spi->transfer_one = tft_transfer_one;
	spi->max_transfer_size = tft_max_transfer_size;
	/* Or the SPI core would make up for a driver that ignores the limit. */
	spi->max_message_size = tft_max_transfer_size;
	return 0;
}
