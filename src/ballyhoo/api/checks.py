"""Checks on the values that users pass in."""

import operator
import re
from collections.abc import Collection, Mapping
from typing import Any

from ballyhoo.errors import BallyhooError, closest


def whole_number(value: Any, what: str, low: int, high: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise BallyhooError(f"{what} takes a whole number, not {value!r}") from None
    if not low <= number <= high:
        raise BallyhooError(f"{what} takes {low} to {high:,}, not {number}")
    return int(number)


def hex_number(text: str, high: int) -> int | None:
    """From 4F00, 0x4F00, $4F00 or 4F00h. None for anything else, and for more than `high`."""
    found = re.fullmatch(r"(?:0x|\$)?([0-9a-f]+)h?", text.strip(), re.IGNORECASE)
    return number if found and (number := int(found[1], 16)) <= high else None


def unknown(what: str, name: object, known: Collection[str]) -> BallyhooError:
    in_a_family = (full for full in known if full.endswith(f".{name}"))
    suggestion = next(in_a_family, None) or closest(str(name), known)
    if len(known) <= 12:
        way_out = f"choose from {', '.join(known)}" if known else "there are none"
    elif suggestion:
        way_out = f"did you mean {suggestion}?"
    else:
        families = dict.fromkeys(n.partition(".")[0] + ".*" if "." in n else n for n in known)
        way_out = f"there are {', '.join(list(families)[:32])}"
    return BallyhooError(f"unknown {what} '{name}'; {way_out}")


def tidy(name: object) -> str:
    return str(name).strip().lower().replace("_", "-")


def choose(what: str, name: object, known: Collection[str]) -> str:
    """The known name, however its case and hyphens were typed."""
    if tidy(name) not in known:
        raise unknown(what, name, known)
    return tidy(name)


def by_socket(plug: Mapping[str, Any] | None, sockets: Collection[str]) -> dict[str, Any]:
    """`plug`, with its sockets' names checked and tidied."""
    if plug is not None and not isinstance(plug, Mapping):
        raise BallyhooError(f"plug takes a dictionary from socket to device, not {plug!r}")
    return {choose("socket", name, sockets): device for name, device in (plug or {}).items()}


def plugged(plug: Mapping[str, str] | None, sockets: Mapping[str, list[str]]) -> dict[str, str]:
    """The device in each socket. A socket's first device is its default."""
    chosen = {socket: devices[0] for socket, devices in sockets.items()}
    for socket, device in by_socket(plug, sockets).items():
        chosen[socket] = choose(f"device for socket {socket}:", device, sockets[socket])
    return chosen
