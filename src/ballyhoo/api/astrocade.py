"""The Bally Astrocade."""

from collections.abc import Mapping
from typing import Any

from ballyhoo import firmware
from ballyhoo.api.astrocade_images import Placement, place, system_rom
from ballyhoo.api.checks import plugged
from ballyhoo.api.images import (
    Image,
    Loadable,
    Source,
    fingerprint,
    open_image,
    source_of,
    symbols_of,
)
from ballyhoo.api.machine import Machine
from ballyhoo.core import places
from ballyhoo.devices.astrocade.expansion import MODELS, Expansion
from ballyhoo.machines.astrocade.console import Console

SCREEN_SIZES = {"4k": 0x1000, "16k": 0x4000}
SOCKETS = {"expansion": ["none", *MODELS], "screen": list(SCREEN_SIZES)}


class Astrocade(Machine):
    """`program` is the cartridge, `bios` the system ROM, and `plug` fills the sockets
    `expansion` and `screen`."""

    _KIND = "astrocade"
    _CALL_STACK = 0x4FCE

    def __init__(
        self,
        program: Loadable | None = None,
        bios: Loadable | None = None,
        plug: Mapping[str, str] | None = None,
    ) -> None:
        images = {"program": open_image(program, "cartridge")}
        images["bios"] = open_image(bios, "system ROM")
        placed = place(images["program"], images["bios"])
        devices = plugged(plug, SOCKETS)
        model = MODELS.get(devices["expansion"])
        console = Console(
            system_rom(placed.system_rom),
            placed.cartridge,
            SCREEN_SIZES[devices["screen"]],
            Expansion(model) if model else None,
        )
        self._power_on(console, placed, images, devices, devices)
        if placed.cartridge.rom.ours:
            self._demonstration = "30 keypad.1=1\n35 keypad.1=0\n270 end"

    def _power_on(
        self,
        console: Console,
        placed: Placement,
        images: Mapping[str, Image | None],
        plug: Mapping[str, Any],
        setup: Mapping[str, str],
    ) -> None:
        """`images` and `plug` are a copy's arguments. `setup` is what else a state must match."""
        if placed.system_rom is None:
            console.rom_entries = firmware.ASTROCADE_ENTRIES
        roms = {
            "program": fingerprint(images["program"]),
            "system ROM": fingerprint(images["bios"], "built-in"),
        }
        super().__init__(
            console, {**images, "plug": plug}, {**roms, **setup}, symbols_of(*images.values())
        )
        if placed.in_ram:
            self._wake()
            self._start_in_ram(placed.in_ram)

    def _sources(self) -> dict[int, Source]:
        console, bios = self._hardware, self._arguments["bios"]
        assert isinstance(console, Console)
        sources = super()._sources()
        if console.cartridge.rom.ours:
            sources[places.CARTRIDGE] = source_of(None, "game")
        if bios or console.system_rom.ours:  # or else the program is the system ROM
            sources[places.SYSTEM_ROM] = source_of(bios, "astrocade")
        return sources
