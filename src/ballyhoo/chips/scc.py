"""Konami's SCC (051649): five voices, each stepping through a wave of 32 signed bytes.

Left out: the test register at E0-FF, and the SCC-I's separate fifth wave.
"""

from typing import ClassVar, Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.core.clock import Clock
from ballyhoo.core.memory import ram
from ballyhoo.core.speaker import SoundInput
from ballyhoo.core.state import MEMORY, Fields, Values

VOICES: Final = 5
STEPS: Final = 32
PERIODS: Final = 0x80  # then the registers repeat once
VOLUMES: Final = 10
ENABLES: Final = 15
END_OF_REGISTERS: Final = 0xA0
SHORTEST_PERIOD: Final = 9  # below this a voice stands still
GAIN: Final = 2  # a full wave at full volume is about as loud as a channel of the PSG


@final
class Scc:
    STATE: ClassVar[Fields] = {
        "waves": MEMORY,
        "registers": MEMORY,
        "positions": Values(range(STEPS)),
        "waits": Values(range(1, 0x1001)),
        "levels": Values(range(-128 * 15 * GAIN, 128 * 15 * GAIN)),
    }

    def __init__(self, clock: Clock, output: SoundInput) -> None:
        self.clock: Final = clock
        self.output: Final = output
        self.waves: Final = ram(PERIODS)  # the last two voices share one
        self.registers: Final = ram(16)
        self.positions: Final = vec[i64]([0] * VOICES)
        self.waits: Final = vec[i64]([1] * VOICES)  # cycles until each voice's next step
        self.levels: Final = vec[i64]([0] * VOICES)  # what the speaker has been told
        self.time: i64 = 0

    def restored(self) -> None:
        self.time = self.clock.now

    def reset(self) -> None:
        self.write(PERIODS + ENABLES, 0)

    def read(self, address: i64) -> i64:
        return i64(self.waves[address]) if address < PERIODS else i64(0xFF)

    def write(self, address: i64, value: i64) -> None:
        self.catch_up()
        if address < PERIODS:
            self.waves[address] = u8(value)
        elif address < END_OF_REGISTERS:
            register = address & 15
            self.registers[register] = u8(value)
            if register < VOLUMES:
                self.waits[register >> 1] = self._period(register >> 1) + 1
        for voice in range(i64(VOICES)):
            self._tell(voice, self.time, self._gain(voice))

    def _period(self, voice: i64) -> i64:
        return i64(self.registers[2 * voice]) | (i64(self.registers[2 * voice + 1]) & 15) << 8

    def _gain(self, voice: i64) -> i64:
        enabled = i64(self.registers[ENABLES]) >> voice & 1
        return enabled * (i64(self.registers[VOLUMES + voice]) & 15) * GAIN

    def catch_up(self) -> None:
        for voice in range(i64(VOICES)):
            if self._period(voice) >= SHORTEST_PERIOD:
                self._run(voice, self.clock.now)
        self.time = self.clock.now

    def _run(self, voice: i64, end: i64) -> None:
        step = self._period(voice) + 1
        gain = self._gain(voice)
        due = self.time + self.waits[voice]
        while due <= end:
            count: i64 = 1
            if not gain:
                count += (end - due) // step
            self.positions[voice] = self.positions[voice] + count & STEPS - 1
            self._tell(voice, due, gain)
            due += count * step
        self.waits[voice] = due - end

    def _tell(self, voice: i64, time: i64, gain: i64) -> None:
        sample = i64(self.waves[min(voice, i64(3)) * STEPS + self.positions[voice]])
        level = ((sample ^ 0x80) - 0x80) * gain
        if level != self.levels[voice]:
            self.output.step(time, level - self.levels[voice])
            self.levels[voice] = level
