# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The model is checked against mainline's driver before ours is against the model.
# kernels: not debug
# icount: 4
# append: fbcon=map:9

modprobe auxlcd_sim_st7789v
modprobe fb_st7789v
selftest fb-mainline
