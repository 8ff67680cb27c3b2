"""Putting the ICE in front of the machine that a `Setup` makes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ballyhoo.api.checks import tidy
from ballyhoo.api.ice.machine import Ice
from ballyhoo.api.ice.plugs import DEFAULTS, read_plugs
from ballyhoo.api.ice.roms import open_os
from ballyhoo.api.images import Image
from ballyhoo.api.machine import Machine


@dataclass
class IceFit:
    """A `Fit`. With `go`, the monitor is told to start the program."""

    alone: bool
    go: bool = False
    roms: Sequence[str] = ()
    seed: int = 0
    plug: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)  # of its own, which the last build read

    def take_plugs(self, plugs: Mapping[str, str]) -> dict[str, str]:
        """Keep those of the ICE's sockets, and give back the target's."""
        ours = {name for name in plugs if self.alone or tidy(name) in DEFAULTS}
        self.plug |= {tidy(name): plugs[name] for name in ours}
        read_plugs(self.plug)
        return {name: device for name, device in plugs.items() if name not in ours}

    def __call__(self, make: Callable[[], Machine], image: Image | None) -> Ice:
        self.files[:] = self.roms
        rom = open_os(tuple(self.roms) or None)
        self.files += rom.files if rom else ()
        target = None if self.alone else make()
        try:
            ice = Ice(target, rom, program=image, plug=self.plug, seed=self.seed)
        except BaseException:
            if target is not None:
                target.close()
            raise
        if self.go:
            ice.crt.write(b"G\r")
        return ice


def for_debugging(target_named: bool, load_state: str | None) -> IceFit:
    """A debugger is there for the program, so that is started unless a state says otherwise."""
    return IceFit(alone=not target_named, go=target_named and load_state is None)
