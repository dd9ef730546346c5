# SPDX-License-Identifier: GPL-2.0-only
"""Show the picture that comes on standard input, as large as fits."""

import sys

from PIL import Image, ImageOps

from panel import Panel

panel = Panel()
size = (panel.width, panel.height)
try:
    # A camera stores a photo as the sensor saw it, with a note of which way is up.
    picture = ImageOps.exif_transpose(Image.open(sys.stdin.buffer)).convert("RGBA")
except OSError as error:
    sys.exit(f"show.py: cannot read the picture: {error}")
panel.show(Image.alpha_composite(Image.new("RGBA", size, "black"), ImageOps.pad(picture, size)))
