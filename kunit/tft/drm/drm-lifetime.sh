# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# timeout: 300
# append: fbcon=map:9 slab_debug=F,kmalloc-*

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v_drm
selftest drm-lifetime -T each_allocation_for_the_card_fails_in_turn
