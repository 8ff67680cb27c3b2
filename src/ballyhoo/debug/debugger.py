"""The debugger's Python API. The front ends add nothing to it but looks."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Self

from ballyhoo.api.checks import choose, whole_number
from ballyhoo.api.machine import Machine
from ballyhoo.core import places
from ballyhoo.core.clock import NEVER
from ballyhoo.debug.breakpoints import ACCESSES, Access, Breakpoint, Breakpoints, Watched
from ballyhoo.debug.history import BUDGET, History
from ballyhoo.debug.inspector import Inspector
from ballyhoo.debug.motion import Halt, Motion
from ballyhoo.debug.sources import Location
from ballyhoo.debug.steps import Steps
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath

_MOST = 1 << 48


class Stop(NamedTuple):
    reason: str
    """"done", "breakpoint", "watchpoint", "pause", "hazard", or "start" of the history."""
    location: Location
    cycles: int
    """The T-states that the command took; negative going backwards."""
    breakpoint: Breakpoint | None = None
    access: Access | None = None


class Write(NamedTuple):
    location: Location
    cycles: int
    """When the instruction began."""
    value: int


class Debugger(Inspector):
    """Follows a machine until `close()`. `history` is the memory for its past, in bytes.

    Breakpoints act in the debugger's own commands. The machine may also be run as usual, and that
    is recorded too.
    """

    def __init__(
        self, machine: Machine, *, symbols: StrPath | Iterable[StrPath] = (), history: int = BUDGET
    ) -> None:
        budget = whole_number(history, "history", 0, _MOST)
        super().__init__(machine, symbols)
        self._points = Breakpoints(self._rig, self._sources, self._evaluator)
        self._history = History(machine, self._probe, budget) if budget else None
        self._motion = Motion(machine, self._probe, self._points, self._history)
        self._steps = Steps(self._probe, self._motion, self._sources)
        self._rig.halt_for_hazard = self._motion.halt_for_hazard

    def close(self) -> None:
        """Leave the machine where it is, at full speed again."""
        if self._history:
            self._history.close()
        if self in self._rig.users:
            self._points.use([])
        super().close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    # Breakpoints

    @property
    def breakpoints(self) -> tuple[Breakpoint, ...]:
        return tuple(self._points.all)

    def break_at(
        self,
        where: int | str,
        *,
        bank: int | None = None,
        condition: str | None = None,
        from_hit: int = 1,
        log: str | None = None,
    ) -> Breakpoint:
        """Stop before an address, an expression such as a label, or "file.asm:12"."""
        point = self._new(where, condition, from_hit, log)
        point._bank = None if bank is None else whole_number(bank, "bank", 0, 0xFFFF)
        point._spans = self._sources.spans_at(where) if isinstance(where, str) else []
        point.locations = tuple(self._sources.describe(*found) for found in point._spans) or (
            self.locate(where),
        )
        return self._points.add(point)

    def watch(
        self,
        where: int | str,
        length: int = 1,
        *,
        access: str = "write",
        port: bool = False,
        condition: str | None = None,
        from_hit: int = 1,
        log: str | None = None,
    ) -> Breakpoint:
        """Stop at a "write", a "read" or "any" access to memory, or with `port` to ports."""
        point = self._new(where, condition, from_hit, log)
        first, size = self._address(where), 0x100 if port else 0x10000
        first = whole_number(first, "a port" if port else "an address", 0, size - 1)
        span = range(first, first + whole_number(length, "length", 1, size - first))
        point._watched = Watched(span, choose("access", access, ACCESSES), bool(port))
        return self._points.add(point)

    def _new(
        self, where: int | str, condition: str | None, from_hit: int, log: str | None
    ) -> Breakpoint:
        text = where if isinstance(where, str) else f"${self._address(where):04X}"
        return Breakpoint(0, text, condition, log, whole_number(from_hit, "from_hit", 0, _MOST))

    def remove(self, breakpoint: Breakpoint) -> None:
        self._points.use([point for point in self._points.all if point is not breakpoint])

    def on_log(self, say: Callable[[str], None]) -> None:
        """Where log points' messages go, in place of `print`."""
        self._motion.on_log = say

    # Forwards

    def _command(self, move: Callable[[], Halt | None]) -> Stop:
        if self not in self._rig.users:
            raise BallyhooError("this debugger is closed; make a new one")
        start = self.machine.cycles
        self.machine._system.start_run(True)
        try:
            reason, hit = move() or Halt("done")
        finally:
            self._motion.halt = None
        return Stop(reason, self.location, self.machine.cycles - start, *(hit or ()))

    def pause(self) -> None:
        """End the running command, or else the next, within a frame. Any thread may call this."""
        self._motion.halt = Halt("pause")

    def _frame_start(self, frames: int | None) -> int:
        if frames is None:
            return NEVER
        count = whole_number(frames, "frames", 0, 1 << 32)
        return self.machine._system.frame_start(self.machine.frame + count)

    def resume(self, frames: int | None = None) -> Stop:
        """Run until something stops it, or to the end of that many frames."""
        return self._command(lambda: self._motion.forward(self._frame_start(frames)))

    def run_to(self, where: int | str, frames: int | None = None) -> Stop:
        """`resume` with a breakpoint for this once."""
        return self._resume_to(self.break_at(where), frames)

    def run_to_program(self, frames: int | None = None) -> Stop:
        """`resume`, to the next instruction that comes from the program's own source."""
        listing = self._sources.listing(places.CARTRIDGE)
        if listing is None:
            raise BallyhooError("the program came with no source; run to an address instead")
        point = self._new("the program", None, 1, None)
        point._spans = [(listing, span) for span in listing.program.spans if span.is_instruction]
        point.locations = tuple(Location(span.address) for _, span in point._spans)
        return self._resume_to(self._points.add(point), frames)

    def _resume_to(self, point: Breakpoint, frames: int | None) -> Stop:
        try:
            return self.resume(frames)
        finally:
            self.remove(point)

    def run_to_frame(self, frame: int) -> Stop:
        """To that frame's start, which may be in the past."""
        return self.go_to(
            self.machine._system.frame_start(whole_number(frame, "frame", 0, 1 << 32))
        )

    def run_to_scan_line(self, line: int) -> Stop:
        """To the end of the instruction in which the beam next starts that line."""
        return self._command(lambda: self._motion.to_scan_line(line))

    def step(self) -> Stop:
        """One instruction, the taking of one interrupt, or one idle fetch of a halted CPU."""
        return self._command(lambda: self._motion.forward(self.machine.cycles + 1))

    def step_in(self) -> Stop:
        """One instruction, into a call or macro. Interrupts run unseen, and a HALT to its end."""
        return self._command(lambda: self._steps.instruction(into=True))

    def step_over(self, *, instruction: bool = False) -> Stop:
        """One line, with its calls, macro and repetitions; or only one `instruction` of a macro."""
        return self._command(lambda: self._steps.over(whole_line=not instruction))

    def step_out(self) -> Stop:
        """Until the present routine or interrupt handler returns."""
        return self._command(lambda: self._motion.forward(depth=self._steps.caller_depth()))

    # Backwards

    def step_back(self) -> Stop:
        """Undo one `step`."""
        return self._command(self._steps.undo)

    def step_back_in(self) -> Stop:
        """Undo one `step_in`: to the instruction before, past interrupts and a HALT's wait."""
        return self._command(self._steps.back_in)

    def step_back_over(self, *, instruction: bool = False) -> Stop:
        """To the start of the line or `instruction` before, in this routine or its caller."""
        return self._command(lambda: self._steps.back_over(whole_line=not instruction))

    def step_back_out(self) -> Stop:
        """To the call that led here."""
        return self._command(lambda: self._motion.backward(self._steps.caller_depth()))

    def reverse(self) -> Stop:
        """Run backwards to a breakpoint, or to just before a watched access."""
        return self._command(self._motion.backward)

    def go_to(self, cycles: int) -> Stop:
        """To the first instruction that starts at or after that count of T-states."""
        time = whole_number(cycles, "cycles", 0, _MOST)
        return self._command(lambda: self._motion.to(time))

    def last_write(self, where: int | str) -> Write | None:
        """Who last wrote this byte, if the history holds it. The machine stays where it is."""
        history, now, kept = self._motion.history, self.machine.cycles, self._points.all
        self._points.use([])
        try:
            self.watch(where)
            stop = self.reverse()
            return stop.access and Write(stop.location, self.machine.cycles, stop.access.value)
        finally:
            self._points.use(kept)
            history.go_to(now)
