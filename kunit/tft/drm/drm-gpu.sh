# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The model of the GPU needs KPROBES.
# kernels: only debug zero
# append: fbcon=map:9

modprobe -a auxlcd_sim_st7789v auxlcd_sim_gpu auxlcd_st7789v_drm
selftest drm-gpu
