# SPDX-License-Identifier: GPL-2.0-only
"""A menu on the RGB plate: Up and Down choose, and Select runs the command."""

import fcntl
import struct
import subprocess
from pathlib import Path

MENU = [
    ("Host name", "uname -n"),
    ("Load", "cut -d ' ' -f 1-3 /proc/loadavg"),
    ("Time", "date +%T"),
]

EVENT = struct.Struct("llHHi")
EV_KEY, PRESSED = 1, 1
KEY_ENTER, KEY_UP, KEY_DOWN = 28, 103, 108
EVIOCGRAB = 0x40044590


def show(row: int, text: str) -> None:
    # The newline makes even an empty text reach the driver.
    Path(f"/sys/class/misc/lcd/row{row}").write_text(text.partition("\n")[0] + "\n", "utf-8")


with open("/dev/input/by-path/platform-auxlcd-plate-keys-event", "rb") as keys:
    fcntl.ioctl(keys, EVIOCGRAB, 1)  # Or the buttons would also type on the console.
    chosen, answer = 0, ""
    while True:
        title, command = MENU[chosen]
        show(1, f"> {title}")
        show(2, answer)
        kind = value = 0
        while (kind, value) != (EV_KEY, PRESSED):
            _, _, kind, key, value = EVENT.unpack(keys.read(EVENT.size))
        if key == KEY_ENTER:
            answer = subprocess.getoutput(command)
        elif key in (KEY_UP, KEY_DOWN):
            chosen, answer = (chosen + (1 if key == KEY_DOWN else -1)) % len(MENU), ""
