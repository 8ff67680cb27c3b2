"""Where a program goes in an MSX: the cartridge slot, the BIOS's place, or RAM."""

from typing import NamedTuple

from ballyhoo import firmware
from ballyhoo.api.checks import choose
from ballyhoo.api.images import Image
from ballyhoo.core.memory import Rom
from ballyhoo.devices.msx.cartridge import MAPPERS
from ballyhoo.files import size_text
from ballyhoo.formats import msx_image
from ballyhoo.formats.msx_image import HEADER, LARGEST_PLAIN, PAGE
from ballyhoo.formats.rom_image import LARGEST_IMAGE, is_msx_cartridge

RAM_START = 0x8000  # as the BIOS leaves the slots
_USUAL_RAM = 0xC000
_ID_BYTE = 0x2B  # bit 7 is set at 50 Hz
_VERSION_BYTE = 0x2D
_BIOS_START = b"\xf3\xc3"  # DI, JP
_VDP_PORTS = b"\x98\x98"  # at 0006 of every BIOS
_SUFFIXES = (".mx1", ".mx2")
_MEDIA = {
    ".dsk": "a disk",
    ".cas": "a tape",
    ".bas": "a BASIC program",
    ".com": "a program for MSX-DOS or CP/M",
}
# A program in RAM starts once the BIOS has set the machine up and called this: JR to itself.
_STARTER = (HEADER + b"\x10\x40").ljust(16, b"\0") + b"\x18\xfe"


class Placement(NamedTuple):
    bios: Image | None  # None for our own
    cartridge: bytes = b""
    mapper: str = "plain"
    start: int = PAGE
    in_ram: Image | None = None


def is_msx_bios(image: Image) -> bool:
    return not image.origin and image.data[:2] == _BIOS_START and image.data[6:8] == _VDP_PORTS


def is_for_msx(image: Image) -> bool:
    return (
        is_msx_cartridge(image.data)
        or is_msx_bios(image)
        or image.includes("msx.inc")
        or image.suffix in _SUFFIXES
        or (image.origin is not None and image.between(PAGE, PAGE + 2) == HEADER)
        or (image.origin is None and msx_image.other_medium(image.data, image.suffix) is not None)
    )


def place(program: Image | None, bios: Image | None, mapper: str | None) -> Placement:
    """A bare image is a cartridge. Source and HEX files go where their origin says."""
    if mapper is not None:
        mapper = choose("mapper", mapper, MAPPERS)
    if program is None:
        return Placement(bios)
    data = program.data if program.origin is None else _assembled(program)
    if not (data.startswith(HEADER) or data.startswith(HEADER, PAGE)):
        if program.origin == 0 and bios is None:
            return Placement(program)
        if program.origin is not None and program.origin >= RAM_START:
            return Placement(bios, _STARTER, in_ram=program)
        _check_headerless(program, needs_header=bios is None)
    _check_cartridge(program, has_basic=bios is not None)
    mapper = mapper or _guess_mapper(program, data)
    if mapper != "plain":
        return Placement(bios, data, mapper)
    data = msx_image.without_repeats(data)
    if msx_image.used_size(data) > LARGEST_PLAIN:
        raise program.refusal(
            f"has {size_text(len(data))}, and a plain cartridge has at most 64K; "
            "choose another mapper, or none to have it guessed"
        )
    start = RAM_START if program.origin == RAM_START else msx_image.plain_start(data)
    return Placement(bios, data[: LARGEST_PLAIN - start], mapper, start)


def _assembled(program: Image) -> bytes:
    start = (program.origin or 0) // PAGE * PAGE
    data = program.between(start)
    # Variables that are only reserved in RAM come out as zeros after the code.
    if start + len(data) < LARGEST_PLAIN and not program.between(_USUAL_RAM).strip(b"\0"):
        return program.between(start, _USUAL_RAM)
    return data


def _check_headerless(program: Image, needs_header: bool) -> None:
    medium = msx_image.other_medium(program.data, program.suffix) or _MEDIA.get(program.suffix)
    if medium and program.origin is None:
        raise program.refusal(
            f"is {medium}, and this MSX has no disk drive, tape deck or BASIC; "
            "look for a cartridge (.rom) of the program"
        )
    if needs_header:
        way_out = "check that it is the right file; a BIOS goes after --bios"
        if program.origin is not None:
            way_out = "begin it with 'org 4000h', 'db \"AB\"', 'dw start' and 'ds 12'"
        raise program.refusal(f"is no MSX cartridge, as it lacks the header 'AB'; {way_out}")


def _check_cartridge(program: Image, has_basic: bool) -> None:
    if program.suffix == ".mx2":
        raise program.refusal(
            "is named as a cartridge for the MSX2, and this is an MSX1; if it runs on both, "
            "rename it to .rom"
        )
    if len(program.data) > LARGEST_IMAGE:
        raise program.refusal(
            f"has {size_text(len(program.data))}, and no mapper here reaches beyond "
            f"{size_text(LARGEST_IMAGE)}; check that it is the right file"
        )
    if msx_image.is_basic_cartridge(program.data) and not has_basic:
        raise program.refusal(
            "is a cartridge written in BASIC, which the built-in BIOS lacks; "
            "give an original BIOS with --bios or bios="
        )


def _guess_mapper(program: Image, data: bytes) -> str:
    mapper = msx_image.guess_mapper(data)
    if mapper in MAPPERS:
        return str(mapper)
    cause = (
        f"needs the {mapper} mapper, which Ballyhoo lacks"
        if mapper
        else f"has {size_text(len(data))}, so it needs a mapper, but its code does not show which"
    )
    raise program.refusal(f"{cause}; choose from {', '.join(MAPPERS[1:])} with --mapper or mapper=")


def bios_rom(image: Image | None, hz: int) -> Rom:
    if image is None:
        ours = bytearray(firmware.image("msx"))
        ours[_ID_BYTE] = ours[_ID_BYTE] & 0x7F | (0x80 if hz == 50 else 0)
        return Rom(bytes(ours), 2 * PAGE, ours=True)
    data = image.between(0)
    if len(data) > 3 * PAGE:
        raise image.too_large("an MSX1 BIOS, which has 32K, or 48K with a logo", len(data))
    if data.startswith(HEADER):
        raise image.refusal("is a cartridge, not a BIOS; give it as the program")
    if data.startswith(_BIOS_START) and len(data) == 2 * PAGE and 1 <= data[_VERSION_BYTE] <= 3:
        raise image.refusal("is the BIOS of an MSX2 or later, and this is an MSX1; give an MSX1's")
    return Rom(data, 2 * PAGE if len(data) <= 2 * PAGE else 3 * PAGE)
