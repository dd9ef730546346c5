/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire from a panel's TE output to a GPIO that can interrupt. */
#ifndef SIM_ST7789V_TE_H
#define SIM_ST7789V_TE_H

#include <linux/hrtimer.h>
#include <linux/irqdomain.h>

#include "chip.h"

/**
 * struct tft_te - the wire
 * @irqs: the board's interrupts, or NULL
 * @number: of its own among them
 * @pulses: what is on it; changes only while @timer is stopped
 * @timer: raises the interrupt
 */
struct tft_te {
	struct irq_domain *irqs;
	unsigned int number;
	struct tft_pulses pulses;
	struct hrtimer timer;
};

void tft_te_init(struct tft_te *te, struct irq_domain *irqs, unsigned int number);
void tft_te_exit(struct tft_te *te);
/* Call this after anything that may have changed the controller's output. */
void tft_te_follow(struct tft_te *te, const struct tft_chip *chip);
/* 0 while it is silent. */
u64 tft_te_last_rise(const struct tft_te *te, u64 now);
bool tft_te_is_high(const struct tft_te *te, u64 now);

#endif
