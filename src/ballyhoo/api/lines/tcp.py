"""A TCP port that carries a serial line's bytes as they are."""

import contextlib
import re
import socket

from ballyhoo.api.lines.peer import Peer
from ballyhoo.errors import BallyhooError
from ballyhoo.files import reason

LOOPBACK = "127.0.0.1"


def host_and_port(where: str) -> tuple[str, int]:
    found = re.fullmatch(r"(?:\[?(.*?)\]?:)?([0-9]{1,5})", where)
    if not found or int(found[2]) > 0xFFFF:
        raise BallyhooError(f"tcp:{where}: names no port; write tcp:2323 or tcp:HOST:2323")
    return found[1] or LOOPBACK, int(found[2])


class TcpPort(Peer):
    """It listens at [HOST:]PORT and serves one client at a time. Port 0 picks a free one."""

    def __init__(self, where: str) -> None:
        host, port = host_and_port(where)
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._server = socket.create_server((host, port), family=family)
        except (OSError, TypeError, ValueError) as error:
            cause = reason(error).partition(" (while")[0]
            raise BallyhooError(
                f"tcp:{where}: cannot listen there ({cause}); choose another, or tcp:0 for any"
            ) from None
        self._server.setblocking(False)
        self._client: socket.socket | None = None
        self._client_done = False  # it sends no more, but may still be reading
        self.connected = False
        self.address = f"{host}:{self._server.getsockname()[1]}"
        self.invitation = f"the serial line listens at {self.address}"

    def _accept(self) -> None:
        with contextlib.suppress(BlockingIOError, ConnectionAbortedError):
            client = self._server.accept()[0]
            self.hang_up()
            client.setblocking(False)
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._client = client
            self.connected = True

    def read(self, most: int) -> bytes:
        if self._client is None or self._client_done:
            self._accept()
        if self._client is None:
            return b""
        try:
            data = self._client.recv(most)
        except BlockingIOError:
            return b""
        self._client_done = not data
        return data

    def write(self, data: bytes) -> int:
        try:
            return self._client.send(data) if self._client else 0
        except BlockingIOError:
            return 0

    def handshake(self) -> tuple[bool, bool]:
        return True, self.connected and not self._client_done

    def hang_up(self) -> None:
        if self._client is not None:
            self._client.close()
        self._client = None
        self.connected = self._client_done = False

    def close(self) -> None:
        self.hang_up()
        self._server.close()
