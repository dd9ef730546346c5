# SPDX-License-Identifier: GPL-2.0-only
"""Dim and switch a panel's backlight."""

import math
from pathlib import Path


class Backlight:
    def __init__(self, panel: str = "/dev/auxlcd/by-path/spi0.0") -> None:
        device = Path("/sys/class/graphics", Path(panel).resolve(strict=True).name, "device")
        # A switch belongs to the panel's device. A dimmer is named in its devicetree node.
        lights = list(device.glob("backlight/*"))
        for wanted in device.glob("of_node/backlight"):
            for phandle in Path("/sys/class/backlight").glob("*/device/of_node/phandle"):
                if phandle.read_bytes() == wanted.read_bytes():
                    lights.append(phandle.parents[2])
        if not lights:
            raise FileNotFoundError(f"{panel} has no backlight")
        self._sysfs = lights[0]

    def dim(self, level: float) -> None:
        """From 0 to 1. A light that cannot dim is on at any level above 0."""
        if not 0 <= level <= 1:
            raise ValueError(f"the level must be from 0 to 1, not {level}")
        most = int((self._sysfs / "max_brightness").read_text())
        (self._sysfs / "brightness").write_text(str(math.ceil(level * most)))

    def switch(self, on: bool) -> None:
        """Off, or on at the level that it had."""
        (self._sysfs / "bl_power").write_text("0" if on else "4")
