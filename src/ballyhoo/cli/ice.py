"""`ballyhoo ice`: `run`, with the ICE in front of the machine and the terminal as its CRT."""

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ballyhoo.cli.bench import Bench
from ballyhoo.cli.options import UsageError
from ballyhoo.cli.run import run
from ballyhoo.errors import BallyhooError

if TYPE_CHECKING:
    from ballyhoo.api.ice.machine import Ice
    from ballyhoo.api.images import Image
    from ballyhoo.api.machine import Machine
    from ballyhoo.play.ice_fit import IceFit
    from ballyhoo.play.player import Player

Roms = Annotated[
    list[str] | None,
    typer.Option("--os", metavar="FILE", help="An OS ROM in place of our monitor; twice for two."),
]
Disks = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE[,write]", help="A disk for drive 0; a second time, for drive 1."),
]
Seed = Annotated[int, typer.Option(metavar="N", min=0, help="For the registers at power-on.")]


class IceBench(Bench):
    def __init__(self, fit: "IceFit") -> None:
        super().__init__()
        self.files = fit.files
        self._fit = fit
        self._last: Ice | None = None

    def target_plugs(self, plugs: dict[str, str]) -> dict[str, str]:
        try:
            theirs, ours = self._fit.take_plugs(plugs), self._fit.plug
        except BallyhooError as error:
            raise UsageError(f"--plug: {error}") from None
        lines = (theirs | ours).values()
        if "j1" not in ours and any(line.lower().startswith("terminal") for line in lines):
            raise UsageError("--plug: the terminal is the ICE's CRT; use a pty or tcp:PORT")
        return theirs

    def build(self, make: Callable[[], "Machine"], image: "Image | None") -> "Ice":
        return self._fit(make, image)

    def attend(self, player: "Player") -> None:
        from ballyhoo.api.ice.machine import Ice
        from ballyhoo.play.ice_crt import attach_terminal

        ice, last, our_monitor = player.machine, self._last, not self._fit.roms
        assert isinstance(ice, Ice)
        self._last = ice
        if "j1" not in self._fit.plug:
            attach_terminal(ice, player, ours=our_monitor)
        if last is not None and last.running and our_monitor and not player.script.settings:
            ice.crt.write(b"G\r")  # the build before this one was running


def ice(os: Roms = None, disk: Disks = None, seed: Seed = 0, **shared: Any) -> None:
    """Run a program under the DNA ICE. The terminal is its CRT; type ? there for help.

    With no program and no machine, or with --machine none, the ICE runs alone.

    \b
    Examples:
      ballyhoo ice game.asm --watch
      ballyhoo ice --disk work.imd,write
      printf 'B O 0C\\nG\\nS 3\\n' | ballyhoo ice game.bin --headless
    """
    from ballyhoo.play.ice_fit import IceFit

    named = (shared["machine"] or "").strip().lower()
    alone = named == "none" or not (named or shared["program"] or shared["bios"])
    if alone and shared["bios"]:
        raise UsageError("--bios: the ICE alone has no system ROM; give its own with --os")
    if len(disk or []) > 2:
        raise UsageError("--disk: the ICE has two drives; leave one disk out")
    drives = {f"drive{number}": given for number, given in enumerate(disk or [])}
    context = shared["context"]
    if alone:
        context.params["machine"] = "board"
    context.obj = IceBench(IceFit(alone, roms=os or (), seed=seed, plug=drives))
    run(**shared)


# It takes every option of `run` before its own.
_PARAMETERS = [*inspect.signature(run).parameters.values()]
_PARAMETERS += [*inspect.signature(ice).parameters.values()][:-1]
ice.__signature__ = inspect.Signature(_PARAMETERS)  # type: ignore[attr-defined]
ice.__annotations__ = {parameter.name: parameter.annotation for parameter in _PARAMETERS}
