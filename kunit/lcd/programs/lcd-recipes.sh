# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The manual's recipes, with Debian's programs.
# slow: yes
# timeout: 400
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
mkdir -p /run /dev/pts
mount -t devpts devpts /dev/pts
# They were links, and name units that have no programs here.
rm -r /lib/systemd/system/*.wants
ip link set lo up
selftest lcd-recipes
