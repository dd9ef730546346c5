# SPDX-License-Identifier: GPL-2.0-only
# What compat.h needs to know of DRM's headers, and no macro there tells.

# $(call drm-has,HEADER,REGEX,MACRO)
drm-has = $(shell grep -qs '$(2)' $(srctree)/include/drm/$(1) && echo -D$(3))

ccflags-y += $(call drm-has,drm_gem_framebuffer_helper.h,drm_format_info \*info,HAVE_FB_CREATE_INFO)
ccflags-y += $(call drm-has,drm_atomic.h,^struct drm_atomic_commit ,HAVE_DRM_ATOMIC_COMMIT)
ccflags-y += $(call drm-has,clients/drm_client_setup.h,drm_client_setup,HAVE_DRM_CLIENTS_FOLDER)
ccflags-y += $(call drm-has,drm_fb_helper.h,drm_fb_helper_alloc_info,HAVE_FB_HELPER_ALLOC_INFO)
ccflags-y += $(call drm-has,clients/drm_fbdev_helper.h,drm_fb_helper,HAVE_DRM_FBDEV_HELPER_H)
ccflags-y += $(call drm-has,drm_atomic_state_helper.h,drm_atomic_helper_crtc_reset,HAVE_CRTC_RESET)

ifneq ($(and $(CONFIG_DRM_FBDEV_EMULATION),$(call drm-has,drm_drv.h,fbdev_probe,y)),)
auxlcd_st7789v_drm-y += drm/console.o
# Deferred I/O left page->mapping alone once it had mapping_wrprotect_range().
ifeq ($(call drm-has,../linux/rmap.h,mapping_wrprotect_range,y),)
ccflags-y += -DST7789V_FBDEV_PROBE=st7789v_emulation_probe
auxlcd_st7789v_drm-y += drm/emulation.o
else
ccflags-y += -DST7789V_FBDEV_PROBE=drm_fbdev_shmem_driver_fbdev_probe
endif
endif
