"""Running the machine until something stops it, forwards or backwards."""

from collections.abc import Callable
from typing import NamedTuple

from ballyhoo.api.checks import whole_number
from ballyhoo.api.machine import Machine
from ballyhoo.core.clock import NEVER
from ballyhoo.debug.breakpoints import Breakpoints, Hit
from ballyhoo.debug.engine.probe import NO_DEPTH, Probe
from ballyhoo.debug.history import History
from ballyhoo.errors import BallyhooError


class Halt(NamedTuple):
    """Why a motion ended short of its goal."""

    reason: str
    hit: Hit | None = None


def _halt_for(hit: Hit) -> Halt:
    return Halt("watchpoint" if hit.access else "breakpoint", hit)


class Motion:
    def __init__(
        self, machine: Machine, probe: Probe, points: Breakpoints, history: History | None
    ) -> None:
        self.on_frame: Callable[[], None] = lambda: None
        self.on_search: Callable[[], None] = lambda: None
        self.on_log: Callable[[str], None] = print
        self.halt: Halt | None = None  # asked for from outside, perhaps by another thread
        self._machine = machine
        self._system = machine._system
        self._clock = machine._system.clock
        self._probe = probe
        self._points = points
        self._history = history

    @property
    def history(self) -> History:
        if self._history is None:
            raise BallyhooError("this debugger keeps no history; make it without history=0")
        return self._history

    def halt_for_hazard(self, text: str) -> None:
        self.on_log(text)
        self.halt = Halt("hazard")

    def to(self, time: int) -> Halt | None:
        if time >= self._clock.now:
            return self.forward(time)
        self.history.go_to(time)
        return Halt("start") if time < self.history.earliest else None

    def to_scan_line(self, line: int) -> Halt | None:
        hardware, now = self._machine._hardware, self._clock.now
        length = hardware.line_length
        if not length:
            raise BallyhooError("this machine has no picture, and so no scan lines")
        starts = range(now - now % length + length, now + 3 * hardware.odd_frame, length)
        lines = {hardware.scan_line(time): time for time in reversed(starts)}
        return self.forward(lines[whole_number(line, "a scan line", 0, max(lines))])

    def forward(self, end: int = NEVER, depth: int = NO_DEPTH) -> Halt | None:
        """Run to `end`, or until a step other than a halted one ends at most `depth` deep."""
        probe, system = self._probe, self._system
        probe.stop_depth, probe.armed = depth, True
        try:
            while self._clock.now < end:
                frame = system.frame
                self._stretch(min(end, system.frame_end))
                hit = self._points.stopping(self.on_log)
                if system.frame != frame:
                    self.on_frame()
                    system.start_run(True)
                if hit:
                    return _halt_for(hit)
                if self.halt:
                    return self.halt
                if probe.stack.depth <= depth and not system.cpu.halted:
                    break
        finally:
            probe.stop_depth, probe.armed = NO_DEPTH, False
            self._points.tap.caught.clear()
        return None

    def _stretch(self, end: int) -> None:
        if self._history and self._history.in_the_past:
            self._history.replay(end)
        else:
            self._machine._meet_host()
            self._system.run_towards(end, True)
            self._machine._meet_host()

    def backward(self, depth: int = NO_DEPTH, rounds: bool = True) -> Halt | None:
        """Go back to the last hit, or to the last instruction that began at most `depth` deep.

        Without `rounds`, LDIR and its like begin only once.
        """
        history, probe = self.history, self._probe
        origin = end = self._clock.now
        probe.note_depth, probe.note_rounds = depth, rounds
        try:
            while end > history.earliest:
                history.restore(end - 1)
                start = self._clock.now
                time, halt = self._last_stop(end, origin)
                if time >= 0:
                    history.go_to(time)
                    return halt
                end = start
                self.on_search()
                if self.halt:
                    history.go_to(end)
                    return self.halt
        except BallyhooError:
            history.go_to(origin)
            raise
        finally:
            probe.note_depth = NO_DEPTH
        history.go_to(history.earliest)
        return Halt("start")

    def _last_stop(self, end: int, origin: int) -> tuple[int, Halt | None]:
        """Replay to `end`, and give the last stop before `origin`; its time is -1 if none."""
        probe = self._probe
        probe.noted, probe.armed = -1, True
        time, halt = -1, None
        try:
            while True:
                for hit in self._points.met():
                    # Backwards, a watchpoint stops before the instruction that made the access.
                    at = probe.started if hit.access else self._clock.now
                    if time <= at < origin and hit.breakpoint.log is None:
                        time, halt = at, _halt_for(hit)
                if self._clock.now >= end:
                    break
                self.history.replay(end, draw=False)
        finally:
            probe.armed = False
            self._points.tap.caught.clear()
        return (probe.noted, None) if probe.noted > time else (time, halt)
