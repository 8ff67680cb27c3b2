"""The names, arguments, controls, sockets and flags that releases promise to keep.

A line, or a word of a list, may be added to public_surface.txt, but never changed or removed.
Running this file as a script prints the present surface.
"""

import dataclasses
import inspect
import re
from pathlib import Path

import msgspec
import typer.main

import ballyhoo
from ballyhoo.api import add_on_plugs, astrocade, msx_ports
from ballyhoo.api.catalogue import MACHINES
from ballyhoo.api.decks import CassetteDeck
from ballyhoo.api.ice import plugs as ice_plugs
from ballyhoo.api.ice.disks import DiskDrive
from ballyhoo.api.ice.sockets import SpareSocket
from ballyhoo.api.machine import Machine
from ballyhoo.api.views import REGISTERS, Controls
from ballyhoo.asm.problems import Diagnostic
from ballyhoo.asm.program import Call, Span
from ballyhoo.cli.main import app
from ballyhoo.debug.breakpoints import Access, Breakpoint
from ballyhoo.debug.checks import Hazard
from ballyhoo.debug.debugger import Stop, Write
from ballyhoo.debug.inspector import Frame, Line
from ballyhoo.debug.profile import figures
from ballyhoo.debug.sources import Location
from ballyhoo.devices.msx.cartridge import MAPPERS
from ballyhoo.firmware import FIRMWARE
from ballyhoo.remote.dap.arguments import Launch
from ballyhoo.testing import plugin
from ballyhoo.testing.bench import Bench

# What the exported classes and the pytest fixture hand out.
HANDED_OUT = [Machine, Controls, CassetteDeck, DiskDrive, SpareSocket, Bench]
HANDED_OUT += [msx_ports.MsxPort, msx_ports.ExcerptLevels, Call, Span, Diagnostic]
HANDED_OUT += [Access, Breakpoint, Frame, Hazard, Line, Location, Stop, Write]
HANDED_OUT += [figures.Routine, figures.Line]


def arguments(function):
    signature = inspect.signature(function)
    plain = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    plain = [p for p in plain if p.name != "self"]
    return str(signature.replace(parameters=plain, return_annotation=signature.empty))


def members(kind):
    """Its own, with the attributes that it sets. Those of `Machine` are listed only there."""
    names = set()
    for base in kind.__mro__:
        if base.__module__.startswith("ballyhoo") and (base is kind or base is not Machine):
            names |= {*vars(base), *re.findall(r"self\.(\w+)(?::.+)? = ", inspect.getsource(base))}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    for name in sorted(name for name in names if not name.startswith("_")):
        member = getattr(kind, name, None)
        yield f"{kind.__name__}.{name}{arguments(member) if inspect.isfunction(member) else ''}"


def flags(command, path):
    for parameter in command.params:
        yield from (f"{path} {flag}" for flag in parameter.opts)
    for name, inner in sorted(getattr(command, "commands", {}).items()):
        yield f"{path} {name}"
        yield from flags(inner, f"{path} {name}")


def lists():
    yield "registers", REGISTERS
    for name in ("Astrocade", "AddOn", "Msx", "Ice", "Board"):
        yield f"controls of {name}", getattr(ballyhoo, name)().controls
    expanded = ballyhoo.Astrocade(plug={"expansion": "blue-ram-4k"})
    yield "controls of an expansion", [c for c in expanded.controls if c.startswith("expansion")]
    for name, sockets in (("Astrocade", astrocade.SOCKETS), ("AddOn", add_on_plugs.CHOICES)):
        yield from ((f"socket {socket} of {name}", sockets[socket]) for socket in sockets)
    yield "other sockets of AddOn", add_on_plugs.DEFAULTS
    yield "sockets of Ice", ice_plugs.DEFAULTS
    yield "devices of Msx", msx_ports.BUILT_IN
    yield "mappers", MAPPERS
    yield "machines", MACHINES
    yield "firmware", FIRMWARE
    yield "DAP launch", [field.encode_name for field in msgspec.structs.fields(Launch)]
    yield "pytest", re.findall(r'"(--z80-\w+)"', inspect.getsource(plugin))


def surface():
    exported = [getattr(ballyhoo, name) for name in ballyhoo.__all__]
    for thing in exported:
        made_by_users = not dataclasses.is_dataclass(thing) and (
            inspect.isfunction(thing) or "__init__" in vars(thing)
        )
        yield thing.__name__ + (arguments(thing) if made_by_users else "")
    for kind in filter(inspect.isclass, exported + HANDED_OUT):
        yield from members(kind)
    for title, words in lists():
        yield f"{title}: {' '.join(words)}"
    yield from flags(typer.main.get_command(app), "ballyhoo")


def test_the_surface_is_what_was_promised():
    promised = Path(__file__).with_name("public_surface.txt").read_text("utf-8").splitlines()
    assert list(surface()) == promised


if __name__ == "__main__":
    print(*surface(), sep="\n")
