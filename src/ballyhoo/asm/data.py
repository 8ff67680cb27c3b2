"""Directives that lay down data."""

from functools import partial

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.directives import operands, table, unquoted
from ballyhoo.asm.literals import string_bytes
from ballyhoo.asm.problems import Problem
from ballyhoo.asm.syntax import Action
from ballyhoo.asm.values import Bytes, compile_integer, compile_number, joined, worked_out


def _string(asm: Assembler, text: str) -> bytes:
    data = string_bytes(text, asm.dialect.escapes)
    if "\\" in text and data != string_bytes(text, "" if asm.dialect.escapes else "c"):
        if asm.dialect.escapes:
            asm.caution("the backslash is taken as an escape", "zmac", text)
        else:
            asm.caution("the backslash is taken as a character, as in zmac", "pasmo", text)
    if not text.isascii():
        message = "characters outside ASCII are stored as UTF-8; write other codes as numbers"
        asm.cautions.append(Problem(message, text))
    return data


def _item(asm: Assembler, text: str, size: int) -> Bytes:
    if size == 1 and text.startswith(("'", '"')) and asm.syntax.string.fullmatch(text):
        return _string(asm, text)
    if size == 1 and text.endswith(('"Z', "'Z")) and asm.syntax.string.fullmatch(text[:-1]):
        return _string(asm, text[:-1]) + b"\0"
    return compile_integer(asm, text, size)


def _uses_address(asm: Assembler, text: str) -> bool:
    after = asm.syntax.string.sub("", text).split("$")[1:]
    return any(not part[:1].isalnum() for part in after)


def _values(size: int, asm: Assembler, label: str, rest: str) -> Action:
    texts = asm.syntax.operands(rest) or [""]
    items = [_item(asm, text, size) for text in texts]
    data = joined(items)
    if isinstance(data, bytes):
        return partial(asm.emit, data)
    later = zip(texts[1:], items[1:], strict=True)
    if any(not isinstance(item, bytes) and _uses_address(asm, text) for text, item in later):
        asm.caution("$ is taken as the address of the line, not of the item", "zmac-gp")
        if asm.dialect.dollar_is_item:
            return partial(_emit_each, asm, items)
    return lambda: asm.emit(data())


def _emit_each(asm: Assembler, items: list[Bytes]) -> None:
    for item in items:
        asm.emit(worked_out(item))


def _zero_ended(asm: Assembler, label: str, rest: str) -> Action:
    return _values(1, asm, label, rest + ",0")


def _high_ended(asm: Assembler, label: str, rest: str) -> Action:
    if asm.dialect.dc_repeats and not rest.startswith(("'", '"')):
        asm.caution("dc is taken as a count and a value to repeat", "sjasmplus", rest)
        return _space(asm, label, rest)
    items = []
    for text in asm.syntax.operands(rest):
        item = _item(asm, text, 1)
        if isinstance(item, bytes) and item and text[0] in "'\"":
            item = item[:-1] + bytes([item[-1] | 0x80])
        items.append(item)
    return partial(_emit_each, asm, items)


def _hex_digits(asm: Assembler, label: str, rest: str) -> Action:
    try:
        data = bytes.fromhex(" ".join(map(unquoted, asm.syntax.operands(rest))))
    except ValueError:
        raise Problem("expected pairs of hex digits", rest) from None
    return partial(asm.emit, data)


def _pixels(asm: Assembler, label: str, rest: str) -> Action:
    bits = "".join("0" if mark in "-._" else "1" for mark in "".join(rest.split()))
    if not bits or len(bits) % 8:
        raise Problem(f"a byte takes 8 characters, and there are {len(bits)}", rest)
    return partial(asm.emit, int(bits, 2).to_bytes(len(bits) // 8))


def fill(asm: Assembler, count: int, filler: Bytes | None, token: str) -> None:
    if count < 0:
        raise Problem(
            f"the size is negative: what comes before is {-count:,} bytes too long", token
        )
    if count > limits.IMAGE_SIZE:
        raise Problem(f"{count:,} bytes pass the limit of {limits.IMAGE_SIZE >> 20} MB", token)
    if filler is None and count > 0x10000:
        message = f"{count:,} bytes of space pass the limit of 64K; to pad a ROM, give a fill"
        raise Problem(message, token)
    asm.emit(worked_out(filler or b"\0") * count)
    asm.pieces[-1].is_space = filler is None


def _space(asm: Assembler, label: str, rest: str) -> Action:
    size, value = operands(asm, rest, 1, 2)
    count = compile_number(asm, size)
    filler = compile_integer(asm, value, 1) if value else None
    return lambda: fill(asm, count(), filler, size)


def _align(asm: Assembler, label: str, rest: str) -> Action:
    size, value = operands(asm, rest, 0, 2)
    boundary = compile_number(asm, size or "4")
    filler = compile_integer(asm, value, 1) if value else None

    def align() -> None:
        if boundary() <= 0:
            raise Problem("the alignment must be 1 or more", size)
        fill(asm, -asm.address % boundary(), filler, size)

    return align


def _incbin(asm: Assembler, label: str, rest: str) -> Action:
    name, skip, length = operands(asm, rest, 1, 3)
    offset = compile_number(asm, skip or "0")
    size = compile_number(asm, length) if length else None

    def incbin() -> None:
        data = asm.sources.binary(asm.sources.find(unquoted(name), asm.line.file))
        # Negative numbers count from the end.
        start, count = offset(), size() if size else len(data)
        start += len(data) * (start < 0)
        end = len(data) + min(count, 0) if count < 0 or not size else start + count
        if not 0 <= start <= end <= len(data):
            raise Problem(f"the file has {len(data):,} bytes, not bytes {start} to {end}", name)
        asm.emit(data[start:end])

    return incbin


SIZES = {
    "db defb defm dm byte ascii text": 1,
    "dw defw word": 2,
    "def3 d3 d24": 3,
    "dd defd dword": 4,
}
SPACE = "ds defs block rmem"
DIRECTIVES = table(
    {
        **{names: partial(_values, size) for names, size in SIZES.items()},
        "dz asciz": _zero_ended,
        "dc": _high_ended,
        "dh defh hex": _hex_digits,
        "dg defg": _pixels,
        SPACE: _space,
        "align": _align,
        "incbin": _incbin,
    }
)
