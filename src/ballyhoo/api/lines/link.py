"""Carrying bytes between a machine's serial port and a peer on the host."""

import contextlib
import os
import re
import time
from collections.abc import Callable
from typing import Any

from ballyhoo.api.lines.peer import ObjectPeer, Peer, Settings
from ballyhoo.api.machine import Machine
from ballyhoo.chips.am9551 import Am9551
from ballyhoo.core.serial import period
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.errors import BallyhooError

_READ_AHEAD = 1024  # bytes queued in the machine; the rest wait in the host
_BACKLOG = 1 << 16  # bytes that the peer has not taken, before CTS drops
_QUIET_FRAMES = 300
_LINGER = 1.0  # seconds for the peer to take the last bytes


def open_peer(given: Any) -> Peer | None:
    return peer_opener(given)()


def peer_opener(given: Any) -> Callable[[], Peer | None]:
    """Checks how a line is written, and leaves the host alone until the result is called.

    terminal, terminal:raw, pty, pty:LINK, tcp:[HOST:]PORT, a port's device, or an object.
    """
    if given is None or isinstance(given, Peer):
        return lambda: given
    if not isinstance(given, str | os.PathLike):
        return lambda: ObjectPeer(given)
    name = os.fspath(given).strip()
    kind, _, rest = name.partition(":")
    kind = kind.lower()
    if name.lower() == "none":
        return lambda: None
    if kind == "terminal" and rest.lower() in ("", "raw"):
        from ballyhoo.api.lines.terminal import Terminal

        return lambda: Terminal(raw=bool(rest))
    if kind == "pty":
        from ballyhoo.api.lines.pseudo_terminal import PseudoTerminal

        return lambda: PseudoTerminal(rest)
    if kind == "tcp":
        from ballyhoo.api.lines.tcp import TcpPort, host_and_port

        host_and_port(rest)
        return lambda: TcpPort(rest)
    if re.match(r"com[0-9]|.*[/\\]", name, re.IGNORECASE):
        from ballyhoo.api.lines.real_port import RealPort

        return lambda: RealPort(name.removesuffix(",handshake"), name.endswith(",handshake"))
    raise BallyhooError(
        f"unknown serial line '{name}'; choose from none, terminal, terminal:raw, pty, tcp:PORT, "
        "or a port such as /dev/ttyUSB0 or COM3"
    )


class SerialLink:
    """A `Link` that loses nothing: a full queue leaves input with the peer, and a slow peer drops
    CTS. What is sent while nobody is connected is kept, as far as it fits, for the next client."""

    def __init__(self, machine: Machine, uart: Am9551, port: SerialPort, peer: Peer) -> None:
        self.peer = peer
        self.consuming = False  # the machine took input since the last exchange
        self._machine = machine
        self._uart = uart
        self._port = port
        self._backlog = bytearray()
        self._settings: Settings | None = None
        self._queued = 0
        self._active_in = machine.frame
        self._answered = False  # DSR at the last exchange

    @property
    def exhausted(self) -> bool:
        """The peer has no more to say, or more than the machine has listened to."""
        return self.peer.ended or (self.peer.scripted and self._queued > 0)

    @property
    def finished(self) -> bool:
        quiet = self._machine.frame - self._active_in > _QUIET_FRAMES
        return self.exhausted and quiet

    def exchange(self) -> None:
        port, peer, controls = self._port, self.peer, self._machine.controls
        self.consuming = len(port.input) < self._queued
        if self.consuming or (port.output and peer.connected):
            self._active_in = self._machine.frame
        self._backlog += port.collect()
        try:
            self._follow_uart()
            room = _READ_AHEAD - len(port.input)
            for byte in peer.read(room) if room > 0 and not peer.ended else b"":
                controls[port.name] = byte
                self._active_in = self._machine.frame
            self._send()
            cts, dsr = peer.handshake() if peer.connected else (True, False)
        except OSError:
            peer.hang_up()
            self._backlog.clear()
            self._answered = True
            cts, dsr = True, False
        if self._answered and not dsr and not (peer.scripted and peer.connected):
            message = f"the serial peer at {peer.address} has gone away; DSR is off"
            self._machine._hardware.warn(f"peer {port.name}", message)
        if not peer.connected:
            del self._backlog[:-_BACKLOG]
        self._answered = dsr
        self._queued = len(port.input)
        if port.cts.name in controls:  # or else the socket has only the data wires
            controls[port.cts.name] = int(cts and len(self._backlog) <= _BACKLOG)
            controls[port.dsr.name] = int(dsr)

    def _send(self) -> int:
        taken = (
            self.peer.write(bytes(self._backlog)) if self._backlog and self.peer.connected else 0
        )
        del self._backlog[:taken]
        return taken

    def _follow_uart(self) -> None:
        uart = self._uart
        if uart.line is not self._port or not uart.command:
            return
        form = self._port.format or uart.format
        settings = Settings(
            round(period(self._machine._hardware.clock_hz, 1) / form.bit_time),
            form.data_bits,
            "NOE"[form.parity],
            form.stop_halves / 2,
            uart.request_to_send(),
            uart.data_terminal_ready(),
            uart.sender.breaking,
        )
        if settings != self._settings:
            self._settings = settings
            self.peer.follow(settings)

    def close(self) -> None:
        self._backlog += self._port.collect()
        with contextlib.closing(self.peer), contextlib.suppress(OSError):
            give_up = time.monotonic() + _LINGER
            while self._backlog and self.peer.connected and time.monotonic() < give_up:
                if self._send():
                    give_up = time.monotonic() + _LINGER
                else:
                    time.sleep(0.01)
