"""The ICE in front of a target, or alone."""

import random
from collections.abc import Mapping
from typing import Any

from ballyhoo.api.checks import choose, tidy, whole_number
from ballyhoo.api.ice import loading, plugs, roms
from ballyhoo.api.ice.disks import DiskDrive
from ballyhoo.api.ice.fitting import fitting_for
from ballyhoo.api.ice.sockets import SpareSocket, as_text
from ballyhoo.api.images import Loadable, Source, fingerprint, open_image, source_of, symbols_of
from ballyhoo.api.lines.far_end import SerialSocket, parse_format
from ballyhoo.api.lines.link import SerialLink, open_peer
from ballyhoo.api.machine import Machine
from ballyhoo.api.media import split_option
from ballyhoo.core import places
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath
from ballyhoo.formats.text import split_lines
from ballyhoo.machines.ice.box import IceBox
from ballyhoo.machines.ice.no_target import NoTarget
from ballyhoo.machines.ice.overlay import FORCE, USER

PATIENCE = 10_800  # frames: three minutes, in which a disk is formatted or 64K is read from one


class _Nothing(Machine):
    _KIND = "none"

    def __init__(self, program: None = None) -> None:
        super().__init__(NoTarget(), {"program": program}, {})


class Ice(Machine):
    """With no `target` the ICE is in its INT position. `os` replaces our monitor: one image, or a
    list of the two dumps. `program` goes into the ICE's RAM. docs/ice.md lists the sockets."""

    _KIND = "ice"

    def __init__(
        self,
        target: Machine | None = None,
        os: Loadable | list[Loadable] | tuple[Loadable, ...] | None = None,
        *,
        program: Loadable | None = None,
        plug: Mapping[str, Any] | None = None,
        seed: int = 0,
    ) -> None:
        self._target = target = _free_target(target)
        devices = plugs.read_plugs(plug)
        cables = fitting_for(target).cables
        self._cable = choose("cable for this target:", devices["cable"] or cables[0], cables)
        rom, image = roms.open_os(os), open_image(program, "program")
        assembler = open_image(devices["assembler"], "assembler ROM")
        spare_format = parse_format(devices["spare-format"], target._hardware.clock_hz)
        noise = random.Random(whole_number(seed, "seed", 0, 1 << 64)).getrandbits(49)
        self._box = box = IceBox(
            target._hardware,
            roms.os_rom(rom),
            roms.assembler_rom(assembler),
            SerialPort("spare", devices["spare-flow"], spare_format),
            devices["printer"] is not None,
            noise,
        )
        if image or not rom:
            loading.load(box.overlay, target, image)
        if not rom:
            loading.tell_monitor(box.overlay, target._system.cpu)
        box.serial.switches.set(plugs.switches(devices))
        # A copy gets the disks through the state, and none of the original's files or ports.
        unplugged = {socket: "none" for socket in ("j3", "printer") if devices[socket] is not None}
        for_a_copy = devices | dict.fromkeys(plugs.HOST_SOCKETS) | unplugged
        super().__init__(
            box,
            {"os": rom, "program": image, "plug": for_a_copy | {"assembler": assembler}},
            {
                "target": target._KIND,
                **target._setup,
                "ICE program": fingerprint(image),
                "ICE ROM": fingerprint(rom, "built-in"),
                "assembler ROM": fingerprint(assembler),
                "printer": "none" if box.serial.printer is None else "plugged in",
            },
            symbols_of(image) or target.symbols or symbols_of(rom),
        )
        self._system.cpu.im = 0 if rom else target._system.cpu.im
        self._CALL_STACK = target._CALL_STACK
        try:
            self._plug_into_host(devices)
        except BaseException:
            self.close()  # the ports that it has opened so far
            raise
        self._take_over(target)

    def _plug_into_host(self, devices: Mapping[str, Any]) -> None:
        box, card = self._box, self._box.serial
        self._drives = [DiskDrive(d, self) for d in (box.floppies.drive0, box.floppies.drive1)]
        for drive, name in zip(self._drives, ("drive0", "drive1"), strict=True):
            disk, write = split_option(devices[name])
            if disk is not None:
                drive.insert(disk, write=bool(write))
        paper = devices["printer"]
        connector = "j2" if devices["j3"] is None and paper is None else "j3"
        self._crt = SerialSocket(card.crt, self.controls)
        self._spare = SpareSocket(card, self.controls, connector)
        spare = devices[connector] if paper is None or tidy(paper) == "none" else plugs.Paper(paper)
        for socket, uart, given in (
            (self._spare, card.spare_uart, spare),
            (self._crt, card.crt_uart, devices["j1"]),
        ):
            if peer := open_peer(given):
                self._links.append(SerialLink(self, uart, socket._port, peer))
                socket.address = peer.address

    def _take_over(self, target: Machine) -> None:
        """The target's Z80 is the ICE's from now on, and the two have one time and one host."""
        self._box.plug_in()
        self._links[:0] = target._links
        target._links = self._links
        target._system, target._cpu = self._system, self._cpu
        target._controls._listeners = self._controls._listeners
        target._edit_listeners = self._edit_listeners

    def _sources(self) -> dict[int, Source]:
        own = super()._sources() if self._arguments["program"] else {}
        monitor = source_of(self._arguments["os"], "ice")
        return {**self._target._sources(), **own, places.MONITOR: monitor}

    def _files(self) -> list[str]:
        return self._target._files() + [str(drive.path) for drive in self._drives if drive.path]

    @property
    def target(self) -> Machine | None:
        return None if isinstance(self._target, _Nothing) else self._target

    @property
    def crt(self) -> SerialSocket:
        """The far end of J1."""
        return self._crt

    @property
    def spare(self) -> SpareSocket:
        """The far end of J2 or J3."""
        return self._spare

    @property
    def drive0(self) -> DiskDrive:
        return self._drives[0]

    @property
    def drive1(self) -> DiskDrive:
        return self._drives[1]

    @property
    def running(self) -> bool:
        """Whether the program has control, and not the OS."""
        return self._box.overlay.state == USER

    def command(self, text: str = "", *, frames: int | None = None) -> str:
        """Type lines at the CRT, run until the OS waits for more, and return all that the CRT has
        shown since it was last read. With `frames`, stop after that many at the latest."""
        if not isinstance(text, str) or not text.isascii():
            raise BallyhooError(f"the CRT's keyboard types ASCII text, not {text!r}")
        limit = PATIENCE if frames is None else whole_number(frames, "frames", 0, 1 << 32)
        lines = split_lines(text.rstrip("\r\n")) if text else []
        self.crt.write("".join(f"{line}\r" for line in lines).encode())
        for _ in range(limit):
            self.run(1)
            if self._box.serial.awaits_key():
                break
        else:
            if frames is None:
                raise BallyhooError(
                    f"nothing has waited for a key in {limit:,} frames (PC is {self.cpu.pc:04X}); "
                    "set a break that the program reaches, or give frames="
                )
        for drive in self._drives:
            drive._link.exchange(at_once=True)
        return as_text(self.crt.read())

    def call(self, routine: str | int, *, limit: int = 10_000_000, **registers: int) -> int:
        """As on any machine, in the program's memory. If the OS had control, it starts afresh
        afterwards, as it does at ICE RESET."""
        if self.running:
            return super().call(routine, limit=limit, **registers)
        self._address_of(routine)
        self._box.enter(USER)
        self._box.breaks.kinds = 0
        try:
            self._target._wake()
            self.cpu.sp, self.cpu.pc = self._CALL_STACK, 0
            return super().call(routine, limit=limit, **registers)
        finally:
            self._box.enter(FORCE)
            self._box.serial.reset()
            self.cpu.pc = self.cpu.iff1 = self.cpu.iff2 = 0

    def load_state(self, state: bytes | StrPath) -> None:
        for drive in self._drives:
            drive._link.flush()
        super().load_state(state)
        for drive in self._drives:
            drive._link.exchange()

    def _recipe(self) -> dict[str, Any]:
        return {**self._arguments, "target": (type(self._target), self._target._recipe())}

    def _rebuild(self, recipe: dict[str, Any]) -> None:
        kind, own = recipe["target"]
        target = kind.__new__(kind)
        target._rebuild(own)
        super()._rebuild({**recipe, "target": target})


def _free_target(target: Machine | None) -> Machine:
    if target is None:
        return _Nothing()
    if not isinstance(target, Machine):
        raise BallyhooError(
            f"an ICE's target is a machine, not {type(target).__name__}; a program goes in program="
        )
    if isinstance(target._system.hardware, IceBox):
        raise BallyhooError("that machine's Z80 is already an ICE's; make a new target")
    if target._rig is not None:
        raise BallyhooError(
            "that machine is being debugged, profiled or tested; make the ICE first and use that, "
            "as in Debugger(Ice(target)) or z80.boot(program, lambda p: Ice(Astrocade(p)))"
        )
    return target
