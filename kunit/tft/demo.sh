# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=/dev/null
# Show the end of the kernel's log on the console of a simulated panel.
. /bench/tft/lib/panel.sh
panel_bind fbdev

dmesg | tail -n 40 | sed "s/^\[ *\([0-9.]*\)[0-9]\{3\}\]/$(printf '\033[32m[\\1]\033[m')/" >/dev/tty1
fb-show /tmp/panel.ppm
send /tmp/panel.ppm
