"""`ballyhoo asm`."""

import gc
import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ballyhoo.cli.options import UsageError
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.files import write_together

if TYPE_CHECKING:
    from ballyhoo.asm.program import Program

Source = Annotated[str, typer.Argument(metavar="SOURCE", help="The main source file.")]
Output = Annotated[
    str | None,
    typer.Option(
        "-o",
        "--output",
        metavar="FILE",
        help="The image: Intel HEX if named .hex or .ihx, otherwise raw. Default: SOURCE as .bin.",
    ),
]
Folders = Annotated[
    list[str] | None,
    typer.Option("-I", "--include", metavar="DIR", help="Also look here for included files."),
]
Defines = Annotated[
    list[str] | None,
    typer.Option("-D", "--define", metavar="NAME=VALUE", help="Set an equate. NAME alone is 1."),
]
DialectName = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="zmac, zmac-gp, pasmo or sjasmplus. Seldom needed."),
]
Listing = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Write each line with its address, bytes and T-states."),
]
SymbolFiles = Annotated[
    list[str] | None,
    typer.Option(
        metavar="FILE",
        help="Write symbols: .sym or .noi for openMSX, .sld for DeZog, .cmd for MAME.",
    ),
]


def asm(
    source: Source,
    output: Output = None,
    include: Folders = None,
    define: Defines = None,
    dialect: DialectName = None,
    listing: Listing = None,
    symbols: SymbolFiles = None,
) -> None:
    """Assemble Z80 source written for zmac, pasmo or sjasmplus.

    \b
    Examples:
      ballyhoo asm game.asm -o game.bin
      ballyhoo asm game.asm -D LIVES=5 --listing game.lst --symbols game.sym
    """
    from ballyhoo.asm.build import collector_paused, program_of
    from ballyhoo.asm.passes import run_passes

    _check_options(dialect, include or [])
    defines = dict(map(_parse_define, define or ()))
    with collector_paused():
        keeps_steps = bool(listing or symbols)
        assembler = run_passes(Path(source), include or (), defines, dialect, keeps_steps)
        program = program_of(assembler)
        gc.freeze()  # it is all needed until the process ends
    for warning in program.warnings:
        print(warning, file=sys.stderr)
    if not program.image and not keeps_steps:
        raise BallyhooError(
            f"{source}: makes no bytes; check that it is the main source, and saved"
        )
    if output is None:
        output = str(Path(source).with_suffix(".bin"))
    files = [(output, _image_file(program, output))]
    if listing is not None:
        from ballyhoo.asm.listing import listing as listing_of

        files.append((listing, listing_of(assembler).encode(errors="replace")))
    for name in symbols or ():
        from ballyhoo.asm.symbol_files import symbol_file

        files.append((name, symbol_file(assembler, name).encode(errors="replace")))
    write_together(files, program.files)
    if program.image and sys.stdout.isatty():
        size, last = len(program.image), program.origin + len(program.image) - 1
        print(f"{printable(output)}: {size:,} bytes, ${program.origin:04X}-${last:04X}")


def _check_options(dialect: str | None, folders: list[str]) -> None:
    from ballyhoo.asm.dialects import dialect_named

    try:
        dialect_named(dialect)
    except BallyhooError as error:
        raise UsageError(f"--dialect {error}") from None
    for folder in folders:
        if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir can raise
            print(f"ballyhoo: warning: -I {printable(folder)}: no such folder", file=sys.stderr)


def _parse_define(text: str) -> tuple[str, str]:
    from ballyhoo.asm.literals import NAME

    name, equals, value = text.partition("=")
    if not re.fullmatch(NAME, name) or (equals and not value.strip()):
        raise UsageError(f"-D {text}: write NAME or NAME=VALUE, as in LIVES=5")
    return name, value or "1"


def _image_file(program: "Program", name: str) -> bytes:
    from ballyhoo.formats import intel_hex

    if not name.lower().endswith(intel_hex.SUFFIXES):
        return program.image
    runs: list[list[int]] = []
    for span in program.spans:
        if runs and span.offset <= runs[-1][1]:
            runs[-1][1] = max(runs[-1][1], span.offset + span.size)
        else:
            runs.append([span.offset, span.offset + span.size])
    blocks = [(program.origin + start, program.image[start:end]) for start, end in runs]
    return intel_hex.write_hex(blocks, program.entry)
