"""One open window, and the loop that plays a run in it."""

import contextlib
import signal
import threading
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

import pygame

from ballyhoo.api.machine import Machine
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.play.notices import failure_text
from ballyhoo.play.outputs import Outputs
from ballyhoo.play.player import Player
from ballyhoo.window.bindings import Bindings
from ballyhoo.window.commands import COMMANDS, WINDOW_KEYS
from ballyhoo.window.display import Display
from ballyhoo.window.gamepads import Gamepads
from ballyhoo.window.hands import Hands
from ballyhoo.window.keyboard import key_name
from ballyhoo.window.machines import bindings_for
from ballyhoo.window.mouse import Mouse
from ballyhoo.window.pace import Pace
from ballyhoo.window.rewind import Rewind
from ballyhoo.window.sound import Sound, open_device
from ballyhoo.window.typing_keys import TypingKeys

if TYPE_CHECKING:
    from ballyhoo.play.watch import Watch

_GREETING = "Press F1 for the keys"
_GREETING_SECONDS = 8
_IDLE_SECONDS = 0.03


class Session:
    """`name` is the program's, for the title and for the files that keys write."""

    def __init__(self, name: str, player: Player | None, watch: "Watch | None" = None) -> None:
        self.name = name
        self.player = player
        self.bindings = Bindings()
        self.paused = False
        self.fast = False
        self.rewinding = False
        self.closed = False
        title = f"{printable(name)} - Ballyhoo (F1 for the keys)"
        self.display = Display(title, player.machine if player else None, WINDOW_KEYS)
        self.sound = Sound(open_device())
        self.hands = Hands()
        self.mouse = Mouse(self.hands, self.display)
        self._gamepads = Gamepads(self.hands, self.display.notify)
        self._keys = TypingKeys(self.hands, self.display.notify)
        self._devices = (self._keys, self._gamepads, self.mouse)
        self.greeting_ends = time.monotonic() + _GREETING_SECONDS
        self._watch = watch
        self._next_player = player
        self._fault: str | None = None  # what stopped this build's run

    @property
    def replaying(self) -> bool:
        """A recording has the controls to itself until its end."""
        return self.player is not None and self.player.frame < (self.player.script.end or 0)

    def run(self, outputs: Outputs) -> None:
        """Play until the window is closed or the run ends. Each build is a run of its own."""
        with contextlib.closing(self), self._closing_on_signals():
            self._await_build()
            while player := self._next_player:
                self._begin(player)
                try:
                    with (
                        outputs.writing(player),
                        contextlib.closing(Rewind(player.machine)) as past,
                    ):
                        self._play(player, past)
                except BallyhooError as error:  # as from --strict: the next save may mend it
                    if self._watch is None or self.closed or player.finished:
                        raise
                    self._fault = failure_text(error)
                    self._watch.report(error)
                    self._await_build()

    def _await_build(self) -> None:
        while self._next_player is None and self._attend():
            self._idle()

    def _begin(self, player: Player) -> None:
        self.player, self._next_player = player, None
        self.paused = self.rewinding = False
        self._fault = None
        self._bind(player)
        if not player.script.settings and not self.replaying:
            self.hands.take_over(player.machine.controls)

    def _bind(self, player: Player) -> None:
        self.bindings = bindings_for(player.machine)
        self.display.show(player.machine, self.bindings)

    def _play(self, player: Player, rewind: Rewind) -> None:
        machine = player.machine
        period = machine._frame_seconds
        self.display.draw()  # the first drawing is slow
        pygame.event.clear(pygame.MOUSEMOTION)  # a window that opens under the mouse reports one
        pace = Pace(period)
        rewound = False
        while not player.finished and self._attend():
            if self.rewinding:
                self._go_back(rewind, pace)
                rewound = True
                continue
            if self.paused:
                self._idle()
                pace = Pace(period)
                continue
            if not self.replaying:
                if rewound or player.frame == player.script.end:
                    self.hands.take_over(machine.controls)
                self.hands.apply(machine.controls)
            rewound = False
            player.advance()
            self._present(machine, pace)
        self.sound.rest()

    def _present(self, machine: Machine, pace: Pace) -> None:
        """Sound and show the frame that has just ended, and wait until the next is due."""
        if self.fast:
            self.sound.rest()
        else:
            self.sound.play(machine.audio)
        if pace.should_draw(self.fast):
            self._draw()
        pace.wait(self.fast)

    def _draw(self) -> None:
        self.display.draw()

    def close(self) -> None:
        self.sound.close()
        self._gamepads.close()
        self.display.close()

    def _go_back(self, rewind: Rewind, pace: Pace) -> None:
        self.sound.rest()
        if not rewind.back_one_frame():
            self.display.notify("This is the start", 0.2)
        if pace.should_draw(False):
            self.display.draw()
        pace.wait(False)

    def _idle(self) -> None:
        self.sound.rest()
        self.hands.forget_taps()
        self.display.draw()
        time.sleep(_IDLE_SECONDS)

    def _attend(self) -> bool:
        """Take in events and saved files, and say whether the present run goes on."""
        listening = not self.replaying and not self.paused
        self._keys.machine = self.player.machine if self.player and listening else None
        if self.player and self.bindings.outdated():
            self._bind(self.player)
            self.mouse.start_over()
        for event in pygame.event.get():
            if event.type in (pygame.QUIT, pygame.WINDOWCLOSE):
                self.closed = True
            elif not self._window_key(event):
                for device in self._devices:
                    device.handle(event, self.bindings)
        if self._watch and not self.closed:
            self._rebuild_if_saved(self._watch)
        self.display.status = self._status()
        return not self.closed and self._next_player is None

    def _rebuild_if_saved(self, watch: "Watch") -> None:
        if watch.due():
            self.sound.rest()
            self._next_player = watch.build()
            if self._next_player:
                self.display.notify("Restarted", 1)
        self.display.error = watch.error or self._fault

    def _status(self) -> str:
        if self.rewinding:
            return "Rewinding"
        if self.paused:
            return "Paused  ·  F2 goes on"
        if self.fast:
            return "Fast-forward"
        if self.replaying:
            return "Replaying"
        if time.monotonic() < self.greeting_ends:
            return _GREETING if self.sound.device else f"{_GREETING}  ·  No sound device"
        return ""

    def _window_key(self, event: pygame.Event) -> bool:
        """Act on one of the window's own keys, and say whether that used the event up."""
        if event.type not in (pygame.KEYDOWN, pygame.KEYUP):
            return False
        key, modifiers = key_name(event), getattr(event, "mod", 0)
        command = COMMANDS.get(key)
        if event.type == pygame.KEYUP:
            if command and command.release:
                command.release(self)
            return False
        if modifiers & pygame.KMOD_SHIFT:
            command = COMMANDS.get(f"shift+{key}")
        if key == "escape" and self.display.help:
            self.display.show_help(False)
        elif key == "escape" and self.display.full_screen and key not in self.bindings.keys:
            self.display.set_full_screen(False)
        elif command and not modifiers & pygame.KMOD_ALT:
            try:
                command.press(self)
            except (BallyhooError, pygame.error) as error:
                self.display.notify(printable(str(error)), 5)
        else:
            return False
        return True

    @contextlib.contextmanager
    def _closing_on_signals(self) -> Iterator[None]:
        """Ctrl-C ends the run between two frames, as closing the window does."""

        def close(*_: object) -> None:
            self.closed = True

        with contextlib.ExitStack() as stack:
            if threading.current_thread() is threading.main_thread():
                for number in (signal.SIGINT, signal.SIGTERM):
                    stack.callback(signal.signal, number, signal.signal(number, close))
            yield
