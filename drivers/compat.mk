# SPDX-License-Identifier: GPL-2.0-only
# What compat.h needs to know of the kernel's headers, and no macro there tells.
ccflags-y += $(if $(wildcard $(srctree)/include/linux/hex.h),-DHAVE_HEX_H)
ccflags-y += $(if $(shell grep -w probe_new $(srctree)/include/linux/i2c.h),-DHAVE_I2C_PROBE_NEW)
ccflags-y += $(if $(shell grep -w hrtimer_setup $(srctree)/include/linux/hrtimer.h),-DHAVE_HRTIMER_SETUP)
ccflags-y += $(if $(shell grep '\*write..struct file .*const' $(srctree)/include/linux/sysfs.h),-DHAVE_CONST_BIN_ATTR)
ccflags-y += $(if $(and $(CONFIG_KUNIT),$(wildcard $(srctree)/include/kunit/visibility.h)),-DAUXLCD_KUNIT)
