"""The Bally Astrocade's ports and interrupts."""

from typing import ClassVar, Final

from mypy_extensions import i64

from ballyhoo.chips.astrocade.interrupts import Interrupts
from ballyhoo.chips.astrocade.magic import OR, ROTATE, XOR
from ballyhoo.chips.astrocade.raster import (
    CLOCK_HZ,
    LINE,
    PICTURE_LINES,
    field_position,
)
from ballyhoo.chips.astrocade.sound import Sound
from ballyhoo.core.controls import closed
from ballyhoo.core.memory import Rom
from ballyhoo.core.speaker import Speaker
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.astrocade.cartridge import Cartridge
from ballyhoo.devices.astrocade.expansion import Expansion
from ballyhoo.devices.astrocade.inputs import Handle, Keypad, LightPen
from ballyhoo.machines.astrocade.memory_map import STROBE, ConsoleMemory

PICTURE_DOTS: Final = 320

CONCM: Final = 0x08
HORCB: Final = 0x09
VERBL: Final = 0x0A
COLBX: Final = 0x0B
MAGIC: Final = 0x0C
INFBK: Final = 0x0D
INMOD: Final = 0x0E
INLIN: Final = 0x0F
TONMO: Final = 0x10
SNDBX: Final = 0x18
XPAND: Final = 0x19

INTST: Final = 0x08
VERAF: Final = 0x0E
HORAF: Final = 0x0F
SW0: Final = 0x10
KEY0: Final = 0x14
POT0: Final = 0x1C


class Console(ConsoleMemory):
    STATE: ClassVar[Fields] = dict.fromkeys(
        (
            "system_rom",
            "cartridge",
            "video",
            "magic",
            "interrupts",
            "sound",
            "speaker",
            "expansion",
        ),
        PART,
    )

    def __init__(
        self, system_rom: Rom, cartridge: Cartridge, screen_ram: int, expansion: Expansion | None
    ) -> None:
        super().__init__(system_rom, cartridge, screen_ram, expansion)
        clock = self.clock
        self.interrupts: Final = Interrupts(clock)
        self.speaker: Final = Speaker(clock, CLOCK_HZ)
        self.sound: Final = Sound(clock, self.speaker)
        self.handles: Final = [Handle(f"handle{number}") for number in (1, 2, 3, 4)]
        self.keypad: Final = Keypad()
        self.pen: Final = LightPen()
        self.line_length = LINE
        self.screen = self.video.screen
        self.speakers = [self.speaker]
        self.fit_reset_button()
        self.pen.on_change(self._aim_pen)
        for handle in self.handles:
            self.controls += handle.controls
        self.controls += self.keypad.controls + self.pen.controls
        if expansion is not None:
            self.controls += expansion.controls
            expansion.as_cartridge.action = self.restored

    def restored(self) -> None:
        self.clock.instruction_at = 0
        self.shortcut.close()
        self._aim_pen()

    # Ports

    def input(self, port: i64) -> i64:
        port &= 0xFF
        if SW0 <= port < KEY0 + 4:
            self.clock.now += 3
            if port < KEY0:
                return closed(self.handles[port - SW0].switches)
            return self.keypad.read(port - KEY0)
        self.clock.now += 1
        if port == INTST:
            return self.magic.read_intercept()
        if port == VERAF or port == HORAF:
            self.interrupts.catch_up(self.clock.now + STROBE)
            return self.interrupts.veraf if port == VERAF else self.interrupts.horaf
        if POT0 <= port < POT0 + 4:
            return self.handles[port - POT0].knob.value
        return i64(0xFF) if self.expansion is None else self.expansion.input(port)

    def output(self, port: i64, value: i64) -> None:
        self.clock.now += 1
        time = self.clock.now + STROBE
        block_register = port >> 8 & 7
        port &= 0xFF
        if port <= COLBX:
            self._set_picture(block_register if port == COLBX else port, value, time)
        elif port == MAGIC:
            self.magic.set_mode(value)
            if self.hazards.wanted:
                self._check_magic(value)
        elif port <= INLIN:
            self._set_interrupts(port, value, time)
        elif port <= SNDBX:
            self.sound.write(block_register if port == SNDBX else port - TONMO, value, time)
        elif port == XPAND:
            self.magic.xpand = value
        elif self.expansion is not None:
            self.expansion.output(port, value)

    def _check_magic(self, mode: i64) -> None:
        if mode & OR and mode & XOR:
            self.hazards.report(
                "or-with-xor", "MAGIC is set to OR and XOR at once, which is undefined; choose one"
            )
        if mode & ROTATE and not self.video.high_resolution:
            self.hazards.report(
                "rotate",
                "MAGIC is set to rotate, which a console may not do in low resolution; "
                "store the pattern rotated",
            )

    def _set_picture(self, port: i64, value: i64, time: i64) -> None:
        self.video.catch_up(time)
        if port == CONCM:
            self.interrupts.catch_up(time)
            self.video.high_resolution = value & 1 != 0
            self._follow_resolution(time)
        elif port == HORCB:
            self.video.set_horcb(value)
        elif port == VERBL:
            self.video.verbl = value
        else:
            self.video.set_colour(port, value)

    # Interrupts

    def _set_interrupts(self, port: i64, value: i64, time: i64) -> None:
        self.interrupts.catch_up(time)
        if port == INFBK:
            self.interrupts.infbk = value
        elif port == INMOD:
            self.interrupts.set_mode(value)
        else:
            self.interrupts.inlin = value
        self.interrupts.schedule(time)

    def _aim_pen(self) -> None:
        self._follow_resolution(self.clock.now)

    def _follow_resolution(self, time: i64) -> None:
        scale: i64 = 1 if self.video.high_resolution else 2
        line = self.pen.y.value * scale
        dot = self.pen.x.value * scale
        sees = self.pen.trigger.value != 0 and line < PICTURE_LINES and dot < PICTURE_DOTS
        self.interrupts.row_lines = scale
        self.interrupts.pen_line = line if sees else -1
        self.interrupts.pen_dot = dot
        self.interrupts.schedule(time)

    def interrupting(self) -> bool:
        return self.interrupts.active()

    def acknowledge(self) -> i64:
        self.clock.instruction_at = 0  # no instruction jumps to the handler
        return self.interrupts.acknowledge()

    # Time

    def scan_line(self, time: i64) -> i64:
        return field_position(time) // LINE

    def next_event(self) -> i64:
        return self.interrupts.next_event()

    def advance(self) -> None:
        self.interrupts.end_instruction()

    def catch_up(self) -> None:
        self.video.catch_up(self.clock.now)
        self.sound.catch_up(self.clock.now)

    def end_frame(self) -> None:
        self.video.end_frame()
