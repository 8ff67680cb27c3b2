"""`ballyhoo firmware`."""

from typing import Annotated

import typer

from ballyhoo.cli.options import UsageError, choice
from ballyhoo.files import write_file

Name = Annotated[
    str | None,
    typer.Argument(metavar="NAME", help="Which one. With only -o, the Astrocade's system ROM."),
]
Output = Annotated[
    str | None, typer.Option("-o", "--output", metavar="FILE", help="The file to write.")
]


def firmware(name: Name = None, output: Output = None) -> None:
    """List the built-in ROMs, or write one to a file.

    The file suits MAME, a MiSTer or an EPROM.

    \b
    Examples:
      ballyhoo firmware
      ballyhoo firmware astrocade -o astro.bin
    """
    from ballyhoo.firmware import FIRMWARE, image

    if name is None and output is None:
        width = max(map(len, FIRMWARE))
        for known, description in FIRMWARE.items():
            print(f"{known:{width}}  {description}")
        return
    chosen = choice("firmware", "name", "astrocade" if name is None else name, FIRMWARE)
    if output is None:
        raise UsageError(f"name the file to write: ballyhoo firmware {chosen} -o {chosen}.bin")
    write_file(output, image(chosen))
