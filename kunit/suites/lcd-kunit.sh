# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
kunit auxlcd_text_test
