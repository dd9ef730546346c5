# SPDX-License-Identifier: GPL-2.0-only
obj-y += drivers/auxdisplay/ drivers/video/

# The bench alone sets this, so test modules are never installed.
obj-$(AUXLCD_TESTS) += kunit/
