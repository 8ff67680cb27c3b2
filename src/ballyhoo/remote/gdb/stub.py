"""What each of GDB's packets does."""

import re
from collections.abc import Callable
from functools import partial

from ballyhoo.debug.breakpoints import Breakpoint
from ballyhoo.debug.debugger import Debugger, Stop
from ballyhoo.debug.editing import store
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.play.crt import Crt
from ballyhoo.remote.console import monitor
from ballyhoo.remote.gdb.packets import LARGEST, Connection
from ballyhoo.remote.gdb.target import (
    DESCRIPTION,
    REGISTERS,
    misleads_gdb,
    read_register,
    write_register,
)

_INTERRUPTED, _TRAPPED = "T02", "T05"
_FEATURES = (
    f"PacketSize={LARGEST:x};qXfer:features:read+;QStartNoAckMode+;swbreak+;hwbreak+;"
    "ReverseStep+;ReverseContinue+"
)
_ACCESS = {"2": "write", "3": "read", "4": "any"}
_WATCH_FIELD = {"2": "watch", "3": "rwatch", "4": "awatch"}
_BREAK_FIELD = {"0": "swbreak", "1": "hwbreak"}
_NAME = re.compile(r"[qQv][^:,;?]*|b[cs]|[zZ][^,]*|.?", re.DOTALL)
_SETS_A_BREAKPOINT = re.compile(r"[zZH].*|m\w+,1")  # it looks at the byte there first
_HEX = "([0-9a-fA-F]{1,16})"
_ERROR = "E01"


class Stub:
    def __init__(self, debugger: Debugger, connection: Connection) -> None:
        self.dismissed = False  # the client has detached, or killed the machine
        self._debugger = debugger
        self._machine = debugger.machine
        self._connection = connection
        self._crt = Crt(debugger.machine)
        self._points: dict[tuple[str, int, int], Breakpoint] = {}
        self._features: list[str] = []  # the client's
        self._why = _TRAPPED  # of the last stop
        self._about_to_step = False
        debugger.on_log(self._tell)
        # By a packet's name: the form of the rest, and what answers it.
        self._packets: dict[str, tuple[str, Callable[..., str | None]]] = {
            "qSupported": ("(?::(.*))?", self._supported),
            "qXfer": (":([^:]*:[^:]*):(.*)", self._transfer),
            "qRcmd": (",(.*)", lambda text: self._monitor(bytes.fromhex(text).decode())),
            "qAttached": (".*", lambda: "1"),
            "QStartNoAckMode": ("", self._stop_acknowledging),
            "?": ("", self._stop_reply),
            "H": (".*", lambda: "OK"),
            "g": ("", lambda: "".join(read_register(self._machine.cpu, r) for r in REGISTERS)),
            "G": (f"([0-9a-fA-F]{{{4 * len(REGISTERS)}}})", self._write_registers),
            "p": (_HEX, lambda n: read_register(self._machine.cpu, REGISTERS[int(n, 16)])),
            "P": (f"{_HEX}=([0-9a-fA-F]{{4}})", self._write_register),
            "m": (f"{_HEX},{_HEX}", self._read),
            "M": (f"{_HEX},{_HEX}:(.*)", lambda a, n, d: self._write(a, n, bytes.fromhex(d))),
            "X": (f"{_HEX},{_HEX}:(.*)", lambda a, n, d: self._write(a, n, d.encode("l1"))),
            **{f"Z{k}": (f",{_HEX},{_HEX}", partial(self._insert, k)) for k in "01234"},
            **{f"z{k}": (f",{_HEX},{_HEX}", partial(self._remove, k)) for k in "01234"},
            "c": (f"{_HEX}?", lambda at: self._go(self._resume, at)),
            "s": (f"{_HEX}?", lambda at: self._go(debugger.step, at)),
            "C": (f"{_HEX}(?:;{_HEX})?", lambda _, at: self._go(self._resume, at)),
            "S": (f"{_HEX}(?:;{_HEX})?", lambda _, at: self._go(debugger.step, at)),
            "bc": ("", lambda: self._go(debugger.reverse)),
            "bs": ("", lambda: self._go(self._step_back)),
            "D": (".*", lambda: self._leave("OK")),
            "vKill": (".*", lambda: self._leave("OK")),
            "k": ("", lambda: self._leave(None)),
        }

    def answer(self, packet: str) -> str | None:
        """An empty answer says that the packet is unknown here."""
        name = next(_NAME.finditer(packet))[0]
        if name not in self._packets:
            return ""
        form, act = self._packets[name]
        found = re.fullmatch(form, packet[len(name) :], re.DOTALL)
        try:
            return act(*found.groups()) if found else _ERROR
        except (BallyhooError, ValueError, IndexError):
            return _ERROR
        finally:
            # To step, GDB reads 8 bytes at PC, sets a breakpoint where they lead, and continues.
            if not _SETS_A_BREAKPOINT.fullmatch(packet):
                self._about_to_step = packet == f"m{self._machine.cpu.pc:x},8"

    def _leave(self, answer: str | None) -> str | None:
        self.dismissed = True
        return answer

    def _stop_acknowledging(self) -> str:
        self._connection.acknowledging = False
        return "OK"

    def _monitor(self, command: str) -> str:
        for line in monitor(self._debugger, self._crt, command):
            self._tell(line)
        return "OK"

    def show_crt(self) -> None:
        for line in self._crt.new_lines():
            self._tell(line)

    def _tell(self, line: str) -> None:
        self._connection.send("O" + f"{printable(line.expandtabs())[:1000]}\n".encode().hex())

    def _supported(self, theirs: str | None) -> str:
        self._features = (theirs or "").split(";")
        return _FEATURES

    def _transfer(self, operation: str, rest: str) -> str:
        if operation != "features:read":
            return ""
        if not (found := re.fullmatch(f"target[.]xml:{_HEX},{_HEX}", rest)):
            return "E00"
        start = int(found[1], 16)
        end = start + int(found[2], 16)
        return ("m" if end < len(DESCRIPTION) else "l") + DESCRIPTION[start:end]

    def _write_registers(self, digits: str) -> str:
        for number, name in enumerate(REGISTERS):
            write_register(self._machine.cpu, name, digits[4 * number : 4 * number + 4])
        return "OK"

    def _write_register(self, number: str, digits: str) -> str:
        write_register(self._machine.cpu, REGISTERS[int(number, 16)], digits)
        return "OK"

    def _read(self, address: str, length: str) -> str:
        start = int(address, 16)
        return self._machine.memory[start : min(start + int(length, 16), 0x10000)].hex() or _ERROR

    def _write(self, address: str, length: str, data: bytes) -> str:
        if len(data) != int(length, 16):
            return _ERROR
        store(self._machine, int(address, 16), data)
        return "OK"

    def _insert(self, kind: str, address: str, length: str) -> str:
        key = _, start, size = kind, int(address, 16), int(length, 16)
        if key not in self._points:
            self._points[key] = (
                self._debugger.watch(start, size, access=_ACCESS[kind])
                if kind in _ACCESS
                else self._debugger.break_at(start)
            )
        return "OK"

    def _remove(self, kind: str, address: str, length: str) -> str:
        if point := self._points.pop((kind, int(address, 16), int(length, 16)), None):
            self._debugger.remove(point)
        return "OK"

    def _resume(self) -> Stop:
        astray = self._about_to_step and misleads_gdb(self._machine)
        return self._debugger.step_in() if astray else self._debugger.resume()

    def _step_back(self) -> Stop:
        """GDB leaves a breakpoint backwards by a step, so that has to meet the watchpoints."""
        stop = self._debugger.step_back()
        if stop.reason == "done" and any(kind in _ACCESS for kind, _, _ in self._points):
            again = self._debugger.step()
            self._debugger.step_back()
            stop = again if again.access else stop
        return stop

    def _go(self, command: Callable[[], Stop], address: str | None = None) -> str:
        """An interrupt that came too late for the last run stops this one before it begins."""
        if address:
            self._machine.cpu.pc = int(address, 16)
        try:
            self._why = _INTERRUPTED if self._connection.interrupted else self._cause(command())
        except BallyhooError as error:
            self._tell(str(error))
            self._why = _TRAPPED
        if self._why == _INTERRUPTED:
            self._connection.interrupted = False
        self.show_crt()
        return self._stop_reply()

    def _cause(self, stop: Stop) -> str:
        kind = next((key[0] for key, p in self._points.items() if p is stop.breakpoint), "")
        if stop.access:
            return f"{_TRAPPED}{_WATCH_FIELD[kind]}:{stop.access.address:04x};"
        if stop.reason == "start":
            return f"{_TRAPPED}replaylog:begin;"
        if kind and f"{_BREAK_FIELD[kind]}+" in self._features:
            return f"{_TRAPPED}{_BREAK_FIELD[kind]}:;"
        return _INTERRUPTED if stop.reason == "pause" else _TRAPPED

    def _stop_reply(self) -> str:
        registers = (
            f"{REGISTERS.index(name):02x}:{read_register(self._machine.cpu, name)};"
            for name in ("sp", "pc")
        )
        return self._why + "".join(registers)
