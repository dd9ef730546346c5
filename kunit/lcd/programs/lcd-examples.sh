# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh source=kunit/tft/lib/examples.sh
# The examples for a character display, as porting.rst and kiosk.rst use them.
# icount: 1
# slow: yes

. /bench/tft/lib/examples.sh
save hello.py

# The plate's own overlay names the keys. The bench's bus has another label, and is on.
cp /usr/local/share/auxlcd/overlays/auxlcd-rgb-plate.dtbo /tmp/plate
fdtput -r /tmp/plate /__symbols__
fdtput -d /tmp/plate /fragment@0/__overlay__ status
fdtput -d /tmp/plate /__fixups__ i2c_arm
fdtput -t s /tmp/plate /__fixups__ lcd_i2c_bus /fragment@0:target:0

modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio pinctrl-mcp23s08_i2c auxlcd_plate_keys
selftest lcd-examples
