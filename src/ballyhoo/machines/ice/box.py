"""The ICE's buttons, ports and interrupts."""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.controls import button
from ballyhoo.core.memory import Rom
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.ice.breaks import INPUT, OUTPUT
from ballyhoo.machines.ice.floppies import Floppies
from ballyhoo.machines.ice.memory_map import IceMemory
from ballyhoo.machines.ice.overlay import FORCE, USER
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

NOP: Final = 0x00


def _with_byte(word: i64, high: i64, value: i64) -> i64:
    return word & 0xFF | value << 8 if high else word & 0xFF00 | value


@final
class IceBox(IceMemory):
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
        super().__init__(target, rom, assembler, noise)
        clock, hz = target.clock, target.clock_hz
        self.floppies: Final = Floppies(clock, hz, target.warn)
        self.serial: Final = SerialCard(clock, hz, spare, printer, target.warn)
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
