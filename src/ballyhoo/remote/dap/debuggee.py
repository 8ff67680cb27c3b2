"""One build of the program under its debugger, and what each of the editor's steps means."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ballyhoo.api.lines.terminal import Terminal
from ballyhoo.debug.debugger import Stop
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.play.conversation import serial_links
from ballyhoo.play.crt import Crt
from ballyhoo.play.debug_setup import DebugSetup, enter_program
from ballyhoo.play.ice_fit import for_debugging
from ballyhoo.remote.dap.arguments import Launch
from ballyhoo.remote.dap.variables import Variables

MOVES = ("continue", "reverseContinue", "next", "stepIn", "stepOut", "stepBack")


def setup_for(launch: Launch, home: Path) -> DebugSetup:
    """`cwd` starts from `home`, so that it means the same at a restart."""
    try:
        os.chdir(home / (launch.cwd or ""))
    except (OSError, ValueError):
        folder = printable(launch.cwd or str(home))
        raise BallyhooError(f"{folder}: no such folder; correct cwd") from None
    plug = launch.plug
    if isinstance(plug, list):
        plug = dict(text.partition("=")[::2] for text in plug)
    setup = DebugSetup(
        launch.program,
        launch.machine,
        launch.bios,
        plug,
        launch.hz,
        launch.mapper,
        [launch.symbols] if isinstance(launch.symbols, str) else launch.symbols,
        launch.input,
        launch.load_state,
        hazards="stop" if launch.strict else "warn" if launch.check else None,
    )
    if not launch.ice:
        return setup
    fit = for_debugging(bool(setup.program or setup.machine or setup.bios), setup.load_state)
    return replace(setup, plug=fit.take_plugs(plug), fit=fit)


class Debuggee:
    def __init__(self, setup: DebugSetup) -> None:
        self.debugger = setup.open()
        self._fresh = setup.load_state is None
        self.variables = Variables(self.debugger)
        self.crt = Crt(self.debugger.machine)
        self.in_macro = False
        """Whether the user is looking at a macro's own lines, or at the line that uses it."""
        if any(isinstance(link.peer, Terminal) for link in serial_links(self.debugger.machine)):
            self.close()
            raise BallyhooError("plug: there is no terminal here; use pty or tcp:PORT")

    def close(self) -> None:
        self.debugger.machine.close()

    def move(self, command: str, granularity: str) -> Callable[[], Stop]:
        """What carries out one of `MOVES`."""
        debugger, exact = self.debugger, granularity == "instruction"
        inside, location = self.in_macro, debugger.location
        match command:
            case "continue":
                return debugger.resume
            case "reverseContinue":
                return debugger.reverse
            case "next":
                return lambda: debugger.step_over(instruction=exact or inside)
            case "stepBack" if exact:
                return debugger.step_back
            case "stepBack":
                return lambda: self._entering(debugger.step_back_over(instruction=inside), inside)
            case "stepIn" if exact:
                return debugger.step
            case "stepIn" if location.macros and not inside:
                return lambda: self._entering(Stop("done", location, 0), True)
            case "stepIn":
                return debugger.step_in
            case "stepOut" if inside:
                return debugger.step_over
        debugger._steps.caller_depth()  # refuses now if there is no caller
        return debugger.step_out

    def _entering(self, stop: Stop, enter: bool) -> Stop:
        self.in_macro = enter
        return stop

    def run(self, move: Callable[[], Stop]) -> Stop:
        self.in_macro, start = False, self.debugger.machine.cycles
        try:
            return move()
        finally:
            self.variables.last_move = self.debugger.machine.cycles - start
            shown = self.in_macro or self.debugger._steps.in_mid_line()
            self.in_macro = shown and bool(self.debugger.location.macros)

    def prepare(self, stop_on_entry: bool) -> str:
        """Get the machine to where the editor takes over. Gives a note if there is one."""
        return enter_program(self.debugger, self._fresh) if stop_on_entry else ""

    def start(self) -> Stop:
        """`resume`, but a breakpoint on the very first instruction counts."""
        debugger = self.debugger
        if hit := debugger._points.stopping(debugger._motion.on_log):
            return Stop("breakpoint", debugger.location, 0, *hit)
        return debugger.resume()
