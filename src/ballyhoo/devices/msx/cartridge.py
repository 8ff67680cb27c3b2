"""A cartridge: its ROM, the mapper that shows it through 8K windows, and perhaps an SCC."""

from typing import ClassVar, Final, final

from librt.vecs import vec
from mypy_extensions import i64

from ballyhoo.chips.scc import Scc
from ballyhoo.core.clock import Clock
from ballyhoo.core.memory import Rom
from ballyhoo.core.speaker import SoundInput
from ballyhoo.core.state import BYTE, PART, Fields, Values

WINDOW_BITS: Final = 13
WINDOW: Final = 1 << WINDOW_BITS
FIRST_WINDOW: Final = 2  # a mapper has the four from 4000 to BFFF
SCC_WINDOW: Final = 4
SCC_START: Final = 0x9800
SCC_BANK: Final = 0x3F

MAPPERS: Final = ("plain", "konami", "konami-scc", "ascii8", "ascii16")
PLAIN: Final = 0
KONAMI: Final = 1
KONAMI_SCC: Final = 2
ASCII8: Final = 3
ASCII16: Final = 4


@final
class Cartridge:
    STATE: ClassVar[Fields] = {"rom": PART, "banks": Values(BYTE), "scc": PART}

    def __init__(
        self, image: bytes, mapper: str, start: int, clock: Clock, sound: SoundInput
    ) -> None:
        """`start` is the address of a plain image's first byte."""
        self.size: Final[i64] = max(1 << (len(image) - 1).bit_length(), WINDOW) if image else 0
        self.rom: Final = Rom(image, self.size)
        self.mapper: Final[i64] = MAPPERS.index(mapper)
        self.start: Final[i64] = start
        self.banks: Final = vec[i64]([0] * 4)  # as written, for each window
        self.scc: Final = Scc(clock, sound) if self.mapper == KONAMI_SCC else None
        self.reset()

    def reset(self) -> None:
        for index in range(i64(4)):
            self.banks[index] = index if self.mapper == KONAMI or self.mapper == KONAMI_SCC else 0
        if self.scc is not None:
            self.scc.reset()

    def offset(self, window: i64) -> i64:
        """Where in the ROM one of the CPU's eight windows begins, or -1 if it shows nothing."""
        if self.mapper == PLAIN:
            offset = window * WINDOW - self.start
            if self.start == 0x4000 and self.size:
                return offset & self.size - 1  # the high address lines are not connected
            return offset if 0 <= offset < self.size else i64(-1)
        if not FIRST_WINDOW <= window < FIRST_WINDOW + 4:
            return -1
        bank = self.banks[window - FIRST_WINDOW]
        return (
            2 * bank + (window & 1) if self.mapper == ASCII16 else bank
        ) * WINDOW & self.size - 1

    def bank_of(self, offset: i64) -> i64:
        return offset // (2 * WINDOW if self.mapper == ASCII16 else WINDOW)

    def shows_scc(self, window: i64) -> bool:
        return (
            window == SCC_WINDOW
            and self.scc is not None
            and self.banks[SCC_WINDOW - FIRST_WINDOW] & SCC_BANK == SCC_BANK
        )

    def read(self, address: i64) -> i64:
        window = address >> WINDOW_BITS
        if self.scc is not None and address >= SCC_START and self.shows_scc(window):
            return self.scc.read(address & 0xFF)
        offset = self.offset(window)
        return i64(0xFF) if offset < 0 else i64(self.rom.data[offset + (address & WINDOW - 1)])

    def write(self, address: i64, value: i64) -> bool:
        """Returns whether that set a bank."""
        window = address >> WINDOW_BITS
        if self.mapper == PLAIN or not FIRST_WINDOW <= window < FIRST_WINDOW + 4:
            return False
        quarter = address >> 11 & 3
        if self.scc is not None and address >= SCC_START and self.shows_scc(window):
            self.scc.write(address & 0xFF, value)
            return False
        if (self.mapper == KONAMI and window != FIRST_WINDOW) or (
            self.mapper == KONAMI_SCC and quarter == 2
        ):
            self.banks[window - FIRST_WINDOW] = value
        elif self.mapper == ASCII8 and window == 3:
            self.banks[quarter] = value
        elif self.mapper == ASCII16 and window == 3 and not quarter & 1:
            self.banks[quarter] = self.banks[quarter + 1] = value
        else:
            return False
        return True
