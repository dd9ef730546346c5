// SPDX-License-Identifier: GPL-2.0-only
/*
 * The buttons of Adafruit's LCD plate. Its expander's interrupt is not wired, and
 * Raspberry Pi's kernels lack gpio_keys_polled, whose node and device these are.
 */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define PLATE_KEYS	5

/**
 * struct plate_keys - the buttons
 * @count: how many
 * @lines: their pins, which are read in one transfer
 * @codes: their keys
 */
struct plate_keys {
	unsigned int count;
	struct gpio_desc *lines[PLATE_KEYS];
	u32 codes[PLATE_KEYS];
};

static void auxlcd_plate_keys_poll(struct input_dev *input)
{
	struct plate_keys *keys = input_get_drvdata(input);
	unsigned long down = 0;
	unsigned int i;

	if (gpiod_get_array_value_cansleep(keys->count, keys->lines, NULL, &down))
		return;
	for (i = 0; i < keys->count; i++)
		input_report_key(input, keys->codes[i], down & BIT(i));
	input_sync(input);
}

static int auxlcd_plate_keys_add(struct device *dev, struct input_dev *input,
				 struct fwnode_handle *node)
{
	struct plate_keys *keys = input_get_drvdata(input);
	unsigned int i = keys->count++;

	if (i == PLATE_KEYS || fwnode_property_read_u32(node, "linux,code", &keys->codes[i]) ||
	    keys->codes[i] > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "needs up to %u keys, each with a linux,code\n",
				     PLATE_KEYS);

	keys->lines[i] = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, dev_name(dev));
	if (IS_ERR(keys->lines[i]))
		return dev_err_probe(dev, PTR_ERR(keys->lines[i]),
				     "cannot get the gpios of %pfwP\n", node);
	input_set_capability(input, EV_KEY, keys->codes[i]);
	return 0;
}

static int auxlcd_plate_keys_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fwnode_handle *node;
	struct plate_keys *keys;
	struct input_dev *input;
	u32 interval_ms;
	int ret;

	if (device_property_read_u32(dev, "poll-interval", &interval_ms) || !interval_ms)
		return dev_err_probe(dev, -EINVAL, "poll-interval must be given, in ms\n");

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keys || !input)
		return -ENOMEM;
	input->name = pdev->name;
	input->id = (struct input_id){ BUS_HOST, 1, 1, 0x100 };
	input_set_drvdata(input, keys);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	device_for_each_child_node(dev, node) {
		ret = auxlcd_plate_keys_add(dev, input, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	/* The input core polls only while a program has the device open. */
	ret = input_setup_polling(input, auxlcd_plate_keys_poll);
	if (ret)
		return ret;
	input_set_poll_interval(input, interval_ms);
	return input_register_device(input);
}

static const struct of_device_id plate_keys_of_match[] = {
	{ .compatible = "auxlcd,plate-keys" },
	{ }
};
MODULE_DEVICE_TABLE(of, plate_keys_of_match);

static struct platform_driver plate_keys_driver = {
	.driver = {
		.name = "auxlcd-keys",
		.of_match_table = plate_keys_of_match,
	},
	.probe = auxlcd_plate_keys_probe,
};
module_platform_driver(plate_keys_driver);

MODULE_DESCRIPTION("Buttons of Adafruit's LCD plate");
MODULE_LICENSE("GPL");
