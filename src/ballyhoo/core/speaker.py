"""Band-limited sound from a chip's edges.

Each change of level adds a windowed sinc pulse at its exact time; summing the pulses gives steps
with nothing above half the sample rate. The arithmetic is in integers, so every build agrees.
"""

import math
from typing import ClassVar, Final, final

from librt.vecs import extend, vec
from mypy_extensions import i16, i64

from ballyhoo.core.clock import Clock
from ballyhoo.core.state import Fields, Values

SAMPLE_RATE: Final = 48_000
TAPS: Final = 16
PHASE_BITS: Final = 8  # an edge is placed to 1/256 of a sample
PHASES: Final = 1 << PHASE_BITS
PULSE_BITS: Final = 15  # the taps of a pulse add up to 1 << PULSE_BITS
CUTOFF: Final = 19_000
LEAK_BITS: Final = 9  # the sum leaks as the output capacitor does: a 15 Hz high-pass
LONGEST_FLUSH: Final = 4096  # samples; five frames
ROOM: Final = LONGEST_FLUSH + TAPS


def _pulse(phase: int) -> list[int]:
    shape = []
    for tap in range(TAPS):
        distance = tap - (TAPS // 2 - 1) - (phase + 0.5) / PHASES
        turn = math.tau * distance / TAPS
        blackman = 0.42 + 0.5 * math.cos(turn) + 0.08 * math.cos(2 * turn)
        shape.append(blackman * math.sin(math.tau * CUTOFF / SAMPLE_RATE * distance) / distance)
    scale = (1 << PULSE_BITS) / math.fsum(shape)
    taps = [round(value * scale) for value in shape]
    taps[TAPS // 2] += (1 << PULSE_BITS) - sum(taps)
    return taps


PULSES: Final = vec[i64]([tap for phase in range(PHASES) for tap in _pulse(phase)])


def _clipped(sample: i64) -> i16:
    if sample > 0x7FFF:
        return 0x7FFF
    if sample < -0x8000:
        return -0x8000
    return i16(sample)


class SoundInput:
    """What a sound chip's output is wired to."""

    def step(self, time: i64, change: i64) -> None:
        """The level, in units of a 16-bit sample, changes. Steps may come in any order."""


@final
class Speaker(SoundInput):
    """One channel of 48 kHz sound."""

    STATE: ClassVar[Fields] = {
        "level": range(-1 << 40, 1 << 40),
        "ringing": Values(range(-1 << 40, 1 << 40)),
    }

    def __init__(self, clock: Clock, clock_hz: int) -> None:
        self.clock: Final = clock
        self.clock_hz: Final[i64] = clock_hz
        self.pulses: Final = vec[i64]([0] * ROOM)
        self.batch: Final = vec[i16]([0] * LONGEST_FLUSH)  # the samples of one flush
        self.ringing: Final = vec[i64]([0] * TAPS)  # the pulses that reach beyond the last flush
        self.level: i64 = 0
        self.second: i64 = 0  # the time at which this second began
        self.made: i64 = 0  # samples made in this second
        self.samples = vec[i16]()
        self.keeping = True  # off when nobody will listen

    def restored(self) -> None:
        for index in range(i64(len(self.pulses))):
            self.pulses[index] = self.ringing[index] if index < TAPS else 0
        self.second = self.clock.now - self.clock.now % self.clock_hz
        self.made = 0
        self.made = self._position(self.clock.now) >> PHASE_BITS

    def _position(self, time: i64) -> i64:
        since_second = (time - self.second) * (SAMPLE_RATE * PHASES) // self.clock_hz
        return since_second - (self.made << PHASE_BITS)

    def step(self, time: i64, change: i64) -> None:
        position = self._position(time)
        first = position >> PHASE_BITS
        shape = (position & PHASES - 1) * TAPS
        pulses = self.pulses
        shapes = PULSES
        # With these known, the C compiler drops mypyc's checks on every index below.
        if not 0 <= first <= LONGEST_FLUSH or len(pulses) != ROOM or len(shapes) != PHASES * TAPS:
            raise IndexError
        for tap in range(i64(TAPS)):
            pulses[first + tap] += change * shapes[shape + tap]

    def flush(self) -> None:
        """Turn the steps up to now into samples."""
        count = self._position(self.clock.now) >> PHASE_BITS
        pulses = self.pulses
        batch = self.batch
        if not 0 <= count <= LONGEST_FLUSH or len(pulses) != ROOM or len(batch) != LONGEST_FLUSH:
            raise IndexError
        level = self.level
        for index in range(count):
            level += pulses[index] - (level >> LEAK_BITS)
            pulses[index] = 0
            batch[index] = _clipped(level >> PULSE_BITS)
        if self.keeping and count:
            self.samples = extend(self.samples, batch[:count])
        for index in range(i64(TAPS)):
            self.ringing[index] = pulses[count + index]
            pulses[count + index] = 0
            pulses[index] = self.ringing[index]
        self.level = level
        self.made += count
        if self.made >= SAMPLE_RATE:
            self.made -= SAMPLE_RATE
            self.second += self.clock_hz

    def start_run(self, keeping: bool) -> None:
        self.samples = vec[i16](capacity=1024)
        self.keeping = keeping
