"""What a command is, and how its arguments are read."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ballyhoo.api.checks import whole_number
from ballyhoo.errors import BallyhooError
from ballyhoo.files import at_home
from ballyhoo.tui.session import Session

Action = Callable[[Session, str], None]

# A comma between quotes divides nothing.
_ITEM = re.compile(r"""(?:"[^"]*"|(?<!\w)'[^']*'|[^,])+""")


class Command(NamedTuple):
    name: str
    arguments: str
    """As help shows them. With none, the command takes none; those in brackets are optional."""
    help: str
    action: Action
    aliases: tuple[str, ...]
    moves: bool
    """It changes the time, so it cannot run inside another command."""

    @property
    def usage(self) -> str:
        return f"{self.name} {self.arguments}".strip()


class Group:
    def __init__(self, title: str) -> None:
        self.title = title
        self.commands: list[Command] = []

    def add(
        self, usage: str, help: str, aliases: str = "", moves: bool = False
    ) -> Callable[[Action], Action]:
        def register(action: Action) -> Action:
            name, _, arguments = usage.partition(" ")
            others = tuple(aliases.split())
            self.commands.append(Command(name, arguments, help, action, others, moves))
            return action

        return register


def items(text: str) -> list[str]:
    return [item.strip() for item in _ITEM.findall(text)]


def number(session: Session, text: str, what: str, default: int, most: int = 1 << 32) -> int:
    return whole_number(session.debugger.evaluate(text), what, 1, most) if text else default


def place_and_count(session: Session, text: str, default: int, most: int) -> tuple[str, int]:
    """From "WHERE" or "WHERE, COUNT"."""
    place, count, *others = [*items(text), "", ""]
    if any(others):
        raise BallyhooError(f"'{text}' has too many commas; give a place and at most one count")
    return place, number(session, count, "the count", default, most)


def file_name(text: str) -> str:
    if "\0" in text:
        raise BallyhooError("a file's name cannot hold a NUL; leave it out")
    return at_home(text.strip("\"'"))


def output_path(text: str, suffix: str) -> str:
    """The suffix is always there, so a slip cannot overwrite the program."""
    name = file_name(text)
    return name if name.lower().endswith(suffix) else name + suffix
