"""Operands that are numbers: compiling them, checking their range, noticing dialects disagree."""

import contextlib
import re
from collections.abc import Callable

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import DIALECTS
from ballyhoo.asm.expressions import Expression, LookUp, evaluate, parse
from ballyhoo.asm.literals import number
from ballyhoo.asm.problems import Problem, disagreement

Bytes = bytes | Callable[[], bytes]
"""Bytes, or the way to work them out in each pass."""

TRUTH = 0
_PLAIN_NUMBER = re.compile(r"[$\d][0-9a-fA-F]{1,8}[hH]?|\d")
_CONTESTED = re.compile(
    r"""[<>=!~^]|&&|\|\||\b(?:sh[lr]|not|high|low|eq|ne|[lg][te]|xor)\b|(?:^|\()-.*[-+]|['"][^'"]{2}""",
    re.IGNORECASE,
)


def compile_value(asm: Assembler, text: str, mask: int = 0xFFFF) -> Expression:
    """`mask` is the bits that matter, or TRUTH if it only matters whether the value is zero."""
    if _PLAIN_NUMBER.fullmatch(text):
        return number(text)
    if text.isidentifier():
        return lambda look_up: look_up(text)
    expression = parse(text, asm.dialect)
    if not (asm.guessing and _CONTESTED.search(text)):
        return expression
    rivals = {}
    for dialect in DIALECTS.values():
        with contextlib.suppress(Problem):
            rivals[dialect.name] = parse(text, dialect)

    def compared(look_up: LookUp) -> int:
        value = evaluate(expression, look_up)
        for name, rival in rivals.items():
            asm.expanded += len(text) // 2
            with contextlib.suppress(Problem):
                other = evaluate(rival, look_up)
                if (value ^ other) & mask if mask else bool(value) != bool(other):
                    choice = f"this is taken as {value}, but {name} makes it {other}"
                    asm.warn(disagreement(choice, name, text))
                    break
        return value

    agreed = isinstance(expression, int) and all(r == expression for r in rivals.values())
    return expression if agreed else compared


def compile_number(asm: Assembler, text: str, mask: int = 0xFFFF) -> Callable[[], int]:
    expression = compile_value(asm, text, mask)
    return lambda: evaluate(expression, asm.look_up)


def compile_integer(asm: Assembler, text: str, size: int) -> Bytes:
    """A value of `size` bytes, low byte first."""
    mask = (1 << 8 * size) - 1
    expression = compile_value(asm, text, mask)
    if isinstance(expression, int) and ~mask <= expression <= mask:
        return (expression & mask).to_bytes(size, "little")

    def work_out() -> bytes:
        value = evaluate(expression, asm.look_up)
        if not ~mask <= value <= mask:
            room = "a byte" if size == 1 else f"{size} bytes"
            problem = Problem(f"{value} does not fit in {room}; mask it with & ${mask:X}", text)
            (asm.fail if asm.dialect.overflow_is_error else asm.warn)(problem)
        return (value & mask).to_bytes(size, "little")

    return work_out


def joined(parts: list[Bytes]) -> Bytes:
    fixed = [part for part in parts if isinstance(part, bytes)]
    if len(fixed) == len(parts):
        return b"".join(fixed)
    if len(parts) == 1:
        return parts[0]
    if len(parts) == 2 and fixed == parts[:1] and callable(last := parts[1]):
        first = fixed[0]
        return lambda: first + last()
    return lambda: b"".join([part if isinstance(part, bytes) else part() for part in parts])


def worked_out(data: Bytes) -> bytes:
    return data if isinstance(data, bytes) else data()
