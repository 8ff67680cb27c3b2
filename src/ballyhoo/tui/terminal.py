"""One thread for everything, because SDL and Textual both want the main one.

A command blocks, and gives the event loop a turn between two frames. So the panes read the
machine directly, and never find it in mid-instruction.
"""

import asyncio
import contextlib
import os
import time
from collections.abc import Coroutine
from typing import Any

from rich.text import Text

from ballyhoo.errors import BallyhooError
from ballyhoo.play.debug_setup import DebugSetup
from ballyhoo.tui.app import DebuggerApp
from ballyhoo.tui.commands import execute, parse
from ballyhoo.tui.keys import KEYS_HELP
from ballyhoo.tui.log_pane import Log
from ballyhoo.tui.session import Host, Session
from ballyhoo.tui.views.look import ALARM, FAINT, line
from ballyhoo.window.pace import Pace
from ballyhoo.window.viewer import Viewer, open_viewer

# In seconds:
_TURN = 0.002
_IDLE_TURN = 0.01
_BETWEEN_TURNS = 0.015
_UNDISTURBED = 0.05  # so a step ends before the next key is read
_BETWEEN_DRAWINGS = 0.15
_TYPE_AHEAD = 0.5  # for this long, what is typed waits for the running command to end


class Terminal(Host):
    more_help = KEYS_HELP

    def __init__(self, setup: DebugSetup, headless: bool) -> None:
        self._log = Log()
        self.session = session = Session(setup, self)
        with contextlib.ExitStack() as stack:
            stack.callback(session.close)
            self._viewer = open_viewer(session.debugger, setup.name, headless)
            stack.callback(lambda: self._viewer.close())
            self._loop = asyncio.new_event_loop()
            stack.callback(self._loop.close)
            self.app = DebuggerApp(session, self._log, type(self._viewer) is not Viewer)
            self._closing = stack.pop_all()
        self._began = self._turned = self._drawn = 0.0

    def run(self, front: Coroutine[Any, Any, object]) -> None:
        """`front` runs the app. Commands are obeyed until it ends."""
        session, self._front = self.session, self._loop.create_task(front)
        with self._closing, session.warnings_said():
            try:
                while not (self._front.done() or session.ended):
                    self._turn(0 if self.app.waiting else _IDLE_TURN)
                    self._viewer.idle()
                    if self.app.waiting and not session.ended:
                        self._began, self._pace = time.monotonic(), self._true_speed()
                        self._obey(self.app.waiting.popleft())
            finally:
                session.ended = True
                if not self._front.done():
                    self._loop.call_soon(self.app.exit)
                self._loop.run_until_complete(self._front)

    def _true_speed(self) -> Pace:
        return Pace(self.session.machine._frame_seconds)

    def _obey(self, text: str) -> None:
        name, self._log.unread = "", 0
        self.say(line((f"> {text}", FAINT)))
        try:
            name = parse(text)[0].name
            execute(self.session, text)
        except BallyhooError as error:
            self.session.say(*(line((row, ALARM)) for row in str(error).split("\n")))
        self._loop.call_soon(self.app.call_later, self.app.command_ended, name)

    def _turn(self, seconds: float) -> None:
        self._loop.run_until_complete(asyncio.sleep(seconds))
        self._turned = time.monotonic()
        if self._viewer.closed:  # the picture moves into the terminal
            self._viewer.close()
            self._viewer, self.app.has_window = Viewer(), False
            self._loop.call_soon(self.app.call_later, self.app.show)
        if self._front.done():
            self.session.ended = self.session.interrupted = True

    def say(self, text: Text) -> None:
        self._log.add(text)

    def quote(self, rows: list[Text]) -> None:
        """The code pane shows it."""

    def frame(self) -> None:
        session = self.session
        if session.full_speed or session.hurrying or session.machine._hardware.screen is None:
            self.search()
        elif self.app.has_window:
            self._viewer.frame()
            self._attend()
        else:
            self._attend()
            self._pace.wait(False)
        if self.app.waiting and time.monotonic() > self._began + _TYPE_AHEAD:
            self._obey(self.app.waiting.popleft())

    def search(self) -> None:
        self._viewer.search()
        if time.monotonic() > max(self._turned + _BETWEEN_TURNS, self._began + _UNDISTURBED):
            self._attend()

    def _attend(self) -> None:
        if time.monotonic() > max(self._drawn, self._began) + _BETWEEN_DRAWINGS:
            self._drawn, self._log.unread = time.monotonic(), 0
            self._loop.call_soon(self.app.call_later, self.app.show)
        self._turn(_TURN)

    def reloaded(self) -> None:
        self._viewer.show(self.session.debugger)


def run_terminal(setup: DebugSetup, headless: bool) -> int:
    terminal = Terminal(setup, headless)
    errors = os.dup(2)
    os.dup2(1, 2)  # Textual draws on standard error, which may lead to a file
    try:
        terminal.run(terminal.app.run_async())
    finally:
        os.dup2(errors, 2)
        os.close(errors)
    return terminal.app.return_code or 0
