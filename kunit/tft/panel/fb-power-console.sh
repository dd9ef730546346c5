# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The power tests again, with fbcon on the panel.
# icount: 1
# timeout: 300
# append: vt.global_cursor_default=0

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-power
