"""Breakpoints and watchpoints, and whether the step that has just run meets one."""

import itertools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

from ballyhoo.asm.program import Span
from ballyhoo.debug.engine.watch_tap import INPUT, OUTPUT, READ, WRITE
from ballyhoo.debug.expressions import Evaluator, hexadecimal
from ballyhoo.debug.rig import Rig
from ballyhoo.debug.sources import Listing, Location, Sources
from ballyhoo.errors import BallyhooError

ACCESSES = {"write": (WRITE, OUTPUT), "read": (READ, INPUT), "any": (READ | WRITE, INPUT | OUTPUT)}
_KINDS = {READ: "read", WRITE: "write", INPUT: "input", OUTPUT: "output"}
_FIELD = re.compile(r"\{([^{}]*?)(?::([xdbc]))?\}")


class Access(NamedTuple):
    kind: str
    """"read", "write", "input" or "output"."""
    address: int
    value: int


class Watched(NamedTuple):
    addresses: range
    access: str  # one of ACCESSES
    port: bool

    @property
    def kinds(self) -> int:
        return ACCESSES[self.access][self.port]

    def meets(self, kind: int, address: int) -> bool:
        return (
            bool(kind & self.kinds) and (address & 0xFF if self.port else address) in self.addresses
        )


@dataclass(eq=False)
class Breakpoint:
    """A breakpoint or a watchpoint. `hits` counts the times that it was met, going forwards."""

    number: int
    where: str
    condition: str | None = None
    log: str | None = None
    from_hit: int = 1
    hits: int = 0
    locations: tuple[Location, ...] = ()
    _watched: Watched | None = field(default=None, repr=False)
    _spans: list[tuple[Listing, Span]] = field(default_factory=list, repr=False)
    _bank: int | None = field(default=None, repr=False)


class Hit(NamedTuple):
    breakpoint: Breakpoint
    access: Access | None


def _message(text: str, evaluator: Evaluator) -> Callable[[Mapping[str, int]], str]:
    """Text with {expression} in it, shown in hex, or as :d, :b or :c asks."""
    formulas = {found[1]: evaluator.formula(found[1]) for found in _FIELD.finditer(text)}

    def shown(value: int, form: str | None) -> str:
        if form == "c":
            return chr(value & 0xFF)
        return (
            format(value, {"d": "d", "b": "08b"}[form])
            if form in ("d", "b")
            else hexadecimal(value)
        )

    return lambda extra: _FIELD.sub(lambda found: shown(formulas[found[1]](extra), found[2]), text)


class Breakpoints:
    def __init__(self, rig: Rig, sources: Sources, evaluator: Evaluator) -> None:
        self.all: list[Breakpoint] = []
        self.tap = rig.tap
        self._rig = rig
        self._probe = rig.probe
        self._sources = sources
        self._test = cache(evaluator.formula)
        self._message = cache(partial(_message, evaluator=evaluator))
        self._numbers = itertools.count(1)

    def add(self, point: Breakpoint) -> Breakpoint:
        """Its expressions are tried once now, so that a misspelt name is refused at once."""
        trial = {"address": 0, "value": 1} if point._watched else {}
        for attempt in (self._test(point.condition or "1"), self._message(point.log or "")):
            try:
                attempt(trial)
            except BallyhooError as error:
                if "not defined" in str(error):
                    raise
        point.number = next(self._numbers)
        self.use([*self.all, point])
        return point

    def use(self, points: list[Breakpoint]) -> None:
        self.all = points
        self._probe.mark([spot.address for point in points for spot in point.locations])
        watched = [point._watched for point in points if point._watched]
        self.tap.mark([(w.kinds, w.addresses.start, w.addresses.stop) for w in watched])
        self._rig.need_tap(self, bool(watched))

    def met(self) -> list[Hit]:
        """What the last step touched or arrived at, with conditions applied."""
        caught, hits = self.tap.caught, []
        arrived = self._probe.marks[self._probe.cpu.pc] and self._runs_next()
        for point in self.all if caught or arrived else ():
            if point._watched:
                hits += [
                    Hit(point, Access(_KINDS[kind], address, value))
                    for kind, address, value in caught
                    if point._watched.meets(kind, address)
                ]
            elif arrived and self._is_here(point):
                hits.append(Hit(point, None))
        caught.clear()
        return [hit for hit in hits if self._holds(hit)]

    def _holds(self, hit: Hit) -> bool:
        condition = hit.breakpoint.condition
        return not condition or bool(self._test(condition)(_of(hit)))

    def _runs_next(self) -> bool:
        """If an interrupt comes first, the breakpoint is met when that returns."""
        cpu = self._probe.cpu
        heard = cpu.iff1 and cpu.deaf_at != cpu.clock.now and cpu.bus.interrupting()
        return not (heard or cpu.halted or cpu.prefix)

    def _is_here(self, point: Breakpoint) -> bool:
        pc, hardware = self._probe.cpu.pc, self._probe.hardware
        if all(spot.address != pc for spot in point.locations):
            return False
        if point._bank is not None and hardware.bank(pc) != point._bank:
            return False
        return not point._spans or self._sources.find(hardware.locate(pc)) in point._spans

    def stopping(self, say: Callable[[str], None] | None) -> Hit | None:
        """Count the hits, pass on their log messages, and give the first that stops the run.

        An access goes before an arrival, which the location shows anyway.
        """
        stop = None
        for hit in sorted(self.met(), key=lambda hit: hit.access is None):
            point = hit.breakpoint
            point.hits += 1
            if point.hits < point.from_hit:
                continue
            if point.log is None:
                stop = stop or hit
            elif say:
                say(self._message(point.log)(_of(hit)))
        return stop


def _of(hit: Hit) -> dict[str, int]:
    return {"address": hit.access.address, "value": hit.access.value} if hit.access else {}
