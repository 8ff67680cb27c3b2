"""An image as source that assembles to the same bytes, with no other file."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ballyhoo.z80.disassembler.decode import Instruction
from ballyhoo.z80.disassembler.names import Names
from ballyhoo.z80.disassembler.platform import Platform
from ballyhoo.z80.disassembler.tracer import Statement, Tracer

_ROW = 8
_TEXT_ROW = 32
_PRINTABLE = rb"[ !#-\[\]-~]"  # no quote or backslash, which dialects read differently
_RUN = re.compile(rb"(.)\1{15,}+", re.DOTALL)
_TEXT = re.compile(_PRINTABLE + rb"{5,}")
_WRITING = re.compile(rb"[A-Za-z]{3}")
_CHARACTERS = re.compile(rb"(%s+)|." % _PRINTABLE, re.DOTALL)


def disassemble(
    image: bytes,
    origin: int,
    platform: Platform,
    entries: Iterable[int] = (),
    symbols: Mapping[str, int] | None = None,
    all_code: bool = False,
) -> str:
    """Where several `symbols` have one value, the first is used."""
    tracer = Tracer(image, origin, platform)
    for entry in entries:
        tracer.follow_code(entry, f"entry_{entry:04X}")
    tracer.follow(platform.start, origin)
    tracer.run()
    if all_code:
        tracer.sweep()
    names = Names(tracer, symbols or {})
    operands = {address: names.operand(item) for address, item in sorted(tracer.items.items())}
    lines = [*_preamble(tracer, names), *_body(tracer, names, operands), *_banks(tracer)]
    return "".join(f"{line}\n" for line in lines)


def _line(text: str, comment: str = "") -> str:
    operation, _, operands = text.partition(" ")
    code = f"        {operation:<6} {operands}"
    return f"{code:<47} ; {comment}" if comment else code.rstrip()


def _preamble(tracer: Tracer, names: Names) -> Iterator[str]:
    for name, value in sorted(names.equates.items(), key=lambda equate: equate[::-1]):
        yield f"{name + ':':<7} equ    ${value:0{2 if value < 0x100 else 4}X}"
    if names.equates:
        yield ""
    used = {item.operation for item in tracer.items.values() if isinstance(item, Statement)}
    for name, body in tracer.platform.macros.items():
        if name in used:
            yield from (f"{name:<7} macro  value", *map(_line, body), _line("endm"), "")
    yield _line(f"org ${tracer.origin:04X}")


def _body(tracer: Tracer, names: Names, operands: Mapping[int, str | None]) -> Iterator[str]:
    origin, end = tracer.origin, tracer.end
    starts = sorted({origin, *tracer.items, *names.labels})
    after_gap = True
    for start, stop in zip(starts, [*starts[1:], end], strict=True):
        item = tracer.items.get(start)
        if start in names.labels:
            yield from [""] * after_gap
            yield f"{names.labels[start]}:"
        if isinstance(item, Instruction):
            yield _instruction(item, operands[start])
        elif item:
            yield _statement(start, item, operands[start])
        start += len(item.data) if item else 0
        yield from _data(start, tracer.image[start - origin : stop - origin])
        after_gap = start < stop or not (isinstance(item, Instruction) and item.falls_through)


def _banks(tracer: Tracer) -> Iterator[str]:
    """What lies past FFFF has no address, so each 64K of it starts again at 0."""
    for address in range(tracer.end, tracer.origin + len(tracer.image), 0x10000):
        offset = address - tracer.origin
        yield from ("", _line("phase 0"))
        yield from _data(address, tracer.image[offset : offset + 0x10000])
        yield _line("dephase")


def _numbers(data: bytes) -> str:
    return ",".join(f"${byte:02X}" for byte in data)


def _instruction(item: Instruction, name: str | None) -> str:
    if item.reassembles:
        return _line(item.text(name), f"{item.address:04X}  {item.data.hex(' ').upper()}")
    return _line(f"db {_numbers(item.data)}", f"{item.address:04X}  acts as {item.text(name)}")


def _statement(address: int, item: Statement, operand: str | None) -> str:
    if item.operation == "text":
        text = f"db {_characters(item.data)}"
    else:
        text = f"{item.operation} {operand or _numbers(item.data)}"
    return _line(text, f"{address:04X}  {item.comment}".rstrip())


def _characters(data: bytes) -> str:
    parts = _CHARACTERS.finditer(data)
    return ",".join(f'"{part[1].decode()}"' if part[1] else _numbers(part[0]) for part in parts)


def _data(address: int, data: bytes) -> Iterator[str]:
    at = 0
    for run in _RUN.finditer(data):
        yield from _mixed_data(address + at, data[at : run.start()])
        yield _line(f"ds {len(run[0])},{_numbers(run[1])}", f"{address + run.start():04X}")
        at = run.end()
    yield from _mixed_data(address + at, data[at:])


def _reads_as_text(data: bytes) -> bool:
    plain = sum(chr(byte).isalnum() or byte == 0x20 for byte in data)
    # "U" is $55, which is everywhere in pictures.
    is_varied = len(set(data)) > 3 and data.count(b"U") < len(data) / 4
    return plain > 0.8 * len(data) and is_varied and bool(_WRITING.search(data))


def _mixed_data(address: int, data: bytes) -> Iterator[str]:
    def rows(start: int, stop: int, is_text: bool) -> Iterator[str]:
        size, spell = (_TEXT_ROW, _characters) if is_text else (_ROW, _numbers)
        for at in range(start, stop, size):
            yield _line(f"db {spell(data[at : min(at + size, stop)])}", f"{address + at:04X}")

    at = 0
    for text in _TEXT.finditer(data):
        if _reads_as_text(text[0]):
            yield from rows(at, text.start(), False)
            yield from rows(text.start(), text.end(), True)
            at = text.end()
    yield from rows(at, len(data), False)
