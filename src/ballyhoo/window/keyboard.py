"""The host's keyboard."""

import string

import pygame

from ballyhoo.window.bindings import Bindings
from ballyhoo.window.hands import Hands

# Keys of the number pad act as their twins, whatever Num Lock says.
_NUMBER_PAD = {"keypad enter": "return", "keypad ,": "."}
HOST_SHORTCUT = pygame.KMOD_LALT | pygame.KMOD_GUI
_DIGIT_ROW = dict(enumerate("1234567890", pygame.KSCAN_1))


def key_name(event: pygame.Event) -> str:
    name = pygame.key.name(event.key, use_compat=False).lower()
    letter = getattr(event, "scancode", 0) - pygame.KSCAN_A
    if not name.isascii() and 0 <= letter < 26:
        return string.ascii_lowercase[letter]  # on a layout with no Latin letters, go by place
    return _NUMBER_PAD.get(name, name.removeprefix("keypad "))


def alt_chord(event: pygame.Event) -> str | None:
    """Such as "alt+1". Digits go by place, since some layouts have them only under Shift."""
    if getattr(event, "mod", 0) & HOST_SHORTCUT != pygame.KMOD_LALT:
        return None
    return f"alt+{_DIGIT_ROW.get(getattr(event, 'scancode', 0)) or key_name(event)}"


class Keyboard:
    def __init__(self, hands: Hands) -> None:
        self._hands = hands
        self.sticks = False

    def handle(self, event: pygame.Event, bindings: Bindings) -> None:
        if event.type == pygame.KEYUP:
            self._hands.release(("key", event.key))
        elif event.type == pygame.KEYDOWN and (chord := alt_chord(event)):
            self._hands.press(("key", event.key), bindings.keys.get(chord))
        elif event.type == pygame.KEYDOWN and not getattr(event, "mod", 0) & HOST_SHORTCUT:
            typed = getattr(event, "unicode", "")
            name = typed if typed in bindings.keys and not typed.isalnum() else key_name(event)
            stick = bindings.stick_keys.get(name) if self.sticks else None
            self._hands.press(("key", event.key), stick or bindings.keys.get(name))
