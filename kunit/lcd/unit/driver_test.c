// SPDX-License-Identifier: GPL-2.0-only
/* The shipped GPIO driver on the model, bound from inside the kernel without a devicetree node. */

#include <kunit/test.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/fs_struct.h>
#include <linux/gpio/machine.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../model/rig.h"

/* In older kernels, a kernel thread sees user space's files anyway. */
#ifndef scoped_with_init_fs
#define scoped_with_init_fs()
#endif

#define DRIVER	"auxlcd-hd44780"
#define RIG	"lcd_gpio"

static struct gpiod_lookup_table wiring = {
	.dev_id = DRIVER,
	.table = {
		GPIO_LOOKUP_IDX(RIG, 4, "data", 0, 0),
		GPIO_LOOKUP_IDX(RIG, 5, "data", 1, 0),
		GPIO_LOOKUP_IDX(RIG, 6, "data", 2, 0),
		GPIO_LOOKUP_IDX(RIG, 7, "data", 3, 0),
		GPIO_LOOKUP(RIG, SIM_LCD_RS, "rs", 0),
		GPIO_LOOKUP(RIG, SIM_LCD_E, "enable", 0),
		GPIO_LOOKUP(RIG, SIM_LCD_LIGHT, "backlight", 0),
		{ }
	},
};

KUNIT_DEFINE_ACTION_WRAPPER(unwire, gpiod_remove_lookup_table, struct gpiod_lookup_table *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_display, platform_device_unregister, struct platform_device *);
KUNIT_DEFINE_ACTION_WRAPPER(close_file, __fput_sync, struct file *);

static struct platform_device *add_display(struct kunit *test, u32 width)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("display-width-chars", width),
		PROPERTY_ENTRY_U32("display-height-chars", 4),
		PROPERTY_ENTRY_STRING("hit,rom", "a00"),
		PROPERTY_ENTRY_STRING("hit,boot-message", "boot"),
		{ }
	};
	const struct platform_device_info info = {
		.name = DRIVER,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};
	struct platform_device *pdev;

	gpiod_add_lookup_table(&wiring);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unwire, &wiring), 0);
	pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_display, pdev), 0);
	return pdev;
}

static struct file *open_display(struct kunit *test)
{
	struct file *file = NULL;

	scoped_with_init_fs()
		file = filp_open("/dev/lcd", O_WRONLY, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, file);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, close_file, file), 0);
	return file;
}

static int put(struct file *file, const char *text)
{
	loff_t pos = 0;

	return kernel_write(file, text, strlen(text), &pos);
}

static void expect_row(struct kunit *test, unsigned int row, const char *text)
{
	struct device *rig = bus_find_device_by_name(&platform_bus_type, NULL, RIG);
	static struct sim_lcd_state state;
	char padded[21];

	KUNIT_ASSERT_NOT_NULL(test, rig);
	hd_rig_look(rig, &state);
	put_device(rig);
	snprintf(padded, sizeof(padded), "%-20s", text);
	KUNIT_EXPECT_MEMEQ(test, state.glass[row], padded, 20);
	KUNIT_EXPECT_NULL(test, memchr_inv(state.counts.violations, 0,
					   sizeof(state.counts.violations)));
}

static void text_replaces_the_boot_message(struct kunit *test)
{
	add_display(test, 20);
	expect_row(test, 0, "boot");
	KUNIT_EXPECT_EQ(test, put(open_display(test), "\n\n\n18°C"), 8);
	expect_row(test, 0, "");
	expect_row(test, 3, "18\337C");
}

static void a_write_after_removal_is_refused(struct kunit *test)
{
	struct platform_device *pdev = add_display(test, 20);
	struct file *file = open_display(test);

	kunit_release_action(test, remove_display, pdev);
	KUNIT_EXPECT_EQ(test, put(file, "late"), -ENODEV);
	expect_row(test, 0, "LCD driver unloaded.");
}

static void a_bad_size_is_refused(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, add_display(test, 21)->dev.driver);
}

static struct kunit_case hd_driver_cases[] = {
	KUNIT_CASE(text_replaces_the_boot_message),
	KUNIT_CASE(a_write_after_removal_is_refused),
	KUNIT_CASE(a_bad_size_is_refused),
	{ }
};

static struct kunit_suite hd_driver_suite = {
	.name = "hd44780_driver",
	.test_cases = hd_driver_cases,
};

kunit_test_suite(hd_driver_suite);

MODULE_DESCRIPTION("Tests of the HD44780 GPIO driver on the simulated module");
MODULE_LICENSE("GPL");
