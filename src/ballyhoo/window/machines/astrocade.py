"""The Astrocade's handles, keypad and light pen."""

from functools import partial

from ballyhoo.api.machine import Machine
from ballyhoo.machines.astrocade.console import Console
from ballyhoo.window.bindings import (
    Action,
    Bindings,
    Dial,
    Gamepad,
    MouseUse,
    Pad,
    PadKey,
    Pointer,
    Topic,
    Turn,
)

_DIRECTIONS = ("up", "down", "left", "right")
_CLOCKWISE = -1  # the knob's port reads FF fully anticlockwise and 00 fully clockwise
_PICTURE_LEFT, _PICTURE_TOP, _PICTURE_WIDTH = 16, 22, 320


def _digit(digit: int) -> tuple[str, ...]:
    return (str(digit),) * 3


# As on the console. Each is the control, its legend, and the host's keys with the best known first.
_KEYPAD = (
    (
        ("c", "C", "c", "delete"),
        ("up", "↑", "pageup"),
        ("down", "↓", "pagedown"),
        ("percent", "%", "%", "p"),
    ),
    (("mr", "MR", "m"), ("ms", "MS", "n"), ("ch", "CH", "h"), ("divide", "÷", "/")),
    (_digit(7), _digit(8), _digit(9), ("times", "×", "*")),
    (_digit(4), _digit(5), _digit(6), ("minus", "−", "-")),
    (_digit(1), _digit(2), _digit(3), ("plus", "+", "+")),
    (("ce", "CE", "backspace"), _digit(0), ("point", ".", "."), ("equals", "=", "return", "=")),
)
_KEY_LABELS = {
    "pageup": "Page Up",
    "pagedown": "Page Down",
    "return": "Enter",
    "%": "% or P",
    "/": "Slash",
    "*": "Asterisk",
    "-": "Minus",
    "+": "Plus",
    ".": "Period",
}

_HELP = (
    (
        Topic(
            "Player 1",
            (
                ("Move", "←", "↑", "↓", "→"),
                ("Trigger", "Space", "or", "Ctrl"),
                ("Knob", "Z", "X", "or", "[", "]"),
            ),
        ),
        Topic(
            "Player 2",
            (("Move", "W", "A", "S", "D"), ("Trigger", "F", "or", "Tab"), ("Knob", "Q", "E")),
        ),
    ),
    (
        Topic(
            "Gamepads 1 to 4",
            (
                ("Move", "D-pad", "or", "Left stick"),
                ("Trigger", "A", "B", "X", "Y", "or", "R2"),
                ("Knob", "Right stick", "or", "L1", "R1"),
            ),
        ),
        Topic(
            "Mouse",
            (("Knob 1", "Move sideways"), ("Light pen", "F4", "Point"), ("Trigger", "Click")),
        ),
    ),
)


def _handle(
    number: int, directions: list[str], trigger: list[str], knob: list[tuple[str, str]]
) -> dict[str, Action]:
    name = f"handle{number}"
    actions: dict[str, Action] = dict.fromkeys(trigger, f"{name}.trigger")
    for source, direction in zip(directions, _DIRECTIONS, strict=True):
        actions[source] = f"{name}.{direction}"
    for anticlockwise, clockwise in knob:
        actions[anticlockwise] = Turn(f"{name}.knob", -_CLOCKWISE)
        actions[clockwise] = Turn(f"{name}.knob", _CLOCKWISE)
    return actions


def _knob(number: int) -> Dial:
    return Dial(f"handle{number}.knob", left=0xFF, right=0x00)


def _gamepad(number: int) -> Gamepad:
    buttons = _handle(number, [*_DIRECTIONS], ["a", "b", "x", "y", "r2"], [("l1", "r1")])
    return Gamepad(f"handle {number}", buttons, _knob(number))


def _turn_knob(pointer: Pointer) -> dict[str, int]:
    return _knob(1).at((pointer.x - _PICTURE_LEFT) / _PICTURE_WIDTH)


def _aim_pen(machine: Machine, pointer: Pointer) -> dict[str, int]:
    """The pen's controls count pixels of the present resolution."""
    console = machine._hardware
    dots = 1 if isinstance(console, Console) and console.video.high_resolution else 2
    x = min(max(int(pointer.x) - _PICTURE_LEFT, 0), _PICTURE_WIDTH - 1)
    y = min(max(int(pointer.y) - _PICTURE_TOP, 0), 203)
    return {"pen.x": x // dots, "pen.y": y // dots}


def _pad_key(name: str, legend: str, key: str, *_: str) -> PadKey:
    operator = name in ("percent", "divide", "times", "minus", "plus", "equals")
    return PadKey(legend, f"keypad.{name}", _KEY_LABELS.get(key, key.title()), operator)


def bindings(machine: Machine) -> Bindings:
    triggers = ["space", "left ctrl", "right ctrl"]
    return Bindings(
        keys={
            **_handle(1, [*_DIRECTIONS], triggers, [("z", "x"), ("[", "]")]),
            **_handle(2, ["w", "s", "a", "d"], ["f", "tab"], [("q", "e")]),
            **{key: f"keypad.{name}" for row in _KEYPAD for name, _, *keys in row for key in keys},
        },
        gamepads=[_gamepad(number) for number in (1, 2, 3, 4)],
        mouse=(
            MouseUse("knob and trigger of handle 1", {"left": "handle1.trigger"}, _turn_knob),
            MouseUse("light pen", {"left": "pen.trigger"}, partial(_aim_pen, machine)),
        ),
        pad=Pad("Keypad: click, or press the key", [[_pad_key(*k) for k in r] for r in _KEYPAD]),
        help=_HELP,
    )
