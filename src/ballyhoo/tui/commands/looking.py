"""Commands that change nothing in the machine."""

from pathlib import PurePath

from ballyhoo.api.checks import unknown
from ballyhoo.debug.expressions import hexadecimal
from ballyhoo.debug.sources import Location, file_and_line
from ballyhoo.errors import BallyhooError
from ballyhoo.files import write_file
from ballyhoo.formats.png import png
from ballyhoo.tui.commands.stopping import in_view
from ballyhoo.tui.commands.table import Group, items, number, output_path, place_and_count
from ballyhoo.tui.session import Session
from ballyhoo.tui.views import code, cpu, data
from ballyhoo.tui.views.look import FAINT, NAME, line
from ballyhoo.tui.watches import MOST_BYTES, Display

LOOKING = Group("Looking")

_LISTED = 9
_WIDTH = 78


@LOOKING.add("print EXPRESSION...", "Show values: print a, [score], word[sp].", "p")
def _print(session: Session, text: str) -> None:
    for expression in items(text):
        value = session.debugger.evaluate(expression)
        forms = [f"{hexadecimal(value)}h", str(value)]
        if 0 <= value <= 0xFF:
            forms += [f"{value:08b}b", repr(chr(value)) if 32 <= value < 127 else ""]
        elif 0 <= value <= 0xFFFF:
            forms.append(session.debugger.locate(value).symbol or "")
        session.say(line((expression, NAME), " = ", "  ".join(filter(None, forms))))


@LOOKING.add("memory WHERE[, LENGTH]", "Show bytes, and turn the Memory pane to them.", "x m")
def _memory(session: Session, text: str) -> None:
    place, length = place_and_count(session, text, 16, 0x10000)
    session.memory_at = session.debugger._address(place)
    session.say(*data.memory(session, session.memory_at, length))


def _find(session: Session, text: str) -> Location:
    sources = session.debugger._sources
    found = file_and_line(in_view(session, text))
    if found or any(PurePath(path).name.lower() == text.lower() for path in session.files()):
        name, at = found or (text, 1)
        file = sources.file_named(name)[1]
        at = min(at, len(session.source(file)))
        return Location(session.cursor.address, None, file, max(at, 1))
    if spans := sources.spans_of_label(text):  # its bank may not be the one that is in
        return sources.describe(*spans[0])
    return session.debugger.locate(text)


@LOOKING.add("list [WHERE]", "Show the source at a label, an address, a file or FILE:LINE.", "l")
def _list(session: Session, text: str) -> None:
    session.cursor = place = _find(session, text or "pc")
    session.disassembling = False
    if place.file and place.line:
        rows = code.source(session, place.file, max(place.line - _LISTED // 2, 1), _LISTED)
    else:
        rows = code.disassembly(session, session.debugger.disassemble(place.address, _LISTED))
    session.host.quote(rows)


@LOOKING.add("disassemble [WHERE[, COUNT]]", "Show instructions as they are in memory.", "dis")
def _disassemble(session: Session, text: str) -> None:
    place, count = place_and_count(session, text or "pc", _LISTED, 0x1000)
    session.cursor, session.disassembling = session.debugger.locate(place), True
    session.host.quote(code.disassembly(session, session.debugger.disassemble(place, count)))


@LOOKING.add("display [EXPRESSION[, LENGTH]]", "Add a value, or the bytes there, to the watches.")
def _display(session: Session, text: str) -> None:
    if text:
        display = Display(*place_and_count(session, text, 0, MOST_BYTES))
        display.value(session.debugger)
        if display not in session.displays:
            session.displays.append(display)
    session.say_all(data.watches(session))


@LOOKING.add("undisplay EXPRESSION|all", "Take a value out of the watches.")
def _undisplay(session: Session, text: str) -> None:
    kept = [
        shown for shown in session.displays if text not in ("all", shown.expression, str(shown))
    ]
    if kept == session.displays and text != "all":
        raise unknown("watch", text, [shown.expression for shown in kept])
    session.displays = kept


@LOOKING.add("registers", "Show the registers, the flags (capitals are set) and the time.", "r")
def _registers(session: Session, text: str) -> None:
    session.say(*cpu.registers(session), cpu.time(session))


@LOOKING.add("calls", "Show the calls and interrupts that led here.", "bt backtrace where")
def _calls(session: Session, text: str) -> None:
    session.say(*cpu.calls(session))


@LOOKING.add("stack [COUNT]", "Show the words on the stack.")
def _stack(session: Session, text: str) -> None:
    session.say(*cpu.stack_words(session, number(session, text, "the count", 8, 0x1000)))


@LOOKING.add("chips [TEXT]", "Show the chips' registers, or those with this in their names.")
def _chips(session: Session, text: str) -> None:
    session.say_all(data.chips(session, _WIDTH, text.lower()))


@LOOKING.add("symbols [TEXT]", "Show the program's symbols, or those with this in their names.")
def _symbols(session: Session, text: str) -> None:
    symbols = session.debugger._sources.symbols
    found = sorted((symbols[name], name) for name in symbols if text.lower() in name.lower())
    rows = [line((f"{value:04X} ", FAINT), name) for value, name in found]
    session.say_all(rows)


@LOOKING.add("controls [TEXT]", "Show the controls, or those with this in their names.")
def _controls(session: Session, text: str) -> None:
    found = [item for item in session.machine.controls.items() if text.lower() in item[0].lower()]
    session.say("  ".join(f"{name}={value}" for name, value in found) or "There are none")


@LOOKING.add("picture FILE", "Write the screen, as far as the beam has drawn it, as a PNG file.")
def _picture(session: Session, text: str) -> None:
    if session.machine._hardware.screen is None:
        raise BallyhooError("this machine has no picture")
    path = output_path(text, ".png")
    write_file(path, png(session.debugger.screen))
    session.say(f"The picture is in {path}")
