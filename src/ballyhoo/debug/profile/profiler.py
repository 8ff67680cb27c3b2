"""Where a program's time goes. Every T-state is counted; nothing is sampled."""

import os
from collections.abc import Iterable
from pathlib import PurePath

from ballyhoo.api.checks import whole_number
from ballyhoo.api.machine import Machine
from ballyhoo.debug.engine.tally import RECENT, Tally
from ballyhoo.debug.profile.figures import Figures, Line, Routine
from ballyhoo.debug.profile.speedscope import speedscope
from ballyhoo.debug.profile.table import table
from ballyhoo.debug.rig import Instrument, Rig
from ballyhoo.debug.sources import Sources
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, write_file


class Profiler(Instrument):
    """Counts from now until `close()`. `symbols` are files that name a binary's routines."""

    def __init__(self, machine: Machine, *, symbols: StrPath | Iterable[StrPath] = ()) -> None:
        rig = Rig.on(machine, "a profiler")
        self._sources = Sources(machine, symbols)
        self._tally = Tally(rig.probe)
        super().__init__(rig, self._tally, tap=True)

    def restart(self) -> None:
        """Forget what has been counted, but not the calls that are open."""
        self._tally.clear()

    def _figures(self) -> Figures:
        return Figures(self._tally, self._sources)

    @property
    def routines(self) -> dict[str, Routine]:
        """By name, the busiest first. Where two share a name, the second has its file's too."""
        named: dict[str, Routine] = {}
        for routine in self._figures().routines():
            file = PurePath(routine.location.file or "").name
            named[f"{routine.name} ({file})" if routine.name in named else routine.name] = routine
        return named

    @property
    def lines(self) -> list[Line]:
        """The busiest first."""
        return self._figures().lines()

    def table(self, rows: int = 20) -> str:
        figures, frame = self._figures(), self.machine._system.frame_start(2) / 2
        most = whole_number(rows, "rows", 0, 1 << 32)
        return table(figures.routines(), figures.lines(), frame, most)

    def write_speedscope(self, path: StrPath) -> None:
        program = self.machine._arguments["program"]
        name = PurePath(program.name).name if program else type(self.machine).__name__
        write_file(path, speedscope(self._figures().nodes.values(), name))

    def write_raster(self, path: StrPath) -> None:
        """A PNG of which routine ran where in the last whole frame."""
        from ballyhoo.debug.profile.raster import HALTED, raster

        hardware, system, tally = self.machine._hardware, self.machine._system, self._tally
        if not hardware.line_length:
            raise BallyhooError(f"{os.fspath(path)}: this machine has no picture, and so no raster")
        frame = tally.until * 2 // system.frame_start(2) + 1
        while system.frame_start(frame + 1) > tally.until:
            frame -= 1
        start, end = system.frame_start(frame), system.frame_start(frame + 1)
        if start < tally.since:
            raise BallyhooError(f"{os.fspath(path)}: no whole frame has been profiled; run longer")
        nodes = self._figures().nodes
        owners = (tally.recent[time % RECENT] for time in range(start, end))
        names = [HALTED if node < 0 else nodes[node].chain[-1].name for node in owners]
        lines = [hardware.scan_line(t - 1) for t in range(start, end + 1, hardware.line_length)]
        write_file(path, raster(names, lines[1:], f"Frame {frame:,}: {end - start:,} T-states"))
