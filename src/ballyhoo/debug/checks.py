"""Warnings for what runs here but would fail on real hardware."""

import warnings
from typing import NamedTuple

from ballyhoo.api.machine import Machine
from ballyhoo.debug.engine.lookout import NONE, Lookout, Sighting
from ballyhoo.debug.rig import Instrument, Rig
from ballyhoo.debug.sources import Location, Sources, code_at
from ballyhoo.errors import BallyhooError, BallyhooWarning

WAIVER = "no-check"


class Hazard(NamedTuple):
    kind: str
    message: str
    location: Location

    def __str__(self) -> str:
        where = self.location
        if not where.file:
            return f"{where}: {self.message}"
        return f"{where.file}:{where.line}: {code_at(where)}: {self.message}"


class Checks(Instrument):
    """Warns of each hazard once for each place, and keeps them in `hazards`.

    With `fatal` a hazard raises a BallyhooError instead, or stops a debugger's command.
    New checks take the place of any that the machine has.
    """

    def __init__(self, machine: Machine, *, fatal: bool = False) -> None:
        for link in getattr(machine, "_links", [])[:]:
            if isinstance(link, Collector):
                link.close()
        rig = Rig.on(machine, "Checks")
        self.fatal = fatal
        self.hazards: list[Hazard] = []
        self._lookout = Lookout(rig.probe)
        self._sources = Sources(machine)
        self._link = Collector(self)
        super().__init__(rig, self._lookout, tap=True)
        machine._hardware.hazards.wanted = True
        machine._links.append(self._link)
        machine._edit_listeners.append(self._note_edit)
        self._note_edit(machine.cycles > 0)

    def close(self) -> None:
        machine = self.machine
        if self._lookout in self._rig.users:
            machine._hardware.hazards.wanted = False
            machine._edit_listeners.remove(self._note_edit)
            machine._links[:] = [link for link in machine._links if link is not self._link]
        super().close()

    def _note_edit(self, anew: bool) -> None:
        if anew:  # what was written before is not known, so all of it may have been
            self.machine._hardware.hazards.fill(0, 0x10000)

    def _collect(self) -> None:
        sightings, found = self._lookout.sightings, []
        while sightings:
            hazard = self._describe(sightings.pop(0))
            if self._is_news(hazard):
                self.hazards.append(hazard)
                found.append(str(hazard))
        for text in found:
            if not self.fatal:
                warnings.warn(text, BallyhooWarning, stacklevel=5)
            elif self._rig.probe.armed and self._rig.halt_for_hazard:
                self._rig.halt_for_hazard(text)
            else:
                raise BallyhooError(text)

    def _is_news(self, hazard: Hazard) -> bool:
        """A macro or a repeat makes one line into many instructions."""
        where = hazard.location
        told = ((known.kind, known.location.file, known.location.line) for known in self.hazards)
        if where.file and (hazard.kind, where.file, where.line) in told:
            return False
        return WAIVER not in where.text.partition(";")[2]

    def _describe(self, sighting: Sighting) -> Hazard:
        notes = []
        if (place := sighting.firmware_place) != NONE:
            inside = self._sources.symbol(place & 0xFFFF, place) or f"{place & 0xFFFF:04X}"
            notes.append(f"at {inside} in the firmware")
        if sighting.in_interrupt:
            notes.append("during an interrupt")
        message = sighting.message + (f" ({', '.join(notes)})" if notes else "")
        location = self._sources.location(sighting.address, sighting.place)
        return Hazard(sighting.kind, message, location)


class Collector:
    """A `Link`, so that it is heard as soon as the lookout has stopped the run."""

    def __init__(self, checks: Checks) -> None:
        self._checks = checks

    def exchange(self) -> None:
        self._checks._collect()

    def close(self) -> None:
        self._checks.close()
