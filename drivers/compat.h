/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between the kernels that we build on. compat.mk finds them out. */
#ifndef AUXLCD_COMPAT_H
#define AUXLCD_COMPAT_H

#ifdef HAVE_HEX_H
#include <linux/hex.h>
#endif

#if defined(__KERNEL__) && !defined(HAVE_HRTIMER_SETUP)
#include <linux/hrtimer.h>

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* This macro went when the function came. Include <linux/mm.h> first. */
#ifdef VM_LOCKED_CLEAR_MASK
#define vm_flags_set(vma, flags)	((vma)->vm_flags |= (flags))
#endif

#ifdef HAVE_CONST_BIN_ATTR
#define BIN_ATTR_CONST const
#else
#define BIN_ATTR_CONST
#endif

#ifdef HAVE_I2C_PROBE_NEW
#define I2C_PROBE probe_new
#else
#define I2C_PROBE probe
#endif

#endif
