# SPDX-License-Identifier: GPL-2.0-only
"""The most used calls of RPLCD, on /dev/lcd."""

from collections.abc import Sequence


class CharLCD:
    def __init__(self, path: str = "/dev/lcd", auto_linebreaks: bool = True) -> None:
        self._file = open(path, "r+b", buffering=0)
        self._send("\f\033[Ls\033[?7" + ("h" if auto_linebreaks else "l"))

    def _send(self, text: str) -> None:
        self._file.write(text.encode())

    def write_string(self, text: str) -> None:
        # RPLCD's newline only moves down, and so does ESC D.
        self._send(text.replace("\n", "\033D"))

    def clear(self) -> None:
        self._send("\f")

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        if location not in range(8) or len(bitmap) != 8:
            raise ValueError("a glyph needs a location from 0 to 7, and 8 rows")
        self._send(f"\033[LG{location}{bytes(bitmap).hex()};")

    def _move(self, position: tuple[int, int]) -> None:
        row, column = position
        self._send(f"\033[{row + 1};{column + 1}H")

    def _light(self, on: bool) -> None:
        self._send("\033[L+" if on else "\033[L-")

    # These can be set, but not read.
    cursor_pos = property(fset=_move)
    backlight_enabled = property(fset=_light)
