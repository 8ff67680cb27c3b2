"""The listing: each line with its address, bytes and T-states, and then the symbols."""

import re
from collections.abc import Iterator

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.records import Step
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.symbol_files import own_symbols
from ballyhoo.asm.syntax import Line
from ballyhoo.errors import printable
from ballyhoo.z80.disassembler.decode import decode

_ROW = 4
_MOST_ROWS = 16
_CONTROL = re.compile(r"[^\t\f -~\xa0-\U0010ffff]")


def _row(line: str, address: str = "", data: str = "", time: str = "", text: str = "") -> str:
    # The source starts at a multiple of 8, so that its tabs line up.
    return f"{line:>7}  {address:<6} {data:<11}  {time:>6}      {text}".rstrip()


def _is_expanded(step: Step) -> bool:
    return bool(step.calls) and step.calls[-1].kind != "include"


def _following_lines(steps: list[Step]) -> list[int | None]:
    """For each step, the line of the next one in the same reading of the same file."""
    following: list[int | None] = []
    latest: dict[int, Step] = {}
    for step in reversed(steps):
        after = latest.get(id(step.calls))
        following.append(after.line.number if after and after.line.file == step.line.file else None)
        latest[id(step.calls)] = step
    return following[::-1]


def _step_rows(asm: Assembler, index: int, text: str, labelled: set[Line]) -> Iterator[str]:
    step = asm.steps[index]
    end = asm.steps[index + 1].piece if index + 1 < len(asm.steps) else len(asm.pieces)
    number = f"{step.line.number}{'+' if _is_expanded(step) else ' '}"
    if index in asm.step_values:
        yield _row(number, f"={asm.step_values[index] & 0xFFFFFFFF:04X}", text=text)
    elif step.piece == end:
        is_label = step.line in labelled
        yield _row(number, f"{step.address:04X}" if is_label else "", text=text)
    for piece in asm.pieces[step.piece : end]:
        address, data = piece.address, piece.data
        instruction = decode(data) if piece.is_instruction else None
        time = instruction.timing if instruction else ""
        shown = b"" if piece.is_space else data[: _ROW * _MOST_ROWS]
        for start in range(0, len(shown) or 1, _ROW):
            digits = shown[start : start + _ROW].hex(" ").upper()
            yield _row(number, f"{address + start:04X}", digits, time, text)
            number = text = ""
        if shown and len(shown) < len(data):
            yield _row("", f"{address + len(shown):04X}", f"... {len(data):,} bytes in all")


def _rows(asm: Assembler) -> Iterator[str]:
    built_in = asm.sources.built_in()
    labelled = {line for _, kind, line in asm.scope.definitions.values() if kind is Kind.LABEL}
    file, before = "", None
    for index, (step, following) in enumerate(
        zip(asm.steps, _following_lines(asm.steps), strict=True)
    ):
        line = step.line
        place = id(step.calls), line.number, line.text
        text, before = "" if place == before else line.text, place
        if _is_expanded(step):
            yield from _step_rows(asm, index, text, labelled)
        elif line.file not in built_in:
            if line.file != file:
                file = line.file
                yield f"**** {file} ****"
            yield from _step_rows(asm, index, text, labelled)
            # What the pass stepped over: a false branch, or the body of a macro or repeat.
            texts = asm.sources.texts.get(file, [])
            for number in range(line.number + 1, following or len(texts) + 1):
                yield _row(f"{number} ", text=texts[number - 1])


def listing(asm: Assembler) -> str:
    """`asm` must have kept its steps."""
    lines = [_row("Line ", "Addr", "Bytes", "T", "Source"), *_rows(asm), "", "Symbol Table:", ""]
    for symbol in sorted(own_symbols(asm), key=lambda symbol: symbol.name.lower()):
        mark = " " if symbol.is_label else "="
        lines.append(f"{symbol.name:<31} {mark}{symbol.value & 0xFFFFFFFF:04X}")
    return "".join(f"{_CONTROL.sub(lambda found: printable(found[0]), line)}\n" for line in lines)
