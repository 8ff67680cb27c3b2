"""The options that the commands which run a machine share."""

import contextlib
import re
from collections.abc import Collection
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Annotated

import typer

from ballyhoo.api.checks import choose, hex_number, tidy
from ballyhoo.errors import BallyhooError
from ballyhoo.files import at_home

if TYPE_CHECKING:
    from ballyhoo.play.outputs import Dump

_RECORDING = b"# Ballyhoo input"


def _file(help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="FILE", help=help)
    return option


Program = Annotated[
    str | None,
    typer.Argument(metavar="PROGRAM", help="Source, a HEX file, or a cartridge, zipped or not."),
]
MachineName = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="astrocade, add-on, msx or board. Guessed if left out."),
]
Bios = Annotated[str | None, _file("A system ROM to use in place of the built-in one.")]
Plug = Annotated[
    list[str] | None,
    typer.Option(metavar="SOCKET=DEVICE", help="Plug in a device: expansion=blue-ram-32k."),
]
Hz = Annotated[
    int | None, typer.Option(metavar="50|60", help="The MSX's frame rate; 50 if left out.")
]
Mapper = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="MSX: plain, konami, konami-scc, ascii8 or ascii16. Guessed if left out.",
    ),
]
Headless = Annotated[bool, typer.Option("--headless", help="No window, and as fast as possible.")]
Frames = Annotated[int | None, typer.Option(metavar="N", min=0, help="Stop after N frames.")]
Input = Annotated[str | None, _file("Set controls from lines such as '60 keypad.1=1'.")]
Record = Annotated[str | None, _file("Write every change of a control, for --input.")]
Watch = Annotated[
    bool, typer.Option("--watch", help="Build and start again whenever a file is saved.")
]
Png = Annotated[str | None, _file("Write the last frame.")]
Wav = Annotated[str | None, _file("Write the sound.")]
Video = Annotated[str | None, _file("Write picture and sound: .mp4, .mkv, .webm or .mov.")]
Vcd = Annotated[str | None, _file("Write the pins of the MSX's joystick ports, for GTKWave.")]
Dumps = Annotated[
    list[str] | None,
    typer.Option(metavar="ADDR:LEN:FILE", help="Write memory at the end. ADDR and LEN are hex."),
]
SaveState = Annotated[str | None, _file("Save the machine at the end.")]
LoadState = Annotated[str | None, _file("Start from a saved machine.")]

Check = Annotated[bool, typer.Option("--check", help="Warn of what would fail on real hardware.")]
Strict = Annotated[bool, typer.Option("--strict", help="As --check, but stop at the first.")]


class UsageError(BallyhooError):
    """The command line itself is wrong: exit status 2."""


def typed(word: str) -> str:
    """For a command that the user is to copy. Every usual shell takes double quotes."""
    return f'"{word}"' if re.search(r"[\s()\[\]&;'!]", word) else word


def choice(option: str, what: str, name: str, known: Collection[str]) -> str:
    """The known name for what was given after `option`."""
    try:
        return choose(what, name, known)
    except BallyhooError as error:
        raise UsageError(f"{option}: {error}") from None


def parse_machine(name: str | None) -> str | None:
    from ballyhoo.api.catalogue import MACHINES

    if tidy(name) == "ice":
        raise UsageError("--machine: the ICE stands in front of a machine; use ballyhoo ice")
    return None if name is None else choice("--machine", "machine", name, MACHINES)


def refuse_medium(program: str, machine: str | None) -> None:
    """A tape, a disk or a recording is no program, though its owner will try it as one."""
    from ballyhoo.api.tape_files import is_sound

    if is_sound(program):
        way = f"ballyhoo run --machine add-on --plug {typed(f'deck1={program}')}"
        raise BallyhooError(f"{program}: is a sound recording; for the Add-On's tape, use {way}")
    if _is_recording(program):
        raise BallyhooError(
            f"{program}: is a recording of the controls; name its program, "
            f"and add --input {typed(program)}"
        )
    if machine is None and PurePath(program).suffix.lower() in (".imd", ".img"):
        raise BallyhooError(
            f"{program}: is named as a disk; use ballyhoo ice --disk {typed(program)}, "
            "or give --machine if it is a program"
        )


def _is_recording(name: str) -> bool:
    """Its usual suffix, .txt, is also one of source."""
    with contextlib.suppress(OSError, ValueError):
        if Path(name).is_file():  # a pipe can be read only once
            with Path(name).open("rb") as file:
                return file.read(len(_RECORDING)) == _RECORDING
    return False


def parse_plugs(texts: list[str] | None) -> dict[str, str]:
    plugs = {}
    for text in texts or ():
        socket, equals, device = text.partition("=")
        if not equals:
            raise UsageError(f"--plug {text}: write SOCKET=DEVICE, as in expansion=blue-ram-32k")
        plugs[socket] = at_home(device)
    return plugs


def plugged_files(texts: list[str] | None) -> list[str]:
    """Those that sockets only read."""
    plugs = parse_plugs(texts)
    return [plugs[name] for name in plugs if tidy(name) in ("opsys", "layout", "assembler")]


def check_plugs(machine: str, plugs: dict[str, str]) -> None:
    """An empty machine tells whether it has these sockets and devices."""
    from ballyhoo.api.catalogue import OPEN_SOCKETS, open_machine
    from ballyhoo.api.lines.link import peer_opener

    left_out = OPEN_SOCKETS.get(machine, ())
    tried = {name: device for name, device in plugs.items() if tidy(name) not in left_out}
    try:
        if tried:
            open_machine(None, machine, None, tried)
        for name in plugs:
            if tidy(name) == "serial":
                peer_opener(plugs[name])
    except BallyhooError as error:
        elsewhere = _home_of(plugs, machine) if "unknown socket" in str(error) else ""
        raise UsageError(f"--plug: {error}{elsewhere}") from None


def _home_of(plugs: dict[str, str], machine: str) -> str:
    """How to get a socket that `machine` lacks."""
    from ballyhoo.api.catalogue import SOCKETS
    from ballyhoo.api.ice.plugs import DEFAULTS

    homes = {f"--machine {name}": sockets for name, sockets in SOCKETS.items()}
    lacking = {tidy(name) for name in plugs}.difference(SOCKETS[machine])
    for way, sockets in (*homes.items(), ("ballyhoo ice", DEFAULTS)):
        if lacking.issubset(sockets):
            return f", or use {way}"
    return ""


def check_msx_settings(machine: str, hz: int | None, mapper: str | None) -> None:
    from ballyhoo.devices.msx.cartridge import MAPPERS

    if machine != "msx" and (hz, mapper) != (None, None):
        raise UsageError("--hz and --mapper are for the MSX; drop them, or add --machine msx")
    if hz not in (None, 50, 60):
        raise UsageError(f"--hz {hz}: choose 50 or 60")
    if mapper is not None:
        choice("--mapper", "mapper", mapper, MAPPERS)


def parse_dump(text: str) -> "Dump":
    from ballyhoo.play.outputs import Dump

    *numbers, path = text.split(":", 2)
    match [hex_number(number, 0xFFFFFFFF) for number in numbers]:
        case [int(address), int(length)] if path:
            if address + length > 0x10000:
                raise UsageError(f"--dump {text}: reaches past FFFF; ADDR and LEN are hexadecimal")
            return Dump(address, length, at_home(path))
    raise UsageError(f"--dump {text}: write ADDR:LEN:FILE in hex, as in 4000:1000:ram.bin")
