"""Where a program goes in an Astrocade: the cartridge slot, the system ROM's place, or RAM."""

from dataclasses import replace
from typing import NamedTuple

from ballyhoo import firmware
from ballyhoo.api.images import Image
from ballyhoo.core.memory import Rom
from ballyhoo.devices.astrocade.cartridge import Cartridge
from ballyhoo.files import size_text
from ballyhoo.formats.rom_image import is_msx_cartridge
from ballyhoo.machines.astrocade.memory_map import CARTRIDGE, SCREEN

ROM_SIZE = 0x2000
BANKED_SIZES = (256 << 10, 512 << 10)
_MENU, _JUMP = 0x55, 0xC3  # the two ways in which a cartridge begins


class Placement(NamedTuple):
    system_rom: Image | None  # None for our own
    cartridge: Cartridge
    in_ram: Image | None = None


def place(program: Image | None, bios: Image | None) -> Placement:
    """A bare image is a cartridge. Source and HEX files go where their origin says.

    With neither a program nor another system ROM, our game is in the slot.
    """
    if program is None:
        game = firmware.image("game") if bios is None else b""
        return Placement(bios, Cartridge(game, ours=bios is None))
    if program.files and is_msx_cartridge(program.data):
        raise program.refusal("is an MSX cartridge, not an Astrocade one; run it on an MSX")
    if program.origin is None or len(program.data) in BANKED_SIZES:
        return Placement(bios, Cartridge(_bare_cartridge(program, needs_header=bios is None)))
    if program.origin >= SCREEN:
        return Placement(bios, Cartridge(b""), program)
    # Variables that are only reserved in RAM come out as zeros after the code.
    if beyond := len(program.between(SCREEN).rstrip(b"\0")):
        raise program.refusal(
            f"reaches {size_text(beyond)} past the cartridge's end at 3FFF; shorten it, "
            "and reserve RAM with ds or equ"
        )
    cartridge = Cartridge(program.between(CARTRIDGE, SCREEN))
    if program.origin >= CARTRIDGE:
        return Placement(bios, cartridge)
    if bios is not None:
        raise program.refusal(
            f"starts at {program.origin:04X}, where the system ROM is; "
            "begin a cartridge with 'org 2000h', or give no other system ROM"
        )
    return Placement(replace(program, data=program.between(0, CARTRIDGE)), cartridge)


def _bare_cartridge(image: Image, needs_header: bool) -> bytes:
    banked = len(image.data) in BANKED_SIZES
    if len(image.data) > ROM_SIZE and not banked:
        raise image.too_large("an Astrocade cartridge, which has up to 8K, or exactly 256K or 512K")
    if needs_header and image.files and (fault := _header_fault(image.data, banked)):
        raise image.refusal(
            f"is no Astrocade cartridge: {fault}; give a program for RAM as source or Intel HEX, "
            "give a system ROM with --bios, or name another --machine"
        )
    return image.data


def _header_fault(data: bytes, banked: bool) -> str | None:
    header = data[-0x1000:] if banked else data
    if header[0] not in (_MENU, _JUMP):
        return f"it starts with {header[0]:02X}, not 55 or C3"
    target = int.from_bytes(header[1:3], "little")
    if header[0] == _JUMP and target >= SCREEN:
        return f"it starts with a jump to {target:04X}, beyond the cartridge's end"
    return None


def system_rom(image: Image | None) -> Rom:
    if image is None:
        return Rom(firmware.image("astrocade"), ROM_SIZE, ours=True)
    if len(image.data) > ROM_SIZE:
        raise image.too_large("an Astrocade system ROM, which has at most 8K")
    entry = int.from_bytes(image.data[5:7], "little")
    if image.files and image.data[0] == _MENU and CARTRIDGE <= entry < SCREEN:
        raise image.refusal("is a cartridge, not a system ROM; give it as the program")
    return Rom(image.data, ROM_SIZE)
