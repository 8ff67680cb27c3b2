"""The Bally Astrocade's wiring: memory map, wait states, ports and interrupts."""

from typing import ClassVar, Final

from mypy_extensions import i64

from ballyhoo.chips.astrocade.interrupts import Interrupts
from ballyhoo.chips.astrocade.magic import OR, ROTATE, XOR, Magic
from ballyhoo.chips.astrocade.raster import (
    CLOCK_HZ,
    COLUMNS,
    LINE,
    LONG_FIELD,
    PICTURE_LINES,
    SHORT_FIELD,
    field_position,
)
from ballyhoo.chips.astrocade.sound import Sound
from ballyhoo.chips.astrocade.video import Video
from ballyhoo.core import places
from ballyhoo.core.clock import Clock
from ballyhoo.core.controls import closed
from ballyhoo.core.memory import Rom
from ballyhoo.core.speaker import Speaker
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.astrocade.cartridge import BANK, Cartridge
from ballyhoo.devices.astrocade.expansion import Expansion
from ballyhoo.devices.astrocade.inputs import Handle, Keypad, LightPen
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.jumps import jumps_to

CARTRIDGE: Final = 0x2000
SCREEN: Final = 0x4000
EXPANSION: Final = 0x8000  # from here up the custom chips add no wait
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

STROBE: Final = 3  # an access takes effect this many cycles after its T1 and its waits


class Console(Hardware):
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
        clock = Clock()
        super().__init__(clock, CLOCK_HZ, SHORT_FIELD, LONG_FIELD)
        self.system_rom: Final = system_rom
        self.rom_entries: frozenset[int] = frozenset()  # if known, other ways in get a warning
        self.cartridge: Final = cartridge
        self.video: Final = Video(clock, screen_ram)
        self.magic: Final = Magic()
        self.interrupts: Final = Interrupts(clock)
        self.speaker: Final = Speaker(clock, CLOCK_HZ)
        self.sound: Final = Sound(clock, self.speaker)
        self.handles: Final = [Handle(f"handle{number}") for number in (1, 2, 3, 4)]
        self.keypad: Final = Keypad()
        self.pen: Final = LightPen()
        self.expansion: Final = expansion
        self.screen_end: Final[i64] = SCREEN + screen_ram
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

    # Memory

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
