# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The KUnit suites in unit/.
kunit auxlcd_text_test
kunit auxlcd_hd44780_model_test
modprobe -a auxlcd_sim_hd44780 auxlcd_hd44780_gpio auxlcd_hd44780_i2c
kunit auxlcd_hd44780_driver_test
