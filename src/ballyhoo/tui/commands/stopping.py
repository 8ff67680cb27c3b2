"""Commands for breakpoints and watchpoints."""

import re
from pathlib import PurePath
from typing import Any

from ballyhoo.api.checks import unknown
from ballyhoo.api.views import REGISTERS
from ballyhoo.debug.breakpoints import Breakpoint
from ballyhoo.debug.sources import Location, lines_at
from ballyhoo.errors import BallyhooError
from ballyhoo.tui.commands.table import Group, number, place_and_count
from ballyhoo.tui.session import Session
from ballyhoo.tui.views import data

STOPPING = Group("Stopping")

_COMMON = "[hit N] [if CONDITION] [log TEXT]"
_ABOUT_CLAUSES = (
    " With hit, it acts from the Nth time on. With log, it prints and goes on: {a} in the text "
    "is a value in hex, {a:d} in decimal."
)


def _clauses(session: Session, text: str) -> tuple[str, dict[str, Any]]:
    """The place, and the debugger's arguments. The first word is a place whatever it is called."""
    text, *message = re.split(r"\slog(?:\s+|$)", text, maxsplit=1)
    place, *rest = re.split(r"\s(bank|hit|if)(?:\s+|$)", text)
    given = {word: value.strip() for word, value in zip(rest[::2], rest[1::2], strict=True)}
    if message:
        given["log"] = message[0]
    for word, value in given.items():
        if not value:
            raise BallyhooError(f"nothing follows '{word}'; see help break")
    options: dict[str, Any] = {"condition": given.get("if"), "log": given.get("log")}
    options["from_hit"] = number(session, given.get("hit", ""), "hit", 1)
    if "bank" in given:
        options["bank"] = session.debugger.evaluate(given["bank"])
    return place.strip(), options


def _lasting(session: Session, place: str) -> str:
    """A place that depends on a register becomes the address that it is now."""
    names = re.findall(r"(?<![\w.$#])[a-z_][\w.]*|\$(?!\w)", place.lower())
    if ":" not in place and any(name in REGISTERS or name == "$" for name in names):
        return f"${session.debugger._address(place):04X}"
    return place


def place_of(session: Session, location: Location) -> str:
    """As short a name as will lead back to it."""
    if session.disassembling or not location.file:
        return f"${location.address:04X}"
    name = PurePath(location.file).name
    is_unique = session.debugger._sources.file_named(name)[1] == location.file
    return f"{name if is_unique else location.file}:{location.line}"


def in_view(session: Session, place: str) -> str:
    """ ":12" is that line of the file in view."""
    if place.startswith(":") and session.cursor.file:
        return PurePath(session.cursor.file).name + place
    return place


def _added(session: Session, point: Breakpoint) -> None:
    point.number = next(session.numbers)
    session.say(data.breakpoint(point))


@STOPPING.add(
    f"break [WHERE] [bank N] {_COMMON}",
    "Stop before a label, an address, FILE:LINE or :LINE; with none, here." + _ABOUT_CLAUSES,
    "b",
)
def _break(session: Session, text: str) -> None:
    if not text or re.match(r"(if|log|hit|bank)\s+(?!(if|log|hit|bank)\b)", text):
        text = f"pc {text}"
    place, options = _clauses(session, text)
    place = _lasting(session, in_view(session, place))
    _added(session, session.debugger.break_at(place, **options))


@STOPPING.add("toggle", "Set or delete a breakpoint at the cursor.")
def _toggle(session: Session, text: str) -> None:
    debugger, cursor = session.debugger, session.cursor
    others = debugger.breakpoints
    new = debugger.break_at(place_of(session, cursor))
    by_line = cursor.file and not session.disassembling
    twins = [
        point
        for point in others
        for spot in point.locations
        if spot in new.locations or (by_line and (cursor.file, cursor.line) in lines_at(spot))
    ]
    if twins:
        debugger.remove(new)
        _delete(session, " ".join(str(point.number) for point in dict.fromkeys(twins)))
    else:
        _added(session, new)


def _watchpoint(session: Session, text: str, port: bool) -> None:
    place, options = _clauses(session, text)
    if "bank" in options:
        raise BallyhooError(
            "only a breakpoint has a bank; use a condition such as cartridge.bank == 1"
        )
    if found := re.fullmatch(r"(.+)\s(read|write|any)", place):
        place, options["access"] = found.groups()
    place, length = place_and_count(session, place, 1, 0x10000)
    _added(session, session.debugger.watch(_lasting(session, place), length, port=port, **options))


@STOPPING.add(
    f"watch WHERE[, LENGTH] [read|any] {_COMMON}",
    "Stop at a write to memory, a read, or either. In a condition or a log, address and value "
    "are those of the access." + _ABOUT_CLAUSES,
    "w",
)
def _watch(session: Session, text: str) -> None:
    _watchpoint(session, text, port=False)


@STOPPING.add(f"port PORT[, LENGTH] [read|any] {_COMMON}", "As watch, for OUT, IN, or either.")
def _port(session: Session, text: str) -> None:
    _watchpoint(session, text, port=True)


@STOPPING.add("delete NUMBER...|all", "Delete breakpoints and watchpoints.", "d")
def _delete(session: Session, text: str) -> None:
    points = {str(point.number): point for point in session.debugger.breakpoints}
    chosen = list(points) if text == "all" else text.replace(",", " ").split()
    for name in chosen:
        if name not in points:
            raise unknown("breakpoint", name, points)
    for name in chosen:
        session.debugger.remove(points[name])
    session.say(f"Deleted {', '.join(chosen) or 'none'}")


@STOPPING.add("breakpoints", "List the breakpoints and watchpoints.")
def _breakpoints(session: Session, text: str) -> None:
    session.say_all(data.breakpoints(session))
