"""The NMOS Z80's registers and machine cycles. The instructions are in the modules beside it.

Left out: the refresh address on the bus, and BUSRQ.
"""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.state import BYTE, TIME, WORD, Fields
from ballyhoo.z80.bus import Bus
from ballyhoo.z80.observer import Observer


@final
class Z80:
    STATE: ClassVar[Fields] = {
        **dict.fromkeys(("af", "bc", "de", "hl", "af_", "bc_", "de_", "hl_"), WORD),
        **dict.fromkeys(("ix", "iy", "sp", "pc", "wz"), WORD),
        **dict.fromkeys(("i", "r", "q", "prefix"), BYTE),
        **dict.fromkeys(("iff1", "iff2", "halted"), bool),
        "im": range(3),
        "deaf_at": TIME,
        "iff2_read_at": TIME,
    }

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        self.shortcut = bus.shortcut
        self.clock: Final = bus.clock
        self.observer: Observer | None = None
        self.a: i64 = 0xFF
        self.f: i64 = 0xFF
        self.b: i64 = 0
        self.c: i64 = 0
        self.d: i64 = 0
        self.e: i64 = 0
        self.h: i64 = 0
        self.l: i64 = 0
        self.af_: i64 = 0
        self.bc_: i64 = 0
        self.de_: i64 = 0
        self.hl_: i64 = 0
        self.ix: i64 = 0
        self.iy: i64 = 0
        self.sp: i64 = 0xFFFF
        self.pc: i64 = 0
        self.i: i64 = 0  # keeps PC and WZ apart: stored as one vector, they are slow to read
        self.wz: i64 = 0  # the internal address latch, which shows in the flags of BIT n,(HL)
        self.refreshes: i64 = 0  # its low 7 bits are those of R
        self.r_bit7: i64 = 0
        self.q: i64 = 0  # the flags that this instruction made, or 0 if it made none
        self.previous_q: i64 = 0
        self.im: i64 = 0
        self.iff1 = False
        self.iff2 = False
        self.halted = False
        self.prefix: i64 = 0  # a DD or FD that followed another and awaits its opcode
        self.pc_step: i64 = 1  # 0 while an instruction from interrupt mode 0 reads its operands
        self.deaf_at: i64 = -1  # the end of an instruction after which INT is not heard: EI
        self.iff2_read_at: i64 = -1  # the end of the last LD A,I or LD A,R

    def connect(self, bus: Bus) -> None:
        self.bus = bus
        self.shortcut = bus.shortcut
        self.clock.interrupt()

    def reset(self) -> None:
        self.af = self.sp = 0xFFFF
        self.pc = self.wz = self.i = self.r = self.q = self.im = self.prefix = 0
        self.iff1 = self.iff2 = self.halted = False

    @property
    def af(self) -> i64:
        return self.a << 8 | self.f

    @af.setter
    def af(self, value: i64) -> None:
        self.a = value >> 8
        self.f = value & 0xFF

    @property
    def bc(self) -> i64:
        return self.b << 8 | self.c

    @bc.setter
    def bc(self, value: i64) -> None:
        self.b = value >> 8
        self.c = value & 0xFF

    @property
    def de(self) -> i64:
        return self.d << 8 | self.e

    @de.setter
    def de(self, value: i64) -> None:
        self.d = value >> 8
        self.e = value & 0xFF

    @property
    def hl(self) -> i64:
        return self.h << 8 | self.l

    @hl.setter
    def hl(self, value: i64) -> None:
        self.h = value >> 8
        self.l = value & 0xFF

    @property
    def r(self) -> i64:
        return self.r_bit7 | self.refreshes & 0x7F

    @r.setter
    def r(self, value: i64) -> None:
        self.r_bit7 = value & 0x80
        self.refreshes = value

    def set_flags(self, flags: i64) -> None:
        self.f = flags
        self.q = flags

    def idle(self, cycles: i64) -> None:
        self.clock.now += cycles

    def fetch_at(self, address: i64) -> i64:
        self.refreshes += 1
        if not self.shortcut.start <= address < self.shortcut.end:
            return self._fetch_from_bus(address) & 0xFF
        offset = address - self.shortcut.origin & 0xFFFF
        opcode = i64(self.shortcut.memory[offset])
        self.clock.now += self.shortcut.m1
        return opcode

    def skip_idle_fetches(self) -> bool:
        """Count all but the last of a halted CPU's fetches, if the bus would not hear of them."""
        shortcut = self.shortcut
        count = (self.clock.deadline - self.clock.now - 1) // shortcut.m1
        if count <= 0 or not shortcut.start <= self.pc < shortcut.end:
            return False
        self.refreshes += count
        self.clock.now += count * shortcut.m1
        return True

    def _fetch_from_bus(self, address: i64) -> i64:
        opcode = self.bus.fetch(address)
        self.clock.now += 4
        return opcode

    def fetch(self) -> i64:
        address = self.pc
        self.pc = (address + self.pc_step) & 0xFFFF
        return self.fetch_at(address)

    def read(self, address: i64) -> i64:
        if not self.shortcut.start <= address < self.shortcut.end:
            return self._read_from_bus(address) & 0xFF
        offset = address - self.shortcut.origin & 0xFFFF
        value = i64(self.shortcut.memory[offset])
        self.clock.now += 3
        return value

    def _read_from_bus(self, address: i64) -> i64:
        value = self.bus.read(address)
        self.clock.now += 3
        return value

    def write(self, address: i64, value: i64) -> None:
        self.bus.write(address, value)
        self.clock.now += 3

    def input(self, port: i64) -> i64:
        value = self.bus.input(port)
        self.clock.now += 4
        return value

    def output(self, port: i64, value: i64) -> None:
        self.bus.output(port, value)
        self.clock.now += 4

    def operand(self) -> i64:
        address = self.pc
        self.pc = (address + self.pc_step) & 0xFFFF
        return self.read(address)

    def operand_word(self) -> i64:
        low = self.operand()
        return self.operand() << 8 | low

    def displacement(self) -> i64:
        return (self.operand() ^ 0x80) - 0x80

    def read_word(self, address: i64) -> i64:
        low = self.read(address)
        self.wz = (address + 1) & 0xFFFF
        return self.read(self.wz) << 8 | low

    def write_word(self, address: i64, value: i64) -> None:
        self.write(address, value & 0xFF)
        self.wz = (address + 1) & 0xFFFF
        self.write(self.wz, value >> 8)

    def push(self, value: i64) -> None:
        self.sp = (self.sp - 1) & 0xFFFF
        self.write(self.sp, value >> 8)
        self.sp = (self.sp - 1) & 0xFFFF
        self.write(self.sp, value & 0xFF)

    def pop(self) -> i64:
        low = self.read(self.sp)
        high = self.read((self.sp + 1) & 0xFFFF)
        self.sp = (self.sp + 2) & 0xFFFF
        return high << 8 | low

    def jump(self, address: i64) -> None:
        self.pc = address
        self.wz = address

    def call(self, address: i64) -> None:
        self.idle(1)
        self.push(self.pc)
        self.jump(address)
