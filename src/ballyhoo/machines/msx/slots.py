"""Memory: the BIOS in slot 0, a cartridge in slot 1, nothing in 2, and 64K of RAM in 3."""

from typing import ClassVar, Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.core.memory import Rom, ram
from ballyhoo.core.state import MEMORY, PART, Fields
from ballyhoo.devices.msx.cartridge import WINDOW, WINDOW_BITS, Cartridge

BIOS_SLOT: Final = 0
CARTRIDGE_SLOT: Final = 1
RAM_SLOT: Final = 3

# All the memory is numbered in one row, RAM first, so that a read takes one look-up.
BIOS: Final = 0x10000
CARTRIDGE: Final = 0x20000
SCC: Final = 0x1000000  # a window that the cartridge has to answer for itself
NOTHING: Final = 0x2000000


@final
class Slots:
    STATE: ClassVar[Fields] = {"ram": MEMORY, "bios": PART, "cartridge": PART}

    def __init__(self, bios: Rom, cartridge: Cartridge) -> None:
        self.ram: Final = ram(0x10000)
        self.bios: Final = bios
        self.cartridge: Final = cartridge
        self.selection: i64 = 0  # two bits for each 16K page
        self.shifts: Final = vec[i64]([0] * 8)  # for each window, from an address to its place
        self.copies: Final[dict[int, vec[u8]]] = {}
        self.select(0)

    def restored(self) -> None:
        self.copies.clear()

    def slot(self, address: i64) -> i64:
        return self.selection >> (address >> 14 << 1) & 3

    def select(self, selection: i64) -> None:
        self.selection = selection
        for window in range(i64(8)):
            self.shifts[window] = self._start_of(window) - window * WINDOW

    def _start_of(self, window: i64) -> i64:
        address = window * WINDOW
        slot = self.slot(address)
        if slot == RAM_SLOT:
            return address
        if slot == BIOS_SLOT and address < len(self.bios.data):
            return BIOS + address
        if slot == CARTRIDGE_SLOT and self.cartridge.offset(window) >= 0:
            shows_scc = self.cartridge.shows_scc(window)
            return i64(SCC) if shows_scc else CARTRIDGE + self.cartridge.offset(window)
        return NOTHING

    def cartridge_offset(self, address: i64) -> i64:
        """Which byte of the cartridge's image is at an address, or -1."""
        start = self.cartridge.offset(address >> WINDOW_BITS)
        if self.slot(address) != CARTRIDGE_SLOT or start < 0:
            return -1
        return start + (address & WINDOW - 1)

    def read(self, address: i64) -> i64:
        place = address + self.shifts[address >> WINDOW_BITS]
        if place < BIOS:
            return i64(self.ram[place])
        if place < CARTRIDGE:
            return i64(self.bios.data[place - BIOS])
        if place < SCC:
            return i64(self.cartridge.rom.data[place - CARTRIDGE])
        if place < NOTHING:
            return self.cartridge.read(address)
        return 0xFF

    def is_rom(self, address: i64) -> bool:
        return BIOS <= address + self.shifts[address >> WINDOW_BITS] < SCC

    def rest_of_window(self, address: i64) -> vec[u8]:
        """A copy of the ROM from an address to the end of its window."""
        place = address + self.shifts[address >> WINDOW_BITS]
        if place not in self.copies:
            rom = self.bios if place < CARTRIDGE else self.cartridge.rom
            first = place - BIOS if place < CARTRIDGE else place - CARTRIDGE
            self.copies[place] = rom.data[first : (first | WINDOW - 1) + 1]
        return self.copies[place]

    def write(self, address: i64, value: i64) -> bool:
        """Returns whether that changed the map."""
        slot = self.slot(address)
        if slot == RAM_SLOT:
            self.ram[address] = u8(value)
        elif slot == CARTRIDGE_SLOT and self.cartridge.write(address, value):
            self.select(self.selection)
            return True
        return False

    def poke(self, address: i64, value: i64) -> None:
        """At reset no RAM is in sight. What lies above the BIOS can be filled all the same."""
        slot = self.slot(address)
        if slot == RAM_SLOT or (self.selection == 0 and address >= len(self.bios.data)):
            self.ram[address] = u8(value)
        elif slot == BIOS_SLOT and address < len(self.bios.data):
            self.bios.patch(address, value)
            self.copies.clear()
        elif self.cartridge_offset(address) >= 0:
            self.cartridge.rom.patch(self.cartridge_offset(address), value)
            self.copies.clear()
