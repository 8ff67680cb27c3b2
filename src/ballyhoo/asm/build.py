"""A whole build: passes until the symbols settle, then a Program or the errors."""

import contextlib
import gc
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler, Calls, EndOfSource, Report
from ballyhoo.asm.dialects import Dialect, Reconsider, dialect_named
from ballyhoo.asm.image import lay_out
from ballyhoo.asm.problems import AssemblyError, Diagnostic, Fatal, Problem, SourceWarning, locate
from ballyhoo.asm.program import Program, Symbols
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.sources import DEFINES_NAME, TEXT_NAME, Sources
from ballyhoo.asm.statements import compile_statement
from ballyhoo.asm.syntax import Line
from ballyhoo.errors import printable
from ballyhoo.files import StrPath
from ballyhoo.formats.text import split_lines

Defines = Mapping[str, int | str]
_NOTES = {"macro": "in macro {}, called", "include": "in {}, included", "repeat": "in a repeat"}


def assemble(
    path: StrPath,
    *,
    include_dirs: Iterable[StrPath] = (),
    defines: Defines | None = None,
    dialect: str | None = None,
) -> Program:
    """Assemble a file. A str with a newline in it is the source itself.

    `defines` are equates set before the first line. `dialect` is "zmac", "zmac-gp", "pasmo" or
    "sjasmplus"; most sources need none. A failure raises a BallyhooError with `.diagnostics`.
    Warnings go through Python's `warnings`, and are kept in the Program.
    """
    with collector_paused():
        program = program_of(run_passes(path, include_dirs, defines or {}, dialect))
    for warning in program.warnings:
        warnings.warn(SourceWarning(warning), stacklevel=2)
    return program


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """A build makes many objects and drops few, so looking for garbage would double its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def run_passes(
    path: StrPath,
    include_dirs: Iterable[StrPath],
    defines: Defines,
    dialect: str | None,
    for_listing: bool = False,
) -> Assembler:
    """The assembler as its last pass left it."""
    sources = Sources(
        [include_dirs] if isinstance(include_dirs, str | os.PathLike) else include_dirs
    )
    main = os.fspath(path)
    if isinstance(path, str) and "\n" in path:
        main = TEXT_NAME
        sources.add(main, split_lines(path, main))
    try:
        sources.text(main)
    except Problem as problem:
        raise AssemblyError(printable(str(problem)), files=[main]) from None

    def attempt(dialect: Dialect) -> Assembler:
        while True:
            asm = Assembler(sources, dialect, compile_statement)
            asm.keeps_steps = for_listing
            try:
                _settle(asm, main, defines)
                return asm
            except Reconsider as better:
                dialect = better.dialect

    asm = attempt(dialect_named(dialect))
    if asm.guessing and any(name.startswith(".") for name, *_ in asm.unknowns):
        # In zmac 1.3 a leading dot does not make a label local.
        other = attempt(replace(asm.dialect, dots_are_local=False))
        asm = asm if other.errors or other.unknowns else other
    if asm.errors or asm.unknowns:
        return asm
    warned = len(asm.warnings)
    for doubt, report in asm.doubts.items():
        other = attempt(replace(asm.dialect, **{doubt.field: doubt.other}))
        is_sound = not (other.errors or other.unknowns) and len(other.warnings) <= warned
        if is_sound and _outcome(other) != _outcome(asm):
            asm.warnings.append(report)
    return asm


def _outcome(asm: Assembler) -> object:
    return asm.entry, [(position, data) for position, _, data, *_ in asm.pieces]


def _settle(asm: Assembler, main: str, defines: Defines) -> None:
    preamble = [f"{name} equ {int(v) if isinstance(v, int) else v}" for name, v in defines.items()]
    lines = asm.syntax.lines(DEFINES_NAME, preamble) + asm.file_lines(main)
    work = 0
    for passes in range(1, limits.PASSES + 1):
        asm.start_pass(asm.scope.values)
        try:
            with contextlib.suppress(EndOfSource):
                asm.run(lines)
        except Fatal as fatal:
            # Names further down were never reached, so errors that involve them mean nothing.
            doubtful = {line for _, _, line, _ in asm.unknowns}
            asm.errors = [report for report in asm.errors if report[1] not in doubtful]
            asm.errors[limits.ERRORS_SHOWN - 1 :] = []
            asm.unknowns.clear()
            asm.fail(fatal)
            return
        moving = asm.scope.wrong_guesses()
        if not moving:
            return
        done = asm.pieces, asm.scope.values, asm.scope.guesses, asm.unknowns
        work += asm.expanded + limits.LINE_COST * sum(map(len, done))
        if passes >= 4 and work > asm.allowance:
            break
    name, _, line = next(
        (asm.scope.definitions[key] for key in moving if key in asm.scope.definitions),
        (moving[0], None, asm.line),
    )
    message = (
        f"'{name}' has not settled after {passes} passes, the limit for this source; "
        "its value changes the code that decides it"
    )
    asm.unknowns.clear()
    asm.errors = [(Problem(message, name), line, ())]


def _undefined(asm: Assembler) -> list[Report]:
    known = list(asm.scope.names())
    known += ["." + name.rpartition(".")[2] for name in known if "." in name]
    missing, circular = [], []
    for name, full, line, calls in asm.unknowns[: 50 * limits.ERRORS_SHOWN]:
        if asm.scope.key(full) in asm.scope.unsettled:
            circular.append((Problem(f"'{name}' is defined in terms of itself", name), line, calls))
        else:
            missing.append((Problem(f"'{name}' is not defined", name, known), line, calls))
    return missing if missing or asm.errors else circular


def _in_users_file(asm: Assembler, built_in: set[str], report: Report) -> Report:
    """A fault inside one of our own macros lies in the user's call of it."""
    problem, line, calls = report
    while line.file in built_in and calls and calls[-1].kind == "macro":
        call, calls = calls[-1], calls[:-1]
        line = Line(call.file, call.line, asm.sources.texts[call.file][call.line - 1], "")
    return problem, line, calls


def _diagnostics(
    asm: Assembler, severity: str, reports: list[Report], most: int
) -> list[Diagnostic]:
    """In the order of the source, and each only once however often its line ran."""
    unique: dict[tuple[str, int, str], Report] = {}
    built_in = asm.sources.built_in()
    for problem, line, calls in (_in_users_file(asm, built_in, report) for report in reports):
        outer = calls[-1].line if calls and calls[-1].kind == "macro" and severity == "error" else 0
        unique.setdefault(
            (line.file, line.number, f"{problem.token} {outer}"), (problem, line, calls)
        )

    def order(report: Report) -> list[int]:
        return [call.line for call in report[2]] + [report[1].number]

    return [_diagnostic(severity, *report) for report in sorted(unique.values(), key=order)[:most]]


def _diagnostic(severity: str, problem: Problem, line: Line, calls: Calls) -> Diagnostic:
    notes = tuple(
        f"{_NOTES[call.kind].format(call.name)} at {call.file}:{call.line}" for call in calls[::-1]
    )
    column, width = locate(problem.token, line.text)
    message = problem.explained()
    return Diagnostic(severity, message, line.file, line.number, column, width, line.text, notes)


def program_of(asm: Assembler) -> Program:
    files = tuple(asm.sources.contents)
    if asm.errors or asm.unknowns:
        # A line with an unknown name was worked out with 0 for it, so its other errors are noise.
        doubtful = {(line, calls) for _, _, line, calls in asm.unknowns}
        asm.errors = [report for report in asm.errors if report[1:] not in doubtful]
        errors = _diagnostics(asm, "error", _undefined(asm) + asm.errors, limits.ERRORS_SHOWN + 1)
        shown = [str(error) for error in errors[: limits.ERRORS_SHOWN]]
        if len(errors) > len(shown):
            shown.append(f"there are more errors; these are the first {limits.ERRORS_SHOWN}")
        raise AssemblyError("\n".join(shown), errors[: limits.ERRORS_SHOWN], files)
    image, origin, spans = lay_out(asm)
    names = asm.scope.names()
    return Program(
        image=image,
        origin=origin,
        symbols=Symbols({name: value for name, (value, _) in names.items()}),
        entry=asm.entry,
        files=files,
        warnings=tuple(_diagnostics(asm, "warning", asm.warnings, limits.WARNINGS_SHOWN)),
        labels=frozenset(name for name, (_, kind) in names.items() if kind is Kind.LABEL),
        spans=spans,
        sources=asm.sources.texts,
    )
