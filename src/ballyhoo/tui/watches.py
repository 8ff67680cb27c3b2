"""Values kept in sight: the user's expressions, and the bytes under each watchpoint."""

from collections.abc import Iterable
from typing import NamedTuple

from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.expressions import hexadecimal
from ballyhoo.errors import BallyhooError

MOST_BYTES = 16


class Display(NamedTuple):
    """An expression; with a length, the bytes at that address."""

    expression: str
    length: int = 0

    def __str__(self) -> str:
        return f"{self.expression}, {self.length}" if self.length else self.expression

    def value(self, debugger: Debugger) -> str:
        if self.length:
            first = debugger._address(self.expression)
            return _bytes(debugger, range(first, first + self.length))
        value = debugger.evaluate(self.expression)
        return f"{hexadecimal(value)}h {value}"


def _bytes(debugger: Debugger, addresses: range) -> str:
    return " ".join(f"{debugger.machine.memory[at & 0xFFFF]:02X}" for at in addresses[:MOST_BYTES])


def watched(debugger: Debugger, displays: Iterable[Display]) -> dict[str, str]:
    values = {}
    for display in displays:
        try:
            values[str(display)] = display.value(debugger)
        except BallyhooError as error:
            values[str(display)] = str(error).rpartition("': ")[2]
    for point in debugger.breakpoints:
        if point._watched and not point._watched.port:
            values.setdefault(f"[{point.where}]", _bytes(debugger, point._watched.addresses))
    return values
