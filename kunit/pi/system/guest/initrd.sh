#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The least initramfs: Debian's kernel has its disk's drivers as modules.
set -e
busybox mount -t devtmpfs devtmpfs /dev
exec >/dev/ttyAMA0 2>&1
for module in /modules/*; do busybox insmod "$module"; done
until [ -b /dev/vda ]; do busybox sleep 0.1; done
busybox mount -t ext4 /dev/vda /root
busybox mount --move /dev /root/dev
exec busybox switch_root /root /bench/prepare.sh
