# SPDX-License-Identifier: GPL-2.0-only
"""Show PIL images on an ST7789V panel."""

import fcntl
import os
import struct
from pathlib import Path

from PIL import Image, ImageChops

FBIOGET_VSCREENINFO = 0x4600


class Panel:
    def __init__(self, path: str = "/dev/auxlcd/by-path/spi0.0") -> None:
        self._file = open(path, "r+b", buffering=0)
        mode = struct.unpack("40I", fcntl.ioctl(self._file, FBIOGET_VSCREENINFO, bytes(160)))
        self.width: int = mode[0]
        self.height: int = mode[1]
        self._depth: int = mode[6]
        sysfs = Path("/sys/class/graphics", Path(path).resolve().name)
        self._stride = int((sysfs / "stride").read_text())

    def show(self, image: Image.Image, rotate: int = 0) -> None:
        """Fill the screen with the image, turned counter-clockwise."""
        image = image.convert("RGB").rotate(rotate, expand=True)
        image = image.resize((self.width, self.height))
        if self._depth == 32:
            data = image.tobytes("raw", "BGRX", self._stride)
        else:
            # PIL cannot write RGB565, so build its two bytes as two channels.
            r, g, b = image.split()
            low = ImageChops.add(g.point(lambda v: v << 3 & 0xE0), b.point(lambda v: v >> 3))
            high = ImageChops.add(r.point(lambda v: v & 0xF8), g.point(lambda v: v >> 5))
            data = Image.merge("LA", (low, high)).tobytes("raw", "LA", self._stride)
        os.pwrite(self._file.fileno(), data, 0)
