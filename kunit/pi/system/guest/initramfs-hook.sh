#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What initramfs-look.sh needs.
[ "${1-}" != prereqs ] || exit 0
# shellcheck source=/dev/null
. /usr/share/initramfs-tools/hook-functions
copy_exec /usr/local/bin/fb-peek /usr/bin
copy_file picture /bench/recipes/picture.ppm
