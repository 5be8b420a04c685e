"""An image as the escape sequence that shows it at the cursor."""

import re
from base64 import b64encode
from functools import lru_cache
from io import BytesIO
from typing import TYPE_CHECKING

from textual.geometry import Size

if TYPE_CHECKING:
    from PIL.Image import Image

_KITTY_CHUNK = 4096
_RUN = re.compile(rb"(.)\1{3,}")
_PRINTABLE = bytes((63 + bits) % 256 for bits in range(256))


def kitty(image: "Image", number: int, cells: Size) -> str:
    """The terminal is told neither to answer (q) nor to move the cursor (C)."""
    png = BytesIO()
    image.save(png, "PNG", compress_level=1)
    data = b64encode(png.getvalue()).decode()
    chunks = [data[start : start + _KITTY_CHUNK] for start in range(0, len(data), _KITTY_CHUNK)]
    keys = f"a=T,f=100,i={number},c={cells.width},r={cells.height},C=1,"
    return "".join(
        f"\x1b_G{'' if index else keys}q=2,m={int(index + 1 < len(chunks))};{chunk}\x1b\\"
        for index, chunk in enumerate(chunks)
    )


def kitty_removal(number: int) -> str:
    return f"\x1b_Ga=d,d=I,i={number},q=2\x1b\\"


def sixel(image: "Image") -> str:
    """`image` has a palette that begins with the background.

    Only whole bands of six rows are sent, since some terminals would fill one up and so cover the next line.
    """
    width, height = image.width, image.height // 6 * 6
    levels = [round(value * 100 / 255) for value in image.getpalette() or ()]
    colours = "".join(
        "#{};2;{};{};{}".format(index // 3, *levels[index : index + 3]) for index in range(0, len(levels), 3)
    )
    pixels = image.tobytes()
    bands = (_band(pixels[top * width : (top + 6) * width]) for top in range(0, height, 6))
    return f'\x1bP0;1;0q"1;1;{width};{height}{colours}{"-".join(bands)}\x1b\\'


@lru_cache(maxsize=1024)  # scrolling shows the same bands again
def _band(pixels: bytes) -> str:
    width = len(pixels) // 6
    # The background is painted, too: under a clear pixel some terminals show their own, not the theme's.
    passes = [b"#0!%d~" % width]
    for colour in sorted(set(pixels) - {0}):
        hits = pixels.translate(bytes(colour) + b"\x01" + bytes(255 - colour))
        # A row is one long number with a byte per pixel, so a shift sets that row's bit in every column.
        columns = sum(int.from_bytes(hits[row * width : (row + 1) * width]) << row for row in range(6))
        sixels = columns.to_bytes(width).rstrip(b"\0").translate(_PRINTABLE)
        passes.append(b"#%d" % colour + _RUN.sub(lambda run: b"!%d%b" % (len(run[0]), run[1]), sixels))
    return b"$".join(passes).decode()
