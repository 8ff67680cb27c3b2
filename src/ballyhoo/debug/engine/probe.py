"""Follows the CPU: keeps the call stack, and stops it where the debugger has asked."""

from typing import Final, final

from mypy_extensions import i64, u8

from ballyhoo.core.memory import ram
from ballyhoo.core.places import BANKED, MONITOR
from ballyhoo.debug.engine.call_stack import CallStack
from ballyhoo.machines.system import System
from ballyhoo.z80.observer import IDLE, INSTRUCTION, INTERRUPT, Observer

NO_DEPTH: Final = -1
JP_HL: Final = 0xE9


class Follower:
    """Hears of every step that runs for the first time, and of none that history replays."""

    def stepped(self, kind: i64) -> None:
        """The probe's `origin`, `started` and call stack already describe this step."""

    def accessed(self, kind: i64, address: i64, value: i64, waits: i64) -> None:
        """Only while a `WatchTap` is in."""

    def moved(self) -> None:
        """Registers or time changed by something other than a step."""


@final
class Probe(Observer):
    def __init__(self, system: System) -> None:
        self.cpu: Final = system.cpu
        self.clock: Final = system.clock
        self.hardware: Final = system.hardware
        self.stack: Final = CallStack()
        self.followers: Final[list[Follower]] = []
        self.live = True  # off while history replays
        self.marks: Final = ram(0x10000)  # not 0 where a breakpoint may be
        self.armed = False
        self.stop_depth: i64 = NO_DEPTH  # stop after any step that ends at most this deep
        self.note_depth: i64 = NO_DEPTH
        self.note_rounds = True
        self.noted: i64 = -1  # when an instruction last began at most `note_depth` deep
        self.kind: i64 = INSTRUCTION  # of the last step
        self.origin: i64 = 0  # its address
        self.started: i64 = -1  # its time
        self.pc: i64 = 0  # these three are as the next step will find them
        self.sp: i64 = 0
        self.time: i64 = 0
        self.place: i64 = 0  # of the last step and of the next; kept only for followers
        self.next_place: i64 = 0
        self.firmware: i64 = 0  # a bit for each space of `core.places` that is not the user's
        self.resync()

    def resync(self) -> None:
        self.pc = self.cpu.pc
        self.sp = self.cpu.sp
        self.time = self.clock.now
        if self.pc == 0 and self.sp == 0xFFFF:  # as a reset leaves them
            self.stack.depth = 0
        self.next_place = self.hardware.locate(self.pc)
        for follower in self.followers:
            follower.moved()

    def in_firmware(self, place: i64) -> bool:
        return place < BANKED and self.firmware >> (place >> 16) & 1 != 0

    def called(self, home: i64) -> None:
        self.stack.enter(self.sp, home, self.hardware.locate(home), self.next_place, True)
        self.resync()

    def mark(self, addresses: list[int]) -> None:
        for index in range(i64(0x10000)):
            self.marks[index] = 0
        for address in addresses:
            self.marks[address] = u8(1)

    def stepped(self, kind: i64) -> None:
        cpu = self.cpu
        again = self.origin == self.pc
        self.kind = kind
        self.origin = self.pc
        self.started = self.time
        self.pc = cpu.pc
        self.time = self.clock.now
        if self.stack.depth <= self.note_depth and kind == INSTRUCTION and not self._repeats(again):
            self.noted = self.started
        if cpu.sp != self.sp:
            self._follow_stack(kind)
        elif self.stack.depth and self._jumped_to_hl():
            # Some routines pop their return address, read their arguments, and jump back.
            self.stack.drop_abandoned(cpu.sp)
        if self.live and len(self.followers):
            self.place, self.next_place = self.next_place, self.hardware.locate(self.pc)
            for follower in self.followers:
                follower.stepped(kind)
        if self.stack.depth <= self.stop_depth and kind != IDLE:
            self.clock.stop()
        if self.marks[self.pc] and self.armed and not cpu.halted:
            self.clock.stop()

    def _repeats(self, again: bool) -> bool:
        """A further round of LDIR or one of its like, if those are not to be noted."""
        return again and not self.note_rounds and self.hardware.peek(self.origin) == 0xED

    def _jumped_to_hl(self) -> bool:
        return self.pc == self.cpu.hl and self.hardware.peek(self.origin) == JP_HL

    def _loaded_sp(self, opcode: i64) -> bool:
        """LD SP,nn or LD SP,(nn)."""
        if opcode == 0xED:
            return self.hardware.peek(self.origin + 1 & 0xFFFF) == 0x7B
        return opcode == 0x31

    def _follow_stack(self, kind: i64) -> None:
        before, self.sp = self.sp, self.cpu.sp
        hardware = self.hardware
        opcode = hardware.peek(self.origin)
        if kind == INSTRUCTION and self._loaded_sp(opcode):
            if hardware.locate(self.origin) & ~0xFFFF == MONITOR:
                self.stack.drop_monitors(self.sp)
        elif self.sp == (before - 2) & 0xFFFF:
            # CALL, CALL cc or RST
            if kind == INTERRUPT or opcode == 0xCD or opcode & 0xC7 in (0xC4, 0xC7):
                caller, entry = hardware.locate(self.origin), hardware.locate(self.pc)
                self.stack.enter(self.sp, self.origin, caller, entry, kind == INTERRUPT)
        # RET, RET cc, or RETI and RETN: no other opcode after ED raises SP by 2
        elif self.sp == (before + 2) & 0xFFFF and (opcode in (0xC9, 0xED) or opcode & 0xC7 == 0xC0):
            self.stack.leave(before, self.pc)

    def save(self) -> list[int]:
        return [self.kind, self.origin, self.started, *self.stack.save()]

    def load(self, saved: list[int]) -> None:
        self.kind, self.origin, self.started = saved[0], saved[1], saved[2]
        self.stack.load(saved[3:])
        self.resync()
