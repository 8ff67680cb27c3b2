"""What `plug` means on an Add-On."""

import hashlib
import os
import re
from collections.abc import Mapping
from typing import Any

from ballyhoo.api.checks import by_socket, plugged
from ballyhoo.devices.add_on.keyboard import LAYOUT, Layout
from ballyhoo.devices.serial_port import FLOWS
from ballyhoo.errors import BallyhooError
from ballyhoo.files import read_file
from ballyhoo.formats.key_layout import LARGEST_LAYOUT, parse_layout

CHOICES = {
    "expansion": ["none", "ram-12k"],
    "audio": ["stereo", "tv"],
    "switch": ["add-on", "game"],
    "flow": list(FLOWS),
}
DEFAULTS = {
    "refresh": "report",
    "opsys": None,
    "layout": None,
    "format": "auto",
    "serial": None,
    "deck1": None,
    "deck2": None,
}
FILE_SOCKETS = ("opsys", "layout", "serial", "deck1", "deck2")


def read_plugs(plug: Mapping[str, Any] | None) -> dict[str, Any]:
    """What is in every socket. Only the fixed choices are checked here."""
    given = by_socket(plug, [*CHOICES, *DEFAULTS])
    chosen = plugged({name: given[name] for name in CHOICES if name in given}, CHOICES)
    return {**DEFAULTS, **given, **chosen}


def refresh_seed(text: str) -> int | None:
    """None unless starved RAM is to lose its contents."""
    found = re.fullmatch(r"report|(strict)(?::([0-9]{1,9}))?", str(text).strip().lower())
    if not found:
        raise BallyhooError(f"unknown refresh '{text}'; choose from report, strict, strict:SEED")
    return int(found[2] or 0) if found[1] else None


def open_layout(given: Any) -> Layout:
    """From a file, or from eight lists of eight names."""
    if given is None:
        return LAYOUT
    if isinstance(given, str | os.PathLike):
        name = os.fspath(given)
        return parse_layout(read_file(name, "keyboard layout", LARGEST_LAYOUT), name, 8)
    try:
        text = "\n".join(" ".join(column) for column in given)
    except TypeError:
        raise BallyhooError("a layout is a path, or eight lists of eight key names") from None
    return parse_layout(re.sub(r"\d\.\d", "-", text).encode(), "the layout", 8)


def layout_fingerprint(layout: Layout) -> str:
    keys = " ".join(key for column in layout for key in column)
    return f"SHA-256 {hashlib.sha256(keys.encode()).hexdigest()[:16]}"
