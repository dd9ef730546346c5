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

#include "../controller/ws0010.h"
#include "display.h"

/* The delay doubles up to here, which keeps retries under a second apart. */
#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	640

/*
 * Healing is a refresh after writes. It waits for a pause in them, so as to delay
 * no writer, but must be done within 5 s of the first.
 */
#define HEAL_PAUSE_MS		300
#define HEAL_PATIENCE_MS	4000
#define HEAL_INTERVAL_MS	5000

/* Between the parts of a refresh, a writer has this long to take the bus. */
#define PART_GAP_MS	1

/* A sleep ends this much early and spins, or the time to wake up would add to every byte. */
#define WAKE_UP_US	4

static void auxlcd_unlock_bus(struct lcd_display *lcd)
{
	mutex_unlock(&lcd->bus_lock);
	wake_up_all(&lcd->flush_wait);
}

DEFINE_GUARD(lcd_bus, struct lcd_display *, mutex_lock(&_T->bus_lock), auxlcd_unlock_bus(_T))

/* Sleep until @deadline, whatever signals or stray wake-ups come. */
void auxlcd_sleep_until(ktime_t deadline)
{
	ktime_t alarm = ktime_sub_us(deadline, WAKE_UP_US);

	while (ktime_before(ktime_get(), alarm)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
	/* A Pi Zero's clock counts whole microseconds, so reaching it may be too soon. */
	while (!ktime_after(ktime_get(), deadline))
		cpu_relax();
}
EXPORT_SYMBOL_GPL(auxlcd_sleep_until);

static int auxlcd_power_on(struct lcd_display *lcd)
{
	int ret;

	if (!lcd->supply || lcd->powered)
		return 0;
	ret = regulator_enable(lcd->supply);
	lcd->powered = !ret;
	return ret;
}

/* For a display that is suspended or gone, so that no flush can run. */
void auxlcd_power_off(struct lcd_display *lcd)
{
	if (!lcd->powered)
		return;
	/* A line left high would feed the module through its protection diodes. */
	lcd->bus->ops->idle(lcd->bus);
	lcd->powered = regulator_disable(lcd->supply);
}

static int auxlcd_prepare(struct lcd_display *lcd)
{
	int ret = auxlcd_power_on(lcd) ?: lcd->bus->ops->idle(lcd->bus);

	if (ret < 0)
		return ret;
	if (ret)
		lcd->trust = LCD_LOST;
	/* The module may have got power just before it answered, so wait as if it had. */
	if (lcd->trust == LCD_LOST || lcd->retry_ms)
		msleep(auxlcd_bus_power_ms(lcd->bus));
	lcd->pin_lit = -1;
	lcd->refreshed_at = ktime_get();
	return 0;
}

/* Send what differs from @frame and, with @mend, the next part of a refresh. */
static int auxlcd_paint(struct lcd_display *lcd, const struct lcd_frame *frame, bool lit, bool mend)
{
	struct lcd_bus *bus = lcd->bus;
	int ret;

	if (lcd->trust != LCD_TRUSTED || (mend && !lcd->part)) {
		ret = auxlcd_prepare(lcd);
		if (ret)
			return ret;
	}

	if (mend && lcd->trust == LCD_TRUSTED)
		lcd->part = auxlcd_plan_part(&lcd->plan, frame, lcd->part);
	else
		auxlcd_plan(&lcd->plan, frame, lcd->trust);
	ret = bus->ops->send(bus, lcd->plan.ops, lcd->plan.count);
	if (ret || lcd->pin_lit == lit)
		return ret;
	lcd->pin_lit = lit;
	return bus->ops->light(bus, lit);
}

static int auxlcd_light_device(struct lcd_display *lcd, bool lit)
{
	int ret;

	/* When a framebuffer blanks, the kernel may turn off every backlight. */
	if (lit && lcd->backlight && lcd->backlight->props.state & BL_CORE_FBBLANK)
		lcd->device_lit = false;
	if (lcd->device_lit == lit)
		return 0;
	ret = lit ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	lcd->device_lit = ret ? -1 : lit;
	return ret;
}

static int auxlcd_show(struct lcd_display *lcd, struct lcd_frame *frame, bool lit, bool mend)
{
	ktime_t start = ktime_get();
	int ret, light_ret;

	if (lcd->bus->ws0010)
		auxlcd_ws0010_unshift(frame);
	ret = auxlcd_paint(lcd, frame, lit, mend);
	/* The bus found that the module has lost power, which is no failure. */
	if (ret == -ECONNRESET) {
		lcd->trust = LCD_LOST;
		ret = auxlcd_paint(lcd, frame, lit, mend);
	}
	light_ret = auxlcd_light_device(lcd, lit);

	/*
	 * A brief outage is no reason to blank the glass. Go by time and not by the number
	 * of failures, which a blinking light or a busy writer would run up at once.
	 */
	if (!ret) {
		lcd->trust = LCD_TRUSTED;
		lcd->failed_at = 0;
	} else if (!lcd->failed_at) {
		lcd->trust = max_t(enum lcd_trust, lcd->trust, LCD_DOUBTED);
		lcd->failed_at = ktime_get();
	} else if (ktime_ms_delta(start, lcd->failed_at) >= FIRST_RETRY_MS) {
		lcd->trust = LCD_LOST;
	}
	return ret ?: light_ret;
}

/* When the backlight goes off, unless there is a write first. */
static ktime_t auxlcd_lit_until(const struct lcd_goal *goal)
{
	if (!goal->backlight)
		return goal->flash_until;
	if (!goal->backlight_timeout_ms)
		return KTIME_MAX;
	return max(goal->flash_until, ktime_add_ms(goal->written_at, goal->backlight_timeout_ms));
}

bool auxlcd_is_lit(struct lcd_display *lcd)
{
	guard(mutex)(&lcd->state_lock);
	return ktime_before(ktime_get(), auxlcd_lit_until(&lcd->goal));
}

static ktime_t auxlcd_next_heal(const struct lcd_display *lcd)
{
	const struct lcd_goal *goal = &lcd->taken;
	ktime_t wanted = min(ktime_add_ms(goal->published_at, HEAL_PAUSE_MS),
			     ktime_add_ms(goal->unhealed_at, HEAL_PATIENCE_MS));

	return goal->heal && goal->unhealed_at ? max(wanted, lcd->heal_after) : KTIME_MAX;
}

static ktime_t auxlcd_next_refresh(const struct lcd_display *lcd)
{
	u32 interval_ms = lcd->taken.refresh_interval_ms;
	ktime_t heal = auxlcd_next_heal(lcd);

	return interval_ms ? min(heal, ktime_add_ms(lcd->refreshed_at, interval_ms)) : heal;
}

/* An outage is logged as it starts and ends, however many retries it takes. */
static void auxlcd_note_result(struct lcd_display *lcd, int ret)
{
	if (ret && !lcd->retry_ms)
		dev_err_ratelimited(lcd->dev, "update failed (%d), retrying\n", ret);
	if (!ret && lcd->retry_ms)
		dev_info_ratelimited(lcd->dev, "display is back\n");

	WRITE_ONCE(lcd->result, ret);
	/* Pairs with auxlcd_has_flushed(), after which the result is read without the lock. */
	smp_store_release(&lcd->flushed, lcd->flushes);
	if (ret)
		errseq_set(&lcd->errors, ret);
	lcd->retry_ms = ret ? clamp_t(u32, 2 * lcd->retry_ms, FIRST_RETRY_MS, LAST_RETRY_MS) : 0;
}

static void auxlcd_set_alarm(struct lcd_display *lcd, bool lit)
{
	ktime_t next;

	if (lcd->retry_ms)
		next = ktime_add_ms(ktime_get(), lcd->retry_ms);
	else
		next = lcd->part ? lcd->part_at : auxlcd_next_refresh(lcd);
	if (lit)
		next = min(next, auxlcd_lit_until(&lcd->taken));
	auxlcd_alarm_set(&lcd->flush_alarm, next);
}

/* Copy the goal for this flush. Returns true if a part of a refresh is due as well. */
static bool auxlcd_take_goal(struct lcd_display *lcd, ktime_t now, bool background)
{
	guard(mutex)(&lcd->state_lock);
	WRITE_ONCE(lcd->flushes, lcd->flushes + 1);
	lcd->taken = lcd->goal;
	lcd->goal.trust = LCD_TRUSTED;
	lcd->goal.relight = false;

	if (!background)
		return false;
	if (lcd->part)
		return true;
	if (ktime_before(now, auxlcd_next_refresh(lcd)))
		return false;

	lcd->goal.unhealed_at = 0;
	lcd->taken.unhealed_at = 0;
	lcd->heal_after = ktime_add_ms(now, HEAL_INTERVAL_MS);
	return true;
}

/* Refreshes are left to the @background, so that no writer pays for one. */
static int auxlcd_flush_locked(struct lcd_display *lcd, bool background)
{
	ktime_t now = ktime_get();
	bool lit, mend;
	int ret;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (lcd->suspended)
		return 0;

	mend = auxlcd_take_goal(lcd, now, background);
	lcd->trust = max(lcd->trust, lcd->taken.trust);
	if (lcd->taken.relight)
		lcd->device_lit = -1;

	lit = ktime_before(now, auxlcd_lit_until(&lcd->taken));
	ret = auxlcd_show(lcd, &lcd->taken.frame, lit, mend);
	if (mend)
		lcd->part_at = ktime_add_ms(ktime_get(), PART_GAP_MS);
	auxlcd_note_result(lcd, ret);
	auxlcd_set_alarm(lcd, lit);
	return ret;
}

/* Whether a flush with a number above @flushes has ended. */
static bool auxlcd_has_flushed(struct lcd_display *lcd, unsigned long flushes)
{
	/* Pairs with auxlcd_note_result(). */
	return (long)(smp_load_acquire(&lcd->flushed) - flushes) > 0;
}

/*
 * Returns once all that was published is on the glass, or could not be sent.
 * Writers do not queue for the lock, where each would wait for all before it:
 * one of them flushes for the rest.
 */
int auxlcd_flush(struct lcd_display *lcd)
{
	unsigned long flushes = READ_ONCE(lcd->flushes);
	bool locked = false;
	int ret;

	ret = wait_event_killable(lcd->flush_wait, auxlcd_has_flushed(lcd, flushes) ||
				  (locked = mutex_trylock(&lcd->bus_lock)));
	if (ret) {
		auxlcd_flush_soon(lcd);
		return -EINTR;
	}
	if (!locked)
		return READ_ONCE(lcd->result);

	ret = auxlcd_flush_locked(lcd, false);
	auxlcd_unlock_bus(lcd);
	return ret;
}

void auxlcd_flush_soon(struct lcd_display *lcd)
{
	guard(mutex)(&lcd->state_lock);
	if (!lcd->gone)
		auxlcd_alarm_ring(&lcd->flush_alarm);
}

/* End all flushing and all work in the background. Returns false if that was done before. */
bool auxlcd_stop(struct lcd_display *lcd)
{
	scoped_guard(mutex, &lcd->state_lock) {
		if (lcd->gone)
			return false;
		WRITE_ONCE(lcd->gone, true);
	}
	/* Wait for the flush that is under way. Those that follow send nothing. */
	mutex_lock(&lcd->bus_lock);
	auxlcd_unlock_bus(lcd);
	auxlcd_alarm_stop(&lcd->text_alarm);
	auxlcd_alarm_stop(&lcd->flush_alarm);
	return true;
}

/* The one flush after auxlcd_stop(). */
void auxlcd_flush_last(struct lcd_display *lcd, struct lcd_frame *frame, bool lit)
{
	guard(lcd_bus)(lcd);
	/* Noise may have struck since the last refresh, and no other will follow. */
	lcd->trust = max_t(enum lcd_trust, lcd->trust, LCD_DOUBTED);
	auxlcd_show(lcd, frame, lit, false);
}

static void auxlcd_flush_work(struct work_struct *work)
{
	struct lcd_display *lcd = container_of(work, struct lcd_display, flush_alarm.work);

	guard(lcd_bus)(lcd);
	auxlcd_flush_locked(lcd, true);
}

void auxlcd_flush_init(struct lcd_display *lcd)
{
	init_waitqueue_head(&lcd->flush_wait);
	auxlcd_alarm_init(&lcd->flush_alarm, auxlcd_flush_work);
	lcd->goal.heal = lcd->config.heal;
	lcd->goal.backlight_timeout_ms = lcd->config.backlight_timeout_ms;
	lcd->goal.refresh_interval_ms = lcd->config.refresh_interval_ms;
	lcd->plan.controllers = lcd->bus->controllers;
	lcd->plan.wide = lcd->bus->wide;
	lcd->plan.ws0010 = lcd->bus->ws0010;
	lcd->trust = LCD_LOST;
	lcd->device_lit = -1;
}

/* A display that does not answer must not keep the system awake, or asleep. */
static int auxlcd_suspend(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);

	guard(lcd_bus)(lcd);
	if (READ_ONCE(lcd->gone))
		return 0;
	memset(lcd->taken.frame.control, 0, sizeof(lcd->taken.frame.control));
	auxlcd_show(lcd, &lcd->taken.frame, false, false);
	lcd->suspended = true;
	auxlcd_power_off(lcd);
	return 0;
}

static int auxlcd_resume(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);

	guard(lcd_bus)(lcd);
	lcd->suspended = false;
	lcd->trust = LCD_LOST;
	auxlcd_flush_locked(lcd, false);
	return 0;
}

const struct dev_pm_ops auxlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auxlcd_suspend, auxlcd_resume)
};
EXPORT_SYMBOL_GPL(auxlcd_pm_ops);
