# SPDX-License-Identifier: GPL-2.0-only
# Out of tree, nothing can be selected. An option is m if the kernel has all that it needs.

auxlcd-linux := $(shell echo $$(($(VERSION) * 100 + $(PATCHLEVEL))))
auxlcd-lacks = $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option)))
auxlcd-spi := $(call auxlcd-lacks,SPI GPIOLIB BACKLIGHT_CLASS_DEVICE)

# Kbuild files are also read for cleaning and linking.
auxlcd-say = $(if $(filter %/Makefile.build,$(firstword $(MAKEFILE_LIST))),$(info auxlcd: $(1)))

# $(call auxlcd-module,MODULE,WHAT IS MISSING)
auxlcd-module = $(if $(strip $(2)),$(call auxlcd-say,$(1) is left out: it needs $(strip $(2))),m)

export CONFIG_AUXLCD_HD44780 := m
export CONFIG_AUXLCD_HD44780_GPIO := $(call auxlcd-module,auxlcd_hd44780_gpio, \
	$(call auxlcd-lacks,GPIOLIB))
export CONFIG_AUXLCD_HD44780_I2C := $(call auxlcd-module,auxlcd_hd44780_i2c, \
	$(call auxlcd-lacks,I2C))
export CONFIG_AUXLCD_PLATE_KEYS := $(call auxlcd-module,auxlcd_plate_keys, \
	$(call auxlcd-lacks,GPIOLIB INPUT))

export CONFIG_AUXLCD_ST7789V := $(call auxlcd-module,auxlcd_st7789v,$(auxlcd-spi) \
	$(call auxlcd-lacks,FB FB_DEFERRED_IO FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT) \
	$(if $(CONFIG_FB_SYS_FOPS),,$(call auxlcd-lacks,FB_SYSMEM_FOPS)))
export CONFIG_AUXLCD_ST7789V_DRM := $(call auxlcd-module,auxlcd_st7789v_drm,$(auxlcd-spi) \
	$(call auxlcd-lacks,DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER) \
	$(shell [ $(auxlcd-linux) -ge 612 ] || echo Linux 6.12))
export CONFIG_AUXLCD_ST7789V_CORE := $(or $(CONFIG_AUXLCD_ST7789V),$(CONFIG_AUXLCD_ST7789V_DRM))

# See install/dkms/build.mk.
ifdef AUXLCD_DRM_STAND_IN
export CONFIG_AUXLCD_ST7789V_DRM :=
endif
