"""The magic unit: expand, shift or rotate, flop, OR or XOR, and the intercept register."""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.state import BYTE, Fields

SHIFT: Final = 0x03
ROTATE: Final = 0x04
EXPAND: Final = 0x08
OR: Final = 0x10
XOR: Final = 0x20
FLOP: Final = 0x40


def _flopped(pixels: i64) -> i64:
    pairs = (pixels & 0x0F) << 4 | pixels >> 4
    return (pairs & 0x33) << 2 | pairs >> 2 & 0x33


def _hit_bits(pixels: i64) -> i64:
    """The intercept register has the leftmost pixel lowest."""
    return pixels >> 6 & 1 | pixels >> 3 & 2 | pixels & 4 | pixels << 3 & 8


def _hit_pixels(bits: i64) -> i64:
    return (bits & 1) << 6 | (bits & 2) << 3 | bits & 4 | (bits & 8) >> 3


@final
class Magic:
    STATE: ClassVar[Fields] = {
        "mode": BYTE,
        "xpand": BYTE,
        "count": range(8),
        "carry": BYTE,
        "rotator": range(1 << 32),
        "intercept": BYTE,
    }

    def __init__(self) -> None:
        self.mode: i64 = 0
        self.xpand: i64 = 0
        self.count: i64 = 0
        self.carry: i64 = 0
        self.rotator: i64 = 0  # four bytes, the first written lowest
        # Hits stay in the low bit of each pixel until somebody reads them.
        self.latest_hits: i64 = 0
        self.gathered_hits: i64 = 0

    @property
    def intercept(self) -> i64:
        return _hit_bits(self.latest_hits) << 4 | _hit_bits(self.gathered_hits)

    @intercept.setter
    def intercept(self, value: i64) -> None:
        self.latest_hits = _hit_pixels(value >> 4)
        self.gathered_hits = _hit_pixels(value)

    def set_mode(self, mode: i64) -> None:
        self.mode = mode
        self.count = 0
        self.carry = 0

    def read_intercept(self) -> i64:
        """Reading clears the gathered hits and leaves those of the latest write."""
        value = self.intercept
        self.gathered_hits = 0
        return value

    def write(self, pixels: i64, old: i64) -> i64:
        """What RAM holds after a magic write to a byte that held `old`."""
        count = self.count
        self.count = (count + 1) & 7
        if self.mode & EXPAND:
            pixels = self._expanded(pixels & 0x0F if count & 1 else pixels >> 4)
        if not self.mode & ROTATE:
            joined = self.carry << 8 | pixels
            self.carry = pixels
            pixels = joined >> 2 * (self.mode & SHIFT) & 0xFF
        elif count < 4:
            self.rotator = self.rotator & ~(0xFF << 8 * count) | pixels << 8 * count
            return old
        else:
            pixels = self._rotated(count - 4)
        if self.mode & FLOP:
            pixels = _flopped(pixels)
        if not self.mode & (OR | XOR):
            return pixels
        self.latest_hits = (pixels | pixels >> 1) & (old | old >> 1)
        self.gathered_hits |= self.latest_hits
        return pixels | old if self.mode & OR else pixels ^ old

    def _expanded(self, bits: i64) -> i64:
        ones = (bits | bits << 2) & 0x33
        ones = (ones | ones << 1) & 0x55
        return ones * (self.xpand >> 2 & 3) | (ones ^ 0x55) * (self.xpand & 3)

    def _rotated(self, pixel: i64) -> i64:
        column = self.rotator >> 6 - 2 * pixel
        return column & 0x03 | column >> 6 & 0x0C | column >> 12 & 0x30 | column >> 18 & 0xC0
