// SPDX-License-Identifier: GPL-2.0-only
/* I2C writes that suit the adapter, and leave the bus to others in between. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "i2c-write.h"

#define CLOCKS_PER_BYTE	9

/* The longest that one message may keep another device waiting. */
#define HOLD_NS		(5800 * NSEC_PER_USEC)

static int auxlcd_write_bytes(struct i2c_client *client, const u8 *bytes, int len)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, len);
		if (ret < 0)
			return ret;
		return ret == len ? 0 : -EIO;
	}
	/* On the wire, SMBus's command is one more byte. */
	if (len > 1)
		return i2c_smbus_write_i2c_block_data(client, bytes[0], len - 1, bytes + 1);
	return i2c_smbus_write_byte(client, bytes[0]);
}

void auxlcd_message_send(struct lcd_message *msg)
{
	if (msg->len && !msg->error)
		msg->error = auxlcd_write_bytes(msg->client, msg->buffer, msg->len);
	msg->len = 0;
}

/* Sends the message if this fills it. */
void auxlcd_message_add(struct lcd_message *msg, u8 byte)
{
	msg->buffer[msg->len++] = byte;
	if (msg->len == msg->max_len)
		auxlcd_message_send(msg);
}

/* Send what is left. Returns the first failure since the last call. */
int auxlcd_message_finish(struct lcd_message *msg)
{
	int ret;

	auxlcd_message_send(msg);
	ret = msg->error;
	msg->error = 0;
	return ret;
}

static u32 auxlcd_byte_ns(struct i2c_adapter *adapter, u32 guess_hz)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);
	hz = clamp_t(u32, hz ?: guess_hz, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ);
	return CLOCKS_PER_BYTE * (NSEC_PER_SEC / hz);
}

static unsigned int auxlcd_adapter_limit(struct i2c_adapter *adapter, unsigned int len)
{
	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(unsigned int, len, adapter->quirks->max_write_len);

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return len;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1;
	return min_t(unsigned int, len, 1 + I2C_SMBUS_BLOCK_MAX);
}

/* @min_len is the shortest message that is of any use. Errors are logged. */
int auxlcd_message_init(struct lcd_message *msg, struct i2c_client *client, unsigned int min_len)
{
	struct i2c_adapter *adapter = client->adapter;
	/* If the clock is unknown, assume slow to limit the length, and fast to time the waits. */
	int len = HOLD_NS / auxlcd_byte_ns(adapter, I2C_MAX_STANDARD_MODE_FREQ);

	msg->client = client;
	msg->byte_ns = auxlcd_byte_ns(adapter, I2C_MAX_FAST_MODE_PLUS_FREQ);
	/* The address takes a byte's time too. */
	len = clamp_t(int, len - 1, min_len, sizeof(msg->buffer));
	msg->max_len = auxlcd_adapter_limit(adapter, len);
	if (msg->max_len < min_len)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write a %u-byte message\n", min_len);
	return 0;
}
