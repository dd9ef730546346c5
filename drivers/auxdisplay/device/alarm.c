// SPDX-License-Identifier: GPL-2.0-only
/* Work that runs on time. Delayed work may be an eighth late, and a moving row would stutter. */

#include "../../compat.h"
#include "alarm.h"

/* Run the work now. It will also run at the time that was set. */
void auxlcd_alarm_ring(struct lcd_alarm *alarm)
{
	queue_work(system_freezable_wq, &alarm->work);
}

static enum hrtimer_restart auxlcd_alarm_expire(struct hrtimer *timer)
{
	auxlcd_alarm_ring(container_of(timer, struct lcd_alarm, timer));
	return HRTIMER_NORESTART;
}

void auxlcd_alarm_init(struct lcd_alarm *alarm, work_func_t function)
{
	hrtimer_setup(&alarm->timer, auxlcd_alarm_expire, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&alarm->work, function);
}

/* @when replaces any earlier setting. KTIME_MAX is never. */
void auxlcd_alarm_set(struct lcd_alarm *alarm, ktime_t when)
{
	if (when == KTIME_MAX)
		hrtimer_cancel(&alarm->timer);
	else
		hrtimer_start(&alarm->timer, when, HRTIMER_MODE_ABS);
}

/* Waits for the work. Nothing may set or ring the alarm from now on. */
void auxlcd_alarm_stop(struct lcd_alarm *alarm)
{
	hrtimer_cancel(&alarm->timer);
	cancel_work_sync(&alarm->work);
}
