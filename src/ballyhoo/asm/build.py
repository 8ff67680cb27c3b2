"""A whole build, from a source to a Program or its errors."""

import contextlib
import gc
import warnings
from collections.abc import Iterable, Iterator, Mapping

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.image import lay_out
from ballyhoo.asm.passes import run_passes
from ballyhoo.asm.problems import SourceWarning
from ballyhoo.asm.program import Program, Symbols
from ballyhoo.asm.reports import failure, warnings_of
from ballyhoo.asm.scope import Kind
from ballyhoo.files import StrPath


def assemble(
    path: StrPath,
    *,
    include_dirs: Iterable[StrPath] = (),
    defines: Mapping[str, int | str] | None = None,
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


def program_of(asm: Assembler) -> Program:
    if asm.failed:
        raise failure(asm)
    image, origin, spans = lay_out(asm)
    names = asm.scope.names()
    return Program(
        image=image,
        origin=origin,
        symbols=Symbols({name: value for name, (value, _) in names.items()}),
        entry=asm.entry,
        files=tuple(asm.sources.contents),
        warnings=warnings_of(asm),
        labels=frozenset(name for name, (_, kind) in names.items() if kind is Kind.LABEL),
        spans=spans,
        sources=asm.sources.texts,
    )
