"""The editor's breakpoints. They outlive a debugger, so a restart sets them in the new build."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ballyhoo.debug.breakpoints import Breakpoint
from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.sources import lines_at
from ballyhoo.errors import BallyhooError
from ballyhoo.remote.dap.arguments import (
    DataPoint,
    FunctionPoint,
    InstructionPoint,
    LinePoint,
    Point,
)
from ballyhoo.remote.dap.places import Places, reference
from ballyhoo.remote.dap.wire import Json

FUNCTIONS, INSTRUCTIONS, DATA = "function", "instruction", "data"
_HIT_CONDITION = re.compile(r"\s*(>=?)?\s*([0-9]{1,12})\s*")
_DATA_ID = re.compile(r"(port )?(.+),([0-9]{1,5})")


def data_id(where: str, size: int, port: bool) -> str:
    return f"{'port ' if port else ''}{where},{size}"


@dataclass(eq=False)
class Wish:
    id: int
    kind: str  # one of the three above, or "" for a line
    file: str
    asked: Point
    point: Breakpoint | None = None
    in_macro: bool = False
    report: Json = field(default_factory=dict)


class Wishes:
    def __init__(self) -> None:
        self._all: list[Wish] = []
        self._debugger: Debugger | None = None
        self._ids = itertools.count(1)

    def replace(self, kind: str, file: str, wanted: Iterable[Point], places: Places) -> Json:
        """One that is asked for again is kept, with its count of hits."""
        old = [wish for wish in self._all if (wish.kind, wish.file) == (kind, file)]
        others, new = [wish for wish in self._all if wish not in old], []
        for asked in wanted:
            if wish := next((wish for wish in old if wish.asked == asked), None):
                old.remove(wish)
            else:
                wish = Wish(next(self._ids), kind, file, asked)
                self._grant(wish, places)
            new.append(wish)
        for wish in old:
            if wish.point and self._debugger:
                self._debugger.remove(wish.point)
        self._all = others + new
        return {"breakpoints": [wish.report for wish in new]}

    def move_to(self, debugger: Debugger | None, places: Places) -> list[Json]:
        """Gives the reports that have changed."""
        self._debugger, changed = debugger, []
        for wish in self._all:
            before = wish.report
            self._grant(wish, places)
            changed += [wish.report] if wish.report != before else []
        return changed

    def behind(self, point: Breakpoint | None) -> Wish | None:
        return next((wish for wish in self._all if point and wish.point is point), None)

    def _grant(self, wish: Wish, places: Places) -> None:
        wish.point, wish.report = None, {"id": wish.id, "verified": False}
        if self._debugger is None:
            wish.report |= {"reason": "pending", "message": "no program is being debugged"}
            return
        try:
            wish.point = point = _set(self._debugger, wish, places)
        except BallyhooError as error:
            wish.report |= {"reason": "failed", "message": str(error)}
            return
        wish.report["verified"] = True
        if not point.locations:
            return
        location = point.locations[0]
        wish.report["instructionReference"] = reference(location.address)
        file, line = location.file, location.line
        if isinstance(wish.asked, LinePoint):
            least = places.our_line(wish.asked.line)
            path = self._debugger._sources.file_named(wish.file)[1]
            chain = lines_at(location)
            file, line = min((f, n) for f, n in chain if f == path and n and n >= least)
            wish.in_macro = (file, line) != chain[0]
        if file and line:
            place = places.place(file, line)
            wish.report |= {"source": place["source"], "line": place["line"]}


def _set(debugger: Debugger, wish: Wish, places: Places) -> Breakpoint:
    asked = wish.asked
    rules: dict[str, Any] = {
        "condition": asked.condition.strip() or None,
        "from_hit": _first_hit(asked.hit_condition),
        "log": asked.log_message or None,
    }
    match asked:
        case LinePoint():
            if "\0" in wish.file or not wish.file:
                raise BallyhooError("this source has no path")
            return debugger.break_at(f"{wish.file}:{places.our_line(asked.line)}", **rules)
        case FunctionPoint():
            return debugger.break_at(asked.name.strip(), **rules)
        case InstructionPoint():
            address = debugger.evaluate(asked.instruction_reference) + asked.offset
            return debugger.break_at(address, **rules)
        case DataPoint() if found := _DATA_ID.fullmatch(asked.data_id):
            access = "any" if asked.access_type == "readWrite" else asked.access_type
            port, where, size = found.groups()
            return debugger.watch(where, int(size), access=access, port=bool(port), **rules)
    raise BallyhooError("unknown dataId; take one from dataBreakpointInfo")


def _first_hit(text: str) -> int:
    if not text.strip():
        return 1
    if not (found := _HIT_CONDITION.fullmatch(text)):
        raise BallyhooError(f"hit count '{text[:40]}': write 5 or >=5 to stop from the fifth on")
    return int(found[2]) + (found[1] == ">")
