// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another device on the panels' bus. Writing a number of milliseconds to its "touch"
 * file polls it for that long, as a touch controller's driver does under a finger.
 * Reading the file gives the longest time that one poll then took, in nanoseconds.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#define POLL_US	1700

static ssize_t touch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const u64 *longest = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%llu\n", *longest);
}

static ssize_t touch_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t len)
{
	u64 *longest = dev_get_drvdata(dev), start, end;
	u16 ms;
	int ret = kstrtou16(buf, 0, &ms);

	if (ret)
		return ret;

	*longest = 0;
	end = ktime_get_ns() + (u64)ms * NSEC_PER_MSEC;
	while ((start = ktime_get_ns()) < end) {
		ret = spi_w8r16(to_spi_device(dev), 0xd0);
		if (ret < 0)
			return ret;
		*longest = max(*longest, ktime_get_ns() - start);
		usleep_range(POLL_US, POLL_US + 1);
	}
	return len;
}
static DEVICE_ATTR_RW(touch);

static struct attribute *neighbour_attrs[] = { &dev_attr_touch.attr, NULL };
ATTRIBUTE_GROUPS(neighbour);

static int neighbour_probe(struct spi_device *spi)
{
	u64 *longest = devm_kzalloc(&spi->dev, sizeof(*longest), GFP_KERNEL);

	spi_set_drvdata(spi, longest);
	return longest ? 0 : -ENOMEM;
}

static const struct spi_device_id neighbour_ids[] = {
	{ "sim-neighbour" },
	{ }
};

static struct spi_driver neighbour_driver = {
	.driver = {
		.name = "auxlcd-sim-neighbour",
		.dev_groups = neighbour_groups,
	},
	.id_table = neighbour_ids,
	.probe = neighbour_probe,
};
module_spi_driver(neighbour_driver);

MODULE_DESCRIPTION("Another SPI device for the auxlcd bench");
MODULE_LICENSE("GPL");
