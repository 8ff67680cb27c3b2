"""Bytes of screen RAM as words of dots, in the colours of one side of the boundary.

Each loop's limits are checked once, against constants. From that the C compiler proves every index
in the loop safe and drops mypyc's own checks, which would cost more than the drawing.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.chips.astrocade.raster import COLUMNS, LINES, MARGIN, TOP_BORDER, WORDS
from ballyhoo.core.screen import EIGHT_DOTS, pack_dots

SMALLEST_RAM: Final = 0x1000
LEFT_HALF: Final = 0xFFFFFFFF
HIGH_BIT: Final = 256  # where the second half of a table of masks begins


def _masks(shifts: list[int]) -> vec[i64]:
    """For each byte, FF at the dots whose pixel has its low bit set; then the same for the high."""
    planes = [byte >> bit for bit in (0, 1) for byte in range(256)]
    return vec[i64]([pack_dots([0xFF * (bits >> n & 1) for n in shifts]) for bits in planes])


WIDE_MASKS: Final = _masks([6, 6, 4, 4, 2, 2, 0, 0])
NARROW_MASKS: Final = _masks([6, 4, 2, 0, 6, 4, 2, 0])  # for either half of a word


@final
class Painter:
    """A span is the words from `first` to before `end` of line `y`.

    They also go to line `twin`, which draws two like lines at once.
    """

    def __init__(self, memory: vec[u8]) -> None:
        self.memory: Final = memory
        self.border: i64 = 0  # eight dots, as are the rest
        self.ink: i64 = 0  # colour 0
        self.by_low: i64 = 0  # what a pixel's low bit flips in that
        self.by_high: i64 = 0
        self.by_both: i64 = 0  # and what the two together flip further

    def set_colours(self, colours: vec[u8], first: i64, border: i64) -> None:
        self.border = EIGHT_DOTS[i64(colours[first + border])]
        self.ink = EIGHT_DOTS[i64(colours[first])]
        self.by_low = EIGHT_DOTS[i64(colours[first + 1])] ^ self.ink
        self.by_high = EIGHT_DOTS[i64(colours[first + 2])] ^ self.ink
        self.by_both = EIGHT_DOTS[i64(colours[first + 3])] ^ self.ink ^ self.by_low ^ self.by_high

    def fill(self, canvas: vec[i64], y: i64, twin: i64, first: i64, end: i64) -> None:
        if not (0 <= y < LINES and 0 <= twin < LINES and first >= 0 and end <= WORDS):
            raise IndexError
        if len(canvas) != LINES * WORDS:
            raise IndexError
        border = self.border
        for word in range(first, end):
            canvas[y * WORDS + word] = canvas[twin * WORDS + word] = border

    def paint_wide(self, canvas: vec[i64], y: i64, twin: i64, first: i64, end: i64) -> None:
        masks, memory, row = WIDE_MASKS, self.memory, y - TOP_BORDER >> 1
        if not (0 <= y < LINES and 0 <= twin < LINES and first >= 0 and end <= WORDS):
            raise IndexError
        if len(canvas) != LINES * WORDS or len(masks) != 2 * HIGH_BIT:
            raise IndexError
        if len(memory) < SMALLEST_RAM or not 0 <= row < SMALLEST_RAM // COLUMNS:
            raise IndexError
        ink, by_low, by_high, by_both = self.ink, self.by_low, self.by_high, self.by_both
        for word in range(first, min(end, MARGIN)):
            canvas[y * WORDS + word] = canvas[twin * WORDS + word] = self.border
        for word in range(max(first, MARGIN), min(end, MARGIN + COLUMNS)):
            byte = i64(memory[row * COLUMNS + word - MARGIN])
            low, high = masks[byte], masks[HIGH_BIT + byte]
            dots = ink ^ low & by_low ^ high & (by_high ^ low & by_both)
            canvas[y * WORDS + word] = canvas[twin * WORDS + word] = dots
        for word in range(max(first, MARGIN + COLUMNS), end):
            canvas[y * WORDS + word] = canvas[twin * WORDS + word] = self.border

    def paint_narrow(self, canvas: vec[i64], y: i64, first: i64, end: i64) -> None:
        masks, memory = NARROW_MASKS, self.memory
        self.fill(canvas, y, y, first, end)
        for word in range(max(first, MARGIN), min(end, MARGIN + COLUMNS)):
            offset = 2 * ((y - TOP_BORDER) * COLUMNS + word - MARGIN) & len(memory) - 1
            left, right = i64(memory[offset]), i64(memory[offset + 1])
            low = masks[left] & LEFT_HALF | masks[right] & ~LEFT_HALF
            high = masks[HIGH_BIT + left] & LEFT_HALF | masks[HIGH_BIT + right] & ~LEFT_HALF
            flips = low & self.by_low ^ high & (self.by_high ^ low & self.by_both)
            canvas[y * WORDS + word] = self.ink ^ flips
