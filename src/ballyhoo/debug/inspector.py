"""Looking at a stopped machine. Nothing here changes what its program sees."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ballyhoo.api.checks import whole_number
from ballyhoo.api.machine import Machine
from ballyhoo.debug.chips import chip_registers
from ballyhoo.debug.engine.call_stack import BY_INTERRUPT, CALLER, CALLER_PLACE
from ballyhoo.debug.engine.probe import Probe
from ballyhoo.debug.expressions import Evaluator
from ballyhoo.debug.rig import Rig
from ballyhoo.debug.sources import Location, Sources, label_at
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath
from ballyhoo.z80.disassembler.decode import LONGEST, Instruction, Use, decode

_LONGEST_LISTING = 0x10000


class Frame(NamedTuple):
    location: Location
    interrupted: bool = False
    """Whether an interrupt left this frame, not a call."""


class Line(NamedTuple):
    """One instruction of a disassembly."""

    location: Location
    data: bytes
    text: str


def callers(probe: Probe, sources: Sources) -> Iterator[Frame]:
    """The innermost first."""
    stack = probe.stack
    for depth in reversed(range(stack.depth)):
        caller = sources.location(stack.field(depth, CALLER), stack.field(depth, CALLER_PLACE))
        yield Frame(caller, bool(stack.field(depth, BY_INTERRUPT)))


class Inspector:
    def __init__(self, machine: Machine, symbol_files: StrPath | Iterable[StrPath]) -> None:
        self._rig = Rig.on(machine, "a debugger")
        if any(isinstance(user, Inspector) for user in self._rig.users):
            raise BallyhooError("this machine has a debugger already; use it, or close it first")
        self.machine = machine
        self._sources = Sources(machine, symbol_files)
        self._evaluator = Evaluator(machine, self._sources)
        self._probe = self._rig.probe
        self._rig.join(self)

    def close(self) -> None:
        self._rig.leave(self)

    def evaluate(self, expression: str) -> int:
        return self._evaluator.formula(str(expression))({})

    def _address(self, where: int | str) -> int:
        value = self.evaluate(where) if isinstance(where, str) else where
        return whole_number(value, "an address", 0, 0xFFFF)

    def locate(self, where: int | str) -> Location:
        """What is at an address now."""
        return self._sources.location(self._address(where))

    @property
    def location(self) -> Location:
        """Of the instruction that runs next."""
        return self.locate(self.machine.cpu.pc)

    @property
    def stack(self) -> list[Frame]:
        """Here, then each call or interrupted instruction that led here."""
        return [Frame(self.location), *callers(self._probe, self._sources)]

    @property
    def chips(self) -> dict[str, int]:
        """The chips' registers and inner counters by name."""
        return dict(chip_registers(self.machine._hardware))

    @property
    def screen(self) -> NDArray[np.uint8]:
        """RGB: this frame as far as the beam has drawn it, and the last one from there on."""
        screen = self.machine._hardware.screen
        if screen is None:
            return self.machine.screen
        screen.settle()
        dots = np.ndarray((screen.height, screen.width), np.uint8, memoryview(screen.canvas))
        return self.machine._palette.take(dots, axis=0)

    def disassemble(self, where: int | str, count: int = 1, *, before: int = 0) -> list[Line]:
        """`count` instructions from an address, after `before` that seem to lead up to it."""
        address = self._address(where)
        total = whole_number(count, "count", 0, _LONGEST_LISTING)
        found = self._leading_to(address, whole_number(before, "before", 0, _LONGEST_LISTING))
        for _ in range(total):
            found.append(self._decode(address))
            address = found[-1].next
        return [self._line(instruction) for instruction in found]

    def _decode(self, address: int) -> Instruction:
        peek = self.machine._hardware.peek
        found = decode(
            bytes(peek(address + at & 0xFFFF) for at in range(LONGEST)), address & 0xFFFF
        )
        assert found is not None
        return found

    def _leading_to(self, address: int, count: int) -> list[Instruction]:
        """Code falls into step by itself, so start well back and take the first run that fits."""
        for distance in range(LONGEST * (count + 4), count - 1, -1):
            run: list[Instruction] = []
            left = distance
            while left > 0:
                run.append(self._decode(address - left))
                left -= len(run[-1].data)
            if left == 0 and len(run) >= count:
                return run[len(run) - count :]
            if distance <= LONGEST * (count + 3):
                break
        return [self._decode(address - back) for back in range(count, 0, -1)]

    def _line(self, instruction: Instruction) -> Line:
        name = None
        if instruction.use in (Use.TARGET, Use.MEMORY) and instruction.value is not None:
            name = label_at(self.locate(instruction.value))
        return Line(self.locate(instruction.address), instruction.data, instruction.text(name))
