"""The host's keyboard as the keyboard of a machine that has a typist."""

from collections.abc import Callable

import pygame

from ballyhoo.api.machine import Machine
from ballyhoo.api.typing_text import queue_text
from ballyhoo.devices.typist import CONTROL, HOLD
from ballyhoo.errors import BallyhooError
from ballyhoo.window.bindings import Bindings
from ballyhoo.window.hands import Hands
from ballyhoo.window.keyboard import HOST_SHORTCUT, Keyboard, alt_chord, key_name

MODE_KEY, PASTE_KEY, STICKS_KEY = "f6", "f9", "f10"
_LONGEST_PASTE = 1 << 16


class TypingKeys:
    """While typing, a key gives the character that it gives on the host, whatever chord the
    machine needs for that. Otherwise the keys do what `Bindings.keys` says."""

    def __init__(self, hands: Hands, notify: Callable[[str], None]) -> None:
        self.machine: Machine | None = None  # None while it takes no input
        self._hands = hands
        self._notify = notify
        self._playing = Keyboard(hands)
        self._switched = False
        self._last_key: int | None = None

    def handle(self, event: pygame.Event, bindings: Bindings) -> None:
        typing, machine = bindings.typing, self.machine
        if event.type == pygame.KEYUP and event.key == self._last_key:
            self._hands.release("stroke")
        if typing is None or machine is None or event.type != pygame.KEYDOWN:
            self._playing.handle(event, bindings)
            return
        key, modifiers = key_name(event), getattr(event, "mod", 0)
        if key == MODE_KEY:
            self._switched = not self._switched
            self._playing.sticks = False
            self._notify(f"Keys: {'typing' if self._typing(bindings) else typing.otherwise}")
        elif key == STICKS_KEY and bindings.stick_keys:
            self._playing.sticks = self._typing(bindings) or not self._playing.sticks
            self._switched = typing.at_start
            self._notify(f"Keys: {'joysticks' if self._playing.sticks else typing.otherwise}")
        elif key == PASTE_KEY or (key == "v" and modifiers & pygame.KMOD_GUI):
            self._paste(machine)
        elif not self._typing(bindings):
            self._playing.handle(event, bindings)
        elif action := typing.keys.get(alt_chord(event) or key):
            self._hands.press(("key", event.key), action)
        elif not modifiers & HOST_SHORTCUT:
            self._type(machine, event, key)

    def _typing(self, bindings: Bindings) -> bool:
        return bindings.typing is not None and bindings.typing.at_start != self._switched

    def _type(self, machine: Machine, event: pygame.Event, key: str) -> None:
        character = getattr(event, "unicode", "")
        if getattr(event, "mod", 0) & pygame.KMOD_CTRL and len(key) == 1 and "a" <= key <= "z":
            character = chr(ord(key) & 0x1F)
        typist = machine._hardware.typist
        if typist is not None and character in typist.chords:
            machine.controls[CONTROL] = ord(character)
            self._last_key = event.key
            self._hands.press("stroke", HOLD if HOLD in machine.controls else None)

    def _paste(self, machine: Machine) -> None:
        typist = machine._hardware.typist
        if typist is not None and typist.left() > 1:
            machine.controls[CONTROL] = 0
            self._notify("Typing stopped")
            return
        try:
            text = pygame.scrap.get_text()
            if not 0 < len(text) <= _LONGEST_PASTE:
                raise BallyhooError("the clipboard must hold 1 to 65,536 characters of text")
            queue_text(machine, text)
            self._notify(f"Typing {len(text):,} characters  ·  F8 hurries, F9 stops")
        except (BallyhooError, pygame.error) as error:
            self._notify(f"Nothing pasted: {error}")
