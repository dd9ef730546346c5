# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A case of drm-lifetime that counts allocations, which kmemleak would add to.
# kernels: not debug
# timeout: 300
# append: fbcon=map:9

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v_drm
selftest drm-lifetime -t each_allocation_for_the_card_fails_in_turn
