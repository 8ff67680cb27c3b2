"""`ballyhoo debug`."""

import os
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from ballyhoo.cli import options
from ballyhoo.cli.bench import Bench
from ballyhoo.cli.ice import IceBench

if TYPE_CHECKING:
    from ballyhoo.play.debug_setup import DebugSetup

Symbols = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help="Symbols from zmac, pasmo, sjasmplus or SDCC."),
]
Ice = Annotated[bool, typer.Option("--ice", help="Put the DNA ICE in front of the machine.")]
Gdb = Annotated[
    int | None,
    typer.Option(
        metavar="PORT", min=0, max=0xFFFF, help="Serve GDB on this port of 127.0.0.1; 0 picks one."
    ),
]


def debug(
    context: typer.Context,
    program: options.Program = None,
    machine: options.MachineName = None,
    bios: options.Bios = None,
    plug: options.Plug = None,
    hz: options.Hz = None,
    mapper: options.Mapper = None,
    symbols: Symbols = None,
    headless: options.Headless = False,
    input: options.Input = None,
    load_state: options.LoadState = None,
    check: options.Check = False,
    strict: options.Strict = False,
    ice: Ice = False,
    gdb: Gdb = None,
) -> None:
    """Debug a program at source level, forwards and backwards.

    \b
    Examples:
      ballyhoo debug game.asm
      ballyhoo debug game.asm < commands.txt
      ballyhoo debug game.bin --symbols game.sym --gdb 3333
    """
    from ballyhoo.api.lines.terminal import exit_on_signals
    from ballyhoo.play.debug_setup import DebugSetup
    from ballyhoo.play.ice_fit import for_debugging

    lines = options.parse_plugs(plug).values()
    if gdb is None and any(line.strip().lower().startswith("terminal") for line in lines):
        raise options.UsageError("--plug: the terminal is the debugger's; use a pty or tcp:PORT")
    bench = (
        IceBench(for_debugging(bool(machine or program or bios), load_state)) if ice else Bench()
    )
    setup = DebugSetup(**vars(bench.setup(context.params)))
    exit_on_signals()
    if gdb is None:
        raise typer.Exit(_debug_here(setup, headless))
    from ballyhoo.remote.gdb.server import serve

    serve(setup, gdb, headless)


def _debug_here(setup: "DebugSetup", headless: bool) -> int:
    if os.environ.get("TERM") != "dumb" and all(s and s.isatty() for s in (sys.stdin, sys.stdout)):
        from ballyhoo.tui.terminal import run_terminal

        return run_terminal(setup, headless)
    from ballyhoo.tui.plain import run_plain

    return run_plain(setup)
