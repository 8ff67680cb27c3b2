"""The MSX's keyboard, and whatever is in its joystick ports."""

import string
from functools import partial

from ballyhoo.api.machine import Machine
from ballyhoo.api.msx import Msx
from ballyhoo.api.msx_ports import BUILT_IN
from ballyhoo.devices.msx import arkanoid
from ballyhoo.window.bindings import (
    Bindings,
    Dial,
    Gamepad,
    Indicator,
    MouseUse,
    Pad,
    PadKey,
    Pointer,
    Topic,
    Typing,
)

_PICTURE_LEFT, _PICTURE_TOP, _PICTURE_WIDTH, _PICTURE_HEIGHT = 16, 24, 256, 192
_DIRECTIONS = ("up", "down", "left", "right")
_FUNCTION_KEYS = ("f1", "f2", "f3", "f4", "f5")
_DIAL_ENDS = {"paddle": (0, 255), "arkanoid": (arkanoid.LEFTMOST, arkanoid.RIGHTMOST)}

# From the host's keys to the MSX's: those that type no character, and those that do.
_SILENT_KEYS = {
    **{name: name for name in (*_DIRECTIONS, *_FUNCTION_KEYS, "home")},
    **{f"alt+{name[1]}": name for name in _FUNCTION_KEYS},  # the window has F1-F5 for itself
    "insert": "ins",
    "delete": "del",
    "pageup": "graph",
    "pagedown": "code",
    "end": "select",
    "pause": "stop",
    "scrolllock": "stop",
}
_OTHER_KEYS = {
    **{name: name for name in (*string.ascii_lowercase, *string.digits, "space", "tab", "return")},
    "backspace": "backspace",
    **{f"{side} {name}": name for side in ("left", "right") for name in ("shift", "ctrl")},
    **{f"alt+{side} shift": "shift" for side in ("left", "right")},  # for F6-F10
    "capslock": "caps",
    "escape": "esc",
    "-": "minus",
    "=": "equals",
    "\\": "backslash",
    "[": "left_bracket",
    "]": "right_bracket",
    ";": "semicolon",
    "'": "quote",
    "`": "backquote",
    ",": "comma",
    ".": "period",
    "/": "slash",
}
_STICK_KEYS = {
    **{direction: f"a.{direction}" for direction in _DIRECTIONS},
    **dict.fromkeys(("space", "z"), "a.button1"),
    **dict.fromkeys(("left ctrl", "right ctrl", "x"), "a.button2"),
    **{key: f"b.{direction}" for key, direction in zip("wsad", _DIRECTIONS, strict=True)},
    "f": "b.button1",
    "g": "b.button2",
}

_PAD = Pad(
    "MSX keys: click, or press the key",
    [
        [PadKey(name.upper(), f"key.{name}", hint) for name, hint in row]
        for row in (
            [("f1", "Alt+1"), ("f2", "Alt+2"), ("f3", "Alt+3")],
            [("f4", "Alt+4"), ("f5", "Alt+5"), ("caps", "Caps Lock")],
            [("graph", "Page Up"), ("code", "Page Down"), ("select", "End")],
            [("stop", "Pause"), ("ins", "Insert"), ("del", "Delete")],
        )
    ],
)
_HELP = (
    (
        Topic("Keyboard", (("Type as on the host", "F6"), ("Paste", "F9"))),
        Topic(
            "Joysticks on the keys",
            (
                ("On or off", "F10"),
                ("Port a", "←", "↑", "↓", "→", "Z", "X"),
                ("Port b", "W", "A", "S", "D", "F", "G"),
            ),
        ),
    ),
    (
        Topic(
            "Gamepads 1 and 2",
            (("Move", "D-pad", "or", "Left stick"), ("Buttons", "A", "B"), ("Dial", "Right stick")),
        ),
        Topic(
            "Mouse",
            (("Change a device", "Click its port"), ("Work it", "Move", "Click"), ("Let go", "F4")),
        ),
    ),
)


def _keys(names: dict[str, str]) -> dict[str, str]:
    return {host: f"key.{name}" for host, name in names.items()}


def _dial(port: str, device: object) -> Dial | None:
    ends = _DIAL_ENDS.get(str(device))
    return Dial(f"{port}.dial", *ends) if ends else None


def _gamepad(port: str, device: object) -> Gamepad:
    buttons = {direction: f"{port}.{direction}" for direction in _DIRECTIONS}
    buttons |= dict.fromkeys(("a", "x", "r2"), f"{port}.button1")
    buttons |= dict.fromkeys(("b", "y", "l2"), f"{port}.button2")
    return Gamepad(f"port {port}", buttons | {"start": "key.space"}, _dial(port, device))


def _across(pointer: Pointer) -> float:
    return (pointer.x - _PICTURE_LEFT) / _PICTURE_WIDTH


def _touch(port: str, pointer: Pointer) -> dict[str, int]:
    down = (pointer.y - _PICTURE_TOP) / _PICTURE_HEIGHT
    return Dial(f"{port}.x", 0, 255).at(_across(pointer)) | Dial(f"{port}.y", 0, 255).at(down)


def _roll(port: str, movement: Pointer) -> dict[str, int]:
    return {f"{port}.dx": int(movement.x), f"{port}.dy": int(movement.y)}


def _mouse_use(port: str, device: object) -> MouseUse | None:
    name = f"{device} in port {port}"
    buttons = {"left": f"{port}.button1", "right": f"{port}.button2"}
    if device in ("mouse", "trackball"):
        return MouseUse(name, buttons, partial(_roll, port), relative=True)
    if device == "touchpad":
        pen = {"left": f"{port}.touch", "right": f"{port}.button1"}
        return MouseUse(name, pen, partial(_touch, port))
    if dial := _dial(port, device):
        return MouseUse(name, buttons, lambda pointer: dial.at(_across(pointer)))
    return None


def _devices(msx: Msx) -> dict[str, str]:
    return {
        name: port.device if isinstance(port.device, str) else "own"
        for name, port in msx.ports.items()
    }


def _port_button(port: str, device: str) -> Indicator:
    """A click plugs the next device in."""
    following = BUILT_IN[(BUILT_IN.index(device) + 1) % len(BUILT_IN) if device in BUILT_IN else 0]
    return Indicator(f"{port}: {device}", False, f"{port}.plug.{following}", "a: touchpad_")


def _panel(msx: Msx) -> list[list[Indicator]]:
    def key(name: str) -> Indicator:
        return Indicator(name.upper(), bool(msx.controls[f"key.{name}"]), f"key.{name}")

    return [
        [_port_button(port, device) for port, device in _devices(msx).items()],
        [key(name) for name in (*_FUNCTION_KEYS, "select", "stop")],
        [Indicator("", msx._computer.caps_lamp()), key("caps")],
    ]


def bindings(machine: Machine) -> Bindings:
    assert isinstance(machine, Msx)
    devices = _devices(machine)
    uses = [_mouse_use(port, device) for port, device in devices.items()]
    return Bindings(
        keys=_keys(_SILENT_KEYS | _OTHER_KEYS),
        stick_keys=_STICK_KEYS,
        gamepads=[_gamepad(port, device) for port, device in devices.items()],
        mouse=[use for use in uses if use],
        pad=_PAD,
        typing=Typing(_keys(_SILENT_KEYS), "the MSX's, key for key", at_start=False),
        panel=partial(_panel, machine),
        help=_HELP,
        outdated=lambda: _devices(machine) != devices,
    )
