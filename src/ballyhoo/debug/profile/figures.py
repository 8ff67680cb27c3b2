"""The tally's numbers with names put to them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ballyhoo.debug.engine.tally import HALTED, PARENT, PLACE, ROOT, RUNS, WAITS, WORK, Tally
from ballyhoo.debug.sources import Location, Sources, label_at
from ballyhoo.z80.disassembler.decode import LONGEST, decode

_JP = 0xC3


@dataclass
class Routine:
    """T-states. `cycles`, `waits` and `halted` are its own; `total` is all three, with those of
    the routines that it called."""

    name: str
    location: Location
    calls: int = 0
    cycles: int = 0
    waits: int = 0
    halted: int = 0
    total: int = 0


@dataclass
class Line:
    """A source line, or an instruction that has none."""

    location: Location
    runs: int = 0
    cycles: int = 0
    waits: int = 0
    halted: int = 0


class Node(NamedTuple):
    chain: tuple[Routine, ...]
    """The outermost caller first."""
    cycles: int
    waits: int
    halted: int


class Figures:
    def __init__(self, tally: Tally, sources: Sources) -> None:
        self._tally = tally
        self._sources = sources
        self._hardware = tally.probe.hardware
        self._by_place: dict[int, Routine] = {}
        self._by_name: dict[tuple[str, str | None], Routine] = {}
        self.nodes = {ROOT: Node((), 0, 0, 0)}
        for number, row in tally.node_rows().items():
            routine = self._routine_at(row[PLACE])
            chain = (*self.nodes[row[PARENT]].chain, routine)
            self.nodes[number] = Node(chain, row[WORK], row[WAITS], row[HALTED])
            routine.calls += row[RUNS]
            routine.cycles += row[WORK]
            routine.waits += row[WAITS]
            routine.halted += row[HALTED]
            for caller in {id(each): each for each in chain}.values():  # once, though it recurses
                caller.total += row[WORK] + row[WAITS] + row[HALTED]

    def routines(self) -> list[Routine]:
        ran = [routine for routine in self._by_name.values() if routine.total]
        return sorted(ran, key=lambda routine: -routine.cycles)

    def lines(self) -> list[Line]:
        lines: dict[object, Line] = {}
        for place, row in self._tally.instructions.rows().items():
            where = self._locate(place)
            if not where.file:
                where = replace(where, text=self._disassembled(where.address, place))
            line = lines.setdefault((where.file, where.line or place), Line(where))
            line.runs = max(line.runs, row[RUNS])
            line.cycles += row[WORK]
            line.waits += row[WAITS]
            line.halted += row[HALTED]
        return sorted(lines.values(), key=lambda line: -line.cycles)

    def _locate(self, place: int) -> Location:
        return self._sources.location(self._tally.addresses.get(place, place & 0xFFFF), place)

    def _bytes_at(self, address: int, place: int) -> bytes:
        """Empty if other memory is there now."""
        if self._hardware.locate(address) != place:
            return b""
        return bytes(self._hardware.peek(address + at & 0xFFFF) for at in range(LONGEST))

    def _disassembled(self, address: int, place: int) -> str:
        data = self._bytes_at(address, place)
        instruction = decode(data, address) if data else None
        return instruction.text(None) if instruction else ""

    def _routine_at(self, place: int) -> Routine:
        if place not in self._by_place:
            where = self._locate(place)
            data = self._bytes_at(where.address, place)
            if data[:1] == bytes([_JP]) and not label_at(where):  # a nameless vector
                where = self._sources.location(data[1] | data[2] << 8)
            name = where.symbol or f"{where.address:04X}"
            if where.file and "+" in name:  # entered in the middle
                name = name.partition("+")[0].partition(".")[0] or name
            self._by_place[place] = self._by_name.setdefault(
                (name, where.file), Routine(name, where)
            )
        return self._by_place[place]


def spent(parts: Iterable[Routine | Line | Node]) -> tuple[int, int, int]:
    """The sums of their work, waits and halted time."""
    rows = [(part.cycles, part.waits, part.halted) for part in parts]
    cycles, waits, halted = (sum(row[column] for row in rows) for column in range(3))
    return cycles, waits, halted
