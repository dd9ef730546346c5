# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh

kunit auxlcd_st7789v_test
