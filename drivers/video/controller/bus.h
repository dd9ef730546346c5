/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands and pixels over SPI. Nothing is ever read. */
#ifndef ST7789V_BUS_H
#define ST7789V_BUS_H

#include <linux/types.h>

struct gpio_desc;
struct spi_device;

/**
 * struct st7789v_bus - the serial interface
 * @spi: the device
 * @dc: the D/C line, or NULL if it travels as a ninth bit
 * @bits_per_word: 9 if the SPI controller can send that bit itself, else 8
 * @max_transfer: bytes, in whole words
 * @speed_hz: for the last command and its data
 * @coarse: pixels go out in 12 bits, so there must be an even number
 * @buffer: bytes to send; DMA-safe
 * @size: room in @buffer
 * @used: bytes in @buffer
 * @encoded: @buffer with the ninth bits; DMA-safe
 */
struct st7789v_bus {
	struct spi_device *spi;
	struct gpio_desc *dc;
	u8 bits_per_word;
	size_t max_transfer;
	u32 speed_hz;
	bool coarse;
	u8 *buffer;
	size_t size, used;
	void *encoded;
};

int st7789v_bus_init(struct st7789v_bus *bus, struct spi_device *spi, bool nine_bit);
int st7789v_bus_rest(struct st7789v_bus *bus);
unsigned int st7789v_bus_window_cost(const struct st7789v_bus *bus);
u64 st7789v_bus_wire_us(const struct st7789v_bus *bus, unsigned int pixels, bool coarse);

int st7789v_bus_command(struct st7789v_bus *bus, u8 command, const void *params, size_t count);
int st7789v_bus_queue_pixels(struct st7789v_bus *bus, const u16 *pixels, size_t count);
int st7789v_bus_flush(struct st7789v_bus *bus);

#endif
