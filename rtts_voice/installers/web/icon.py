"""The icon: a loudspeaker and two waves. It is drawn, since phones ask for a PNG and in several sizes."""

import struct
import zlib

import numpy as np

BLUE, WHITE, YELLOW = (0x14, 0x57, 0x7A), (0xFF, 0xFF, 0xFF), (0xFF, 0xE0, 0x7A)
_FINER = 3  # drawn larger and then averaged, for smooth edges


def icon_pixels(size: int) -> np.ndarray:
    """Rows of red, green and blue. The picture stays within the middle, which a phone's round mask leaves."""
    y, x = (np.mgrid[: size * _FINER, : size * _FINER] + 0.5) / (size * _FINER) - 0.5
    speaker = (x > -0.28) & (x < 0) & (abs(y) < np.maximum(0.09, x + 0.24))
    radius = np.hypot(x + 0.02, y)
    waves = (abs(y) < x + 0.02) & ((abs(radius - 0.15) < 0.028) | (abs(radius - 0.28) < 0.028))
    colours = np.array([BLUE, WHITE, YELLOW], np.uint8)[np.select([speaker, waves], [1, 2])]
    return np.asarray(colours.reshape(size, _FINER, size, _FINER, 3).mean(axis=(1, 3)).round(), np.uint8)


def icon(size: int) -> bytes:
    rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in icon_pixels(size)))
    sections = (b"IHDR" + struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0), b"IDAT" + rows, b"IEND")
    framed = (struct.pack(f">I{len(part)}sI", len(part) - 4, part, zlib.crc32(part)) for part in sections)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
