"""From what a user gives (a path, bytes or a Program) to the bytes for a machine's memory."""

import functools
import hashlib
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import TYPE_CHECKING, Union

from ballyhoo import firmware
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, read_file, size_text
from ballyhoo.formats import intel_hex
from ballyhoo.formats.rom_image import LARGEST_FILE, foreign_kind, is_zip, unzip

if TYPE_CHECKING:
    from ballyhoo.asm.program import Program

SOURCE_SUFFIXES = (".asm", ".z80", ".s", ".src", ".mac", ".a80", ".as", ".z8a", ".inc", ".txt")
_CPM_ORIGIN = 0x100


@dataclass(frozen=True)
class Image:
    name: str  # for messages
    data: bytes
    suffix: str = ""  # of the file that held the bytes, in lower case
    files: tuple[str, ...] = ()  # all that were read to make it
    origin: int | None = None  # known for source and HEX files
    entry: int | None = None
    program: "Program | None" = None

    @property
    def symbols(self) -> Mapping[str, int]:
        return self.program.symbols if self.program else {}

    @property
    def fingerprint(self) -> str:
        return f"{size_text(len(self.data))}, SHA-256 {hashlib.sha256(self.data).hexdigest()[:16]}"

    @property
    def load_address(self) -> int | None:
        """Where it goes in RAM, if the file or its name tells."""
        return _CPM_ORIGIN if self.origin is None and self.suffix == ".com" else self.origin

    @property
    def start(self) -> int:
        """Where it is entered when it is in RAM."""
        return (self.load_address or 0) if self.entry is None else self.entry

    def includes(self, *starts: str) -> bool:
        """Whether its source reads a file whose name starts in one of these ways."""
        included = (PurePath(file).name for file in self.files if file != self.name)
        return any(name.lower().startswith(starts) for name in included)

    def between(self, start: int, end: int = 1 << 32) -> bytes:
        """The bytes from address `start`, with FF before the origin, and none from `end` on."""
        origin = self.origin or 0
        part = self.data[max(start - origin, 0) : max(end - origin, 0)]
        return b"\xff" * (origin - start) + part if part else b""

    def refusal(self, cause: str) -> BallyhooError:
        return BallyhooError(f"{self.name}: {cause}")

    def too_large(self, place: str, size: int | None = None) -> BallyhooError:
        """`size` is for when a gap before the origin counts too."""
        has = size_text(len(self.data) if size is None else size)
        return self.refusal(f"has {has}, too large for {place}; check that it is the right file")


Loadable = Union[StrPath, bytes, bytearray, memoryview, Image, "Program"]
Source = Callable[[], "Program | None"]


def fingerprint(image: Image | None, absent: str = "none") -> str:
    return image.fingerprint if image else absent


def symbols_of(*images: Image | None) -> Mapping[str, int]:
    """Those of the first image that has any."""
    return next((image.symbols for image in images if image and image.symbols), {})


def source_of(image: Image | None, built_in: str | None = None) -> Source:
    """How to get the source of an image or, with none, of that firmware of ours."""
    if image is None and built_in:
        return functools.partial(firmware.program, built_in)
    return lambda: image.program if image else None


def is_built_in(source: Source) -> bool:
    return isinstance(source, functools.partial)


def open_image(given: Loadable | None, kind: str, *, foreign: bool = False) -> Image | None:
    """A file that is plainly for no machine of ours is refused, unless `foreign` is true."""
    if given is None or isinstance(given, Image):
        return given
    if isinstance(given, bytes | bytearray | memoryview):
        image = Image(f"the {kind}", bytes(given))
    elif isinstance(given, str | os.PathLike):
        image = _read(os.fspath(given), kind, foreign)
    else:
        image = _of_program(given, kind)
    if not image.data:
        way_out = "write some code in it" if image.program else f"build or copy the {kind} again"
        raise image.refusal(f"{'gives no bytes' if image.program else 'is empty'}; {way_out}")
    return image


def _of_program(program: "Program", kind: str) -> Image:
    from ballyhoo.asm.program import Program

    if not isinstance(program, Program):
        raise BallyhooError(f"a {kind} is a path, bytes or a Program, not {type(program).__name__}")
    main = next(iter(program.sources), None)  # which is no file if it was given as text
    name = program.files[0] if main in program.files else "the source"
    return Image(name, program.image, ".asm", program.files, program.origin, program.entry, program)


def _read(name: str, kind: str, foreign: bool) -> Image:
    if "\n" in name or _suffix(name) in SOURCE_SUFFIXES:
        from ballyhoo.asm.build import assemble

        return _of_program(assemble(name), kind)
    member, data = name, read_file(name, kind, LARGEST_FILE)
    if is_zip(data):
        member, data = unzip(data, name)
    if not foreign and (other := foreign_kind(data)):
        raise BallyhooError(f"{name}: is {other}, not a {kind} for any machine of Ballyhoo's")
    image = Image(name, data, _suffix(member), (name,))
    if image.suffix in intel_hex.SUFFIXES and data:
        origin, data, entry = intel_hex.read_hex(data, name)
        return replace(image, data=data, origin=origin, entry=entry)
    return image


def _suffix(name: str) -> str:
    return PurePath(name).suffix.lower()
