# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# There is no fb9, so the console stays off the panel.
# With init_on_alloc, the kernel checks the state of each page that is freed.
# icount: 1
# timeout: 300
# append: fbcon=map:9 init_on_alloc=1

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-errors
