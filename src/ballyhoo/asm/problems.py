"""Errors and warnings: how they are raised inside the assembler, and how users see them."""

import heapq
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from ballyhoo.errors import BallyhooError, closest, printable

_WIDEST = 160
_LONGEST_CHAIN = 6
_MOST_COMPARED = 300


def _closest(token: str, names: list[str]) -> str | None:
    """A full comparison is slow, so only the names that share most pairs of letters get one."""
    pairs = {token[at : at + 2].lower() for at in range(len(token))}

    def likeness(name: str) -> int:
        return 4 * sum(map(name.lower().__contains__, pairs)) - len(name)

    return closest(token, heapq.nlargest(_MOST_COMPARED, names, likeness))


class Problem(Exception):
    """A fault in one statement. `token` is the text to mark; `known` are names to suggest."""

    def __init__(self, message: str, token: str = "", *known: Iterable[str]) -> None:
        super().__init__(message)
        self.token = token
        self.known = known

    def explained(self) -> str:
        guess = _closest(self.token[:80], list(chain(*self.known))) if self.known else None
        return f"{self}; did you mean '{guess}'?" if guess and guess != self.token else str(self)


class Fatal(Problem):
    """A limit was passed, so the pass cannot go on."""


def disagreement(choice: str, flag: str, token: str = "") -> Problem:
    return Problem(f"{choice}; for the other reading use --dialect {flag}", token)


@dataclass(frozen=True)
class Diagnostic:
    severity: str
    """"error" or "warning"."""
    message: str
    file: str
    line: int
    column: int
    width: int
    text: str
    """The source line; inside a macro, with its arguments filled in."""
    notes: tuple[str, ...] = ()
    """How the line was reached, innermost first."""

    def __str__(self) -> str:
        start = max(0, self.column - _WIDEST // 2) if len(self.text) > _WIDEST else 0
        before = printable(self.text[start : self.column - 1].expandtabs())
        shown = printable(self.text[start : start + _WIDEST].expandtabs())
        message = self.message if len(self.message) < 400 else self.message[:400] + "..."
        notes = list(self.notes)
        if len(notes) > _LONGEST_CHAIN:
            notes[3:-2] = [f"... {len(notes) - 5} more levels ..."]
        return "\n".join(
            [
                printable(f"{self.file}:{self.line}:{self.column}: {self.severity}: {message}"),
                f"{self.line:5} | {shown}",
                f"      | {' ' * len(before)}^{'~' * (min(self.width, _WIDEST // 2) - 1)}",
                *(f"  {printable(note)}" for note in notes),
            ]
        )


def locate(token: str, text: str) -> tuple[int, int]:
    """The column and width of `token` in a line, or of the whole statement."""
    if token:
        found = re.search(rf"(?<!\w){re.escape(token)}(?!\w)", text, re.IGNORECASE)
        start = found.start() if found else text.find(token)
        if start >= 0:
            return start + 1, len(token)
    return len(text) - len(text.lstrip()) + 1, max(1, len(text.partition(";")[0].strip()))


class SourceWarning(UserWarning):
    """Carries a Diagnostic through Python's `warnings`."""


class AssemblyError(BallyhooError):
    """A failed build. Its text has several lines, and is safe to print as it is."""

    def __init__(
        self, message: str, diagnostics: Sequence[Diagnostic] = (), files: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.diagnostics = tuple(diagnostics)
        self.files = tuple(files)
        """Every file read before the failure."""
