# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# cpus: 2
# icount: off
# timeout: 300
# append: fbcon=font:VGA8x16 console=tty0 console=ttyAMA0

modprobe auxlcd_sim_st7789v
modprobe auxlcd_st7789v
selftest fb-stress
kunit auxlcd_st7789v_damage_test
