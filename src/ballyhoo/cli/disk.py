"""`ballyhoo disk`."""

import os
from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from ballyhoo.cli.options import choice
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.files import write_file

if TYPE_CHECKING:
    from ballyhoo.formats.disk import Disk

disk = typer.Typer(
    help="Make, describe or convert the ICE's floppy disk images.\n\n"
    "Example: ballyhoo disk info old.imd"
)

Old = Annotated[str, typer.Argument(metavar="FILE", help="A raw or ImageDisk image.")]
New = Annotated[str, typer.Argument(metavar="NEW", help="ImageDisk if it ends in .imd, else raw.")]
Geometry = Annotated[str, typer.Option(metavar="NxSIZE", help="26x128, 15x256, 8x512 or 4x1024.")]


@disk.command()
def new(file: New, geometry: Geometry = "26x128") -> None:
    """Make a formatted, blank disk of 77 tracks. To CP/M it has no files.

    Example: ballyhoo disk new blank.imd --geometry 4x1024
    """
    from ballyhoo.formats.disk import GEOMETRIES, blank_disk

    _create(file, blank_disk(choice("--geometry", "geometry", geometry, GEOMETRIES)))


@disk.command()
def convert(file: Old, to: New) -> None:
    """Copy a disk into an image of either kind.

    Example: ballyhoo disk convert old.imd new.img
    """
    from ballyhoo.api.ice.disks import read_disk

    _create(to, read_disk(file))


@disk.command()
def info(file: Old) -> None:
    """Show a disk's geometry and its bad sectors.

    Example: ballyhoo disk info old.imd
    """
    from ballyhoo.api.ice.disks import read_disk
    from ballyhoo.formats.disk import FIRST_MFM_MODE

    contents = read_disk(file)
    for line in contents.comment.decode("ascii", "replace").splitlines() or ["Raw image"]:
        print(printable(line))
    layouts = Counter(
        f"side {track.head}: {len(track.sectors)} sectors of "
        f"{128 << track.sectors[0].length_code if track.sectors else 0} bytes"
        f"{', double density' if track.mode >= FIRST_MFM_MODE else ''}"
        for track in contents.tracks
    )
    for layout, count in layouts.items():
        print(f"{count} tracks on {layout}")
    for track in contents.tracks:
        for sector in track.sectors:
            if sector.damaged or not sector.data:
                fault = "bad CRC" if sector.data else "no data"
                print(f"Side {track.head} track {track.cylinder} sector {sector.number}: {fault}")


def _create(file: str, contents: "Disk") -> None:
    from ballyhoo.api.ice.disks import encode_disk, named_imagedisk
    from ballyhoo.formats.disk import Unfit

    if os.path.lexists(file):
        raise BallyhooError(f"{file}: exists already; delete it, or choose another name")
    try:
        write_file(file, encode_disk(contents, named_imagedisk(file)))
    except Unfit as cause:
        raise BallyhooError(
            f"{file}: cannot hold the disk, as {cause}; end the name with .imd"
        ) from None
