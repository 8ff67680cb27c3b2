"""The assembler's expressions, with registers for names and with a way to read memory."""

import re
from collections.abc import Callable, Mapping

from ballyhoo.api.machine import Machine
from ballyhoo.api.views import REGISTERS
from ballyhoo.asm.dialects import AUTO
from ballyhoo.asm.expressions import Expression, Grammar, evaluate
from ballyhoo.asm.problems import Problem
from ballyhoo.debug.chips import chip_registers
from ballyhoo.debug.sources import Sources
from ballyhoo.errors import BallyhooError, closest

Formula = Callable[[Mapping[str, int]], int]
"""Takes the names that only the occasion gives, such as a watchpoint's `value`."""

LONGEST = 2000
FLAGS = {"cf": 0, "nf": 1, "pf": 2, "hf": 4, "zf": 6, "sf": 7}
# Brackets always read memory. Parentheses do where an operand's would, and could group nothing.
_MEMORY = re.compile(
    r"\s*(?:(word)\s*[\[(]|\[|\((?=\s*(?:[\w.$#]+|i[xy]\s*[-+]\s*[\w.$#]+)\s*\)))", re.IGNORECASE
)


def hexadecimal(value: int) -> str:
    return format(value, "02X" if value <= 0xFF else "04X")


def times(machine: Machine) -> dict[str, int]:
    now = machine.cycles
    return {"cycles": now, "frame": machine.frame, "line": machine._hardware.scan_line(now)}


def _refusal(text: str, problem: Exception) -> BallyhooError:
    named = str(problem).startswith(f"'{text}'")
    return BallyhooError(str(problem) if named else f"'{text}': {problem}")


class Evaluator(Grammar):
    def __init__(self, machine: Machine, sources: Sources) -> None:
        super().__init__(AUTO)
        self._machine = machine
        self._cpu = machine._system.cpu
        self._hardware = machine._hardware
        self._sources = sources

    def formula(self, text: str) -> Formula:
        if len(text) > LONGEST:
            raise BallyhooError(f"an expression has at most {LONGEST:,} characters; shorten it")
        try:
            expression = self.parse(re.sub(r"(?i)\b(af|bc|de|hl)'", r"\1_", text))
        except Problem as problem:
            raise _refusal(text, problem) from None

        def value(extra: Mapping[str, int]) -> int:
            try:
                return evaluate(expression, lambda name: self._look_up(name, extra))
            except (Problem, RecursionError) as problem:
                raise _refusal(text, problem) from None

        return value

    def _operand(self, text: str, at: int) -> tuple[Expression, int]:
        if not (found := _MEMORY.match(text, at)):
            return super()._operand(text, at)
        where, at = self._expression(text, found.end(), 0)
        size, peek = 2 if found[1] else 1, self._hardware.peek

        def contents(look_up: Callable[[str], int]) -> int:
            address = evaluate(where, look_up)
            return sum(peek(address + index & 0xFFFF) << 8 * index for index in range(size))

        return contents, self._expect("]" if found[0].endswith("[") else ")", text, at)

    def _look_up(self, name: str, extra: Mapping[str, int]) -> int:
        lower = "pc" if name == "$" else name.lower()
        if lower in REGISTERS:
            return int(getattr(self._cpu, lower))
        if lower in extra:
            return extra[lower]
        if (value := self._sources.symbols.get(name)) is not None:
            return value
        if lower in FLAGS:
            return self._cpu.f >> FLAGS[lower] & 1
        if lower in (now := times(self._machine)):
            return now[lower]
        chips = dict(chip_registers(self._hardware))
        if (value := chips.get(lower)) is not None or (
            value := self._sources.value_of(name)
        ) is not None:
            return value
        guess = closest(name[:80], [*self._sources.symbols, *REGISTERS, *FLAGS, *now, *chips])
        raise Problem(f"'{name}' is not defined" + (f"; did you mean '{guess}'?" if guess else ""))
