"""Messages to and from the editor, each a header and then JSON."""

import contextlib
import io
import itertools
import json
import os
import queue
import re
import sys
import threading
from typing import Any, BinaryIO, NamedTuple, Self

from ballyhoo.errors import BallyhooError

Json = dict[str, Any]

LARGEST = 4 << 20
_LONGEST_HEADER = 1024
_LENGTH = re.compile(rb"^content-length:[ \t]*([0-9]{1,18})[ \t]*\r?$", re.IGNORECASE | re.M)
_BLANK_LINES = (b"\r\n\r\n", b"\n\n")
_MOST_WAITING = 256


class Request(NamedTuple):
    seq: int
    command: str
    arguments: object


class Ended(NamedTuple):
    """No more will come. There is a complaint if the client did not simply leave."""

    complaint: str = ""


class Wire:
    """A thread reads, because Windows cannot poll a pipe. All else is on the caller's thread."""

    def __init__(self, source: int, sink: int) -> None:
        self.broken = False
        self._sink = sink
        self._numbers = itertools.count(1)
        self._arrived: queue.Queue[Request | Ended] = queue.Queue(_MOST_WAITING)
        threading.Thread(target=self._read, args=[source], daemon=True).start()

    @classmethod
    def on_standard_streams(cls) -> Self:
        """From now on, whatever else is written to standard output goes to standard error."""
        source, sink = os.dup(0), os.dup(1)
        if sys.platform == "win32":
            import msvcrt

            msvcrt.setmode(source, os.O_BINARY)
            msvcrt.setmode(sink, os.O_BINARY)
        nothing = os.open(os.devnull, os.O_RDONLY)
        os.dup2(nothing, 0)
        os.close(nothing)
        os.dup2(2, 1)
        return cls(source, sink)

    def _read(self, source: int) -> None:
        stream, end = io.BufferedReader(io.FileIO(source, closefd=False)), Ended()
        try:
            with contextlib.suppress(EOFError, OSError):
                while True:
                    if request := _request(_content(stream)):
                        self._arrived.put(request)
        except BallyhooError as error:
            end = Ended(f"the editor sent {error}; start `ballyhoo dap` from a DAP client")
        finally:
            self._arrived.put(end)

    def receive(self, seconds: float) -> Request | Ended | None:
        try:
            return self._arrived.get(timeout=seconds)
        except queue.Empty:
            return None

    def respond(self, request: Request, body: Json | None) -> None:
        self._reply(request, success=True, **({} if body is None else {"body": body}))

    def refuse(self, request: Request, reason: str, show: bool = False) -> None:
        # Braces in a format name its variables, so a reason that has any goes in as one.
        error: Json = {"id": 1, "format": reason, "showUser": show}
        if "{" in reason:
            error |= {"format": "{reason}", "variables": {"reason": reason}}
        self._reply(request, success=False, message=reason, body={"error": error})

    def _reply(self, request: Request, **fields: Any) -> None:
        self._send(type="response", request_seq=request.seq, command=request.command, **fields)

    def event(self, name: str, /, **body: Any) -> None:
        self._send(type="event", event=name, body=body)

    def output(self, text: str, category: str = "console", **place: Any) -> None:
        self.event("output", category=category, output=text + "\n", **place)

    def _send(self, **message: Any) -> None:
        content = json.dumps({"seq": next(self._numbers), **message}).encode()
        data = b"Content-Length: %d\r\n\r\n" % len(content) + content
        try:
            while data and not self.broken:
                data = data[os.write(self._sink, data) :]
        except OSError:
            self.broken = True


def _content(stream: BinaryIO) -> bytes:
    header = b""
    while not header.endswith(_BLANK_LINES):
        line = stream.readline(_LONGEST_HEADER)
        if not line:
            raise EOFError
        header = (header + line).lstrip()
        if len(header) >= _LONGEST_HEADER:
            raise BallyhooError("a header with no end")
    if not (found := _LENGTH.search(header)):
        raise BallyhooError("a header with no Content-Length")
    if (length := int(found[1])) > LARGEST:
        raise BallyhooError(f"a message of {length:,} bytes, and the most is {LARGEST:,}")
    content = stream.read(length)
    if len(content) < length:
        raise EOFError
    return content


def _request(content: bytes) -> Request | None:
    """A message with no number cannot be answered, so it ends the conversation."""
    try:
        message = json.loads(content)
    except (ValueError, RecursionError):
        raise BallyhooError("a message that is not JSON") from None
    if not isinstance(message, dict) or type(message.get("seq")) is not int:
        raise BallyhooError("a message with no seq")
    if message.get("type") in ("response", "event"):
        return None
    return Request(message["seq"], str(message.get("command", ""))[:80], message.get("arguments"))
