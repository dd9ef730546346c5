# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# cpus: 2
# kernels: not zero
# append: fbcon=map:9

modprobe -a vgem auxlcd_sim_st7789v auxlcd_st7789v_drm
selftest drm-removal
