"""`ballyhoo disasm`."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from ballyhoo.api.checks import hex_number
from ballyhoo.cli.options import UsageError, choice
from ballyhoo.errors import printable
from ballyhoo.files import read_file, size_text, write_together

File = Annotated[
    str, typer.Argument(metavar="FILE", help="An image, raw or zipped; Intel HEX; or source.")
]
Output = Annotated[
    str | None,
    typer.Option("-o", "--output", metavar="FILE", help="Write here, not to standard output."),
]
MachineName = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Whose ports and calls to name. Guessed if left out."),
]
Origin = Annotated[
    str | None,
    typer.Option(metavar="ADDR", help="The first byte's address, in hex."),
]
Entries = Annotated[
    list[str] | None,
    typer.Option(metavar="ADDR", help="Also follow the code at this address (hex) or symbol."),
]
SymbolFiles = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help="Take names from a .sym, .noi, .sld or zmac .lst file."),
]
AllCode = Annotated[
    bool, typer.Option("--all-code", help="Decode the bytes that no path reaches, too.")
]


def disasm(
    file: File,
    output: Output = None,
    machine: MachineName = None,
    origin: Origin = None,
    entry: Entries = None,
    symbols: SymbolFiles = None,
    all_code: AllCode = False,
) -> None:
    """Turn an image into source that assembles to the same bytes.

    \b
    Examples:
      ballyhoo disasm game.bin
      ballyhoo disasm game.bin --symbols game.sym --entry 2340 -o game.asm
    """
    from ballyhoo.api.images import open_image
    from ballyhoo.asm.limits import IMAGE_SIZE
    from ballyhoo.asm.sources import HEADERS
    from ballyhoo.formats.symbols import LARGEST_FILE, read_symbols
    from ballyhoo.z80.disassembler.platforms import PLATFORMS, guess_platform
    from ballyhoo.z80.disassembler.source import disassemble

    if machine is not None:
        machine = choice("--machine", "machine", machine, PLATFORMS)
    names: dict[str, int] = {}
    for name in symbols or ():
        names |= read_symbols(read_file(name, "symbol file", LARGEST_FILE), name)
    entries = [_address("--entry", text, names) for text in entry or ()]
    start = None if origin is None else _address("--origin", origin, {})
    opened = open_image(file, "program", foreign=True)  # other machines have a Z80 too
    assert opened is not None
    image, start = opened.data, opened.load_address if start is None else start
    machine = machine or guess_platform(image, start)
    platform = PLATFORMS[machine](HEADERS)
    start = platform.origin(image) if start is None else start
    if start + len(image) > IMAGE_SIZE:
        raise opened.refusal(
            f"reaches past the limit of {size_text(IMAGE_SIZE)}; check that it is Z80 code"
        )
    for address in entries:
        if not start <= address < start + len(image):
            raise opened.refusal(
                f"has no address {address:04X}: it runs from {start:04X} to "
                f"{start + len(image) - 1:04X}; check --entry and --origin"
            )
    entries += [] if opened.entry is None else [opened.entry]
    text = f"; {printable(Path(file).name)}: {len(image):,} bytes for --machine {machine}\n\n"
    text += disassemble(image, start, platform, entries, names, all_code)
    if output is None:
        sys.stdout.buffer.write(text.encode())
    else:
        write_together([(output, text.encode())], [*opened.files, *(symbols or ())])


def _address(option: str, text: str, names: Mapping[str, int]) -> int:
    address = names.get(text, hex_number(text, 0xFFFF))
    if address is None:
        raise UsageError(f"{option} {text}: write an address in hex, from 0 to FFFF")
    return address
