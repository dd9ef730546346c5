#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the initramfs, before the root is mounted: note whether the panel shows the picture.
[ "${1-}" != prereqs ] || exit 0
mount -t debugfs debugfs /sys/kernel/debug
for _ in 1 2 3 4 5 6 7 8 9 10; do
	sleep 1
	fb-peek 0 /bench/recipes/picture.ppm && : >/run/splash-seen && break
done
umount /sys/kernel/debug
