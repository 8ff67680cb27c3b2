"""Building the program again, and carrying the breakpoints over to it."""

import difflib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ballyhoo.api.images import Image
from ballyhoo.api.machine import Machine
from ballyhoo.debug.breakpoints import Breakpoint
from ballyhoo.debug.checks import Collector
from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.history import History
from ballyhoo.debug.sources import file_and_line
from ballyhoo.errors import BallyhooError
from ballyhoo.play.debug_setup import ScriptLink
from ballyhoo.tui.session import Session
from ballyhoo.tui.views.look import ALARM, line


def reload(session: Session) -> None:
    """If the build fails, the old one stays."""
    old, setup = session.debugger, session.setup

    def fit(make: Callable[[], Machine], image: Image | None) -> Machine:
        _unplug(old.machine)
        return setup.fit(make, image)

    new = replace(setup, fit=fit).open()
    for point in old.breakpoints:
        try:
            _set_again(point, old, new).number = point.number
        except BallyhooError as error:
            session.say(line((f"Breakpoint {point.number} is dropped: {error}", ALARM)))
    try:
        session.close()
    finally:
        session.attach(new)
        session.host.reloaded()


def _unplug(machine: Machine) -> None:
    """The new machine needs the host's ports and files."""
    for link in list(machine._links):
        if not isinstance(link, History | ScriptLink | Collector):
            machine._links.remove(link)
            link.close()


def _set_again(point: Breakpoint, old: Debugger, new: Debugger) -> Breakpoint:
    where = point.where
    rules: dict[str, Any] = {
        "condition": point.condition,
        "from_hit": point.from_hit,
        "log": point.log,
    }
    if point._watched:
        addresses, access, port = point._watched
        return new.watch(where, len(addresses), access=access, port=port, **rules)
    if found := file_and_line(where):
        file, number = found
        where = f"{file}:{_moved(number, old._sources.text(file), new._sources.text(file))}"
    return new.break_at(where, bank=point._bank, **rules)


def _moved(number: int, before: Sequence[str], after: Sequence[str]) -> int:
    """Where a line is after an edit; for one that has gone, where it was."""
    for _, first, end, new_first, new_end in difflib.SequenceMatcher(
        None, before, after
    ).get_opcodes():
        if first < number <= end:
            return min(new_first + number - first, max(new_end, new_first + 1))
    return number
