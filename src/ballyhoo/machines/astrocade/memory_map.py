"""The Astrocade's memory map: the ROMs, screen RAM with its wait states, and magic writes."""

from typing import Final

from mypy_extensions import i64

from ballyhoo.chips.astrocade.magic import Magic
from ballyhoo.chips.astrocade.raster import (
    CLOCK_HZ,
    COLUMNS,
    LONG_FIELD,
    PICTURE_LINES,
    SHORT_FIELD,
)
from ballyhoo.chips.astrocade.video import Video
from ballyhoo.core import places
from ballyhoo.core.clock import Clock
from ballyhoo.core.memory import Rom
from ballyhoo.devices.astrocade.cartridge import BANK, Cartridge
from ballyhoo.devices.astrocade.expansion import Expansion
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.jumps import jumps_to

CARTRIDGE: Final = 0x2000
SCREEN: Final = 0x4000
EXPANSION: Final = 0x8000  # from here up the custom chips add no wait

STROBE: Final = 3  # an access takes effect this many cycles after its T1 and its waits


class ConsoleMemory(Hardware):
    def __init__(
        self, system_rom: Rom, cartridge: Cartridge, screen_ram: int, expansion: Expansion | None
    ) -> None:
        clock = Clock()
        super().__init__(clock, CLOCK_HZ, SHORT_FIELD, LONG_FIELD)
        self.system_rom: Final = system_rom
        self.rom_entries: frozenset[int] = frozenset()  # if known, other ways in get a warning
        self.cartridge: Final = cartridge
        self.video: Final = Video(clock, screen_ram)
        self.magic: Final = Magic()
        self.expansion: Final = expansion
        self.screen_end: Final[i64] = SCREEN + screen_ram

    def fetch(self, address: i64) -> i64:
        """The shortcut follows the ROM that the CPU runs in, so few fetches come here."""
        if address < CARTRIDGE:
            if self.shortcut.start != 0:
                self.shortcut.open(self.system_rom.data, 0)
                self._check_entry(self.clock.instruction_at, address)
            return i64(self.system_rom.data[address])
        if address >= SCREEN or self.cartridge.banks or self._ram_is_cartridge():
            if self.shortcut.start == 0:
                self.shortcut.close()
        elif self.shortcut.start != CARTRIDGE:
            self.shortcut.open(self.cartridge.rom.data, CARTRIDGE)
        return self._read_beyond_system_rom(address, 2)

    def _check_entry(self, origin: i64, address: i64) -> None:
        if origin < CARTRIDGE or not self.rom_entries or address in self.rom_entries:
            return
        if jumps_to(self, origin, address):  # returns lead anywhere in the ROM, and rightly so
            self.warn(
                "system ROM",
                f"the program jumps from {origin:04X} to {address:04X} in the system ROM, which is "
                "no documented entry, so it needs an original ROM; give one with --bios or bios=",
            )

    def read(self, address: i64) -> i64:
        if SCREEN <= address < self.screen_end:
            self._wait_for_screen(1)
            return i64(self.video.ram[address - SCREEN])
        if address < CARTRIDGE:
            return i64(self.system_rom.data[address])
        return self._read_beyond_system_rom(address, 1)

    def _read_beyond_system_rom(self, address: i64, screen_waits: i64) -> i64:
        if address < SCREEN:
            if not self._ram_is_cartridge():
                return self.cartridge.read(address)
        elif address < EXPANSION:
            self._wait_for_screen(screen_waits)
        return self._peek_ram(address)

    def _peek_ram(self, address: i64) -> i64:
        if SCREEN <= address < self.screen_end:
            return i64(self.video.ram[address - SCREEN])
        return i64(0xFF) if self.expansion is None else self.expansion.read(address)

    def _ram_is_cartridge(self) -> bool:
        return self.expansion is not None and self.expansion.as_cartridge.value != 0

    def _wait_for_screen(self, waits: i64) -> None:
        self.clock.now += waits + 1 if self.video.fetching(self.clock.now) else waits

    def write(self, address: i64, value: i64) -> None:
        if address < EXPANSION:
            self._wait_for_screen(1)
        if address < self.screen_end - SCREEN:
            value = self.magic.write(value, i64(self.video.ram[address]))
            self.video.store(address, value, self.clock.now + STROBE)
        elif SCREEN <= address < self.screen_end:
            self.video.store(address - SCREEN, value, self.clock.now + STROBE)
        elif self.expansion is not None:
            self.expansion.write(address, value)

    def peek(self, address: i64) -> i64:
        if address < CARTRIDGE:
            return i64(self.system_rom.data[address])
        if address < SCREEN and not self._ram_is_cartridge():
            return self.cartridge.peek(address)
        return self._peek_ram(address)

    def poke(self, address: i64, value: i64) -> None:
        if address < CARTRIDGE:
            self.system_rom.patch(address, value)
        elif address < SCREEN and not self._ram_is_cartridge():
            self.cartridge.rom.patch(self.cartridge.offset(address), value)
        elif SCREEN <= address < self.screen_end:
            self.video.store(address - SCREEN, value, self.clock.now)
        elif self.expansion is not None:
            self.expansion.poke(address, value)

    def writable(self, address: i64) -> bool:
        if SCREEN <= address < self.screen_end:
            return True
        return self.expansion is not None and self.expansion.offset(address) >= 0

    def locate(self, address: i64) -> i64:
        if address < CARTRIDGE:
            return places.SYSTEM_ROM + address
        if address >= SCREEN or self._ram_is_cartridge():
            return address
        if self.cartridge.banks:
            return places.BANKED + self.cartridge.offset(address)
        return places.CARTRIDGE + address

    def bank(self, address: i64) -> i64:
        place = self.locate(address)
        return (place - places.BANKED) // BANK if place >= places.BANKED else -1

    def landing(self, address: i64) -> i64:
        return address + SCREEN if address < self.screen_end - SCREEN else address

    def visible(self, address: i64) -> bool:
        lines = min(self.video.verbl, PICTURE_LINES)
        shown = lines * 2 * COLUMNS if self.video.high_resolution else (lines + 1 >> 1) * COLUMNS
        return SCREEN <= address < min(SCREEN + shown, self.screen_end)
