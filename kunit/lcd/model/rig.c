// SPDX-License-Identifier: GPL-2.0-only
/* Makes a rig of each node, and offers it to tests in debugfs. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "rig.h"

static struct dentry *hd_dir;
static atomic_t hd_announcers;

static int fit(struct hd_rig *rig, const struct sim_lcd_config *config)
{
	bool announced = rig->panel.config.flags & SIM_LCD_ANNOUNCE;
	int ret = hd_panel_fit(&rig->panel, config);

	if (ret)
		return ret;
	atomic_add(!!(config->flags & SIM_LCD_ANNOUNCE) - announced, &hd_announcers);
	rig->outputs = 0;
	rig->keys = 0;
	rig->unplugged = false;
	rig->fault = (struct sim_lcd_fault){};
	/* No cycle can begin before the pins have their first levels. */
	rig->panel.levels = U16_MAX;
	hd_board_update(rig, ktime_get_ns() - (config->flags & SIM_LCD_WARM ? NSEC_PER_SEC : 0));
	return 0;
}

void hd_rig_look(struct device *dev, struct sim_lcd_state *state)
{
	struct hd_rig *rig = dev_get_drvdata(dev);

	guard(spinlock_irqsave)(&rig->lock);
	hd_panel_look(&rig->panel, state);
	state->light = rig->light;
	state->colours = rig->colours;
	state->lines = rig->i2c_hz ? rig->panel.levels : rig->values & rig->outputs;
}
EXPORT_SYMBOL_GPL(hd_rig_look);

union hd_argument {
	struct sim_lcd_config config;
	struct sim_lcd_state state;
	struct sim_lcd_fault fault;
	struct sim_lcd_regs regs[SIM_LCD_CHIPS];
};

static int command(struct hd_rig *rig, unsigned int cmd, unsigned long value,
		   const union hd_argument *arg)
{
	struct hd_panel *panel = &rig->panel;

	guard(spinlock_irqsave)(&rig->lock);
	switch (cmd) {
	case SIM_LCD_FIT:
		return fit(rig, &arg->config);
	case SIM_LCD_RECOUNT:
		panel->counts = (struct sim_lcd_counts){};
		panel->watching = false;
		return 0;
	case SIM_LCD_WATCH:
		hd_panel_watch(panel);
		return 0;
	case SIM_LCD_FAIL:
	case SIM_LCD_REPLAY:
		rig->fault = arg->fault;
		rig->replay = cmd == SIM_LCD_REPLAY;
		return 0;
	case SIM_LCD_DIP:
		rig->unplugged = true;
		hd_board_update(rig, ktime_get_ns());
		rig->unplugged = false;
		hd_board_update(rig, ktime_get_ns() - NSEC_PER_SEC);
		return 0;
	case SIM_LCD_PRESS:
		rig->keys = value;
		return 0;
	case SIM_LCD_PLUG:
		rig->unplugged = !value;
		hd_board_update(rig, ktime_get_ns());
		return 0;
	case SIM_LCD_STRAY:
		hd_panel_stray(panel, ktime_get_ns(), value);
		return 0;
	case SIM_LCD_UPSET:
		for (int i = 0; i < SIM_LCD_CHIPS; i++) {
			panel->chip[i].regs = arg->regs[i];
			panel->chip[i].regs.eight_bit |= sim_lcd_speaks_i2c(&panel->config);
			panel->chip[i].regs.half &= !panel->chip[i].regs.eight_bit;
			panel->chip[i].upper_mode = 0;
		}
		return 0;
	}
	return -ENOTTY;
}

static long hd_rig_ioctl(struct file *file, unsigned int cmd, unsigned long value)
{
	struct hd_rig *rig = file->private_data;
	void __user *user = (void __user *)value;
	union hd_argument *arg __free(kfree) = kmalloc(sizeof(*arg), GFP_KERNEL | __GFP_NOFAIL);

	if (cmd == SIM_LCD_LOOK) {
		hd_rig_look(rig->dev, &arg->state);
		return copy_to_user(user, &arg->state, sizeof(arg->state)) ? -EFAULT : 0;
	}
	if (cmd == SIM_LCD_ASLEEP)
		return copy_to_user(user, &rig->asleep, sizeof(rig->asleep)) ? -EFAULT : 0;
	if (_IOC_SIZE(cmd) > sizeof(*arg))
		return -ENOTTY;
	if (copy_from_user(arg, user, _IOC_SIZE(cmd)))
		return -EFAULT;
	return command(rig, cmd, value, arg);
}

static const struct file_operations hd_rig_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.unlocked_ioctl = hd_rig_ioctl,
};

static void remove_file(void *file)
{
	debugfs_remove(file);
}

static int hd_rig_probe(struct platform_device *pdev)
{
	static const struct sim_lcd_config stock = { .cols = 20, .rows = 4, .flags = SIM_LCD_WARM };
	struct device *dev = &pdev->dev;
	struct device_node *bus __free(device_node) = of_get_child_by_name(dev->of_node, "i2c");
	struct hd_rig *rig;
	int ret;

	rig = devm_kzalloc(dev, sizeof(*rig), GFP_KERNEL);
	if (!rig)
		return -ENOMEM;
	rig->dev = dev;
	spin_lock_init(&rig->lock);
	dev_set_drvdata(dev, rig);
	if (bus && of_property_read_u32(bus, "clock-frequency", &rig->i2c_hz))
		rig->i2c_hz = I2C_MAX_FAST_MODE_PLUS_FREQ;

	ret = fit(rig, &stock) ?: hd_gpio_add(rig);
	if (!ret && bus)
		ret = hd_i2c_add(rig, bus);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, remove_file,
					debugfs_create_file(dev_name(dev), 0600, hd_dir, rig,
							    &hd_rig_fops));
}

/* The display's device is younger than the rig's, so it has been shut down by now. */
static void hd_rig_shutdown(struct platform_device *pdev)
{
	static struct sim_lcd_state state;

	hd_rig_look(&pdev->dev, &state);
	if (!(state.config.flags & SIM_LCD_ANNOUNCE))
		return;
	dev_info(&pdev->dev, "last seen: |%.*s|%.*s| light %u, cursor %u, %s\n",
		 state.config.cols, state.glass[0], state.config.cols, state.glass[1],
		 state.light, state.chip[0].cursor || state.chip[0].blink,
		 memchr_inv(state.counts.violations, 0, sizeof(state.counts.violations)) ?
		 "limits violated" : "within limits");

	/* A halted QEMU would never exit. */
	if (atomic_dec_and_test(&hd_announcers) && system_state == SYSTEM_HALT)
		emergency_restart();
}

static int set_suspended(struct device *dev, bool suspended)
{
	struct hd_rig *rig = dev_get_drvdata(dev);

	/* The I2C core warns about a transfer on a suspended adapter. */
	if (rig->i2c_hz && suspended)
		i2c_mark_adapter_suspended(&rig->adapter);
	else if (rig->i2c_hz)
		i2c_mark_adapter_resumed(&rig->adapter);

	guard(spinlock_irqsave)(&rig->lock);
	rig->suspended = suspended;
	hd_board_update(rig, ktime_get_ns());
	return 0;
}

static int hd_rig_suspend(struct device *dev)
{
	struct hd_rig *rig = dev_get_drvdata(dev);

	hd_rig_look(dev, &rig->asleep);
	return set_suspended(dev, true);
}

static int hd_rig_resume(struct device *dev)
{
	return set_suspended(dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(hd_rig_pm, hd_rig_suspend, hd_rig_resume);

static const struct of_device_id hd_rig_ids[] = {
	{ .compatible = "auxlcd,sim-hd44780" },
	{ }
};

static struct platform_driver hd_rig_driver = {
	.probe = hd_rig_probe,
	.shutdown = hd_rig_shutdown,
	.driver = {
		.name = "auxlcd-sim-hd44780",
		.of_match_table = hd_rig_ids,
		.pm = pm_sleep_ptr(&hd_rig_pm),
	},
};

static int __init hd_rig_init(void)
{
	int ret;

	hd_dir = debugfs_create_dir("auxlcd-hd44780", NULL);
	ret = platform_driver_register(&hd_rig_driver);
	if (ret)
		debugfs_remove(hd_dir);
	return ret;
}
module_init(hd_rig_init);

static void __exit hd_rig_exit(void)
{
	platform_driver_unregister(&hd_rig_driver);
	debugfs_remove(hd_dir);
}
module_exit(hd_rig_exit);

MODULE_DESCRIPTION("Simulated character displays on GPIO lines and I2C");
MODULE_LICENSE("GPL");
