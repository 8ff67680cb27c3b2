"""The MSX1."""

import warnings
from collections.abc import Mapping
from contextlib import AbstractContextManager
from types import MappingProxyType
from typing import Any

from ballyhoo import firmware
from ballyhoo.api.checks import by_socket, choose
from ballyhoo.api.images import Loadable, Source, fingerprint, open_image, source_of, symbols_of
from ballyhoo.api.machine import Machine
from ballyhoo.api.msx_images import bios_rom, place
from ballyhoo.api.msx_ports import MsxPort, PortDevice
from ballyhoo.chips.tms9918.vdp import DISPLAY_ON
from ballyhoo.core import places
from ballyhoo.errors import BallyhooError, BallyhooWarning
from ballyhoo.files import StrPath
from ballyhoo.formats.msx_image import PAGE, init_address
from ballyhoo.machines.msx.computer import Computer
from ballyhoo.machines.msx.slots import BIOS_SLOT, CARTRIDGE_SLOT

_JP = 0xC3
_LDIRVM = 0x005C
_BOOT_FRAMES = 600  # an original BIOS takes about 250


class Msx(Machine):
    """`program` is the cartridge, whose `mapper` is guessed unless given. `plug` fills the
    joystick ports `a` and `b`, each with a device's name or a `PortDevice`."""

    _KIND = "msx"
    _CALL_STACK = 0xF380

    def __init__(
        self,
        program: Loadable | None = None,
        bios: Loadable | None = None,
        hz: int = 50,
        plug: Mapping[str, str | PortDevice] | None = None,
        *,
        mapper: str | None = None,
    ) -> None:
        if hz not in (50, 60):
            raise BallyhooError(f"hz takes 50 or 60, not {hz!r}")
        devices = by_socket(plug, ("a", "b"))
        hz = int(hz)
        cartridge = open_image(program, "cartridge")
        given_bios = open_image(bios, "BIOS")
        placed = place(cartridge, given_bios, mapper)
        self._computer = computer = Computer(
            bios_rom(placed.bios, hz), placed.cartridge, placed.mapper, placed.start, hz
        )
        _set_traps(computer)
        super().__init__(
            computer,
            {"program": cartridge, "bios": given_bios, "hz": hz, "mapper": mapper},
            {
                "program": fingerprint(cartridge),
                "BIOS": fingerprint(given_bios, "built-in"),
                "frame rate": f"{hz} Hz",
                "mapper": placed.mapper,
            },
            symbols_of(cartridge, given_bios),
        )
        ports = (computer.ports.a, computer.ports.b)
        self._ports = {port.name: MsxPort(port, self.controls) for port in ports}
        for name, device in devices.items():
            self.plug(name, device)
        self._init = init_address(placed.cartridge)
        if placed.in_ram:
            self._boot()
            self._start_in_ram(placed.in_ram)

    def _sources(self) -> dict[int, Source]:
        sources, bios = super()._sources(), self._arguments["bios"]
        if bios or self._computer.slots.bios.ours:  # or else the program is the BIOS
            sources[places.SYSTEM_ROM] = source_of(bios, "msx")
        return sources

    @property
    def ports(self) -> Mapping[str, MsxPort]:
        """The joystick ports `a` and `b`."""
        return MappingProxyType(self._ports)

    def plug(self, port: str, device: str | PortDevice) -> None:
        """Change the device in a joystick port."""
        self._ports[choose("socket", port, self._ports)].device = device

    def trace_pins(self, path: StrPath) -> AbstractContextManager[None]:
        """For a `with` block: write the pins of both ports to a VCD file while it runs."""
        from ballyhoo.api.msx_trace import tracing

        if self._computer.ports.tracing:
            raise BallyhooError("the pins are already being traced; end that trace first")
        return tracing(self._computer.ports, self._links, path)

    @property
    def vram(self) -> bytes:
        """The video chip's 16K."""
        return memoryview(self._computer.vdp.vram).tobytes()

    def _wake(self, symbol_at: int | None = None) -> None:
        """Until the BIOS has chosen the slots, neither RAM nor the cartridge is in sight. So it
        runs until it starts the cartridge: from power-on, or on if a symbol is still hidden."""
        computer, at = self._computer, symbol_at or 0
        hidden = at >= PAGE and computer.slots.slot(at) == BIOS_SLOT
        if computer.ppi.a == 0 and (self._init or computer.slots.bios.ours):
            self.cpu.pc = 0
        elif not (hidden and self._init) or self._shows_init():
            return
        self._boot()
        # A 32K cartridge would switch its own second page in.
        if computer.slots.cartridge.size > PAGE:
            computer.output(0xA8, computer.ppi.a & 0xC3 | 0x14)

    def _shows_init(self) -> bool:
        return self._computer.slots.slot(self._init) == CARTRIDGE_SLOT

    def _booted(self) -> bool:
        """With no cartridge to start, the last thing that our BIOS sets up is the display."""
        if self._init:
            return self._system.cpu.pc == self._init and self._shows_init()
        return self._computer.vdp.registers[1] & DISPLAY_ON != 0

    def _boot(self) -> None:
        system = self._system
        last_frame = system.frame + _BOOT_FRAMES
        system.start_run(False)
        while not self._booted():
            if system.frame >= last_frame:
                raise BallyhooError(
                    f"the BIOS has not started the program after {_BOOT_FRAMES} frames; "
                    "check that it is an MSX1's, and that the program has not already returned"
                )
            system.burst(0)
        system.catch_up()

    def load_state(self, state: bytes | StrPath) -> None:
        """As for any machine. The ports get the devices that they had then."""
        super().load_state(state)
        for name, port in self._ports.items():
            if missing := port._missing_device():
                text = f"the state had a {missing} in port {name}; plug one in before loading it"
                warnings.warn(text, BallyhooWarning, stacklevel=2)

    def _recipe(self) -> dict[str, Any]:
        own = {name: port._adapter.device for name, port in self._ports.items()}
        return {**self._arguments, "own": own}

    def _rebuild(self, recipe: dict[str, Any]) -> None:
        Msx.__init__(self, **{name: value for name, value in recipe.items() if name != "own"})
        for name, device in recipe["own"].items():
            self._ports[name]._adapter.device = device


def _set_traps(computer: Computer) -> None:
    bios = computer.slots.bios
    if bios.original[_LDIRVM] == _JP:
        computer.warn_at(
            _LDIRVM + 1,
            "the program calls 005D, which is inside LDIRVM's jump; some books misprint GTSTCK's "
            "address so: call 00D5",
        )
    if bios.ours:
        for address, name in firmware.MSX_LEFT_OUT.items():
            computer.warn_at(
                address,
                f"the program calls {name} ({address:04X}), which the built-in BIOS leaves out; "
                "if it needs that, give an original BIOS with --bios or bios=",
            )
