"""From places in memory to source lines and names, and back."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from ballyhoo.api.machine import Machine
from ballyhoo.asm.program import Program, Span, Symbols
from ballyhoo.core import places
from ballyhoo.errors import BallyhooError, closest
from ballyhoo.files import StrPath, read_file
from ballyhoo.formats.symbols import LARGEST_FILE, read_symbols

_FARTHEST_LABEL = 0x400
_FILE_AND_LINE = re.compile(r"([^?]+):\s*([0-9]{1,9})")  # with a ?, it is an expression


@dataclass(frozen=True)
class Location:
    """An address and what the source says of it. In a macro, the line is that of the call."""

    address: int
    symbol: str | None = None
    """The label before it: "loop" or "loop+3"."""
    file: str | None = None
    line: int | None = None
    text: str = ""
    macros: tuple[tuple[str, str, int], ...] = ()
    """Each macro that it is inside, outermost first: its name, and the file and line within it."""

    def __str__(self) -> str:
        line = f"{PurePath(self.file).name}:{self.line}" if self.file else None
        return " ".join(filter(None, (f"{self.address:04X}", self.symbol, line)))


def label_at(location: Location) -> str | None:
    """Its symbol, if that marks this very address."""
    return None if "+" in (location.symbol or "") else location.symbol


def lines_at(location: Location) -> list[tuple[str | None, int | None]]:
    """Its own line, and its line in each macro that it is inside."""
    return [(location.file, location.line), *(macro[1:] for macro in location.macros)]


def code_at(location: Location) -> str:
    """Its line, closed up and without the comment."""
    return " ".join(location.text.partition(";")[0].split())


def file_and_line(text: str) -> tuple[str, int] | None:
    """From "game.asm:12"."""
    found = _FILE_AND_LINE.fullmatch(text)
    return (found[1], int(found[2])) if found else None


def _read_symbol_files(paths: StrPath | Iterable[StrPath]) -> dict[str, int]:
    symbols: dict[str, int] = {}
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        symbols |= read_symbols(read_file(path, "symbol file", LARGEST_FILE), str(path))
    return symbols


def lines_of(span: Span) -> list[tuple[str, str, int]]:
    """The line that a reader would point at, then the macros that it leads through."""
    calls = [call for call in span.calls if call.kind == "macro"]
    spots = [(call.file, call.line) for call in calls] + [(span.file, span.line)]
    return [(name, *spot) for name, spot in zip(["", *(c.name for c in calls)], spots, strict=True)]


class Listing:
    """One program's statements and labels, by address."""

    def __init__(self, program: Program) -> None:
        self.program = program

    @cached_property
    def by_address(self) -> dict[int, list[Span]]:
        """The statements that start at each address: one, or one for each bank."""
        spans: dict[int, list[Span]] = {}
        for span in self.program.spans:
            spans.setdefault(span.address, []).append(span)
        return spans

    @cached_property
    def labels(self) -> list[tuple[int, str]]:
        symbols = self.program.symbols
        return sorted((symbols[name] & 0xFFFF, name) for name in self.program.labels)

    @cached_property
    def line_starts(self) -> set[int]:
        """The offsets of the instructions that come first in their line."""
        starts, last = set(), None
        for span in self.program.spans:
            repeats = sum(call.kind == "repeat" for call in span.calls)
            line = lines_of(span)
            if span.is_instruction and (len(line) == 1 or (line[0], repeats) != last):
                starts.add(span.offset)
                last = (line[0], repeats)
        return starts

    def data(self, span: Span) -> bytes:
        return self.program.image[span.offset : span.offset + span.size]

    def defines(self, span: Span, label: str) -> bool:
        """Whether the label stands on the statement's line or just above it."""
        _, file, line = lines_of(span)[0]
        above = self.program.sources[file][max(line - 4, 0) : line]
        return any(text.lstrip(". ").startswith(label.rpartition(".")[2]) for text in above)


class Sources:
    def __init__(self, machine: Machine, symbol_files: StrPath | Iterable[StrPath] = ()) -> None:
        symbols = _read_symbol_files(symbol_files)
        self._hardware = machine._hardware
        self._programs = machine._sources()
        self._listings: dict[int, Listing | None] = {}
        self.from_files = sorted((value, name) for name, value in symbols.items())
        self.symbols = Symbols({**machine.symbols, **symbols})

    def listing(self, space: int) -> Listing | None:
        """The user's program is in CARTRIDGE, wherever it runs."""
        if space not in self._listings:
            program = self._programs[space]() if space in self._programs else None
            self._listings[space] = Listing(program) if program else None
        return self._listings[space]

    def listings(self) -> Iterator[Listing]:
        """The user's program first. Firmware is assembled only if the caller gets that far."""
        return filter(None, map(self.listing, sorted(self._programs)))

    def _listing_at(self, place: int) -> Listing | None:
        space = place & ~0xFFFF
        return self.listing(space if space in self._programs else places.CARTRIDGE)

    def find(self, place: int) -> tuple[Listing, Span] | None:
        """The statement that starts at a place."""
        if (listing := self._listing_at(place)) is None:
            return None
        if place >= places.BANKED:
            span = listing.program.span_at(place - places.BANKED)
            return (listing, span) if span else None
        spans = listing.by_address.get(place & 0xFFFF, [])
        if place & ~0xFFFF in self._programs:
            return (listing, spans[0]) if spans else None
        # RAM may hold anything. Operands are not compared, because programs change them.
        opcode = self._hardware.peek(place & 0xFFFF)
        return next(((listing, s) for s in spans if listing.data(s)[0] == opcode), None)

    def location(self, address: int, place: int | None = None) -> Location:
        place = self._hardware.locate(address) if place is None else place
        symbol, found = self.symbol(address, place), self.find(place)
        return (
            replace(self.describe(*found), address=address, symbol=symbol)
            if found
            else Location(address, symbol)
        )

    def describe(self, listing: Listing, span: Span) -> Location:
        (_, file, line), *macros = lines_of(span)
        symbol = _named(_before(listing.labels, span.address)[-1:], span.address)
        text = listing.program.sources[file][line - 1]
        return Location(span.address, symbol, file, line, text, tuple(macros))

    def symbol(self, address: int, place: int) -> str | None:
        listing = self._listing_at(place)
        labels = listing.labels if listing else []
        if place >= places.BANKED and listing:
            labels = [
                pair for pair in _before(labels, address) if self._in_bank(pair, address, place)
            ]
        return _named(
            _before(labels, address)[-1:] + _before(self.from_files, address)[-1:], address
        )

    def _in_bank(self, label: tuple[int, str], address: int, place: int) -> bool:
        found = self.find(place - (address - label[0]))
        return found is not None and found[0].defines(found[1], label[1])

    def value_of(self, name: str) -> int | None:
        if (value := self.symbols.get(name)) is not None:
            return value
        values = (listing.program.symbols.get(name) for listing in self.listings())
        return next((value for value in values if value is not None), None)

    def spans_at(self, where: str) -> list[tuple[Listing, Span]]:
        """Of "game.asm:12" or of a label; none for any other expression."""
        line = file_and_line(where)
        return self.spans_of_line(*line) if line else self.spans_of_label(where)

    def spans_of_label(self, name: str) -> list[tuple[Listing, Span]]:
        """The statement that a label marks, which says in which ROM or bank it is."""
        for listing in self.listings():
            if (address := listing.program.symbols.get(name)) is not None:
                spans = listing.by_address.get(address, [])
                if len(spans) > 1:
                    spans = [span for span in spans if listing.defines(span, name)]
                return [(listing, span) for span in spans if span.is_instruction]
        return []

    def spans_of_line(self, file: str, line: int) -> list[tuple[Listing, Span]]:
        """The first instruction of each use of that line, or of the next line that has any."""
        listing, path = self.file_named(file)
        uses: dict[int, dict[object, Span]] = {}
        for span in listing.program.spans:
            chain = lines_of(span)
            for depth, (_, in_file, number) in enumerate(chain):
                if span.is_instruction and in_file == path and number >= line:
                    use = span.offset if depth == len(chain) - 1 else tuple(chain[: depth + 1])
                    uses.setdefault(number, {}).setdefault(use, span)
        if not uses:
            raise BallyhooError(f"{file}:{line}: no instruction is on or after this line")
        return [(listing, span) for span in uses[min(uses)].values()]

    def text(self, file: str) -> Sequence[str]:
        listing, path = self.file_named(file)
        return listing.program.sources[path]

    def file_named(self, file: str) -> tuple[Listing, str]:
        """By its path or, failing that, by the end of its path in any letter case."""
        wanted = PurePath(file.replace("\\", "/").lower()).parts
        real = None if "\0" in file else os.path.realpath(file)
        names: list[str] = []
        for listing in self.listings():
            paths = listing.program.sources
            if file in paths:
                return listing, file
            found = [path for path in paths if os.path.realpath(path) == real]
            found += [p for p in paths if PurePath(p.lower()).parts[-len(wanted) :] == wanted]
            if found:
                return listing, found[0]
            names += [PurePath(path).name for path in paths]
        guess = closest(file, names)
        way_out = f"did you mean {guess}?" if guess else "the program does not include it"
        raise BallyhooError(f"unknown source file '{file}'; {way_out}")


def _named(labels: list[tuple[int, str]], address: int) -> str | None:
    if not labels:
        return None
    value, name = max(labels)
    return name if value == address else f"{name}+{address - value}"


def _before(labels: list[tuple[int, str]], address: int) -> list[tuple[int, str]]:
    end = bisect_right(labels, (address + 1, ""))
    return labels[bisect_right(labels, (address - _FARTHEST_LABEL, "")) : end]
