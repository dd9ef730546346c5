# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# timeout: 600
# icount on zero: 1
# append: fbcon=font:VGA8x16

. /bench/choice
modprobe auxlcd_sim_st7789v
check "every workload left the right picture and broke no rule" fb-bench
