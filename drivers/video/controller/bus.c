// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <video/mipi_display.h>

#include "../compat.h"
#include "../picture/pixels.h"
#include "bus.h"

/*
 * Five transfers carry a frame, and another device can have the bus between them. On
 * a fast bus the gaps count, so there are three. A Raspberry Pi takes just under 64 KiB.
 */
#define ST7789V_BUFFER_SIZE	SZ_32K
#define ST7789V_FAST_SIZE	(60 * SZ_1K)
#define ST7789V_FAST_HZ		50000000

/* Three commands and their data: six transfers with 11 bytes before the pixels. */
#define ST7789V_WINDOW_TRANSFERS	6
#define ST7789V_WINDOW_BYTES		11
/* A Raspberry Pi leaves 10 to 50 us between two transfers. */
#define ST7789V_TRANSFER_GAP_US		20

#define ST7789V_DATA_BIT	BIT(8)

/* The datasheet's write cycle is 66 ns. */
#define ST7789V_RATED_HZ	15000000U

/*
 * In the panel's own node, cs-gpios is fbtft's. That asserts it only after a
 * pulse on the reset line, so nodes without one got a low by calling it active high.
 */
static int st7789v_hold_cs(struct device *dev)
{
	struct gpio_desc *cs = devm_gpiod_get_optional(dev, "cs", GPIOD_OUT_LOW);
	bool has_reset = gpiod_count(dev, "reset") > 0;

	if (IS_ERR_OR_NULL(cs))
		return PTR_ERR_OR_ZERO(cs);
	return st7789v_gpio_set(cs, has_reset || gpiod_is_active_low(cs));
}

static void st7789v_alloc_buffer(struct st7789v_bus *bus, size_t size, gfp_t gfp)
{
	bus->size = size;
	bus->buffer = (u8 *)devm_get_free_pages(&bus->spi->dev, gfp, get_order(size));
}

int st7789v_bus_init(struct st7789v_bus *bus, struct spi_device *spi, bool nine_bit)
{
	struct device *dev = &spi->dev;
	size_t word = 1;
	int ret;

	ret = st7789v_hold_cs(dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get cs-gpios\n");

	bus->spi = spi;
	bus->bits_per_word = 8;
	if (spi->max_speed_hz >= ST7789V_FAST_HZ)
		st7789v_alloc_buffer(bus, ST7789V_FAST_SIZE, GFP_KERNEL | __GFP_NOWARN);
	if (!bus->buffer)
		st7789v_alloc_buffer(bus, ST7789V_BUFFER_SIZE, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	if (nine_bit) {
		bus->size /= 4;
		bus->encoded = bus->buffer + bus->size;
		if (spi_is_bpw_supported(spi, 9))
			bus->bits_per_word = 9;
		word = bus->bits_per_word == 9 ? sizeof(u16) : 9;
	} else {
		bus->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
		if (IS_ERR(bus->dc))
			return dev_err_probe(dev, PTR_ERR(bus->dc),
					     "cannot get dc-gpios, needed unless buswidth is 9\n");
	}

	bus->max_transfer = rounddown(spi_max_transfer_size(spi), word);
	if (!bus->max_transfer)
		return dev_err_probe(dev, -EINVAL, "buswidth needs SPI transfers of %zu bytes\n",
				     word);
	return 0;
}

/* Leave D/C low. */
int st7789v_bus_rest(struct st7789v_bus *bus)
{
	return st7789v_gpio_set(bus->dc, 0);
}

/* How many pixels could be sent in the time that a window takes to open. */
unsigned int st7789v_bus_window_cost(const struct st7789v_bus *bus)
{
	unsigned int bits = ST7789V_WINDOW_TRANSFERS * ST7789V_TRANSFER_GAP_US *
			    (bus->spi->max_speed_hz / 1000) / 1000;

	return DIV_ROUND_UP(bits + ST7789V_WINDOW_BYTES * BITS_PER_BYTE, 16);
}

/* How long @pixels take on the wire, or 0 if the bus has no known speed. */
u64 st7789v_bus_wire_us(const struct st7789v_bus *bus, unsigned int pixels, bool coarse)
{
	u64 bits = (u64)pixels * (coarse ? 3 : 4) * (bus->dc ? 8 : 9) / 2;

	return bus->spi->max_speed_hz ? div_u64(bits * USEC_PER_SEC, bus->spi->max_speed_hz) : 0;
}

/* The controller lets chip select rise between any two words. */
static int st7789v_transfer(struct st7789v_bus *bus, const void *bytes, size_t len)
{
	while (len) {
		struct spi_transfer transfer = {
			.tx_buf = bytes,
			.len = min(len, bus->max_transfer),
			.bits_per_word = bus->bits_per_word,
			.speed_hz = bus->speed_hz,
		};
		size_t part = transfer.len;
		int ret;

		ret = spi_sync_transfer(bus->spi, &transfer, 1);
		if (ret)
			return ret;
		bytes += part;
		len -= part;
	}
	return 0;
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

static int st7789v_send(struct st7789v_bus *bus, size_t len, bool data)
{
	bus->used = 0;
	if (!len)
		return 0;
	if (bus->dc)
		return st7789v_gpio_set(bus->dc, data) ?: st7789v_transfer(bus, bus->buffer, len);

	if (bus->bits_per_word == 9)
		len = st7789v_widen(bus->encoded, bus->buffer, len, data);
	else
		len = st7789v_pack(bus->encoded, bus->buffer, len, data);
	return st7789v_transfer(bus, bus->encoded, len);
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
	ret = st7789v_send(bus, 1, false);
	if (ret || !count)
		return ret;

	memcpy(bus->buffer, params, count);
	return st7789v_send(bus, count, true);
}

/* Add to the data of the last command; st7789v_bus_flush() sends what is left over. */
int st7789v_bus_queue_pixels(struct st7789v_bus *bus, const u16 *pixels, size_t count)
{
	while (count) {
		size_t part = min(count, (bus->size - bus->used) / sizeof(*pixels));
		int ret;

		memcpy(bus->buffer + bus->used, pixels, part * sizeof(*pixels));
		bus->used += part * sizeof(*pixels);
		pixels += part;
		count -= part;

		if (bus->used == bus->size) {
			ret = st7789v_bus_flush(bus);
			if (ret)
				return ret;
		}
	}
	return 0;
}

int st7789v_bus_flush(struct st7789v_bus *bus)
{
	size_t len = bus->coarse ? st7789v_to_12_bits(bus->buffer, bus->used) :
				   st7789v_to_big_endian(bus->buffer, bus->used);

	return st7789v_send(bus, len, true);
}
