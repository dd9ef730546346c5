/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands and pixels over SPI. Nothing is ever read. */
#ifndef ST7789V_BUS_H
#define ST7789V_BUS_H

#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

struct gpio_desc;
struct st7789v_walk;

/**
 * struct st7789v_bus - the serial interface
 * @spi: the device
 * @dc: the D/C line, or NULL if it travels as a ninth bit
 * @bits_per_word: 9 if the SPI controller can send that bit itself, else 8
 * @max_transfer: bytes, in whole words
 * @hz: the rate that pixels really go at, once some have; until then the one asked for
 * @rate_logged: that rate has been logged
 * @speed_hz: the rate to ask for, for the last command and its data
 * @pages: the memory of both buffers; DMA-safe
 * @pages_size: in bytes
 * @buffer: the buffer that is free to be filled
 * @other: the one that may be on the wire
 * @size: room in each
 * @message: the last message
 * @transfer: its only transfer
 * @sending: it was left on the wire, and its result has not been taken
 * @done: it has ended
 * @idle_at: about when it will
 * @cancelled: the panel is to be switched off, so long work ends with -ECANCELED
 */
struct st7789v_bus {
	struct spi_device *spi;
	struct gpio_desc *dc;
	u8 bits_per_word;
	size_t max_transfer;
	u32 hz;
	bool rate_logged;
	u32 speed_hz;
	u8 *pages, *buffer, *other;
	size_t pages_size, size;
	struct spi_message message;
	struct spi_transfer transfer;
	bool sending;
	struct completion done;
	ktime_t idle_at;
	bool cancelled;
};

int st7789v_bus_init(struct st7789v_bus *bus, struct spi_device *spi, bool nine_bit);
int st7789v_bus_rest(struct st7789v_bus *bus);
unsigned int st7789v_bus_pixel_ns(const struct st7789v_bus *bus);
unsigned int st7789v_bus_window_cost(const struct st7789v_bus *bus);

int st7789v_bus_command(struct st7789v_bus *bus, u8 command, const void *params, size_t count);
int st7789v_bus_pixels(struct st7789v_bus *bus, struct st7789v_walk *walk, unsigned int count,
		       bool coarse);
int st7789v_bus_wait(struct st7789v_bus *bus);

#define st7789v_command_of(type, bus, command, params...) ({		\
	const type __params[] = { params };				\
									\
	st7789v_bus_command(bus, command, __params, sizeof(__params));	\
})

/* A command whose parameters are bytes, or big-endian 16-bit numbers. */
#define st7789v_command(args...)	st7789v_command_of(u8, args)
#define st7789v_command16(args...)	st7789v_command_of(__be16, args)

#endif
