"""Telling code from data, by following the code from its entry points."""

from collections import deque
from typing import NamedTuple

from ballyhoo.z80.disassembler.decode import LONGEST, Instruction, Use, decode
from ballyhoo.z80.disassembler.platform import Platform, Reader

_IM_1 = b"\xed\x56"
LOWEST_POINTER = 0x100
"""A smaller word is far more often a count than an address."""


class Statement(NamedTuple):
    """Claimed bytes that are not a plain instruction."""

    data: bytes
    operation: str
    operand: str | int | None = None
    """Text, or an address to be named. None spells out the bytes."""
    comment: str = ""


class Tracer:
    def __init__(self, image: bytes, origin: int, platform: Platform) -> None:
        self.image = image
        self.origin = origin
        self.end = min(origin + len(image), max(origin, 0x10000))
        self.platform = platform
        self.items: dict[int, Instruction | Statement] = {}
        self.owners: dict[int, int] = {}
        """For each claimed address, where its item starts."""
        self.hints: dict[int, str] = {}
        """Better names than an address would give."""
        self.interrupt_page: int | None = None
        """The last value that the code was seen to put in I."""
        self._waiting: deque[tuple[Reader, int]] = deque()
        self._seen: set[tuple[Reader, int]] = set()

    def holds(self, address: int) -> bool:
        return self.origin <= address < self.end

    def peek(self, address: int, size: int) -> bytes:
        """Fewer bytes, or none, where the image ends."""
        if not self.holds(address):
            return b""
        return self.image[address - self.origin : min(address + size, self.end) - self.origin]

    def free(self, address: int, size: int) -> bytes | None:
        """The bytes, if all are in the image and unclaimed."""
        data = self.peek(address, size)
        taken = any(at in self.owners for at in range(address, address + len(data)))
        return None if taken or len(data) < size else data

    def claim(self, address: int, item: Instruction | Statement) -> int:
        """Gives the address after it."""
        end = address + len(item.data)
        self.items[address] = item
        self.owners.update(dict.fromkeys(range(address, end), address))
        return end

    def word(self, address: int, comment: str = "", is_address: bool = True) -> int | None:
        """Claim a word, and give its value."""
        data = self.free(address, 2)
        if data is None:
            return None
        value = int.from_bytes(data, "little")
        self.claim(address, Statement(data, "dw", value if is_address else f"{value}", comment))
        return value

    def follow(self, reader: Reader, address: int | None, hint: str = "") -> None:
        if address is None or not self.holds(address):
            return
        if hint:
            self.hints.setdefault(address, hint)
        if (reader, address) not in self._seen:
            self._seen.add((reader, address))
            self._waiting.append((reader, address))

    def follow_code(self, address: int | None, hint: str = "") -> None:
        self.follow(read_code, address, hint)

    def run(self) -> None:
        while self._waiting:
            reader, address = self._waiting.popleft()
            reader(self, address)

    def sweep(self) -> None:
        """Take all that is still unclaimed for code."""
        for address in range(self.origin, self.end):
            if address not in self.owners and (found := self.instruction(address)):
                self.claim(address, found)

    def instruction(self, address: int) -> Instruction | None:
        found = decode(self.peek(address, LONGEST), address)
        return found if found and self.free(address, len(found.data)) else None


def read_code(tracer: Tracer, start: int) -> None:
    platform = tracer.platform
    run: list[Instruction] = []
    address: int | None = start
    while address is not None and (found := tracer.instruction(address)):
        if tracer.peek(address, 16) in (b"\xff" * 16, bytes(16)):
            break  # blank ROM: the call before it does not return
        run.append(found)
        address = tracer.claim(address, found)
        if found.use is Use.TARGET and found.value is not None:
            tracer.follow_code(found.value)
            if not tracer.holds(found.value):
                tracer.follow_code(platform.forwards.get(found.value))
            if found.is_call and not found.is_conditional and found.value in platform.inline:
                address = platform.inline[found.value](tracer, found)
            elif found.is_call and not found.is_conditional and found.value == 0:
                break  # a restart
        if found.data == _IM_1:
            tracer.follow_code(0x38, "interrupt")
        if not found.falls_through:
            break
    if platform.review:
        platform.review(tracer, run)


def read_string(tracer: Tracer, address: int) -> None:
    """A string that ends with a zero."""
    size = tracer.peek(address, 256).find(0) + 1
    if size and (data := tracer.free(address, size)):
        tracer.claim(address, Statement(data, "text"))
