"""Passes until the symbols settle, and again where the source may be of another dialect."""

import contextlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler, EndOfSource
from ballyhoo.asm.dialects import Dialect, Reconsider, dialect_named
from ballyhoo.asm.problems import AssemblyError, Fatal, Problem
from ballyhoo.asm.records import Report
from ballyhoo.asm.sources import DEFINES_NAME, TEXT_NAME, Sources
from ballyhoo.asm.statements import compile_statement
from ballyhoo.errors import printable
from ballyhoo.files import StrPath
from ballyhoo.formats.text import split_lines

Equates = Mapping[str, int | str]


def run_passes(
    path: StrPath,
    include_dirs: Iterable[StrPath],
    defines: Equates,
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
    if asm.guessing and any(use.name.startswith(".") for use in asm.unknowns):
        # In zmac 1.3 a leading dot does not make a label local.
        other = attempt(replace(asm.dialect, dots_are_local=False))
        asm = asm if other.failed else other
    if asm.failed:
        return asm
    warned = len(asm.warnings)
    for doubt, report in asm.doubts.items():
        other = attempt(replace(asm.dialect, **{doubt.field: doubt.other}))
        if not other.failed and len(other.warnings) <= warned and _outcome(other) != _outcome(asm):
            asm.warnings.append(report)
    return asm


def _outcome(asm: Assembler) -> object:
    return asm.entry, [(piece.position, piece.data) for piece in asm.pieces]


def _settle(asm: Assembler, main: str, defines: Equates) -> None:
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
            doubtful = {use.line for use in asm.unknowns}
            asm.errors = [report for report in asm.errors if report.line not in doubtful]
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
    asm.errors = [Report(Problem(message, name), line, ())]
