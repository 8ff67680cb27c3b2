"""Machines by name, and the guess of a program's machine."""

from collections.abc import Callable, Collection, Mapping

from ballyhoo.api.add_on import AddOn
from ballyhoo.api.add_on_images import is_for_add_on
from ballyhoo.api.add_on_plugs import CHOICES, DEFAULTS, FILE_SOCKETS
from ballyhoo.api.astrocade import SOCKETS as CONSOLE_SOCKETS
from ballyhoo.api.astrocade import Astrocade
from ballyhoo.api.board import Board
from ballyhoo.api.images import Image, Loadable, open_image
from ballyhoo.api.machine import Machine
from ballyhoo.api.msx import Msx
from ballyhoo.api.msx_images import is_for_msx, is_msx_bios
from ballyhoo.errors import BallyhooError


def _board(program: Image | None, *, bios: Loadable | None, plug: Mapping[str, str]) -> Board:
    if bios is not None:
        raise BallyhooError("the board has no system ROM; drop --bios")
    return Board(program, plug=plug)


MACHINES: dict[str, Callable[..., Machine]] = {
    "astrocade": Astrocade,
    "add-on": AddOn,
    "msx": Msx,
    "board": _board,
}
SOCKETS: dict[str, Collection[str]] = {
    "astrocade": CONSOLE_SOCKETS,
    "add-on": [*CHOICES, *DEFAULTS],
    "msx": ("a", "b"),
    "board": ("am9511",),
}
# Sockets that take files or ports of the host, which a trial of the other plugs must leave alone.
OPEN_SOCKETS: dict[str, tuple[str, ...]] = {"add-on": FILE_SOCKETS}


def _sets_verbl(image: Image) -> bool:
    """As an Astrocade's system ROM must to show anything: by name, or with OUT (0Ah),A."""
    return "VERBL" in image.symbols or b"\xd3\x0a" in image.data


def guess_machine(image: Image | None, bios: Image | None = None) -> str:
    if bios and is_msx_bios(bios):
        return "msx"
    if image and image.suffix != ".com" and is_for_msx(image):
        return "msx"
    if image and is_for_add_on(image):
        return "add-on"
    if image and image.program and (image.origin or 0) < 0x2000 and not _sets_verbl(image):
        return "board"
    return "board" if image and image.suffix == ".com" else "astrocade"


def open_machine(
    program: Loadable | None,
    machine: str | None = None,
    bios: Loadable | None = None,
    plug: Mapping[str, str] | None = None,
    **settings: object,
) -> Machine:
    """`settings` are those that only one machine takes, such as the MSX's `hz`."""
    image = open_image(program, "program")
    return MACHINES[machine or guess_machine(image)](image, bios=bios, plug=plug or {}, **settings)
