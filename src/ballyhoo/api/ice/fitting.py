"""How the ICE suits each machine: its cables, and where a program goes in the ICE's RAM."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

from ballyhoo.api import astrocade_images, msx_images
from ballyhoo.api.add_on import AddOn
from ballyhoo.api.add_on_images import OPSYS_SIZE, is_opsys
from ballyhoo.api.board import origin_in_ram
from ballyhoo.api.images import Image, fingerprint
from ballyhoo.api.machine import Machine
from ballyhoo.api.msx import Msx
from ballyhoo.errors import BallyhooWarning
from ballyhoo.machines.add_on.memory_map import OPSYS
from ballyhoo.machines.astrocade.console import Console
from ballyhoo.machines.astrocade.memory_map import CARTRIDGE, SCREEN

ALL_BLOCKS = 0xFFFF
TOP_BLOCK = 0x8000


def blocks(start: int, length: int) -> int:
    """A bit for each 4K that these addresses touch."""
    return (2 << (start + length - 1 >> 12)) - (1 << (start >> 12)) & ALL_BLOCKS if length else 0


class Layout(NamedTuple):
    """The blocks in `rom` and `ram` are the ICE's, and those in `rom` are protected."""

    origin: int = 0
    data: bytes = b""
    rom: int = 0
    ram: int = 0


def _as_rom(origin: int, data: bytes, size: int) -> Layout:
    return Layout(origin, data.ljust(size, b"\xff"), rom=blocks(origin, size))


def _in_target(target: Machine, image: Image) -> bool:
    return target._setup.get("program") == fingerprint(image)


def _left_in_slot(target: Machine, image: Image) -> Layout:
    cause = "switches banks, which the ICE's RAM cannot"
    if not _in_target(target, image):
        raise image.refusal(f"{cause}; give it to the target instead")
    warnings.warn(f"{image.name}: {cause}, so it stays in its slot", BallyhooWarning, stacklevel=2)
    return Layout()


def _console(target: Machine, image: Image) -> Layout:
    console = target._hardware
    assert isinstance(console, Console)
    if isinstance(target, AddOn) and is_opsys(image):
        return _as_rom(OPSYS, image.between(OPSYS, 1 << 16) or image.data[:OPSYS_SIZE], OPSYS_SIZE)
    placed = astrocade_images.place(image, target._arguments["bios"])
    if placed.in_ram:
        target._wake()
        origin = image.origin or 0
        target.cpu.sp = target._CALL_STACK
        target.cpu.pc = image.start
        # Magic writes reach only the console's own screen RAM, so that must be the one read.
        on_screen = (
            image.between(SCREEN, console.screen_end) if origin < console.screen_end else b""
        )
        for address in range(origin, SCREEN + len(on_screen)):
            console.poke(address, on_screen[address - SCREEN])
        screen = blocks(SCREEN, console.screen_end - SCREEN)
        return Layout(origin, image.data, ram=blocks(origin, len(image.data)) & ~screen)
    if placed.cartridge.banks:
        return _left_in_slot(target, image)
    if image.origin is not None and image.origin < CARTRIDGE:
        return _as_rom(
            0, image.between(0, SCREEN), SCREEN if image.between(CARTRIDGE, SCREEN) else CARTRIDGE
        )
    return _as_rom(CARTRIDGE, placed.cartridge.rom.original, SCREEN - CARTRIDGE)


def _msx(target: Machine, image: Image) -> Layout:
    """The ICE's RAM shows in every slot, and would hide BASIC from the BIOS as that starts. So the
    BIOS first finds the cartridge in its slot, and the ICE takes over at the cartridge's INIT."""
    assert isinstance(target, Msx)
    if not _in_target(target, image):
        raise image.refusal("an MSX starts only what is in its slot; give Msx the same program")
    placed = msx_images.place(image, target._arguments["bios"], target._arguments["mapper"])
    if placed.in_ram:
        return Layout(image.origin or 0, image.data, ram=blocks(image.origin or 0, len(image.data)))
    if placed.mapper != "plain":
        return _left_in_slot(target, image)
    if not placed.cartridge or not target._init:
        return Layout()
    if target.cycles == 0:
        target._boot()
    origin = max(placed.start, 0x4000)
    data = placed.cartridge[origin - placed.start : 0xC000 - placed.start]
    return _as_rom(origin, data, len(data) + -len(data) % 0x1000)


def _all_ram(target: Machine, image: Image) -> Layout:
    layout = Layout(origin_in_ram(image), image.data, ram=ALL_BLOCKS)
    target.cpu.pc = image.start
    return layout


class Fitting(NamedTuple):
    lay_out: Callable[[Machine, Image], Layout] = _all_ram
    cables: tuple[str, ...] = ("40-pin",)  # the first is the default
    ram_on_top: bool = False  # whether or not it is switched in now


FITTINGS = {
    "none": Fitting(cables=("none",)),
    "astrocade": Fitting(_console, ("50-pin", "40-pin")),
    "add-on": Fitting(_console, ("50-pin", "40-pin")),
    "msx": Fitting(_msx, ram_on_top=True),
}


def fitting_for(target: Machine) -> Fitting:
    return FITTINGS.get(target._KIND, Fitting())
