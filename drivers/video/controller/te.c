// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>

#include "gpio.h"
#include "te.h"

/* What the registers allow, with an oscillator that is 10% off. */
#define ST7789V_MIN_SCAN_NS	(7 * NSEC_PER_MSEC)
#define ST7789V_MAX_SCAN_NS	(48 * NSEC_PER_MSEC)

/* Two gaps that differ by more are not both a scan. */
#define ST7789V_JITTER_NS	(500 * NSEC_PER_USEC)

/* Three pulses come in this time, at the slowest frame rate. */
#define ST7789V_SILENCE_MS	100U
#define ST7789V_MAX_PATIENCE_MS	12800U

static irqreturn_t st7789v_te_interrupt(int irq, void *data)
{
	struct st7789v_te *te = data;
	ktime_t now = ktime_get();
	unsigned long flags;
	s64 gap;

	spin_lock_irqsave(&te->lock, flags);
	gap = ktime_to_ns(ktime_sub(now, te->edge));
	if (gap >= ST7789V_MIN_SCAN_NS && gap <= ST7789V_MAX_SCAN_NS &&
	    abs(gap - te->gap_ns) < ST7789V_JITTER_NS) {
		te->pulse = now;
		/* An average evens out the interrupt's delays. A new rate is taken at once. */
		if (abs(gap - te->scan_ns) < ST7789V_JITTER_NS)
			te->scan_ns = (3 * te->scan_ns + (unsigned int)gap) / 4;
		else
			te->scan_ns = gap;
	}
	te->edge = now;
	te->gap_ns = gap;
	spin_unlock_irqrestore(&te->lock, flags);
	return IRQ_HANDLED;
}

int st7789v_te_init(struct st7789v_te *te, struct device *dev)
{
	struct gpio_desc *gpio = st7789v_gpio_get(dev, "te", GPIOD_IN);
	unsigned long edge;
	int irq, ret;

	spin_lock_init(&te->lock);
	if (IS_ERR_OR_NULL(gpio))
		return PTR_ERR_OR_ZERO(gpio);

	edge = gpiod_is_active_low(gpio) ? IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING;
	irq = gpiod_to_irq(gpio);
	ret = irq;
	if (irq >= 0)
		ret = devm_request_any_context_irq(dev, irq, st7789v_te_interrupt, edge,
						   dev_name(dev), te);
	if (ret < 0)
		return dev_err_probe(dev, ret, "te-gpios must be able to interrupt\n");

	te->dev = dev;
	te->irq = irq;
	return 0;
}

/* The length of a scan and the time of a recent @pulse, or 0 if there was none. Never sleeps. */
unsigned int st7789v_te_read(struct st7789v_te *te, ktime_t *pulse)
{
	unsigned int scan_ns;
	unsigned long flags;

	spin_lock_irqsave(&te->lock, flags);
	*pulse = te->pulse;
	scan_ns = te->scan_ns;
	spin_unlock_irqrestore(&te->lock, flags);
	return ktime_before(ktime_get(), ktime_add_ms(*pulse, ST7789V_SILENCE_MS)) ? scan_ns : 0;
}

/* The length of a scan, or 0. Just after a set-up, this waits for the first pulses. */
unsigned int st7789v_te_await(struct st7789v_te *te)
{
	unsigned int scan_ns;
	ktime_t pulse;

	if (!te->irq)
		return 0;

	for (;;) {
		scan_ns = st7789v_te_read(te, &pulse);
		if (scan_ns || (te->warned && !pulse))
			return scan_ns;
		if (ktime_ms_delta(ktime_get(), te->started) >= ST7789V_SILENCE_MS)
			break;
		usleep_range(1000, 2000);
	}

	if (!te->warned)
		dev_warn(te->dev, "no pulse on te-gpios; updates will not wait for it\n");
	te->warned = true;
	return 0;
}

/*
 * The controller has been told to pulse. If that brought no pulses the last time, the
 * power is still off or the wire is, so they get twice as long to come.
 */
void st7789v_te_expect(struct st7789v_te *te)
{
	ktime_t pulse;

	st7789v_te_read(te, &pulse);
	if (!pulse || ktime_after(pulse, te->started))
		te->patience_ms = ST7789V_SILENCE_MS;
	te->patience_ms = min(2 * te->patience_ms, ST7789V_MAX_PATIENCE_MS);
	te->started = ktime_get();
}

/* A controller that has lost its power stops pulsing. A pin that is not wired never began. */
bool st7789v_te_fell_silent(struct st7789v_te *te)
{
	unsigned int limit_ms = ST7789V_SILENCE_MS;
	ktime_t edge, pulse;

	spin_lock_irq(&te->lock);
	edge = te->edge;
	pulse = te->pulse;
	spin_unlock_irq(&te->lock);

	if (!ktime_after(pulse, te->started))
		limit_ms = te->patience_ms;
	return pulse && ktime_ms_delta(ktime_get(), max(edge, te->started)) >= limit_ms;
}
