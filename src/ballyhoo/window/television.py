"""The window of a machine that a debugger runs."""

import time

import pygame

from ballyhoo.core.screen import Screen
from ballyhoo.debug.debugger import Debugger
from ballyhoo.formats.input_script import Script
from ballyhoo.play.debug_setup import ScriptLink
from ballyhoo.play.player import Player
from ballyhoo.window.bindings import Topic
from ballyhoo.window.commands import COMMANDS
from ballyhoo.window.keyboard import key_name
from ballyhoo.window.pace import Pace
from ballyhoo.window.picture import Picture
from ballyhoo.window.session import Session
from ballyhoo.window.viewer import IDLE_SECONDS, Viewer

_KEYS = ("f1", "f2", "f3", "f4", "f5", "f8", "f11", "f12")  # time is the debugger's to move
_WHILE_RUNNING = ("f2", "f3")


class Television(Session, Viewer):
    def __init__(self, debugger: Debugger, name: str) -> None:
        super().__init__(name, Player(debugger.machine, Script([]), None))
        keys = [(COMMANDS[key].title, key.upper()) for key in _KEYS]
        self.display._window_keys = Topic("Window", keys)
        self._next_player = None
        self._stopped = True
        self._attended = 0.0
        self.show(debugger)

    def show(self, debugger: Debugger) -> None:
        machine, hardware = debugger.machine, debugger.machine._hardware
        self._debugger = debugger
        self._scripted = any(isinstance(link, ScriptLink) for link in machine._links)
        self._was_replaying = True
        self.player = Player(machine, Script([]), None)
        self._bind(self.player)
        self._pace = Pace(machine._frame_seconds)
        if screen := hardware.screen:
            self._tube = Screen(screen.width, screen.height, screen.palette, screen.dot_aspect)
            self.display._picture = Picture(self.display.renderer, self._tube)
        self._draw()  # the first drawing is slow
        pygame.event.clear(pygame.MOUSEMOTION)  # a window that opens under the mouse reports one

    @property
    def replaying(self) -> bool:
        history = self._debugger._history
        return history is not None and history.in_the_past

    def frame(self) -> None:
        self._stopped = False
        self._take_events()
        self._work_the_controls()
        self._present(self._debugger.machine, self._pace)

    def _work_the_controls(self) -> None:
        """The past keeps its own input until the player holds a key, which starts a new future."""
        controls, history = self._debugger.machine.controls, self._debugger._history
        if history and self.hands._held:
            self._was_replaying |= self.replaying
            history.forget_future()
        if self.replaying:
            self._was_replaying = True
            self.hands.forget_taps()
            return
        if self._was_replaying and not self._scripted:
            self.hands.take_over(controls)
        self._was_replaying = False
        self.hands.apply(controls)

    def search(self) -> None:
        self._rest(interruptible=True)

    def idle(self) -> None:
        self._rest(interruptible=False)

    def _rest(self, interruptible: bool) -> None:
        if time.monotonic() < self._attended + IDLE_SECONDS / 2:
            return
        self._stopped = not interruptible
        self._was_replaying |= self.replaying
        self.sound.rest()
        self._take_events()
        self.hands.forget_taps()
        self._draw()
        self._attended = time.monotonic()

    def _take_events(self) -> None:
        self.paused = self._stopped  # so nothing is typed into a stopped machine
        if not self._attend() or self.paused != self._stopped:
            self._debugger.pause()

    def _draw(self) -> None:
        if screen := self._debugger.machine._hardware.screen:
            if self._stopped:
                screen.settle()
            self._tube.shown = screen.canvas if self._stopped else screen.shown
        self.display.draw()

    def _status(self) -> str:
        if not self._stopped:
            return super()._status()
        machine = self._debugger.machine
        line = machine._hardware.scan_line(machine.cycles)
        return f"Stopped in frame {machine.frame}, line {line}"

    def _window_key(self, event: pygame.Event) -> bool:
        key = key_name(event) if event.type == pygame.KEYDOWN else ""
        if getattr(event, "mod", 0) & pygame.KMOD_SHIFT:
            key = f"shift+{key}"
        if key in COMMANDS and (key not in _KEYS or (self._stopped and key in _WHILE_RUNNING)):
            return True
        return super()._window_key(event)
