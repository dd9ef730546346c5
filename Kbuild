# SPDX-License-Identifier: GPL-2.0-only
obj-y += drivers/auxdisplay/ drivers/video/

ifeq ($(KBUILD_EXTMOD),)
obj-y += kunit/
else
# The bench alone sets this. Cleaning goes there too, but DKMS has no such folder.
obj-$(AUXLCD_TESTS) += $(if $(wildcard $(src)/kunit),kunit/)
obj-y += $(if $(AUXLCD_DRM_STAND_IN),install/dkms/)

# Without a configuration this is "make clean", which may go on.
ifdef CONFIG_MODULES
ifeq ($(wildcard $(srctree)/include/linux/cleanup.h),)
$(error auxlcd needs Linux 6.1.79 or a later 6.1, or 6.5 or later. Upgrade this kernel)
endif
include $(src)/drivers/options.mk
endif
endif
