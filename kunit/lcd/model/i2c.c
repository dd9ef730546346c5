// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter whose transfers take their wire time. */

#include <linux/cleanup.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "rig.h"

/* As on a Raspberry Pi 5. */
#define RETRIES	3

/* A start condition, then nine clocks for each byte. */
static s64 after_bytes(const struct hd_rig *rig, s64 start, unsigned int bytes)
{
	return start + (1 + 9LL * bytes) * (NSEC_PER_SEC / rig->i2c_hz);
}

static void take_wire_time(const struct hd_rig *rig, s64 start, unsigned int len)
{
	ktime_t end = after_bytes(rig, start, 1 + len) + NSEC_PER_SEC / rig->i2c_hz;

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/*
 * Sleep once, to the end of the stop condition, as on a controller with a
 * FIFO. Then play the bytes to the pins, each with the time of its acknowledge.
 * A message that outlasts the adapter's time-out is cut off there.
 */
static int transfer(struct hd_rig *rig, u16 address, bool read, u8 *buf, unsigned int len)
{
	unsigned int in_time = rig->adapter.timeout * rig->i2c_hz / HZ / 9 - 1;
	s64 start = ktime_get_ns();
	int ret = 0;

	if (address == SIM_LCD_NEIGHBOUR) {
		take_wire_time(rig, start, len);
		return 0;
	}

	scoped_guard(spinlock_irqsave, &rig->lock) {
		if (hd_board_transfer_fails(rig)) {
			len = min(len, rig->fault.bytes);
			ret = rig->replay ? -EAGAIN : -EREMOTEIO;
		}
		if (!hd_board_start(rig, address, read)) {
			rig->panel.counts.failures += !ret;
			len = 0;
			ret = ret ?: -ENXIO;
		}
		if (len > in_time) {
			rig->panel.counts.failures++;
			len = in_time;
			ret = -ETIMEDOUT;
		}
		rig->panel.counts.wire_bytes += 1 + len;
	}

	take_wire_time(rig, start, len);

	guard(spinlock_irqsave)(&rig->lock);
	if (!rig->panel.powered)
		return ret ?: -EREMOTEIO;
	for (unsigned int i = 0; i < len; i++) {
		if (read)
			buf[i] = hd_board_read(rig, after_bytes(rig, start, 1 + i));
		else
			hd_board_write(rig, after_bytes(rig, start, 2 + i), buf[i]);
	}
	return ret;
}

static int hd_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	for (int i = 0; i < count; i++) {
		int ret = transfer(i2c_get_adapdata(adapter), msgs[i].addr,
				   msgs[i].flags & I2C_M_RD, msgs[i].buf, msgs[i].len);

		if (ret)
			return ret;
	}
	return count;
}

static int hd_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			 char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct hd_rig *rig = i2c_get_adapdata(adapter);
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	if (size == I2C_SMBUS_BYTE && direction == I2C_SMBUS_READ)
		return transfer(rig, address, true, &data->byte, 1);
	if (size == I2C_SMBUS_BYTE_DATA && direction == I2C_SMBUS_READ &&
	    rig->functionality & I2C_FUNC_SMBUS_READ_BYTE_DATA)
		return transfer(rig, address, false, buf, 1) ?:
		       transfer(rig, address, true, &data->byte, 1);
	if (direction == I2C_SMBUS_READ)
		return -EOPNOTSUPP;

	if (size == I2C_SMBUS_BYTE && rig->functionality & I2C_FUNC_SMBUS_WRITE_BYTE)
		return transfer(rig, address, false, buf, 1);
	if (size == I2C_SMBUS_I2C_BLOCK_DATA && data->block[0] &&
	    data->block[0] <= I2C_SMBUS_BLOCK_MAX &&
	    rig->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		memcpy(buf + 1, data->block + 1, data->block[0]);
		return transfer(rig, address, false, buf, 1 + data->block[0]);
	}
	return -EOPNOTSUPP;
}

static u32 hd_i2c_functionality(struct i2c_adapter *adapter)
{
	struct hd_rig *rig = i2c_get_adapdata(adapter);

	return rig->functionality;
}

static const struct i2c_algorithm hd_i2c_algorithm = {
	.xfer = hd_i2c_xfer,
	.functionality = hd_i2c_functionality,
};

static const struct i2c_algorithm hd_smbus_algorithm = {
	.smbus_xfer = hd_smbus_xfer,
	.functionality = hd_i2c_functionality,
};

int hd_i2c_add(struct hd_rig *rig, struct device_node *node)
{
	struct i2c_adapter *adapter = &rig->adapter;
	u32 longest;

	adapter->algo = &hd_smbus_algorithm;
	if (of_property_read_bool(node, "auxlcd,smbus-reads")) {
		rig->functionality = I2C_FUNC_SMBUS_READ_BYTE;
	} else if (of_property_read_bool(node, "auxlcd,smbus-bytes")) {
		rig->functionality = I2C_FUNC_SMBUS_BYTE;
	} else if (of_property_read_bool(node, "auxlcd,smbus-blocks")) {
		rig->functionality = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_READ_BYTE_DATA |
				     I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	} else {
		rig->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		adapter->algo = &hd_i2c_algorithm;
	}
	if (!of_property_read_u32(node, "auxlcd,max-write-len", &longest)) {
		rig->quirks.max_write_len = longest;
		adapter->quirks = &rig->quirks;
	}

	adapter->owner = THIS_MODULE;
	adapter->retries = RETRIES;
	adapter->dev.parent = rig->dev;
	device_set_node(&adapter->dev, of_fwnode_handle(node));
	strscpy(adapter->name, dev_name(rig->dev));
	i2c_set_adapdata(adapter, rig);
	return devm_i2c_add_adapter(rig->dev, adapter);
}
