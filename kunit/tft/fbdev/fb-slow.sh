# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# append: fbcon=map:9

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-slow
