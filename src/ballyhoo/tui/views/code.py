"""Source and disassembly."""

import re
from collections.abc import Iterable

from rich.text import Text

from ballyhoo.debug.inspector import Line
from ballyhoo.debug.sources import Location, label_at, lines_at
from ballyhoo.tui.session import Session
from ballyhoo.tui.views.look import ALARM, FAINT, GOLD, NAME, NEXT, NUMBER, line

_LONGEST_LINE = 400
_TOKEN = re.compile(
    r"""(?P<comment>;.*)|(?P<label>^[\w.$@?]+:?)"""
    r"""|(?P<value>"[^"]*"|(?<!\w)'[^']*'|(?<![\w.])[$#%]?\d\w*|[$#][0-9A-Fa-f]+\b)"""
)
_STYLES = {"comment": FAINT, "label": NAME, "value": NUMBER}


def _coloured(source: str) -> Text:
    text = line(source[:_LONGEST_LINE].expandtabs().rstrip())
    for token in _TOKEN.finditer(text.plain):
        text.stylize(_STYLES[token.lastgroup or ""], *token.span())
    return text


def _row(margin: str, text: Text, has_breakpoint: bool, is_next: bool) -> Text:
    row = line(("●" if has_breakpoint else " ", ALARM), ("▶" if is_next else " ", GOLD))
    row += line((margin, FAINT)) + text
    row.style = NEXT if is_next else ""
    return row


def _breakpoints(session: Session) -> list[Location]:
    return [spot for point in session.debugger.breakpoints for spot in point.locations]


def source(session: Session, file: str, first: int, count: int) -> list[Text]:
    lines = session.source(file)
    marked = {place for spot in _breakpoints(session) for place in lines_at(spot)}
    here = lines_at(session.debugger.location)
    return [
        _row(
            f"{number:>{len(str(len(lines)))}} ",
            _coloured(text),
            (file, number) in marked,
            (file, number) in here,
        )
        for number, text in enumerate(lines[first - 1 : first - 1 + count], first)
    ]


def disassembly(session: Session, instructions: Iterable[Line]) -> list[Text]:
    marked = {spot.address for spot in _breakpoints(session)}
    rows = []
    for location, data, text in instructions:
        address, name = location.address, label_at(location)
        label = f"; {name}" if name else ""
        margin = f"{address:04X} {data.hex().upper():8}"
        is_next = address == session.machine.cpu.pc
        rows.append(_row(margin, _coloured(f" {text:15} {label}"), address in marked, is_next))
    return rows


def statement(session: Session, location: Location) -> Text:
    """A place and what is there, in one line."""
    bare = _TOKEN.sub(lambda token: token["value"] or "", location.text)
    words = " ".join(bare.split()) or " ".join(location.text.split())
    if not words or location.macros:
        decoded = session.debugger.disassemble(location.address)[0].text
        words = f"{words} ; {decoded}" if words else decoded
    return line((str(location), NAME), "  ") + _coloured(f" {words}")[1:]
