# SPDX-License-Identifier: GPL-2.0-only
"""Turn the panel's backlight off when no key, button or touch has come for a while."""

import argparse
import contextlib
import glob
import os
import select
import signal
import sys
import time

from backlight import Backlight

inputs: dict[str, int] = {}


def input_came() -> bool:
    """Wait for up to a second. Devices may be plugged in and out."""
    for path in set(glob.glob("/dev/input/event*")) - set(inputs):
        with contextlib.suppress(OSError):
            inputs[path] = os.open(path, os.O_RDONLY)
    ready = select.select(list(inputs.values()), [], [], 1)[0]
    for path in [path for path in inputs if inputs[path] in ready]:
        try:
            os.read(inputs[path], 4096)
        except OSError:
            os.close(inputs.pop(path))
    return bool(ready)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("seconds", type=float)
seconds = parser.parse_args().seconds
light = Backlight()
signal.signal(signal.SIGTERM, lambda *_: sys.exit())
try:
    while True:
        light.switch(True)
        last = time.monotonic()
        # With nothing to wake it, the panel had better stay lit.
        while time.monotonic() < last + seconds or not inputs:
            if input_came():
                last = time.monotonic()
        light.switch(False)
        while not input_came() and inputs:
            pass
finally:
    light.switch(True)
