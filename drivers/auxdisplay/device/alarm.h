/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUXLCD_ALARM_H
#define AUXLCD_ALARM_H

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

/**
 * struct lcd_alarm - work that runs at a given time
 * @timer: queues @work
 * @work: does not run while the system sleeps
 */
struct lcd_alarm {
	struct hrtimer timer;
	struct work_struct work;
};

void auxlcd_alarm_init(struct lcd_alarm *alarm, work_func_t function);
void auxlcd_alarm_set(struct lcd_alarm *alarm, ktime_t when);
void auxlcd_alarm_ring(struct lcd_alarm *alarm);
void auxlcd_alarm_stop(struct lcd_alarm *alarm);

#endif
