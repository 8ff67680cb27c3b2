"""Where the user's program has been: its last lines, and how often each instruction has run."""

from itertools import takewhile

from ballyhoo.api.images import is_built_in
from ballyhoo.api.machine import Machine
from ballyhoo.asm.program import Program
from ballyhoo.debug.engine.footprints import Footprints
from ballyhoo.debug.inspector import callers
from ballyhoo.debug.rig import Instrument, Rig
from ballyhoo.debug.sources import Location, Sources


class Tracks(Instrument):
    def __init__(self, machine: Machine) -> None:
        rig = Rig.on(machine, "a test")
        self._footprints = Footprints(rig.probe)
        self._sources = Sources(machine)
        super().__init__(rig, self._footprints, tap=False)

    def trail(self) -> list[Location]:
        """The last instructions outside firmware, the latest last."""
        return [self._sources.location(*step) for step in self._footprints.trail()]

    def stack(self) -> list[Location]:
        """The next instruction, then the calls since the last interrupt or `call`."""
        frames = takewhile(lambda f: not f.interrupted, callers(self._rig.probe, self._sources))
        return [self._sources.location(self.machine.cpu.pc), *(frame.location for frame in frames)]

    def counts(self) -> list[tuple[Program, dict[int, list[int]]]]:
        """Each of the user's programs, with the rows of `Footprints` by offset in its image."""
        sources = self.machine._sources().values()
        programs = filter(None, (source() for source in sources if not is_built_in(source)))
        counts: dict[int, tuple[Program, dict[int, list[int]]]] = {id(p): (p, {}) for p in programs}
        for place, row in self._footprints.counts.rows().items():
            found = self._sources.find(place)
            if found and id(found[0].program) in counts:
                counts[id(found[0].program)][1][found[1].offset] = row
        return list(counts.values())
