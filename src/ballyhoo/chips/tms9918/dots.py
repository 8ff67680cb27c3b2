"""The frame's layout and colours, and the table that turns a pattern byte into eight dots."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from ballyhoo.core.screen import pack_dots

COLUMNS: Final = 32  # words of picture in a line
MARGIN: Final = 2  # words of border on each side
WORDS: Final = COLUMNS + 2 * MARGIN
PICTURE_LINES: Final = 192
BORDER_LINES: Final = 24  # above the picture, and again below it
FRAME_WORDS: Final = WORDS * (PICTURE_LINES + 2 * BORDER_LINES)
VRAM_SIZE: Final = 0x4000

# For each pattern byte, a word that is FF at the dots whose bit is set.
SET_DOTS: Final = vec[i64](
    [pack_dots([0xFF * (byte >> 7 - dot & 1) for dot in range(8)]) for byte in range(256)]
)

# Y, R-Y and B-Y from the data manual, in hundredths. A difference of 47 is no colour.
_LEVELS: Final = (
    (0, 47, 47),
    (0, 47, 47),
    (53, 7, 20),
    (67, 17, 27),
    (40, 40, 100),
    (53, 43, 93),
    (47, 83, 30),
    (73, 0, 70),
    (53, 93, 27),
    (67, 93, 27),
    (73, 57, 7),
    (80, 57, 17),
    (47, 13, 23),
    (53, 73, 67),
    (80, 47, 47),
    (100, 47, 47),
)


def _rgb(luma: int, red_level: int, blue_level: int) -> list[int]:
    red = luma + red_level - 47
    blue = luma + blue_level - 47
    green = (luma - 0.299 * red - 0.114 * blue) / 0.587
    return [max(0, min(round(level * 2.55), 255)) for level in (float(red), green, float(blue))]


PALETTE: Final = bytes([level for y, r, b in _LEVELS for level in _rgb(y, r, b)])
