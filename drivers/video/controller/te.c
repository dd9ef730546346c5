// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "te.h"

/* Two scans at the controller's lowest frame rate, 39 Hz. */
#define ST7789V_TE_TIMEOUT_MS	52

static irqreturn_t st7789v_te_interrupt(int irq, void *data)
{
	struct st7789v_te *te = data;

	complete(&te->pulse);
	return IRQ_HANDLED;
}

int st7789v_te_init(struct st7789v_te *te, struct device *dev)
{
	struct gpio_desc *gpio;
	unsigned long edge;
	int irq, ret;

	gpio = devm_gpiod_get_optional(dev, "te", GPIOD_IN);
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get te-gpios\n");
	if (!gpio)
		return 0;

	te->dev = dev;
	init_completion(&te->pulse);
	edge = gpiod_is_active_low(gpio) ? IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING;
	irq = gpiod_to_irq(gpio);
	ret = irq < 0 ? irq : devm_request_any_context_irq(dev, irq, st7789v_te_interrupt,
							   edge | IRQF_NO_AUTOEN, dev_name(dev),
							   te);
	if (ret < 0)
		return dev_err_probe(dev, ret, "te-gpios must be able to interrupt\n");

	/* A lazily disabled interrupt would replay an old pulse. free_irq() clears the flag. */
	te->irq = irq;
	irq_set_status_flags(irq, IRQ_DISABLE_UNLAZY);
	return 0;
}

/* Wait for the scan to end. */
void st7789v_te_begin(struct st7789v_te *te)
{
	if (!te->irq)
		return;

	enable_irq(te->irq);
	reinit_completion(&te->pulse);
	if (te->silent ||
	    wait_for_completion_timeout(&te->pulse, msecs_to_jiffies(ST7789V_TE_TIMEOUT_MS)))
		return;

	if (!te->warned)
		dev_warn(te->dev, "no pulse on te-gpios; updates will not wait for it\n");
	te->warned = true;
	te->silent = true;
}

void st7789v_te_end(struct st7789v_te *te)
{
	if (!te->irq)
		return;

	disable_irq(te->irq);
	if (completion_done(&te->pulse))
		te->silent = false;
}
