# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# icount: 1
# append: fbcon=font:VGA8x16

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v_drm
selftest drm-console
