"""The RAM expansions, with their switches."""

from typing import ClassVar, Final, NamedTuple, final

from mypy_extensions import i64, u8

from ballyhoo.chips.ins8154 import Ins8154
from ballyhoo.core.controls import Control
from ballyhoo.core.memory import ram
from ballyhoo.core.state import MEMORY, PART, Fields


class Model(NamedTuple):
    start: int
    size: int
    end: int  # addresses past its size repeat the start
    blue: bool  # a Blue Ram has an INS8154, whose 128 bytes follow the main RAM


MODELS: Final = {
    "blue-ram-4k": Model(0x6000, 0x1000, 0x7000, True),
    "blue-ram-16k": Model(0x6000, 0x4000, 0xA000, True),
    "blue-ram-32k": Model(0x6000, 0x8000, 0xE000, True),
    "viper-system-1": Model(0x6000, 0x4000, 0xA000, False),
    "lil-white-ram": Model(0x5000, 0x8000, 0x10000, False),
    "rl-64k": Model(0x5000, 0xB000, 0x10000, False),
}
CHIP_RAM: Final = 0x80
MOVED_BY: Final = 0x4000  # the range switch moves 6000-7FFF down to the cartridge's place
PROTECT_PORT: Final = 0x40
FREE_PORT: Final = 0xC0


@final
class Expansion:
    STATE: ClassVar[Fields] = {"ram": MEMORY, "locked": bool, "chip": PART}

    def __init__(self, model: Model) -> None:
        self.start: Final[i64] = model.start
        self.size: Final[i64] = model.size
        self.end: Final[i64] = model.end
        self.ram: Final = ram(model.size + (CHIP_RAM if model.blue else 0))
        self.chip: Final = Ins8154() if model.blue else None
        self.protect: Final = Control("expansion.protect")
        self.as_cartridge: Final = Control("expansion.cartridge")
        self.automatic: Final = Control("expansion.automatic")
        self.controls: Final = [self.protect, self.as_cartridge]
        if model.blue:
            self.controls.append(self.automatic)
        self.locked = False  # by the program, through a port

    def offset(self, address: i64) -> i64:
        """Where in the RAM an address falls, or -1."""
        if self.end <= address < self.end + len(self.ram) - self.size:
            return self.size + address - self.end
        if self.as_cartridge.value and address & 0xA000 == 0x2000:
            address ^= MOVED_BY
        return (address - self.start) % self.size if self.start <= address < self.end else i64(-1)

    def read(self, address: i64) -> i64:
        offset = self.offset(address)
        return i64(self.ram[offset]) if offset >= 0 else i64(0xFF)

    def write(self, address: i64, value: i64) -> None:
        protected = self.locked if self.automatic.value else self.protect.value != 0
        if not protected or self.offset(address) >= self.size:
            self.poke(address, value)

    def poke(self, address: i64, value: i64) -> None:
        offset = self.offset(address)
        if offset >= 0:
            self.ram[offset] = u8(value)

    def input(self, port: i64) -> i64:
        return self.chip.read(port & 0x3F) if self.chip is not None and port & 0x80 else 0xFF

    def output(self, port: i64, value: i64) -> None:
        if self.chip is None:
            return
        if port == PROTECT_PORT or port == FREE_PORT:
            self.locked = port == PROTECT_PORT
        elif port & 0x80:
            self.chip.write(port & 0x3F, value)
