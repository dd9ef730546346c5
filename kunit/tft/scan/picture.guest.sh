# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh

modprobe auxlcd_sim_st7789v
for name in mainline ours te; do
	check "a scan with $name" fb-torn-scan $name /tmp/$name.ppm
	send /tmp/$name.ppm
done
