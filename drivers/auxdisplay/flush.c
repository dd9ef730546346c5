// SPDX-License-Identifier: GPL-2.0-only
/* Bringing the module to the goal, and keeping it there. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "display.h"

/* The last leaves room within a second for the attempt and for timer slack. */
#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	640U

/* Waking up takes about this long, which would otherwise add to every byte. */
#define WAKE_UP_US	4

/* Sleep until @deadline, whatever signals or stray wake-ups come. */
void auxlcd_sleep_until(ktime_t deadline)
{
	ktime_t alarm = ktime_sub_us(deadline, WAKE_UP_US);

	while (ktime_before(ktime_get(), alarm)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}
EXPORT_SYMBOL_GPL(auxlcd_sleep_until);

static int power_on(struct lcd_display *lcd)
{
	int ret;

	if (!lcd->supply || lcd->powered)
		return 0;
	ret = regulator_enable(lcd->supply);
	lcd->powered = !ret;
	return ret;
}

/* For a display that is suspended or gone, so that no flush can run. */
void lcd_power_off(struct lcd_display *lcd)
{
	if (!lcd->powered)
		return;
	/* A line left high would feed the module through its protection diodes. */
	lcd->bus->ops->idle(lcd->bus);
	lcd->powered = regulator_disable(lcd->supply);
}

static int prepare(struct lcd_display *lcd)
{
	int ret = power_on(lcd) ?: lcd->bus->ops->idle(lcd->bus);

	if (ret < 0)
		return ret;
	if (ret)
		lcd->trust = LCD_LOST;
	/* Count from now: that the bus answers is all we know about the power. */
	if (lcd->trust == LCD_LOST)
		msleep(lcd_bus_power_ms(lcd->bus));
	lcd->pin_lit = -1;
	lcd->refreshed_at = ktime_get();
	return 0;
}

static int paint(struct lcd_display *lcd, const struct lcd_frame *frame, bool lit)
{
	struct lcd_bus *bus = lcd->bus;
	int ret;

	if (lcd->trust != LCD_TRUSTED) {
		ret = prepare(lcd);
		if (ret)
			return ret;
	}

	lcd_plan(&lcd->plan, frame, lcd->trust);
	ret = bus->ops->send(bus, lcd->plan.ops, lcd->plan.count);
	if (ret || lcd->pin_lit == lit)
		return ret;
	lcd->pin_lit = lit;
	return bus->ops->light(bus, lit);
}

static int light_device(struct lcd_display *lcd, bool lit)
{
	int ret;

	if (lcd->device_lit == lit)
		return 0;
	ret = lit ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	lcd->device_lit = ret ? -1 : lit;
	return ret;
}

static int show(struct lcd_display *lcd, const struct lcd_frame *frame, bool lit)
{
	int ret = paint(lcd, frame, lit);
	int light_ret = light_device(lcd, lit);

	lcd->trust = ret ? LCD_LOST : LCD_TRUSTED;
	return ret ?: light_ret;
}

/* When the backlight goes off, unless there is a write first. */
static ktime_t lit_until(const struct lcd_goal *goal)
{
	if (!goal->backlight)
		return goal->flash_until;
	if (!goal->backlight_timeout_ms)
		return KTIME_MAX;
	return max(goal->flash_until, ktime_add_ms(goal->written_at, goal->backlight_timeout_ms));
}

static ktime_t next_refresh(const struct lcd_display *lcd)
{
	if (!lcd->taken.refresh_interval_ms)
		return KTIME_MAX;
	return ktime_add_ms(lcd->refreshed_at, lcd->taken.refresh_interval_ms);
}

/* An outage is logged as it starts and ends, however many retries it takes. */
static void note_result(struct lcd_display *lcd, int ret)
{
	if (ret && !lcd->retry_ms)
		dev_err_ratelimited(lcd->dev, "update failed (%d), retrying\n", ret);
	if (!ret && lcd->retry_ms)
		dev_info_ratelimited(lcd->dev, "display is back\n");

	if (ret)
		errseq_set(&lcd->errors, ret);
	lcd->retry_ms = ret ? min(lcd->retry_ms * 2 ?: FIRST_RETRY_MS, LAST_RETRY_MS) : 0;
}

static void arm_timer(struct lcd_display *lcd, bool lit)
{
	ktime_t now = ktime_get(), next;

	next = lcd->retry_ms ? ktime_add_ms(now, lcd->retry_ms) : next_refresh(lcd);
	if (lit)
		next = min(next, lit_until(&lcd->taken));
	if (next != KTIME_MAX)
		mod_delayed_work(system_freezable_wq, &lcd->timer_work,
				 msecs_to_jiffies(ktime_ms_delta(max(next, now), now) + 1));
}

static int flush_locked(struct lcd_display *lcd)
{
	ktime_t now = ktime_get();
	bool lit;
	int ret;

	if (lcd->gone)
		return -ENODEV;
	if (lcd->suspended)
		return 0;

	scoped_guard(mutex, &lcd->state_lock) {
		lcd->taken = lcd->goal;
		lcd->goal.trust = LCD_TRUSTED;
	}
	lcd->trust = max(lcd->trust, lcd->taken.trust);
	if (lcd->trust == LCD_TRUSTED && !ktime_before(now, next_refresh(lcd)))
		lcd->trust = LCD_DOUBTED;

	lit = ktime_before(now, lit_until(&lcd->taken));
	ret = show(lcd, &lcd->taken.frame, lit);
	note_result(lcd, ret);
	arm_timer(lcd, lit);
	return ret;
}

/* Returns once all that was published is on the glass, or could not be sent. */
int lcd_flush(struct lcd_display *lcd)
{
	int ret = mutex_lock_killable(&lcd->bus_lock);

	if (ret) {
		lcd_flush_soon(lcd);
		return ret;
	}
	ret = flush_locked(lcd);
	mutex_unlock(&lcd->bus_lock);
	return ret;
}

void lcd_flush_soon(struct lcd_display *lcd)
{
	guard(mutex)(&lcd->state_lock);
	if (!lcd->gone)
		queue_work(system_freezable_wq, &lcd->flush_work);
}

/* Show @message and stop for good. Only the first call does anything. */
void lcd_flush_last(struct lcd_display *lcd, const char *message)
{
	scoped_guard(mutex, &lcd->bus_lock) {
		if (lcd->gone)
			break;
		scoped_guard(mutex, &lcd->state_lock)
			WRITE_ONCE(lcd->gone, true);

		lcd_screen_init(&lcd->parting, &lcd->config.layout, 0);
		lcd_screen_puts(&lcd->parting, message);
		lcd_render(&lcd->parting, &lcd->taken.frame);
		show(lcd, &lcd->taken.frame, lcd->parting.modes & LCD_BACKLIGHT);
	}
	cancel_work_sync(&lcd->flush_work);
	cancel_delayed_work_sync(&lcd->timer_work);
}

static void flush_work_fn(struct work_struct *work)
{
	lcd_flush(container_of(work, struct lcd_display, flush_work));
}

static void timer_work_fn(struct work_struct *work)
{
	lcd_flush(container_of(work, struct lcd_display, timer_work.work));
}

void lcd_flush_init(struct lcd_display *lcd)
{
	INIT_WORK(&lcd->flush_work, flush_work_fn);
	INIT_DELAYED_WORK(&lcd->timer_work, timer_work_fn);
	lcd->goal.backlight_timeout_ms = lcd->config.backlight_timeout_ms;
	lcd->goal.refresh_interval_ms = lcd->config.refresh_interval_ms;
	lcd->plan.controllers = lcd->bus->controllers;
	lcd->plan.wide = lcd->bus->wide;
	lcd->trust = LCD_LOST;
	lcd->device_lit = -1;
}

/* A display that does not answer must not keep the system awake, or asleep. */
static int lcd_suspend(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);

	guard(mutex)(&lcd->bus_lock);
	if (lcd->gone)
		return 0;
	memset(lcd->taken.frame.control, 0, sizeof(lcd->taken.frame.control));
	show(lcd, &lcd->taken.frame, false);
	lcd->suspended = true;
	lcd_power_off(lcd);
	return 0;
}

static int lcd_resume(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);

	guard(mutex)(&lcd->bus_lock);
	lcd->suspended = false;
	lcd->trust = LCD_LOST;
	flush_locked(lcd);
	return 0;
}

const struct dev_pm_ops auxlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lcd_suspend, lcd_resume)
};
EXPORT_SYMBOL_GPL(auxlcd_pm_ops);
