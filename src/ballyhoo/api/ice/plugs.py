"""What `plug` means on an ICE."""

from collections.abc import Mapping
from typing import Any

from ballyhoo.api.checks import by_socket, choose
from ballyhoo.api.ice.fitting import FITTINGS
from ballyhoo.api.lines.far_end import parse_format
from ballyhoo.api.lines.link import peer_opener
from ballyhoo.api.lines.peer import Peer
from ballyhoo.devices.serial_port import FLOWS
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, check_writable, unwritable
from ballyhoo.machines.ice.serial_card import RATES

DEFAULTS: dict[str, Any] = {
    "cable": None,
    "assembler": None,
    "crt-baud": 19200,
    "spare-baud": 19200,
    "spare-flow": "wait",
    "spare-format": "auto",
    **dict.fromkeys(("drive0", "drive1", "j1", "j2", "j3", "printer")),
}
HOST_SOCKETS = ("drive0", "drive1", "j1", "j2", "j3", "printer")
_SPARE_SOCKETS = ("j2", "j3", "printer")
_CABLES = sorted({cable for fitting in FITTINGS.values() for cable in fitting.cables})


def read_plugs(plug: Mapping[str, Any] | None) -> dict[str, Any]:
    """What is in every socket. Nothing of the host's is opened here."""
    devices = DEFAULTS | by_socket(plug, DEFAULTS)
    devices["spare-flow"] = choose("spare-flow", devices["spare-flow"], FLOWS)
    switches(devices)
    parse_format(devices["spare-format"], clock_hz=1)
    if devices["cable"]:
        choose("cable", devices["cable"], _CABLES)
    for socket in ("j1", "j2", "j3"):
        peer_opener(devices[socket])
    if len(used := [socket for socket in _SPARE_SOCKETS if devices[socket] is not None]) > 1:
        raise BallyhooError(f"{' and '.join(used)} share the spare UART; plug in only one")
    return devices


def switches(devices: Mapping[str, Any]) -> int:
    rates = [str(rate).removesuffix(".0") for rate in RATES]
    crt, spare = (
        rates.index(choose(name, devices[name], rates)) for name in ("crt-baud", "spare-baud")
    )
    return crt << 4 | spare


class Paper(Peer):
    """What the printer prints is added to a file, as more paper comes off the roll."""

    ended = True

    def __init__(self, path: StrPath) -> None:
        check_writable(path)
        self.address = str(path)
        self._path = path

    def read(self, most: int) -> bytes:
        return b""

    def write(self, data: bytes) -> int:
        try:
            with open(self._path, "ab") as file:  # noqa: PTH123
                file.write(bytes(byte & 0x7F for byte in data).translate(None, b"\r\0"))
        except OSError as error:
            raise unwritable(self._path, error) from None
        return len(data)
