# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With no console on the panel, only the driver can keep the console's lock.
# memory: 1024
# timeout: 400
# append: fbcon=map:9

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-stalls
