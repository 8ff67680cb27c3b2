"""From what a user asked for to a machine at its start: what every command and front end shares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from ballyhoo.api.catalogue import MACHINES, guess_machine, open_machine
from ballyhoo.api.checks import choose
from ballyhoo.api.images import Image, open_image
from ballyhoo.api.machine import Machine
from ballyhoo.errors import BallyhooError
from ballyhoo.formats.input_script import Script
from ballyhoo.play.player import read_script

Fit = Callable[[Callable[[], Machine], Image | None], Machine]
"""Makes the machine once its files are read, and may put the ICE in front of it."""


@dataclass(frozen=True)
class Setup:
    program: str | None = None
    machine: str | None = None
    bios: str | None = None
    plug: Mapping[str, str] = field(default_factory=dict)
    hz: int | None = None
    mapper: str | None = None
    symbols: Sequence[str] = ()
    input: str | None = None
    load_state: str | None = None
    check: Callable[[str], object] = lambda machine: None  # of the above, once that is known
    hazards: Literal["warn", "stop"] | None = None
    fit: Fit = lambda make, image: make()

    @property
    def name(self) -> str:
        return Path(self.program or self.bios or "ballyhoo").stem

    def start(self, read: list[str]) -> tuple[Machine, Script]:
        """Read and assemble everything afresh. The caller closes the machine.

        `read` gains the files of the program and the system ROM, also if this fails.
        """
        machine = self._open_machine(read)
        try:
            if self.load_state is not None:
                machine.load_state(self.load_state)
            if self.hazards:
                from ballyhoo.debug.checks import Checks

                Checks(machine, fatal=self.hazards == "stop")
            return machine, Script([]) if self.input is None else read_script(self.input, machine)
        except BaseException:
            machine.close()
            raise

    def _open_machine(self, read: list[str]) -> Machine:
        read += filter(None, (self.program, self.bios))
        image = open_image(self.program, "program")
        read += image.files if image else ()
        bios = open_image(self.bios, "system ROM")
        read += bios.files if bios else ()
        kind = choose("machine", self.machine or guess_machine(image, bios), MACHINES)
        self.check(kind)
        given = {"hz": self.hz, "mapper": self.mapper}
        settings = {name: value for name, value in given.items() if value is not None}
        if settings and kind != "msx":
            raise BallyhooError("hz and mapper are for the MSX; drop them, or choose that machine")
        return self.fit(lambda: open_machine(image, kind, bios, self.plug, **settings), image)
