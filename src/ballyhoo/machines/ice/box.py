"""The ICE's wiring. The target sees every memory cycle; the ICE only picks whose data is read."""

from typing import ClassVar, Final, final

from mypy_extensions import i64, u8

from ballyhoo.core.controls import button
from ballyhoo.core.memory import Rom
from ballyhoo.core.places import MONITOR
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.ice.breaks import INPUT, MEMORY_READ, MEMORY_WRITE, OUTPUT, Breaks
from ballyhoo.machines.ice.bypass import Bypass
from ballyhoo.machines.ice.floppies import Floppies
from ballyhoo.machines.ice.overlay import FORCE, OS_RAM, OS_ROM, USER, Overlay
from ballyhoo.machines.ice.serial_card import SerialCard

UARTS: Final = 0xE0
FLOPPY: Final = 0xE4
ASSEMBLER_ENABLE: Final = 0xF0
FLOPPY_SELECT: Final = 0xF1
PC_REGISTER: Final = 0xF2
RAM_READ: Final = 0xF8
RAM_WRITE: Final = 0xFA
BREAK_HIGH: Final = 0xFC
BREAK_LOW: Final = 0xFD
BREAK_ENABLE: Final = 0xFE
CONTROL: Final = 0xFF

ASSEMBLER: Final = 0xD000
NOP: Final = 0x00


def _with_byte(word: i64, high: i64, value: i64) -> i64:
    return word & 0xFF | value << 8 if high else word & 0xFF00 | value


@final
class IceBox(Hardware):
    STATE: ClassVar[Fields] = {
        **dict.fromkeys(("target", "overlay", "breaks", "floppies", "serial", "assembler"), PART),
        "assembler_enabled": bool,
    }

    def __init__(
        self,
        target: Hardware,
        rom: Rom,
        assembler: Rom | None,
        spare: SerialPort,
        printer: bool,
        noise: int,
    ) -> None:
        """`noise` has 49 random bits for the registers."""
        clock, hz = target.clock, target.clock_hz
        super().__init__(clock, hz, target.even_frame, target.odd_frame)
        self.target: Final = target
        self.targets_shortcut: Final = target.shortcut
        self.overlay: Final = Overlay(rom, noise >> 16)
        self.breaks: Final = Breaks(clock, noise)
        self.bypass: Final = Bypass(self.shortcut, target.shortcut, self.overlay, self.breaks)
        self.floppies: Final = Floppies(clock, hz, target.warn)
        self.serial: Final = SerialCard(clock, hz, spare, printer, target.warn)
        self.assembler: Final = assembler
        self.assembler_enabled = False
        self.breaking = False  # the CPU is taking a break's NMI
        self.line_length = target.line_length
        self.callbacks = target.callbacks
        self.outboxes = [*target.outboxes, self.serial.crt.output, spare.output]
        self.screen = target.screen
        self.speakers = target.speakers
        self.typist = target.typist
        self.warnings = target.warnings
        self.warned_of = target.warned_of
        self.hazards = target.hazards
        self.controls = [
            *target.controls,
            button("brk", self._press_brk),
            button("ice_reset", self._press_ice_reset),
            button("game_reset", target.reset),
            *self.serial.controls,
        ]

    def plug_in(self) -> None:
        """Take the place of the target's Z80, which may have been running for a while."""
        self.target.reset_line = self.reset
        self.targets_shortcut.dependant = self.shortcut
        self.serial.crt_uart.restored()
        self.serial.spare_uart.restored()

    # Buttons

    def reset(self) -> None:
        """The target's reset line, which GAME RESET pulls too."""
        self.enter(USER)
        self.reset_line()

    def _press_ice_reset(self) -> None:
        self.enter(FORCE)
        self.breaks.kinds = 0
        self.assembler_enabled = False
        self.floppies.reset()
        self.serial.reset()
        self.reset_line()

    def _press_brk(self) -> None:
        if self.overlay.state == USER:
            self.breaks.request()
            self.serial.vain_looks = 0

    def enter(self, state: i64) -> None:
        self.shortcut.close()
        self.overlay.enter(state)
        self.breaks.waiting = False
        self.serial.vain_looks = 0

    # Memory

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

    # Ports

    def input(self, port: i64) -> i64:
        self.shortcut.close()
        low = port & 0xFF
        if self.overlay.state == USER:
            self.breaks.watch_port(low, INPUT)
        if low < UARTS:
            return self.target.input(port)
        if low < FLOPPY:
            return self.serial.input(low)
        if low < FLOPPY + 4:
            return self.floppies.input(low)
        return self.breaks.pc_register() if low == PC_REGISTER else 0xFF

    def output(self, port: i64, value: i64) -> None:
        self.shortcut.close()
        overlay, breaks, low = self.overlay, self.breaks, port & 0xFF
        if overlay.state == USER:
            breaks.watch_port(low, OUTPUT)
        if low < UARTS:
            self.target.output(port, value)
        elif low < FLOPPY:
            self.serial.output(low, value)
        elif low < FLOPPY + 4:
            self.floppies.output(low, value)
        elif low == ASSEMBLER_ENABLE:
            self.assembler_enabled = value & 1 != 0
        elif low == FLOPPY_SELECT:
            self.floppies.choose(value)
        elif low & 0xFE == RAM_READ:
            overlay.ram_read = _with_byte(overlay.ram_read, low & 1, value)
        elif low & 0xFE == RAM_WRITE:
            overlay.ram_write = _with_byte(overlay.ram_write, low & 1, value)
        elif low == BREAK_HIGH or low == BREAK_LOW:
            breaks.address = _with_byte(breaks.address, BREAK_LOW - low, value)
        elif low == BREAK_ENABLE:
            breaks.kinds = value & 0x0F
            overlay.end_forcing()
        elif low == CONTROL:
            overlay.control(value)

    # Interrupts

    def interrupting(self) -> bool:
        return self.floppies.interrupting() or self.target.interrupting()

    def acknowledge(self) -> i64:
        self.overlay.count_m1()
        return NOP if self.floppies.interrupting() else self.target.acknowledge()

    def take_nmi(self) -> bool:
        """The target's NMI goes before a break, and waits while the forcing would disguise it."""
        if self.overlay.state != FORCE and self.target.take_nmi():
            return True
        self.breaking = self.breaks.waiting
        return self.breaking

    # Time

    def scan_line(self, time: i64) -> i64:
        return self.target.scan_line(time)

    def next_event(self) -> i64:
        return min(self.target.next_event(), self.floppies.next_event())

    def advance(self) -> None:
        self.shortcut.close()
        self.target.advance()
        if self.breaking:  # its push has gone to the user's stack
            self.breaking = False
            self.breaks.taken()
            self.enter(FORCE)

    def catch_up(self) -> None:
        self.target.catch_up()
        self.serial.catch_up()
        self.floppies.catch_up()

    def end_frame(self) -> None:
        self.target.end_frame()
