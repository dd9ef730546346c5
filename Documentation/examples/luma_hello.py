# SPDX-License-Identifier: GPL-2.0-only
"""A luma program on an ST7789V panel."""

import os

from luma.core.device import linux_framebuffer  # type: ignore[import]
from luma.core.render import canvas  # type: ignore[import]

# In the place of st7789(spi(...)). luma takes no link, only /dev/fbN.
device = linux_framebuffer(os.path.realpath("/dev/auxlcd/by-path/spi0.0"))
device.persist = True  # Leave the picture when the program ends.

with canvas(device) as draw:
    draw.rectangle(device.bounding_box, fill="blue", outline="yellow")
    draw.text((10, 10), "Hello", fill="white")
