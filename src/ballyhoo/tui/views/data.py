"""Memory, watches, breakpoints and the chips' registers."""

from rich.text import Text

from ballyhoo.debug.breakpoints import Breakpoint
from ballyhoo.debug.expressions import hexadecimal
from ballyhoo.tui.session import Session
from ballyhoo.tui.views.look import FAINT, NAME, line, marked
from ballyhoo.tui.watches import watched


def memory(
    session: Session, start: int, length: int, across: int = 16, characters: bool = True
) -> list[Text]:
    rows, end = [], min(start + length, 0x10000)
    for first in range(start, end, across):
        data = session.machine.memory[first : min(first + across, end)]
        row = line((f"{first:04X}", FAINT))
        for at, byte in enumerate(data, first):
            row += line(" ", marked(f"{byte:02X}", session.old_memory.get(at, byte) != byte))
        if characters:
            text = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in data)
            row += line(("  " + text, FAINT))
        rows.append(row)
    return rows


def watches(session: Session) -> list[Text]:
    return [
        line((name, NAME), " ", marked(value, session.old_watches.get(name, value) != value))
        for name, value in watched(session.debugger, session.displays).items()
    ]


def breakpoint(point: Breakpoint) -> Text:
    """As the command that would set it, with where it is and how often it was met."""
    verb, length, access, addresses = "break", 1, "", [spot.address for spot in point.locations]
    if point._watched:
        span, access, port = point._watched
        verb, length, addresses = "port" if port else "watch", len(span), [span.start]
    clauses = [
        f"{verb} {point.where}" + (f", {length}" if length > 1 else ""),
        "" if access == "write" else access,
        "" if point._bank is None else f"bank {point._bank}",
        f"hit {point.from_hit}" if point.from_hit > 1 else "",
        f"if {point.condition}" if point.condition else "",
        "" if point.log is None else f"log {point.log}",
    ]
    places = " ".join(f"{at:0{2 if verb == 'port' else 4}X}" for at in addresses[:4])
    hits = f", {point.hits:,} hit{'s' * (point.hits > 1)}" if point.hits else ""
    words = " ".join(filter(None, clauses))
    return line((f"{point.number} ", NAME), words, (f" ({places}{hits})", FAINT))


def breakpoints(session: Session) -> list[Text]:
    return [breakpoint(point) for point in session.debugger.breakpoints]


def chips(session: Session, width: int, containing: str = "") -> list[Text]:
    """A heading for each part, and its registers filling the rows below."""
    parts: dict[str, list[Text]] = {}
    for name, value in session.debugger.chips.items():
        if containing in name:
            part, _, field = name.rpartition(".")
            shown = marked(hexadecimal(value), session.old_chips.get(name) != value)
            parts.setdefault(part or "machine", []).append(line((f" {field}=", FAINT), shown))
    rows = []
    for part, fields in parts.items():
        rows.append(line((part, NAME)))
        for item in fields:
            if len(rows[-1]) + len(item) > width:
                rows.append(Text())
            rows[-1] += item
    return rows
