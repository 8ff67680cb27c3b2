"""Directives that set symbols and addresses, and those that read other files."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler, EndOfSource
from ballyhoo.asm.dialects import AUTO_ASTROCADE, AUTO_SJASMPLUS
from ballyhoo.asm.expressions import bounded
from ballyhoo.asm.literals import NAME
from ballyhoo.asm.problems import Problem, disagreement
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.syntax import Action
from ballyhoo.asm.values import TRUTH, compile_number

Directive = Callable[[Assembler, str, str], Action]
"""Compiles a statement from its label and its operands."""


def table(entries: dict[str, Directive]) -> dict[str, Directive]:
    """Give each of the synonyms in a key its own entry."""
    return {name: directive for names, directive in entries.items() for name in names.split()}


def operands(asm: Assembler, rest: str, least: int, most: int) -> list[str]:
    """The operands, padded with empty ones to `most`."""
    found = asm.syntax.operands(rest)
    if not least <= len(found) <= most:
        wanted = (
            f"{least} to {most} operands" if least < most else f"{most} operand{'s' * (most > 1)}"
        )
        raise Problem(f"expected {wanted}, not {len(found)}", rest)
    return found + [""] * (most - len(found))


def unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] + text[-1] in ('""', "''", "<>") else text


def checked_name(text: str) -> str:
    if not re.fullmatch(NAME, text):
        raise Problem(f"expected a name, not '{text}'", text)
    return text


def nothing() -> None:
    pass


def _assign(kind: Kind, asm: Assembler, label: str, rest: str) -> Action:
    if not label:
        raise Problem("this needs a name in front of it")
    expression = compile_number(asm, rest)

    def assign() -> None:
        full, unknowns = asm.scope.full_name(label), len(asm.unknowns)
        asm.scope.unsettled.add(asm.scope.key(full))
        value = bounded(expression())
        if len(asm.unknowns) == unknowns:
            asm.scope.define(full, value, kind, asm.line)
            asm.step_values[len(asm.steps) - 1] = value

    return assign


def _update(operator: str, asm: Assembler, label: str, rest: str) -> Action:
    return _assign(Kind.VARIABLE, asm, label, f"{label}{operator}({rest or 1})")


def _address(asm: Assembler, text: str) -> Callable[[], int]:
    expression = compile_number(asm, text)

    def address() -> int:
        value = expression()
        if not 0 <= value <= limits.IMAGE_SIZE:
            raise Problem(
                f"address {value:,} is outside the limit of 0 to {limits.IMAGE_SIZE >> 20} MB", text
            )
        return value

    return address


def _org(asm: Assembler, label: str, rest: str) -> Action:
    address = _address(asm, rest)

    def org() -> None:
        if asm.outer_shifts or (asm.dialect.org_appends and asm.pieces):
            asm.shift = address() - asm.position
        else:
            if asm.dialect.recognised == "sjasmplus" and asm.pieces and address() != asm.position:
                choice = "what follows goes to its address in the image, with zeros in any gap"
                asm.warn(disagreement(choice, "sjasmplus", rest))
            asm.position = address()

    return org


def _phase(asm: Assembler, label: str, rest: str) -> Action:
    address = _address(asm, rest)

    def phase() -> None:
        asm.outer_shifts = asm.outer_shifts or [asm.shift]
        asm.shift = address() - asm.position

    return phase


def _dephase(asm: Assembler, label: str, rest: str) -> Action:
    def dephase() -> None:
        if not asm.outer_shifts:
            raise Problem("there is no 'phase' for this to end")
        asm.shift = asm.outer_shifts.pop()

    return dephase


def _end(asm: Assembler, label: str, rest: str) -> Action:
    entry = compile_number(asm, rest) if rest else None

    def end() -> None:
        asm.entry = entry() & 0xFFFF if entry else None
        raise EndOfSource

    return end


def _include(once: bool, asm: Assembler, label: str, rest: str) -> Action:
    name = unquoted(rest)
    if not name:
        raise Problem("name the file to include")
    if Path(name.replace("\\", "/")).name.lower() == "hvglib.h":
        asm.recognise(AUTO_ASTROCADE)

    def include() -> None:
        file = asm.sources.find(name, asm.line.file)
        lines = asm.file_lines(file)
        if file in asm.included:
            if once:
                return
            asm.charge(sum(len(line.code) + limits.LINE_COST for line in lines))
        asm.included.add(file)
        asm.run_nested(lines, "include", name)

    return include


def _assert(asm: Assembler, label: str, rest: str) -> Action:
    test, message = operands(asm, rest, 1, 2)
    holds = compile_number(asm, test, TRUTH)

    def check() -> None:
        if not holds():
            raise Problem(f"assertion failed: {unquoted(message) or test}", test)

    return check


def _device(asm: Assembler, label: str, rest: str) -> Action:
    asm.recognise(AUTO_SJASMPLUS)
    return nothing


def _option(asm: Assembler, label: str, rest: str) -> Action:
    """Of sjasmplus's options, few change the bytes of a source that assembles either way."""
    asm.recognise(AUTO_SJASMPLUS)
    words, letters = rest.lower().split(), "".join(re.findall(r"--syntax=(\w*)", rest))
    if "B" in letters:
        raise Problem("--syntax=B is not supported; take the ( ) from around values", rest)
    if "--reversepop" in rest:
        raise Problem("--reversepop is not supported; list the registers in the order of popping")

    def option() -> None:
        if "push" in words:
            asm.options.append(asm.options[-1])
        if "pop" in words and len(asm.options) > 1:
            asm.options.pop()
        asm.options[-1] = "".join({*letters, *("" if "reset" in words else asm.options[-1])})

    return option


def _other_output(asm: Assembler, label: str, rest: str) -> Action:
    return partial(asm.warn, Problem("ignored: a source cannot write files; -o names the output"))


def _sjasmplus_output(asm: Assembler, label: str, rest: str) -> Action:
    if rest:
        asm.recognise(AUTO_SJASMPLUS)
    return _other_output(asm, label, rest)


NAMING = table(
    {
        "equ": partial(_assign, Kind.EQUATE),
        "defl aset set =": partial(_assign, Kind.VARIABLE),
        "++": partial(_update, "+"),
        "--": partial(_update, "-"),
        **{f"{sign}=": partial(_update, sign) for sign in (*"+-*/%&|^", "<<", ">>")},
    }
)
DIRECTIVES = table(
    {
        "org": _org,
        "phase disp": _phase,
        "dephase ent unphase": _dephase,
        "end": _end,
        "include read": partial(_include, False),
        "import": partial(_include, True),
        "assert": _assert,
        "error": lambda asm, _, rest: partial(asm.fail, Problem(unquoted(rest))),
        "warning": lambda asm, _, rest: partial(asm.warn, Problem(unquoted(rest))),
        "device": _device,
        "opt": _option,
        "output savebin savesna savetap emptytap labelslist cspectmap": _sjasmplus_output,
        "fname rsym wsym": _other_output,
        "title subttl eject space list nolist elist flist glist mlist aseg cseg z80 public global "
        "display sldopt outend export page": lambda asm, label, rest: nothing,
    }
)
