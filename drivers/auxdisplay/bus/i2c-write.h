/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_I2C_WRITE_H
#define AUXLCD_I2C_WRITE_H

#include <linux/types.h>

struct i2c_client;

/**
 * struct lcd_message - an I2C write that is being built
 * @client: its target
 * @byte_ns: the least time that a byte takes on the wire
 * @max_len: the most bytes that it may have
 * @len: bytes in @buffer
 * @error: the first failure since auxlcd_message_finish(); nothing is sent after one
 * @buffer: the bytes
 */
struct lcd_message {
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int max_len, len;
	int error;
	u8 buffer[256];
};

int auxlcd_message_init(struct lcd_message *msg, struct i2c_client *client, unsigned int min_len);
void auxlcd_message_add(struct lcd_message *msg, u8 byte);
void auxlcd_message_send(struct lcd_message *msg);
int auxlcd_message_finish(struct lcd_message *msg);

#endif
