"""Conditionals and repeats."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.directives import checked_name, operands, table, unquoted
from ballyhoo.asm.literals import NAME
from ballyhoo.asm.macros import BODY_ENDS, Template, body_size, run_body, take_body
from ballyhoo.asm.problems import Fatal, Problem
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.syntax import Action, Line, block_word
from ballyhoo.asm.values import TRUTH, compile_number

Test = Callable[[], object]

_DEFINED = re.compile(rf"\b(?:defined|exist)\s+(?!(?:and|or|eq|ne)\b)({NAME})", re.IGNORECASE)


def _skip(asm: Assembler, stops: tuple[str, ...]) -> tuple[str, Line] | None:
    """Pass over lines, up to and including the next of `stops` that belongs to the open `if`."""
    reader, depth = asm.reader, 0
    while reader.next < len(reader.lines):
        line = reader.lines[reader.next]
        reader.next += 1
        word = block_word(line.code)
        if word.startswith("if") or word == "cond":
            depth += 1
        elif word in ("endif", "endc"):
            if not depth:
                reader.open_ifs.pop()
                return None
            depth -= 1
        elif word in stops and not depth:
            return word, line
    return None


def _branch(asm: Assembler, test: Test) -> None:
    asm.reader.open_ifs.append(asm.line)
    while not test():
        stop = _skip(asm, ("else", "elseif", "elif"))
        if not stop or stop[0] == "else":
            return
        word, asm.line = stop
        condition = asm.line.code[asm.line.code.lower().index(word) + len(word) :]
        test = _true(asm, asm.defines.applied(condition).strip())


def _true(asm: Assembler, rest: str) -> Test:
    word, argument, *_ = [*rest.lower().split(None, 1), "", ""]
    if word == "nul":
        return lambda: not argument
    if word in ("not", "!") and argument.split()[:1] in (["nul"], ["defined"], ["exist"]):
        test = _true(asm, rest[len(word) :].strip())
        return lambda: not test()
    if _DEFINED.search(rest):

        def answer(found: re.Match[str]) -> str:
            known = found[1] in asm.defines or asm.scope.is_defined(found[1])
            return f"({asm.dialect.true if known else 0})"

        return lambda: compile_number(asm, _DEFINED.sub(answer, rest), TRUTH)()
    return compile_number(asm, rest, TRUTH)


def _defined(wanted: bool, asm: Assembler, rest: str) -> Test:
    name = checked_name(rest)
    return lambda: (name in asm.defines or asm.scope.passes_ifdef(name)) == wanted


def _used(wanted: bool, asm: Assembler, rest: str) -> Test:
    name = rest and checked_name(rest)
    return lambda: asm.scope.is_used(name or f"@{asm.scope.parent}") == wanted


def _compared(operator: str, asm: Assembler, rest: str) -> Test:
    left, right = operands(asm, rest, 2, 2)
    return _true(asm, f"({left}){operator}({right})")


def _if(
    condition: Callable[[Assembler, str], Test], asm: Assembler, label: str, rest: str
) -> Action:
    try:
        test = condition(asm, rest)
    except Problem as problem:
        # Still open the block, so that its `endif` is not a second error.
        test = partial(asm.fail, problem)
    return partial(_branch, asm, test)


def _else(asm: Assembler, label: str, rest: str) -> Action:
    def leave_branch() -> None:
        if not asm.reader.open_ifs:
            raise Problem("there is no 'if' for this 'else'")
        _skip(asm, ())

    return leave_branch


def _endif(asm: Assembler, label: str, rest: str) -> Action:
    def end_if() -> None:
        if not asm.reader.open_ifs:
            raise Problem("there is no 'if' for this to end")
        asm.reader.open_ifs.pop()

    return end_if


def _repeat(asm: Assembler, bodies: Iterator[Sequence[Line]]) -> None:
    for body in bodies:
        if not run_body(asm, body, "repeat", "rept"):
            break


def _rept(asm: Assembler, label: str, rest: str) -> Action:
    times, counter, first, step = operands(asm, rest, 1, 4)
    count, start, stride = (
        compile_number(asm, text) for text in (times, first or "0", step or "1")
    )

    def bodies() -> Iterator[Sequence[Line]]:
        body = take_body(asm)
        total, size = count(), body_size(body)
        if total < 0:
            raise Problem(f"cannot repeat {total} times", times)
        asm.charge(total * size)
        for index in range(total):
            if counter:
                full = asm.scope.full_name(checked_name(counter))
                asm.scope.define(full, start() + index * stride(), Kind.VARIABLE, asm.line)
            yield body

    return lambda: _repeat(asm, bodies())


def repeated(asm: Assembler, times: str, statement: str) -> Action:
    """sjasmplus's `.4 nop`."""
    count = compile_number(asm, times)

    def repeat() -> None:
        line, total = asm.line, count()
        body = [Line(line.file, line.number, line.text, f" {statement}")]
        asm.charge(max(0, total) * body_size(body))
        _repeat(asm, (body for _ in range(total)))

    return repeat


def _while(asm: Assembler, label: str, rest: str) -> Action:
    test = _true(asm, rest)

    def bodies() -> Iterator[Sequence[Line]]:
        body, unknowns = take_body(asm), len(asm.unknowns)
        while test() and len(asm.unknowns) == unknowns:
            asm.charge(body_size(body) + len(rest) + limits.LINE_COST)
            yield body
            unknowns = len(asm.unknowns)

    return lambda: _repeat(asm, bodies())


def _irp(by_character: bool, asm: Assembler, label: str, rest: str) -> Action:
    name, *items = asm.syntax.operands(rest, angles=True) or [""]
    checked_name(name)
    if by_character:
        items = list(unquoted(",".join(items)))
    elif len(items) == 1 and items[0].startswith("<"):
        items = asm.syntax.operands(unquoted(items[0]), angles=True)

    def repeat() -> None:
        template = Template(asm, [name], take_body(asm))
        _repeat(asm, (template.filled([item]) for item in items))

    return repeat


def _stray_end(asm: Assembler, label: str, rest: str) -> Action:
    raise Problem("there is no macro or repeat for this to end")


def _unsupported(asm: Assembler, label: str, rest: str) -> Action:
    raise Fatal("Lua blocks are not supported; generate that part with a script, and include it")


DIRECTIVES = table(
    {
        "if cond": partial(_if, _true),
        "ifn": partial(_if, lambda asm, rest: _true(asm, f"({rest})==0")),
        "ifdef": partial(_if, partial(_defined, True)),
        "ifndef": partial(_if, partial(_defined, False)),
        "ifused": partial(_if, partial(_used, True)),
        "ifnused": partial(_if, partial(_used, False)),
        "ifeq": partial(_if, partial(_compared, "==")),
        "ifne": partial(_if, partial(_compared, "!=")),
        "iflt": partial(_if, partial(_compared, "<")),
        "ifgt": partial(_if, partial(_compared, ">")),
        "else elseif elif": _else,
        "endif endc": _endif,
        "rept dup": _rept,
        "while": _while,
        "irp": partial(_irp, False),
        "irpc": partial(_irp, True),
        " ".join(BODY_ENDS): _stray_end,
        "lua": _unsupported,
    }
)
