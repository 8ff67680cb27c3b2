"""The music processor: a master divider with vibrato, three tones, and noise.

Nothing runs once a clock. Time is cut into stretches in which the master's period is constant,
and within one the edges of each tone follow by arithmetic.

Left out: the unevenness of the real volume steps.
"""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.clock import Clock
from ballyhoo.core.speaker import SoundInput
from ballyhoo.core.state import BYTE, PART, Fields

TICK_BITS: Final = 6  # noise and vibrato move once in 64 cycles
NOISE_MODULATES: Final = 0x10
NOISE_AUDIBLE: Final = 0x20
VOLUME_STEP: Final = 440  # four voices at 15, with the filter's overshoot, fit a 16-bit sample
LEVELS: Final = range(15 * VOLUME_STEP + 1)
SHORTEST_HALF_WAVE: Final = 37  # cycles; a higher tone is above 24 kHz and sounds as its mean


def _reversed(byte: i64) -> i64:
    byte = (byte & 0x0F) << 4 | byte >> 4
    byte = (byte & 0x33) << 2 | byte >> 2 & 0x33
    return (byte & 0x55) << 1 | byte >> 1 & 0x55


@final
class Tone:
    STATE: ClassVar[Fields] = {
        "divider": BYTE,
        "volume": range(16),
        "pulses_left": range(1, 257),
        "high": range(2),
        "level": LEVELS,
    }

    def __init__(self) -> None:
        self.divider: i64 = 0
        self.volume: i64 = 0
        self.pulses_left: i64 = 1  # master pulses until the output flips
        self.high: i64 = 0
        self.level: i64 = 0  # what the speaker has been told

    def run(
        self, output: SoundInput, start: i64, first_pulse: i64, period: i64, pulses: i64
    ) -> None:
        half_wave = self.divider + 1
        loudness = self.volume * VOLUME_STEP
        audible = loudness != 0 and half_wave * period >= SHORTEST_HALF_WAVE
        self._tell(output, start, self.high * loudness if audible else loudness >> 1)
        flip = self.pulses_left
        if audible:
            while flip <= pulses:
                self.high ^= 1
                self._tell(output, first_pulse + (flip - 1) * period, self.high * loudness)
                flip += half_wave
        elif flip <= pulses:
            flips = (pulses - flip) // half_wave + 1
            self.high ^= flips & 1
            flip += flips * half_wave
        self.pulses_left = flip - pulses

    def _tell(self, output: SoundInput, time: i64, level: i64) -> None:
        if level != self.level:
            output.step(time, level - self.level)
            self.level = level


@final
class Sound:
    STATE: ClassVar[Fields] = {
        **dict.fromkeys(("tonmo", "vibra", "volc", "voln"), BYTE),
        **dict.fromkeys(("a", "b", "c"), PART),
        "master_left": range(1, 257),
        "noise": range(1 << 15),
        "noise_level": LEVELS,
    }

    def __init__(self, clock: Clock, output: SoundInput) -> None:
        self.clock: Final = clock
        self.output = output
        self.a: Final = Tone()
        self.b: Final = Tone()
        self.c: Final = Tone()
        self.tonmo: i64 = 0
        self.vibra: i64 = 0
        self.volc: i64 = 0
        self.voln: i64 = 0
        self.master_left: i64 = 1  # cycles until the next master pulse
        self.noise: i64 = 0
        self.noise_level: i64 = 0
        self.time: i64 = 0

    def restored(self) -> None:
        self.time = self.clock.now

    def write(self, register: i64, value: i64, time: i64) -> None:
        self.catch_up(time)
        if register == 0:
            self.tonmo = value
        elif register == 1:
            self.a.divider = value
        elif register == 2:
            self.b.divider = value
        elif register == 3:
            self.c.divider = value
        elif register == 4:
            self.vibra = value
        elif register == 5:
            self.volc = value
            self.c.volume = value & 0x0F
        elif register == 6:
            self.a.volume = value & 0x0F
            self.b.volume = value >> 4
        else:
            self.voln = value
        self._tell_noise(time)

    def catch_up(self, time: i64) -> None:
        while self.time < time:
            offset, steady_bits = self._modulation()
            end = min(time, (self.time | (1 << steady_bits) - 1) + 1)
            self._run_tones(end, ((self.tonmo - offset) & 0xFF) + 1)
            self._run_noise(end)
            self.time = end

    def _modulation(self) -> tuple[i64, i64]:
        """What is taken off TONMO now, and how many low bits of the time leave that unchanged."""
        if self.volc & NOISE_MODULATES:
            return _reversed(self.noise >> 7) & self.voln, TICK_BITS if self.voln else 32
        # The vibrato counter is never reset, so it is the time itself, counted in ticks.
        wave_bit = TICK_BITS + 9 + (self.vibra >> 6)
        return i64(0) if self.time >> wave_bit & 1 else self.vibra & 0x3F, wave_bit

    def _run_tones(self, end: i64, period: i64) -> None:
        first_pulse = self.time + self.master_left
        pulses = (end - first_pulse) // period + 1 if first_pulse <= end else i64(0)
        self.master_left = first_pulse + pulses * period - end
        output = self.output
        self.a.run(output, self.time, first_pulse, period, pulses)
        self.b.run(output, self.time, first_pulse, period, pulses)
        self.c.run(output, self.time, first_pulse, period, pulses)

    def _run_noise(self, end: i64) -> None:
        noise = self.noise
        audible: i64 = 1 if self.volc & NOISE_AUDIBLE else 0
        for tick in range((self.time >> TICK_BITS) + 1, (end >> TICK_BITS) + 1):
            flips = (noise >> 14 ^ noise >> 13) & 1
            self.noise = noise = noise << 1 & 0x7FFF | flips ^ 1
            if flips & audible:
                self._tell_noise(tick << TICK_BITS)

    def _tell_noise(self, time: i64) -> None:
        volume = self.voln >> 4 if self.volc & NOISE_AUDIBLE else i64(0)
        level = (self.noise >> 14) * volume * VOLUME_STEP
        if level != self.noise_level:
            self.output.step(time, level - self.noise_level)
            self.noise_level = level
