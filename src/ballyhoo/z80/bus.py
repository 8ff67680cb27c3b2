"""All that the Z80 sees of the world."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, mypyc_attr, u8

from ballyhoo.core.clock import Clock

NO_MEMORY: Final = vec[u8]()
NOWHERE: Final = 0x10000


@final
class Shortcut:
    """Addresses that the CPU reads without calling the bus. Reading them has no other effect."""

    def __init__(self) -> None:
        self.memory = NO_MEMORY
        self.origin: i64 = NOWHERE  # the address of the memory's first byte
        self.start: i64 = NOWHERE
        self.end: i64 = NOWHERE
        self.m1: i64 = 4  # T-states of an opcode fetch, waits included
        self.dependant: Shortcut | None = None  # closes whenever this one changes

    def open(self, memory: vec[u8], origin: i64) -> None:
        self.memory = memory
        self.origin = self.start = origin
        self.end = origin + len(memory)
        if self.dependant is not None:
            self.dependant.close()

    def close(self) -> None:
        self.open(NO_MEMORY, NOWHERE)


@mypyc_attr(allow_interpreted_subclasses=True)
class Bus:
    """The Z80's pins. This one has nothing connected, so everything reads FF.

    Each access is called with `clock.now` at T1 of its machine cycle. A bus adds wait states to
    `clock.now`; the CPU then adds the cycle's own length. A bus that changes INT or NMI during an
    access calls `clock.interrupt()`.
    """

    def __init__(self, clock: Clock) -> None:
        self.clock: Final = clock
        self.shortcut: Final = Shortcut()

    def fetch(self, address: i64) -> i64:
        """An M1 cycle: an opcode, a prefix, or the idle fetch of a halted CPU."""
        return self.read(address)

    def read(self, address: i64) -> i64:
        """An operand or data."""
        return 0xFF

    def write(self, address: i64, value: i64) -> None:
        pass

    def input(self, port: i64) -> i64:
        return 0xFF

    def output(self, port: i64, value: i64) -> None:
        pass

    def interrupting(self) -> bool:
        """Whether INT is active."""
        return False

    def acknowledge(self) -> i64:
        """The CPU accepts INT and reads this byte."""
        return 0xFF

    def take_nmi(self) -> bool:
        """Whether an edge on NMI waits. Once this says so, the CPU takes it."""
        return False


@mypyc_attr(allow_interpreted_subclasses=True)
class Tap(Bus):
    """A bus in front of another. It passes everything on; subclasses watch or divert.

    It opens no shortcut, so it hears of every access.
    """

    def __init__(self, inner: Bus) -> None:
        super().__init__(inner.clock)
        self.inner: Final = inner

    def fetch(self, address: i64) -> i64:
        return self.inner.fetch(address)

    def read(self, address: i64) -> i64:
        return self.inner.read(address)

    def write(self, address: i64, value: i64) -> None:
        self.inner.write(address, value)

    def input(self, port: i64) -> i64:
        return self.inner.input(port)

    def output(self, port: i64, value: i64) -> None:
        self.inner.output(port, value)

    def interrupting(self) -> bool:
        return self.inner.interrupting()

    def acknowledge(self) -> i64:
        return self.inner.acknowledge()

    def take_nmi(self) -> bool:
        return self.inner.take_nmi()
