# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# There is no fb9, so the console stays off the panel.
# append: fbcon=map:9
# timeout: 300

modprobe -a auxlcd_sim_st7789v auxlcd_st7789v auxlcd_st7789v_drm
UPDATES=$(cat /bench/updates) || return
export UPDATES
selftest fb-scan-te
