"""A build's symbols, in the formats that emulators and debuggers load."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.syntax import Line
from ballyhoo.formats.symbols import write_equates, write_mame, write_noice

_KEYWORDS = ("WPMEM", "LOGPOINT", "ASSERTION")
_KEYWORD_COMMENT = re.compile(rf"[^;]*+(;.*\b(?:{'|'.join(_KEYWORDS)})\b.*)")


class Symbol(NamedTuple):
    name: str
    value: int
    is_label: bool
    line: Line


def own_symbols(asm: Assembler) -> list[Symbol]:
    """Labels and then equates, each by value, without those of the built-in headers."""
    built_in = asm.sources.built_in()
    symbols = [
        Symbol(name, value, kind is Kind.LABEL, asm.scope.definitions[asm.scope.key(name)][2])
        for name, (value, kind) in asm.scope.names().items()
    ]
    own = [symbol for symbol in symbols if symbol.line.file not in built_in]
    return sorted(own, key=lambda symbol: (not symbol.is_label, symbol.value))


def _table(asm: Assembler, only_labels: bool = False) -> list[tuple[str, int]]:
    return [symbol[:2] for symbol in own_symbols(asm) if symbol.is_label or not only_labels]


def _sld_records(asm: Assembler) -> Iterator[str]:
    yield "|SLD.data.version|1"
    yield f"||K|KEYWORDS|{','.join(_KEYWORDS)}"
    memory = "pages.size:65536,pages.count:32,slots.count:1,slots.adr:0"
    yield f"{next(iter(asm.sources.texts))}|1||0|-1|-1|Z|{memory}"
    for name, value, is_label, line in own_symbols(asm):
        main, _, local = name.partition(".")
        label = f",{main},{local}" if main else f",{name},"
        page, traits = (0, "") if is_label else (-1, ",+equ")
        yield f"{line.file}|{line.number}||0|{page}|{value}|L|{label}{traits}"
    for piece in asm.pieces:
        if piece.is_instruction:
            # Code from a macro belongs to the line that called it.
            call = next((call for call in piece.calls if call.kind == "macro"), None)
            own = f"{piece.line.file}|{piece.line.number}"
            place = f"{call.file}|{call.line}|{own}" if call else f"{own}||0"
            yield f"{place}|0|{piece.address}|T|"
    # The statements of one line follow each other and share its text.
    for _, steps in groupby(asm.steps, lambda step: (step.line.number, id(step.calls))):
        line, _, address, _ = next(steps)
        if comment := _KEYWORD_COMMENT.match(line.text):
            yield f"{line.file}|{line.number}||0|0|{address}|K|{comment[1]}"


FORMATS: dict[str, Callable[[Assembler], str]] = {
    ".sym": lambda asm: write_equates(_table(asm)),
    ".noi": lambda asm: write_noice(_table(asm)),
    ".cmd": lambda asm: write_mame(_table(asm, only_labels=True)),
    ".sld": lambda asm: "".join(f"{record}\n" for record in _sld_records(asm)),
}


def symbol_file(asm: Assembler, name: str) -> str:
    """In the format that the extension of `name` stands for; any other is as .sym."""
    return FORMATS.get(Path(name).suffix.lower(), FORMATS[".sym"])(asm)
