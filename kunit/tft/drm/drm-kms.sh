# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# There is no fb9, so the console stays off the panel.
# memory: 4096
# memory on debug: 1024
# timeout: 300
# append: fbcon=map:9

modprobe auxlcd_sim_st7789v
modprobe vgem
modprobe auxlcd_st7789v_drm
selftest drm-kms
