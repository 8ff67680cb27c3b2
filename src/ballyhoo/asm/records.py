"""What a pass notes as it goes, each with the line that it came from and how that was reached."""

from dataclasses import dataclass
from typing import NamedTuple

from ballyhoo.asm.problems import Problem
from ballyhoo.asm.program import Call
from ballyhoo.asm.syntax import Line

Calls = tuple[Call, ...]


@dataclass(slots=True)
class Piece:
    position: int
    address: int
    data: bytes
    is_instruction: bool
    line: Line
    calls: Calls
    is_space: bool = False


class Report(NamedTuple):
    problem: Problem
    line: Line
    calls: Calls


class Unknown(NamedTuple):
    """A use of a name that has no value."""

    name: str
    full_name: str
    line: Line
    calls: Calls


class Step(NamedTuple):
    """A line as the listing shows it. Its bytes are the pieces from `piece` to the next step's."""

    line: Line
    calls: Calls
    address: int
    piece: int
