// SPDX-License-Identifier: GPL-2.0-only

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/math64.h>

#include "../../../drivers/compat.h"
#include "te.h"

u64 tft_te_last_rise(const struct tft_te *te, u64 now)
{
	struct tft_pulses pulses = te->pulses;
	s32 since;

	if (!pulses.period_ns)
		return 0;
	div_s64_rem(now - pulses.rise_ns, pulses.period_ns, &since);
	return now - (since < 0 ? since + pulses.period_ns : since);
}

bool tft_te_is_high(const struct tft_te *te, u64 now)
{
	return now - tft_te_last_rise(te, now) < te->pulses.high_ns;
}

static enum hrtimer_restart tft_te_rise(struct hrtimer *timer)
{
	struct tft_te *te = container_of(timer, struct tft_te, timer);
	unsigned int irq = irq_find_mapping(te->irqs, te->number);

	/* With one CPU, irq_sim would raise it only at the next tick. */
	if (irq && !irqd_irq_masked(irq_get_irq_data(irq)))
		generic_handle_irq_safe(irq);
	hrtimer_forward_now(timer, te->pulses.period_ns);
	return HRTIMER_RESTART;
}

void tft_te_follow(struct tft_te *te, const struct tft_chip *chip)
{
	struct tft_pulses pulses = {};

	if (chip->setup.te_wired)
		pulses = tft_chip_te(chip);
	if (pulses.period_ns == te->pulses.period_ns && pulses.high_ns == te->pulses.high_ns &&
	    pulses.rise_ns == tft_te_last_rise(te, pulses.rise_ns))
		return;

	hrtimer_cancel(&te->timer);
	te->pulses = pulses;
	if (pulses.period_ns && te->irqs)
		hrtimer_start(&te->timer, tft_te_last_rise(te, ktime_get_ns()) + pulses.period_ns,
			      HRTIMER_MODE_ABS);
}

void tft_te_init(struct tft_te *te, struct irq_domain *irqs, unsigned int number)
{
	te->irqs = irqs;
	te->number = number;
	hrtimer_setup(&te->timer, tft_te_rise, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void tft_te_exit(struct tft_te *te)
{
	hrtimer_cancel(&te->timer);
	if (te->irqs)
		irq_dispose_mapping(irq_find_mapping(te->irqs, te->number));
}
