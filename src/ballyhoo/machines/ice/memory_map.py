"""The ICE's memory cycles. The target sees every one; the ICE only picks whose data is read."""

from typing import Final

from mypy_extensions import i64, u8

from ballyhoo.core.memory import Rom
from ballyhoo.core.places import MONITOR
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.ice.breaks import MEMORY_READ, MEMORY_WRITE, Breaks
from ballyhoo.machines.ice.bypass import Bypass
from ballyhoo.machines.ice.overlay import OS_RAM, OS_ROM, USER, Overlay

ASSEMBLER: Final = 0xD000


class IceMemory(Hardware):
    def __init__(self, target: Hardware, rom: Rom, assembler: Rom | None, noise: int) -> None:
        super().__init__(target.clock, target.clock_hz, target.even_frame, target.odd_frame)
        self.target: Final = target
        self.targets_shortcut: Final = target.shortcut
        self.overlay: Final = Overlay(rom, noise >> 16)
        self.breaks: Final = Breaks(target.clock, noise)
        self.bypass: Final = Bypass(self.shortcut, target.shortcut, self.overlay, self.breaks)
        self.assembler: Final = assembler
        self.assembler_enabled = False

    def fetch(self, address: i64) -> i64:
        overlay = self.overlay
        overlay.count_m1()
        if overlay.state == USER:
            opcode = self._read_user(address, self._target_fetch(address))
            self.bypass.open_at(address)
            return opcode
        address = overlay.forced(address)
        return self._under_os(address, self._target_fetch(address))

    def read(self, address: i64) -> i64:
        address = self.overlay.forced(address)
        if self.overlay.uncovered():
            return self._read_user(address, self._target_read(address))
        return self._under_os(address, self._target_read(address))

    def _target_fetch(self, address: i64) -> i64:
        """The ICE takes the target's shortcut, as the target's own Z80 would."""
        shortcut = self.targets_shortcut
        if not shortcut.start <= address < shortcut.end:
            return self.target.fetch(address)
        self.clock.now += shortcut.m1 - 4
        return i64(shortcut.memory[address - shortcut.origin])

    def _target_read(self, address: i64) -> i64:
        shortcut = self.targets_shortcut
        if not shortcut.start <= address < shortcut.end:
            return self.target.read(address)
        return i64(shortcut.memory[address - shortcut.origin])

    def _read_user(self, address: i64, theirs: i64) -> i64:
        self.breaks.watch_memory(address, MEMORY_READ)
        return self._mapped(address, theirs)

    def _mapped(self, address: i64, theirs: i64) -> i64:
        return theirs if self.overlay.external(address) else i64(self.overlay.user_ram[address])

    def _under_os(self, address: i64, theirs: i64) -> i64:
        if address >= OS_ROM:
            return self.overlay.read_os(address)
        assembler = self._assembler_at(address)
        if assembler is not None:
            return i64(assembler.data[address - ASSEMBLER])
        return self._mapped(address, theirs)

    def _assembler_at(self, address: i64) -> Rom | None:
        assembler = self.assembler
        if assembler is None or not self.assembler_enabled:
            return None
        return assembler if 0 <= address - ASSEMBLER < len(assembler.data) else None

    def write(self, address: i64, value: i64) -> None:
        overlay = self.overlay
        address = overlay.forced(address)
        self.target.write(address, value)
        self.breaks.shift_in(value)
        if overlay.uncovered():
            self.breaks.watch_memory(address, MEMORY_WRITE)
        elif address >= OS_ROM:
            overlay.write_os(address, value)
            return
        if not overlay.protected(address):
            overlay.user_ram[address] = u8(value)

    def peek(self, address: i64) -> i64:
        address = self.overlay.forced(address)
        theirs = self.target.peek(address)
        if self.overlay.state == USER:
            return self._mapped(address, theirs)
        return self._under_os(address, theirs)

    def poke(self, address: i64, value: i64) -> None:
        """It ignores the forcing, so that RAM can be filled before the first instruction."""
        overlay = self.overlay
        assembler = self._assembler_at(address)
        if overlay.state != USER and address >= OS_RAM:
            overlay.write_os(address, value)
        elif overlay.state != USER and address >= OS_ROM:
            overlay.rom.patch(address - OS_ROM, value)
        elif overlay.state != USER and assembler is not None:
            assembler.patch(address - ASSEMBLER, value)
        elif overlay.external(address):
            self.target.poke(address, value)
        else:
            overlay.user_ram[address] = u8(value)

    def writable(self, address: i64) -> bool:
        overlay = self.overlay
        address = overlay.forced(address)
        if overlay.state != USER and (address >= OS_ROM or self._assembler_at(address) is not None):
            return address >= OS_RAM
        if overlay.external(address):
            return self.target.writable(address)
        return not overlay.protected(address)

    def _is_targets(self, address: i64) -> bool:
        overlay = self.overlay
        covered = overlay.state != USER and overlay.forced(address) >= OS_ROM
        return overlay.external(address) and not covered

    def locate(self, address: i64) -> i64:
        if self._is_targets(address):
            return self.target.locate(address)
        address = self.overlay.forced(address)
        in_rom = self.overlay.state != USER and OS_ROM <= address < OS_RAM
        return MONITOR + address if in_rom else address

    def bank(self, address: i64) -> i64:
        return self.target.bank(address) if self._is_targets(address) else -1

    def visible(self, address: i64) -> bool:
        return self.target.visible(address)

    def landing(self, address: i64) -> i64:
        return self.target.landing(self.overlay.forced(address))
