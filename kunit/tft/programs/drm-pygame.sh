# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipe for pygame, on SDL2's KMSDRM and Mesa. vkms stands in for HDMI.
# icount: 1
# slow: yes
# memory: 2048
# timeout: 400

. /bench/tft/lib/recipes.sh
save slide.py
modprobe vkms
plug drm
mark_console

start run-pygame
check "the picture slides into place" within 90 glass_is $recipes/picture.ppm
stop
check "the console comes back" console_is_back
