"""What a half-typed command could go on with."""

import re
from collections.abc import Iterable
from pathlib import PurePath

from ballyhoo.api.views import REGISTERS
from ballyhoo.debug.expressions import FLAGS, times
from ballyhoo.errors import BallyhooError
from ballyhoo.tui.commands import COMMANDS, find
from ballyhoo.tui.session import Session


def _words(session: Session, before: str) -> Iterable[str]:
    if not before.strip():
        return COMMANDS
    command, debugger = find(before.split()[0]), session.debugger
    if command.name == "help":
        return COMMANDS
    if command.name in ("press", "controls"):
        return session.machine.controls
    if command.name == "chips":
        return debugger.chips
    keywords = re.findall("[a-z]+", command.arguments)
    if command.name in ("speed", "delete", "type", "save", "load", "picture"):
        return keywords
    words = [*debugger._sources.symbols, *REGISTERS, *FLAGS, *times(session.machine), *keywords]
    if command.name in ("break", "until", "list"):
        words += [PurePath(path).name for path in session.files()]
    return [*words, *(session.machine.controls if command.name == "set" else debugger.chips)]


def completions(session: Session, text: str) -> tuple[str, list[str]]:
    """The text before its last word, and the words which that may be."""
    before = re.sub(r"[\w.]*$", "", text[-200:], count=1)
    start = text[-200:][len(before) :].lower()
    before = text[: len(text) - len(start)]
    try:
        return before, sorted({w for w in _words(session, before) if w.lower().startswith(start)})
    except BallyhooError:
        return before, []
