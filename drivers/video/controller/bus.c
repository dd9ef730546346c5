// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/gfp.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <video/mipi_display.h>

#include "../picture/pixels.h"
#include "bus.h"
#include "gpio.h"

/*
 * Room for both buffers. On a fast bus the gaps between messages count, so they are
 * larger. A window that needs more than one begins with a short message, so that the bus
 * need not wait for a whole buffer to be filled.
 */
#define ST7789V_BUFFER_SIZE	(20 * SZ_1K)
#define ST7789V_FAST_SIZE	(48 * SZ_1K)
#define ST7789V_FAST_HZ		50000000
#define ST7789V_HEAD_PIXELS	3072U

/* Only a window's last message may hold a part of this: 9-bit words go in groups. */
#define ST7789V_PIXEL_GROUP	16U

/* The longest message on a shared bus. An idle Pi 4 takes 2.5 times as long as it says. */
#define ST7789V_SHARED_NS	(1900 * (unsigned int)NSEC_PER_USEC)

/* Three commands and their data: six transfers with 11 bytes before the pixels. */
#define ST7789V_WINDOW_TRANSFERS	6
#define ST7789V_WINDOW_BYTES		11
/* A Raspberry Pi leaves 10 to 50 us between two transfers. */
#define ST7789V_TRANSFER_GAP_US		20

#define ST7789V_DATA_BIT	BIT(8)

/* The datasheet's write cycle is 66 ns. */
#define ST7789V_RATED_HZ	15000000U

/*
 * fbtft's nodes may have a cs-gpios of their own. fbtft asserts that line only if there
 * is a reset line. Nodes without one call it active high, so that it stays low.
 */
static int st7789v_hold_cs(struct device *dev)
{
	struct gpio_desc *cs = st7789v_gpio_get(dev, "cs", GPIOD_OUT_LOW);
	bool has_reset = gpiod_count(dev, "reset") > 0;

	if (IS_ERR_OR_NULL(cs))
		return PTR_ERR_OR_ZERO(cs);
	return st7789v_gpio_set(cs, has_reset || gpiod_is_active_low(cs));
}

static void st7789v_free_buffers(void *data)
{
	struct st7789v_bus *bus = data;

	free_pages_exact(bus->pages, bus->pages_size);
}

static int st7789v_alloc_buffers(struct st7789v_bus *bus)
{
	bus->pages_size = ST7789V_FAST_SIZE;
	if (bus->spi->max_speed_hz >= ST7789V_FAST_HZ)
		bus->pages = alloc_pages_exact(bus->pages_size, GFP_KERNEL | __GFP_NOWARN);
	if (!bus->pages) {
		bus->pages_size = ST7789V_BUFFER_SIZE;
		bus->pages = alloc_pages_exact(bus->pages_size, GFP_KERNEL);
	}
	if (!bus->pages)
		return -ENOMEM;

	bus->size = bus->pages_size / 2;
	bus->buffer = bus->pages;
	bus->other = bus->pages + bus->size;
	return devm_add_action_or_reset(&bus->spi->dev, st7789v_free_buffers, bus);
}

static int st7789v_find_dc(struct st7789v_bus *bus)
{
	struct device *dev = &bus->spi->dev;

	bus->dc = st7789v_gpio_get(dev, "dc", GPIOD_OUT_LOW);
	if (!bus->dc)
		return dev_err_probe(dev, -ENOENT,
				     "cannot get dc-gpios, needed unless buswidth is 9\n");
	return PTR_ERR_OR_ZERO(bus->dc);
}

int st7789v_bus_init(struct st7789v_bus *bus, struct spi_device *spi, bool nine_bit)
{
	struct device *dev = &spi->dev;
	size_t word = 1;
	int ret;

	bus->spi = spi;
	bus->bits_per_word = 8;
	bus->hz = spi->max_speed_hz;
	init_completion(&bus->done);

	ret = st7789v_hold_cs(dev);
	if (!ret && !nine_bit)
		ret = st7789v_find_dc(bus);
	ret = ret ?: st7789v_alloc_buffers(bus);
	if (ret)
		return ret;

	if (nine_bit) {
		/* The rest of each buffer takes the same bytes with their ninth bits. */
		bus->size /= 4;
		if (spi_is_bpw_supported(spi, 9))
			bus->bits_per_word = 9;
		word = bus->bits_per_word == 9 ? sizeof(u16) : 9;
	}

	bus->max_transfer = rounddown(spi_max_transfer_size(spi), word);
	if (!bus->max_transfer)
		return dev_err_probe(dev, -EINVAL, "buswidth needs SPI transfers of %zu bytes\n",
				     word);

	/* The SPI core's thread sends our pixels. Behind a busy program, it would be late. */
	spi->rt = spi->controller->queued;
	return spi_setup(spi);
}

/* Leave D/C low. */
int st7789v_bus_rest(struct st7789v_bus *bus)
{
	return st7789v_gpio_set(bus->dc, 0);
}

/* A controller may not know its rate. The planner then counts on the datasheet's. */
static unsigned int st7789v_khz(const struct st7789v_bus *bus)
{
	return DIV_ROUND_UP(bus->hz ?: ST7789V_RATED_HZ, 1000);
}

/* How long a 16-bit pixel takes on the wire. */
unsigned int st7789v_bus_pixel_ns(const struct st7789v_bus *bus)
{
	return 2 * (bus->dc ? 8U : 9U) * 1000000 / st7789v_khz(bus);
}

/* How many pixels could be sent in the time that a window takes to open. */
unsigned int st7789v_bus_window_cost(const struct st7789v_bus *bus)
{
	unsigned int bits = ST7789V_WINDOW_TRANSFERS * ST7789V_TRANSFER_GAP_US * st7789v_khz(bus) /
			    1000;

	return DIV_ROUND_UP(bits + ST7789V_WINDOW_BYTES * BITS_PER_BYTE, 16);
}

/* Wait for the message that is on the wire, if there is one, and return its result. */
int st7789v_bus_wait(struct st7789v_bus *bus)
{
	if (!bus->sending)
		return 0;
	wait_for_completion(&bus->done);
	bus->sending = false;
	bus->idle_at = 0;
	return bus->message.status;
}

static void st7789v_message_sent(void *done)
{
	complete(done);
}

/* The bus must be idle. With @background, the last message is left on the wire. */
static int st7789v_transfer(struct st7789v_bus *bus, const void *bytes, size_t len, bool background)
{
	int ret = 0;

	/* The panel lets chip select rise between any two words. */
	while (len && !ret) {
		size_t part = min(len, bus->max_transfer);

		bus->transfer = (struct spi_transfer){
			.tx_buf = bytes,
			.len = part,
			.bits_per_word = bus->bits_per_word,
			.speed_hz = bus->speed_hz,
		};
		spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);
		bytes += part;
		len -= part;

		if (len || !background) {
			ret = spi_sync(bus->spi, &bus->message);
			continue;
		}
		bus->message.complete = st7789v_message_sent;
		bus->message.context = &bus->done;
		ret = spi_async(bus->spi, &bus->message);
		bus->sending = !ret;
		/* On a Pi Zero, the SPI core's thread would not start until we sleep. */
		cond_resched();
	}
	return ret;
}

static size_t st7789v_widen(u16 *words, const u8 *bytes, size_t len, bool data)
{
	size_t i;

	for (i = 0; i < len; i++)
		words[i] = bytes[i] | (data ? ST7789V_DATA_BIT : 0);
	return len * sizeof(*words);
}

/*
 * Eight 9-bit words fill nine bytes. NOPs make up the number: before a command
 * and after data, since one in between would end the command.
 */
static size_t st7789v_pack(u8 *packed, const u8 *bytes, size_t len, bool data)
{
	size_t i, words = round_up(len, 8), first = data ? 0 : words - len;
	unsigned int bits = 0;
	u8 *out = packed;

	for (i = 0; i < words; i++) {
		unsigned int word = MIPI_DCS_NOP, spare = i % 8 + 1;

		if (i >= first && i < first + len)
			word = bytes[i - first] | (data ? ST7789V_DATA_BIT : 0);
		bits = bits << 9 | word;
		*out++ = bits >> spare;
		if (spare == 8)
			*out++ = bits;
	}
	return out - packed;
}

/* Send @len bytes of the free buffer, as soon as the other has gone out. */
static int st7789v_send(struct st7789v_bus *bus, size_t len, bool data, bool background)
{
	void *bytes = bus->buffer;
	int ret;

	if (!bus->dc) {
		bytes += bus->size;
		if (bus->bits_per_word == 9)
			len = st7789v_widen(bytes, bus->buffer, len, data);
		else
			len = st7789v_pack(bytes, bus->buffer, len, data);
	}

	ret = st7789v_bus_wait(bus) ?: st7789v_gpio_set(bus->dc, data);
	if (ret)
		return ret;
	if (background)
		swap(bus->buffer, bus->other);
	return st7789v_transfer(bus, bytes, len, background);
}

/* Most controllers divide a clock, and so run slower than they were asked to. */
static void st7789v_note_rate(struct st7789v_bus *bus)
{
	u32 hz = bus->transfer.effective_speed_hz ?: bus->spi->max_speed_hz;

	if (!bus->rate_logged)
		dev_info(&bus->spi->dev, "SPI runs at %u kHz (asked for %u)\n", hz / 1000,
			 bus->spi->max_speed_hz / 1000);
	bus->rate_logged = true;
	WRITE_ONCE(bus->hz, hz);
}

/* Every window sets these anew, whereas a wrong bit in another command would stay. */
static bool st7789v_may_hurry(u8 command)
{
	return command == MIPI_DCS_SET_COLUMN_ADDRESS || command == MIPI_DCS_SET_PAGE_ADDRESS ||
	       command == MIPI_DCS_WRITE_MEMORY_START;
}

int st7789v_bus_command(struct st7789v_bus *bus, u8 command, const void *params, size_t count)
{
	int ret;

	bus->speed_hz = bus->spi->max_speed_hz;
	if (!st7789v_may_hurry(command))
		bus->speed_hz = min_not_zero(bus->speed_hz, ST7789V_RATED_HZ);

	bus->buffer[0] = command;
	ret = st7789v_send(bus, 1, false, false);
	if (!ret && command == MIPI_DCS_WRITE_MEMORY_START)
		st7789v_note_rate(bus);
	if (ret || !count)
		return ret;

	memcpy(bus->buffer, params, count);
	return st7789v_send(bus, count, true, false);
}

/* spidev does not count: a Pi has one on every chip select that nothing else uses. */
static int st7789v_is_neighbour(struct device *dev, void *self)
{
	return dev != self && dev->bus == &spi_bus_type &&
	       strcmp(to_spi_device(dev)->modalias, "spidev") &&
	       strcmp(dev_driver_string(dev), "spidev");
}

/* The most pixels in one message. Another device can have the bus only between two. */
static unsigned int st7789v_message_pixels(struct st7789v_bus *bus, unsigned int count)
{
	unsigned int most = bus->size / sizeof(u16);
	unsigned int polite = ST7789V_SHARED_NS / st7789v_bus_pixel_ns(bus);
	struct spi_device *spi = bus->spi;

	if (count <= polite ||
	    !device_for_each_child(&spi->controller->dev, &spi->dev, st7789v_is_neighbour))
		return most;
	return clamp(round_down(polite, ST7789V_PIXEL_GROUP), ST7789V_PIXEL_GROUP, most);
}

static int st7789v_send_pixels(struct st7789v_bus *bus, struct st7789v_walk *walk,
			       unsigned int count, bool coarse, bool background)
{
	size_t len = count * sizeof(u16);

	st7789v_pixels_take((u16 *)bus->buffer, walk, count);
	if (coarse)
		len = st7789v_to_12_bits(bus->buffer, len);
	else
		len = st7789v_to_big_endian(bus->buffer, len);
	return st7789v_send(bus, len, true, background);
}

/*
 * Send @count pixels as the last command's data. If they need several messages, one
 * buffer is filled while the other is on the wire, and the last is still there on
 * return. The next call reports its failure.
 */
int st7789v_bus_pixels(struct st7789v_bus *bus, struct st7789v_walk *walk, unsigned int count,
		       bool coarse)
{
	unsigned int most = st7789v_message_pixels(bus, count);
	unsigned int part = min(most, ST7789V_HEAD_PIXELS);
	u64 ns;
	int ret;

	if (count <= most)
		return st7789v_send_pixels(bus, walk, count, coarse, false);

	for (;;) {
		ret = st7789v_send_pixels(bus, walk, part, coarse, true);
		count -= part;
		if (ret || !count)
			break;
		if (READ_ONCE(bus->cancelled))
			return -ECANCELED;

		/* Equal parts, so that the last one leaves time to prepare the next picture. */
		part = DIV_ROUND_UP(count, DIV_ROUND_UP(count, most));
		part = min(count, round_up(part, ST7789V_PIXEL_GROUP));
	}

	ns = (u64)part * st7789v_bus_pixel_ns(bus);
	bus->idle_at = ktime_add_ns(ktime_get(), coarse ? ns * 3 / 4 : ns);
	return ret;
}
