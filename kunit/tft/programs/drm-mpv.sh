# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/recipes.sh
# The manual's recipe for mpv. vkms stands in for HDMI.
# icount: 1
# slow: yes
# memory: 2048
# timeout: 300

. /bench/tft/lib/recipes.sh
# Installing would make these links.
(cd /usr/lib/*-linux-gnu* && ln -s blas/* lapack/* .)
modprobe vkms
plug drm
mark_console

# Two scenes of two seconds. mpv goes by the content, and plays PNGs at 25 a second.
for scene in picture negative; do
	for _ in $(seq 50); do cat $recipes/$scene.png; done
done >video.mp4

start run-mpv
check "the first scene shows" within 20 glass_is $recipes/picture.ppm
check "the second follows" within 10 glass_is $recipes/negative.ppm
check "mpv ends well" wait $session
check "the console comes back" console_is_back
