// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "device.h"

/* The controller needs time to wake. That is spent here, so that the worker goes on drawing. */
static int st7789v_refresh(struct st7789v_device *d)
{
	int ret = st7789v_request_and_wait(d, ST7789V_ROUSE | ST7789V_AWAITED);

	if (ret)
		return ret;
	msleep(ST7789V_SETTLE_MS);
	return st7789v_request_and_wait(d, ST7789V_REFRESH | ST7789V_AWAITED);
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct st7789v_device *d = to_st7789v_device(dev_get_drvdata(dev));
	int ret = -EINVAL;

	if (sysfs_streq(buf, "1"))
		ret = st7789v_refresh(d);
	else if (sysfs_streq(buf, "reset"))
		ret = st7789v_request_and_wait(d, ST7789V_RESET | ST7789V_AWAITED);
	return ret ?: len;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t effective_speed_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7789v_device *d = to_st7789v_device(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(d->panel.bus.hz));
}
static DEVICE_ATTR_RO(effective_speed_hz);

static struct attribute *st7789v_attrs[] = {
	&dev_attr_refresh.attr,
	&dev_attr_effective_speed_hz.attr,
	NULL
};

const struct attribute_group st7789v_attribute_group = {
	.attrs = st7789v_attrs,
};
