"""The terms in which a machine says how keys, gamepads and the mouse work its controls."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class Turn(NamedTuple):
    """While held, moves a control towards its highest value (1) or its lowest (-1)."""

    control: str
    direction: int


Action = str | Turn  # a name alone is a switch, closed while held


class Dial(NamedTuple):
    """A control that follows a position, with its values at the two ends."""

    control: str
    left: int
    right: int

    def at(self, fraction: float) -> dict[str, int]:
        fraction = min(max(fraction, 0), 1)
        return {self.control: round(self.left + (self.right - self.left) * fraction)}


class Gamepad(NamedTuple):
    """`buttons` are up, down, left, right, a, b, x, y, l1, r1, l2, r2, start and back.

    The left stick counts as the four directions, and `dial` follows the right one.
    """

    name: str
    buttons: Mapping[str, Action]
    dial: Dial | None = None


class Pointer(NamedTuple):
    """Where the mouse is, in the frame's dots. It may be outside the frame."""

    x: float
    y: float


class MouseUse(NamedTuple):
    """`buttons` are left, middle and right. `follow` gives the values for a place.

    If `relative`, it is given a movement in whole dots instead, and a click captures the mouse.
    """

    name: str
    buttons: Mapping[str, Action]
    follow: Callable[[Pointer], Mapping[str, int]]
    relative: bool = False


class PadKey(NamedTuple):
    legend: str
    control: str
    hint: str  # the host's key for it
    accent: bool = False


class Pad(NamedTuple):
    """Keys to click on the help page."""

    title: str
    rows: Sequence[Sequence[PadKey]]


class Topic(NamedTuple):
    """A part of the help page. A row is what happens, then its keys; "or" may stand among them."""

    title: str
    rows: Sequence[Sequence[str]]


class Typing(NamedTuple):
    """How the host's keys type on a machine with a typist. F6 changes to `Bindings.keys`."""

    keys: Mapping[str, Action]  # those that type no character
    otherwise: str  # what `Bindings.keys` are, for the notice
    at_start: bool = True


class Indicator(NamedTuple):
    """On the panel: a lamp if it has no text, a button if it has a control, or else words."""

    text: str
    lit: bool
    control: str | None = None
    widest: str = ""  # of the texts that it may have


@dataclass(frozen=True)
class Bindings:
    """`keys` go by `pygame.key.name` in SDL's spelling, or by the punctuation that they type.

    A function key that the window uses reaches the machine when Shift is held. With the left Alt
    held, only a name such as "alt+1" counts.
    """

    keys: Mapping[str, Action] = field(default_factory=dict)
    stick_keys: Mapping[str, Action] = field(default_factory=dict)  # F10 lays them over `keys`
    gamepads: Sequence[Gamepad] = ()  # in the order of plugging in
    mouse: Sequence[MouseUse] = ()  # the first is in use at the start
    pad: Pad | None = None
    typing: Typing | None = None
    panel: Callable[[], Sequence[Sequence[Indicator]]] | None = None  # groups, left to right
    help: Sequence[Sequence[Topic]] = ()  # columns
    outdated: Callable[[], bool] = lambda: False  # as when another device has been plugged in
