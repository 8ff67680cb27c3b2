"""The Astrocade with its Add-On."""

import os
from collections.abc import Mapping
from typing import Any

from ballyhoo.api.add_on_images import is_opsys, opsys_rom
from ballyhoo.api.add_on_plugs import (
    FILE_SOCKETS,
    layout_fingerprint,
    open_layout,
    read_plugs,
    refresh_seed,
)
from ballyhoo.api.astrocade import Astrocade
from ballyhoo.api.astrocade_images import place, system_rom
from ballyhoo.api.decks import CassetteDeck
from ballyhoo.api.images import Loadable, Source, fingerprint, open_image, source_of
from ballyhoo.api.lines.far_end import SerialSocket, parse_format
from ballyhoo.api.lines.link import SerialLink, open_peer
from ballyhoo.api.media import split_option
from ballyhoo.chips.astrocade.raster import CLOCK_HZ
from ballyhoo.core import places
from ballyhoo.devices.add_on.dynamic_ram import DynamicRam
from ballyhoo.devices.astrocade.expansion import Expansion, Model
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.errors import BallyhooError
from ballyhoo.machines.add_on.console import AddOnConsole

_GAP = Model(0x5000, 0x3000, 0x8000, False)


class AddOn(Astrocade):
    """`program` is a cartridge, or source that goes where its origin says: 8000 is the Add-On's
    RAM and C000 its ROM. `opsys` is that ROM. docs/add-on.md lists the sockets of `plug`."""

    _KIND = "add-on"

    def __init__(
        self,
        program: Loadable | None = None,
        bios: Loadable | None = None,
        opsys: Loadable | None = None,
        *,
        plug: Mapping[str, Any] | None = None,
    ) -> None:
        devices = read_plugs(plug)
        image = open_image(program, "program")
        given_bios = open_image(bios, "system ROM")
        given_opsys = open_image(devices["opsys"] if opsys is None else opsys, "OPSYS")
        if image is not None and given_opsys is None and is_opsys(image):
            image, given_opsys = None, image
        placed = place(image, given_bios)
        layout = open_layout(devices["layout"])
        self._console = console = AddOnConsole(
            system_rom(placed.system_rom),
            placed.cartridge,
            None if devices["expansion"] == "none" else Expansion(_GAP),
            opsys_rom(given_opsys),
            DynamicRam(refresh_seed(devices["refresh"])),
            SerialPort("serial", devices["flow"], parse_format(devices["format"], CLOCK_HZ)),
            layout,
            devices["audio"] == "stereo",
        )
        console.switch.set(int(devices["switch"] == "add-on"))
        self._power_on(
            console,
            placed,
            {"program": image, "opsys": given_opsys, "bios": given_bios},
            # A copy gets the tapes through the state, and none of the original's files or ports.
            {**devices, **dict.fromkeys(FILE_SOCKETS), "layout": layout},
            {
                "OPSYS": fingerprint(given_opsys, "built-in"),
                "layout": layout_fingerprint(layout),
                "expansion": devices["expansion"],
                "audio": devices["audio"],
            },
        )
        self._serial = SerialSocket(console.serial, self.controls)
        self._plug_into_host(devices)

    def _wake(self, symbol_at: int | None = None) -> None:
        """The forcing of A14 and A15 hides all RAM."""
        self._console.end_forcing()

    def _plug_into_host(self, devices: Mapping[str, Any]) -> None:
        console = self._console
        decks = (console.cassettes.first, console.cassettes.second)
        self._decks = [CassetteDeck(deck, self) for deck in decks]
        for deck, socket in zip(self._decks, ("deck1", "deck2"), strict=True):
            tape, record = split_option(devices[socket])
            if tape is not None:
                deck.insert(tape, record=record)
        if len({os.path.realpath(file) for file in self._files()}) < len(self._files()):
            raise BallyhooError(f"{self.deck1.path}: is in both decks; give each its own tape")
        if peer := open_peer(devices["serial"]):
            self._links.append(SerialLink(self, console.uart, console.serial, peer))
            self._serial.address = peer.address

    def _files(self) -> list[str]:
        return [str(deck.path) for deck in self._decks if deck.path]

    @property
    def deck1(self) -> CassetteDeck:
        return self._decks[0]

    @property
    def deck2(self) -> CassetteDeck:
        return self._decks[1]

    def _sources(self) -> dict[int, Source]:
        return {**super()._sources(), places.OPSYS: source_of(self._arguments["opsys"], "opsys")}

    @property
    def serial(self) -> SerialSocket:
        return self._serial

    @property
    def leds(self) -> tuple[bool, ...]:
        """Which are lit, by the number of their bit."""
        return tuple(not self._console.leds >> bit & 1 for bit in range(8))
