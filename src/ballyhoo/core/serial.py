"""Asynchronous characters on a wire: their format, and the two shift registers at its ends.

Nothing runs once a bit. A wire answers for its level at any time since it last caught up, and a
receiver asks only where it would sample. A span of time includes `since` and leaves out `until`.
"""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.state import TIME, WORD, Fields

SPACE: Final = 0
MARK: Final = 1
NO_PARITY: Final = 0
ODD: Final = 1
EVEN: Final = 2
FINE_BITS: Final = 16  # a bit's time is held in 1/65536 of a cycle
BIT_TIMES: Final = range(1 << FINE_BITS, 1 << 44)

NOTHING: Final = -1
PARITY_ERROR: Final = 0x100
FRAMING_ERROR: Final = 0x200


def period(clock_hz: int, rate: float) -> int:
    """The time of one beat of that rate, in fine units."""
    return round(clock_hz * (1 << FINE_BITS) / rate)


@final
class Format:
    def __init__(
        self, bit_time: int, data_bits: int = 8, parity: int = NO_PARITY, stop_halves: int = 2
    ) -> None:
        self.bit_time: Final[i64] = max(bit_time, 1 << FINE_BITS)
        self.data_bits: Final[i64] = data_bits
        self.parity: Final[i64] = parity
        self.stop_halves: Final[i64] = stop_halves
        self.stop_bit: Final[i64] = data_bits + (2 if parity else 1)  # the start bit is bit 0

    def frame(self, byte: i64) -> i64:
        """The bits of a character, the first lowest, with marks from the stop bit on."""
        data = byte & (1 << self.data_bits) - 1
        bits = data << 1 | 0xFFFF << self.stop_bit & 0xFFFF
        if self.parity:
            data ^= data >> 4
            data ^= data >> 2
            bits |= ((data ^ data >> 1 ^ self.parity) & 1) << self.data_bits + 1
        return bits


class Wire:
    """This one idles at mark."""

    def level(self, time: i64) -> i64:
        return MARK

    def find(self, level: i64, since: i64, until: i64) -> i64:
        """The first time at which the wire has that level, or else `until`."""
        return since if level == MARK else until


@final
class Sender(Wire):
    STATE: ClassVar[Fields] = {
        "bits": WORD,
        "bit_time": BIT_TIMES,
        "start": TIME,
        "length": range(1 << 32),
        "breaking": bool,
    }

    def __init__(self) -> None:
        self.bits: i64 = 0xFFFF
        self.bit_time: i64 = 1 << FINE_BITS
        self.start: i64 = 0
        self.length: i64 = 0
        self.breaking = False

    def end(self) -> i64:
        return self.start + self.length

    def send(self, form: Format, byte: i64, time: i64) -> None:
        self.bits = form.frame(byte)
        self.bit_time = form.bit_time
        self.start = time
        halves = 2 * form.stop_bit + form.stop_halves
        self.length = halves * form.bit_time + (1 << FINE_BITS) >> FINE_BITS + 1

    def _bit_at(self, time: i64) -> i64:
        if not self.start <= time < self.end():
            return 16
        return (time - self.start << FINE_BITS) // self.bit_time

    def level(self, time: i64) -> i64:
        if self.breaking:
            return SPACE
        bit = self._bit_at(time)
        return self.bits >> bit & 1 if bit < 16 else i64(MARK)

    def find(self, level: i64, since: i64, until: i64) -> i64:
        time = since
        while time < until and self.level(time) != level:
            bit = self._bit_at(time)
            if bit >= 16:
                return until
            time = self.start + ((bit + 1) * self.bit_time - 1 >> FINE_BITS) + 1
        return min(time, until)


@final
class Receiver:
    """It confirms a start bit at its middle, samples each bit there, and checks one stop bit."""

    STATE: ClassVar[Fields] = {
        "count": range(-1, 16),
        "bits": WORD,
        "bit_time": BIT_TIMES,
        "start": TIME,
        "armed": bool,
    }

    def __init__(self) -> None:
        self.count: i64 = -1  # bits sampled, or -1 between characters
        self.bits: i64 = 0
        self.bit_time: i64 = 1 << FINE_BITS
        self.start: i64 = 0  # of this character, or of the hunt for the next
        self.armed = True  # off from a missing stop bit until the wire is back at mark

    def reset(self) -> None:
        self.count = -1
        self.start = 0
        self.armed = True

    def _middle(self, bit: i64) -> i64:
        return self.start + ((2 * bit + 1) * self.bit_time >> FINE_BITS + 1)

    def soonest(self, form: Format, now: i64) -> i64:
        """No character can be complete before this time."""
        if self.count >= 0:
            return self._middle(max(form.stop_bit, self.count)) + 1
        return now + ((2 * form.stop_bit + 1) * form.bit_time >> FINE_BITS + 1) + 1

    def take(self, wire: Wire, form: Format, since: i64, until: i64) -> i64:
        """The next character to end in the span, with its errors, or NOTHING."""
        while self.count >= 0 or self._hunt(wire, form, max(since, self.start), until):
            time = self._middle(self.count)
            if time >= until:
                break
            level = wire.level(max(time, since))
            if self.count == 0 and level == MARK:
                self.count = -1
                self.start = time + 1
            elif self.count < form.stop_bit:
                self.bits |= level << self.count
                self.count += 1
            else:
                self.count = -1
                self.start = time
                self.armed = level == MARK
                return self._character(form)
        return NOTHING

    def _hunt(self, wire: Wire, form: Format, since: i64, until: i64) -> bool:
        if not self.armed:
            since = wire.find(MARK, since, until)
            self.armed = since < until
        edge = wire.find(SPACE, since, until)
        if edge >= until:
            return False
        self.start = edge
        self.bit_time = form.bit_time
        self.count = self.bits = 0
        return True

    def _character(self, form: Format) -> i64:
        data = self.bits >> 1 & (1 << form.data_bits) - 1
        wrong = (form.frame(data) ^ self.bits) & (1 << form.stop_bit) - 1
        return data | (PARITY_ERROR if wrong else 0) | (0 if self.armed else FRAMING_ERROR)
