# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# append: fbcon=font:VGA8x16

modprobe -a auxlcd_sim_st7789v auxlcd_st7789v auxlcd_st7789v_drm
selftest fb-scan-pace
