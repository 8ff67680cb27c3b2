"""Instructions to bytes."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import Reconsider
from ballyhoo.asm.problems import Problem, disagreement
from ballyhoo.asm.spellings import fake_instruction, has_needless_a, respelt
from ballyhoo.asm.syntax import Action
from ballyhoo.asm.values import Bytes, compile_integer, compile_number, joined, worked_out
from ballyhoo.z80.instructions import CONDITIONS, RELATIVE, Form, by_spelling

_FORMS = by_spelling()
_ALIASES = {"sl1": "sll", "sli": "sll", "exa": "ex af,af'", "exd": "ex de,hl", "inf": "in f,(c)"}
MNEMONICS = {mnemonic for mnemonic, _ in _FORMS} | set(_ALIASES)

_REGISTERS = {*"abcdefhlir", "af", "af'", "bc", "de", "hl", "sp", "ix", "iy", *CONDITIONS}
_NAMED = {name: name for name in _REGISTERS} | {"v": "pe", "nv": "po", "s": "m", "ns": "p"}
for _half in ("xh", "xl", "yh", "yl"):
    _NAMED |= dict.fromkeys(("i" + _half, _half, _half[::-1]), "i" + _half)
# These also make good names for symbols, and are read so where no register would do.
_SOFT = {*"vsfirpmz", "nv", "ns", "xh", "xl", "yh", "yl", "hx", "lx", "hy", "ly"}
_POINTERS = {"bc", "de", "hl", "sp", "c"}
_INDEXED = re.compile(r"(i[xy])\s*([-+].*)?", re.IGNORECASE)
_NUMERIC_LABEL = re.compile(r"(\d+)([bf])", re.IGNORECASE)
_BRANCHES = ("jp", "jr", "djnz", "call")
_IMMEDIATE = ("n", "nn", RELATIVE, "0")
_IN_OPCODE = {
    "bit": "0 to 7", "res": "0 to 7", "set": "0 to 7", "im": "0, 1 or 2",
    "rst": "$00, $08, $10 ... $38", "out": "a register or 0",
}  # fmt: skip

Operand = tuple[tuple[str, ...], str]
"""The patterns of the instruction table that it could match, and its expression."""


def _operand(asm: Assembler, text: str) -> Operand:
    lower = text.lower()
    if lower in _NAMED:
        return (_NAMED[lower], *(_IMMEDIATE if lower in _SOFT else ())), text
    if len(text) > 4 and lower.endswith(("(ix)", "(iy)")):
        return (f"({lower[-3:-1]}+d)",), "+" + text[:-4]
    if not text.startswith(("(", "[")) or not asm.syntax.is_enclosed(text):
        return _IMMEDIATE, text
    inner = text[1:-1].strip()
    if inner.lower() in _POINTERS:
        return (f"({inner.lower()})",), ""
    if indexed := _INDEXED.fullmatch(inner):
        index = indexed[1].lower()
        if indexed[2]:
            return (f"({index}+d)",), indexed[2]
        return (f"({index}+d)", f"({index})"), "+0"
    if text[0] == "[" and not asm.dialect.brackets_are_memory:
        return (*_IMMEDIATE, "(nn)", "(n)"), text
    return ("(nn)", "(n)", *_IMMEDIATE), inner


def _displacement(asm: Assembler, text: str) -> Callable[[], bytes]:
    if text[0] == "-" and re.search("[-+]", text[1:]) and not asm.syntax.is_enclosed(text[1:]):
        asm.caution("the minus sign is taken to cover only the first term", "pasmo", text)
        if asm.dialect.minus_covers_offset:
            text = f"-({text[1:]})"
    offset = compile_number(asm, "0" + text, 0xFF)

    def work_out() -> bytes:
        value = offset()
        if not -128 <= value <= 255:
            asm.fail(Problem(f"an index offset runs from -128 to 127, not {value}", text))
        elif value > 127 and asm.guessing:
            asm.warn(Problem(f"an index offset of {value} acts as {value - 256}", text))
        return bytes([value & 0xFF])

    return work_out


def _relative(asm: Assembler, text: str, shown: str) -> Callable[[], bytes]:
    target = compile_number(asm, text)

    def work_out() -> bytes:
        distance = (target() - asm.address - 2 + 0x8000) % 0x10000 - 0x8000
        if not -128 <= distance <= 127:
            excess = distance - 127 if distance > 0 else -128 - distance
            message = (
                f"the target is {excess:,} byte{'s' * (excess > 1)} out of range: it is at "
                f"{distance:+}, and a relative jump reaches -128 to +127; use jp"
            )
            asm.fail(Problem(message, shown))
        return bytes([distance & 0xFF])

    return work_out


def _opcode(asm: Assembler, form: Form, at: int, text: str) -> Callable[[], bytes]:
    """The opcode of a form such as `bit` or `rst`, which has operand `at` inside it."""
    operand = compile_number(asm, text)

    def work_out() -> bytes:
        value = operand()
        if form.mnemonic == "rst" and 0 < value < 8:
            value *= 8
        operands = (*form.operands[:at], str(value), *form.operands[at + 1 :])
        chosen = _FORMS.get((form.mnemonic, operands))
        if not chosen:
            asm.fail(
                Problem(f"{form.mnemonic} takes {_IN_OPCODE[form.mnemonic]}, not {value}", text)
            )
        return (chosen or form).opcode

    return work_out


def _encode(asm: Assembler, form: Form, operands: list[Operand]) -> Bytes:
    parts: list[Bytes] = [form.opcode]
    for at, (pattern, (_, shown)) in enumerate(zip(form.operands, operands, strict=True)):
        text = shown
        if form.mnemonic in _BRANCHES and (numeric := _NUMERIC_LABEL.fullmatch(text)):
            text = f"{numeric[1]}_{numeric[2]}"
        if pattern in ("n", "(n)"):
            parts.append(compile_integer(asm, text, 1))
        elif pattern in ("nn", "(nn)"):
            parts.append(compile_integer(asm, text, 2))
        elif pattern == RELATIVE:
            parts.append(_relative(asm, text, shown))
        elif pattern == "0":
            parts[0] = _opcode(asm, form, at, text)
        elif pattern.endswith("+d)"):
            parts.append(_displacement(asm, text))
    data = joined(parts)
    if len(form.opcode) < 3:
        return data

    def displacement_first() -> bytes:
        prefix, second, opcode, displacement = worked_out(data)
        return bytes([prefix, second, displacement, opcode])

    return displacement_first


def _match(mnemonic: str, operands: list[Operand]) -> Form | None:
    if len(operands) <= 3:
        for patterns in product(*[patterns for patterns, _ in operands]):
            if form := _FORMS.get((mnemonic, patterns)):
                return form
    return None


def _check_brackets(asm: Assembler, form: Form, texts: list[str]) -> None:
    for pattern, text in zip(form.operands, texts, strict=True):
        if text.startswith("[") and asm.guessing and not asm.dialect.brackets_are_memory:
            if pattern.startswith("("):
                raise Reconsider(replace(asm.dialect, brackets_are_memory=True))
            if form.mnemonic == "ld" and asm.syntax.is_enclosed(text):
                asm.caution("[ ] is taken as a value, as in zmac, not as memory", "pasmo", text)


def compile_instruction(asm: Assembler, mnemonic: str, rest: str) -> list[Action]:
    if mnemonic in _ALIASES:
        mnemonic, _, rest = f"{_ALIASES[mnemonic]} {rest}".strip().partition(" ")
    return _compile(asm, mnemonic, asm.syntax.operands(rest), rest)


def _compile(asm: Assembler, mnemonic: str, texts: list[str], shown: str) -> list[Action]:
    operands = [_operand(asm, text) for text in texts]
    form = _match(mnemonic, operands)
    if form:
        if "[" in shown:
            _check_brackets(asm, form, texts)
        data = _encode(asm, form, operands)
        if isinstance(data, bytes):
            return [partial(asm.emit, data, True)]
        return [lambda: asm.emit(data(), True)]
    if others := respelt(asm, mnemonic, texts):
        actions = [action for other in others for action in _compile(asm, *other, shown)]
        if has_needless_a(mnemonic, texts):
            actions[0] = partial(_on_a_alone, asm, actions[0], f"{mnemonic} {texts[1]}")
        return actions
    if not texts:
        raise Problem(f"'{mnemonic}' needs operands", mnemonic)
    advice = _near_forms(mnemonic, operands)
    if real := fake_instruction(mnemonic, texts):
        written = " / ".join(f"{name} {','.join(parts)}" for name, parts in real)
        advice = f"; write {written}, or use --dialect sjasmplus"
    raise Problem(f"the Z80 has no '{mnemonic} {','.join(texts)}'{advice}", shown)


def _on_a_alone(asm: Assembler, instruction: Action, meant: str) -> None:
    if "a" in asm.options[-1]:
        return
    if asm.dialect.repeats_operands:
        instruction()
    elif asm.guessing:
        asm.warn(disagreement(f"this is taken as one instruction, '{meant}'", "sjasmplus"))


def _near_forms(mnemonic: str, operands: list[Operand]) -> str:
    forms = [patterns for name, patterns in _FORMS if name == mnemonic]
    alike = [patterns for patterns in forms if patterns and patterns[0] in operands[0][0]] or forms
    if len(alike) > 8:
        return ""
    return "; it has " + " / ".join(f"{mnemonic} {','.join(form)}".strip() for form in alike)
