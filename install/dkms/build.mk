# SPDX-License-Identifier: GPL-2.0-only
# How DKMS builds. DRM's interfaces change with most kernels, and DKMS installs every module
# or none. So if the DRM module alone fails, a stand-in takes its name.

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)

modules:
	+$(kbuild) modules || { $(kbuild) AUXLCD_DRM_STAND_IN=m modules && \
		cp install/dkms/auxlcd_st7789v_drm.ko drivers/video; }
